//! What bounds a run: memory, inferences, time and the user's patience.
//!
//! Each call burns one unit of fuel. Only when that or the heap's allowance runs out does the
//! engine look at the clock, the interrupt flag and the stacks.

use super::{Exception, Machine, Outcome, Stop};
use crate::term::{Cell, StoredTerm};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The most calls between two looks.
const TANK: u64 = 2048;

/// One call can walk the whole heap, so on a large one the looks come sooner: after about this
/// many cells' worth of such calls.
const CELLS_BETWEEN_LOOKS: u64 = 1 << 27;

/// Heap addresses have 32 bits, and the heap may overshoot the limit before it is collected.
const MAX_STACK_BYTES: u64 = 12 << 30;

pub struct Limits {
    /// The `stack_limit` flag: bytes for the heap, the trail, frames, choice points and solutions.
    pub stack_bytes: usize,
    /// The most that a program may set `stack_bytes` to.
    pub stack_ceiling: usize,
    /// The Rust stack that queries inside one another may take.
    pub nesting_bytes: usize,
    /// Memory that builtins hold and that counts against `stack_bytes`. They keep it up to date.
    pub held_bytes: usize,
    /// Set from any thread to stop the query. The engine clears it when it stops.
    pub interrupt: Arc<AtomicBool>,
    pub deadline: Option<Instant>,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            stack_bytes: 1 << 30,
            stack_ceiling: usize::MAX,
            nesting_bytes: 512 << 10,
            held_bytes: 0,
            interrupt: Arc::default(),
            deadline: None,
        }
    }
}

impl Limits {
    pub(super) fn usable_stack_bytes(&self) -> usize {
        (self.stack_bytes as u64).min(MAX_STACK_BYTES) as usize
    }

    /// The limit on clauses, and again on atoms. A small stack limit does not lower it.
    pub(super) fn program_bytes(&self) -> usize {
        self.stack_bytes.max(1 << 30)
    }
}

/// When a ball is to be thrown.
#[derive(Clone, Copy, Debug)]
pub enum Alarm {
    At(Instant),
    /// When [`Machine::inferences`] passes this.
    AfterInference(u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AlarmId(pub usize);

#[derive(Default)]
pub(super) struct Meter {
    pub fuel: i64,
    /// What the count of inferences will be when the fuel is gone.
    when_empty: u64,
    last_inference: Option<u64>,
    alarms: Vec<(AlarmId, Alarm, StoredTerm)>,
    alarms_set: usize,
}

impl Machine {
    /// The calls made so far.
    pub fn inferences(&self) -> u64 {
        self.meter
            .when_empty
            .saturating_add_signed(-self.meter.fuel)
    }

    /// Allows this many more inferences, or any number, before [`Stop::Inferences`].
    pub fn limit_inferences(&mut self, more: Option<u64>) {
        self.meter.last_inference = more.map(|more| self.inferences().saturating_add(more));
        self.refuel(0);
    }

    /// What is left of the allowance from [`Machine::limit_inferences`].
    pub fn inferences_left(&self) -> Option<u64> {
        let last = self.meter.last_inference?;
        Some(last.saturating_sub(self.inferences()))
    }

    /// Has `ball` thrown, once, when the alarm is due.
    pub fn set_alarm(&mut self, alarm: Alarm, ball: StoredTerm) -> AlarmId {
        let id = AlarmId(self.meter.alarms_set);
        self.meter.alarms_set += 1;
        self.meter.alarms.push((id, alarm, ball));
        self.refuel(0);
        id
    }

    /// How long it is until [`Machine::poll`] is sure to raise something.
    pub fn time_left(&self) -> Option<Duration> {
        let alarms = self.meter.alarms.iter().filter_map(|alarm| match alarm.1 {
            Alarm::At(deadline) => Some(deadline),
            Alarm::AfterInference(_) => None,
        });
        let first = alarms.chain(self.limits.deadline).min()?;
        Some(first.saturating_duration_since(Instant::now()))
    }

    pub fn clear_alarm(&mut self, id: AlarmId) {
        self.meter.alarms.retain(|alarm| alarm.0 != id);
    }

    pub(super) fn refuel(&mut self, fuel: u64) {
        self.meter.when_empty = self.inferences() + fuel;
        self.meter.fuel = fuel as i64;
    }

    /// Raises what an interrupt, a limit or an alarm calls for. A builtin that can run long calls
    /// this every millisecond or so.
    pub fn poll(&mut self) -> Outcome<()> {
        let inferences = self.inferences();
        // A full tank after a stop lets the cleanup handlers run.
        self.refuel(TANK);
        let is_past = |deadline: Instant| deadline <= Instant::now();
        if self.limits.interrupt.swap(false, Ordering::Relaxed) {
            return Err(Exception::Stop(Stop::Interrupt));
        }
        if self.limits.deadline.is_some_and(is_past) {
            return Err(Exception::Stop(Stop::Timeout));
        }
        let mut next = self.meter.last_inference.unwrap_or(u64::MAX);
        if inferences > next {
            return Err(Exception::Stop(Stop::Inferences));
        }
        for position in 0..self.meter.alarms.len() {
            let is_due = match self.meter.alarms[position].1 {
                Alarm::At(deadline) => is_past(deadline),
                Alarm::AfterInference(last) => {
                    next = next.min(last);
                    inferences > last
                }
            };
            if is_due {
                let (_, _, ball) = self.meter.alarms.remove(position);
                return Err(Exception::Ball(self.heap.restore(&ball)));
            }
        }
        let walks = CELLS_BETWEEN_LOOKS / (self.heap.top().index() as u64).max(1);
        self.refuel(walks.clamp(16, TANK).min(next - inferences));
        Ok(())
    }

    /// Counts one inference, with `arity` registers in use, and collects garbage if it is time.
    #[inline(always)]
    pub(super) fn tick(&mut self, arity: impl FnOnce(&Machine) -> usize) -> Outcome<()> {
        let is_time = self.is_time_to_look();
        self.meter.fuel -= 1;
        if is_time {
            return self.look_around(arity(self));
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn is_time_to_look(&self) -> bool {
        self.meter.fuel <= 0 || self.heap.top() > self.collector.heap_allowance
    }

    #[cold]
    fn look_around(&mut self, arity: usize) -> Outcome<()> {
        self.poll()?;
        let collected = self.collect_if_due(arity);
        collected.map_err(|error| self.without_context(error))
    }

    /// Brings the next look nearer, after work worth this many calls.
    #[inline]
    pub fn charge(&mut self, calls: usize) {
        let spent = (calls as i64).min(self.meter.fuel).max(0);
        self.meter.fuel -= spent;
        self.meter.when_empty -= spent as u64;
    }

    /// The bytes that count against the stack limit.
    pub fn stack_bytes(&self) -> usize {
        self.heap.bytes() + self.frames.bytes() + self.choices.bytes() + self.limits.held_bytes
    }

    /// Raises a resource error unless there is room for this many more cells. Text counts too, at
    /// a cell for 8 bytes.
    #[inline]
    pub fn reserve(&mut self, cells: usize) -> Outcome<()> {
        // A builtin cannot collect, so whatever is newer than the last collection is taken for garbage.
        let in_use = self.collector.live_bytes.min(self.stack_bytes());
        let needed = cells
            .saturating_mul(size_of::<Cell>())
            .saturating_add(in_use);
        if needed > self.limits.usable_stack_bytes() {
            return Err(self.resource_error("stack_overflow"));
        }
        self.charge(cells / 64);
        Ok(())
    }
}
