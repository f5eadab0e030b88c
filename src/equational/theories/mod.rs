//! The calculi of the built-in theories.

mod bags;
mod combination;
mod diophantine;
mod group;
mod ring;
mod sets;
mod subsets;
mod units;
mod words;

use super::axioms::{Axioms, Laws, Theory};
use super::calculus::Calculus;
use super::limits::Bounded;
use super::terms::{Kind, Node, Terms};
use crate::Term;

/// Declares the theory's symbols, and gives the calculus that solves it.
pub fn calculus(axioms: &Axioms, terms: &mut Terms) -> Bounded<Box<dyn Calculus>> {
    Ok(match &axioms.0 {
        Laws::Combined(symbols) => {
            for (name, theory) in symbols {
                let kind = match theory {
                    Theory::C => Kind::Commutative,
                    Theory::A => Kind::Word(None),
                    Theory::AU(unit) => Kind::Word(Some(constant(terms, unit)?)),
                    Theory::AC | Theory::ACI => Kind::Bag(None),
                    Theory::ACU(unit) => Kind::Bag(Some(constant(terms, unit)?)),
                };
                terms.symbols.declare(name, 2, kind);
            }
            Box::new(combination::Combination)
        }
        Laws::Sets(name) => Box::new(sets::Sets::new(terms, name)),
        Laws::BooleanRing => Box::new(ring::BooleanRing::new(terms)?),
        Laws::AbelianGroup => Box::new(group::AbelianGroup::new(terms)?),
    })
}

fn constant(terms: &mut Terms, term: &Term) -> Bounded<Node> {
    let symbol = terms.symbols.of(term);
    terms.apply(symbol, &[])
}
