//! The Prolog library, the examples and the reference.
//!
//! The `.txt` files here are tables of queries against `program.pl`. `UPDATE_GOLDENFILES=1 cargo
//! test` writes the files in `golden` and `docs/reference.md` anew.

#[path = "../common/mod.rs"]
pub mod common;
mod files;
mod transcripts;

tables!(
    lists,
    ordsets,
    assoc,
    higher_order,
    coroutines,
    grammars,
    utilities,
    reflection
);

#[test]
fn a_program_overrides_the_library_for_itself_only() {
    let program =
        "append(mine, _, _).\nmember(mine, _).\nbetween(_, _, mine).\nselect(_, _, mine).";
    common::check(
        program,
        &[
            ("append(X, [], [a])", "X = mine."),
            ("between(1, 2, X)", "X = mine."),
            ("append([[a], [b]], X)", "X = [a, b]."),
            ("selectchk(a, [a, b], X)", "X = [b]."),
            ("bagof(X, (X = 1, Y = a), L)", "Y = a, L = [1]."),
            ("randset(2, 2, X)", "X = [1, 2]."),
        ],
    );
}
