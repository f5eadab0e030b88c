//! Rewriting to normal form, innermost first.

use super::system::Rules;
use crate::equational::limits::{Bounded, Limit};
use crate::equational::terms::{Kind, Node, Symbol, Terms, Visit};
use rustc_hash::FxHashMap;

fn settled_twin(terms: &Terms, symbol: Symbol) -> Symbol {
    match terms.symbols.kind(symbol) {
        Kind::Defined { settled } => settled,
        _ => symbol,
    }
}

/// The term with the call at its top settled.
pub fn settle(terms: &mut Terms, call: Node) -> Bounded<Node> {
    terms.rebuild(call, |terms, node| match terms.symbol(node) {
        Some(symbol) if node == call => Visit::Rebuild(settled_twin(terms, symbol)),
        _ => Visit::Put(node),
    })
}

/// The term with every call settled.
pub fn settle_all(terms: &mut Terms, term: Node) -> Bounded<Node> {
    terms.rebuild(term, |terms, node| match terms.symbol(node) {
        Some(symbol) if terms.summary(node).has_call => Visit::Rebuild(settled_twin(terms, symbol)),
        _ => Visit::Put(node),
    })
}

/// The term with nothing settled.
pub fn unsettle(terms: &mut Terms, term: Node) -> Bounded<Node> {
    terms.rebuild(term, |terms, node| match terms.symbol(node) {
        Some(symbol) if terms.summary(node).has_settled => {
            Visit::Rebuild(terms.symbols.plain(symbol))
        }
        _ => Visit::Put(node),
    })
}

/// What can be done at the top of a term whose arguments are in normal form.
enum Top {
    Normal(Node),
    Rewritten(Node),
    /// The term is settled, and yet a rule applies.
    Refuted,
}

enum Task {
    Visit(Node),
    /// The last results are the normal forms of this term's arguments.
    Reduce(Node, Symbol),
    /// The last result is this term's normal form.
    Remember(Node),
}

/// Remembers every normal form that it finds.
#[derive(Default)]
pub struct Normaliser(FxHashMap<Node, Node>);

impl Normaliser {
    /// The normal form, with nothing settled.
    pub fn normal_form(&mut self, terms: &mut Terms, rules: &Rules, term: Node) -> Bounded<Node> {
        let plain = unsettle(terms, term)?;
        let normal = self.simplify(terms, rules, plain)?;
        unsettle(terms, normal.unwrap_or(plain))
    }

    /// Rewrites the calls in a term as far as possible, and settles those that are left if they
    /// are ground. None if the term was wrongly settled, so that its state has no solution.
    pub fn simplify(
        &mut self,
        terms: &mut Terms,
        rules: &Rules,
        root: Node,
    ) -> Bounded<Option<Node>> {
        let (mut tasks, mut results) = (vec![Task::Visit(root)], Vec::new());
        let mut rewrites = 0;
        while let Some(task) = tasks.pop() {
            terms.budget.spend(1)?;
            match task {
                Task::Visit(node) => match (self.known(terms, node), terms.symbol(node)) {
                    (None, Some(symbol)) => {
                        tasks.extend([Task::Remember(node), Task::Reduce(node, symbol)]);
                        tasks.extend(terms.args(node).iter().rev().map(|&arg| Task::Visit(arg)));
                    }
                    (normal, _) => results.push(normal.unwrap_or(node)),
                },
                Task::Reduce(node, symbol) => {
                    let args = results.split_off(results.len() - terms.args(node).len());
                    let term = terms.apply(symbol, &args)?;
                    match reduce_top(terms, rules, term)? {
                        Top::Normal(normal) => {
                            self.0.insert(normal, normal);
                            results.push(normal);
                        }
                        Top::Rewritten(_) if rewrites == terms.budget.max_rewrites => {
                            return Err(Limit::Rewrites(rewrites));
                        }
                        Top::Rewritten(next) => {
                            rewrites += 1;
                            tasks.push(Task::Visit(next));
                        }
                        Top::Refuted => return Ok(None),
                    }
                }
                Task::Remember(node) => drop(self.0.insert(node, results[results.len() - 1])),
            }
        }
        Ok(results.pop())
    }

    fn known(&self, terms: &Terms, node: Node) -> Option<Node> {
        let summary = terms.summary(node);
        if !summary.has_call && !summary.has_settled {
            return Some(node);
        }
        self.0.get(&node).copied()
    }
}

fn reduce_top(terms: &mut Terms, rules: &Rules, term: Node) -> Bounded<Top> {
    let is_call = super::is_call(terms, term);
    // Calls below a settled symbol may yet be rewritten, so that a rule no longer applies.
    if !is_call && terms.summary(term).has_call {
        return Ok(Top::Normal(term));
    }
    for rule in rules.at(terms, term) {
        match rule.matching(terms, term)? {
            Some(bindings) if is_call => {
                return terms.substitute(rule.right, &bindings).map(Top::Rewritten);
            }
            Some(_) => return Ok(Top::Refuted),
            None => {}
        }
    }
    let is_final = is_call && terms.is_ground(term);
    Ok(Top::Normal(if is_final {
        settle(terms, term)?
    } else {
        term
    }))
}
