//! Modules and imports.

use crate::common::{Folder, check};

fn modules() -> Folder {
    Folder::with(&[
        (
            "cats.pl",
            ":- module(cats, [cat/1, purr//0, op(700, xfx, chases)]).\n:- op(200, xf, secret).\n\
            cat(X) :- helper(X).\nhelper(tom).\npurr --> [prr].",
        ),
        (
            "dogs.pl",
            ":- module(dogs, [dog/1, twice/1, seen/1]).\n:- meta_predicate twice(0).\n:- dynamic seen/1.\n\
            :- set_prolog_flag(double_quotes, codes).\ndog(X) :- helper(X).\nhelper(rex).\ntwice(G) :- G, G.",
        ),
        (
            "pets.pl",
            ":- module(pets, []).\n:- reexport(cats).\n:- reexport(dogs, [dog/1 as hound]).",
        ),
        (
            "ping.pl",
            ":- module(ping, [ping/1]).\n:- use_module(pong).\nping(0).\nping(s(N)) :- pong(N).",
        ),
        (
            "pong.pl",
            ":- module(pong, [pong/1]).\n:- use_module(ping).\npong(s(N)) :- ping(N).",
        ),
        (
            "lists.pl",
            ":- module(lists, [sum_list/2]).\nsum_list(_, mine).",
        ),
    ])
}

#[test]
fn private_names_stay_private() {
    #[rustfmt::skip]
    modules().check(&["cats", "dogs"], &[
        ("cat(X), dog(Y), phrase(purr, L)", "X = tom, Y = rex, L = [prr]."),
        ("helper(_)", "error: existence_error(procedure,helper/1)"),
        ("cats:helper(X), dogs:helper(Y)", "X = tom, Y = rex."),
        ("X = (a chases b), \\+ current_op(_, _, secret)", "X = (a chases b)."),
        ("string(\"still\")", "true."),
        ("assertz(helper(mine)), twice((helper(_X), write(_X)))", "minemine true."),
        ("assertz(seen(a)), dogs:seen(X)", "X = a."),
        ("current_module(cats), module_property(cats, exports(L))", "L = [cat/1, purr/2]."),
        ("predicate_property(twice(_), meta_predicate(M))", "M = twice(0)."),
    ]);
}

#[test]
fn an_import_list_chooses_and_renames() {
    #[rustfmt::skip]
    modules().check(&[], &[
        ("use_module(cats, [cat/1 as feline]), feline(X), \\+ current_op(_, _, chases)", "X = tom."),
        ("cat(_)", "error: existence_error(procedure,cat/1)"),
        ("use_module(dogs, except([dog/1])), twice(true), dog(_)", "error: existence_error(procedure,dog/1)"),
        ("use_module(pets), cat(X), hound(Y), current_op(P, _, chases)", "X = tom, Y = rex, P = 700."),
    ]);
}

#[test]
fn a_module_starts_with_the_usual_quotes() {
    let user = ":- set_prolog_flag(double_quotes, codes).\n:- use_module(m).\nown(\"a\").";
    let folder = Folder::with(&[
        ("u.pl", user),
        ("m.pl", ":- module(m, [text/1]).\ntext(\"a\")."),
    ]);
    folder.check(&["u"], &[("text(X), own(Y)", "X = \"a\", Y = [97].")]);
}

#[test]
fn a_local_definition_and_then_the_first_import_win() {
    let folder = modules();
    folder.write("lions.pl", ":- module(lions, [cat/1]).\ncat(leo).");
    folder.write("main.pl", "dog(mine).\n:- use_module([cats, dogs, lions]).");
    let ran = folder.run(&["main", "-e", "cat(X), dog(Y)"], "");
    assert_eq!(ran.out, "X = tom, Y = mine.\n");
    let expected = [
        "main.pl:1: warning: the local definition of dog/1 overrides the import of dogs:dog/1",
        "main.pl:2: error: no permission to import lions:cat/1: cats:cat/1 is imported already",
    ];
    assert_eq!(ran.err.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn modules_may_import_each_other() {
    modules().check(&["ping"], &[("ping(s(s(0)))", "true.")]);
}

#[test]
fn a_module_may_have_the_name_of_a_library() {
    modules().check(
        &["lists"],
        &[("sum_list([1], X), last([1], Y)", "X = mine, Y = 1.")],
    );
}

#[test]
fn a_clause_may_name_its_module() {
    check(
        "m:p(1).\nm:(p(X) :- q(X)).\nm:q(2).\nm:p(X) :- q(X).\nq(3).",
        &[("m:p(X)", "X = 1. X = 2. X = 3.")],
    );
}

#[test]
fn libraries_are_imported_by_their_usual_names() {
    #[rustfmt::skip]
    check("", &[
        ("forall(member(_L, [lists, apply, readutil, time, yall, dif, main, plunit]), use_module(library(_L)))", "true."),
        ("digits(_, [], _)", "error: existence_error(procedure,digits/3)"),
        ("use_module(library(dcg/basics)), phrase(integer(N), `12`)", "N = 12."),
        ("use_module(library(lists), [last/2 as final, msort/2 as order]), order([b, a], L), final(L, X)", "L = [a, b], X = b."),
        ("use_module(library(nowhere))", "error: existence_error(source_sink,library(nowhere))"),
    ]);
}

#[test]
fn a_unit_of_tests_sees_the_module_around_it() {
    let program = ":- module(m, []).\nhidden.\n:- begin_tests(u).\ntest(sees) :- hidden.\ntest(wrong) :- fail.\n:- end_tests(u).";
    let ran = Folder::with(&[("m.pl", program)])
        .run(&["-q", "-g", "run_tests", "-t", "halt", "m.pl"], "");
    assert!(
        ran.status == 1 && ran.err.contains("m.pl:5") && ran.err.contains("1 passed"),
        "{ran:?}"
    );
}
