//! Making the term for a text, within the memory limit.

use crate::engine::{Machine, Outcome, Solved};
use crate::syntax::Quotes;
use crate::term::{Atom, Cell, Functor, Heap};
use std::fmt::Write;

/// In characters, with the sign.
const LONGEST_SMALL_INTEGER: usize = 20;

/// The atoms of the ASCII characters that have been needed, so that they are looked up only once.
struct CharAtoms([Option<Atom>; 128]);

impl Default for CharAtoms {
    fn default() -> CharAtoms {
        CharAtoms([None; 128])
    }
}

impl CharAtoms {
    #[inline]
    fn get(&mut self, heap: &mut Heap, character: char) -> Cell {
        match self.0.get_mut(character as usize) {
            Some(atom) => (*atom
                .get_or_insert_with(|| heap.intern(character.encode_utf8(&mut [0; 4]))))
            .into(),
            None => heap.new_char(character),
        }
    }
}

/// The list of an atom or a small integer for each character.
#[inline]
fn spell(heap: &mut Heap, text: &str, mut element: impl FnMut(&mut Heap, char) -> Cell) -> Cell {
    let start = heap.top();
    for (offset, character) in text.char_indices() {
        let head = element(heap, character);
        heap.push(head);
        heap.push(match offset + character.len_utf8() < text.len() {
            true => Cell::compound(Functor::LIST, heap.top().plus(1)),
            false => Cell::NIL,
        });
    }
    heap.note_forward_pointer(start);
    if text.is_empty() {
        Cell::NIL
    } else {
        Cell::compound(Functor::LIST, start)
    }
}

impl Machine {
    /// Refuses a text of more than a quarter of the stack limit, since making one takes copies.
    #[inline]
    pub fn reserve_text(&mut self, bytes: usize) -> Outcome<()> {
        self.reserve(bytes / (size_of::<Cell>() / 4))
    }

    /// Adds to a text that is being built.
    #[inline]
    pub(super) fn append(&mut self, text: &mut String, more: &str) -> Outcome<()> {
        if text.len() + more.len() > text.capacity() {
            self.reserve_text(text.len() + more.len())?;
        }
        text.push_str(more);
        Ok(())
    }

    /// Adds the text of a dereferenced atomic term, or raises an error that says `expected`.
    #[inline]
    pub(super) fn append_atomic(
        &mut self,
        text: &mut String,
        term: Cell,
        expected: &str,
    ) -> Outcome<()> {
        // The common kinds need no copy on the way, if they fit.
        let room = text.capacity() - text.len();
        match (
            term.as_atom().map(|atom| self.heap.name(atom)),
            term.as_small(),
        ) {
            (Some(name), _) if name.len() <= room => text.push_str(name),
            (_, Some(integer)) if room >= LONGEST_SMALL_INTEGER => _ = write!(text, "{integer}"),
            _ => {
                let more = self.expect_atomic(term, expected)?;
                self.append(text, &more)?;
            }
        }
        Ok(())
    }

    /// The term of this kind for a text.
    #[inline]
    pub fn new_text(&mut self, kind: Quotes, text: &str) -> Outcome<Cell> {
        match kind {
            Quotes::Atom | Quotes::String => self.reserve_text(text.len())?,
            Quotes::Chars | Quotes::Codes => self.reserve(3 * text.len())?,
        }
        let heap = &mut self.heap;
        Ok(match (kind, text.as_bytes()) {
            (Quotes::Atom, &[byte]) => self.states.get::<CharAtoms>().get(heap, byte.into()),
            (Quotes::Atom, _) => heap.new_atom(text),
            (Quotes::String, _) => heap.new_string(text),
            (Quotes::Codes, _) => spell(heap, text, |_, character| Cell::count(character as usize)),
            (Quotes::Chars, _) => {
                let atoms = self.states.get::<CharAtoms>();
                spell(heap, text, |heap, character| atoms.get(heap, character))
            }
        })
    }

    /// Unifies a term with the term of this kind for a text.
    #[inline]
    pub fn unify_text(&mut self, term: Cell, kind: Quotes, text: &str) -> Solved {
        let made = self.new_text(kind, text)?;
        self.unify(term, made)
    }

    /// Like [`Machine::unify_text`], but any kind of text matches if it is this text.
    #[inline]
    pub(super) fn match_text(&mut self, term: Cell, kind: Quotes, text: &str) -> Solved {
        if !self.heap.is_var(term)
            && let Ok(own) = self.any_text(term, "text")
            && *own == *text
        {
            return Ok(true);
        }
        self.unify_text(term, kind, text)
    }
}
