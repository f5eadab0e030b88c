//! Compiling clauses to instructions. A procedure is compiled when it is first called.
//!
//! [`lower`] turns a body into [`goals`], and a [`generator::Generator`] emits code for the head and
//! for them. A clause too large for that runs from its term, so the compiler may recurse.

mod arithmetic;
mod calls;
mod control;
mod generator;
mod goals;
mod lower;
mod outline;
mod terms;

use super::code::{Assembly, Label};
use super::instruction::Instruction;
use super::store::Form;
use super::switch::{MAX_CLAUSES, Outline, Switch};
use super::{ClauseRef, Instance, Machine, ProcedureId};
use crate::term::{Addr, Cell};
use crate::unify::OccursCheck;
use generator::Generator;
use std::sync::Arc;

impl Machine {
    /// Compiles a static procedure as one block, and tells where it starts.
    #[cold]
    pub(super) fn compile_procedure(&mut self, procedure: ProcedureId) -> Option<Label> {
        let indicator = self.program[procedure].indicator;
        if !(1..=MAX_CLAUSES).contains(&self.program[procedure].clause_count()) {
            return None;
        }
        let slots: Vec<_> = self.program[procedure]
            .clauses()
            .map(|(slot, _)| slot)
            .collect();
        let compiled = slots
            .into_iter()
            .map(|slot| self.compile_clause(ClauseRef { procedure, slot }));
        let (clauses, outlines): (Vec<_>, Vec<_>) = compiled.collect::<Option<_>>()?;
        if clauses.len() == 1 {
            return Some(self.code.install(indicator, 0, clauses).0);
        }
        let switch = Switch::new(indicator.arity(), &outlines);
        let shortcuts = switch.shortcuts(&outlines);
        let table = shortcuts.len() + 1;
        let (start, starts) = self.code.install(indicator, table + clauses.len(), clauses);
        let shortcuts = shortcuts
            .into_iter()
            .map(|(reg, key, clause)| match key.is_compound() {
                true => Instruction::OnFunctor {
                    reg,
                    functor: key.functor(),
                    clause: starts[clause],
                },
                false => Instruction::OnConstant {
                    reg,
                    constant: key,
                    clause: starts[clause],
                },
            });
        let select = Instruction::Select(
            self.code
                .add_switch(start, switch.with_table(start.plus(table))),
        );
        let jumps = starts.iter().copied().map(Instruction::Jump);
        let prologue: Vec<_> = shortcuts.chain([select]).chain(jumps).collect();
        self.code.write(start, &prologue);
        Some(start)
    }

    /// Compiles one clause of a procedure that is searched, and tells where it starts.
    #[cold]
    pub(super) fn compile_alone(&mut self, place: ClauseRef) -> Option<Label> {
        let indicator = self.program[place.procedure].indicator;
        let compiled = self.compile_clause(place);
        let start = compiled.map(|(clause, _)| self.code.install(indicator, 0, vec![clause]).0);
        self.program[place.procedure].get_mut(place.slot)?.form =
            start.map_or(Form::Term, Form::Compiled);
        start
    }

    fn compile_clause(&mut self, place: ClauseRef) -> Option<(Assembly, Outline)> {
        let clause = self
            .program
            .clause(place)
            .filter(|it| it.term.cells().len() <= goals::MAX_SUBTERMS)?;
        let clause = Arc::new(clause.clone());
        let trial = self.heap.begin_trial();
        let instance = clause.instance(&mut self.heap);
        let module = self.program[place.procedure].indicator.module;
        let compiled = lower::clause(self, module, instance).and_then(|(variables, body)| {
            let builds_whole_terms = self.occurs_check == OccursCheck::Error;
            let generator = Generator::new(&self.heap, &variables, builds_whole_terms);
            let (instructions, sites) = generator.clause(instance.head, &body)?;
            let goals = sites
                .into_iter()
                .map(|(label, goal)| (label, as_stored(goal, instance)))
                .collect();
            Some((
                Assembly {
                    instructions,
                    goals,
                    clause,
                },
                outline::of(&self.heap, instance.head, &body),
            ))
        });
        self.heap.end_trial(trial, false);
        compiled
    }
}

/// The stored clause's cell for a goal of its instance.
fn as_stored(goal: Cell, instance: Instance) -> Cell {
    match goal.is_pointer() {
        true => goal.at(Addr::new(goal.addr().index() - instance.base.index())),
        false => goal,
    }
}
