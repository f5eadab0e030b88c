//! Calling a procedure, and returning from one.

use super::builtin::{BuiltinId, Operands};
use super::code::Label;
use super::instruction::MAX_ARITY;
use super::link::{Entry, LinkId};
use super::machine::Running;
use super::search::Purpose;
use super::{Indicator, Machine, Module, Outcome, Solved};
use crate::term::{Cell, Functor};

impl Machine {
    /// Starts a call whose arguments are in the registers, and tells where its code is.
    #[inline(never)]
    pub(super) fn call(&mut self, link: LinkId) -> Outcome<Label> {
        self.tick(|m| m.links.name(link).arity())?;
        self.entry_height = self.choices.height();
        match self.links.entry(link) {
            Entry::Code(start) => Ok(start),
            entry => self.enter(link, entry),
        }
    }

    /// [`Machine::call`], if the callee is compiled and it is not time to look at the limits.
    #[inline(always)]
    pub(super) fn call_code(&mut self, link: LinkId) -> Option<Label> {
        let (Entry::Code(start), false) = (self.links.entry(link), self.is_time_to_look()) else {
            return None;
        };
        self.meter.fuel -= 1;
        self.entry_height = self.choices.height();
        Some(start)
    }

    #[inline(always)]
    fn enter(&mut self, mut link: LinkId, mut entry: Entry) -> Outcome<Label> {
        loop {
            entry = match entry {
                Entry::Code(start) => return Ok(start),
                Entry::Search(_) if self.lacks_ports(link) => return self.call_with_ports(link),
                Entry::Search(procedure) => return self.search(procedure, Purpose::Run),
                Entry::Builtin(id) => {
                    let succeeded =
                        self.run_builtin(id, self.links.name(link).module, Operands::FIRST)?;
                    return Ok(self.conclude(succeeded));
                }
                Entry::CallN => {
                    let call = self.links.name(link);
                    match self.unwrap_call(call.module, call.arity() - 1)? {
                        Some(callee) => link = callee,
                        None => return Ok(self.proceed()),
                    }
                    self.tick(|m| m.links.name(link).arity())?;
                    self.links.entry(link)
                }
                Entry::Meta(procedure) => {
                    self.qualify_arguments(
                        self.links.name(link).module,
                        self.program[procedure].meta_arguments,
                    );
                    self.outer_entry(procedure)
                }
                Entry::Tabled(procedure) => {
                    link = self.divert_to_table(procedure);
                    self.links.entry(link)
                }
                Entry::Unlinked => match self.link(link)? {
                    Some(entry) => entry,
                    None => return Ok(Label::FAIL),
                },
            }
        }
    }

    #[inline(always)]
    pub(super) fn run_builtin(
        &mut self,
        id: BuiltinId,
        module: Module,
        operands: Operands,
    ) -> Solved {
        self.running = Running {
            builtin: id,
            module,
        };
        (self.builtin(id).run)(self, operands)
    }

    /// Returns from a procedure.
    #[inline(always)]
    pub(super) fn proceed(&mut self) -> Label {
        if !self.heap.woken.is_empty() {
            self.schedule_woken();
        }
        self.frames.label
    }

    #[inline(always)]
    pub(super) fn conclude(&mut self, succeeded: bool) -> Label {
        if succeeded {
            self.proceed()
        } else {
            Label::FAIL
        }
    }

    /// Calls a goal that is a term.
    #[inline]
    pub(super) fn call_term(&mut self, module: Module, goal: Cell) -> Outcome<Label> {
        let (indicator, goal) = self.goal_parts(module, goal)?;
        self.load_arguments(goal);
        let link = self.links.find_or_add(indicator, &mut self.heap.symbols);
        self.call(link)
    }

    #[inline(always)]
    fn goal_parts(&mut self, module: Module, goal: Cell) -> Outcome<(Indicator, Cell)> {
        let parts = self.head_parts(module, goal);
        parts.map_err(|error| self.without_context(error))
    }

    #[inline]
    pub(super) fn load_arguments(&mut self, goal: Cell) {
        for (register, &arg) in self.registers.0.iter_mut().zip(self.heap.args(goal)) {
            *register = arg;
        }
    }

    /// The goal whose arguments are in the registers.
    pub(super) fn goal_in_registers(&mut self, callee: Indicator) -> Cell {
        match &self.registers.0[..callee.arity()] {
            [] => callee.name.into(),
            args => self.heap.new_compound(callee.name, args),
        }
    }

    /// Turns the registers of `call(Closure, Extra...)` into those of the goal it stands for,
    /// without building that goal. `None` if the goal has been scheduled as a term instead.
    #[inline]
    fn unwrap_call(&mut self, module: Module, extra: usize) -> Outcome<Option<LinkId>> {
        let closure = self.registers.0[0];
        let (callee, goal) = self.goal_parts(module, closure)?;
        let arity = callee.arity() + extra;
        if arity > MAX_ARITY || self.observation.is_some() {
            let extra = self.registers.0[1..=extra].to_vec();
            return self.then_apply(module, closure, &extra).map(|_| None);
        }
        match callee.arity() {
            0 => (0..extra).for_each(|index| {
                self.registers.0[index] = self.heap.deref(self.registers.0[index + 1])
            }),
            1 => {}
            own => self.registers.0.copy_within(1..=extra, own),
        }
        self.load_arguments(goal);
        let indicator = Indicator::new(callee.module, callee.name, arity);
        Ok(Some(
            self.links.find_or_add(indicator, &mut self.heap.symbols),
        ))
    }

    /// [`Machine::then_call`] of a closure with more arguments.
    pub fn then_apply(&mut self, module: Module, closure: Cell, extra: &[Cell]) -> Solved {
        let (callee, mut goal) = self.head_parts(module, closure)?;
        if !extra.is_empty() {
            let args = [self.heap.args(goal), extra].concat();
            goal = self.heap.new_compound(callee.name, &args);
        }
        self.then_call(callee.module, goal)
    }

    fn qualify_arguments(&mut self, module: Module, mut positions: u32) {
        while positions != 0 {
            let position = positions.trailing_zeros() as usize;
            positions &= positions - 1;
            let arg = self.heap.deref(self.registers.0[position]);
            if !arg.has_functor(Functor::COLON) {
                self.registers.0[position] = self.qualify(module, arg);
            }
        }
    }
}
