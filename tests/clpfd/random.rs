//! Labeling a random small problem finds exactly the solutions that brute force finds.

use crate::model::{Constraint, Generator, VARIABLES, list};
use crate::{IMPORT, common};
use dashu_int::IBig;
use std::ops::RangeInclusive;

const PROBLEMS: u64 = 100;

const PROGRAM: &str = "
solutions(Xs, Goal) :- findall(Xs, Goal, All), msort(All, Sorted), writeln(Sorted).
on(Xs, Parameters, Goal) :- copy_term(Parameters-Goal, Xs-Instance), call(Instance).
";

/// Every combination of one value from each domain, in lexicographic order.
fn assignments(domains: &[Vec<IBig>]) -> Vec<Vec<IBig>> {
    domains.iter().fold(vec![Vec::new()], |starts, domain| {
        let extend = |start: Vec<IBig>| {
            domain
                .iter()
                .map(move |value| [&start[..], std::slice::from_ref(value)].concat())
        };
        starts.into_iter().flat_map(extend).collect()
    })
}

/// A query that prints the solutions, sorted, and what it should print. The goals come in any
/// order, so some constraints meet variables that have no bounds yet.
fn problem(
    generator: &mut Generator,
    constraint: fn(&mut Generator) -> Constraint,
) -> (String, String) {
    let (domains, texts): (Vec<_>, Vec<_>) = VARIABLES.iter().map(|_| generator.domain()).unzip();
    let constraints: Vec<_> = (0..generator.rng.usize(1..=3))
        .map(|_| constraint(generator))
        .collect();
    let mut solutions = assignments(&domains);
    solutions.retain(|values| constraints.iter().all(|it| (it.meaning)(values)));

    let domains = VARIABLES
        .iter()
        .zip(texts)
        .map(|(name, domain)| format!("{name} in {domain}"));
    let mut goals: Vec<String> = domains
        .chain(constraints.into_iter().map(|it| it.text))
        .collect();
    // Far from zero, bounds could take very many steps to meet.
    if generator.origin.is_zero() {
        generator.rng.shuffle(&mut goals);
    }
    let options = list([
        generator.pick(&["leftmost", "ff", "ffc", "min", "max"]),
        generator.pick(&["up", "down"]),
        generator.pick(&["step", "enum", "bisect", "min(A - B)", "max(C * D)"]),
    ]);
    let (goals, variables) = (goals.join(", "), list(VARIABLES));
    let query = format!("solutions({variables}, ({goals}, labeling({options}, {variables})))");
    (query, format!("{} true.", list(solutions.iter().map(list))))
}

fn check(origin: IBig, offsets: RangeInclusive<i32>, constraint: fn(&mut Generator) -> Constraint) {
    let problems = (0..PROBLEMS).map(|seed| {
        let (rng, origin, offsets) = (
            fastrand::Rng::with_seed(seed),
            origin.clone(),
            offsets.clone(),
        );
        problem(
            &mut Generator {
                rng,
                origin,
                offsets,
            },
            constraint,
        )
    });
    let problems: Vec<(String, String)> = problems.collect();
    assert!(
        problems
            .iter()
            .any(|(_, solutions)| solutions.starts_with("[["))
    );
    let rows: Vec<_> = problems
        .iter()
        .map(|(query, expected)| (&query[..], &expected[..]))
        .collect();
    common::check(&format!("{IMPORT}{PROGRAM}"), &rows);
}

#[test]
fn arithmetic() {
    check(IBig::ZERO, -3..=3, Generator::comparison);
}

#[test]
fn arithmetic_where_integers_outgrow_a_cell_or_a_word() {
    for origin in [IBig::ONE << 60, IBig::NEG_ONE << 63] {
        check(origin, -2..=1, Generator::comparison);
    }
}

#[test]
fn reification() {
    check(IBig::ZERO, -2..=2, |generator| generator.formula(2));
}

#[test]
fn global_constraints() {
    check(IBig::ZERO, 0..=4, Generator::global);
}
