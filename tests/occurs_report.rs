//! `herbrand occurs` and `compare_occurs/1`. The manual's transcripts cover the examples.
#![cfg(feature = "cli")]

pub mod common;

use common::{Folder, Ran};

const PROGRAM: &str = "\
:- dynamic seen/1, pair/2.
wrap(f(X), X).
either(X) :- ( X = f(X) ; X = g(X, _) ).
dropped :- ( Y = f(Y) -> true ; true ).
spin(N) :- M is N + 1, spin(M).
ring(L) :- L = [a|L], last(L, _).
guarded :- ( X = f(X) -> true ; spin(0) ).
beyond :- ( X = f(X) -> true ; Y = g(Y) ).
:- table tabled/1.
tabled(X) :- tabled(X), Z = f(Z).
tabled(1).
seen(a).
seen(b).
";

fn in_folder(args: &[&str], input: &str) -> Ran {
    Folder::with(&[("p.pl", PROGRAM)]).run(args, input)
}

fn occurs(query: &str) -> Ran {
    in_folder(
        &["occurs", "p.pl", "--max-inferences", "5000", "-e", query],
        "",
    )
}

/// Checks the exit status, and that the output has these parts in this order.
#[track_caller]
fn assert_report(query: &str, status: i32, parts: &[&str]) {
    let ran = occurs(query);
    let words = ran.out.split_whitespace().collect::<Vec<_>>().join(" ");
    let rest = parts
        .iter()
        .try_fold(&*words, |rest, part| Some(rest.split_once(part)?.1));
    assert!(
        ran.status == status && rest.is_some(),
        "{query}: {}\n{}{}",
        ran.status,
        ran.out,
        ran.err
    );
}

#[test]
fn the_exit_status_is_the_verdict() {
    for (query, status) in [
        ("seen(X)", 0),
        ("fail", 0),
        ("between(1, 1000, X)", 0),
        ("unify_with_occurs_check(X, f(X))", 0),
        ("f(X, a) = f(g(X), b)", 0),
        ("halt(7)", 0),
        ("X = f(X)", 1),
        ("X = f(X), throw(late)", 1),
        ("unknown", 2),
        ("f(", 2),
        ("spin(0)", 3),
        ("catch(spin(0), _, true)", 3),
        ("repeat", 3),
    ] {
        assert_eq!(occurs(query).status, status, "{query}");
    }
    assert_eq!(
        in_folder(&["occurs", "missing.pl", "-e", "true"], "").status,
        2
    );
    let with = |option, value, query| {
        in_folder(&["occurs", "p.pl", option, value, "-e", query], "").status
    };
    assert_eq!(
        [with("-n", "1", "seen(_)"), with("-n", "2", "seen(_)")],
        [3, 0]
    );
    assert_eq!(with("--timeout", "0.01", "spin(0)"), 3);
    assert_eq!(with("--stack-limit", "100k", "spin(0)"), 3);
    assert_eq!(with("--occurs-check", "error", "X = f(X)"), 1);
}

#[test]
#[rustfmt::skip]
fn each_site_has_its_place_and_the_names_of_the_source() {
    assert_report("wrap(A, A)", 1, &["A = f(A). | false.", "p.pl:2 goal wrap(A, A) head wrap(f(X), X) cycle X occurs in f(X)"]);
    assert_report("wrap(X, X)", 1, &["head wrap(f(X1), X1) cycle X1 occurs in f(X1)"]);
    assert_report("either(_)", 1, &["p.pl:3 goal X = f(X) builtin =/2", "p.pl:3 written X = g(X, _)", "X occurs in g(X, _1)"]);
    assert_report("beyond", 1, &["p.pl:8 goal X = f(X)", "p.pl:8, reached only with the check goal Y = g(Y)"]);
    assert_report("forall(between(1, 3, _), dropped)", 1, &["p.pl:4, the first of 3 times"]);
    assert_report("tabled(_)", 1, &["p.pl:10 goal", "=/2"]);
    assert_report("assertz(pair(A, A)), pair(X, f(X))", 1, &["asserted clause goal pair(X, f(X))"]);
    assert_report("maplist(wrap, [A], [A])", 1, &["p.pl:2 written maplist(wrap, [A], [A]) goal wrap(A, A)"]);
    assert_report("X = f(X), Y = g(X, Y)", 1, &["Y occurs in g(X, Y)"]);
}

#[test]
fn builtins_and_the_library_are_named_by_their_call() {
    for (query, builtin) in [
        ("X \\= f(X)", "\\=/2"),
        ("X =.. [f, X]", "=../2"),
        ("arg(1, f(g(X)), X)", "arg/3"),
        ("member(X, [1, f(X)])", "member/2"),
        ("findall(f(A, A), true, [f(X, g(X))])", "findall/3"),
        ("catch(throw(f(A, A)), f(X, g(X)), true)", "catch/3"),
        ("assertz(pair(A, A)), retract(pair(X, f(X)))", "retract/1"),
        ("dif(X, f(X))", "dif/2"),
        ("freeze(X, true), X = f(X)", "=/2"),
    ] {
        assert_report(
            query,
            1,
            &[
                "In the query",
                &format!("builtin {builtin} cycle X occurs in"),
            ],
        );
    }
}

#[test]
#[rustfmt::skip]
fn dropped_cycles_and_loops_are_caught() {
    assert_report("dropped", 1, &["true. | true.", "p.pl:4", "no answer shows it"]);
    assert_report("ring(_)", 1, &["(stopped at 5000 inferences) | false.", "p.pl:6", "ends with it"]);
    assert_report("guarded", 1, &["true. | (stopped at 5000 inferences)", "p.pl:7", "ends without it"]);
    assert_report("set_prolog_flag(gc_stress, true), numlist(1, 50, _L), sum_list(_L, _), either(_)", 1, &["X occurs in f(X)"]);
}

#[test]
fn output_and_input_happen_once() {
    let query =
        "read(X), print(hello), format(user_error, oops, []), with_output_to(atom(A), write(X))";
    let ran = in_folder(&["occurs", "-e", query], "one. two.\n");
    assert_eq!(
        (ran.status, ran.out.matches("hello").count(), &*ran.err),
        (0, 1, "oops")
    );
    assert_eq!(
        ran.out.matches("X = one, A = one.").count(),
        2,
        "{}",
        ran.out
    );

    let query = "compare_occurs((read(_), (X = f(X) -> true ; read(_)))), read(Next)";
    let ran = in_folder(&["-e", query], "one.\ntwo.\nthree.\n");
    assert!(ran.out.ends_with("Next = three.\n"), "{}", ran.out);
}

/// Each row has a goal that changes something, and a test that holds only before the change.
#[test]
#[rustfmt::skip]
fn a_run_changes_nothing_for_the_other_or_for_the_session() {
    let folder = Folder::with(&[("p.pl", PROGRAM), ("more.pl", ":- module(more, [extra/0]). extra.")]);
    let rows = [
        ("assertz(seen(c)), asserta(seen(d))", "findall(_S, seen(_S), [a, b])"),
        ("retract(seen(a)), forall(between(1, 99, _I), (assertz(seen(_I)), retract(seen(_I))))", "findall(_S, seen(_S), [a, b])"),
        ("abolish(seen/1)", "seen(b)"),
        ("assertz(fresh)", "catch((fresh, fail), error(existence_error(_, _), _), true)"),
        ("assertz(sum_list(_, 0))", "sum_list([1], 1)"),
        ("use_module(more), extra", "\\+ current_predicate(more:extra/0)"),
        ("op(200, xfx, ~~)", "\\+ current_op(_, _, ~~)"),
        ("set_prolog_flag(iso, true)", "current_prolog_flag(iso, false), current_prolog_flag(double_quotes, string)"),
        ("nb_setval(fresh, 1)", "\\+ nb_current(fresh, _)"),
        ("nb_getval(count, _C), nb_setarg(1, _C, 1)", "nb_getval(count, n(0))"),
        ("nb_setarg(1, _Local, 1)", "_Local == n(0)"),
        ("flag(count, _N, _N + 1)", "flag(count, 0, 0)"),
        ("recorda(key, value)", "\\+ recorded(key, _)"),
        ("open('p.pl', read, _, [alias(source)])", "\\+ stream_property(_, alias(source))"),
    ];
    let queries = rows.map(|(change, test)| format!(
        "_Local = n(0), with_output_to(string(_Report), compare_occurs(({test}, {change}))),
         once(sub_string(_Report, _, _, _, \"| true.\")), once(sub_string(_Report, _, _, _, \"makes no difference\")),
         \\+ \\+ ({test})"
    ));
    let mut rows = vec![("nb_setval(count, n(0))", "true.")];
    rows.extend(queries.iter().map(|query| (&**query, "true.")));
    rows.extend([
        ("seen(X), with_output_to(string(_), compare_occurs(retractall(seen(_))))", "X = a. X = b."),
        ("with_output_to(string(_), compare_occurs(X = 1)), var(X), current_prolog_flag(occurs_check, F)", "F = false."),
        ("with_output_to(string(_), compare_occurs(unknown))", "error: existence_error(procedure,unknown/0)"),
    ]);
    folder.check(&["p.pl"], &rows);
}

#[test]
fn both_runs_draw_the_same_random_numbers() {
    assert_report("random_between(1, 1000000, X)", 0, &["makes no difference"]);
    assert_report(
        "current_prolog_flag(occurs_check, X)",
        0,
        &["X = false. | X = true.", "another reason"],
    );
}

#[test]
fn the_limits_of_the_enclosing_query_hold() {
    let ran = in_folder(
        &[
            "p.pl",
            "--max-inferences",
            "500",
            "-e",
            "compare_occurs(spin(0))",
        ],
        "",
    );
    assert_eq!((ran.status, &*ran.out), (3, ""));
}
