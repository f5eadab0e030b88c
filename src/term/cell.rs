//! The 64-bit cell.
//!
//! ```text
//!            63            32 31            3 2   0
//! integer   |         value (61 bits)        | tag |
//! atom      |      atom      |               | tag |
//! reference |    address     |  flags        | tag |
//! compound  |    address     |  functor      | tag |
//! boxed     |    address     |               | tag |   float, big integer, string
//! header    |  length, bytes |  flags        | tag |   starts a box
//! ```
//!
//! DEPARTURE from the WAM: a compound's functor is in the pointer, so the heap holds only its
//! arguments, and lists need no tag of their own. An unbound variable is a reference to itself.

use super::{Atom, Functor};

/// The position of a cell in the heap. An older cell has a lower address.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Addr(u32);

impl Addr {
    #[inline(always)]
    pub const fn new(index: usize) -> Addr {
        Addr(index as u32)
    }

    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub const fn plus(self, cells: usize) -> Addr {
        Addr(self.0 + cells as u32)
    }
}

/// What a cell holds. The tags from `Ref` on are pointers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Int,
    Atom,
    Header,
    Ref,
    Compound,
    Float,
    Big,
    String,
}

/// A term, or a pointer to one. `==` on cells compares bits; [`Heap::identical`] compares terms.
///
/// [`Heap::identical`]: super::Heap::identical
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cell(u64);

const TAG_BITS: u32 = 3;
const TAG_MASK: u64 = (1 << TAG_BITS) - 1;
const ATTRIBUTED: u32 = 1 << TAG_BITS;
/// In the header of a string, says that each of its characters is one byte.
const ASCII: u32 = 1 << TAG_BITS;
const STAMP_SHIFT: u32 = TAG_BITS + 1;

impl Cell {
    pub const NIL: Cell = Cell::atom(Atom::NIL);
    /// The stamps of loose variables run from 1 to this.
    pub(super) const LAST_STAMP: u32 = u32::MAX >> STAMP_SHIFT;

    #[inline(always)]
    const fn new(high: u32, low: u32) -> Cell {
        Cell((high as u64) << 32 | low as u64)
    }

    #[inline(always)]
    pub const fn from_bits(bits: u64) -> Cell {
        Cell(bits)
    }

    #[inline(always)]
    pub const fn bits(self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub const fn tag(self) -> Tag {
        match self.0 & TAG_MASK {
            0 => Tag::Int,
            1 => Tag::Atom,
            2 => Tag::Header,
            3 => Tag::Ref,
            4 => Tag::Compound,
            5 => Tag::Float,
            6 => Tag::Big,
            _ => Tag::String,
        }
    }

    /// The integer, if it fits in a cell. [`Heap::new_int`] takes any.
    ///
    /// [`Heap::new_int`]: super::Heap::new_int
    #[inline(always)]
    pub const fn small(value: i64) -> Option<Cell> {
        match value.checked_mul(1 << TAG_BITS) {
            Some(bits) => Some(Cell(bits as u64)),
            None => None,
        }
    }

    #[inline(always)]
    pub const fn int(value: i32) -> Cell {
        Cell(((value as i64) << TAG_BITS) as u64)
    }

    /// A length, count or position: memory bounds these well below 2^60.
    #[inline(always)]
    pub const fn count(value: usize) -> Cell {
        Cell((value as u64) << TAG_BITS)
    }

    #[inline(always)]
    pub const fn as_small(self) -> Option<i64> {
        match self.tag() {
            Tag::Int => Some(self.0 as i64 >> TAG_BITS),
            _ => None,
        }
    }

    /// The inverse of [`Cell::count`].
    #[inline(always)]
    pub const fn as_count(self) -> usize {
        (self.0 >> TAG_BITS) as usize
    }

    /// Both values, if both cells are small integers.
    #[inline(always)]
    pub const fn both_small(self, other: Cell) -> Option<(i64, i64)> {
        if (self.0 | other.0) & TAG_MASK != 0 {
            return None;
        }
        Some((self.0 as i64 >> TAG_BITS, other.0 as i64 >> TAG_BITS))
    }

    #[inline(always)]
    pub const fn atom(atom: Atom) -> Cell {
        Cell::new(atom.0, Tag::Atom as u32)
    }

    /// `true` or `false`.
    pub const fn truth(is_true: bool) -> Cell {
        Cell::atom(if is_true { Atom::TRUE } else { Atom::FALSE })
    }

    #[inline(always)]
    pub const fn as_atom(self) -> Option<Atom> {
        match self.tag() {
            Tag::Atom => Some(Atom((self.0 >> 32) as u32)),
            _ => None,
        }
    }

    #[inline(always)]
    pub const fn reference(addr: Addr) -> Cell {
        Cell::new(addr.0, Tag::Ref as u32)
    }

    pub(super) const fn attributed(addr: Addr) -> Cell {
        Cell::new(addr.0, ATTRIBUTED | Tag::Ref as u32)
    }

    #[inline(always)]
    pub(super) const fn stamped(addr: Addr, stamp: u32) -> Cell {
        Cell::new(addr.0, stamp << STAMP_SHIFT | Tag::Ref as u32)
    }

    /// After dereferencing, a reference is an unbound variable.
    #[inline(always)]
    pub const fn is_ref(self) -> bool {
        matches!(self.tag(), Tag::Ref)
    }

    #[inline(always)]
    pub const fn is_attributed(self) -> bool {
        self.0 as u32 == ATTRIBUTED | Tag::Ref as u32
    }

    #[inline(always)]
    pub(super) const fn has_stamp(self, stamp: u32) -> bool {
        self.0 as u32 == Cell::stamped(Addr(0), stamp).0 as u32
    }

    #[inline(always)]
    pub const fn compound(functor: Functor, args: Addr) -> Cell {
        Cell::new(args.0, functor.0 << TAG_BITS | Tag::Compound as u32)
    }

    #[inline(always)]
    pub const fn is_compound(self) -> bool {
        matches!(self.tag(), Tag::Compound)
    }

    #[inline(always)]
    pub const fn has_functor(self, functor: Functor) -> bool {
        self.0 as u32 == Cell::compound(functor, Addr(0)).0 as u32
    }

    /// Whether two pointers are of one kind, and of one functor if they are compounds.
    #[inline(always)]
    pub const fn is_like(self, other: Cell) -> bool {
        self.0 as u32 == other.0 as u32
    }

    /// The functor of a compound.
    #[inline(always)]
    pub const fn functor(self) -> Functor {
        Functor(self.0 as u32 >> TAG_BITS)
    }

    #[inline(always)]
    pub(super) const fn boxed(tag: Tag, header: Addr) -> Cell {
        Cell::new(header.0, tag as u32)
    }

    #[inline(always)]
    pub const fn is_boxed(self) -> bool {
        matches!(self.tag(), Tag::Float | Tag::Big | Tag::String)
    }

    pub(super) const fn header(bytes: usize) -> Cell {
        Cell::new(bytes as u32, Tag::Header as u32)
    }

    pub(super) const fn ascii_header(bytes: usize) -> Cell {
        Cell::new(bytes as u32, ASCII | Tag::Header as u32)
    }

    /// A number that the engine keeps among terms and that is no term. It never enters the heap.
    #[inline(always)]
    pub const fn opaque(value: usize) -> Cell {
        Cell::header(value)
    }

    #[inline(always)]
    pub const fn as_opaque(self) -> usize {
        self.header_bytes()
    }

    pub(super) const fn header_bytes(self) -> usize {
        (self.0 >> 32) as usize
    }

    /// The size of the box that this header starts, the header included.
    pub(super) const fn box_cells(self) -> usize {
        1 + self.header_bytes().div_ceil(8)
    }

    #[inline(always)]
    pub const fn is_pointer(self) -> bool {
        self.0 & TAG_MASK >= Tag::Ref as u64
    }

    /// Where a pointer points.
    #[inline(always)]
    pub const fn addr(self) -> Addr {
        Addr((self.0 >> 32) as u32)
    }

    /// The same kind of pointer, to another place.
    #[inline(always)]
    pub const fn at(self, addr: Addr) -> Cell {
        Cell::new(addr.0, self.0 as u32)
    }

    /// This cell of a block that started at address 0, once the block starts at `base`.
    #[inline(always)]
    pub const fn moved_to(self, base: Addr) -> Cell {
        if self.is_pointer() {
            Cell(self.0 + ((base.0 as u64) << 32))
        } else {
            self
        }
    }
}

impl From<Atom> for Cell {
    fn from(atom: Atom) -> Cell {
        Cell::atom(atom)
    }
}
