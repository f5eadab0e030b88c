//! Showing what the engine does, and why: the tracer, the SLD tree, proofs and their absence.
//! Each is an [`Observer`] of the real engine.

pub mod mismatch;
pub mod naming;
pub mod occurs;
mod outline;
pub mod source;
#[cfg(test)]
mod tests;
pub mod tracer;
pub mod tree;
pub mod why;
pub mod why_not;

use crate::engine::{Machine, Module, Observer, Outcome};
use crate::term::Cell;
use std::any::Any;

/// Runs a goal under an observer, in place of any other, for as long as `on_answer` gives `true`.
/// The caller undoes the bindings.
pub fn watch<T: Observer>(
    m: &mut Machine,
    observer: T,
    module: Module,
    goal: Cell,
    mut on_answer: impl FnMut(&mut Machine, &mut T) -> Outcome<bool>,
) -> (T, Outcome<()>) {
    let outer = m.set_observer(Some(Box::new(observer)));
    let outcome = m.open(module, goal).and_then(|mut query| {
        let mut search = || {
            while m.next_answer(&mut query)?
                && m.with_observer(&mut on_answer).unwrap_or(Ok(false))?
            {}
            Ok(())
        };
        search().and(m.close(query))
    });
    let observer = m
        .set_observer(outer)
        .and_then(|own| (own as Box<dyn Any>).downcast().ok());
    (
        *observer.expect("only the tracer removes an observer, and only itself"),
        outcome,
    )
}
