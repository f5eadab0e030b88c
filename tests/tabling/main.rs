//! Tabled predicates, through the command line.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
pub mod common;
mod properties;

use common::{Folder, check};

const GRAPH: &str = "
    edge(a, b). edge(b, c). edge(c, a). edge(c, d).
    :- table left/2, right/2, double/2.
    left(X, Y) :- left(X, Z), edge(Z, Y).
    left(X, Y) :- edge(X, Y).
    right(X, Y) :- edge(X, Z), right(Z, Y).
    right(X, Y) :- edge(X, Y).
    double(X, Y) :- double(X, Z), double(Z, Y).
    double(X, Y) :- edge(X, Y).
    sorted(Template, Goal, Sorted) :- findall(Template, Goal, All), msort(All, Sorted).
";

const FIB: &str = "
    :- table fib/2.
    fib(0, 0).
    fib(1, 1).
    fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, G), fib(B, H), F is G + H.
";

#[test]
#[rustfmt::skip]
fn recursion_over_a_cycle_ends_with_each_answer_once() {
    check(GRAPH, &[
        ("left(a, Y)", "Y = b. Y = c. Y = a. Y = d."),
        ("sorted(_Y, right(a, _Y), L)", "L = [a, b, c, d]."),
        ("sorted(_X, double(_X, d), L)", "L = [a, b, c]."),
        ("sorted(_X, left(_X, _X), L)", "L = [a, b, c]."),
        ("aggregate_all(count, double(_, _), N)", "N = 12."),
        ("left(a, a)", "true."),
        ("right(d, _)", "false."),
        ("call_cleanup(left(a, d), Det = true)", "Det = true."),
        ("clause(left(a, Y), Body), Body = edge(_, _)", "Body = edge(a, Y)."),
        ("predicate_property(left(_, _), tabled)", "true."),
    ]);
}

#[test]
#[rustfmt::skip]
fn answers_are_told_apart_up_to_renaming() {
    let program = r#"
        :- table p/1, z/0, dag/1.
        p(f(X, X)). p(f(_, _)). p(f(Y, Y)). p(1). p(1.0). p("s"). p("s").
        p(N) :- N is 2 ** 100 ; N is 4 ** 50.
        z :- z.
        z. z.
        dag(L-L) :- numlist(1, 500, L).
        dag(L-M) :- numlist(1, 500, L), numlist(1, 500, M).
    "#;
    check(program, &[
        ("findall(_X, p(_X), _L), _L =@= [f(_A, _A), f(_, _), 1, 1.0, \"s\", 1267650600228229401496703205376]", "true."),
        ("p(f(a, Y))", "Y = a. true."),
        ("z", "true."),
        ("aggregate_all(count, dag(_), N)", "N = 1."),
    ]);
}

#[test]
#[rustfmt::skip]
fn grammar_rules_may_be_left_recursive() {
    let program = "
        :- table sum//1.
        sum(V) --> sum(A), [-], [B], { V is A - B }.
        sum(V) --> [V], { integer(V) }.
    ";
    check(program, &[
        ("phrase(sum(V), [9, -, 3, -, 2])", "V = 4."),
        ("phrase(sum(V), [9, -, 3], Rest)", "V = 9, Rest = [-, 3]. V = 6, Rest = []."),
        ("phrase(sum(_), [9, -])", "false."),
    ]);
}

#[test]
#[rustfmt::skip]
fn answer_modes_keep_the_best() {
    let program = "
        road(a, b, 5). road(a, c, 1). road(c, b, 1). road(b, a, 1).
        :- table cost(_, _, min), route(_, _, lattice(shorter/3)).
        cost(X, Y, C) :- road(X, Y, C).
        cost(X, Y, C) :- cost(X, Z, A), road(Z, Y, B), C is A + B.
        route(X, Y, [X, Y]) :- road(X, Y, _).
        route(X, Y, [X|P]) :- road(X, Z, _), route(Z, Y, P).
        shorter(P, Q, R) :- length(P, M), length(Q, N), ( M =< N -> R = P ; R = Q ).
        :- table all(index, min, max, sum, first, last, po((<)/2)).
        all(K, N, N, N, N, N, N) :- member(K-N, [a-2, a-1, b-7, a-4, a-3]).
    ";
    check(program, &[
        ("cost(a, Y, C)", "Y = c, C = 1. Y = b, C = 2. Y = a, C = 3."),
        ("cost(a, b, 2)", "true."),
        ("cost(a, b, 5)", "false."),
        ("route(c, c, P)", "P = [c, b, a, c]."),
        ("all(a, A, B, C, D, E, F)", "A = 1, B = 4, C = 10, D = 2, E = 3, F = 1."),
        ("aggregate_all(count, all(_, _, _, _, _, _, _), N)", "N = 2."),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_table_lasts_until_it_is_abolished() {
    let program = "
        :- dynamic fact/1.
        :- table known/1, current/1 as incremental, sweeping/1.
        known(X) :- fact(X).
        current(X) :- fact(X).
        sweeping(X) :- sweeping(Y), abolish_all_tables, Y < 3, X is Y + 1.
        sweeping(X) :- fact(X).
        fact(1).
    ";
    check(program, &[
        ("known(X), current(Y)", "X = 1, Y = 1."),
        ("assertz(fact(2)), known(X)", "X = 1."),
        ("current(X)", "X = 1. X = 2."),
        ("abolish_all_tables, known(X), abolish_all_tables", "X = 1. X = 2."),
        ("sweeping(X)", "X = 1. X = 2. X = 3."),
        ("assertz(fact(7)), sweeping(X), X > 3", "X = 7."),
    ]);
}

#[test]
#[rustfmt::skip]
fn reconsulting_clears_tables_and_declarations() {
    let folder = Folder::with(&[
        ("rules.pl", ":- table p/1, best(max). p(X) :- q(X). p(X) :- q(X). best(X) :- p(X)."),
        ("facts.pl", "q(1)."),
    ]);
    let rewrite = |file: &str, text: &str| format!("tell({file:?}), write({text:?}), told, consult({file:?})");
    folder.check(&["rules.pl", "facts.pl"], &[
        ("p(X), best(Y)", "X = 1, Y = 1."),
        (&rewrite("facts.pl", "q(2). q(3)."), "true."),
        ("p(X), best(Y)", "X = 2, Y = 3. X = 3, Y = 3."),
        (&rewrite("rules.pl", ":- table best/1. p(X) :- q(X). p(X) :- q(X). best(X) :- p(X)."), "true."),
        ("findall(_X, p(_X), L), findall(_X, best(_X), M)", "L = [2, 3, 2, 3], M = [2, 3]."),
    ]);
}

#[test]
#[rustfmt::skip]
fn no_half_filled_table_is_left_behind() {
    let program = "
        :- dynamic trap/1.
        :- table count/1, outer/1, inner/1.
        count(0).
        count(N) :- count(M), M < 5, N is M + 1, ( N == 3, retract(trap(Goal)) -> call(Goal) ; true ).
        outer(a).
        outer(X) :- catch(inner(X), oops, X = caught).
        outer(c) :- outer(X), X == caught.
        inner(X) :- outer(X).
        inner(b) :- retract(trap(Goal)), call(Goal).
        spin :- spin.
        :- table resumed/1.
        resumed(1).
        resumed(X) :- catch((resumed(Y), Y == 1, throw(oops)), oops, X = caught).
        recount(N) :- aggregate_all(count, count(_), N), abolish_all_tables.
    ";
    check(program, &[
        ("assertz(trap(throw(oops))), catch(count(_), E, true), recount(N)", "E = oops, N = 6."),
        ("assertz(trap(spin)), call_with_inference_limit(count(_), 5000, R), recount(N)", "R = inference_limit_exceeded, N = 6."),
        ("assertz(trap(throw(oops))), outer(X)", "X = a. X = caught. X = c."),
        ("inner(X)", "X = a. X = caught. X = c."),
        ("resumed(X)", "X = 1. X = caught."),
    ]);
    let folder = Folder::with(&[("program.pl", program)]);
    let ran = folder.run(&["--max-inferences", "5000", "program.pl"], "assertz(trap(spin)), count(_).\nrecount(N).\n");
    assert_eq!(ran.out, "N = 6.\n");
}

#[test]
#[rustfmt::skip]
fn negation_and_aggregation_see_complete_tables() {
    let program = format!("{GRAPH}
        :- table sink/1, degree/2, liar/0, own/1, first/1.
        sink(X) :- left(_, X), \\+ right(X, _), tnot(double(X, _)).
        degree(X, N) :- left(X, X), aggregate_all(count, right(X, _), N).
        liar :- tnot(liar).
        own(L) :- findall(X, own(X), L).
        first(X) :- left(a, X), !.
        first(z).
        :- table step/1.
        step(0).
        step(N) :- step(M), member(D, [1, 10]), M < 3, !, N is M + D.
    ");
    check(&program, &[
        ("sink(X)", "X = d."),
        ("degree(b, N)", "N = 4."),
        ("first(X)", "X = b."),
        ("step(N)", "N = 0. N = 1. N = 2. N = 3."),
        ("liar", "error: permission_error(collect,incomplete_table,user:liar)"),
        ("catch(own(_), error(permission_error(A, B, _), _), true)", "A = collect, B = incomplete_table."),
    ]);
}

#[test]
#[rustfmt::skip]
fn bad_declarations_and_terms_are_errors() {
    let program = "
        :- table echo/1, cyclic/1, nat/1, wide/1.
        echo(_).
        cyclic(X) :- X = f(X).
        nat(0).
        nat(s(N)) :- nat(N).
        wide(T) :- length(L, 100), foldl([_, A, f(A, A)]>>true, L, a, T).
        kind(Goal, Kind) :- catch(Goal, error(type_error(Kind, _), _), true).
    ";
    Folder::with(&[("program.pl", program)]).check(&["--stack-limit", "1m", "program.pl"], &[
        ("table(_)", "error: instantiation_error"),
        ("table(3)", "error: type_error(table_declaration,3)"),
        ("table(p(best))", "error: domain_error(tabled_mode,best)"),
        ("table(p/1 as quick)", "error: domain_error(table_option,quick)"),
        ("table(atom/1)", "error: permission_error(modify,static_procedure,atom/1)"),
        ("kind(cyclic(_), K)", "K = acyclic_term."),
        ("kind((dif(_X, a), echo(_X)), K)", "K = free_of_attvar."),
        ("nat(_)", "error: resource_error(table_space)"),
        ("wide(_)", "error: resource_error(table_space)"),
        ("nat(s(s(0)))", "true."),
    ]);
}

#[test]
#[rustfmt::skip]
fn modules_have_their_own_tables() {
    let module = |name| format!(":- module({name}, []). :- table p/1. p(X) :- p(X). p({name}).");
    let folder = Folder::with(&[("one.pl", &module("one")), ("two.pl", &module("two"))]);
    folder.check(&["one.pl", "two.pl"], &[("one:p(X), two:p(Y)", "X = one, Y = two.")]);
}

#[test]
#[rustfmt::skip]
fn tables_survive_depth_and_collection() {
    check(&format!("{GRAPH}{FIB}"), &[
        ("fib(5000, _F), R is _F mod 1000", "R = 125."),
        ("abolish_all_tables, set_prolog_flag(gc_stress, true), fib(100, F)", "F = 354224848179261915075."),
        ("aggregate_all(count, double(_, _), N)", "N = 12."),
        ("set_prolog_flag(occurs_check, true), aggregate_all(count, right(_, _), N)", "N = 12."),
    ]);
}
