//! Knuth and Bendix's test: terminating rules are confluent when, wherever two of them overlap,
//! both results have the same normal form.

use super::normalise::{Normaliser, unsettle};
use super::syntactic::unify;
use super::system::{Rule, Rules};
use crate::equational::convert::Names;
use crate::equational::limits::{Bounded, Limit};
use crate::equational::terms::{Bindings, Node, Terms, Var};

/// Fails with a term that has two normal forms, if there is one.
pub fn check(
    terms: &mut Terms,
    rules: &Rules,
    normaliser: &mut Normaliser,
    names: &mut Names,
) -> Bounded<()> {
    for outer in rules.iter() {
        for [peak, first, second] in critical_pairs(terms, rules, outer)? {
            let first = normaliser.normal_form(terms, rules, first)?;
            let second = normaliser.normal_form(terms, rules, second)?;
            if first != second {
                let renaming = terms.numbering(&terms.variables_of(&[peak])?, Var(names.given()));
                let mut export = |node| {
                    terms
                        .substitute(node, &renaming)
                        .map(|node| names.export(terms, node))
                };
                let (term, first, second) = (export(peak)?, export(first)?, export(second)?);
                return Err(Limit::NotConfluent {
                    term,
                    first,
                    second,
                });
            }
        }
    }
    Ok(())
}

/// Each most general instance of a rule's left side in which another rule applies too, with the
/// results of the one and of the other.
fn critical_pairs(terms: &mut Terms, rules: &Rules, outer: &Rule) -> Bounded<Vec<[Node; 3]>> {
    let left = unsettle(terms, outer.left)?;
    let mut pairs = Vec::new();
    for (subterm, context) in occurrences_of_calls(terms, left, Var(outer.variables))? {
        for inner in rules.at(terms, subterm) {
            let (inner_left, inner_right) = inner.renamed(terms, outer.variables + 1)?;
            let inner_left = unsettle(terms, inner_left)?;
            if let Some(unifier) = unify(terms, subterm, inner_left)? {
                let mut unifier: Bindings = unifier.into_iter().collect();
                unifier.insert(terms.variable(Var(outer.variables)), inner_right);
                let mut instance = |node| terms.resolve(node, &unifier);
                pairs.push([instance(left)?, instance(outer.right)?, instance(context)?]);
            }
        }
    }
    Ok(pairs)
}

/// Each occurrence of a call in a term, with the term that has the variable `hole` in its place.
fn occurrences_of_calls(terms: &mut Terms, term: Node, hole: Var) -> Bounded<Vec<(Node, Node)>> {
    let hole = terms.variable(hole);
    let (mut pending, mut found) = (vec![(term, hole)], Vec::new());
    while let Some((subterm, context)) = pending.pop() {
        let Some(symbol) = terms.symbol(subterm) else {
            continue;
        };
        if super::is_call(terms, subterm) {
            found.push((subterm, context));
        }
        let args = terms.args(subterm).to_vec();
        for (at, &arg) in args.iter().enumerate() {
            if terms.summary(arg).has_call {
                let mut around = args.clone();
                around[at] = hole;
                let around = terms.apply(symbol, &around)?;
                pending.push((arg, terms.replace(context, hole, around)?));
            }
        }
    }
    Ok(found)
}
