//! Properties on random problems: the algorithms agree with each other and with the engine's
//! unifier, and the steps they print can be replayed.

use super::*;
use crate::Term;
use crate::term::Heap;
use crate::term::tree::{FromHeap, ToHeap};
use crate::unify::{unify, unify_with_occurs_check};
use fastrand::Rng;
use serde_json::Value;

fn random_term(rng: &mut Rng, depth: u8) -> Term {
    let (name, arity) = match rng.u8(if depth == 0 { 0..4 } else { 0..10 }) {
        0..3 => return random_variable(rng),
        3 => (["a", "b"][rng.usize(..2)], 0),
        4..6 => ("g", 1),
        6..9 => ("f", 2),
        _ => ("h", 3),
    };
    Term::compound(name, (0..arity).map(|_| random_term(rng, depth - 1)))
}

fn random_variable(rng: &mut Rng) -> Term {
    Term::var(rng.char('T'..='Z').to_string())
}

/// A term much like `model`, so that the two often unify.
fn blur(rng: &mut Rng, model: &Term) -> Term {
    match (rng.u8(..12), model.name()) {
        (0..3, _) => random_variable(rng),
        (3..5, _) => random_term(rng, 1),
        (_, Some(name)) => Term::compound(name, model.args().iter().map(|arg| blur(rng, arg))),
        (_, None) => random_term(rng, 0),
    }
}

/// Pairs, sets of three and systems, in turn.
fn random_problems(count: u64) -> impl Iterator<Item = Problem> {
    (0..count).map(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let mut alike = |count, depth| {
            let model = random_term(rng, depth);
            Problem::terms((0..count).map(|_| blur(rng, &model)))
        };
        match seed % 3 {
            0 => alike(2, 4),
            1 => alike(3, 2),
            _ => Problem::system((0..3).flat_map(|_| alike(2, 1).equations())),
        }
    })
}

fn random_substitution(rng: &mut Rng) -> Substitution {
    let pairs = (0..rng.u8(..4)).map(|_| (random_variable(rng), random_term(rng, 1)));
    Substitution::of(pairs)
}

/// What the engine's unifier makes of the problem: with the occurs check, and whether it succeeds
/// without.
fn engine(problem: &Problem) -> (Option<Substitution>, bool) {
    let (heap, mut copies) = (&mut Heap::new(), ToHeap::default());
    let [left, right] = [0, 1].map(|side| {
        let equations = problem.equations();
        copies.copy(
            heap,
            &Term::list(equations.iter().map(|one| one.sides()[side].clone())),
        )
    });
    let mut names = FromHeap::default();
    for (variable, &cell) in &copies.variables {
        names.name(heap, cell, variable.as_var().unwrap());
    }
    let rational = heap.hypothetically(|heap| unify(heap, left, right).is_ok());
    let unifier = unify_with_occurs_check(heap, left, right).ok().map(|()| {
        let values = copies.variables.iter();
        Substitution::of(values.map(|(variable, &cell)| (variable.clone(), names.copy(heap, cell))))
    });
    (unifier, rational)
}

fn assert_equivalent(left: &Substitution, right: &Substitution) {
    assert!(
        matches!(left.compare(right), Generality::Equivalent(..)),
        "{left} and {right}"
    );
}

#[test]
fn all_agree_with_the_engine_up_to_renaming() {
    let last = Options {
        choice: Choice::Last,
        ..Options::default()
    };
    let mut unifiable = 0;
    for problem in random_problems(3000) {
        let (expected, rational) = engine(&problem);
        unifiable += usize::from(expected.is_some());
        assert_eq!(unify_rational(&problem).is_ok(), rational, "{problem:?}");
        let runs = Algorithm::ALL
            .iter()
            .map(|&algorithm| (algorithm, Options::default()));
        for (algorithm, options) in runs.chain([(Algorithm::Rules, last)]) {
            match (algorithm.unify(&problem, options).outcome, &expected) {
                (Outcome::Unifier(unifier), Some(expected)) => {
                    assert!(unifier.is_idempotent(), "{algorithm:?} gave {unifier}");
                    assert_equivalent(&unifier, expected);
                    assert_eq!(
                        problem.mark(&unifier, Scope::AllVariables),
                        Mark::MostGeneral
                    );
                    assert_eq!(
                        back_substitute(unifier.triangular().into_iter().rev()),
                        unifier
                    );
                }
                (Outcome::Failure(Failure::Clash(Equation { left, right })), None) => {
                    assert!(
                        !rational && !left.is_var() && !right.is_var() && !left.same_symbol(&right)
                    );
                }
                (Outcome::Failure(Failure::Occurs(Equation { left, right })), None) => {
                    assert!(left.is_var() && left != right && right.contains(&left));
                }
                (outcome, _) => panic!("{algorithm:?} on {problem:?} gave {outcome:?}"),
            }
        }
    }
    assert!(
        (1200..1800).contains(&unifiable),
        "{unifiable} of 3000 were unifiable"
    );
}

#[test]
fn substitutions_obey_their_laws() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..2000 {
        let [a, b, c] = [(); 3].map(|()| random_substitution(rng));
        let (term, both) = (random_term(rng, 3), a.then(&b));
        assert_eq!(both.apply(&term), b.apply(&a.apply(&term)));
        assert_eq!(both.then(&c), a.then(&b.then(&c)));
        assert_eq!(a.is_idempotent(), a.then(&a) == a);
        let matcher = Substitution::matching(&term, &a.apply(&term)).unwrap();
        assert_eq!(matcher, a.restrict(term.variables()));
        let (Generality::MoreGeneral(witness) | Generality::Equivalent(witness, _)) =
            a.compare(&both)
        else {
            panic!("{a} is at least as general as {both}");
        };
        assert_eq!(a.then(&witness), both);
    }
}

/// Composes `variable = term` equations, first to last.
fn back_substitute(equations: impl IntoIterator<Item = Equation>) -> Substitution {
    let bindings = equations
        .into_iter()
        .map(|one| Substitution::single(&one.left, &one.right));
    bindings.fold(Substitution::default(), |so_far, binding| {
        so_far.then(&binding)
    })
}

fn term(json: &Value) -> Term {
    json.as_str().unwrap().parse().unwrap()
}

fn each<T>(json: &Value, read: fn(&Value) -> T) -> Vec<T> {
    json.as_array().unwrap().iter().map(read).collect()
}

fn equation(json: &Value) -> Equation {
    Equation::new(term(&json["left"]), term(&json["right"]))
}

fn substitution(json: &Value) -> Substitution {
    let pairs = json.as_object().unwrap().iter();
    Substitution::of(pairs.map(|(name, value)| (Term::var(name), term(value))))
}

/// Hands each random problem and its printed steps to `replay`, which must reach the printed
/// unifier, or the printed failure.
fn check_replay(algorithm: Algorithm, replay: fn(&Problem, &[Value]) -> Substitution) {
    for problem in random_problems(120) {
        let printed = algorithm
            .unify(&problem, Options::with_steps())
            .to_json(Notation::Prolog);
        let printed: Value = serde_json::from_str(&printed).unwrap();
        let steps = printed["steps"].as_array().unwrap();
        if printed["unifiable"] == true {
            assert_equivalent(
                &replay(&problem, steps),
                &substitution(&printed["unifiers"][0]),
            );
        } else {
            assert_eq!(steps.last().unwrap()["rule"], printed["reason"]);
        }
    }
}

#[test]
fn the_steps_of_rules_replay() {
    check_replay(Algorithm::Rules, |problem, steps| {
        let (mut problems, mut solved) = (problem.equations(), Substitution::default());
        let mut measure = vec![u64::MAX];
        for step in steps {
            let taken = problems.remove(0);
            assert_eq!(taken, equation(&step["equation"]));
            match step["rule"].as_str().unwrap() {
                "trivial" => assert_eq!(taken.left, taken.right),
                "decomposition" => drop(problems.splice(..0, taken.arguments())),
                "orient" => problems.insert(0, taken.flipped()),
                rule => {
                    assert_eq!(rule, "elimination");
                    let binding = Substitution::new([(taken.left, taken.right)]).unwrap();
                    problems = problems
                        .iter()
                        .map(|one| one.map(binding.applier()))
                        .collect();
                    solved = solved.then(&binding);
                }
            }
            assert_eq!(problems, each(&step["problems"], equation));
            assert_eq!(solved, substitution(&step["solved"]));
            let next = each(&step["measure"], |count| count.as_u64().unwrap());
            assert!(next < measure);
            measure = next;
        }
        assert_eq!(problems, []);
        solved
    });
}

#[test]
fn the_bindings_of_robinson_and_diff_replay() {
    for algorithm in [Algorithm::Robinson, Algorithm::Diff] {
        check_replay(algorithm, |_, steps| {
            steps.iter().fold(Substitution::default(), |so_far, step| {
                let next = so_far.then(&substitution(&step["binding"]));
                assert_eq!(next, substitution(&step["substitution"]));
                next
            })
        });
    }
}

#[test]
fn the_common_parts_of_multi_replay() {
    check_replay(Algorithm::Multi, |_, steps| {
        back_substitute(steps.iter().flat_map(|step| {
            let variables = each(&step["taken"]["variables"], term);
            let value = match &step["common_part"] {
                Value::Null => variables[0].clone(),
                common_part => term(common_part),
            };
            variables
                .into_iter()
                .map(move |variable| Equation::new(variable, &value))
        }))
    });
}

#[test]
fn the_merges_of_graph_replay() {
    check_replay(Algorithm::Graph, |_, steps| {
        let mut classes: Vec<Vec<Term>> = Vec::new();
        for step in steps.iter().filter(|step| step["rule"] == "merge") {
            let merged = each(&step["merged"], |class| each(class, term));
            classes.retain(|class| !merged.iter().any(|old| old.contains(&class[0])));
            classes.push(merged.concat());
            assert_eq!(classes.len(), step["classes"].as_array().unwrap().len());
        }
        // Each variable equals its class's last term, or last variable; substitute until stable.
        let mut unifier = Substitution::of(classes.iter().flat_map(|class| {
            let value = class.iter().max().unwrap();
            class
                .iter()
                .filter(|term| term.is_var())
                .map(|variable| (variable.clone(), value.clone()))
        }));
        while !unifier.is_idempotent() {
            unifier = unifier.then(&unifier);
        }
        unifier
    });
}
