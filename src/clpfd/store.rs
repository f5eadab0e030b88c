//! The constraint store: adding propagators, and running them to a fixpoint.
//!
//! A propagator is the term `propagator(Constraint, Kind, IsQueued)`. `Constraint` becomes
//! `entailed` once no assignment can violate it.

use super::int::Int;
use super::propagators::{Cost, Kind, Status};
use super::vocabulary::Vocabulary;
use crate::engine::{Exception, Machine, Solved};
use crate::term::{Addr, Cell, Functor, Tag};
use smallvec::SmallVec;
use std::collections::VecDeque;

const CONSTRAINT: usize = 0;
const KIND: usize = 1;
/// Every builtin leaves this as it found it, so it needs no trailing.
const IS_QUEUED: usize = 2;

/// How much work may pass between two looks at the limits. A simple propagator's run counts 1.
const POLL_INTERVAL: usize = 4096;

/// Why solving stopped.
#[derive(Debug)]
pub enum Failure {
    Inconsistent,
    Raised(Exception),
}

impl From<Exception> for Failure {
    fn from(exception: Exception) -> Failure {
        Failure::Raised(exception)
    }
}

/// The result of a step that leaves the constraints consistent, as far as is known.
pub type Consistent<T = ()> = Result<T, Failure>;

#[inline]
pub fn require(holds: bool) -> Consistent {
    if holds {
        Ok(())
    } else {
        Err(Failure::Inconsistent)
    }
}

pub type Cells = SmallVec<[Cell; 16]>;

/// What outlasts a builtin. The queues are then empty, so it holds no pointer into the heap.
pub(super) struct Workspace {
    pub names: Vocabulary,
    /// By `Cost`.
    queues: [VecDeque<Addr>; 2],
}

/// The machine's workspace: none until the solver is first used, nor while it runs.
pub(super) type Kept = Option<Box<Workspace>>;

/// The constraints of a machine, for the duration of one builtin.
pub struct Store<'m> {
    pub m: &'m mut Machine,
    pub(super) names: &'m Vocabulary,
    queues: &'m mut [VecDeque<Addr>; 2],
    /// The constraint whose propagator is running.
    running: Cell,
    work: usize,
    /// The size of the heap when the builtin started.
    start_bytes: usize,
}

impl Store<'_> {
    /// Makes a change, then propagates until nothing changes. Errors name no predicate.
    pub fn run(m: &mut Machine, change: impl FnOnce(&mut Store) -> Consistent) -> Solved {
        let mut workspace = m.states.get::<Kept>().take().unwrap_or_else(|| {
            let (names, queues) = (Vocabulary::new(&mut m.heap), Default::default());
            Box::new(Workspace { names, queues })
        });
        let mut store = Store {
            start_bytes: m.heap.bytes(),
            m,
            names: &workspace.names,
            queues: &mut workspace.queues,
            running: Cell::NIL,
            work: 0,
        };
        let outcome = change(&mut store).and_then(|()| store.propagate());
        while store.dequeue().is_some() {}
        *m.states.get::<Kept>() = Some(workspace);
        match outcome {
            Ok(()) => Ok(true),
            Err(Failure::Inconsistent) => Ok(false),
            Err(Failure::Raised(exception)) => Err(m.without_context(exception)),
        }
    }

    fn propagate(&mut self) -> Consistent {
        while let Some(propagator) = self.dequeue() {
            let Some((kind, constraint)) = self.pending(propagator) else {
                continue;
            };
            self.spend(1)?;
            self.running = constraint;
            if (kind.row().run)(self, constraint)? == Status::Entailed {
                self.m
                    .heap
                    .write(propagator.plus(CONSTRAINT), self.names.entailed);
            }
        }
        Ok(())
    }

    /// Counts work, and every so often heeds an interrupt and the memory limit.
    #[inline]
    pub(super) fn spend(&mut self, work: usize) -> Consistent {
        self.work += work;
        if self.work < POLL_INTERVAL {
            return Ok(());
        }
        self.work = 0;
        self.m.poll()?;
        self.reserve(0)
    }

    /// Raises a resource error unless this many cells fit beside what the builtin has made.
    pub(super) fn reserve(&mut self, cells: usize) -> Consistent {
        let made = self.m.heap.bytes().saturating_sub(self.start_bytes) / size_of::<Cell>();
        Ok(self.m.reserve(cells.saturating_add(made))?)
    }

    /// A propagator's kind and constraint, unless it is entailed.
    #[inline]
    fn pending(&self, propagator: Addr) -> Option<(Kind, Cell)> {
        let constraint = self.m.heap.at(propagator.plus(CONSTRAINT));
        let kind = *Kind::ALL.get(self.m.heap.at(propagator.plus(KIND)).as_count())?;
        constraint
            .has_functor(self.names.constraint(kind))
            .then_some((kind, constraint))
    }

    /// The propagators in a list that are not entailed.
    pub(super) fn pending_among(&self, propagators: Cell) -> Cells {
        let mut pending = Cells::new();
        self.m.heap.walk_list(propagators, |item| {
            if item.has_functor(self.names.propagator) && self.pending(item.addr()).is_some() {
                pending.push(item);
            }
        });
        pending
    }

    pub(super) fn enqueue_all(&mut self, mut propagators: Cell) {
        while let Some([first, others]) = self.m.heap.unpack(propagators, Functor::LIST) {
            if first.has_functor(self.names.propagator) {
                self.enqueue(first.addr());
            }
            propagators = others;
        }
    }

    #[inline]
    fn enqueue(&mut self, propagator: Addr) {
        if let Some((kind, _)) = self.pending(propagator)
            && self.m.heap.at(propagator.plus(IS_QUEUED)) == Cell::int(0)
        {
            self.m
                .heap
                .overwrite(propagator.plus(IS_QUEUED), Cell::int(1));
            self.queues[kind.row().cost as usize].push_back(propagator);
        }
    }

    /// The cheap propagators go first, so that the dear ones run less often.
    #[inline]
    fn dequeue(&mut self) -> Option<Addr> {
        let cheap = self.queues[Cost::Cheap as usize].pop_front();
        let propagator = cheap.or_else(|| self.queues[Cost::Dear as usize].pop_front())?;
        self.m
            .heap
            .overwrite(propagator.plus(IS_QUEUED), Cell::int(0));
        Some(propagator)
    }

    /// Adds a constraint of this kind.
    pub(super) fn post(&mut self, kind: Kind, args: &[Cell]) {
        let constraint = self.m.heap.build(self.names.constraint(kind), args);
        self.add(kind, constraint, constraint);
    }

    /// Adds a constraint given as a term, to be woken by the variables of `watched`.
    pub fn post_term(&mut self, constraint: Cell, watched: Cell) -> Consistent {
        let kind = self.names.kind(constraint);
        let kind = kind.ok_or_else(|| self.m.domain_error("clpfd_constraint", constraint))?;
        self.add(kind, constraint, watched);
        Ok(())
    }

    fn add(&mut self, kind: Kind, constraint: Cell, watched: Cell) {
        let fields = [constraint, Cell::count(kind as usize), Cell::int(0)];
        let propagator = self.m.heap.build(self.names.propagator, &fields);
        let variables: Cells = self
            .m
            .heap
            .subterms(watched)
            .filter(|it| it.is_ref())
            .collect();
        for variable in variables {
            self.subscribe(variable, kind.row().event, propagator);
        }
        self.enqueue(propagator.addr());
    }

    /// For a propagator to return: a simpler constraint takes the place of its own.
    pub(super) fn replace(&mut self, kind: Kind, args: &[Cell]) -> Consistent<Status> {
        self.post(kind, args);
        Ok(Status::Entailed)
    }

    /// Changes a list that is an argument of the running constraint, until backtracking.
    pub(super) fn revise(&mut self, position: usize, items: &[Cell]) {
        let list = self.m.heap.new_list(items);
        self.m.heap.assign(self.running.addr().plus(position), list);
    }

    /// The dereferenced elements of a list.
    pub(super) fn items(&mut self, list: Cell) -> Cells {
        let mut items = Cells::new();
        self.m.heap.walk_list(list, |item| items.push(item));
        self.work += items.len();
        items
    }

    /// The term's value, if it is an integer.
    #[inline(always)]
    pub(super) fn value(&self, term: Cell) -> Option<Int> {
        let term = self.m.heap.deref(term);
        match term.tag() {
            Tag::Big => Int::from_number(self.m.heap.number(term)?),
            _ => term.as_small().map(Int::Small),
        }
    }

    /// The value of a term that has to be an integer.
    #[inline]
    pub(super) fn integer(&mut self, term: Cell) -> Consistent<Int> {
        self.value(term)
            .ok_or_else(|| self.m.expected("integer", term).into())
    }

    /// An integer, `inf` or `sup`.
    #[inline]
    pub fn term(&mut self, value: &Int) -> Cell {
        match value {
            Int::Small(value) => self.m.heap.new_int(*value),
            Int::Below(value) | Int::Above(value) => {
                let words = value.as_sign_words().1.len();
                self.work += words;
                self.m.charge(words);
                self.m.heap.new_big(value)
            }
            Int::Inf => self.names.inf,
            Int::Sup => self.names.sup,
        }
    }

    pub fn unify(&mut self, left: Cell, right: Cell) -> Consistent {
        require(self.m.unify(left, right)?)
    }

    pub(super) fn are_same(&self, x: Cell, y: Cell) -> bool {
        self.m.heap.deref(x) == self.m.heap.deref(y)
    }
}
