//! A small Prolog interpreter built around unification.

#![forbid(unsafe_code)]

mod arithmetic;
mod builtins;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod engine;
pub mod equational;
mod explain;
mod syntax;
mod term;
pub mod textbook;
mod toplevel;
mod unify;

pub use term::tree::{ConversionError, Term, TermKind};
