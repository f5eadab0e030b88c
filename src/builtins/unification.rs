//! Unification.

use crate::engine::{Machine, Solved, Topic, builtin};
use crate::term::{Cell, Functor};
use crate::unify;

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Unification",
    builtins: &[
        builtin!(|m, [left, right]| m.unify(left, right), "'='(?Left, ?Right)", "Unifies the terms, under the occurs_check flag."),
        builtin!(|m, [left, right]| Ok(!m.would_unify(left, right)?), "'\\='(?Left, ?Right)", "The terms do not unify."),
        builtin!(unify_soundly, "unify_with_occurs_check(?Left, ?Right)", "Unifies the terms without making a cycle, whatever the flag."),
        builtin!(unifiable, "unifiable(?Left, ?Right, -Unifier)", "Unifier lists the equations that would unify the terms. Binds nothing in them."),
        builtin!(is_decided, "'?='(?Left, ?Right)", "The terms are identical or cannot unify, so no binding can change how they compare."),
    ],
};

fn unify_soundly(m: &mut Machine, [left, right]: [Cell; 2]) -> Solved {
    Ok(unify::unify_with_occurs_check(&mut m.heap, left, right).is_ok())
}

/// The equations come last binding first, as in SWI-Prolog.
fn unifiable(m: &mut Machine, [left, right, unifier]: [Cell; 3]) -> Solved {
    let trial = m.heap.begin_trial();
    let unified = m.unify(left, right);
    let bindings: Vec<_> = m.heap.bindings_since(trial.mark).collect();
    m.heap.end_trial(trial, unified.is_err());
    if !unified? {
        return Ok(false);
    }
    let equation = |&(var, value)| {
        m.heap
            .build(Functor::EQUALS, &[Cell::reference(var), value])
    };
    let equations: Vec<Cell> = bindings.iter().rev().map(equation).collect();
    let equations = m.heap.new_list(&equations);
    m.unify(unifier, equations)
}

fn is_decided(m: &mut Machine, [left, right]: [Cell; 2]) -> Solved {
    Ok(m.heap.identical(left, right) || !m.can_unify(left, right)?)
}
