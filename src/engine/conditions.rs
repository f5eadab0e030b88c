//! What a type test or a comparison accepts, as a set of bits, so that one instruction serves them all.

use crate::term::{Cell, Tag};
use std::cmp::Ordering;
use std::ops::Not;

/// The kinds of term that a type test accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tags(u8);

impl Tags {
    pub const VAR: Tags = Tags::of(&[Tag::Ref]);
    pub const NONVAR: Tags = Tags(!Tags::VAR.0);
    pub const ATOM: Tags = Tags::of(&[Tag::Atom]);
    pub const INTEGER: Tags = Tags::of(&[Tag::Int, Tag::Big]);
    pub const FLOAT: Tags = Tags::of(&[Tag::Float]);
    pub const NUMBER: Tags = Tags(Tags::INTEGER.0 | Tags::FLOAT.0);
    pub const STRING: Tags = Tags::of(&[Tag::String]);
    pub const ATOMIC: Tags = Tags(Tags::NIL.0 | Tags::ATOM.0 | Tags::NUMBER.0 | Tags::STRING.0);
    /// `[]` where it is no atom. It takes the one tag that no term has.
    const NIL: Tags = Tags::of(&[Tag::Header]);
    pub const COMPOUND: Tags = Tags::of(&[Tag::Compound]);
    pub const CALLABLE: Tags = Tags(Tags::ATOM.0 | Tags::COMPOUND.0);

    const fn of(tags: &[Tag]) -> Tags {
        match tags {
            [] => Tags(0),
            [tag, rest @ ..] => Tags(1 << *tag as u8 | Tags::of(rest).0),
        }
    }

    #[inline(always)]
    pub fn accepts(self, dereferenced: Cell) -> bool {
        self.0 >> dereferenced.tag() as u8 & 1 == 1
    }

    /// What a program's own test says. In SWI-Prolog, `[]` is atomic but no atom.
    #[inline(always)]
    pub fn holds_of(self, dereferenced: Cell, is_iso: bool) -> bool {
        match dereferenced {
            Cell::NIL if !is_iso => self.0 & Tags::NIL.0 != 0,
            _ => self.accepts(dereferenced),
        }
    }
}

impl Not for Tags {
    type Output = Tags;

    fn not(self) -> Tags {
        Tags(!self.0)
    }
}

/// The results that a comparison accepts: less, equal, greater, and unordered for NaN.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Orderings(u8);

impl Orderings {
    pub const LESS: Orderings = Orderings(0b0001);
    pub const EQUAL: Orderings = Orderings(0b0010);
    pub const GREATER: Orderings = Orderings(0b0100);
    pub const AT_MOST: Orderings = Orderings(0b0011);
    pub const AT_LEAST: Orderings = Orderings(0b0110);
    pub const UNEQUAL: Orderings = Orderings(0b1101);

    #[inline(always)]
    pub fn accepts(self, order: Option<Ordering>) -> bool {
        self.0 >> order.map_or(3, |order| order as i8 + 1) & 1 == 1
    }

    /// Whether it accepts two dereferenced terms, if they are small integers.
    #[inline(always)]
    pub fn of_small(self, left: Cell, right: Cell) -> Option<bool> {
        left.both_small(right)?;
        Some(self.accepts(Some((left.bits() as i64).cmp(&(right.bits() as i64)))))
    }
}

impl Not for Orderings {
    type Output = Orderings;

    fn not(self) -> Orderings {
        Orderings(self.0 ^ 0b1111)
    }
}
