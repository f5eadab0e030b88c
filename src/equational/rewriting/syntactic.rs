//! Syntactic unification, in which a call is a term like any other.

use crate::equational::calculus::oriented;
use crate::equational::limits::Bounded;
use crate::equational::terms::{Bindings, Node, Terms};

/// The most general syntactic unifier, as bindings in the order they were made. A later binding
/// applies to the terms of the earlier ones.
pub fn unify(terms: &mut Terms, left: Node, right: Node) -> Bounded<Option<Vec<(Node, Node)>>> {
    let (mut bindings, mut in_order) = (Bindings::default(), Vec::new());
    let mut pending = vec![(left, right)];
    while let Some(mut goal) = pending.pop() {
        terms.budget.spend(1)?;
        if terms.is_var(goal.0) || terms.is_var(goal.1) {
            goal = (
                terms.resolve(goal.0, &bindings)?,
                terms.resolve(goal.1, &bindings)?,
            );
        }
        match oriented(terms, goal) {
            _ if goal.0 == goal.1 => {}
            Some((var, term)) if !terms.occurs(var, term)? => {
                bindings.insert(var, term);
                in_order.push((var, term));
            }
            None if terms.symbol(goal.0) == terms.symbol(goal.1) => {
                pending.extend(terms.arg_pairs(goal.0, goal.1).rev());
            }
            _ => return Ok(None),
        }
    }
    Ok(Some(in_order))
}
