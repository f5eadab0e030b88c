//! What an observer can see of the search to come: the goals that wait for success, and the
//! alternatives that wait for failure. Those of the library are left out.

use super::choice::Alternative;
use super::code::Label;
use super::frames::Continuation;
use super::instruction::Step;
use super::solve::Context;
use super::store::Cursor;
use super::{ClauseRef, Machine, Port, ProcedureId, Purpose};
use crate::term::Cell;

#[derive(Clone, Copy, Debug)]
pub enum Pending {
    /// A goal to solve, perhaps a conjunction.
    Goal(Cell),
    /// The `Exit` port of a goal that is running.
    Exit { goal: Cell, note: Cell },
}

pub enum Untried {
    Clauses(Remaining),
    /// The other branch of a disjunction or an if-then-else.
    Branch,
    /// More solutions of a goal that has succeeded, by the choice points below this one.
    Solutions {
        note: Cell,
    },
}

/// The clauses that a call has yet to try.
pub struct Remaining {
    procedure: ProcedureId,
    cursor: Cursor,
}

impl Remaining {
    pub fn next(&mut self, m: &Machine) -> Option<ClauseRef> {
        let procedure = self.procedure;
        let slot = m.program[procedure].advance(&mut self.cursor, &m.heap, &[])?;
        Some(ClauseRef { procedure, slot })
    }
}

impl Machine {
    /// What comes after the current goal, in order, up to the end of the query.
    pub fn pending(&self) -> impl Iterator<Item = Pending> {
        let chain = self.frames.chain(self.frames.continuation());
        chain.filter_map(|next| {
            if next.label != Label::of(Step::ExitPort) {
                return self.visible_goal(next).map(Pending::Goal);
            }
            let [_, goal, note] = self.frames.slots(next.frame);
            Some(Pending::Exit { goal, note })
        })
    }

    /// What the choice points from `height` up would try, oldest first, each with its own height.
    pub fn untried(&self, height: usize) -> impl Iterator<Item = (usize, Untried)> {
        let choices = self.choices.stack.iter().enumerate().skip(height);
        choices.filter_map(|(height, choice)| {
            let untried = match choice.alternative {
                Alternative::Search {
                    procedure,
                    cursor,
                    purpose: Purpose::Run,
                } if self.is_visible(self.program[procedure].indicator.module) => {
                    Untried::Clauses(Remaining { procedure, cursor })
                }
                Alternative::Branch => self
                    .visible_goal(choice.continuation)
                    .map(|_| Untried::Branch)?,
                Alternative::Port {
                    port: Port::Redo, ..
                } => Untried::Solutions {
                    note: self.choices.saved[self.choices.saved_from(height) + 1],
                },
                _ => return None,
            };
            Some((height, untried))
        })
    }

    fn visible_goal(&self, next: Continuation) -> Option<Cell> {
        let (goal, context) = (next.label == Label::of(Step::Solve))
            .then(|| Context::of(&self.frames, next.frame))?;
        self.is_visible(context.module).then_some(goal)
    }
}
