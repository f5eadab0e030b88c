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
    regular_expressions,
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

#[test]
fn a_program_adds_types_and_functions() {
    let program = ":- multifile error:has_type/2.
        error:has_type(even, X) :- 0 is X mod 2.
        :- arithmetic_function(twice/1).
        twice(X, Y) :- Y is 2 * X.
        value(Y) :- Y is 1 + twice(twice(1 + 2)), twice(Y) > 25.";
    common::check(
        program,
        &[
            ("must_be(even, 2)", "true."),
            ("must_be(even, 3)", "error: type_error(even,3)"),
            ("value(X)", "X = 13."),
            ("arithmetic_expression_value(twice(4), X)", "X = 8."),
        ],
    );
}

#[test]
fn importing_yall_makes_parameters_local() {
    let clause = "shadow(X, L) :- maplist([X, Y]>>(Y is X + 1), [1, 2], L).";
    common::check(clause, &[("shadow(5, L)", "false.")]);
    let program = format!(":- use_module(library(yall)).\n{clause}");
    common::check(&program, &[("shadow(5, L)", "L = [2, 3].")]);
}

#[test]
fn listing_can_name_the_variables_itself() {
    let query = "with_output_to(string(S), listing(same, [variable_names(generated)]))";
    common::check("same(It, It).", &[(query, r#"S = "same(A, A).\n\n"."#)]);
}
