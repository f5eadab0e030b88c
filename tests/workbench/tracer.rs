//! The tracer without a terminal.

use super::common::{Folder, check};
use super::{check_lines, run};

/// Checks the trace up to the query's first answer.
#[track_caller]
fn check_trace(query: &str, expected: &str) {
    check_lines(&run(&["p.pl", "-n", "1", "-e", query]).err, expected);
}

#[test]
fn four_ports_and_each_clause_that_is_passed_over() {
    check_trace(
        "trace, parent(tom, X), X = ann",
        "Call: (1) parent(tom, X)
         Exit: (1) parent(tom, bob)
         Call: (1) bob=ann
               bob clashes with ann
         Fail: (1) bob=ann
         Redo: (1) parent(tom, bob)
         Exit: (1) parent(tom, liz)
         Call: (1) liz=ann
               liz clashes with ann
         Fail: (1) liz=ann
         Redo: (1) parent(tom, liz)
               p.pl:3 does not match, argument 1: tom clashes with bob
         Fail: (1) parent(tom, X)",
    );
}

#[test]
fn a_mismatch_says_where_a_value_came_from() {
    check_trace(
        "set_prolog_flag(occurs_check, true), trace, (in(b, [a]) ; in(b, []) ; less(Y, Y) ; none)",
        "Call: (1) in(b, [a])
               p.pl:13 does not match, argument 2: a clashes with b, given X = b
         Fail: (1) in(b, [a])
         Call: (1) in(b, [])
               p.pl:13 does not match, argument 2: [] clashes with [b|_]
         Fail: (1) in(b, [])
         Call: (1) less(Y, Y)
               p.pl:8 does not match, argument 2: Y occurs in s(Y) (occurs check)
         Fail: (1) less(Y, Y)
         Call: (1) none
               none/0 has no clauses
         Fail: (1) none",
    );
}

#[test]
fn a_long_run_of_mismatches_is_one_line() {
    let facts: String = (1..=500).map(|n| format!("n({n}).\n")).collect();
    let ran =
        Folder::with(&[("n.pl", &facts)]).run(&["n.pl", "-n", "1", "-e", "trace, n(400)"], "");
    check_lines(
        &ran.err,
        "Call: (1) n(400)
               n.pl:1-399 (399 clauses) do not match, argument 1: 400 clashes with 1, 2, ..., 399
         Exit: (1) n(400)",
    );
}

#[test]
fn an_exception_leaves_each_goal_up_to_the_catch() {
    check_trace(
        "trace, catch(max(a, 1, _), error(_, _), notrace), 1 < 2",
        "Call: (1) catch(max(a, 1, _1), error(_2, _3), notrace)
         Call: (2) max(a, 1, _1)
         Call: (3) a>=1
               raises type_error(evaluable, a/0)
         Exception: (3) a>=1
               raises type_error(evaluable, a/0)
         Exception: (2) max(a, 1, _1)",
    );
}

#[test]
fn the_library_is_hidden_but_not_the_goals_that_it_calls() {
    check_trace(
        "trace, maplist(parent(tom), [X])",
        "Call: (1) maplist(parent(tom), [X])
         Call: (2) parent(tom, X)
         Exit: (2) parent(tom, bob)
         Exit: (1) maplist(parent(tom), [bob])",
    );
}

#[test]
fn tracing_can_start_inside_a_compiled_program() {
    check_trace(
        "main",
        "Call: (1) 1<2
         Exit: (1) 1<2
         Call: (1) parent(bob, _1)
               p.pl:1 does not match, argument 1: bob clashes with tom
               p.pl:2 does not match, argument 1: bob clashes with tom
         Exit: (1) parent(bob, ann)",
    );
}

#[test]
fn a_spy_point_shows_its_predicate_until_it_is_removed() {
    check_trace(
        "spy(max/3), 0 < 1, max(2, 1, _), 1 < 2, nospy(max), max(2, 1, _)",
        "% Spy point on max/3
         * Call: (1) max(2, 1, _1)
           Call: (2) 2>=1
           Exit: (2) 2>=1
         * Exit: (1) max(2, 1, 2)
         % Spy point removed from max",
    );
}

#[test]
fn the_switches_check_their_arguments() {
    check(
        "",
        &[
            ("tracing", "false."),
            ("trace, tracing, notrace, \\+ tracing", "true."),
            ("debug, \\+ tracing, nodebug", "true."),
            ("leash(?(all))", "true."),
            ("leash(-exit), \\+ leash(?(exit)), leash(?(call))", "true."),
            (
                "leash([fail]), leash(+redo), leash([?(fail), ?(redo)]), \\+ leash(?(call))",
                "true.",
            ),
            ("leash(sideways)", "error: domain_error(port,sideways)"),
            ("leash(_)", "error: instantiation_error"),
            ("spy(_)", "error: instantiation_error"),
            ("spy([f(x)])", "error: type_error(predicate_indicator,f(x))"),
        ],
    );
}
