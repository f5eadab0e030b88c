//! Substitutions and the classical unification algorithms, step by step.

mod notation;
mod problem;
mod substitution;

pub use problem::{Equation, Problem};
pub use substitution::{CompositionStep, Fate, Generality, Substitution, SubstitutionError};
