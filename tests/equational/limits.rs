//! Searches that are cut short say so, and large input does no harm.

use crate::rewriting::{METHODS, PEANO};
use crate::{axioms, drain, modulo, options, problem, rules};
use herbrand::Term;
use herbrand::equational::{Limit, Options, Outcome, Unifiers, narrow, unify_modulo};
use herbrand::textbook::Problem;
use std::sync::Arc;
use std::time::Duration;

const DEEP: usize = 30_000;

fn nest(depth: usize, seed: Term, wrap: impl Fn(Term) -> Term) -> Term {
    (0..depth).fold(seed, |term, _| wrap(term))
}

fn outcome(declarations: &str, problem: &Problem, options: &Options) -> Outcome {
    drain(unify_modulo(&axioms(declarations), problem, options).unwrap()).1
}

#[test]
fn a_search_that_is_cut_short_is_not_a_refutation() {
    let mut options = options();
    options.max_steps = Some(50_000);
    for method in METHODS {
        let unifiers = method(
            &rules("f(s(x), y) -> f(x, s(y))"),
            &problem("f(x, 0) = a"),
            &options,
        );
        assert_eq!(
            drain(unifiers),
            (vec![], Outcome::Stopped(Limit::Steps(50_000)))
        );
    }
}

#[test]
fn rewriting_that_does_not_terminate_is_stopped() {
    let mut options = options();
    options.max_rewrites = 1000;
    for system in ["f(x) -> f(x)", "f(x) -> f(g(x))", "f(x) -> g(f(x))"] {
        let unifiers = narrow(&rules(system), &problem("f(a) = x"), &options);
        assert_eq!(drain(unifiers).1, Outcome::Stopped(Limit::Rewrites(1000)));
    }
}

#[test]
fn time_and_interrupts_stop_any_search() {
    let huge = problem("x1*x2*x3*x4*x5*x6 = y1*y2*y3*y4*y5*y6");
    let (mut timed, mut interrupted) = (options(), options());
    timed.timeout = Some(Duration::ZERO);
    interrupted.interrupt = Some(Arc::new(true.into()));
    assert_eq!(
        outcome("*:AC", &huge, &timed),
        Outcome::Stopped(Limit::Time)
    );
    assert_eq!(
        outcome("*:AC", &huge, &interrupted),
        Outcome::Stopped(Limit::Interrupted)
    );
}

#[test]
fn deep_terms_do_not_overflow_the_stack() {
    let under = |name: &'static str, seed| nest(DEEP, seed, |term| Term::compound(name, [term]));
    let sum = |left, right| Term::compound("+", [left, right]);
    let (x, a) = (Term::var("X"), Term::atom("a"));
    let deep = Problem::terms([
        sum(under("f", x.clone()), a.clone()),
        sum(Term::var("Y"), under("f", a.clone())),
    ]);
    assert_eq!(outcome("+:AC", &deep, &options()), Outcome::Complete);

    let chain = nest(DEEP, a.clone(), |rest| sum(a.clone(), rest));
    let long = Problem::terms([sum(x.clone(), a), chain]);
    assert_eq!(outcome("+:A", &long, &options()), Outcome::Complete);

    let addition = Problem::terms([x, sum(under("s", Term::int(0)), Term::int(0))]);
    assert_eq!(narrow(&rules(PEANO), &addition, &options()).count(), 1);
}

#[test]
fn a_term_too_large_to_write_out_is_a_limit() {
    let huge = nest(100, Term::var("X"), |term| {
        Term::compound("f", [term.clone(), term])
    });
    let problem = Problem::terms([huge, Term::var("Y")]);
    assert_eq!(
        outcome("f:AC", &problem, &options()),
        Outcome::Stopped(Limit::Size)
    );
}

#[test]
fn a_search_can_move_to_another_thread() {
    let unifiers: Unifiers = modulo("*:AC", "x*y = u*v");
    assert_eq!(std::thread::spawn(|| unifiers.count()).join().unwrap(), 7);
}
