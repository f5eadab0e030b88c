//! The workbench: unification step by step, the SLD tree, the tracer, and why goals succeed or fail.
#![cfg(feature = "cli")]

mod commands;
#[path = "../common/mod.rs"]
pub mod common;
mod lectures;
mod predicates;
#[cfg(unix)]
mod terminal;
mod tracer;
mod tree;

use common::{Folder, Ran};

/// The tests name its clauses by line.
const PROGRAM: &str = r"parent(tom, bob).
parent(tom, liz).
parent(bob, ann).
grandparent(X, Z) :- parent(X, Y), parent(Y, Z).
max(X, Y, X) :- X >= Y, !.
max(_, Y, Y).
childless(X) :- \+ parent(X, _).
less(X, s(X)).
loop :- loop.
loop.
len([], 0).
len([_|T], N) :- len(T, M), N is M + 1.
in(X, [X|_]).
letters --> [a], letters.
main :- start, parent(bob, _).
start :- trace, 1 < 2.
:- dynamic none/0.
";

fn folder() -> Folder {
    Folder::with(&[("p.pl", PROGRAM)])
}

/// Runs the binary beside `p.pl`, which holds the program.
fn run(args: &[&str]) -> Ran {
    folder().run(args, "")
}

/// Checks a text against lines, whatever their indentation.
#[track_caller]
fn check_lines(found: &str, expected: &str) {
    let lines = |text: &str| Vec::from_iter(text.trim().lines().map(|line| line.trim().to_owned()));
    assert_eq!(lines(found), lines(expected), "\n{found}");
}
