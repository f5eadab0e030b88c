//! library(clpfd): tables of queries, and random problems checked against brute force.

#[path = "../common/mod.rs"]
pub mod common;

mod arithmetic;
mod model;
mod random;
mod search;
mod store;

const IMPORT: &str = ":- use_module(library(clpfd)).\n";

/// Checks rows of a query and what it prints, with the library imported.
#[track_caller]
fn check(rows: &[(&str, &str)]) {
    common::check(IMPORT, rows);
}
