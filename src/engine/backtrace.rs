//! Where the program was when an exception was raised.

use super::code::Label;
use super::frames::Continuation;
use super::instruction::{Instruction, Step};
use super::liveness;
use super::solve::Context;
use super::{Clause, ClauseRef, Indicator, Machine};
use crate::term::Cell;
use std::sync::Arc;

/// A place in a clause.
#[derive(Clone, Debug)]
pub struct Site {
    pub procedure: Indicator,
    pub clause: Arc<Clause>,
    /// The goal, when it is known, as a cell of the stored clause: `goal.moved_to(instance.base)`
    /// is that goal in an instance. It is the head while that is being unified.
    pub goal: Option<Cell>,
}

/// The innermost clauses that were running, the library's included, innermost first. A clause that
/// has made its last call is gone.
#[derive(Clone, Debug, Default)]
pub struct Backtrace(pub Vec<Site>);

const DEPTH: usize = 40;

/// The registers that a backtrace is worked out from.
#[derive(Clone, Copy)]
pub(super) struct Position {
    here: Label,
    interpreted: Option<ClauseRef>,
    continuation: Continuation,
}

impl Machine {
    pub(super) fn position(&self) -> Position {
        Position {
            here: self.here,
            interpreted: self.interpreted,
            continuation: self.frames.continuation(),
        }
    }

    /// The frames of the position must not have been overwritten since.
    pub(super) fn backtrace_from(&self, position: Position) -> Backtrace {
        let Position {
            here,
            interpreted,
            mut continuation,
        } = position;
        let mut current = self.code.site(here);
        match self.code[here] {
            // The continuation is just after the call, and stands for it.
            Instruction::Call(_) => current = None,
            _ if current.is_some() && liveness::at(&self.code, &self.links, here).has_frame => {
                continuation = self.frames.caller_of(continuation.frame);
            }
            _ => {}
        }
        let chain = self.frames.chain(continuation).take(4 * DEPTH);
        let mut callers = chain
            .filter_map(|caller| match caller.label.step() {
                None => Some((None, self.code.site(caller.label.previous())?)),
                Some(Step::Solve) => {
                    let place = Context::of(&self.frames, caller.frame).1.clause;
                    Some((place, self.site_of(place?)?))
                }
                // Without a frame of its own, an interrupted clause is known only by this one.
                Some(Step::Resume) => {
                    let [resume, _, _] = self.frames.slots(caller.frame);
                    let pc = Continuation::from_cell(resume).label;
                    let site = self.code.site(pc.previous());
                    Some((
                        None,
                        site.filter(|_| !liveness::at(&self.code, &self.links, pc).has_frame)?,
                    ))
                }
                Some(_) => None,
            })
            .peekable();
        // The rest of the interpreted clause's body is not another call of it.
        callers.next_if(|caller| interpreted.is_some() && caller.0 == interpreted);
        let innermost = interpreted.and_then(|place| self.site_of(place));
        let sites = innermost
            .into_iter()
            .chain(current)
            .chain(callers.map(|caller| caller.1));
        Backtrace(sites.take(DEPTH).collect())
    }

    fn site_of(&self, place: ClauseRef) -> Option<Site> {
        Some(Site {
            clause: Arc::new(self.program.clause(place)?.clone()),
            procedure: self.program[place.procedure].indicator,
            goal: None,
        })
    }
}
