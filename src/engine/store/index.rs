//! Hash indexes over a procedure's clauses, built when a call could use one.

use super::clause::{Clause, Key};
use super::procedure::{End, Slot};
use crate::term::{Cell, Symbols};
use rustc_hash::{FxHashMap, FxHasher};
use smallvec::SmallVec;
use std::hash::Hasher;

/// What an index takes its key from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// Nothing: every clause is in one chain.
    All,
    /// The principal functor of one argument.
    Argument(u16),
    /// The first subterms of these arguments, a bit for each. They must be ground that far.
    Contents(u32),
}

/// How many subterms of an argument count towards its contents.
const CONTENTS: usize = 64;

impl Basis {
    /// The key of a head or a goal, whose arguments point into `cells`.
    #[inline]
    pub fn key(self, symbols: &Symbols, cells: &[Cell], args: &[Cell]) -> Option<Key> {
        match self {
            Basis::All => None,
            Basis::Argument(position) => Key::of(cells, deref(cells, args[usize::from(position)])),
            Basis::Contents(positions) => {
                let mut hasher = FxHasher::default();
                for (_, &arg) in (0..32)
                    .zip(args)
                    .filter(|(bit, _)| positions >> bit & 1 == 1)
                {
                    hash_contents(symbols, cells, arg, &mut hasher)?;
                }
                Some(Key(hasher.finish()))
            }
        }
    }

    /// The contents of all the arguments that have any.
    pub fn widest(symbols: &Symbols, cells: &[Cell], args: &[Cell]) -> Basis {
        let has_key = |bit: &usize| {
            Basis::Contents(1 << bit)
                .key(symbols, cells, args)
                .is_some()
        };
        Basis::Contents(
            (0..args.len().min(32))
                .filter(has_key)
                .map(|bit| 1 << bit)
                .sum(),
        )
    }
}

/// Stored terms and the heap both make an unbound variable a reference to itself.
#[inline(always)]
fn deref(cells: &[Cell], mut cell: Cell) -> Cell {
    while cell.is_ref() && cells[cell.addr().index()] != cell {
        cell = cells[cell.addr().index()];
    }
    cell
}

fn hash_contents(
    symbols: &Symbols,
    cells: &[Cell],
    term: Cell,
    hasher: &mut FxHasher,
) -> Option<()> {
    let mut pending = SmallVec::<[Cell; 16]>::from_slice(&[term]);
    for _ in 0..CONTENTS {
        let Some(next) = pending.pop() else { break };
        let cell = deref(cells, next);
        hasher.write_u64(Key::of(cells, cell)?.0);
        if cell.is_compound() {
            let arity = symbols.arity(cell.functor()).min(CONTENTS);
            pending.extend(cells[cell.addr().index()..][..arity].iter().rev().copied());
        }
    }
    Some(())
}

/// Clauses in their procedure's order, linked through [`Index::next`].
#[derive(Clone, Copy, Debug)]
pub struct Chain {
    pub first: Slot,
    last: Slot,
    /// Erased clauses count until they are dropped.
    pub length: u32,
}

impl Chain {
    pub const EMPTY: Chain = Chain {
        first: Slot::NONE,
        last: Slot::NONE,
        length: 0,
    };

    /// Drops the erased clauses at the front, so that a queue does not get slower as it is used.
    /// They keep their links, for the calls that are among them.
    #[inline]
    fn trim(&mut self, next: &[Slot], clauses: &[Option<Clause>]) -> Chain {
        while let Some(Some(clause)) = clauses.get(self.first.index())
            && clause.is_erased()
        {
            self.first = next[self.first.index()];
            self.length -= 1;
        }
        *self
    }
}

/// Each clause is in one chain: that of its key, or that of the clauses that match any key.
pub struct Index {
    pub basis: Basis,
    keyed: FxHashMap<Key, Chain>,
    unkeyed: Chain,
    /// By slot.
    pub next: Vec<Slot>,
}

impl Index {
    pub fn new(basis: Basis) -> Index {
        Index {
            basis,
            keyed: FxHashMap::default(),
            unkeyed: Chain::EMPTY,
            next: Vec::new(),
        }
    }

    /// The first clause without a key.
    pub fn first(&self) -> Slot {
        self.unkeyed.first
    }

    /// Empties the index, with room for this many keys.
    pub fn reset(&mut self, keys: usize) {
        self.keyed.clear();
        self.keyed.shrink_to(2 * keys + 32);
        self.unkeyed = Chain::EMPTY;
        self.next.clear();
    }

    #[inline]
    pub fn insert(&mut self, slot: Slot, key: Option<Key>, end: End) {
        if self.next.len() <= slot.index() {
            self.next.resize(slot.index() + 1, Slot::NONE);
        }
        let chain = match key {
            Some(key) => self.keyed.entry(key).or_insert(Chain::EMPTY),
            None => &mut self.unkeyed,
        };
        self.next[slot.index()] = Slot::NONE;
        match end {
            _ if chain.length == 0 => (chain.first, chain.last) = (slot, slot),
            End::Front => self.next[slot.index()] = std::mem::replace(&mut chain.first, slot),
            End::Back => self.next[std::mem::replace(&mut chain.last, slot).index()] = slot,
        }
        chain.length += 1;
    }

    /// The two chains that a goal with this key has to try.
    #[inline]
    pub fn chains(&mut self, key: Option<Key>, clauses: &[Option<Clause>]) -> [Chain; 2] {
        let keyed = key.and_then(|key| self.keyed.get_mut(&key));
        let keyed = keyed.map_or(Chain::EMPTY, |chain| chain.trim(&self.next, clauses));
        [keyed, self.unkeyed.trim(&self.next, clauses)]
    }
}
