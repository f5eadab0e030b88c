//! Consulting, declarations and expansion.

use crate::common::{Folder, check};

const SAVE: (&str, &str) = (
    "save.pl",
    "save(File, Text) :- open(File, write, S), write(S, Text), close(S).",
);

#[test]
fn consulting_again_replaces_what_the_file_gave() {
    let folder = Folder::with(&[
        SAVE,
        (
            "f.pl",
            ":- dynamic d/1, e/1.\np(1). q(1). d(1).\n:- include(part).",
        ),
        ("part.pl", "r(1)."),
    ]);
    #[rustfmt::skip]
    folder.check(&["save", "f"], &[
        ("assertz(d(2)), [f], findall(X, (p(X) ; d(X) ; r(X)), L)", "L = [1, 2, 1, 1]."),
        ("save('f.pl', 'p(2). e(2).'), consult(f), p(X)", "X = 2."),
        ("q(_)", "error: existence_error(procedure,q/1)"),
        ("r(_)", "error: existence_error(procedure,r/1)"),
        ("predicate_property(e(_), dynamic)", "false."),
        ("d(X)", "X = 2."),
        ("unload_file(f), p(_)", "error: existence_error(procedure,p/1)"),
    ]);
}

#[test]
fn make_loads_only_what_has_changed() {
    let folder = Folder::with(&[
        SAVE,
        ("a.pl", ":- write(a).\n:- include(part)."),
        ("part.pl", "p(1)."),
        ("b.pl", ":- write(b)."),
    ]);
    #[rustfmt::skip]
    folder.check(&["save"], &[
        ("[a, b]", "ab true."),
        ("make, ensure_loaded(a), load_files(b, [if(changed)])", "true."),
        ("save('part.pl', 'p(changed).'), make, p(X)", "a X = changed."),
        ("delete_file('b.pl'), make", "true."),
    ]);
}

#[test]
fn a_predicate_belongs_to_one_file_unless_it_is_multifile() {
    let folder = Folder::with(&[
        (
            "a.pl",
            ":- multifile m/1.\n:- dynamic d/1.\nm(a). s(a). d(a).",
        ),
        ("b.pl", "m(b). s(b). d(b)."),
    ]);
    #[rustfmt::skip]
    folder.check(&["a", "b"], &[
        ("m(X)", "X = a. X = b."),
        ("s(X)", "X = b."),
        ("assertz(d(c)), d(X)", "X = b. X = c."),
        ("[b, b], m(X)", "X = a. X = b."),
        ("d(X)", "X = b."),
    ]);
}

#[test]
fn a_file_that_loads_itself_ends() {
    let folder = Folder::with(&[
        ("a.pl", ":- [b].\na.\n:- include(a)."),
        ("b.pl", ":- [a].\nb."),
    ]);
    folder.check(&["a"], &[("a, b", "true.")]);
}

#[test]
fn a_program_may_redefine_all_but_the_standard() {
    let program = "append(mine, _, _). between(mine, _, _). atom_length(_, mine). after.";
    #[rustfmt::skip]
    check(program, &[
        ("append(X, _, _), between(Y, _, _)", "X = mine, Y = mine."),
        ("append([[a], [b]], L), lists:append([a], [b], K)", "L = [a, b], K = [a, b]."),
        ("atom_length(abc, N), after", "N = 3."),
    ]);
}

#[test]
fn declarations() {
    let program = ":- dynamic a/1, b//0.\n:- dynamic([c/0]).\n:- dynamic d/1 as incremental.\n:- discontiguous e/0.\n:- mode(a(+)).";
    #[rustfmt::skip]
    check(program, &[
        ("a(_) ; b(_, _) ; c ; d(_) ; e", "false."),
        ("dynamic(_)", "error: instantiation_error"),
        ("dynamic(a)", "error: type_error(predicate_indicator,a)"),
        ("dynamic(write/1)", "error: permission_error(modify,static_procedure,write/1)"),
        ("_L = [a/1|_L], catch(dynamic(_L), error(type_error(Type, _), _), true)", "Type = predicate_indicator."),
        ("consult(nowhere)", "error: existence_error(source_sink,nowhere)"),
        ("consult([_])", "error: instantiation_error"),
    ]);
}

#[test]
fn directives_run_in_order_and_initialization_after_the_load() {
    let program = ":- initialization((p, write(3))).\n?- write(1).\n:- initialization(write(2), now).\np.\nend_of_file.\n:- write(never).";
    Folder::with(&[("f.pl", program)]).check(&[], &[("[f]", "123 true.")]);
}

#[test]
fn conditional_compilation_takes_one_branch() {
    let program = ":- if(fail).\np(1).\n:- if(true).\np(2).\n:- else.\np(3) (.\n:- endif.\n\
        :- elif(exists_source(library(lists))).\np(4).\n:- elif(true).\np(5).\n:- else.\np(6).\n:- endif.\np(7).";
    let ran = Folder::with(&[("f.pl", program)]).run(&["f", "-e", "p(X)"], "");
    assert_eq!((&*ran.out, &*ran.err), ("X = 4.\nX = 7.\n", ""));
}

#[test]
fn terms_and_goals_are_expanded() {
    let program = "term_expansion(twice(X), [X, X]).\nterm_expansion(word(W), (W --> [W])).\n\
        term_expansion(end_of_file, last).\n\
        goal_expansion(double(X, Y), times(2, X, Y)).\ngoal_expansion(times(A, B, C), C is A * B).\n\
        twice(p(1)).\nword(hello).\nq(L) :- findall(Y, (member(X, [1, 2]), double(X, Y)), L).";
    #[rustfmt::skip]
    check(program, &[
        ("p(X)", "X = 1. X = 1."),
        ("phrase(hello, L), last", "L = [hello]."),
        ("q(L)", "L = [2, 4]."),
        ("double(4, X)", "X = 8."),
        ("expand_term(twice(a), X), expand_goal(\\+ double(1, Y), G)", "X = [a, a], G = (\\+Y is 2*1)."),
    ]);
}

#[test]
fn single_sided_rules_match_without_binding() {
    let program = "size([], N) => N = 0.\nsize([_|T], N) => size(T, M), N is M + 1.\n\
        same(X, f(X)) => true.\nsame(_, _) => fail.\nsign(X, S), X < 0 => S = minus.\nsign(_, S) => S = plus.";
    #[rustfmt::skip]
    check(program, &[
        ("size([a, b], N)", "N = 2."),
        ("catch(size(_, _), error(existence_error(Kind, _), _), true)", "Kind = matching_rule."),
        ("same(A, f(A)), \\+ same(A, f(_))", "true."),
        ("sign(-1, A), sign(1, B)", "A = minus, B = plus."),
    ]);
}

#[test]
fn a_load_can_be_asked_about() {
    let program = "p.\n:- source_location(F, L), prolog_load_context(source, F), prolog_load_context(module, M), assertz(at(M, L)).";
    #[rustfmt::skip]
    check(program, &[
        ("at(Module, Line)", "Module = user, Line = 2."),
        ("source_file(_F), source_file(p, _F), file_base_name(_F, Name)", "Name = 'program.pl'."),
        ("source_location(_, _)", "false."),
        ("open_string(\"s(1). s(2).\", _S), load_files(text, [stream(_S)]), s(X)", "X = 1. X = 2."),
    ]);
}

#[test]
fn a_program_can_word_and_intercept_messages() {
    let program = ":- multifile prolog:message//1.\nprolog:message(hello(N)) --> ['Hello,'-[], nl, '~w'-[N]].\n\
        message_hook(hello(N), warning, _) :- write(N).";
    #[rustfmt::skip]
    check(program, &[
        ("message_to_string(hello(you), S)", "S = \"Hello,\\nyou\"."),
        ("print_message(warning, hello(you))", "you true."),
        ("print_message_lines(user_output, '> ', [a, nl, '~w'-[b]])", "> a > b true."),
    ]);
}
