//! Text: atoms, strings, numbers and lists of characters, as builtins take and give them.
//!
//! SWI-Prolog takes any kind of text for any other almost everywhere, and compares an output that
//! is already bound as text. The standard's predicates, under the `iso` flag, take atoms only.

mod characters;
mod concatenation;
mod conversion;
mod fields;
mod indexed;
mod making;
mod parts;

pub use characters::CHARACTER_TYPES;
pub use concatenation::CONCATENATION;
pub use conversion::CONVERSION;
pub use fields::FIELDS;
pub use parts::PARTS;

use crate::engine::{Exception, Machine, Outcome};
use crate::syntax::{Quotes, number_to_string};
use crate::term::{Cell, Functor, Heap, ListEnd, Tag};
use std::ops::Deref;
use std::sync::Arc;

/// Most texts that are built are no longer than this.
const USUAL_BYTES: usize = 64;

/// The text of a term, free of the heap's borrow. An atom's name is not copied.
pub enum Text {
    Name(Arc<str>),
    Made(String),
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        match self {
            Text::Name(name) => name,
            Text::Made(text) => text,
        }
    }
}

/// What a list of text is made of.
#[derive(Clone, Copy, PartialEq)]
enum Element {
    Char,
    Code,
}

impl Element {
    fn list(self) -> Quotes {
        match self {
            Element::Char => Quotes::Chars,
            Element::Code => Quotes::Codes,
        }
    }

    /// The character that a dereferenced term stands for.
    #[inline]
    fn read(self, heap: &Heap, term: Cell) -> Option<char> {
        match self {
            Element::Char => match heap.name(term.as_atom()?) {
                name if name.len() == 1 => Some(name.as_bytes()[0].into()),
                name => name.parse().ok(),
            },
            Element::Code => char::from_u32(term.as_small()?.try_into().ok()?),
        }
    }

    fn build(self, heap: &mut Heap, character: char) -> Cell {
        match self {
            Element::Char => heap.new_char(character),
            Element::Code => Cell::count(character as usize),
        }
    }
}

impl Machine {
    /// The text of an atom, a string or a number.
    #[inline]
    pub fn atomic_text(&mut self, term: Cell) -> Option<Text> {
        let (heap, term) = (&self.heap, self.heap.deref(term));
        let text = match term.as_atom() {
            Some(atom) => Text::Name(heap.symbols.shared_name(atom)),
            None if term.tag() == Tag::String => Text::Made(heap.string(term)?),
            None => Text::Made(number_to_string(&heap.number(term)?)),
        };
        self.charge(text.len() / 512);
        Some(text)
    }

    /// The text of an atomic term, or an error that says `expected`.
    #[inline]
    fn expect_atomic(&mut self, term: Cell, expected: &str) -> Outcome<Text> {
        self.atomic_text(term)
            .ok_or_else(|| self.expected(expected, term))
    }

    /// Under the `iso` flag, refuses a dereferenced term that is neither an atom nor unbound.
    #[inline]
    fn expect_standard_atom(&mut self, term: Cell) -> Outcome<()> {
        if self.is_strict() && !term.is_ref() && term.as_atom().is_none() {
            return Err(self.type_error("atom", term));
        }
        Ok(())
    }

    /// The text of an atomic term or of a list of characters or codes. `[]` is the empty list.
    fn any_text(&mut self, term: Cell, expected: &str) -> Outcome<Text> {
        let term = self.heap.deref(term);
        if !is_list_cell(term) {
            return self.expect_atomic(term, expected);
        }
        let text = self
            .list_text(term, None)
            .map_err(|error| match self.heap.skip_list(term) {
                (_, ListEnd::Other(_)) => self.type_error(expected, term),
                _ => error,
            })?;
        text.map(Text::Made)
            .ok_or_else(|| self.instantiation_error())
    }

    /// Any text but a number's.
    fn proper_text(&mut self, term: Cell) -> Outcome<Text> {
        match self.heap.number(term) {
            Some(_) => Err(self.type_error("text", term)),
            None => self.any_text(term, "text"),
        }
    }

    /// The text of an atomic term or of a list of characters or codes.
    pub fn expect_text(&mut self, term: Cell) -> Outcome<String> {
        Ok(match self.any_text(term, "text")? {
            Text::Name(name) => name.as_ref().to_owned(),
            Text::Made(text) => text,
        })
    }

    /// The text of a list of `element`s, or else of whatever its first element is. `None` if the
    /// list is partial or has an unbound element, and nothing else is wrong with it.
    fn list_text(&mut self, list: Cell, mut element: Option<Element>) -> Outcome<Option<String>> {
        let (mut text, mut is_complete, mut culprit) =
            (String::with_capacity(USUAL_BYTES), true, None);
        let end = self.heap.walk_list(list, |item| {
            let own = if item.as_atom().is_some() {
                Element::Char
            } else {
                Element::Code
            };
            match element.unwrap_or(own).read(&self.heap, item) {
                Some(character) => {
                    element.get_or_insert(own);
                    text.push(character);
                }
                None if item.is_ref() => is_complete = false,
                None => _ = culprit.get_or_insert((item, element, is_complete)),
            }
        });
        self.charge(text.len() / 16);
        match (end, culprit) {
            (ListEnd::Other(_) | ListEnd::Cycle(_), _) => Err(self.type_error("list", list)),
            (_, Some((item, element, is_first_fault))) if is_first_fault || self.is_strict() => {
                Err(self.element_error(element.unwrap_or(Element::Code), item))
            }
            _ => Ok((is_complete && end == ListEnd::Nil).then_some(text)),
        }
    }

    #[cold]
    fn element_error(&mut self, element: Element, culprit: Cell) -> Exception {
        match element {
            Element::Char => self.type_error("character", culprit),
            Element::Code if !self.is_strict() => self.type_error("character_code", culprit),
            Element::Code => match self.expect_integer(culprit) {
                Ok(_) => self.representation_error("character_code"),
                Err(error) => error,
            },
        }
    }
}

/// Whether a dereferenced term is `[]` or `[_|_]`.
fn is_list_cell(term: Cell) -> bool {
    term == Cell::NIL || term.has_functor(Functor::LIST)
}
