//! A procedure's clauses, under the logical update view (Lindholm and O'Keefe 1987): a call sees
//! the clauses that there were when it started, whatever is added or erased while it runs.

use super::Indicator;
use super::clause::{Clause, Key};
use super::index::{Basis, Chain, Index};
use crate::engine::link::Entry;
use crate::term::{Atom, Cell, Heap, Symbols, Tag};

/// A moment in the program's history.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Generation(pub u64);

impl Generation {
    pub const NEVER: Generation = Generation(u64::MAX);

    pub fn advance(&mut self) -> Generation {
        self.0 += 1;
        *self
    }
}

/// A clause's place in its procedure's table, which says nothing of its order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot(pub(super) u32);

impl Slot {
    pub(super) const NONE: Slot = Slot(u32::MAX);

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where a new clause goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Front,
    Back,
}

/// What a program has said about a procedure that makes no difference to the engine.
#[derive(Clone, Debug, Default)]
pub struct Declarations {
    pub discontiguous: bool,
    pub multifile: bool,
    pub tabled: bool,
    /// The file that defines it, pinned.
    pub file: Option<Atom>,
}

/// A call's place among the clauses: the next in each of two chains, each visible to the call.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    pub generation: Generation,
    next: [Slot; 2],
    index: u8,
}

impl Cursor {
    pub fn is_done(&self) -> bool {
        self.next == [Slot::NONE; 2]
    }
}

pub struct Procedure {
    pub indicator: Indicator,
    pub declarations: Declarations,
    pub(in crate::engine) is_dynamic: bool,
    /// Whether calling it is no error, even without clauses.
    pub(in crate::engine) is_defined: bool,
    /// A bit for each argument that is to arrive with the caller's module.
    pub(in crate::engine) meta_arguments: u32,
    /// How calls enter it, once one has.
    pub(in crate::engine) entry: Entry,
    clauses: Vec<Option<Clause>>,
    /// By slot: of two clauses, the one of lower rank comes first.
    ranks: Vec<i64>,
    free: Vec<Slot>,
    /// The first has the basis `All`.
    indexes: Vec<Index>,
    live: usize,
    /// Clauses erased since the last purge.
    erased: usize,
}

/// Walking this many clauses is as quick as an index.
const FEW: u32 = 8;
const MAX_INDEXES: usize = 12;

impl Procedure {
    pub(super) fn new(indicator: Indicator) -> Procedure {
        Procedure {
            indicator,
            declarations: Declarations::default(),
            is_dynamic: false,
            is_defined: false,
            meta_arguments: 0,
            entry: Entry::Unlinked,
            clauses: Vec::new(),
            ranks: Vec::new(),
            free: Vec::new(),
            indexes: vec![Index::new(Basis::All)],
            live: 0,
            erased: 0,
        }
    }

    pub fn is_dynamic(&self) -> bool {
        self.is_dynamic
    }

    pub fn is_defined(&self) -> bool {
        self.is_defined
    }

    pub fn clause_count(&self) -> usize {
        self.live
    }

    #[inline(always)]
    pub fn get(&self, slot: Slot) -> Option<&Clause> {
        self.clauses.get(slot.index())?.as_ref()
    }

    #[inline(always)]
    pub(in crate::engine) fn get_mut(&mut self, slot: Slot) -> Option<&mut Clause> {
        self.clauses.get_mut(slot.index())?.as_mut()
    }

    /// The clauses that are not erased, in order.
    pub fn clauses(&self) -> impl Iterator<Item = (Slot, &Clause)> {
        let all = &self.indexes[0];
        let slots = std::iter::successors(Some(all.first()), |slot| {
            all.next.get(slot.index()).copied()
        });
        let clauses = slots.filter_map(|slot| Some((slot, self.get(slot)?)));
        clauses.filter(|(_, clause)| !clause.is_erased())
    }

    /// Every clause that some call may still see, in no order.
    pub(in crate::engine) fn held(&self) -> impl Iterator<Item = &Clause> {
        self.clauses.iter().flatten()
    }

    pub(in crate::engine) fn held_mut(&mut self) -> impl Iterator<Item = &mut Clause> {
        self.clauses.iter_mut().flatten()
    }

    pub(in crate::engine) fn insert(
        &mut self,
        symbols: &Symbols,
        clause: Clause,
        end: End,
    ) -> Slot {
        let slot = self.free.pop().unwrap_or_else(|| {
            self.clauses.push(None);
            self.ranks.push(0);
            Slot(self.clauses.len() as u32 - 1)
        });
        let arity = self.indicator.arity();
        for index in &mut self.indexes {
            let key = index
                .basis
                .key(symbols, clause.term.cells(), clause.args(arity));
            index.insert(slot, key, end);
        }
        let age = clause.born.0 as i64;
        self.ranks[slot.index()] = if end == End::Front { -age } else { age };
        self.clauses[slot.index()] = Some(clause);
        self.live += 1;
        slot
    }

    /// Hides a clause from calls that start from `now` on. Gives it, unless it was erased already.
    pub(in crate::engine) fn erase(&mut self, slot: Slot, now: Generation) -> Option<&mut Clause> {
        let clause = self.clauses.get_mut(slot.index())?.as_mut();
        let clause = clause.filter(|clause| !clause.is_erased())?;
        clause.died = now;
        self.live -= 1;
        self.erased += 1;
        Some(clause)
    }

    /// Brings back the clauses that were there `then` and have been erased since. Gives their bytes.
    pub(in crate::engine) fn revive(&mut self, symbols: &Symbols, then: Generation) -> usize {
        let mut bytes = 0;
        for clause in self.clauses.iter_mut().flatten() {
            if clause.is_erased() && (clause.born..clause.died).contains(&then) {
                clause.died = Generation::NEVER;
                self.live += 1;
                bytes += clause.bytes();
            }
        }
        if bytes > 0 {
            self.rebuild(symbols, 0);
        }
        bytes
    }

    /// Whether enough is erased to pay for a purge, and for `overhead` more steps of work.
    pub(in crate::engine) fn wants_purge(&self, overhead: usize) -> bool {
        let held = self.clauses.len() - self.free.len();
        self.erased > (held / 2).max(self.clauses.len() / 16) + 2 * FEW as usize + overhead
    }

    /// Frees the erased clauses that are hidden from the calls in progress, which started in the
    /// sorted generations `open`.
    pub(in crate::engine) fn purge(&mut self, symbols: &Symbols, open: &[Generation]) {
        let is_needed = |clause: &Clause| {
            let earliest = open.get(open.partition_point(|&start| start < clause.born));
            !clause.is_erased() || earliest.is_some_and(|&start| start < clause.died)
        };
        for place in &mut self.clauses {
            place.take_if(|clause| !is_needed(clause));
        }
        while self.clauses.pop_if(|place| place.is_none()).is_some() {}
        self.clauses.shrink_to(2 * self.clauses.len() + 64);
        self.ranks.truncate(self.clauses.len());
        let slots = (0..self.clauses.len() as u32).rev().map(Slot);
        self.free.clear();
        self.free
            .extend(slots.filter(|slot| self.clauses[slot.index()].is_none()));
        self.erased = 0;
        self.rebuild(symbols, 0);
    }

    /// Fills the indexes from this one on.
    fn rebuild(&mut self, symbols: &Symbols, first: usize) {
        let slots = (0..self.clauses.len() as u32).map(Slot);
        let mut held: Vec<Slot> = slots.filter(|&slot| self.get(slot).is_some()).collect();
        held.sort_by_key(|slot| self.ranks[slot.index()]);
        let arity = self.indicator.arity();
        for index in &mut self.indexes[first..] {
            index.reset(held.len());
            for &slot in &held {
                if let Some(clause) = &self.clauses[slot.index()] {
                    let key = index
                        .basis
                        .key(symbols, clause.term.cells(), clause.args(arity));
                    index.insert(slot, key, End::Back);
                }
            }
        }
    }

    /// Starts a call on the shortest chains that an index offers for these arguments. With no
    /// arguments it will meet every clause.
    #[inline]
    pub(in crate::engine) fn open(
        &mut self,
        heap: &Heap,
        args: &[Cell],
        now: Generation,
    ) -> Cursor {
        let length = |chains: &[Chain; 2]| chains[0].length + chains[1].length;
        let mut best = (0, self.indexes[0].chains(None, &self.clauses));
        for position in 0..=args.len() {
            if length(&best.1) <= FEW {
                break;
            }
            let basis = if position < args.len() {
                Basis::Argument(position as u16)
            } else {
                Basis::widest(&heap.symbols, heap.cells(), args)
            };
            if basis != Basis::Contents(0)
                && let Some(key) = basis.key(&heap.symbols, heap.cells(), args)
                && let Some(index) = self.index_on(&heap.symbols, basis)
            {
                let chains = self.indexes[index].chains(Some(key), &self.clauses);
                if length(&chains) < length(&best.1) {
                    best = (index, chains);
                }
            }
        }
        Cursor {
            generation: now,
            next: best.1.map(|chain| chain.first),
            index: best.0 as u8,
        }
    }

    fn index_on(&mut self, symbols: &Symbols, basis: Basis) -> Option<usize> {
        let known = self.indexes.iter().position(|index| index.basis == basis);
        if known.is_some() || self.indexes.len() == MAX_INDEXES {
            return known;
        }
        self.indexes.push(Index::new(basis));
        self.rebuild(symbols, self.indexes.len() - 1);
        Some(self.indexes.len() - 1)
    }

    /// The cursor's next clause, and which of its chains that is in.
    #[inline(always)]
    fn peek(&self, cursor: &Cursor) -> Option<(usize, Slot, &Clause)> {
        let rank = |slot: Slot| self.ranks.get(slot.index()).copied().unwrap_or(i64::MAX);
        let chain = match cursor.next {
            [Slot::NONE, _] => 1,
            [_, Slot::NONE] => 0,
            [keyed, unkeyed] => usize::from(rank(unkeyed) < rank(keyed)),
        };
        let slot = cursor.next[chain];
        Some((chain, slot, self.get(slot)?))
    }

    #[inline(always)]
    fn step(&self, cursor: &mut Cursor, chain: usize) {
        let next = &self.indexes[usize::from(cursor.index)].next;
        let mut slot = cursor.next[chain];
        cursor.next[chain] = loop {
            slot = next[slot.index()];
            match self.get(slot) {
                // Only `assertz` adds clauses ahead of a cursor, so the rest are newer too.
                Some(clause) if clause.born > cursor.generation => break Slot::NONE,
                Some(clause) if clause.died <= cursor.generation => {}
                _ => break slot,
            }
        };
    }

    /// Takes the next clause whose head may match the dereferenced `args`, then looks a little way
    /// ahead, so that the cursor is usually done when no other clause can match.
    #[inline]
    pub(in crate::engine) fn advance(
        &self,
        cursor: &mut Cursor,
        heap: &Heap,
        args: &[Cell],
    ) -> Option<Slot> {
        let may_match = |clause: &Clause| {
            let mut pairs = args.iter().zip(clause.args(args.len()));
            pairs.all(|(&arg, &own)| match arg.tag() {
                _ if arg == own && !arg.is_pointer() || own.is_ref() => true,
                Tag::Ref => true,
                Tag::Int | Tag::Atom => false,
                Tag::Compound => arg.is_like(own),
                _ => Key::of(heap.cells(), arg) == Key::of(clause.term.cells(), own),
            })
        };
        let found = loop {
            let (chain, slot, clause) = self.peek(cursor)?;
            self.step(cursor, chain);
            if may_match(clause) {
                break slot;
            }
        };
        for _ in 0..8 * FEW {
            match self.peek(cursor) {
                Some((chain, _, clause)) if !may_match(clause) => self.step(cursor, chain),
                _ => break,
            }
        }
        Some(found)
    }
}
