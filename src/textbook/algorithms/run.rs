//! The book-keeping of a run, kept out of the algorithms: steps, work and limits.

use super::{Algorithm, Options};
use crate::textbook::{
    Action, Derivation, Failure, Limit, Outcome, Problem, State, Step, Substitution, Work,
};
use std::time::Instant;

/// Recording stops once the states hold this many symbols, since each step copies the state.
const RECORDED_SYMBOLS: usize = 1_000_000;
/// The symbols that may be visited, for each that may be held.
const VISITS_PER_SYMBOL: usize = 100;

/// Why an algorithm returns without a unifier.
pub enum Stop {
    Failure(Failure),
    Limit(Limit),
}

pub struct Run {
    pub options: Options,
    began: Instant,
    work: Work,
    start: Option<State>,
    steps: Vec<Step>,
    /// The symbols that may still be recorded. `None` when not recording.
    room: Option<usize>,
    /// The least that a state is charged: making one may take a look at the whole problem.
    least_charge: usize,
}

impl Run {
    pub fn new(problem: &Problem, options: Options) -> Run {
        Run {
            options,
            began: Instant::now(),
            work: Work::default(),
            start: None,
            steps: Vec::new(),
            room: options.steps.then_some(RECORDED_SYMBOLS),
            least_charge: problem.size(),
        }
    }

    pub fn is_recording(&self) -> bool {
        self.room.is_some()
    }

    fn record(&mut self, state: impl FnOnce() -> State) -> Option<State> {
        let room = self.room?;
        let state = state();
        self.room = room.checked_sub(state.size().max(self.least_charge));
        self.room.map(|_| state)
    }

    pub fn start(&mut self, state: impl FnOnce() -> State) {
        self.start = self.record(state);
    }

    /// Notes a step on the `chosen` item of the last state, and the state that it led to.
    pub fn step(
        &mut self,
        chosen: usize,
        action: Action,
        after: impl FnOnce() -> State,
    ) -> Result<(), Stop> {
        self.work.steps += 1;
        if let after @ Some(_) = self.record(after) {
            self.steps.push(Step {
                action,
                chosen,
                after,
            });
        }
        match self.options.timeout {
            Some(timeout) if self.began.elapsed() > timeout => {
                Err(Stop::Limit(Limit::Time(timeout)))
            }
            _ => Ok(()),
        }
    }

    /// Notes a step that leads to no new state.
    pub fn last_step(&mut self, chosen: usize, action: Action) {
        self.work.steps += 1;
        if self.is_recording() {
            self.steps.push(Step {
                action,
                chosen,
                after: None,
            });
        }
    }

    pub fn fail(&mut self, chosen: usize, failure: Failure) -> Stop {
        self.last_step(chosen, Action::Fail(failure.clone()));
        Stop::Failure(failure)
    }

    /// Counts symbols that were read or written.
    pub fn visit(&mut self, symbols: usize) {
        self.work.visited = self.work.visited.saturating_add(symbols);
    }

    /// Counts the symbols of a state that was written out afresh.
    pub fn hold(&mut self, symbols: usize) {
        self.visit(symbols);
        self.work.largest = self.work.largest.max(symbols);
    }

    /// Stops an algorithm that has visited too many symbols.
    pub fn check_work(&self) -> Result<(), Stop> {
        let most = self.options.max_size.saturating_mul(VISITS_PER_SYMBOL);
        match self.work.visited > most {
            true => Err(Stop::Limit(Limit::Work(most))),
            false => Ok(()),
        }
    }

    /// Counts the terms and the substitution that a naive algorithm has just rewritten, and stops
    /// it if they are too large.
    pub fn rewrote(&mut self, symbols: usize, substitution: &Substitution) -> Result<(), Stop> {
        self.hold(symbols.saturating_add(substitution.size()));
        if self.work.largest > self.options.max_size {
            return Err(Stop::Limit(Limit::Size(self.options.max_size)));
        }
        self.check_work()
    }

    pub fn finish(
        self,
        algorithm: Algorithm,
        problem: &Problem,
        result: Result<Substitution, Stop>,
    ) -> Derivation {
        Derivation {
            algorithm,
            problem: problem.clone(),
            start: self.start,
            omitted_steps: if self.options.steps {
                self.work.steps - self.steps.len()
            } else {
                0
            },
            steps: self.steps,
            outcome: match result {
                Ok(unifier) => Outcome::Unifier(unifier),
                Err(Stop::Failure(failure)) => Outcome::Failure(failure),
                Err(Stop::Limit(limit)) => Outcome::Limit(limit),
            },
            work: self.work,
        }
    }
}
