//! Equality and the standard order of owned terms.

use super::{Head, Term};
use crate::term::order::order_numbers;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::cmp::Ordering;

/// Comparing a pair of terms this small again is cheaper than remembering it.
const WORTH_REMEMBERING: usize = 64;

impl Head {
    fn rank(&self) -> u8 {
        match self {
            Head::Var(_) => 0,
            Head::Number(_) => 1,
            Head::String(_) => 2,
            Head::Atom(_) => 3,
            Head::Functor(_) => 4,
        }
    }
}

impl Term {
    /// Whether the terms are equal but for their arguments: the same variable, the same constant,
    /// or compounds of one name and arity.
    pub(crate) fn same_symbol(&self, other: &Term) -> bool {
        self.compare_symbols(other).is_eq()
    }

    fn compare_symbols(&self, other: &Term) -> Ordering {
        match (&self.0.head, &other.0.head) {
            (Head::Var(left), Head::Var(right))
            | (Head::String(left), Head::String(right))
            | (Head::Atom(left), Head::Atom(right)) => left.cmp(right),
            (Head::Number(left), Head::Number(right)) => order_numbers(left, right),
            (Head::Functor(left), Head::Functor(right)) => {
                (self.args().len(), left).cmp(&(other.args().len(), right))
            }
            (left, right) => left.rank().cmp(&right.rank()),
        }
    }
}

impl Ord for Term {
    fn cmp(&self, other: &Term) -> Ordering {
        let mut pending = SmallVec::<[_; 16]>::from_elem((self, other), 1);
        // A pair that is met again was equal, or the comparison would have ended.
        let mut met = FxHashSet::default();
        while let Some((left, right)) = pending.pop() {
            let remember =
                left.size() > WORTH_REMEMBERING && (left.is_shared() || right.is_shared());
            if left.id() == right.id() || remember && !met.insert((left.id(), right.id())) {
                continue;
            }
            match left.compare_symbols(right) {
                Ordering::Equal => pending.extend(left.args().iter().zip(right.args()).rev()),
                order => return order,
            }
        }
        Ordering::Equal
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Term) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        self.id() == other.id() || self.0.hash == other.0.hash && self.cmp(other).is_eq()
    }
}

impl Eq for Term {}
