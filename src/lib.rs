//! A small Prolog interpreter built around unification.

#![forbid(unsafe_code)]

mod arithmetic;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod equational;
mod syntax;
mod term;
pub mod textbook;
mod unify;

pub use term::tree::{ConversionError, Term, TermKind};
