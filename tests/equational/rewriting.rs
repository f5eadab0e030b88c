//! Narrowing and paramodulation on known problems.

use crate::{complete_set, drain, options, problem, rules, show};
use herbrand::Term;
use herbrand::equational::{
    Inference, Limit, Options, Outcome, RewriteSystem, RuleError, Unifiers, narrow, paramodulate,
};
use herbrand::textbook::Problem;

pub type Method = fn(&RewriteSystem, &Problem, &Options) -> Unifiers;
pub const METHODS: [Method; 2] = [narrow, paramodulate];

pub const APPEND: &str = "app(nil, z) -> z; app(cons(x, y), z) -> cons(x, app(y, z))";
pub const PEANO: &str = "0+y -> y; s(x)+y -> s(x+y); 0*y -> 0; s(x)*y -> y+x*y";

#[track_caller]
fn assert_set(system: &str, text: &str, expected: &[&str]) {
    for method in METHODS {
        assert_eq!(
            complete_set(method(&rules(system), &problem(text), &options())),
            expected
        );
    }
}

#[test]
fn the_append_equation_has_exactly_two_solutions() {
    let solutions = [
        "{x = cons(a, nil), y = nil}",
        "{x = nil, y = cons(a, cons(a, nil))}",
    ];
    assert_set(
        APPEND,
        "app(x, app(y, x)) = cons(a, cons(a, nil))",
        &solutions,
    );
}

#[test]
fn answers_are_normalised_and_restricted() {
    assert_set(PEANO, "x = s(0)+s(y)", &["{x = s(s(y))}"]);
    assert_set(PEANO, "f(x, y) = f(y+z, s(0))", &["{x = s(z), y = s(0)}"]);
    assert_set(PEANO, "x+x = s(s(s(s(0))))", &["{x = s(s(0))}"]);
}

#[test]
fn clashes_and_repeated_states_prove_that_there_is_no_unifier() {
    assert_set(APPEND, "app(x, cons(a, nil)) = nil", &[]);
    assert_set(PEANO, "x+x = s(0)", &[]);
    assert_set(PEANO, "x+s(0) = x", &[]);
    assert_set(PEANO, "x = s(x)", &[]);
}

#[test]
fn a_call_that_no_rule_rewrites_can_be_part_of_a_solution() {
    assert_set("p(s(x)) -> x", "p(x) = p(0)", &["{x = 0}", "{x = s(p(0))}"]);
    assert_set(
        "f(g(x)) -> x; g(a) -> a; f(a) -> a",
        "f(y) = b",
        &["{y = g(b)}"],
    );
}

#[test]
fn rules_may_repeat_variables_and_overlap() {
    assert_set(
        "eq(x, x) -> true; f(a) -> b",
        "eq(f(x), b) = true",
        &["{x = a}"],
    );
    assert_set(
        "or(true, x) -> true; or(x, true) -> true",
        "or(x, y) = true",
        &["{x = true}", "{y = true}"],
    );
}

#[test]
fn a_variable_may_occur_inside_a_call_on_the_other_side() {
    assert_set("f(c(x)) -> a", "x = c(f(x))", &["{x = c(a)}"]);
}

#[test]
fn infinite_sets_come_fairly_and_without_repeats() {
    for method in METHODS {
        let unifiers = method(&rules(PEANO), &problem("x+0 = x, y+0 = y"), &options());
        let mut found: Vec<_> = unifiers
            .take(25)
            .map(|one| show(&one.substitution))
            .collect();
        assert!(found.contains(&"{x = s(s(0)), y = s(s(0))}".to_owned()));
        found.sort();
        found.dedup();
        assert_eq!(found.len(), 25);
    }
}

#[test]
fn steps_lead_to_the_unifier() {
    let mut options = options();
    options.steps = true;
    for (method, inference) in METHODS
        .into_iter()
        .zip([Inference::Narrow, Inference::Mutate])
    {
        let unifier = method(&rules(PEANO), &problem("x+x = s(s(0))"), &options)
            .next()
            .unwrap();
        let with_rule = unifier.steps.iter().filter(|step| step.rule.is_some());
        assert_eq!(
            with_rule.map(|step| step.inference).collect::<Vec<_>>(),
            [inference; 2]
        );
        let last = unifier.steps.last().unwrap();
        assert!(last.goals.is_empty());
        assert_eq!(last.substitution, unifier.substitution);
    }
}

#[test]
fn malformed_rules_are_refused() {
    let add = |text: &str| RewriteSystem::default().add_term(&text.parse().unwrap());
    assert_eq!(
        add("X -> a"),
        Err(RuleError::VariableOnLeft(Term::var("X")))
    );
    assert_eq!(
        add("f(X) -> g(X, Y)"),
        Err(RuleError::NewVariable(Term::var("Y")))
    );
    assert_eq!(add("a"), Err(RuleError::NotARule(Term::atom("a"))));
}

#[test]
fn rules_that_are_not_confluent_prove_nothing() {
    for method in METHODS {
        let (_, outcome) = drain(method(
            &rules("a -> b; a -> c"),
            &problem("b = c"),
            &options(),
        ));
        assert!(
            matches!(outcome, Outcome::Stopped(Limit::NotConfluent { .. })),
            "{outcome:?}"
        );
    }
}
