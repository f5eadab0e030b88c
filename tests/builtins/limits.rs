//! Huge requests, huge terms and long builtins.

use crate::common::{Folder, check, run};

const LARGE_TERMS: &str = "
nest(0, Leaf, _, Leaf) :- !.
nest(N, Leaf, Wrap, Term) :- wrap(Wrap, Leaf, Next), M is N - 1, nest(M, Next, Wrap, Term).

wrap(deep, Term, s(Term)).
wrap(left, Term, Term + 1).
wrap(list, Term, [a|Term]).

forever(Goal) :- repeat, Goal, fail.
";

fn folder() -> Folder {
    Folder::with(&[("large.pl", LARGE_TERMS)])
}

#[test]
fn a_huge_request_is_a_resource_error() {
    let goals = [
        "_ is 7 ** (10 ** 12)",
        "_ is 1 << (1 << 40)",
        "length(_, 10000000000)",
        "length(_, 100000000000000000000)",
        "functor(_, f, 10000000000)",
        "numlist(1, 10000000000, _)",
        "findall(x, repeat, _)",
        "format(atom(_), '~*c', [10000000000, 0'x])",
        "format(atom(_A), '~*c', [100000, 0'x]), atom_chars(_A, _)",
        "format(atom(_A), '~*c', [100000, 0'x]), split_string(_A, x, '', _)",
        "format(atom(_A), '~*c', [100000, 0'x]), atomic_list_concat(_, x, _A)",
        "format(atom(_A), '~*c', [100000, 0'x]), atomic_list_concat([a, b, c, d, e], _A, _)",
        "length(_L, 60), foldl([_, S, T]>>string_concat(S, S, T), _L, x, _)",
        "length(_L, 60), foldl([_, S, T-S]>>copy_term(S, T), _L, _, _)",
    ];
    let queries =
        goals.map(|goal| format!("catch(({goal}, fail), error(resource_error(_), _), true)"));
    let rows = queries.each_ref().map(|query| (query.as_str(), "true."));
    folder().check(&["--stack-limit", "1m"], &rows);
}

/// At this size a builtin that recursed would overflow its stack, and a quadratic one would not end.
#[test]
fn builtins_take_very_deep_terms() {
    let uses = "
        copy_term(_T, _C), _T =@= _C, subsumes_term(_T, _C), term_variables(_T, [_]),
        term_singletons(_T, [_]), acyclic_term(_T), \\+ ground(_T), variant_hash(_T, _),
        sort([_T, _C], [_, _]), nb_setval(large, _T), numbervars(_T, 0, 1), memberchk(_T, [_C])";
    let shapes = ["deep", "left", "list"];
    let queries =
        shapes.map(|shape| format!("nest(100000, _, {shape}, _T), {}", uses.replace('\n', "")));
    let rows = queries.each_ref().map(|query| (query.as_str(), "true."));
    folder().check(&["large.pl"], &rows);
}

#[test]
fn a_clause_of_a_hundred_thousand_goals_is_read_run_and_written() {
    let goals: Vec<String> = (0..100_000)
        .map(|n| format!("succ(X{n}, X{})", n + 1))
        .collect();
    let clause = format!("count(X0, X100000) :- {}.", goals.join(", "));
    let rewritten = "clause(count(_A, _B), _Body), term_to_atom(_Body, _Text), \
                     term_to_atom(_Copy, _Text), _Copy =@= _Body";
    check(
        &clause,
        &[("count(0, N)", "N = 100000."), (rewritten, "true.")],
    );
}

#[test]
fn a_long_text_is_cut_by_position_in_linear_time() {
    let walk = |code, kind, cut| {
        format!(
            "format({kind}(_T), '~*c', [50000, {code}]), \
             aggregate_all(count, (between(0, 50000, _B), {cut}(_T, _B, 1, _, _)), N)"
        )
    };
    let queries = [
        walk(97, "atom", "sub_atom"),
        walk(1078, "atom", "sub_atom"),
        walk(97, "string", "sub_string"),
    ];
    let rows = queries
        .each_ref()
        .map(|query| (query.as_str(), "N = 50000."));
    folder().check(&[], &rows);
}

#[test]
fn a_timeout_ends_long_builtins() {
    for goal in [
        "sleep(1.0e9)",
        "numlist(1, 1000, L), forever(msort(L, _))",
        "format(atom(A), '~*c', [100000, 0'x]), sub_atom(A, _, _, _, _), fail",
        "forever(char_type(_, digit))",
    ] {
        let ran = folder().run(&["--timeout", "0.2", "large.pl", "-e", goal], "");
        assert_eq!(ran.status, 3, "{goal}: {}", ran.err);
    }
}

#[test]
fn what_a_global_variable_no_longer_holds_is_free_for_later_queries() {
    let rows = [("numlist(1, 3000, _L), nb_setval(last, _L)", "true."); 40];
    folder().check(&["--stack-limit", "1m"], &rows);
}

#[test]
fn what_flags_hold_counts_against_the_stack_limit() {
    for keep in [
        "flag(K, _, 1 << 80000)",
        "numlist(1, 1000, L), set_prolog_flag(K, L)",
    ] {
        let query = format!("between(1, 1000, N), atom_concat(k, N, K), {keep}, fail");
        let ran = run(&["--stack-limit", "1m", "-e", &query], "");
        assert!(ran.err.contains("stack limit"), "{keep}: {}", ran.err);
    }
}

#[test]
fn atoms_made_in_a_loop_are_collected() {
    let query = "forall(between(1, 100000, _N), (atom_concat(a, _N, _A), upcase_atom(_A, _))), \
                 garbage_collect, statistics(atoms, _Count), _Count < 50000";
    assert_eq!(run(&["-e", query], "").out, "true.\n");
}

#[test]
fn queries_nest_until_the_rust_stack_is_half_used() {
    let program = "nest(0) :- !.\n nest(N) :- M is N - 1, with_output_to(string(_), nest(M)).";
    let rows = [
        ("nest(100)", "true."),
        ("nest(1000000)", "error: resource_error(nested_queries)"),
        ("nest(3)", "true."),
    ];
    crate::common::check(program, &rows);
}
