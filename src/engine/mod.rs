//! SLD resolution on a machine in the manner of Warren's (1983).
//!
//! To solve a goal, take the first clause whose head unifies with it and solve that clause's body.
//! What remains to be done on success is a chain of *frames*; what remains to be tried on failure
//! is a stack of *choice points*. Both are data, so Prolog recursion uses no Rust stack.
//!
//! Read [`run`] first, then [`call`] and [`choice`]. A clause normally runs as code from
//! [`compile`]. A goal that exists only as a term, and a clause that is observed or too large to
//! compile, goes through [`solve`], on the same frames and choice points.

mod attempts;
mod backtrace;
mod body;
mod builtin;
mod call;
mod choice;
mod code;
mod collect;
mod compile;
mod compute;
mod conditions;
mod continuation;
mod control;
mod database;
mod dcg;
mod error;
mod frames;
mod head;
mod instruction;
mod library;
mod limits;
mod link;
mod liveness;
mod machine;
mod observe;
mod outlook;
mod query;
mod run;
mod search;
mod snapshot;
mod solve;
mod store;
mod switch;
mod tabled;
#[cfg(test)]
mod tests;
mod unifying;
mod unwind;
mod wake;

pub use attempts::Attempt;
pub use backtrace::Site;
pub use builtin::{Builtin, Catalog, Doc, LibraryFile, Topic};
pub(crate) use builtin::{builtin, control};
pub use conditions::{Orderings, Tags};
pub use database::ClauseParts;
pub use error::{Exception, Outcome, Solved, Stop};
pub use instruction::MAX_ARITY;
pub use limits::{Alarm, AlarmId};
pub use link::Definition;
pub use machine::{Machine, Unknown};
pub use observe::{Event, Observer, Port, Verdict};
pub use outlook::{Pending, Untried};
pub use query::{Query, Scope};
pub use search::Purpose;
pub use store::{
    Clause, ClauseRef, End, Generation, Indicator, Instance, Module, Procedure, ProcedureId, Source,
};
