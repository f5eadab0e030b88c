//! The builtins, by tables: in each `.txt` file here, a `?- ` line is a query, and the line after
//! it is what the query prints. A table's queries run in order, against `program.pl`.

#[path = "../common/mod.rs"]
pub mod common;
mod limits;

tables!(
    terms, order, text, characters, numbers, state, reflection, system, iso
);
