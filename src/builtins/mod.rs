//! The predefined predicates: one file a topic, and for each builtin one function and one row.

mod alarms;
mod args;
mod arithmetic;
mod attributes;
mod clauses;
mod clpfd;
mod control;
mod dates;
mod debugger;
mod equational;
mod flags;
pub mod foreign;
mod globals;
mod goals;
mod grammar;
mod help;
pub mod io;
mod listing;
pub mod load;
pub mod messages;
mod numbers;
mod occurs;
mod protected;
mod references;
mod reflection;
mod results;
mod system;
mod tabling;
mod terms;
#[cfg(test)]
mod tests;
mod text;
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
        &terms::ORDER,
        &terms::STRUCTURE,
        &terms::VARIABLES,
        &terms::LISTS,
        &terms::SORTING,
        &terms::HASHING,
        &arithmetic::TOPIC,
        &numbers::TOPIC,
        &text::CONVERSION,
        &text::CONCATENATION,
        &text::PARTS,
        &text::FIELDS,
        &text::CHARACTER_TYPES,
        &clauses::TOPIC,
        &references::TOPIC,
        &reflection::TOPIC,
        &globals::TOPIC,
        &flags::TOPIC,
        &system::TOPIC,
        &dates::TOPIC,
        &grammar::TOPIC,
        &attributes::TOPIC,
        &tabling::TOPIC,
        &clpfd::TOPIC,
        &alarms::TOPIC,
        &io::STREAMS,
        &io::PROPERTIES,
        &io::CHARACTERS,
        &io::LINES,
        &io::READING,
        &io::CONVERSION,
        &io::WRITING,
        &io::FORMAT,
        &io::OPERATORS,
        &io::FILES,
        &load::LOADING,
        &load::DECLARATIONS,
        &load::MODULES,
        &load::EXPANSION,
        &load::CONTEXT,
        &messages::MESSAGES,
        &foreign::TOPIC,
        &workbench::TOPIC,
        &occurs::TOPIC,
        &equational::TOPIC,
        &debugger::TOPIC,
        &listing::TOPIC,
        &help::TOPIC,
    ],
    library: include!(concat!(env!("OUT_DIR"), "/library.rs")),
    is_protected: protected::is_protected,
};
