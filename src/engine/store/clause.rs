//! A stored clause, and the keys that tell quickly whether it can match a goal.

use super::Generation;
use crate::engine::code::Label;
use crate::term::{Addr, Atom, Cell, Functor, Heap, StoredTerm, box_at};
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::num::NonZeroU32;

/// Where a clause was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Source {
    /// The file's path, pinned.
    pub file: Atom,
    pub line: NonZeroU32,
}

/// The source's names for the variables, each with its offset in the stored term.
#[derive(Clone, Debug)]
pub struct Names(pub Vec<(Addr, Atom)>);

/// How a clause of a dynamic or large procedure runs.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    /// A fact whose arguments are all atoms and small integers.
    Flat,
    /// From its term, and always will.
    Term,
    /// From its term, until it has been called often enough to repay compiling.
    Cold {
        calls: u8,
    },
    Compiled(Label),
}

#[derive(Clone, Debug)]
pub struct Clause {
    /// `Head :- Body`, or just the head of a fact.
    pub term: StoredTerm,
    pub source: Option<Source>,
    /// The clause is visible to calls that start from `born` until before `died`.
    pub born: Generation,
    pub(in crate::engine) died: Generation,
    pub(in crate::engine) names: Option<Box<Names>>,
    pub(in crate::engine) form: Form,
}

impl Clause {
    pub fn is_fact(&self) -> bool {
        !self.term.root().has_functor(Functor::RULE)
    }

    pub fn is_erased(&self) -> bool {
        self.died != Generation::NEVER
    }

    /// The head, as a cell of the stored term.
    #[inline]
    pub fn head(&self) -> Cell {
        let root = self.term.root();
        if self.is_fact() {
            root
        } else {
            self.term.arg(root, 0)
        }
    }

    /// The head's arguments, as cells of the stored term.
    #[inline]
    pub(in crate::engine) fn args(&self, arity: usize) -> &[Cell] {
        match arity {
            0 => &[],
            _ => &self.term.cells()[self.head().addr().index()..][..arity],
        }
    }

    /// A copy in the heap, with fresh variables.
    #[inline]
    pub fn instance(&self, heap: &mut Heap) -> Instance {
        let base = heap.top();
        let root = heap.restore(&self.term);
        let [head, body] = heap
            .unpack(root, Functor::RULE)
            .unwrap_or([root, Atom::TRUE.into()]);
        Instance { head, body, base }
    }

    /// The source's name for each named variable of an instance, which must not have moved.
    pub fn variable_names(&self, instance: Instance) -> impl Iterator<Item = (Atom, Cell)> {
        let names = self.names.iter().flat_map(|names| &names.0);
        names.map(move |&(offset, name)| (name, Cell::reference(offset).moved_to(instance.base)))
    }

    pub(in crate::engine) fn bytes(&self) -> usize {
        size_of::<Clause>() + size_of_val(self.term.cells())
    }
}

/// A clause's copy in the heap.
#[derive(Clone, Copy, Debug)]
pub struct Instance {
    pub head: Cell,
    pub body: Cell,
    /// Where the copy starts.
    pub base: Addr,
}

/// A digest of a term. Terms with different keys do not unify.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key(pub u64);

impl Key {
    /// The key of a term's principal functor. `cell` is dereferenced, and points into `cells`.
    #[inline(always)]
    pub fn of(cells: &[Cell], cell: Cell) -> Option<Key> {
        if cell.is_compound() {
            Some(Key(cell.at(Addr::default()).bits()))
        } else if !cell.is_pointer() {
            Some(Key(cell.bits()))
        } else if cell.is_ref() {
            None
        } else {
            Some(Key::of_box(cells, cell))
        }
    }

    #[inline(never)]
    fn of_box(cells: &[Cell], pointer: Cell) -> Key {
        // The two ends of a long one will do.
        let words = box_at(cells, pointer);
        let count = words.len().min(16);
        Key(FxBuildHasher.hash_one((&words[..count], &words[words.len() - count..])))
    }
}
