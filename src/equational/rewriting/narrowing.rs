//! Narrowing: unify a subterm with a rule's left side, and put the right side in its place.
//!
//! To try every subterm would repeat work and seldom end. One is enough, if no rule for it looks
//! at a call inside it: the outermost such call, as in the needed narrowing of Antoy, Echahed and
//! Hanus.

use super::syntactic::unify;
use super::system::{Rule, Rules};
use super::{is_call, replacing_subterm, settling};
use crate::equational::Inference;
use crate::equational::limits::Bounded;
use crate::equational::state::State;
use crate::equational::steps::Detail;
use crate::equational::terms::{Node, Terms};

/// A child for each rule that narrows the goal's needed call, and one in which none does.
pub fn children(
    terms: &mut Terms,
    rules: &Rules,
    state: &State,
    index: usize,
) -> Bounded<Vec<State>> {
    let (left, right) = state.goals[index];
    let outermost = [left, right].into_iter().find(|&side| is_call(terms, side));
    let Some(mut call) = outermost
        .or_else(|| first_call(terms, left))
        .or_else(|| first_call(terms, right))
    else {
        return Ok(Vec::new());
    };
    while let Some(inner) = demanded_by_any(terms, rules, call)? {
        call = inner;
    }
    let mut children = Vec::new();
    for rule in rules.at(terms, call) {
        children.extend(narrow(terms, state, call, rule)?);
    }
    children.push(settling(terms, state, call)?);
    Ok(children)
}

/// The leftmost outermost call in a term.
fn first_call(terms: &Terms, mut term: Node) -> Option<Node> {
    while !is_call(terms, term) {
        term = *terms
            .args(term)
            .iter()
            .find(|&&arg| terms.summary(arg).has_call)?;
    }
    Some(term)
}

fn demanded_by_any(terms: &Terms, rules: &Rules, call: Node) -> Bounded<Option<Node>> {
    let mut demands = rules
        .at(terms, call)
        .iter()
        .map(|rule| demanded(terms, rule, call));
    demands.find_map(Result::transpose).transpose()
}

/// A call inside this one whose value decides whether the rule applies.
fn demanded(terms: &Terms, rule: &Rule, call: Node) -> Bounded<Option<Node>> {
    let mut demand = None;
    let mut pending: Vec<_> = terms.arg_pairs(rule.left, call).rev().collect();
    while let Some((pattern, subject)) = pending.pop() {
        terms.budget.spend(1)?;
        if terms.is_var(pattern) {
            if rule.repeated.contains(&pattern) {
                demand = demand.or_else(|| first_call(terms, subject));
            }
        } else if is_call(terms, subject) {
            demand = demand.or(Some(subject));
        } else if terms.symbol(pattern) == terms.symbol(subject) {
            pending.extend(terms.arg_pairs(pattern, subject).rev());
        } else if !terms.is_var(subject) {
            return Ok(None);
        }
    }
    Ok(demand)
}

fn narrow(terms: &mut Terms, state: &State, call: Node, rule: &Rule) -> Bounded<Option<State>> {
    let mut child = state.clone();
    let (left, right) = rule.renamed(terms, child.reserve(rule.variables))?;
    let Some(unifier) = unify(terms, call, left)? else {
        return Ok(None);
    };
    let mut child = replacing_subterm(terms, child, call, right)?;
    unifier
        .into_iter()
        .for_each(|(var, term)| child.bind(var, term));
    child.note_with(Inference::Narrow, (call, left), || {
        Detail::Rule((left, right))
    });
    Ok(Some(child))
}
