//! All the tables of a machine, and the order in which the open ones are worked on.
//!
//! Tables that are being filled are *open*, and form a stack in the order of their first calls.
//! Those that wait on each other form a *component*, a stretch of that stack whose first table is
//! its *leader*. Components are found as in Gabow's path-based algorithm: waiting on a table merges
//! every component above it into its own. Whatever runs belongs to the topmost component, and when
//! that has no work left, its tables are complete.

use super::answers::Answers;
use super::variants::Variants;
use crate::engine::Generation;
use crate::term::{Cell, StoredTerm};
use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A call, up to renaming.
#[derive(Clone, Copy)]
pub struct CallId(usize);

/// An open table's place in the stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Depth(pub usize);

#[derive(Clone, Copy)]
pub struct ConsumerId(pub usize);

#[derive(Clone)]
pub enum Table {
    /// The call has not been evaluated, or its evaluation was abandoned.
    Missing,
    Open(Depth),
    /// With the state of the program when it was completed.
    Complete(Arc<Answers>, Generation),
}

struct Open {
    call: CallId,
    answers: Answers,
    /// Its consumers that have seen every answer.
    idle: Vec<ConsumerId>,
    /// How many consumers there were when it was opened. The later ones work for it, or for the
    /// tables above it.
    older_consumers: usize,
}

/// The rest of a clause, waiting for the answers of an open table.
struct Consumer {
    source: Depth,
    seen: usize,
    suspension: StoredTerm,
}

struct Component {
    leader: Depth,
    /// The consumers that may have answers to see. First in, first out: this finds short paths
    /// before long ones, which spares answer modes much work.
    queue: VecDeque<ConsumerId>,
}

/// Stands for the evaluation of a table, and is kept by its choice point. If it is dropped
/// unfinished, by an exception or an interrupt, the table and those above it are abandoned.
pub struct Evaluation {
    pub depth: Depth,
    /// The consumer that it has resumed, which is neither idle nor in a queue.
    resumed: Option<ConsumerId>,
    abandoned: Option<Arc<AtomicUsize>>,
}

impl Drop for Evaluation {
    fn drop(&mut self) {
        if let Some(abandoned) = &self.abandoned {
            // Complemented, so that zero means none and the largest is the lowest.
            abandoned.fetch_max(!self.depth.0, Ordering::Relaxed);
        }
    }
}

#[derive(Default)]
pub struct Space {
    calls: Variants,
    /// By call.
    tables: Vec<Table>,
    open: Vec<Open>,
    consumers: Vec<Consumer>,
    components: Vec<Component>,
    abandoned: Arc<AtomicUsize>,
    /// Whether everything is to go once no table is open.
    is_doomed: bool,
    /// The memory of the answers and the consumers.
    bytes: usize,
}

impl Consumer {
    fn bytes(&self) -> usize {
        size_of::<Consumer>() + size_of_val(self.suspension.cells())
    }
}

impl Space {
    pub fn bytes(&self) -> usize {
        self.bytes + self.calls.bytes() + size_of_val(&self.tables[..])
    }

    /// The call that this block stands for.
    pub fn call(&mut self, call: &[Cell]) -> CallId {
        self.drop_abandoned();
        if self.is_doomed && self.open.is_empty() {
            *self = Space::default();
        }
        let position = self.calls.insert(call);
        self.tables.resize(self.calls.len(), Table::Missing);
        CallId(position)
    }

    pub fn table(&self, call: CallId) -> Table {
        self.tables[call.0].clone()
    }

    /// Drops a table if it was completed before then.
    pub fn forget_if_older(&mut self, call: CallId, then: Generation) {
        if let Table::Complete(answers, completed) = &self.tables[call.0]
            && *completed < then
        {
            self.bytes -= answers.bytes();
            self.tables[call.0] = Table::Missing;
        }
    }

    /// Drops every table: the open ones, when their evaluation is over.
    pub fn clear(&mut self) {
        self.drop_abandoned();
        if self.open.is_empty() {
            *self = Space::default();
        } else {
            for call in (0..self.tables.len()).map(CallId) {
                self.forget_if_older(call, Generation::NEVER);
            }
            self.is_doomed = true;
        }
    }

    /// Opens a missing table, as a component of its own.
    pub fn open(&mut self, call: CallId) -> Evaluation {
        let (depth, answers) = (Depth(self.open.len()), Answers::default());
        self.bytes += answers.bytes();
        self.tables[call.0] = Table::Open(depth);
        self.open.push(Open {
            call,
            answers,
            idle: Vec::new(),
            older_consumers: self.consumers.len(),
        });
        self.components.push(Component {
            leader: depth,
            queue: VecDeque::new(),
        });
        Evaluation {
            depth,
            resumed: None,
            abandoned: Some(self.abandoned.clone()),
        }
    }

    /// Works on the answers of an open table, and wakes its consumers if there are more afterwards.
    pub fn update<T>(&mut self, depth: Depth, work: impl FnOnce(&mut Answers) -> T) -> Option<T> {
        self.drop_abandoned();
        let Open { answers, idle, .. } = self.open.get_mut(depth.0)?;
        let (count, bytes) = (answers.len(), answers.bytes());
        let result = work(answers);
        self.bytes += answers.bytes() - bytes;
        if answers.len() > count && !idle.is_empty() {
            self.components.last_mut()?.queue.extend(idle.drain(..));
        }
        Some(result)
    }

    /// Makes a consumer wait on an open table.
    pub fn suspend(&mut self, source: Depth, suspension: StoredTerm) {
        self.drop_abandoned();
        if source.0 >= self.open.len() {
            return;
        }
        let consumer = Consumer {
            source,
            seen: 0,
            suspension,
        };
        self.bytes += consumer.bytes();
        let mut queue = VecDeque::from([ConsumerId(self.consumers.len())]);
        self.consumers.push(consumer);
        while let Some(mut top) = self.components.pop() {
            // Moving the shorter queue keeps a long chain of merges from taking quadratic time.
            if top.queue.len() < queue.len() {
                std::mem::swap(&mut top.queue, &mut queue);
            }
            top.queue.append(&mut queue);
            if top.leader <= source {
                return self.components.push(top);
            }
            queue = top.queue;
        }
    }

    /// The topmost component, if this table leads it.
    fn led_by(&mut self, depth: Depth) -> Option<&mut Component> {
        self.drop_abandoned();
        self.components.last_mut().filter(|top| top.leader == depth)
    }

    /// The next consumer to resume, as long as the table is a leader.
    pub fn next_consumer(
        &mut self,
        evaluation: &mut Evaluation,
    ) -> Option<(ConsumerId, &StoredTerm)> {
        self.drop_abandoned();
        if let Some(id) = evaluation.resumed.take() {
            self.put_back(id);
        }
        let id = self.led_by(evaluation.depth)?.queue.pop_front()?;
        evaluation.resumed = Some(id);
        Some((id, &self.consumers.get(id.0)?.suspension))
    }

    /// Queues a consumer that has answers left to see, and makes any other idle.
    fn put_back(&mut self, id: ConsumerId) -> Option<()> {
        let consumer = self.consumers.get(id.0)?;
        let source = self.open.get_mut(consumer.source.0)?;
        match source.answers.next_from(consumer.seen) {
            Some(_) => self.components.last_mut()?.queue.push_back(id),
            None => source.idle.push(id),
        }
        Some(())
    }

    /// An answer that the consumer has not seen.
    pub fn next_answer(&mut self, id: ConsumerId) -> Option<&[Cell]> {
        let consumer = self.consumers.get_mut(id.0)?;
        let answers = &self.open.get(consumer.source.0)?.answers;
        let position = answers.next_from(consumer.seen)?;
        consumer.seen = position + 1;
        Some(answers.get(position))
    }

    /// Ends an evaluation that has no work left. A leader completes its component, and any other
    /// table stays open.
    pub fn finish(&mut self, mut evaluation: Evaluation, now: Generation) {
        evaluation.abandoned = None;
        if self.led_by(evaluation.depth).is_some() {
            for Open {
                call, mut answers, ..
            } in self.close(evaluation.depth)
            {
                answers.seal();
                self.bytes += answers.bytes();
                self.tables[call.0] = Table::Complete(Arc::new(answers), now);
            }
        }
    }

    /// Takes the tables from this depth up off the stack, with the consumers that work for them.
    fn close(&mut self, depth: Depth) -> Vec<Open> {
        let closed = self.open.split_off(depth.0);
        for consumer in self.consumers.drain(closed[0].older_consumers..) {
            self.bytes -= consumer.bytes();
        }
        for table in &closed {
            self.bytes -= table.answers.bytes();
            self.tables[table.call.0] = Table::Missing;
        }
        while self.components.pop_if(|top| top.leader >= depth).is_some() {}
        closed
    }

    /// Catches up with the evaluations that were dropped unfinished.
    #[inline]
    fn drop_abandoned(&mut self) {
        if self.abandoned.load(Ordering::Relaxed) == 0 {
            return;
        }
        let depth = Depth(!self.abandoned.swap(0, Ordering::Relaxed));
        if depth.0 >= self.open.len() {
            return;
        }
        let was_leader = self.components.iter().rev().any(|it| it.leader == depth);
        self.close(depth);
        // Some of the consumers that are gone may have waited on older tables.
        if let Some(top) = self.components.last_mut().filter(|_| !was_leader) {
            let is_left = |id: &ConsumerId| id.0 < self.consumers.len();
            top.queue.retain(is_left);
            for table in &mut self.open[top.leader.0..] {
                table.idle.retain(is_left);
            }
        }
    }
}
