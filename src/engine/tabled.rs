//! The two ways into a tabled procedure. A call goes to the library, which looks in the table, and
//! only the library runs the clauses. They keep their own name, and compile as any others do.

use super::code::Label;
use super::instruction::Step;
use super::link::{Entry, LinkId};
use super::{Indicator, Machine, Module, Outcome, ProcedureId, Purpose, Solved};
use crate::term::Cell;

impl Machine {
    pub fn set_tabled(&mut self, id: ProcedureId) {
        self.unlink(id);
        self.program[id].declarations.tabled = true;
    }

    /// How a call enters a procedure.
    pub(super) fn outer_entry(&mut self, id: ProcedureId) -> Entry {
        match self.program[id].declarations.tabled {
            true => Entry::Tabled(id),
            false => self.procedure_entry(id),
        }
    }

    /// Turns the registers of a call into those of `'$call_tabled'(Goal, Module)`.
    pub(super) fn divert_to_table(&mut self, id: ProcedureId) -> LinkId {
        let callee = self.program[id].indicator;
        self.registers.0[0] = self.goal_in_registers(callee);
        self.registers.0[1] = callee.module.0.into();
        let name = Indicator::new(Module::SYSTEM, self.heap.intern("$call_tabled"), 2);
        self.links.find_or_add(name, &mut self.heap.symbols)
    }

    /// For a `control!` builtin to return: solves `Module:Goal` by its procedure's clauses.
    pub fn then_resolve(&mut self, goal: Cell) -> Solved {
        self.frames.push_step(Step::Resolve, [goal]);
        Ok(true)
    }

    pub(super) fn resolve_past_table(&mut self) -> Outcome<Label> {
        let [goal] = self.frames.pop_step();
        let (indicator, goal) = self.head_parts(Module::USER, goal)?;
        let Some(id) = self.program.find(indicator) else {
            return Ok(Label::FAIL);
        };
        self.load_arguments(goal);
        self.entry_height = self.choices.height();
        match self.procedure_entry(id) {
            Entry::Code(start) => Ok(start),
            _ => self.search(id, Purpose::Run),
        }
    }
}
