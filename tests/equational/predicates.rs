//! `unify_modulo/3` and `narrow/3`.

use crate::common::{check, run};

const RULES: &str = "rules([(app([], Z) -> Z), (app([X|Y], Z) -> [X|app(Y, Z)])]).";

#[test]
#[rustfmt::skip]
fn each_unifier_comes_on_backtracking() {
    check(RULES, &[
        ("unify_modulo([(*):c], X*Y, a*b)", "X = a, Y = b. X = b, Y = a."),
        ("unify_modulo([], f(X, b), f(a, Y))", "X = a, Y = b."),
        ("unify_modulo([], X, f(X))", "false."),
        ("aggregate_all(count, unify_modulo([(+):ac], _+_, _+_), N)", "N = 7."),
        ("limit(3, unify_modulo([(*):a], X*a, a*X))", "X = a. X = a*a. X = a*a*a."),
        ("unify_modulo(group:abelian, X+a, b)", "X = b-a."),
        ("dif(X, a), unify_modulo((*):c, X*Y, a*b)", "X = b, Y = a."),
        ("call_cleanup(unify_modulo((*):c, X*a, b*a), Det = true)", "X = b, Det = true."),
        ("rules(_R), narrow(_R, app(X, app(Y, X)), [a, a])", "X = [a], Y = []. X = [], Y = [a, a]."),
        ("rules(_R), narrow(_R, app(_, [a]), [])", "false."),
        ("narrow([(f(X) -> X)], f(a), X)", "X = a."),
    ]);
}

#[test]
#[rustfmt::skip]
fn axioms_have_several_spellings() {
    check("", &[
        ("forall(member(_A, [f:acu(e), f:'ACU'(e), acu(f, e), 'f:ACU(e)', \"f:ACU(e)\", [g:c, f:acu(e)]]),
                 aggregate_all(count, unify_modulo(_A, f(_, _), f(a, b)), 4))", "true."),
    ]);
}

#[test]
#[rustfmt::skip]
fn bad_arguments_are_errors() {
    check("", &[
        ("unify_modulo([f:_AC], a, a)", "error: instantiation_error"),
        ("unify_modulo([f:c|_], a, a)", "error: instantiation_error"),
        ("unify_modulo([f:d], a, a)", "error: domain_error(axiom,f:d)"),
        ("unify_modulo([f:a, f:c], a, a)", "error: domain_error(axioms,[f:a,f:c])"),
        ("unify_modulo(ring:boolean, f(a), a)", "error: domain_error(axioms,ring:boolean)"),
        ("narrow([a], a, a)", "error: domain_error(rewrite_rule,a)"),
        ("catch(narrow([(_ -> a)], a, a), error(domain_error(D, _), _), true)", "D = rewrite_rule."),
        ("_X = f(_X), catch(unify_modulo([], _X, a), error(type_error(T, _), _), true)", "T = acyclic_term."),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_search_that_is_cut_short_does_not_fail() {
    let endless = "narrow([(f(s(_X), _Y) -> f(_X, s(_Y)))], f(_, 0), a)";
    check("", &[
        ("narrow([(a -> b), (a -> c)], b, c)", "error: resource_error(unification_search)"),
        (&format!("catch(call_with_time_limit(0.01, {endless}), E, true)"), "E = time_limit_exceeded."),
    ]);
    assert_eq!(run(&["--max-inferences", "1000", "-e", endless], "").status, 3);
}
