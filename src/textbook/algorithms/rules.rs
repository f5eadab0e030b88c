//! Unification as rewriting, after Baader and Snyder, "Unification Theory", section 2.2.
//!
//! A state is a pair `P; S` of problems and solved equations. Take any problem:
//!
//! ```text
//! trivial        s = s,               P; S  =>  P; S
//! decomposition  f(s...) = f(t...),   P; S  =>  s1 = t1, ..., sn = tn, P; S
//! clash          f(s...) = g(t...),   P; S  =>  no unifier
//! orient         t = x,               P; S  =>  x = t, P; S              t is no variable
//! occurs         x = t,               P; S  =>  no unifier               x occurs inside t
//! elimination    x = t,               P; S  =>  P{x = t}; S{x = t}, x = t     otherwise
//! ```
//!
//! When no problem is left, `S` is an idempotent most general unifier.

use super::Choice;
use super::run::{Run, Stop};
use crate::Term;
use crate::textbook::problem::total_size;
use crate::textbook::{Action, Equation, Failure, Measure, Problem, State, Substitution};
use std::collections::VecDeque;

struct System {
    problems: VecDeque<Equation>,
    solved: Substitution,
    choice: Choice,
}

pub fn solve(problem: &Problem, run: &mut Run) -> Result<Substitution, Stop> {
    let mut system = System {
        problems: problem.equations().into(),
        solved: Substitution::default(),
        choice: run.options.choice,
    };
    run.hold(problem.size());
    run.check_work()?;
    run.start(|| system.state());
    while let Some((chosen, equation)) = system.take() {
        let action = rule_for(equation).map_err(|failure| run.fail(chosen, failure))?;
        let eliminates = matches!(action, Action::Elimination(_));
        system.rewrite(&action);
        run.step(chosen, action, || system.state())?;
        if eliminates {
            run.rewrote(total_size(system.terms()), &system.solved)?;
        }
    }
    Ok(system.solved)
}

fn rule_for(equation: Equation) -> Result<Action, Failure> {
    let Equation { left, right } = &equation;
    match (left.is_var(), right.is_var()) {
        _ if left == right => Ok(Action::Trivial(equation)),
        (false, false) if left.same_symbol(right) => Ok(Action::Decomposition(equation)),
        (false, false) => Err(Failure::Clash(equation)),
        (false, true) => Ok(Action::Orient(equation)),
        (true, _) if right.contains(left) => Err(Failure::Occurs(equation)),
        (true, _) => Ok(Action::Elimination(equation)),
    }
}

impl System {
    /// Carries out a rule whose equation has been taken out of the problems.
    fn rewrite(&mut self, action: &Action) {
        match action {
            Action::Decomposition(equation) => self.put_back(equation.arguments()),
            Action::Orient(equation) => self.put_back([equation.flipped()].into_iter()),
            Action::Elimination(Equation { left, right }) => {
                let binding = Substitution::single(left, right);
                let mut apply = binding.applier();
                for problem in &mut self.problems {
                    *problem = problem.map(&mut apply);
                }
                self.solved = self.solved.then(&binding);
            }
            _ => {}
        }
    }

    /// Removes the next problem, and tells where it stood.
    fn take(&mut self) -> Option<(usize, Equation)> {
        match self.choice {
            Choice::First => Some((0, self.problems.pop_front()?)),
            Choice::Last => self
                .problems
                .pop_back()
                .map(|last| (self.problems.len(), last)),
        }
    }

    /// Puts equations where the problem that was taken stood.
    fn put_back(&mut self, equations: impl DoubleEndedIterator<Item = Equation>) {
        match self.choice {
            Choice::First => equations
                .rev()
                .for_each(|new| self.problems.push_front(new)),
            Choice::Last => self.problems.extend(equations),
        }
    }

    fn terms(&self) -> impl Iterator<Item = &Term> {
        self.problems.iter().flat_map(Equation::sides)
    }

    fn state(&self) -> State {
        State::Rules {
            problems: self.problems.iter().cloned().collect(),
            solved: self.solved.clone(),
            measure: Measure {
                variables: Term::variables_of(self.terms()).len(),
                symbols: total_size(self.terms()),
                misoriented: self
                    .problems
                    .iter()
                    .filter(|one| one.is_misoriented())
                    .count(),
            },
        }
    }
}
