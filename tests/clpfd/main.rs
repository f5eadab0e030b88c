//! library(clpfd): tables of queries, and random problems checked against brute force.

#[path = "../common/mod.rs"]
pub mod common;

mod model;
mod random;

const IMPORT: &str = ":- use_module(library(clpfd)).\n";
