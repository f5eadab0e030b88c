//! The SLD tree of a query: grown by watching the engine search, then drawn.

mod clauses;
mod events;
mod growth;
mod model;
mod render;

pub use model::Tree;
pub use render::Format;

use super::watch;
use crate::engine::{Exception, Machine, Module, Stop};
use crate::term::Cell;
use growth::Grower;

/// How large a tree may grow.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    /// A branch is cut off after this many steps, and the search goes on beside it.
    pub depth: usize,
    /// The search ends at this many nodes.
    pub nodes: usize,
}

impl Bounds {
    pub const DEFAULT: Bounds = Bounds {
        depth: 100,
        nodes: 5000,
    };
}

/// Searches for all the goal's answers, which are in terms of [`Machine::query_names`]. Also tells
/// what stopped the search, unless it was a bound or an error. The caller undoes the bindings.
pub fn grow(m: &mut Machine, module: Module, goal: Cell, bounds: Bounds) -> (Tree, Option<Stop>) {
    let grower = Grower::new(m, goal, bounds);
    let (mut grower, outcome) = watch(m, grower, module, goal, |m, grower| {
        let answer = m.answer_line()?;
        grower.answer(m, answer).map(|()| true)
    });
    let exception = outcome.err().filter(|_| !grower.is_full);
    if let Some(exception) = exception {
        grower.end_by(m, exception);
    }
    let stop = exception.and_then(|exception| match exception {
        Exception::Stop(stop) => Some(stop),
        Exception::Error(_) | Exception::Ball(_) => None,
    });
    (grower.finish(m), stop)
}
