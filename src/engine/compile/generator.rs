//! The code generator's state: where each variable is at the point that it has reached.
//!
//! A variable starts in a register, the one that the next call wants it in if that is free. It gets
//! a frame slot only when it has to outlive a call, and the frame is made only then.

use super::goals::{Goal, Var, Variables, vars_of};
use crate::engine::code::Label;
use crate::engine::instruction::{Instruction, Local, Moves, Reg, Registers};
use crate::engine::liveness::ByteSet;
use crate::term::{Cell, Heap};

#[derive(Clone, Copy, PartialEq)]
pub enum Holder {
    Nothing,
    /// A term that is about to be used once.
    Temporary,
    Variable(Var),
}

/// What differs from one branch to another.
#[derive(Clone)]
pub struct Path {
    pub holders: [Holder; Registers::NAMED],
    /// The variables that have a value.
    pub seen: ByteSet,
    /// Those whose slot has it.
    pub saved: ByteSet,
    pub has_frame: bool,
    /// Whether the machine still knows [`Var::ENTRY`].
    pub is_in_neck: bool,
}

/// What the next calls would like.
#[derive(Default)]
pub struct Plan {
    pub wishes: Vec<(Var, Reg)>,
    /// The registers below this are their arguments.
    pub width: usize,
}

/// Where each goal's code starts.
pub type Sites = Vec<(Label, Cell)>;

pub struct Generator<'a> {
    pub heap: &'a Heap,
    pub variables: &'a Variables,
    /// Whether a term is built whole before it is unified, so that an error can show it.
    pub builds_whole_terms: bool,
    pub code: Vec<Instruction>,
    /// The last position that something jumps to. No instruction reaches across it.
    pub landing: usize,
    pub path: Path,
    pub plan: Plan,
    /// The variables that are wanted after the current goal.
    pub later: ByteSet,
    /// For each variable, its occurrences that are left in the current goal.
    uses: [u16; 256],
    slots: Vec<Var>,
    sites: Sites,
    is_out_of_registers: bool,
}

impl<'a> Generator<'a> {
    pub fn new(
        heap: &'a Heap,
        variables: &'a Variables,
        builds_whole_terms: bool,
    ) -> Generator<'a> {
        let path = Path {
            holders: [Holder::Nothing; Registers::NAMED],
            seen: ByteSet::from_iter([Var::ENTRY.0]),
            saved: ByteSet::default(),
            has_frame: false,
            is_in_neck: true,
        };
        Generator {
            heap,
            variables,
            builds_whole_terms,
            code: Vec::new(),
            landing: 0,
            path,
            plan: Plan::default(),
            later: ByteSet::default(),
            uses: [0; 256],
            slots: Vec::new(),
            sites: Vec::new(),
            is_out_of_registers: false,
        }
    }

    /// The clause's code, assembled at the origin. `None` if it needs too many registers.
    pub fn clause(mut self, head: Cell, body: &[Goal]) -> Option<(Vec<Instruction>, Sites)> {
        self.plan_for(body);
        self.begin_goal(head, vars_of(body));
        self.head(head);
        self.sequence(body, None);
        for instruction in &mut self.code {
            if let Instruction::Allocate { locals } = instruction {
                *locals = self.slots.len() as u16;
            }
        }
        (!self.is_out_of_registers).then_some((self.code, self.sites))
    }

    pub fn emit(&mut self, instruction: Instruction) {
        let previous = self.code[self.landing..].last_mut();
        if !previous.is_some_and(|previous| previous.absorb(instruction)) {
            self.code.push(instruction);
        }
    }

    pub fn next_label(&self) -> Label {
        Label::ORIGIN.plus(self.code.len())
    }

    /// Notes that the code from here on is this goal's.
    pub fn note_site(&mut self, goal: Cell) {
        self.sites.push((self.next_label(), goal));
    }

    /// Starts on a goal, each of whose variables keeps its register until it has been released once
    /// for each occurrence, and beyond that if it is wanted `later`.
    pub fn begin_goal(&mut self, goal: Cell, later: ByteSet) {
        self.note_site(goal);
        self.keep_only(later);
        let mut pending = vec![goal];
        while let Some(term) = pending.pop() {
            match self.variables.get(self.heap.deref(term)) {
                Some(var) => self.uses[usize::from(var.0)] += 1,
                None if self.heap.is_ground(term) => {}
                None => pending.extend(self.heap.args(term)),
            }
        }
    }

    pub fn keep_only(&mut self, vars: ByteSet) {
        (self.later, self.uses) = (vars, [0; 256]);
    }

    pub fn args(&self, term: Cell) -> Vec<Cell> {
        self.heap
            .args(term)
            .iter()
            .map(|&arg| self.heap.deref(arg))
            .collect()
    }

    /// The variable that a term is, if it has no value yet.
    pub fn unseen(&self, term: Cell) -> Option<Var> {
        self.variables
            .get(term)
            .filter(|var| !self.path.seen.contains(var.0))
    }

    /// Whether this occurrence of a variable is its last.
    pub fn is_last_use(&self, var: Var) -> bool {
        self.uses[usize::from(var.0)] <= 1 && !self.later.contains(var.0)
    }

    fn is_free(&self, reg: Reg) -> bool {
        match self.path.holders[usize::from(reg.0)] {
            Holder::Nothing => true,
            Holder::Temporary => false,
            Holder::Variable(var) => {
                self.uses[usize::from(var.0)] == 0 && !self.later.contains(var.0)
            }
        }
    }

    /// A register for a term: `wish` if that is free, and otherwise one that the next call does not use.
    pub fn temporary(&mut self, wish: Option<Reg>) -> Reg {
        let spare = (self.plan.width as u8..Reg::SCRATCH.0).map(Reg);
        let Some(reg) = wish.into_iter().chain(spare).find(|&reg| self.is_free(reg)) else {
            self.is_out_of_registers = true;
            return Reg::SCRATCH;
        };
        self.path.holders[usize::from(reg.0)] = Holder::Temporary;
        reg
    }

    pub fn wish_of(&self, var: Var) -> Option<Reg> {
        self.plan
            .wishes
            .iter()
            .find(|wish| wish.0 == var)
            .map(|wish| wish.1)
    }

    /// Notes that a register holds a variable's value.
    pub fn assign(&mut self, reg: Reg, var: Var) -> Reg {
        self.path.holders[usize::from(reg.0)] = Holder::Variable(var);
        self.path.seen.insert(var.0);
        reg
    }

    /// A register that is about to receive a variable's value.
    pub fn home_for(&mut self, var: Var) -> Reg {
        let reg = self.temporary(self.wish_of(var));
        self.assign(reg, var)
    }

    pub fn register_of(&self, var: Var) -> Option<Reg> {
        let position = self
            .path
            .holders
            .iter()
            .position(|&holder| holder == Holder::Variable(var));
        position.map(|position| Reg(position as u8))
    }

    /// The variable's register. It is loaded or made if need be.
    pub fn fetch(&mut self, var: Var) -> Reg {
        if let Some(reg) = self.register_of(var) {
            return reg;
        }
        let local = self.path.seen.contains(var.0).then(|| self.slot(var));
        let reg = self.home_for(var);
        self.emit(local.map_or(Instruction::PutVariable { reg }, |local| {
            Instruction::Load(Moves::one(reg.0, local.0))
        }));
        reg
    }

    /// Notes one use of what a register holds.
    pub fn release(&mut self, reg: Reg) {
        match self.path.holders[usize::from(reg.0)] {
            Holder::Variable(var) => self.count_use(var),
            _ => self.path.holders[usize::from(reg.0)] = Holder::Nothing,
        }
    }

    pub fn count_use(&mut self, var: Var) {
        let uses = &mut self.uses[usize::from(var.0)];
        *uses = uses.saturating_sub(1);
    }

    pub fn slot(&mut self, var: Var) -> Local {
        let position = self
            .slots
            .iter()
            .position(|&other| other == var)
            .unwrap_or_else(|| {
                self.slots.push(var);
                self.slots.len() - 1
            });
        Local(position as u8)
    }

    pub fn allocate(&mut self) {
        if !std::mem::replace(&mut self.path.has_frame, true) {
            self.emit(Instruction::Allocate { locals: 0 });
        }
    }

    /// Makes sure of a frame, and saves in it those of the variables that have a value.
    pub fn spill(&mut self, vars: ByteSet) {
        self.allocate();
        for var in ((vars & self.path.seen) - self.path.saved).iter().map(Var) {
            let local = self.slot(var);
            let save = self
                .register_of(var)
                .map(|reg| Instruction::Save(Moves::one(local.0, reg.0)));
            debug_assert!(save.is_some() || var == Var::ENTRY || self.is_out_of_registers);
            self.emit(save.unwrap_or(Instruction::SaveEntryHeight(local)));
            self.path.saved.insert(var.0);
        }
    }

    /// After a call or backtracking, only the frame is left.
    pub fn lose_registers(&mut self) {
        self.path.holders.fill(Holder::Nothing);
        self.path.is_in_neck = false;
    }
}
