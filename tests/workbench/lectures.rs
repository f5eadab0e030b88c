//! The lecture examples of substitutions and unification, through the library.

use herbrand::Term;
use herbrand::textbook::{
    Algorithm, Derivation, Equation, Failure, Generality, Limit, Mark, Notation, Options, Outcome,
    Problem, Scope, State, Substitution,
};

const BOOK: Notation = Notation::Textbook;

fn term(text: &str) -> Term {
    BOOK.parse(text).unwrap()
}

fn subst(text: &str) -> Substitution {
    BOOK.parse_substitution(text).unwrap()
}

fn derive(algorithm: Algorithm, terms: &[&str]) -> Derivation {
    algorithm.unify(&BOOK.parse_problem(terms).unwrap(), Options::with_steps())
}

fn states(derivation: &Derivation) -> impl Iterator<Item = &State> {
    let afters = derivation.steps.iter().flat_map(|step| &step.after);
    derivation.start.iter().chain(afters)
}

#[test]
fn composition_applies_the_first_then_the_second() {
    for (first, second, both) in [
        ("{x=f(y), y=z}", "{x=a, y=b, z=y}", "{x = f(b), z = y}"),
        (
            "{x=g(u), y=f(z), v=w, z=c}",
            "{z=f(u), w=v, u=b}",
            "{x = g(b), y = f(f(u)), z = c, w = v, u = b}",
        ),
    ] {
        assert_eq!(
            BOOK.show_substitution(&subst(first).then(&subst(second))),
            both
        );
        assert_ne!(subst(second).then(&subst(first)), subst(both));
    }
}

#[test]
fn an_instance_may_share_variables_with_its_pattern() {
    let (pattern, instance) = (term("f(y,f(x,y))"), term("f(e,f(i(y),e))"));
    assert_eq!(
        Substitution::matching(&pattern, &instance),
        Some(subst("{x=i(y), y=e}"))
    );
    assert_eq!(Substitution::matching(&instance, &pattern), None);
    assert_eq!(
        Substitution::matching(&term("f(x,x)"), &term("f(x,a)")),
        None
    );
}

#[test]
fn generality_comes_with_a_witness() {
    let compare = |other| subst("{x=y}").compare(&subst(other));
    assert_eq!(
        compare("{x=a, y=a}"),
        Generality::MoreGeneral(subst("{y=a}"))
    );
    assert_eq!(
        compare("{y=x}"),
        Generality::Equivalent(subst("{y=x}"), subst("{x=y}"))
    );
    assert_eq!(
        compare("{x=z, y=z}"),
        Generality::MoreGeneral(subst("{y=z}"))
    );
    assert_eq!(compare("{}"), Generality::MoreSpecific(subst("{x=y}")));
    assert_eq!(compare("{x=a}"), Generality::Incomparable);
    let on_the_problem = subst("{x=y}").compare_on(&subst("{x=z, y=z}"), term("x=y").variables());
    assert_eq!(
        on_the_problem,
        Generality::Equivalent(subst("{y=z}"), subst("{z=y}"))
    );
}

#[test]
fn idempotence_and_renaming() {
    assert!(subst("{x=f(z), y=z}").is_idempotent());
    assert!(!subst("{x=f(y), y=z}").is_idempotent());
    assert_eq!(
        subst("{x=y, y=z, z=x}").inverse(),
        Some(subst("{y=x, z=y, x=z}"))
    );
    assert!(!subst("{x=y}").is_renaming());
    assert!(!subst("{x=z, y=z, z=x}").is_renaming());
}

#[test]
fn every_spelling_of_a_substitution_is_read() {
    let expected = Substitution::new([(term("x"), term("a+f(b, c)")), (term("y"), Term::int(-1))]);
    for text in [
        "{x = a+f(b,c), y = -1}",
        "{x/a+f(b,c), y/-1}",
        "[x -> a+f(b,c), y->-1]",
        "x ↦ a+f(b,c), y↦-1, z=z",
    ] {
        assert_eq!(Ok(subst(text)), expected, "{text}");
    }
    for text in [
        "{a = x}",
        "{x = a, x = b}",
        "{x}",
        "{x = }",
        "{x = a",
        "{x = a,}",
        "{= a}",
    ] {
        assert!(BOOK.parse_substitution(text).is_err(), "{text}");
    }
}

#[test]
fn textbook_notation_reads_back() {
    let expected: Term = "'P'(V, x, 'Q', zero, 'a b', 'A' mod 'B', [])"
        .parse()
        .unwrap();
    let expected = Substitution::new([(Term::var("V"), Term::var("x12"))])
        .unwrap()
        .apply(&expected);
    let text = "P(x12, 'x', Q, zero, 'a b', A mod B, [])";
    assert_eq!(term(text), expected);
    assert_eq!(BOOK.show(&expected), text);
}

#[test]
fn every_algorithm_solves_the_lecture_problems() {
    let problems: [(&[&str], &str); 17] = [
        (&["f(x)", "f(a)"], "x=a"),
        (&["f(x)", "g(y)"], "clash"),
        (&["x", "f(x)"], "occurs"),
        (&["p(f(a),g(x))", "p(y,y)"], "clash"),
        (
            &["p(a,x,h(g(z)))", "p(z,h(y),h(y))"],
            "z=a, x=h(g(a)), y=g(a)",
        ),
        (&["p(x,x)", "p(y,f(y))"], "occurs"),
        (
            &["p(x,f(x,y),g(f(y,x)))", "p(c,z,g(z))"],
            "x=c, z=f(c,c), y=c",
        ),
        (&["p(x,f(y))", "p(z,f(z))"], "x=z, y=z"),
        (
            &["P(x,f(g(y)),f(x))", "P(h(y,z),f(z),f(h(u,v)))"],
            "x=h(u,g(u)), z=g(u), v=g(u), y=u",
        ),
        (&["P(x,f(c))", "P(f(d),x)"], "clash"),
        (&["f(g(x),h(a))", "f(g(h(z)),x)"], "x=h(a), z=a"),
        (&["P(a,x,f(g(y)))", "P(z,f(z),f(u))"], "z=a, x=f(a), u=g(y)"),
        (&["Q(a,x,f(x))", "Q(a,y,y)"], "occurs"),
        (&["Q(x,y,z)", "Q(u,h(v,v),u)"], "x=u, y=h(v,v), z=u"),
        (&["P(x,f(y,z))", "P(x,a)", "P(x,g(h(k(x))))"], "clash"),
        (&["x = f(y), y = g(z), z = a"], "x=f(g(a)), y=g(a), z=a"),
        (&["{f(x,b), f(a,y), z}"], "x=a, y=b, z=f(a,b)"),
    ];
    for (terms, expected) in problems {
        for &algorithm in Algorithm::ALL {
            match derive(algorithm, terms).outcome {
                Outcome::Unifier(unifier) => {
                    let generality = unifier.compare(&subst(expected));
                    assert!(
                        matches!(generality, Generality::Equivalent(..)),
                        "{algorithm:?} {terms:?}"
                    );
                }
                Outcome::Failure(failure) => {
                    assert_eq!(failure.name(), expected, "{algorithm:?} {terms:?}")
                }
                other => panic!("{algorithm:?} {terms:?} ended with {other:?}"),
            }
        }
    }
}

#[test]
fn rules_fire_in_the_order_of_the_lecture() {
    for (terms, expected) in [
        (
            ["p(f(a),g(x))", "p(y,y)"],
            "decomposition orient elimination clash",
        ),
        (
            ["p(a,x,h(g(z)))", "p(z,h(y),h(y))"],
            "decomposition orient elimination elimination decomposition orient elimination",
        ),
        (["p(x,x)", "p(y,f(y))"], "decomposition elimination occurs"),
        (["p(a,x)", "p(a,b)"], "decomposition trivial elimination"),
    ] {
        let steps = derive(Algorithm::Rules, &terms).steps;
        let rules: Vec<&str> = steps.iter().map(|step| step.action.rule()).collect();
        assert_eq!(rules.join(" "), expected);
    }
}

#[test]
fn robinson_meets_the_disagreement_sets() {
    let met = |terms| {
        let disagreement = |state: &State| match state {
            State::Robinson { disagreement, .. } => Term::list(disagreement.clone()),
            other => panic!("{other:?}"),
        };
        Term::list(states(&derive(Algorithm::Robinson, terms)).map(disagreement))
    };
    assert_eq!(
        met(&["p(x,f(x,y),g(f(y,x)))", "p(c,z,g(z))"]),
        term("[[x,c], [f(c,y),z], [y,c], []]")
    );
    assert_eq!(
        met(&["P(x,f(y,z))", "P(x,a)", "P(x,g(h(k(x))))"]),
        term("[[f(y,z), a, g(h(k(x)))]]")
    );
}

#[test]
fn diff_starts_from_the_whole_difference() {
    let derivation = derive(
        Algorithm::Diff,
        &["P(x,f(g(y)),f(x))", "P(h(y,z),f(z),f(h(u,v)))"],
    );
    let Some(State::Diff { difference, .. }) = derivation.start else {
        panic!("{derivation:?}");
    };
    let expected = BOOK
        .parse_problem(&["x = h(y,z), z = g(y), x = h(u,v)"])
        .unwrap();
    assert_eq!(difference, expected.equations());
}

#[test]
fn a_cycle_through_several_variables_is_shown_whole() {
    for &algorithm in Algorithm::ALL {
        let Outcome::Failure(Failure::Occurs(cycle)) =
            derive(algorithm, &["z = h(x), x = f(y), y = g(x)"]).outcome
        else {
            panic!("{algorithm:?} missed the cycle");
        };
        let cycles =
            [("x", "f(g(x))"), ("y", "g(f(y))")].map(|(x, t)| Equation::new(term(x), term(t)));
        assert!(cycles.contains(&cycle), "{algorithm:?} gave {cycle:?}");
    }
}

#[test]
fn answers_are_marked() {
    let problem = BOOK.parse_problem(&["f(x)", "f(y)"]).unwrap();
    let mark = |answer, scope| problem.mark(&subst(answer), scope);
    let instances = Equation::new(term("f(a)"), term("f(y)"));
    assert_eq!(
        mark("{x=a}", Scope::AllVariables),
        Mark::NotAUnifier(instances)
    );
    assert_eq!(mark("{y=x}", Scope::AllVariables), Mark::MostGeneral);
    let (most_general, witness) = (subst("{x=y}"), subst("{y=z}"));
    assert_eq!(
        mark("{x=z, y=z}", Scope::AllVariables),
        Mark::NotMostGeneral {
            most_general,
            witness
        }
    );
    assert_eq!(
        mark("{x=z, y=z}", Scope::ProblemVariables),
        Mark::MostGeneral
    );
}

/// `p(f(x1,x1), ..., f(xn,xn))` and `p(x2, ..., xn, y)`.
fn exponential(n: usize) -> Problem {
    let x = |i| Term::var(if i > n { "y".into() } else { format!("x{i}") });
    let left = Term::compound("p", (1..=n).map(|i| Term::compound("f", [x(i), x(i)])));
    Problem::terms([left, Term::compound("p", (2..=n + 1).map(x))])
}

#[test]
fn the_exponential_family_stops_the_naive_algorithms() {
    for algorithm in [Algorithm::Robinson, Algorithm::Diff, Algorithm::Rules] {
        let run = |n| algorithm.unify(&exponential(n), Options::default());
        assert!(run(12).work.largest > 1 << 13);
        assert_eq!(
            run(2000).outcome,
            Outcome::Limit(Limit::Size(Options::MAX_SIZE))
        );
    }
}

#[test]
fn multi_and_graph_do_linear_work_on_it() {
    for algorithm in [Algorithm::Multi, Algorithm::Graph] {
        let n = 20_000;
        let derivation = algorithm.unify(&exponential(n), Options::default());
        assert!(derivation.work.visited < 12 * n);
        let Outcome::Unifier(unifier) = derivation.outcome else {
            panic!("{algorithm:?} found no unifier");
        };
        let equations = unifier.triangular();
        assert_eq!(equations.len(), n);
        assert_eq!(
            equations[n - 1],
            Equation::new(term("y"), term("f(x20000, x20000)"))
        );
    }
}

#[test]
fn deep_terms_need_no_stack() {
    let deep = |leaf| (0..20_000).fold(term(leaf), |inner, _| Term::compound("s", [inner]));
    let problem = Problem::terms([deep("x"), deep("a")]);
    for &algorithm in Algorithm::ALL {
        let derivation = algorithm.unify(&problem, Options::with_steps());
        assert_eq!(derivation.outcome, Outcome::Unifier(subst("{x=a}")));
    }
}
