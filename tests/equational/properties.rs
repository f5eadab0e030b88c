//! Soundness, completeness and minimality on random problems, against brute force.

use crate::model::{is_instance, normalise, rewrite};
use crate::rewriting::{METHODS, PEANO};
use crate::{axioms, options, rules};
use fastrand::Rng;
use herbrand::Term;
use herbrand::equational::{Options, Outcome, Unifiers, unify_modulo};
use herbrand::textbook::{Notation, Problem, Substitution};

const COMBINED: &str = "c:C a:A au:AU(e) ac:AC acu:ACU(e) bcu:ACU(k)";
const MOST_UNIFIERS: usize = 40;

/// The problems to try for each property. Set `EQUATIONAL_CASES` for a longer run.
fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("EQUATIONAL_CASES").map_or(40, |cases| cases.parse().unwrap())
}

fn terms(texts: &str) -> Vec<Term> {
    texts
        .split(';')
        .map(|text| Notation::Textbook.parse(text).unwrap())
        .collect()
}

type Symbols<'a> = &'a [(&'a str, usize)];

fn random_term(rng: &mut Rng, symbols: Symbols, leaves: &[Term], depth: u32) -> Term {
    let (name, arity) = symbols[rng.usize(..symbols.len())];
    let arg = |_| match depth > 1 && rng.bool() {
        true => random_term(rng, symbols, leaves, depth - 1),
        false => leaves[rng.usize(..leaves.len())].clone(),
    };
    Term::compound(name, (0..arity).map(arg))
}

fn random_problem(seed: u64, symbols: Symbols, leaves: &str) -> [Term; 2] {
    let (mut rng, leaves) = (Rng::with_seed(seed), terms(leaves));
    [(); 2].map(|()| random_term(&mut rng, symbols, &leaves, 2))
}

/// Every substitution of these values for the variables.
fn assignments(variables: &[&Term], values: &[Term]) -> Vec<Substitution> {
    let mut all = vec![Vec::new()];
    for &variable in variables {
        let extend = |pairs: &Vec<_>, value: &Term| {
            [pairs.clone(), vec![(variable.clone(), value.clone())]].concat()
        };
        all = all
            .iter()
            .flat_map(|pairs| values.iter().map(move |value| extend(pairs, value)))
            .collect();
    }
    all.into_iter()
        .map(|pairs| Substitution::new(pairs).unwrap())
        .collect()
}

fn bounded() -> Options {
    let mut options = options();
    options.max_steps = Some(100_000);
    options
}

/// The first unifiers, and whether they are claimed to be all.
fn first_unifiers(mut unifiers: Unifiers) -> (Vec<Substitution>, bool) {
    let found = unifiers
        .by_ref()
        .take(MOST_UNIFIERS)
        .map(|one| one.substitution)
        .collect();
    (
        found,
        matches!(
            unifiers.outcome(),
            Some(Outcome::Complete | Outcome::NoUnifier(_))
        ),
    )
}

/// Checks a theory on random problems, of which most must be solved to the end and many solvable.
fn check_theory(declarations: &str, symbols: Symbols, values: &str) {
    let values: Vec<Term> = terms(values).iter().map(normalise).collect();
    let (mut completed, mut solvable) = (0, 0);
    for seed in seeds() {
        let sides = random_problem(seed, symbols, "x; y; z; x; y; p; q");
        let problem = Problem::terms(sides.clone());
        let solves =
            |by: &Substitution| normalise(&by.apply(&sides[0])) == normalise(&by.apply(&sides[1]));
        let (found, is_complete) =
            first_unifiers(unify_modulo(&axioms(declarations), &problem, &bounded()).unwrap());
        for unifier in &found {
            assert!(
                solves(unifier) && unifier.is_idempotent(),
                "{sides:?}: {unifier} is wrong"
            );
        }
        solvable += u64::from(!found.is_empty());
        if !is_complete {
            continue;
        }
        completed += 1;
        let variables = problem.variables();
        let generalisations = |specific| {
            found
                .iter()
                .filter(|general| is_instance(specific, general, &variables))
                .count()
        };
        let ground = assignments(&variables, &values);
        for solution in ground.iter().filter(|&one| solves(one)) {
            assert!(
                generalisations(solution) > 0,
                "{sides:?}: {solution} is missed"
            );
        }
        for unifier in &found {
            assert_eq!(
                generalisations(unifier),
                1,
                "{sides:?}: {unifier} is redundant"
            );
        }
    }
    assert!(
        2 * completed > seeds().end && 8 * solvable > seeds().end,
        "{completed}, {solvable}"
    );
}

#[test]
fn commutative_with_free_symbols() {
    check_theory(
        COMBINED,
        &[("c", 2), ("c", 2), ("f", 1)],
        "p; q; f(p); c(p, q); c(p, p)",
    );
}

#[test]
fn words() {
    check_theory(
        COMBINED,
        &[("a", 2)],
        "p; q; a(p, q); a(q, p); a(p, p); a(p, q, p)",
    );
    check_theory(
        COMBINED,
        &[("au", 2), ("au", 2), ("f", 1)],
        "e; p; q; f(e); au(p, q); au(q, p)",
    );
}

#[test]
fn bags_with_free_symbols() {
    check_theory(
        COMBINED,
        &[("ac", 2), ("ac", 2), ("f", 1)],
        "p; q; f(p); ac(p, q); ac(p, p)",
    );
    check_theory(
        COMBINED,
        &[("acu", 2), ("acu", 2), ("f", 1)],
        "e; p; q; f(e); acu(p, q); acu(p, p)",
    );
}

#[test]
fn theories_that_collapse_into_each_other() {
    check_theory(
        COMBINED,
        &[("acu", 2), ("bcu", 2)],
        "e; k; p; q; acu(p, q); bcu(p, e)",
    );
    check_theory(
        COMBINED,
        &[("au", 2), ("bcu", 2)],
        "e; k; p; q; au(p, q); bcu(p, q)",
    );
}

#[test]
fn all_the_theories_together() {
    let symbols = [
        ("c", 2),
        ("a", 2),
        ("au", 2),
        ("ac", 2),
        ("acu", 2),
        ("bcu", 2),
    ];
    check_theory(COMBINED, &symbols, "e; k; p; q; c(p, q); a(p, q); ac(p, q)");
}

#[test]
fn sets() {
    check_theory(
        "aci:ACI",
        &[("aci", 2)],
        "p; q; r; aci(p, q); aci(p, r); aci(p, q, r)",
    );
}

/// The value of a term in the integers modulo `modulus`, which for 2 are a Boolean ring.
fn value(term: &Term, leaves: &Substitution, modulus: i64) -> i64 {
    let args: Vec<i64> = term
        .args()
        .iter()
        .map(|arg| value(arg, leaves, modulus))
        .collect();
    let whole = match (term.name(), &args[..]) {
        (Some("+"), [left, right]) => left + right,
        (Some("*"), [left, right]) => left * right,
        (Some("-"), [left, right]) => left - right,
        (Some("-"), [only]) => -only,
        (Some(constant), _) => i64::try_from(&leaves.apply(&Term::var(constant))).unwrap(),
        (None, _) => i64::try_from(&leaves.apply(term)).unwrap(),
    };
    whole.rem_euclid(modulus)
}

/// Checks a unitary theory in some finite models, with the constant `p` at each value. A problem
/// is solvable if it is so in all of them, and then its unifier must give just the solutions. A
/// model with torsion has solutions that the free one lacks, so only the last model must agree.
fn check_in_models(declaration: &str, symbols: Symbols, leaves: &str, moduli: &[i64]) {
    let constant = Term::var("p");
    for seed in seeds() {
        let sides = random_problem(seed, symbols, leaves);
        let problem = Problem::terms(sides.clone());
        let (found, is_complete) =
            first_unifiers(unify_modulo(&axioms(declaration), &problem, &options()).unwrap());
        assert!(is_complete && found.len() <= 1);
        let unknowns = [vec![&constant], problem.variables()].concat();
        let mut is_solvable = true;
        for &modulus in moduli {
            let numbers: Vec<Term> = (0..modulus).map(Term::int).collect();
            let points = |terms: &[Term], keep: &dyn Fn(&Substitution) -> bool| {
                let list = Term::list(terms.iter().cloned());
                let all = assignments(&list.variables(), &numbers)
                    .into_iter()
                    .filter(keep);
                let point = |at| terms.iter().map(|term| value(term, &at, modulus)).collect();
                all.map(point)
                    .collect::<std::collections::BTreeSet<Vec<i64>>>()
            };
            let holds =
                |at: &Substitution| value(&sides[0], at, modulus) == value(&sides[1], at, modulus);
            let solutions = points(
                &unknowns.iter().map(|&one| one.clone()).collect::<Vec<_>>(),
                &holds,
            );
            is_solvable &= solutions.iter().any(|point| point[0] == 1)
                && solutions.iter().any(|point| point[0] == 0);
            if let [unifier] = &found[..] {
                let images: Vec<Term> = unknowns.iter().map(|one| unifier.apply(one)).collect();
                let instances = points(&images, &|_| true);
                assert!(
                    instances.is_subset(&solutions),
                    "{sides:?}: {unifier} is wrong"
                );
                assert!(
                    Some(&modulus) != moduli.last() || instances == solutions,
                    "{sides:?}: {unifier} is too special"
                );
            }
        }
        assert_eq!(found.len(), usize::from(is_solvable), "{sides:?}");
    }
}

#[test]
fn boolean_rings() {
    check_in_models("ring:boolean", &[("+", 2), ("*", 2)], "x; y; z; p; 1", &[2]);
}

#[test]
fn abelian_groups() {
    check_in_models(
        "group:abelian",
        &[("+", 2), ("+", 2), ("-", 1)],
        "x; y; x; p",
        &[4, 3, 5, 7, 11],
    );
}

/// Checks both methods on random problems. Where they claim to have all unifiers, they must have.
fn check_rules(system: &str, symbols: Symbols, leaves: &str, values: &str) {
    let (written, values) = (terms(system), terms(values));
    let mut completed = 0;
    for (seed, method) in seeds().flat_map(|seed| METHODS.map(|method| (seed, method))) {
        let sides = random_problem(seed, symbols, leaves);
        let problem = Problem::terms(sides.clone());
        let solves = |by: &Substitution| {
            rewrite(&written, &by.apply(&sides[0])) == rewrite(&written, &by.apply(&sides[1]))
        };
        let mut options = bounded();
        options.max_steps = Some(10_000);
        let (found, is_complete) = first_unifiers(method(&rules(system), &problem, &options));
        let tuple = Term::list(problem.variables().into_iter().cloned());
        for unifier in found.iter().take(8) {
            let images = unifier.apply(&tuple);
            assert!(
                solves(unifier) && rewrite(&written, &images) == images,
                "{sides:?}: {unifier} is wrong"
            );
        }
        completed += u64::from(is_complete);
        for solution in assignments(&problem.variables(), &values)
            .iter()
            .filter(|one| is_complete && solves(one))
        {
            let covers = |general: &Substitution| {
                let images = general.apply(&tuple);
                let gives_it = |rest: &Substitution| {
                    rewrite(&written, &rest.apply(&images)) == solution.apply(&tuple)
                };
                assignments(&images.variables(), &values)
                    .iter()
                    .any(gives_it)
            };
            assert!(found.iter().any(covers), "{sides:?}: {solution} is missed");
        }
    }
    assert!(2 * completed > seeds().end, "{completed}");
}

#[test]
fn rewriting_with_constructors() {
    check_rules(
        PEANO,
        &[("+", 2), ("s", 1)],
        "x; y; 0",
        "0; s(0); s(s(0)); p; p+0",
    );
}

#[test]
fn rewriting_with_overlaps_and_repeated_variables() {
    let system =
        "not(not(x)) -> x; not(t) -> f; not(f) -> t; eq(x, x) -> t; and(t, x) -> x; and(x, t) -> x";
    check_rules(
        system,
        &[("not", 1), ("eq", 2), ("and", 2)],
        "x; y; t; p",
        "t; f; p; not(p); eq(t, p)",
    );
}
