//! Constraints over the integers, by propagation (Jaffar and Lassez 1987; Apt 2003).
//!
//! A constrained variable has a [`domain`] and a list of *propagators*. A propagator removes the
//! values that its constraint rules out, which wakes the other propagators of those variables,
//! until none has more to remove. Search is left to Prolog.
//!
//! Domains and propagators are terms in the variable's attribute, so the trail undoes them, the
//! collector moves them and `copy_term/2` copies them. Rust keeps only the queue of woken
//! propagators, and only while a builtin runs.
//!
//! A [`comparison`] goes through [`expression`] and [`linear`] to become [`propagators`], which
//! [`store`] runs, and which change domains through [`variable`].

mod comparison;
mod domain;
mod expression;
mod int;
mod interval;
mod linear;
mod notation;
mod operator;
mod propagators;
mod selection;
mod store;
mod variable;
mod vocabulary;

pub use comparison::Comparison;
pub use expression::Partial;
pub use selection::Selection;
pub use store::{Consistent, Store, require};
