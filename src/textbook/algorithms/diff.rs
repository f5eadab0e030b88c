//! The algorithm of Herbrand (1930) and Robinson, as in Robinson's "Logic: Form and Function".
//!
//! The *difference* of two terms is empty if they are the same, the union of their arguments'
//! differences if they begin with the same symbol, and otherwise the pair of the two terms. It is
//! *negotiable* when each of its pairs is a variable and a term in which that does not occur.
//!
//! While the difference is not empty: if it is not negotiable there is no unifier; otherwise
//! *reduce* one pair, by binding its variable to its term in both terms.
//!
//! DEPARTURE: the difference of a system of equations is the union of their differences.

use super::run::{Run, Stop};
use crate::textbook::problem::{distinct, total_size};
use crate::textbook::{Action, Equation, Failure, Problem, State, Substitution};

pub fn solve(problem: &Problem, run: &mut Run) -> Result<Substitution, Stop> {
    let mut substitution = Substitution::default();
    let mut equations = problem.equations();
    run.hold(problem.size());
    run.check_work()?;
    run.start(|| state(&equations, &substitution));
    loop {
        let difference = difference(&equations);
        for (chosen, pair) in difference.iter().enumerate() {
            negotiate(pair).map_err(|failure| run.fail(chosen, failure))?;
        }
        let Some(pair) = difference.into_iter().next() else {
            return Ok(substitution);
        };
        let binding = Substitution::single(&pair.left, &pair.right);
        let mut apply = binding.applier();
        equations = equations
            .iter()
            .map(|equation| equation.map(&mut apply))
            .collect();
        substitution = substitution.then(&binding);
        // Before the step, whose state holds a difference that takes as long as the terms are large.
        run.rewrote(
            total_size(equations.iter().flat_map(Equation::sides)),
            &substitution,
        )?;
        run.step(0, Action::Bind(pair), || state(&equations, &substitution))?;
    }
}

/// The pairs from left to right, each with a variable first if it has one.
fn difference(equations: &[Equation]) -> Vec<Equation> {
    let mut pairs = Vec::new();
    let mut pending: Vec<Equation> = equations.iter().rev().cloned().collect();
    while let Some(pair) = pending.pop() {
        if pair.left == pair.right {
            continue;
        } else if pair.left.same_symbol(&pair.right) {
            pending.extend(pair.arguments().rev());
        } else if pair.is_misoriented() {
            pairs.push(pair.flipped());
        } else {
            pairs.push(pair);
        }
    }
    distinct(pairs)
}

fn negotiate(pair: &Equation) -> Result<(), Failure> {
    if !pair.left.is_var() {
        Err(Failure::Clash(pair.clone()))
    } else if pair.right.contains(&pair.left) {
        Err(Failure::Occurs(pair.clone()))
    } else {
        Ok(())
    }
}

fn state(equations: &[Equation], substitution: &Substitution) -> State {
    State::Diff {
        equations: equations.to_vec(),
        difference: difference(equations),
        substitution: substitution.clone(),
    }
}
