//! Domains, unification, backtracking, copying and residual goals.

use crate::{check, common};

#[test]
#[rustfmt::skip]
fn domains() {
    check(&[
        (r"X in 1..3 \/ 2..8 \/ 10, X #\= 5", r"X in 1..4\/6..8\/10."),
        (r"X in \ (1..3)", r"X in inf..0\/4..sup."),
        ("X in {3, 1}", r"X in 1\/3."),
        ("X in 3", "X = 3."),
        ("X in 3..1", "false."),
        ("2 in 1..3, [] ins 1..3", "true."),
        (r"X in 1 \/ 3..4, fd_inf(X, I), fd_sup(X, S), fd_size(X, N), fd_dom(X, D)", r"I = 1, S = 4, N = 3, D = 1\/3..4, X in 1\/3..4."),
        ("fd_inf(_X, I), fd_sup(_X, S), fd_size(_X, N), fd_dom(3, D)", "I = inf, S = sup, N = sup, D = 3..3."),
        (r"\+ fd_var(_), \+ fd_var(1), \+ \+ (_X #> 0, fd_var(_X))", "true."),
        (r"findall(_N, (_X #\= _, _X #< _, fd_degree(_X, _N)), Ns)", "Ns = [2]."),
        ("X in 1..Y", "error: instantiation_error"),
        ("X in sup..inf", "error: domain_error(clpfd_domain,sup..inf)"),
        ("X in [1, 2]", "error: domain_error(clpfd_domain,[1,2])"),
        ("a in 1..3", "error: type_error(integer,a)"),
        ("foo ins 1..3", "error: type_error(list,foo)"),
        ("fd_dom(a, _)", "error: type_error(integer,a)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn sets() {
    check(&[
        ("list_to_fdset([5, 1, 2], _S), fdset_to_range(_S, R), fdset_to_list(_S, L), fdset_size(_S, N)", r"R = 1..2\/5, L = [1, 2, 5], N = 3."),
        ("range_to_fdset(1..5, _A), range_to_fdset(4..9, _B), fdset_union(_A, _B, U), fdset_intersection(_A, _B, I), fdset_subtract(_A, _B, D)", "U = 1..9, I = 4..5, D = 1..3."),
        ("list_to_fdset([1, 2, 5], _S), fdset_parts(_S, Min, Max, _R), fdset_singleton(_R, X)", "Min = 1, Max = 2, X = 5."),
        ("empty_fdset(_E), fdset_add_element(_E, 4, _S), fdset_complement(_S, _C), X in_set _C", r"X in inf..3\/5..sup."),
        (r"fdset_interval(_A, 1, 3), fdset_del_element(_A, 2, _B), fdset_subset(_B, _A), \+ fdset_eq(_A, _B), fdset_intersect(_A, _B), is_fdset(_B), fdset_min(_B, L), fdset_max(_B, H)", "L = 1, H = 3."),
        ("is_fdset(foo)", "false."),
    ]);
}

#[test]
#[rustfmt::skip]
fn unification_and_backtracking() {
    check(&[
        ("X in 1..5, Y in 3..8, X = Y", "X = Y, Y in 3..5."),
        ("X in 1..2, Y in 3..4, X = Y", "false."),
        ("X #< Y, X = Y", "false."),
        ("X #= Y + Z, X = Y", "X = Y, Z = 0, Y in inf..sup."),
        ("X #< Y, [X, Y] = [2, 1]", "false."),
        ("X in 1..9, (X #> 5 ; X #< 3 ; true)", "X in 6..9. X in 1..2. X in 1..9."),
        (r"X in 1..9, \+ \+ X #> 5, catch((X #< 3, throw(up)), up, true)", "X in 1..9."),
        ("X in 1..3, freeze(X, Y = woken), X #> 2", "X = 3, Y = woken."),
        ("dif(X, 3), X in 1..3, X #> 2", "false."),
        ("X in 1..3, copy_term(X, Y), X = 1", "X = 1, Y in 1..3."),
        ("findall(_X-_Y, _X #= _Y + 1, [A-B]), A = 5", "A = 5, B = 4."),
        ("findall(_X-_Y, _X #< _Y, [A-B])", "A#=<B+ -1."),
        ("findall(_Gs, (_X #> 3, copy_term(_X, x, _Gs)), [Goals])", "Goals = [clpfd:(x in 4..sup)]."),
    ]);
}

#[test]
#[rustfmt::skip]
fn residual_goals() {
    check(&[
        ("X #= Y + 2, Y in 1..3", "Y in 1..3, Y+2#=X, X in 3..5."),
        ("X #= Y - 1", "X+1#=Y."),
        ("X #= 1 + Y", "1+Y#=X."),
        ("X #= -Y", "-1*Y#=X."),
        ("X #= Y * Z + 1", "Y*Z#=_A, _A+1#=X."),
        ("X #= 2 * Y + 1", "X#=2*Y+1."),
        ("X + Y + Z #= 10, X = 2", "X = 2, Y+Z#=8."),
        ("X + Y #< Z", "X+Y+1#=<Z."),
        ("X #< Y", "X#=<Y+ -1."),
        ("X #=< Y", "Y#>=X."),
        (r"X #\= Y + 1", r"X#\=Y+1."),
        (r"abs(X - Y) #\= 2", r"abs(X-Y)#\=2."),
        ("X in 1..5, Y in 7..9, X #< Y", "X in 1..5, Y in 7..9."),
        ("X #= X", "X in inf..sup."),
        ("X #> 3 #<==> B", "B in 0..1, X#>=4#<==>B."),
        ("all_different([X, Y]), X = 1", r"X = 1, Y in inf..0\/2..sup, all_different([1, Y])."),
        ("all_distinct([X, Y])", "all_distinct([X, Y])."),
    ]);
}

#[test]
fn constraints_survive_collection_and_the_occurs_check() {
    let puzzle = "findall(_Digits, solve(_Digits), All)";
    let solved = "All = [[9, 5, 6, 7, 1, 0, 8, 2]].";
    let program = include_str!("../../examples/bench/extensions/send_more.pl");
    for flag in ["gc_stress", "occurs_check"] {
        let query = format!("set_prolog_flag({flag}, true), {puzzle}");
        common::check(program, &[(&query, solved)]);
    }
}

#[test]
#[rustfmt::skip]
fn endless_propagation_heeds_the_limits() {
    let endless = "_X #> _Y, _Y #> _X, _X in 0..1000000000000000";
    check(&[
        (&format!("catch(call_with_time_limit(0.05, ({endless})), Ball, true)"), "Ball = time_limit_exceeded."),
        (&format!("set_prolog_flag(stack_limit, 1000000), [_X, _Y] ins inf..sup, (true ; fail), {endless}"), "error: resource_error(stack_overflow)"),
        ("X #> Y, X in 0..1, Y in 0..1", "X = 1, Y = 0."),
    ]);
}

#[test]
fn a_program_that_does_not_import_the_library_keeps_its_names() {
    let undefined = "error: existence_error(procedure,label/1)";
    let rows = [("label([])", undefined), ("current_op(_, _, #=)", "false.")];
    common::check("", &rows);
}
