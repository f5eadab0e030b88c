//! Robinson, "A Machine-Oriented Logic Based on the Resolution Principle" (1965).
//!
//! 1. If the set has one term, the substitution so far is a most general unifier.
//! 2. Find the leftmost position at which the terms do not all have the same symbol. The subterms
//!    there are the *disagreement set*.
//! 3. If it holds a variable and a term in which that variable does not occur, bind the one to
//!    the other, apply the binding to the set, and go to 1. Otherwise there is no unifier.
//!
//! DEPARTURE: a system of equations is several sets, which are unified in turn.

use super::run::{Run, Stop};
use crate::Term;
use crate::textbook::problem::{distinct, total_size};
use crate::textbook::{Action, Equation, Failure, Problem, State, Substitution};

pub fn solve(problem: &Problem, run: &mut Run) -> Result<Substitution, Stop> {
    let mut substitution = Substitution::default();
    let mut sets = instances(problem.sets(), &substitution);
    run.hold(problem.size());
    run.start(|| state(&sets, &substitution));
    while let Some((chosen, disagreement)) = first_disagreement(&sets) {
        let pair = binding(&disagreement).map_err(|failure| run.fail(chosen, failure))?;
        let binding = Substitution::single(&pair.left, &pair.right);
        sets = instances(&sets, &binding);
        substitution = substitution.then(&binding);
        run.step(chosen, Action::Bind(pair), || state(&sets, &substitution))?;
        run.rewrote(total_size(sets.iter().flatten()), &substitution)?;
    }
    Ok(substitution)
}

/// The first set that has several terms, and its disagreement set.
fn first_disagreement(sets: &[Vec<Term>]) -> Option<(usize, Vec<Term>)> {
    let chosen = sets.iter().position(|set| set.len() > 1)?;
    let mut here: Vec<&Term> = sets[chosen].iter().collect();
    // The terms `here` are not all equal, so under one symbol they differ in some argument.
    while here.iter().all(|term| term.same_symbol(here[0])) {
        let differs = |&i: &usize| here.iter().any(|term| term.args()[i] != here[0].args()[i]);
        let leftmost = (0..here[0].args().len()).find(differs)?;
        here = here.iter().map(|term| &term.args()[leftmost]).collect();
    }
    Some((chosen, distinct(here.into_iter().cloned())))
}

/// A variable of the disagreement set and a term of it that is free of the variable.
fn binding(disagreement: &[Term]) -> Result<Equation, Failure> {
    let (variables, terms): (Vec<&Term>, Vec<&Term>) =
        disagreement.iter().partition(|term| term.is_var());
    for &variable in &variables {
        if let Some(term) = disagreement.iter().find(|term| !term.contains(variable)) {
            return Ok(Equation::new(variable, term));
        }
    }
    // Two variables would have made a binding, so there is a term, and a variable or a clash.
    Err(
        match terms.iter().find(|term| !term.same_symbol(terms[0])) {
            Some(&other) => Failure::Clash(Equation::new(terms[0], other)),
            None => Failure::Occurs(Equation::new(variables[0], terms[0])),
        },
    )
}

/// Terms that the binding makes equal become one, as in any set.
fn instances(sets: &[Vec<Term>], binding: &Substitution) -> Vec<Vec<Term>> {
    let mut apply = binding.applier();
    sets.iter()
        .map(|set| distinct(set.iter().map(&mut apply)))
        .collect()
}

fn state(sets: &[Vec<Term>], substitution: &Substitution) -> State {
    State::Robinson {
        sets: sets.to_vec(),
        disagreement: first_disagreement(sets).unwrap_or_default().1,
        substitution: substitution.clone(),
    }
}
