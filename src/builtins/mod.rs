//! The predefined predicates: one file a topic, and for each builtin one function and one row.

mod alarms;
mod args;
mod arithmetic;
mod attributes;
mod clauses;
mod control;
mod debugger;
mod grammar;
mod help;
pub mod io;
mod listing;
mod protected;
mod types;
mod unification;
mod workbench;

use crate::engine::{Catalog, Doc, LibraryFile};

/// The topics are in the reference's order.
pub static CATALOG: Catalog = Catalog {
    topics: &[
        &control::TOPIC,
        &unification::TOPIC,
        &types::TOPIC,
        &arithmetic::TOPIC,
        &clauses::TOPIC,
        &grammar::TOPIC,
        &attributes::TOPIC,
        &alarms::TOPIC,
        &io::STREAMS,
        &io::PROPERTIES,
        &io::CHARACTERS,
        &io::LINES,
        &io::READING,
        &io::WRITING,
        &io::FORMAT,
        &io::OPERATORS,
        &io::FILES,
        &workbench::TOPIC,
        &debugger::TOPIC,
        &listing::TOPIC,
        &help::TOPIC,
    ],
    library: include!(concat!(env!("OUT_DIR"), "/library.rs")),
    is_protected: protected::is_protected,
};
