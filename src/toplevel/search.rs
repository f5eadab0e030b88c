//! The search for a question's answers, within limits.

use super::Question;
use crate::engine::{Machine, Module, Outcome, Query, Solved};
use std::time::{Duration, Instant};

/// How long one query may run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Budget {
    pub inferences: Option<u64>,
    pub time: Option<Duration>,
}

impl Budget {
    /// Allows this much from now on. The default lifts the limits.
    pub fn grant(self, m: &mut Machine) {
        m.limits.deadline = self.time.and_then(|time| Instant::now().checked_add(time));
        m.limit_inferences(self.inferences);
    }

    pub fn spend<T>(self, m: &mut Machine, work: impl FnOnce(&mut Machine) -> T) -> T {
        self.grant(m);
        let result = work(m);
        Budget::default().grant(m);
        result
    }
}

/// A question that is being answered. It must be ended with [`Search::finish`].
#[must_use]
pub struct Search(Query);

impl Search {
    pub fn start(m: &mut Machine, question: &Question, budget: Budget) -> Outcome<Search> {
        budget.grant(m);
        m.backtrace.0.clear();
        let module = m.loader().query_module.unwrap_or(Module::USER);
        let query = m
            .expand_goal(module, question.goal)
            .and_then(|goal| m.open(module, goal));
        let query = query.inspect_err(|_| Budget::default().grant(m))?;
        m.set_query_names(question.variables.clone());
        Ok(Search(query))
    }

    pub fn next(&mut self, m: &mut Machine) -> Solved {
        // A goal like `repeat` has answers without end, and makes no call between them.
        m.poll()?;
        m.next_answer(&mut self.0)
    }

    #[cfg(feature = "cli")]
    pub fn has_alternatives(&self, m: &Machine) -> bool {
        m.has_alternatives(&self.0)
    }

    /// Leaves a wait for whoever takes the answers out of the time limit.
    pub fn excuse(&self, m: &mut Machine, wait: Duration) {
        m.limits.deadline = m
            .limits
            .deadline
            .and_then(|deadline| deadline.checked_add(wait));
    }

    pub fn finish(self, m: &mut Machine) -> Outcome<()> {
        m.set_query_names(Vec::new());
        let closed = m.close(self.0);
        Budget::default().grant(m);
        closed
    }
}
