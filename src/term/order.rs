//! The standard order of terms: variables by age, then numbers by value, strings, atoms, and
//! compounds by arity, name and arguments.

use super::{Cell, Heap, Number, PairWalk, Run, Tag};
use std::cmp::Ordering;

fn rank(cell: Cell) -> u8 {
    match cell.tag() {
        Tag::Ref => 0,
        Tag::Int | Tag::Big | Tag::Float => 1,
        Tag::String => 2,
        Tag::Atom => 3,
        Tag::Compound | Tag::Header => 4,
    }
}

/// NaN comes first, and a float before the integer of the same value.
pub(super) fn order_numbers(left: &Number, right: &Number) -> Ordering {
    let is_nan = |number: &Number| matches!(number, Number::Float(value) if value.is_nan());
    let by_value = left.compare(right);
    let by_value = by_value.unwrap_or_else(|| is_nan(right).cmp(&is_nan(left)));
    by_value.then_with(|| match (left, right) {
        (Number::Float(left), Number::Float(right)) => left.total_cmp(right),
        (Number::Float(_), _) => Ordering::Less,
        (_, Number::Float(_)) => Ordering::Greater,
        _ => Ordering::Equal,
    })
}

impl Heap {
    #[inline]
    pub fn compare(&self, left: Cell, right: Cell) -> Ordering {
        let (left, right) = (self.deref(left), self.deref(right));
        match left.both_small(right) {
            Some((left, right)) => left.cmp(&right),
            None => self.compare_by(left, right, Heap::compare_tops),
        }
    }

    /// `==/2`.
    #[inline]
    pub fn identical(&self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        if left.is_compound() && right.is_compound() {
            return self.compare(left, right).is_eq();
        }
        left == right || self.same_box(left, right)
    }

    /// Compares two terms pair by pair. `tops` orders dereferenced subterms that are not the same
    /// cell, leaving their arguments aside.
    pub fn compare_by(
        &self,
        left: Cell,
        right: Cell,
        mut tops: impl FnMut(&Heap, Cell, Cell) -> Ordering,
    ) -> Ordering {
        let (mut walk, mut run) = (PairWalk::default(), Run::default());
        let mut pair = Some((self.deref(left), self.deref(right)));
        while let Some((left, right)) = pair {
            if left != right {
                let order = tops(self, left, right);
                if order.is_ne() {
                    return order;
                }
                if left.is_compound() {
                    walk.descend(&mut run, left, right, self.arity(left));
                }
            }
            let at = |addr| self.deref(self.at(addr));
            pair = walk
                .next(&mut run)
                .map(|(left, right)| (at(left), at(right)));
        }
        Ordering::Equal
    }

    /// Orders two dereferenced terms, leaving their arguments aside.
    #[inline]
    pub fn compare_tops(&self, left: Cell, right: Cell) -> Ordering {
        if let Some((left, right)) = left.both_small(right) {
            return left.cmp(&right);
        }
        if let (Some(left), Some(right)) = (left.as_atom(), right.as_atom()) {
            return self.name(left).cmp(self.name(right));
        }
        rank(left).cmp(&rank(right)).then_with(|| match left.tag() {
            Tag::Ref => left.addr().cmp(&right.addr()),
            Tag::String => self.compare_strings(left, right),
            Tag::Compound if left.functor() == right.functor() => Ordering::Equal,
            Tag::Compound => {
                let name = |cell: Cell| self.name(self.symbols.functor_name(cell.functor()));
                (self.arity(left), name(left)).cmp(&(self.arity(right), name(right)))
            }
            tag if self.symbols.is_standard
                && (tag == Tag::Float) != (right.tag() == Tag::Float) =>
            {
                (tag != Tag::Float).cmp(&(right.tag() != Tag::Float))
            }
            _ => match (self.number(left), self.number(right)) {
                (Some(left), Some(right)) => order_numbers(&left, &right),
                _ => Ordering::Equal,
            },
        })
    }
}
