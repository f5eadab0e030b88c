//! Substitutions and the classical unification algorithms, step by step.
//!
//! ```
//! use herbrand::textbook::{Algorithm, Notation, Options, Outcome};
//!
//! let notation = Notation::Textbook;
//! let problem = notation.parse_problem(&["P(x, f(a))", "P(g(y), f(y))"])?;
//! let derivation = Algorithm::Rules.unify(&problem, Options::with_steps());
//! assert_eq!(derivation.steps[0].action.rule(), "decomposition");
//!
//! let unifier = notation.parse_substitution("{x = g(a), y = a}")?;
//! assert_eq!(derivation.outcome, Outcome::Unifier(unifier));
//! print!("{}", derivation.to_text(notation));
//! # Ok::<(), herbrand::textbook::ParseError>(())
//! ```

mod algorithms;
mod derivation;
pub(crate) mod layout;
mod marking;
mod notation;
mod problem;
mod reading;
pub(crate) mod report;
mod substitution;
#[cfg(test)]
mod tests;
mod triangular;

pub use algorithms::{Algorithm, Choice, Options, unify_rational};
pub use derivation::{
    Action, Derivation, Failure, Limit, Measure, MultiEquation, Outcome, State, Step, Work,
};
pub use marking::{Mark, Scope};
pub use notation::Notation;
pub(crate) use notation::Printer;
pub use problem::{Equation, Problem};
pub use reading::ParseError;
#[cfg(feature = "cli")]
pub(crate) use reading::split_terms;
pub use substitution::{CompositionStep, Fate, Generality, Substitution, SubstitutionError};
