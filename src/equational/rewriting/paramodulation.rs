//! One-sided paramodulation, after Dershowitz and Sivakumar: rules are used from left to right,
//! and only at the top of a goal.
//!
//! Of its four inferences, *decompose* and *eliminate* need no choice once a call is settled. Here
//! are the other two.

use super::system::{Rule, Rules};
use super::{is_call, settling};
use crate::equational::Inference;
use crate::equational::calculus::oriented;
use crate::equational::limits::Bounded;
use crate::equational::state::State;
use crate::equational::steps::Detail;
use crate::equational::terms::{Node, Nodes, Terms};

/// If a side of the goal is a call: a mutation for each rule, and a child in which it is settled.
/// Otherwise the goal is between a variable and a term with a call inside, which it imitates.
pub fn children(
    terms: &mut Terms,
    rules: &Rules,
    state: &State,
    index: usize,
) -> Bounded<Vec<State>> {
    let (left, right) = state.goals[index];
    let (call, other) = if is_call(terms, left) {
        (left, right)
    } else {
        (right, left)
    };
    if !is_call(terms, call) {
        return Ok(imitate(terms, state, index)?.into_iter().collect());
    }
    let mut children = Vec::new();
    for rule in rules.at(terms, call) {
        children.push(mutate(terms, state, index, (call, other), rule)?);
    }
    children.push(settling(terms, state, call)?);
    Ok(children)
}

/// `f(s...) = t` and the rule `f(u...) -> r` give `s = u`, argument by argument, and `r = t`.
fn mutate(
    terms: &mut Terms,
    state: &State,
    index: usize,
    (call, other): (Node, Node),
    rule: &Rule,
) -> Bounded<State> {
    let mut child = state.clone();
    let (left, right) = rule.renamed(terms, child.reserve(rule.variables))?;
    child.goals.splice(
        index..=index,
        terms.arg_pairs(call, left).chain([(right, other)]),
    );
    child.note_with(Inference::Mutate, (call, other), || {
        Detail::Rule((left, right))
    });
    Ok(child)
}

/// `f(s...) = y` binds `y` to `f(y...)`, with new variables, and gives `s = y` for each.
fn imitate(terms: &mut Terms, state: &State, index: usize) -> Bounded<Option<State>> {
    let Some((var, term)) = oriented(terms, state.goals[index]) else {
        return Ok(None);
    };
    let Some(symbol) = terms.symbol(term) else {
        return Ok(None);
    };
    let mut child = state.clone();
    let fresh: Nodes = (0..terms.args(term).len())
        .map(|_| child.fresh(terms))
        .collect();
    let copy = terms.apply(symbol, &fresh)?;
    child
        .goals
        .splice(index..=index, terms.arg_pairs(term, copy));
    child.bind(var, copy);
    child.note(Inference::Imitate, (term, var));
    Ok(Some(child))
}
