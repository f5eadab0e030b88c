//! Labeling, truth values and the constraints on lists.

use crate::{IMPORT, check, common};

#[test]
#[rustfmt::skip]
fn the_order_of_solutions() {
    let program = "
        order(Options, Xs) :- forall(labeling(Options, Xs), ( maplist(write, Xs), write(' ') )).
        order(Options) :- [X, Y] ins 0..2, order(Options, [X, Y]).";
    common::check(&format!("{IMPORT}{program}"), &[
        ("order([])", "00 01 02 10 11 12 20 21 22  true."),
        ("order([down, enum])", "22 21 20 12 11 10 02 01 00  true."),
        ("order([min])", "00 01 02 10 20 11 12 21 22  true."),
        ("order([min, enum])", "00 01 02 10 11 12 20 21 22  true."),
        ("order([max, down])", "22 21 20 12 02 11 10 01 00  true."),
        (r"\+ \+ ([X, Y] ins 0..3, order([min, bisect], [X, Y]))", "00 01 02 03 10 11 12 13 20 30 21 31 22 23 32 33  true."),
        (r"\+ \+ (X in 0..2, Y in 0..1, order([ff], [X, Y]))", "00 10 20 01 11 21  true."),
        (r"\+ \+ ([X, Y] ins 0..1, Y #\= _, order([ffc], [X, Y]))", "00 10 01 11  true."),
        (r"\+ \+ ([X, Y] ins 0..2, order([max(X + Y)], [X, Y]))", "22 12 21 02 11 20 01 10 00  true."),
        (r"\+ \+ ([X, Y] ins 0..2, order([max(X + Y), min(Y), down], [X, Y]))", "22 21 12 20 11 02 10 01 00  true."),
        (r"X in 1 \/ 3..4, indomain(X)", "X = 1. X = 3. X = 4."),
        (r"findall(_X, (_X in 1 \/ 3..5, labeling([random_value(7), random_variable(7)], [_X])), _Xs), msort(_Xs, Xs)", "Xs = [1, 3, 4, 5]."),
    ]);
}

#[test]
#[rustfmt::skip]
fn errors_in_labeling() {
    check(&[
        ("X #> 0, label([X])", "error: instantiation_error"),
        ("label([1|_])", "error: instantiation_error"),
        ("label([a])", "error: type_error(integer,a)"),
        ("label(foo)", "error: type_error(list,foo)"),
        ("labeling([foo], [])", "error: domain_error(labeling_option,foo)"),
        ("labeling([ff, ffc], [])", "error: domain_error(consistent_labeling_options,[ff,ffc])"),
        ("labeling([up, up], [])", "error: domain_error(nonrepeating_labeling_options,[up,up])"),
        ("[X, Y] ins 1..3, labeling([max(X + Y)], [X])", "error: instantiation_error"),
    ]);
}

#[test]
#[rustfmt::skip]
fn truth_values() {
    check(&[
        ("X #> 3 #<==> B, X in 5..6", "B = 1, X in 5..6."),
        ("X #> 3 #<==> B, B = 0", "B = 0, X in inf..3."),
        (r"X #= 4 #<==> B, X #\= 4", r"B = 0, X in inf..3\/5..sup."),
        ("X #= Y #<==> B, X = Y", "X = Y, B = 1, Y in inf..sup."),
        (r"X #= 1 #\/ X #= 2 #\/ X in 7..9", r"X in 1..2\/7..9."),
        (r"#\ X in 1..3", r"X in inf..0\/4..sup."),
        ("X #= 1 #==> Y #= 2, X = 1", "X = 1, Y = 2."),
        (r"P #\ Q, P #<== Q, label([P, Q])", "P = 1, Q = 0."),
        ("4 // Y #= 2 #<==> B, Y = 0", "Y = 0, B = 0."),
        ("2 #<==> B", "error: domain_error(clpfd_reifiable_expression,2)"),
        (r"foo #\/ B", "error: domain_error(clpfd_reifiable_expression,foo)"),
        ("zcompare(O, 1, 2)", "O = (<)."),
        ("zcompare(O, X, 0), X #> 0", "O = (>), X in 1..sup."),
        ("zcompare(O, X, 0), O = (=)", "O = (=), X = 0."),
        ("zcompare(O, a, 0)", "error: type_error(integer,a)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn what_constraints_on_lists_infer() {
    check(&[
        (r"\+ \+ (length(Xs, 3), Xs ins 1..2, all_different(Xs))", "true."),
        ("length(Xs, 3), Xs ins 1..2, all_distinct(Xs)", "false."),
        ("[X, Y] ins 1..2, Z in 1..3, all_distinct([X, Y, Z])", "Z = 3, X in 1..2, all_distinct([X, Y, 3]), Y in 1..2."),
        ("[X, Y] ins 0..5, sum([X, Y], #>=, 10)", "X = 5, Y = 5."),
        ("[X, Y] ins 0..sup, scalar_product([3, 5], [X, Y], #=, 8)", "X = 1, Y = 1."),
        ("element(I, [10, 20, 30], V), V #> 25", "I = 3, V = 30."),
        ("tuples_in([[X, Y]], [[1, 2], [1, 5], [4, 0]]), Y #> 0", r"X = 1, Y in 2\/5."),
        ("global_cardinality([X, Y, 1], [1-1, 2-N, 3-0])", "X = 2, Y = 2, N = 2."),
        ("global_cardinality([X, Y], [1-1, 2-1], [cost(C, [[1, 2], [3, 5]])]), label([X])", "X = 1, Y = 2, C = 6. X = 2, Y = 1, C = 5."),
        ("[X, Y, Z] ins 1..3, chain([X, Y, Z], #>)", "X = 3, Y = 2, Z = 1."),
        ("[X, Y] ins 0..1, lex_chain([[1, 1], [X, Y]])", "X = 1, Y = 1."),
        ("length(Xs, 3), circuit(Xs), label(Xs)", "Xs = [2, 3, 1]. Xs = [3, 1, 2]."),
        ("circuit([2, 1, _, _])", "false."),
        ("X in 0..3, cumulative([task(0, 3, _, 1, a), task(X, 2, E, 1, b)])", "X = 3, E = 5."),
        ("X in 0..3, serialized([0, X], [3, 2])", "X = 3."),
        ("X in 0..2, disjoint2([r(0, 2, 0, 2), r(X, 1, 1, 1)])", "X = 2."),
        ("automaton([X, Y], [source(a), sink(c)], [arc(a, 0, b), arc(b, 1, c), arc(a, 1, c)])", "X = 0, Y = 1."),
        ("automaton([4, 5, 6], _W, [1, 0, 1], [source(s), sink(s)], [arc(s, 0, s), arc(s, 1, s, [_C + _W])], [_C], [0], Total)", "Total = [10]."),
        ("transpose([[1, 2, 3], [4, 5, 6]], T), transpose([[]], U)", "T = [[1, 4], [2, 5], [3, 6]], U = []."),
        ("transpose([[1, 2], [3]], T)", "false."),
    ]);
}

#[test]
#[rustfmt::skip]
fn errors_in_constraints_on_lists() {
    check(&[
        ("all_different([a])", "error: type_error(integer,a)"),
        ("all_distinct(_)", "error: instantiation_error"),
        ("sum([1], foo, _)", "error: domain_error(scalar_product_relation,foo)"),
        ("scalar_product([_], [1], #=, _)", "error: instantiation_error"),
        (r"chain([1], #\=)", r"error: domain_error(chain_relation,#\=)"),
        ("tuples_in([[_]], [[a]])", "error: type_error(integer,a)"),
        ("global_cardinality([_], [1-1, 1-0])", "error: domain_error(gcc_unique_key_pairs,[1-1,1-0])"),
        ("global_cardinality([_], [a])", "error: domain_error(gcc_pair,a)"),
        ("transpose([a], _)", "error: type_error(list,a)"),
    ]);
}
