//! Boolean rings with free constants, by Boole's successive elimination of variables.
//!
//! Write an equation as `a*x + b = 0`, where `a` and `b` are free of `x`. It has a solution exactly
//! when `(a+1)*b = 0` has, and then `x = (a+1)*x' + b` is the most general one.

use super::constant;
use crate::Term;
use crate::equational::calculus::{Branches, Calculus, Move, listed};
use crate::equational::limits::{Bounded, check_size};
use crate::equational::state::{Goal, State};
use crate::equational::terms::{Kind, Node, Nodes, Symbol, Terms};
use crate::equational::{Inference, Obstacle};
use std::collections::BTreeSet;

/// A sum of distinct products, each of distinct variables and constants in order. Equal terms have
/// the same polynomial.
#[derive(Clone, Default)]
struct Polynomial(BTreeSet<Nodes>);

impl Polynomial {
    fn product_of(factors: &[Node]) -> Polynomial {
        Polynomial(BTreeSet::from([factors.into()]))
    }

    fn add_product(&mut self, product: Nodes) {
        if !self.0.remove(&product) {
            self.0.insert(product);
        }
    }

    fn plus(mut self, other: &Polynomial) -> Polynomial {
        other
            .0
            .iter()
            .for_each(|product| self.add_product(product.clone()));
        self
    }

    fn times(&self, other: &Polynomial, terms: &Terms) -> Bounded<Polynomial> {
        let mut result = Polynomial::default();
        for left in &self.0 {
            for right in &other.0 {
                let mut product: Nodes = left.iter().chain(right).copied().collect();
                terms.budget.spend(1 + product.len())?;
                product.sort_unstable();
                product.dedup();
                check_size(result.0.len() * (8 + product.len()))?;
                result.add_product(product);
            }
        }
        Ok(result)
    }

    /// The `a` and `b` for which this is `a*var + b`.
    fn split(&self, var: Node) -> (Polynomial, Polynomial) {
        let (with, without): (BTreeSet<_>, _) = self
            .0
            .iter()
            .cloned()
            .partition(|product| product.contains(&var));
        let cofactor = |product: Nodes| {
            product
                .into_iter()
                .filter(|&factor| factor != var)
                .collect()
        };
        (
            Polynomial(with.into_iter().map(cofactor).collect()),
            Polynomial(without),
        )
    }
}

pub struct BooleanRing {
    sum: Symbol,
    product: Symbol,
    zero: Node,
    one: Node,
}

impl BooleanRing {
    pub fn new(terms: &mut Terms) -> Bounded<BooleanRing> {
        let (zero, one) = (
            constant(terms, &Term::int(0))?,
            constant(terms, &Term::int(1))?,
        );
        Ok(BooleanRing {
            sum: terms.symbols.declare("+", 2, Kind::Bag(Some(zero))),
            product: terms.symbols.declare("*", 2, Kind::Bag(Some(one))),
            zero,
            one,
        })
    }

    fn polynomial(&self, terms: &Terms, term: Node) -> Bounded<Polynomial> {
        terms.evaluate(term, |node, args: &[&Polynomial]| {
            match terms.symbol(node) {
                Some(symbol) if symbol == self.sum => {
                    terms
                        .budget
                        .spend(args.iter().map(|arg| arg.0.len()).sum())?;
                    Ok(args
                        .iter()
                        .copied()
                        .fold(Polynomial::default(), Polynomial::plus))
                }
                Some(symbol) if symbol == self.product => args
                    .iter()
                    .try_fold(Polynomial::product_of(&[]), |all, arg| {
                        all.times(arg, terms)
                    }),
                _ if node == self.zero => Ok(Polynomial::default()),
                _ if node == self.one => Ok(Polynomial::product_of(&[])),
                _ => Ok(Polynomial::product_of(&[node])),
            }
        })
    }

    /// The polynomial that is zero when the goal holds.
    fn difference(&self, terms: &Terms, (left, right): Goal) -> Bounded<Polynomial> {
        Ok(self
            .polynomial(terms, left)?
            .plus(&self.polynomial(terms, right)?))
    }

    fn term(&self, terms: &mut Terms, polynomial: &Polynomial) -> Bounded<Node> {
        let products = polynomial
            .0
            .iter()
            .map(|product| terms.apply(self.product, product));
        let products = products.collect::<Bounded<Nodes>>()?;
        terms.apply(self.sum, &products)
    }
}

/// The variable to eliminate: if possible one that stands alone, for then `a` is 1 and `x = b`.
fn pivot(terms: &Terms, polynomial: &Polynomial) -> Option<Node> {
    let mut entanglement = std::collections::BTreeMap::new();
    for product in &polynomial.0 {
        for &var in product.iter().filter(|&&factor| terms.is_var(factor)) {
            *entanglement.entry(var).or_insert(0) += product.len() - 1;
        }
    }
    entanglement
        .into_iter()
        .min_by_key(|&(_, partners)| partners)
        .map(|(var, _)| var)
}

impl Calculus for BooleanRing {
    fn reduce(&mut self, terms: &mut Terms, _: &State, goal: Goal) -> Bounded<Move> {
        let difference = self.difference(terms, goal)?;
        Ok(match pivot(terms, &difference) {
            Some(_) => Move::Wait,
            None if difference.0.is_empty() => Move::Replace(Some(Inference::Trivial), Vec::new()),
            None => Move::Fail(Obstacle::Clash),
        })
    }

    fn branch(&mut self, terms: &mut Terms, state: &mut State) -> Bounded<Box<dyn Branches>> {
        let difference = self.difference(terms, state.goals[0])?;
        let Some(var) = pivot(terms, &difference) else {
            return Ok(listed(Vec::new()));
        };
        let (a, b) = difference.split(var);
        let not_a = a.plus(&Polynomial::product_of(&[]));
        let condition = self.term(terms, &not_a.times(&b, terms)?)?;
        let mut child = state.replacing(
            0,
            (condition != self.zero).then_some((condition, self.zero)),
        );
        let mut value = b;
        if !not_a.0.is_empty() {
            value =
                value.plus(&not_a.times(&Polynomial::product_of(&[child.fresh(terms)]), terms)?);
        }
        let value = self.term(terms, &value)?;
        child.bind(var, value);
        child.note(Inference::Eliminate, (var, value));
        Ok(listed(vec![child]))
    }

    fn is_irredundant(&self, _: &Terms, _: &State) -> bool {
        true
    }

    fn normal_form(&mut self, terms: &mut Terms, term: Node) -> Bounded<Node> {
        let polynomial = self.polynomial(terms, term)?;
        self.term(terms, &polynomial)
    }
}
