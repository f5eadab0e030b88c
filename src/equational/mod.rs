//! Unification modulo equations, after Baader and Snyder, "Unification Theory", sections 3 to 6.
//!
//! A substitution σ unifies `s` and `t` modulo E when E proves `sσ = tσ`. There is seldom one most
//! general unifier, so the result is a *complete set*: every unifier is an instance, modulo E, of
//! one of its members. [`unify_modulo`] takes E from a list of known theories, and [`narrow`] and
//! [`paramodulate`] from a convergent rewrite system. All three return a lazy iterator, whose
//! [`outcome`](Unifiers::outcome) says whether it ran dry or was stopped.
//!
//! ```
//! use herbrand::equational::{Axioms, Options, Outcome, unify_modulo};
//! use herbrand::textbook::Notation;
//!
//! let problem = Notation::Prolog.parse_problem(&["X+Y", "U+V"])?;
//! let axioms: Axioms = "+:AC".parse()?;
//!
//! let mut unifiers = unify_modulo(&axioms, &problem, &Options::default())?;
//! assert_eq!(unifiers.by_ref().count(), 7);
//! assert_eq!(unifiers.outcome(), Some(&Outcome::Complete));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod axioms;
mod calculus;
mod convert;
mod limits;
mod matching;
mod minimal;
mod rewriting;
mod search;
mod state;
mod steps;
mod terms;
mod theories;
mod unifiers;

pub use axioms::{AxiomError, Axioms, Theory};
pub use limits::{Limit, Options};
pub use rewriting::{RewriteSystem, RuleError};
pub use steps::{Diophantine, Inference, Step};
pub use unifiers::{Obstacle, Outcome, Unifier, Unifiers};

use crate::textbook::Problem;
use rewriting::Method;

/// The unifiers of a problem modulo the axioms.
///
/// # Errors
///
/// If the theory takes only variables and constants, and the problem holds another symbol.
pub fn unify_modulo(
    axioms: &Axioms,
    problem: &Problem,
    options: &Options,
) -> Result<Unifiers, AxiomError> {
    axioms.admit(problem)?;
    Ok(Unifiers::new(problem, options, |terms| {
        theories::calculus(axioms, terms)
    }))
}

/// The unifiers of a problem modulo a convergent rewrite system, by narrowing.
pub fn narrow(rules: &RewriteSystem, problem: &Problem, options: &Options) -> Unifiers {
    Unifiers::new(problem, options, |terms| {
        rewriting::calculus(rules, Method::Narrowing, terms)
    })
}

/// As [`narrow`], but by one-sided paramodulation.
pub fn paramodulate(rules: &RewriteSystem, problem: &Problem, options: &Options) -> Unifiers {
    Unifiers::new(problem, options, |terms| {
        rewriting::calculus(rules, Method::Paramodulation, terms)
    })
}
