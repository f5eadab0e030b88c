//! The code area: all compiled code in one vector, so that a continuation is just a number.

use super::instruction::{Arg, Instruction, Step};
use super::switch::Switch;
use super::{Clause, Indicator, Site};
use crate::term::Cell;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::ops::Index;
use std::sync::Arc;

/// The position of an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(pub u32);

impl Label {
    pub const FAIL: Label = Label(0);
    pub const PROCEED: Label = Label(1);
    const FIRST_STEP: u32 = 2;
    /// Code is assembled as if it started here, after the labels that are the same everywhere.
    pub const ORIGIN: Label = Label(Label::FIRST_STEP + Step::ALL.len() as u32);

    #[inline(always)]
    pub const fn of(step: Step) -> Label {
        Label(Label::FIRST_STEP + step as u32)
    }

    pub fn step(self) -> Option<Step> {
        let position = self.0.checked_sub(Label::FIRST_STEP)?;
        Step::ALL.get(position as usize).copied()
    }

    #[inline(always)]
    pub fn plus(self, instructions: usize) -> Label {
        Label(self.0 + instructions as u32)
    }

    pub fn previous(self) -> Label {
        Label(self.0 - 1)
    }

    /// This label of code that was assembled at the origin, once that code starts at `start`.
    pub fn moved_to(self, start: Label) -> Label {
        match self.0.checked_sub(Label::ORIGIN.0) {
            Some(offset) => start.plus(offset as usize),
            None => self,
        }
    }
}

/// A clause's code, assembled at the origin.
pub struct Assembly {
    pub instructions: Vec<Instruction>,
    /// Where each goal's code starts, and the goal as a cell of the stored clause.
    pub goals: Vec<(Label, Cell)>,
    pub clause: Arc<Clause>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SwitchId(u32);

/// Code that is freed as one: a procedure's, or a dynamic clause's.
struct Block {
    size: usize,
    procedure: Indicator,
    goals: Vec<(Label, Cell, Arc<Clause>)>,
    switch: Option<SwitchId>,
    /// A term holds a continuation into it, so there is no telling when it is out of use.
    is_captured: bool,
}

pub struct Code {
    instructions: Vec<Instruction>,
    blocks: BTreeMap<Label, Block>,
    /// Blocks that no new call enters, and that may still be running.
    retired: Vec<Label>,
    /// Unused stretches, by size.
    free: FxHashMap<usize, Vec<Label>>,
    switches: Vec<Switch>,
    free_switches: Vec<SwitchId>,
}

impl Default for Code {
    fn default() -> Code {
        let mut instructions = vec![Instruction::Fail, Instruction::Proceed];
        instructions.extend(Step::ALL.map(Instruction::Step));
        Code {
            instructions,
            blocks: BTreeMap::new(),
            retired: Vec::new(),
            free: FxHashMap::default(),
            switches: Vec::new(),
            free_switches: Vec::new(),
        }
    }
}

impl Index<Label> for Code {
    type Output = Instruction;

    #[inline(always)]
    fn index(&self, label: Label) -> &Instruction {
        &self.instructions[label.0 as usize]
    }
}

impl Index<SwitchId> for Code {
    type Output = Switch;

    #[inline(always)]
    fn index(&self, id: SwitchId) -> &Switch {
        &self.switches[id.0 as usize]
    }
}

impl Code {
    /// The `count` instructions after this one.
    #[inline(always)]
    pub fn after(&self, label: Label, count: usize) -> &[Instruction] {
        &self.instructions[label.0 as usize + 1..][..count]
    }

    /// An argument of the structure at `label`.
    #[inline(always)]
    pub fn argument(&self, label: Label, index: usize) -> Arg {
        match self[label.plus(1 + index)] {
            Instruction::ArgVariable(reg) => Arg::Variable(reg),
            Instruction::ArgValue(reg) => Arg::Value(reg),
            Instruction::ArgConstant(constant) => Arg::Constant(constant),
            _ => unreachable!("a structure's arguments follow it"),
        }
    }

    /// Makes a block of clauses with `prologue` instructions before them, which the caller fills
    /// in. Gives its start, and each clause's.
    pub fn install(
        &mut self,
        procedure: Indicator,
        prologue: usize,
        clauses: Vec<Assembly>,
    ) -> (Label, Vec<Label>) {
        let length = prologue + clauses.iter().map(|c| c.instructions.len()).sum::<usize>();
        let size = length.next_power_of_two().min(length.next_multiple_of(64));
        let start = self
            .free
            .get_mut(&size)
            .and_then(Vec::pop)
            .unwrap_or_else(|| {
                let end = self.instructions.len();
                self.instructions.resize(end + size, Instruction::Fail);
                Label(end as u32)
            });
        let (mut next, mut starts, mut goals) = (start.plus(prologue), Vec::new(), Vec::new());
        for mut assembly in clauses {
            for label in assembly
                .instructions
                .iter_mut()
                .filter_map(Instruction::target)
            {
                *label = label.moved_to(next);
            }
            let site =
                |&(at, goal): &(Label, Cell)| (at.moved_to(next), goal, assembly.clause.clone());
            goals.extend(assembly.goals.iter().map(site));
            self.write(next, &assembly.instructions);
            starts.push(next);
            next = next.plus(assembly.instructions.len());
        }
        let block = Block {
            size,
            procedure,
            goals,
            switch: None,
            is_captured: false,
        };
        self.blocks.insert(start, block);
        (start, starts)
    }

    pub fn write(&mut self, start: Label, instructions: &[Instruction]) {
        self.instructions[start.0 as usize..][..instructions.len()].copy_from_slice(instructions);
    }

    /// Keeps a switch for as long as the block that starts at `block`.
    pub fn add_switch(&mut self, block: Label, switch: Switch) -> SwitchId {
        let id = self.free_switches.pop().unwrap_or_else(|| {
            self.switches.push(Switch::default());
            SwitchId(self.switches.len() as u32 - 1)
        });
        self.switches[id.0 as usize] = switch;
        self.blocks
            .entry(block)
            .and_modify(|block| block.switch = Some(id));
        id
    }

    fn block_at(&self, label: Label) -> Option<(Label, &Block)> {
        let (&start, block) = self.blocks.range(..=label).next_back()?;
        (label < start.plus(block.size)).then_some((start, block))
    }

    /// The goal that an instruction belongs to.
    pub fn site(&self, label: Label) -> Option<Site> {
        let (_, block) = self.block_at(label)?;
        let after = block.goals.partition_point(|goal| goal.0 <= label);
        let (_, goal, clause) = block.goals[..after].last()?;
        Some(Site {
            procedure: block.procedure,
            clause: Arc::clone(clause),
            goal: Some(*goal),
        })
    }

    /// The size of the frame that a continuation to this label runs in.
    pub fn frame_size(&self, label: Label) -> usize {
        let allocated = self.instructions[..label.0 as usize]
            .iter()
            .rev()
            .find_map(|before| match before {
                Instruction::Allocate { locals } => Some(usize::from(*locals)),
                _ => None,
            });
        label
            .step()
            .map(Step::slots)
            .or(allocated)
            .unwrap_or_default()
    }

    /// The clauses whose code exists, some of them more than once.
    pub fn clauses(&self) -> impl Iterator<Item = &Clause> {
        let runs = self
            .blocks
            .values()
            .flat_map(|b| b.goals.chunk_by(|a, b| Arc::ptr_eq(&a.2, &b.2)));
        runs.map(|run| &*run[0].2)
    }

    /// Keeps the block that holds this label for good.
    pub fn capture(&mut self, label: Label) {
        if let Some((start, _)) = self.block_at(label) {
            self.blocks
                .entry(start)
                .and_modify(|block| block.is_captured = true);
        }
    }

    pub fn retire(&mut self, block: Label) {
        self.retired.push(block);
    }

    pub fn retired_blocks(&self) -> usize {
        self.retired.len()
    }

    /// Frees the retired blocks that none of these labels is in.
    pub fn sweep(&mut self, in_use: impl Iterator<Item = Label>) {
        let labels: FxHashSet<Label> = in_use.collect();
        let blocks = labels
            .into_iter()
            .filter_map(|label| Some(self.block_at(label)?.0));
        let running: FxHashSet<Label> = blocks.collect();
        for start in self
            .retired
            .extract_if(.., |start| !running.contains(start))
        {
            if !self.blocks[&start].is_captured
                && let Some(block) = self.blocks.remove(&start)
            {
                self.free.entry(block.size).or_default().push(start);
                self.free_switches.extend(block.switch);
            }
        }
    }
}
