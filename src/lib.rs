//! A small Prolog interpreter built around unification.
//!
//! A [`Prolog`] consults programs and answers queries with owned [`Term`]s:
//!
//! ```
//! use herbrand::{OccursCheck, Prolog};
//!
//! let mut prolog = Prolog::builder().occurs_check(OccursCheck::On).build();
//! prolog.consult_text("ages", "age(ann, 31). age(bob, 17).")?;
//! for answer in prolog.query("age(Name, Age), Age >= 18")? {
//!     assert_eq!(answer?.value::<String>("Name")?, "ann");
//! }
//! assert_eq!(prolog.query("X = f(X)")?.count(), 0);
//! # Ok::<(), herbrand::Error>(())
//! ```
//!
//! [`textbook`] has the classical unification algorithms step by step, and [`equational`] has
//! unification modulo theories. With `default-features = false` the command line is left out.

#![forbid(unsafe_code)]

mod api;
mod arithmetic;
mod builtins;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod clpfd;
mod engine;
pub mod equational;
mod explain;
mod syntax;
mod term;
pub mod textbook;
mod toplevel;
mod unify;

pub use api::{Answer, Answers, Builder, Capture, Error, Interrupter, Prolog};
pub use builtins::messages::Message;
pub use term::tree::{ConversionError, Term, TermKind};
pub use unify::OccursCheck;
