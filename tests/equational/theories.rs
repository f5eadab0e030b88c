//! Known sets of unifiers for the built-in theories.

use crate::{axioms, complete_set, drain, modulo, options, problem, show};
use herbrand::Term;
use herbrand::equational::{
    AxiomError, Axioms, Inference, Obstacle, Options, Outcome, Theory, unify_modulo,
};
use herbrand::textbook::Notation;

#[track_caller]
fn set(declarations: &str, text: &str) -> Vec<String> {
    complete_set(modulo(declarations, text))
}

#[track_caller]
fn assert_counts(declarations: &str, cases: &[(&str, usize)]) {
    for &(text, count) in cases {
        assert_eq!(
            set(declarations, text).len(),
            count,
            "{declarations}: {text}"
        );
    }
}

#[test]
fn commutative() {
    assert_eq!(set("*:C", "x*a = y*b"), ["{x = b, y = a}"]);
    assert_eq!(
        set("*:C", "x*y = a*b"),
        ["{x = a, y = b}", "{x = b, y = a}"]
    );
    assert_eq!(set("*:C", "x*y = y*x"), ["{}"]);
    assert_counts(
        "*:C",
        &[("x*a = y*a", 1), ("(x*y)*z = a*(b*c)", 2), ("x = x*a", 0)],
    );
}

#[test]
fn associative() {
    assert_eq!(
        set("*:A", "x*y = a*b*c"),
        ["{x = a*b, y = c}", "{x = a, y = b*c}"]
    );
    assert_counts(
        "*:A",
        &[
            ("x*y = u*v", 3),
            ("x*y*z = u*v*w", 13),
            ("x*x = a*b*a*b", 1),
        ],
    );
    assert_counts(
        "*:AU(e)",
        &[("x*y = a*b*c", 4), ("x*y = u*v", 2), ("x = y*x*z", 1)],
    );
}

#[test]
fn an_infinite_set_is_enumerated_lazily() {
    let mut unifiers = modulo("*:A", "x*a = a*x");
    let first: Vec<_> = unifiers
        .by_ref()
        .take(3)
        .map(|one| show(&one.substitution))
        .collect();
    assert_eq!(first, ["{x = a}", "{x = a*a}", "{x = a*a*a}"]);
    assert!(unifiers.may_be_endless());
    assert_eq!(unifiers.outcome(), None);
}

#[test]
fn an_endless_branch_does_not_starve_the_others() {
    let unifiers = modulo("*:A", "x*a = a*x, y*b = b*y").take(30);
    let found: Vec<_> = unifiers.map(|one| show(&one.substitution)).collect();
    assert!(found.contains(&"{x = a*a*a, y = b*b*b}".to_owned()));
}

#[test]
fn unsolvable_words_end() {
    // The last two have the same letters on both sides, so only the repeated state refutes them.
    let cases = [
        ("x*a = b*x", 0),
        ("x*a*y = y*b*x", 0),
        ("x*a*a*b*b = a*b*a*b*x", 0),
        ("x*a*b*c = a*c*b*x", 0),
    ];
    assert_counts("*:A", &cases);
    assert_counts("*:AU(e)", &cases);
}

#[test]
fn other_equations_can_make_words_finite() {
    assert_eq!(set("*:A +:C", "f(x*a, x+b) = f(a*x, b+a*a)"), ["{x = a*a}"]);
}

#[test]
fn associative_commutative() {
    let cases = [
        ("x*y*z = a*b*c", 6),
        ("x*y = u*v", 7),
        ("x*x*y*a = b*b*z", 4),
        ("x*y*z = u*v*w", 265),
    ];
    assert_counts("*:AC", &cases);
    assert_counts(
        "*:ACU(e)",
        &[("x*y = u*v", 1), ("x*y = a*b", 4), ("x*y*z = u*v*w", 1)],
    );
    assert_eq!(set("f:AC", "f(x, x, a) = f(f(b, a), b)"), ["{x = b}"]);
}

#[test]
fn four_variables_against_four() {
    let unifiers = modulo("*:AC", "x1*x2*x3*x4 = y1*y2*y3*y4");
    assert_eq!(unifiers.count(), 41_503);
}

#[test]
fn a_set_too_large_to_hold_starts_at_once() {
    let unifiers = modulo("*:AC", "x1*x2*x3*x4*x5*x6 = y1*y2*y3*y4*y5*y6");
    assert_eq!(unifiers.take(5).count(), 5);
}

#[test]
fn minimising_drops_instances_and_nothing_else() {
    let mut all = options();
    all.minimise = false;
    assert_eq!(set("*:C", "x*a = y*a"), ["{y = x}"]);
    let raw = unify_modulo(&axioms("*:C"), &problem("x*a = y*a"), &all).unwrap();
    assert_eq!(complete_set(raw), ["{x = a, y = a}", "{y = x}"]);
    assert_counts(
        "*:AC +:C",
        &[
            ("f(x*y, x*y) = f(u*v, v*u)", 7),
            ("f(x*y*z, x1+a) = f(u*v*w, y1+a)", 265),
        ],
    );
}

#[test]
fn units_let_terms_collapse() {
    assert_eq!(set("*:ACU(e)", "x = x*y"), ["{y = e}"]);
    assert_eq!(
        set("*:ACU(e)", "x*y = f(a)"),
        ["{x = e, y = f(a)}", "{x = f(a), y = e}"]
    );
    assert_eq!(
        set("*:ACU(1) +:ACU(0)", "x = y+x*z"),
        ["{x = 1, y = 1, z = 0}", "{y = 0, z = 1}"]
    );
    assert_counts(
        "*:ACU(e) +:AC",
        &[("x*y + a = a+b+c", 2), ("x = x*y + a", 0)],
    );
    assert_counts("*:AU(e) +:ACU(e)", &[("x*y = a+b", 2), ("x+y = a*b", 2)]);
}

#[test]
fn a_cycle_through_theories_fails_the_occurs_check() {
    let (_, outcome) = drain(modulo("*:AC +:A", "x = a*y, y = b+x"));
    assert_eq!(outcome, Outcome::NoUnifier(Obstacle::Occurs));
    let (_, outcome) = drain(modulo("*:AC", "x*a = b*c"));
    assert_eq!(outcome, Outcome::NoUnifier(Obstacle::Clash));
}

#[test]
fn sets() {
    assert_eq!(
        set("*:ACI", "x*a = y*b"),
        ["{x = b*z1, y = a*z1}", "{x = b, y = a}"]
    );
    assert_eq!(set("*:ACI", "x*x*y = a"), ["{x = a, y = a}"]);
    assert_counts(
        "*:ACI",
        &[
            ("x*y = a*b", 7),
            ("x*a = b", 0),
            ("a*b*a = b*a", 1),
            ("x = x*y", 1),
        ],
    );
}

#[test]
fn boolean_rings() {
    assert_eq!(set("ring:boolean", "x*y = 1"), ["{x = 1, y = 1}"]);
    assert_eq!(set("ring:boolean", "x+a = b"), ["{x = a+b}"]);
    assert_eq!(set("ring:boolean", "x*(x+1) = 0"), ["{}"]);
    assert_counts(
        "ring:boolean",
        &[("x*a = 1", 0), ("x*y+x+y = a", 1), ("x = a, x = b", 0)],
    );
}

#[test]
fn abelian_groups() {
    assert_eq!(set("group:abelian", "x+a = b"), ["{x = b-a}"]);
    assert_eq!(set("group:abelian", "x+a+b = 0"), ["{x = -a-b}"]);
    assert_eq!(
        set("group:abelian", "x+x+x = y+y+a"),
        ["{x = a+z1+z1, y = a+z1+z1+z1}"]
    );
    assert_eq!(
        set("group:abelian", "x+y = a+a, x-y = 0"),
        ["{x = a, y = a}"]
    );
    assert_counts(
        "group:abelian",
        &[("x+x = a", 0), ("x+x+y+y = a", 0), ("-(-(x)) = x", 1)],
    );
}

#[test]
fn three_theories_refuse_other_symbols() {
    for (declaration, theory) in [
        ("*:ACI", "ACI"),
        ("ring:boolean", "ring:boolean"),
        ("group:abelian", "group:abelian"),
    ] {
        let error =
            unify_modulo(&axioms(declaration), &problem("x = f(a)"), &options()).unwrap_err();
        let expected =
            format!("{theory} takes only variables and free constants, not the symbol f/1");
        assert_eq!(error.to_string(), expected);
    }
}

#[test]
fn declarations() {
    let parse = |text: &str| text.parse::<Axioms>();
    assert_eq!(
        parse("'a b' : acu(0)"),
        Axioms::new("a b", Theory::ACU(Term::int(0)))
    );
    assert_eq!(
        parse("::AU([])"),
        Axioms::new(":", Theory::AU(Term::atom("[]")))
    );
    assert_eq!(
        parse("f:AU(X)"),
        Err(AxiomError::UnitNotConstant(Term::var("X")))
    );
    for text in [
        "f",
        ":AC",
        "f:AU",
        "f:C(e)",
        "f:D",
        "ring:integer",
        "f:AU()",
    ] {
        assert_eq!(parse(text), Err(AxiomError::Unknown(text.into())));
    }
    assert_eq!(
        axioms("f:A").and(axioms("f:C")),
        Err(AxiomError::DeclaredTwice("f".into()))
    );
    assert_eq!(
        axioms("f:C").and(axioms("g:ACI")),
        Err(AxiomError::CannotCombine("ACI"))
    );
}

#[test]
fn new_variables_avoid_the_names_of_the_problem() {
    let problem = Notation::Prolog.parse_problem(&["_1*a = _3*b"]).unwrap();
    let unifiers = unify_modulo(&axioms("*:ACU(e)"), &problem, &Options::default()).unwrap();
    assert_eq!(drain(unifiers).0[0].to_string(), "{_1 = b*_2, _3 = a*_2}");
}

#[test]
fn steps_give_the_basis_and_the_subset() {
    let mut options = options();
    options.steps = true;
    let unifiers = unify_modulo(&axioms("*:AC"), &problem("x*y = u*v"), &options).unwrap();
    let mut subsets = Vec::new();
    for unifier in unifiers {
        let [basis, subset] = &unifier.steps[..] else {
            panic!("{:?}", unifier.steps)
        };
        assert_eq!(
            [basis.inference, subset.inference],
            [Inference::Basis, Inference::Subset]
        );
        assert_eq!(basis.diophantine.as_ref().unwrap().basis.len(), 4);
        assert_eq!(subset.substitution, unifier.substitution);
        subsets.push(subset.subset.len());
    }
    subsets.sort_unstable();
    assert_eq!(subsets, [2, 2, 3, 3, 3, 3, 4]);
}
