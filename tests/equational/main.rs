//! Unification modulo equations, through the public interface and the command line.

#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
#[path = "../common/mod.rs"]
pub mod common;
mod limits;
mod model;
#[cfg(feature = "cli")]
mod predicates;
mod properties;
mod rewriting;
mod theories;

use herbrand::equational::{Axioms, Options, Outcome, RewriteSystem, Unifiers, unify_modulo};
use herbrand::textbook::{Notation, Problem, Substitution};

fn problem(text: &str) -> Problem {
    Notation::Textbook.parse_problem(&[text]).unwrap()
}

/// The axioms of some declarations, with spaces between them.
fn axioms(declarations: &str) -> Axioms {
    let each = declarations
        .split_whitespace()
        .map(|one| one.parse().unwrap());
    each.fold(Axioms::default(), |all, one| all.and(one).unwrap())
}

/// The system of some rules, with semicolons between them.
fn rules(text: &str) -> RewriteSystem {
    let mut system = RewriteSystem::default();
    for rule in text.split(';') {
        system
            .add_term(&Notation::Textbook.parse(rule).unwrap())
            .unwrap();
    }
    system
}

fn options() -> Options {
    let mut options = Options::default();
    options.fresh_prefix = "z".into();
    options
}

fn modulo(declarations: &str, text: &str) -> Unifiers {
    unify_modulo(&axioms(declarations), &problem(text), &options()).unwrap()
}

/// Every unifier, and the verdict.
fn drain(mut unifiers: Unifiers) -> (Vec<Substitution>, Outcome) {
    let all = unifiers.by_ref().map(|one| one.substitution).collect();
    (all, unifiers.outcome().unwrap().clone())
}

fn show(substitution: &Substitution) -> String {
    Notation::Textbook.show_substitution(substitution)
}

/// The texts of the unifiers, sorted, from a search that must end with a verdict.
#[track_caller]
fn complete_set(unifiers: Unifiers) -> Vec<String> {
    let (all, outcome) = drain(unifiers);
    match outcome {
        Outcome::Complete => assert!(!all.is_empty()),
        Outcome::NoUnifier(_) => assert!(all.is_empty()),
        stopped => panic!("{stopped:?}"),
    }
    let mut texts: Vec<String> = all.iter().map(show).collect();
    texts.sort();
    texts
}
