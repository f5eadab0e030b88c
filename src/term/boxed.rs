//! Floats, big integers and strings: a header and raw words in the heap, so that backtracking
//! and the collector free them like any other term.

use super::{Cell, Heap, Number, Tag};
use dashu_base::Sign;
use dashu_int::{IBig, UBig, Word};
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::ops::Range;

/// The header and words of the box that `pointer` points to in `cells`.
pub fn box_at(cells: &[Cell], pointer: Cell) -> &[Cell] {
    let rest = &cells[pointer.addr().index()..];
    &rest[..rest[0].box_cells()]
}

impl Heap {
    /// A box's header and words. Two boxes of one tag are equal exactly when these are.
    pub fn box_cells(&self, pointer: Cell) -> &[Cell] {
        box_at(&self.cells, pointer)
    }

    /// Whether two different dereferenced cells are boxes of the same value.
    #[inline]
    pub fn same_box(&self, left: Cell, right: Cell) -> bool {
        left.is_boxed()
            && left.tag() == right.tag()
            && self.box_cells(left) == self.box_cells(right)
    }

    #[inline(always)]
    pub fn new_float(&mut self, value: f64) -> Cell {
        let pointer = Cell::boxed(Tag::Float, self.top());
        self.push_pair([Cell::header(8), Cell::from_bits(value.to_bits())]);
        pointer
    }

    /// The value of a dereferenced float.
    #[inline]
    pub fn float(&self, pointer: Cell) -> f64 {
        f64::from_bits(self.at(pointer.addr().plus(1)).bits())
    }

    #[inline]
    pub fn new_int(&mut self, value: i64) -> Cell {
        Cell::small(value).unwrap_or_else(|| self.new_big(&IBig::from(value)))
    }

    /// An integer of any size. Only one that does not fit in a cell is boxed: its sign, then the
    /// words of its magnitude.
    pub fn new_big(&mut self, value: &IBig) -> Cell {
        if let Some(cell) = i64::try_from(value).ok().and_then(Cell::small) {
            return cell;
        }
        let (sign, magnitude) = value.as_sign_words();
        let pointer = Cell::boxed(Tag::Big, self.top());
        let sign = Cell::from_bits(u64::from(sign == Sign::Negative));
        self.push_pair([Cell::header(8 * (1 + magnitude.len())), sign]);
        self.cells
            .extend(magnitude.iter().map(|&word| Cell::from_bits(word as _)));
        pointer
    }

    fn big(&self, pointer: Cell) -> IBig {
        let cells = self.box_cells(pointer);
        let words = cells[2..].iter().map(|cell| cell.bits() as Word);
        let magnitude = match words.len() {
            0..=8 => UBig::from_words(&words.collect::<SmallVec<[Word; 8]>>()),
            _ => UBig::from_words(&words.collect::<Vec<Word>>()),
        };
        let sign = Sign::from(cells[1].bits() != 0);
        IBig::from_parts(sign, magnitude)
    }

    pub(super) fn boxed_i64(&self, pointer: Cell) -> Option<i64> {
        let is_short = self.box_cells(pointer).len() <= 2 + 8 / size_of::<Word>();
        is_short.then(|| i64::try_from(self.big(pointer)).ok())?
    }

    #[inline]
    pub fn new_number(&mut self, number: &Number) -> Cell {
        match number {
            Number::Int(value) => self.new_int(*value),
            Number::Big(value) => self.new_big(value),
            Number::Float(value) => self.new_float(*value),
        }
    }

    /// The term's value, if it is a number.
    #[inline]
    pub fn number(&self, term: Cell) -> Option<Number> {
        let cell = self.deref(term);
        match cell.tag() {
            Tag::Float => Some(Number::Float(self.float(cell))),
            Tag::Big => Some(self.big(cell).into()),
            _ => cell.as_small().map(Number::Int),
        }
    }

    pub fn new_string(&mut self, text: &str) -> Cell {
        let words = text.as_bytes().chunks(8).map(|chunk| {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            u64::from_le_bytes(word)
        });
        let header = if text.is_ascii() {
            Cell::ascii_header
        } else {
            Cell::header
        };
        let pointer = Cell::boxed(Tag::String, self.top());
        self.push(header(text.len()));
        self.cells.extend(words.map(Cell::from_bits));
        pointer
    }

    /// The term's text, if it is a string.
    pub fn string(&self, term: Cell) -> Option<String> {
        let cell = self.deref(term);
        if cell.tag() != Tag::String {
            return None;
        }
        Some(self.string_part(cell, 0..self.at(cell.addr()).header_bytes()))
    }

    /// The length of a dereferenced term, if it is a string whose characters are one byte each.
    #[inline]
    pub fn ascii_length(&self, term: Cell) -> Option<usize> {
        let header = (term.tag() == Tag::String).then(|| self.at(term.addr()))?;
        let bytes = header.header_bytes();
        (header == Cell::ascii_header(bytes)).then_some(bytes)
    }

    /// Some bytes of a dereferenced string, which must cut no character in two.
    pub fn string_part(&self, string: Cell, range: Range<usize>) -> String {
        let words = &self.box_cells(string)[1..][range.start / 8..range.end.div_ceil(8)];
        let mut bytes: Vec<u8> = words.iter().flat_map(|w| w.bits().to_le_bytes()).collect();
        bytes.drain(..range.start % 8);
        bytes.truncate(range.len());
        String::from_utf8(bytes).unwrap_or_default()
    }

    /// Orders two dereferenced strings by their characters.
    pub(super) fn compare_strings(&self, left: Cell, right: Cell) -> Ordering {
        let words = |string| {
            self.box_cells(string)[1..]
                .iter()
                .map(|word| word.bits().swap_bytes())
        };
        let length = |string: Cell| self.at(string.addr()).header_bytes();
        words(left)
            .cmp(words(right))
            .then_with(|| length(left).cmp(&length(right)))
    }
}
