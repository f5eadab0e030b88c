//! Whether the occurs check matters to a query: a run without it, a run with it, and the
//! unifications that it decides in either.

mod report;
mod sites;
mod texts;

use super::watch;
use crate::engine::{Exception, Machine, Module, Outcome, Stop};
use crate::term::{Attributes, Cell, Functor, StoredTerm};
use crate::unify::OccursCheck;
use rustc_hash::FxHasher;
use sites::{Detector, Sites};
use std::hash::{Hash, Hasher};
use std::time::{Duration, Instant};

/// How far each run may go.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub answers: usize,
    /// How many of the answers are printed.
    pub shown: usize,
    pub inferences: u64,
    pub time: Duration,
}

impl Bounds {
    pub const DEFAULT: Bounds = Bounds {
        answers: 1000,
        shown: 10,
        inferences: 1_000_000,
        time: Duration::from_secs(5),
    };
}

enum Ending {
    /// There are no more answers.
    Exhausted,
    Halted,
    /// The ball, and its text.
    Raised(StoredTerm, String),
    Stopped(Limit),
}

#[derive(Clone, Copy, PartialEq)]
enum Limit {
    Answers(usize),
    Inferences(u64),
    Time(Duration),
    Memory,
}

pub struct Run {
    /// The lines of the first answers.
    shown: Vec<String>,
    count: usize,
    /// A hash of all the answers' lines.
    digest: u64,
    ending: Ending,
    sites: Sites,
}

impl Run {
    /// Runs a goal under one value of the flag, which it leaves set. The caller undoes the bindings.
    pub fn new(
        m: &mut Machine,
        (module, goal): (Module, Cell),
        check: OccursCheck,
        bounds: Bounds,
    ) -> Outcome<Run> {
        m.set_occurs_check(check);
        // Every unification is checked on the side, so what makes the check quick is wanted anyway.
        m.heap.track_reach(true);
        let (mut shown, mut count, mut digest) = (Vec::new(), 0, FxHasher::default());
        let (barrier, mut is_cut_short) = (m.choice_height() + 1, false);
        let on_answer = |m: &mut Machine, _: &mut Detector| {
            let line = m.answer_line()?;
            line.hash(&mut digest);
            shown.extend((count < bounds.shown).then_some(line));
            count += 1;
            is_cut_short = count >= bounds.answers && m.choice_height() > barrier;
            m.poll().map(|()| count < bounds.answers)
        };
        let detector = Detector::new(m, goal);
        let (mut detector, outcome) =
            within(m, bounds, |m| watch(m, detector, module, goal, on_answer));
        let ending = match outcome {
            Ok(()) if is_cut_short => Ending::Stopped(Limit::Answers(count)),
            Ok(()) => Ending::Exhausted,
            Err(Exception::Stop(Stop::Halt(_) | Stop::Abort)) => Ending::Halted,
            Err(Exception::Stop(Stop::Inferences)) if m.inferences_left() != Some(0) => {
                Ending::Stopped(Limit::Inferences(bounds.inferences))
            }
            Err(Exception::Stop(Stop::Timeout)) => m
                .poll()
                .map(|()| Ending::Stopped(Limit::Time(bounds.time)))?,
            Err(Exception::Ball(ball)) if is_out_of_memory(m, ball) => {
                Ending::Stopped(Limit::Memory)
            }
            Err(Exception::Ball(ball)) => {
                let text = detector.naming.show_ball(m, ball);
                Ending::Raised(m.heap.store(ball, Attributes::Keep), text)
            }
            Err(exception) => return Err(exception),
        };
        Ok(Run {
            shown,
            count,
            digest: digest.finish(),
            ending,
            sites: detector.sites,
        })
    }

    fn is_stopped(&self) -> bool {
        matches!(self.ending, Ending::Stopped(_))
    }
}

/// Works within the bounds, and within the limits that the enclosing query has already.
fn within<T>(m: &mut Machine, bounds: Bounds, work: impl FnOnce(&mut Machine) -> T) -> T {
    let (deadline, left, start) = (m.limits.deadline, m.inferences_left(), m.inferences());
    let own = Instant::now().checked_add(bounds.time);
    m.limits.deadline = deadline.into_iter().chain(own).min();
    m.limit_inferences(Some(bounds.inferences.min(left.unwrap_or(u64::MAX))));
    let result = work(m);
    m.limits.deadline = deadline;
    m.limit_inferences(left.map(|left| left.saturating_sub(m.inferences() - start)));
    result
}

fn is_out_of_memory(m: &Machine, ball: Cell) -> bool {
    let error = m.heap.unpack(ball, Functor::ERROR);
    error.is_some_and(|[formal, _]| m.heap.unpack_named::<1>(formal, "resource_error").is_some())
}

/// It is displayed as the report.
pub struct Comparison {
    pub without: Run,
    pub with: Run,
}

pub enum Finding<'a> {
    Matters,
    NeverMatters,
    /// It had not mattered when this was thrown.
    Raised(&'a StoredTerm),
    /// It had not mattered when a limit came.
    Undecided,
}

impl Comparison {
    pub fn finding(&self) -> Finding<'_> {
        let Comparison { without, with } = self;
        match (&without.ending, &with.ending) {
            _ if !(without.sites.is_empty() && with.sites.is_empty()) => Finding::Matters,
            (Ending::Raised(ball, _), _) | (_, Ending::Raised(ball, _)) => Finding::Raised(ball),
            _ if without.is_stopped() || with.is_stopped() => Finding::Undecided,
            _ => Finding::NeverMatters,
        }
    }
}
