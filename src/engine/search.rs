//! Resolution against stored clauses: for dynamic and large procedures, `clause/2` and `retract/1`.

use super::choice::Alternative;
use super::code::Label;
use super::solve::Context;
use super::store::{Cursor, Form};
use super::{ClauseRef, Exception, Machine, Outcome, ProcedureId, Solved};
use crate::term::{Atom, Cell, Functor};
use crate::unify::unify_constant;

/// What is done with a clause whose head matches. All but `Run` have the body to match in the
/// register after the arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Run,
    Inspect,
    /// Like `Inspect`, with `Body-Reference` in place of the body.
    Identify,
    Retract,
}

/// How often a rule is called before it is compiled.
const WARM: u8 = 6;

impl Machine {
    /// For a `control!` builtin to return: matches `Head :- Body` with each clause in turn.
    pub fn match_clauses(
        &mut self,
        id: ProcedureId,
        head: Cell,
        body: Cell,
        purpose: Purpose,
    ) -> Solved {
        self.load_arguments(head);
        self.registers.0[self.program[id].indicator.arity()] = body;
        Ok(self.search(id, purpose)? != Label::FAIL)
    }

    /// Erases the clauses whose heads unify with `head`.
    pub fn retract_all(&mut self, procedure: ProcedureId, head: Cell) -> Outcome<()> {
        let args: Vec<Cell> = self
            .heap
            .args(head)
            .iter()
            .map(|&arg| self.heap.deref(arg))
            .collect();
        let now = self.program.generation;
        let mut cursor = self.program[procedure].open(&self.heap, &args, now);
        let next = || self.program[procedure].advance(&mut cursor, &self.heap, &args);
        let candidates: Vec<_> = std::iter::from_fn(next).collect();
        for slot in candidates {
            let Some(clause) = self.program[procedure].get(slot) else {
                continue;
            };
            let trial = self.heap.begin_trial();
            let own = clause.instance(&mut self.heap).head;
            let unified = self.unify(head, own);
            self.heap.end_trial(trial, unified.is_err());
            if unified? {
                self.erase(ClauseRef { procedure, slot });
            }
        }
        Ok(())
    }

    /// Tries the first clause that may match the registers, and leaves a choice of the others.
    pub(super) fn search(&mut self, id: ProcedureId, purpose: Purpose) -> Outcome<Label> {
        let arity = self.program[id].indicator.arity();
        let indexed = self.indexed_arguments(id, purpose);
        for register in &mut self.registers.0[..indexed] {
            *register = self.heap.deref(*register);
        }
        let (args, now) = (&self.registers.0[..indexed], self.program.generation);
        let procedure = &mut self.program[id];
        let mut cursor = procedure.open(&self.heap, args, now);
        let Some(slot) = procedure.advance(&mut cursor, &self.heap, args) else {
            return Ok(Label::FAIL);
        };
        if !cursor.is_done() {
            let alternative = Alternative::Search {
                procedure: id,
                cursor,
                purpose,
            };
            self.push_choice(alternative, arity + usize::from(purpose != Purpose::Run));
        }
        self.try_clause(
            ClauseRef {
                procedure: id,
                slot,
            },
            purpose,
        )
    }

    /// Tries the next clause of the newest choice point.
    pub(super) fn resume_search(
        &mut self,
        id: ProcedureId,
        mut cursor: Cursor,
        purpose: Purpose,
    ) -> Outcome<Label> {
        let args = &self.registers.0[..self.indexed_arguments(id, purpose)];
        let slot = self.program[id].advance(&mut cursor, &self.heap, args);
        if cursor.is_done() {
            self.pop_choice();
        } else {
            self.choices.top().alternative = Alternative::Search {
                procedure: id,
                cursor,
                purpose,
            };
        }
        slot.map_or(Ok(Label::FAIL), |slot| {
            self.try_clause(
                ClauseRef {
                    procedure: id,
                    slot,
                },
                purpose,
            )
        })
    }

    /// An observer is shown every clause, so then no argument rules one out.
    #[inline(always)]
    fn indexed_arguments(&self, id: ProcedureId, purpose: Purpose) -> usize {
        let indicator = self.program[id].indicator;
        let is_shown = purpose == Purpose::Run && self.is_observing(indicator.module);
        if is_shown && !self.is_watching_cycles() {
            0
        } else {
            indicator.arity()
        }
    }

    fn try_clause(&mut self, place: ClauseRef, purpose: Purpose) -> Outcome<Label> {
        self.resolve_with(place, purpose).map_err(|error| {
            self.interpreted = Some(place);
            let Exception::Error(formal) = error else {
                return error;
            };
            let procedure = self.indicator_term(self.program[place.procedure].indicator);
            Exception::Ball(self.error_in(formal, procedure, None))
        })
    }

    #[inline(always)]
    fn resolve_with(&mut self, place: ClauseRef, purpose: Purpose) -> Outcome<Label> {
        let indicator = self.program[place.procedure].indicator;
        let is_observed = purpose == Purpose::Run && self.is_observing(indicator.module);
        if purpose == Purpose::Run
            && self.observation.is_none()
            && let Some(start) = self.code_of(place)
        {
            return Ok(start);
        }
        let Some(clause) = self.program[place.procedure].get(place.slot) else {
            return Ok(Label::FAIL);
        };
        let (arity, mut body) = (indicator.arity(), Atom::TRUE.into());
        let matches = if matches!(clause.form, Form::Flat) && !is_observed {
            let mut pairs = self.registers.0.iter().zip(clause.args(arity));
            pairs.all(|(&arg, &constant)| unify_constant(&mut self.heap, arg, constant))
        } else {
            let instance = clause.instance(&mut self.heap);
            body = instance.body;
            let goal = self.goal_like(instance.head);
            match is_observed {
                true => self.unify_observed(place, goal, instance)?,
                false => self.unify(goal, instance.head)?,
            }
        };
        if matches && purpose == Purpose::Identify {
            let parts = [body, self.reference_term(place)];
            body = self.heap.build(Functor::PAIR, &parts);
        }
        if !matches || purpose != Purpose::Run && !self.unify(self.registers.0[arity], body)? {
            return Ok(Label::FAIL);
        }
        match purpose {
            Purpose::Run if body != Atom::TRUE.into() => {
                let context = Context {
                    cut_height: self.entry_height,
                    module: indicator.module,
                    clause: Some(place),
                };
                self.push_goal(body, context);
            }
            Purpose::Retract => _ = self.erase(place),
            _ => {}
        }
        Ok(Label::PROCEED)
    }

    /// The registers as a term with this head's functor.
    #[inline(always)]
    fn goal_like(&mut self, head: Cell) -> Cell {
        if !head.is_compound() {
            return head;
        }
        self.heap
            .build(head.functor(), &self.registers.0[..self.heap.arity(head)])
    }

    /// The clause's code, if it has some or has now earned it.
    #[inline(always)]
    fn code_of(&mut self, place: ClauseRef) -> Option<Label> {
        let clause = self.program[place.procedure].get_mut(place.slot)?;
        let is_erased = clause.is_erased();
        match &mut clause.form {
            Form::Compiled(start) => Some(*start),
            Form::Cold { calls: WARM } if !is_erased => self.compile_alone(place),
            Form::Cold { calls } => {
                *calls = WARM.min(*calls + 1);
                None
            }
            Form::Flat | Form::Term => None,
        }
    }
}
