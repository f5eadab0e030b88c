//! The options of a search, and the accounting that holds it to its limits.

use crate::Term;
use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The most symbols in one term, and the most cells in any one table of a search.
pub(super) const MAX_SIZE: usize = 20_000_000;

const DEFAULT_STEPS: u64 = 20_000_000;
const DEFAULT_REWRITES: u64 = 1_000_000;

/// How many steps may pass between two looks at the clock and the interrupt.
const POLL_INTERVAL: u64 = 4096;

/// How to search for unifiers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Leave out unifiers that are instances of others. True by default.
    pub minimise: bool,
    /// Give each unifier the steps that led to it.
    pub steps: bool,
    /// The most elementary steps, about one for each symbol visited, to spend on the way to one
    /// unifier. `None` means 20,000,000 for a search that may not end, and otherwise no limit.
    pub max_steps: Option<u64>,
    /// The most rewrite steps to spend on one normal form. 1,000,000 by default.
    pub max_rewrites: u64,
    /// The most time for the whole enumeration.
    pub timeout: Option<Duration>,
    /// Stops the search when it becomes true.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// New variables are named with this and a number, skipping the problem's names. `_` by
    /// default.
    pub fresh_prefix: String,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            minimise: true,
            steps: false,
            max_steps: None,
            max_rewrites: DEFAULT_REWRITES,
            timeout: None,
            interrupt: None,
            fresh_prefix: "_".to_owned(),
        }
    }
}

/// Why a search ended without knowing that it had found every unifier.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// [`Options::max_steps`] was reached.
    #[error("the search reached its limit of {0} steps")]
    Steps(u64),
    /// [`Options::max_rewrites`] was reached.
    #[error("a term had no normal form after {0} rewrites, so the rules may not terminate")]
    Rewrites(u64),
    /// A term, or the search as a whole, grew too large to hold.
    #[error("the terms grew beyond the limit of {MAX_SIZE} symbols")]
    Size,
    /// [`Options::timeout`] passed.
    #[error("the time limit passed")]
    Time,
    /// [`Options::interrupt`] was set.
    #[error("the search was interrupted")]
    Interrupted,
    /// The search ran dry, which proves nothing, for the rules are not confluent.
    #[error("the rules are not confluent: {term} has the normal forms {first} and {second}")]
    NotConfluent {
        /// A term on which two rules overlap.
        term: Term,
        /// One of its normal forms.
        first: Term,
        /// Another.
        second: Term,
    },
}

/// The result of work that a limit may cut short.
pub(super) type Bounded<T> = Result<T, Limit>;

/// Fails if something has grown past [`MAX_SIZE`].
pub(super) fn check_size(size: usize) -> Bounded<()> {
    if size > MAX_SIZE {
        return Err(Limit::Size);
    }
    Ok(())
}

/// Counts steps. Every loop that input can make long spends from it.
pub(super) struct Budget {
    pub max_rewrites: u64,
    max_steps: Option<u64>,
    deadline: Option<Instant>,
    interrupt: Option<Arc<AtomicBool>>,
    spent: Cell<u64>,
    /// What had been spent when the last unifier was given out.
    renewed_at: u64,
    next_poll: Cell<u64>,
}

impl Budget {
    pub fn new(options: &Options) -> Budget {
        Budget {
            max_rewrites: options.max_rewrites,
            max_steps: options.max_steps,
            deadline: options
                .timeout
                .and_then(|time| Instant::now().checked_add(time)),
            interrupt: options.interrupt.clone(),
            spent: Cell::new(0),
            renewed_at: 0,
            next_poll: Cell::new(0),
        }
    }

    /// Makes sure that there is a limit on steps.
    pub fn bound(&mut self) {
        self.max_steps.get_or_insert(DEFAULT_STEPS);
    }

    /// Starts the count towards the next unifier.
    pub fn renew(&mut self) {
        self.renewed_at = self.spent();
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    pub fn spend(&self, steps: usize) -> Bounded<()> {
        let spent = self.spent() + steps as u64;
        self.spent.set(spent);
        match self.max_steps {
            Some(most) if spent - self.renewed_at > most => Err(Limit::Steps(most)),
            _ if spent >= self.next_poll.get() => self.poll(),
            _ => Ok(()),
        }
    }

    /// Looks at the clock and the interrupt.
    pub fn poll(&self) -> Bounded<()> {
        self.next_poll.set(self.spent() + POLL_INTERVAL);
        let interrupt = self.interrupt.as_deref();
        if interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Limit::Interrupted);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Limit::Time),
            _ => Ok(()),
        }
    }
}
