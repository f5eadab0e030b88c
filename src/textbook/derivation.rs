//! A run of an algorithm, as data: the states it went through and what it did in each.

use super::problem::total_size;
use super::{Algorithm, Equation, Problem, Substitution};
use crate::Term;
use std::time::Duration;

/// What an algorithm made of a problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Derivation {
    /// The algorithm that ran.
    pub algorithm: Algorithm,
    /// The problem it was given.
    pub problem: Problem,
    /// The first state, if steps were recorded.
    pub start: Option<State>,
    /// The recorded steps.
    pub steps: Vec<Step>,
    /// How many more were asked for. Recording stops after about a million symbols.
    pub omitted_steps: usize,
    /// How it ended.
    pub outcome: Outcome,
    /// What it cost.
    pub work: Work,
}

/// How a derivation ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// With an idempotent most general unifier.
    Unifier(Substitution),
    /// With proof that there is no unifier.
    Failure(Failure),
    /// Before either was known.
    Limit(Limit),
}

/// Why there is no unifier.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// The two sides must be equal, and begin with different symbols.
    Clash(Equation),
    /// The two sides must be equal, and the left is a variable that occurs inside the right.
    Occurs(Equation),
}

impl Failure {
    /// `clash` or `occurs`.
    pub fn name(&self) -> &'static str {
        match self {
            Failure::Clash(_) => "clash",
            Failure::Occurs(_) => "occurs",
        }
    }

    /// The equation that has no solution.
    pub fn equation(&self) -> &Equation {
        let (Failure::Clash(equation) | Failure::Occurs(equation)) = self;
        equation
    }
}

/// The limit that stopped an algorithm, and its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The terms grew beyond this many symbols.
    Size(usize),
    /// More than this many symbols were visited.
    Work(usize),
    /// This much time passed.
    Time(Duration),
}

/// The cost of a derivation, counting terms as the algorithm's textbook form stores them: as
/// trees, except for `graph`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// The steps taken.
    pub steps: usize,
    /// The symbols read or written.
    pub visited: usize,
    /// The most symbols held at once.
    pub largest: usize,
}

/// One step of a derivation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What was done.
    pub action: Action,
    /// The position of what it was done to, among the previous state's sets (`robinson`), pairs
    /// of the difference, problems, unsolved multi-equations or pending pairs.
    pub chosen: usize,
    /// The new state. A failure and a cycle test have none.
    pub after: Option<State>,
}

/// What a step does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// Drops an equation whose sides are already the same.
    Trivial(Equation),
    /// Replaces an equation by those between its arguments.
    Decomposition(Equation),
    /// Turns `term = variable` round.
    Orient(Equation),
    /// Solves `variable = term`, and replaces the variable everywhere else.
    Elimination(Equation),
    /// Composes the substitution with `variable = term`, and applies that to the terms.
    Bind(Equation),
    /// Solves a multi-equation.
    Reduce {
        /// A multi-equation whose variables occur nowhere else.
        taken: MultiEquation,
        /// What its terms have in common, if it has terms.
        common_part: Option<Term>,
        /// What is left of them, to be merged into the other multi-equations.
        frontier: Vec<MultiEquation>,
    },
    /// Makes two classes of subterms one.
    Merge(Vec<Term>, Vec<Term>),
    /// Searches the classes for a cycle, and finds none.
    Acyclic,
    /// Gives up.
    Fail(Failure),
}

impl Action {
    /// The name of the rule.
    pub fn rule(&self) -> &'static str {
        match self {
            Action::Trivial(_) => "trivial",
            Action::Decomposition(_) => "decomposition",
            Action::Orient(_) => "orient",
            Action::Elimination(_) => "elimination",
            Action::Bind(_) => "bind",
            Action::Reduce { .. } => "reduce",
            Action::Merge(..) => "merge",
            Action::Acyclic => "acyclic",
            Action::Fail(failure) => failure.name(),
        }
    }
}

/// Variables and other terms that must all be equal: `{z, v} = (g(u), g(a))`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MultiEquation {
    /// The variables.
    pub variables: Vec<Term>,
    /// The terms that are not variables.
    pub terms: Vec<Term>,
}

impl MultiEquation {
    pub(super) fn members(&self) -> impl Iterator<Item = &Term> {
        self.variables.iter().chain(&self.terms)
    }
}

/// What each rule makes smaller, in this lexicographic order, so that `rules` terminates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Measure {
    /// The distinct variables in the problems.
    pub variables: usize,
    /// The symbols in them, variables included.
    pub symbols: usize,
    /// The problems of the form `term = variable`, where the term is no variable.
    pub misoriented: usize,
}

/// What an algorithm holds between two steps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum State {
    /// A state of [`Algorithm::Robinson`].
    Robinson {
        /// The sets of terms, with the substitution applied.
        sets: Vec<Vec<Term>>,
        /// The disagreement set of the first set that has several terms.
        disagreement: Vec<Term>,
        /// The substitution so far.
        substitution: Substitution,
    },
    /// A state of [`Algorithm::Diff`].
    Diff {
        /// The pairs of terms, with the substitution applied.
        equations: Vec<Equation>,
        /// Every pair of subterms at which they differ.
        difference: Vec<Equation>,
        /// The substitution so far.
        substitution: Substitution,
    },
    /// A state of [`Algorithm::Rules`].
    Rules {
        /// The equations yet to be solved.
        problems: Vec<Equation>,
        /// The solved equations.
        solved: Substitution,
        /// The measure of the problems.
        measure: Measure,
    },
    /// A state of [`Algorithm::Multi`]. A variable that stands alone is left out.
    Multi {
        /// The multi-equations yet to be solved.
        unsolved: Vec<MultiEquation>,
        /// Those solved, each with one term at most.
        solved: Vec<MultiEquation>,
    },
    /// A state of [`Algorithm::Graph`].
    Graph {
        /// The pairs of subterms yet to be merged.
        pending: Vec<Equation>,
        /// The classes that have several members.
        classes: Vec<Vec<Term>>,
    },
}

impl State {
    /// The symbols it takes to write the state down.
    pub(super) fn size(&self) -> usize {
        let of_equations = |all: &[Equation]| total_size(all.iter().flat_map(Equation::sides));
        let of_sets = |all: &[Vec<Term>]| total_size(all.iter().flatten());
        let of_multi = |all: &[MultiEquation]| total_size(all.iter().flat_map(|one| one.members()));
        let (first, second) = match self {
            State::Robinson {
                sets, substitution, ..
            } => (of_sets(sets), substitution.size()),
            State::Diff {
                equations,
                substitution,
                ..
            } => (of_equations(equations), substitution.size()),
            State::Rules {
                problems, solved, ..
            } => (of_equations(problems), solved.size()),
            State::Multi { unsolved, solved } => (of_multi(unsolved), of_multi(solved)),
            State::Graph { pending, classes } => (of_equations(pending), of_sets(classes)),
        };
        first.saturating_add(second)
    }
}
