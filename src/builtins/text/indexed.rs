//! Cutting a text by character positions in constant time, although it is kept as UTF-8.

use super::{Text, USUAL_BYTES};
use crate::engine::{Machine, Outcome};
use crate::term::{Cell, Heap};
use std::borrow::Cow;
use std::sync::Arc;

/// A text that knows where its characters start.
#[derive(Clone)]
pub(super) struct Indexed {
    text: Arc<str>,
    /// The offset of each character and of the end, unless every character is one byte.
    starts: Option<Arc<[u32]>>,
}

impl Indexed {
    fn new(text: Arc<str>) -> Indexed {
        let offsets = text
            .char_indices()
            .map(|(offset, _)| offset)
            .chain([text.len()]);
        let starts = (!text.is_ascii()).then(|| offsets.map(|offset| offset as u32).collect());
        Indexed { text, starts }
    }

    pub fn count(&self) -> usize {
        self.starts
            .as_ref()
            .map_or(self.text.len(), |starts| starts.len() - 1)
    }

    fn offset(&self, position: usize) -> usize {
        self.starts
            .as_ref()
            .map_or(position, |starts| starts[position] as usize)
    }

    /// The `count` characters after the first `before`.
    pub fn part(&self, before: usize, count: usize) -> &str {
        &self.text[self.offset(before)..self.offset(before + count)]
    }

    /// The first position from `start` on at which the pattern occurs.
    pub fn find(&self, pattern: &str, start: usize) -> Option<usize> {
        let rest = self.part(start, self.count().checked_sub(start)?);
        Some(start + rest[..rest.find(pattern)?].chars().count())
    }
}

/// The long texts that were cut last, newest first: a loop over positions indexes its text once.
#[derive(Default)]
struct Recent(Vec<Indexed>);

impl Recent {
    const TEXTS: usize = 4;

    fn index(&mut self, text: Arc<str>) -> Indexed {
        let is_same = |known: &&Indexed| Arc::ptr_eq(&known.text, &text) || known.text == text;
        if let Some(known) = self.0.iter().find(is_same) {
            return known.clone();
        }
        self.0.truncate(Recent::TEXTS - 1);
        self.0.insert(0, Indexed::new(text));
        self.0[0].clone()
    }
}

/// The characters of a term, until the running builtin returns.
pub(super) enum Characters {
    /// A string of one-byte characters, which is cut where it lies.
    Ascii {
        string: Cell,
        count: usize,
    },
    Indexed(Indexed),
}

impl Characters {
    pub fn count(&self) -> usize {
        match self {
            Characters::Ascii { count, .. } => *count,
            Characters::Indexed(indexed) => indexed.count(),
        }
    }

    pub fn part(&self, heap: &Heap, before: usize, count: usize) -> Cow<'_, str> {
        match self {
            Characters::Ascii { string, .. } => {
                heap.string_part(*string, before..before + count).into()
            }
            Characters::Indexed(indexed) => indexed.part(before, count).into(),
        }
    }

    /// The characters, for a builtin that will be retried.
    pub fn keep(self, heap: &Heap) -> Indexed {
        match self {
            Characters::Ascii { count, .. } => Indexed::new(self.part(heap, 0, count).into()),
            Characters::Indexed(indexed) => indexed,
        }
    }
}

impl Machine {
    pub(super) fn indexed_text(&mut self, text: Text) -> Indexed {
        let text = match text {
            Text::Name(name) => name,
            Text::Made(text) => text.into(),
        };
        match text.len() <= USUAL_BYTES {
            true => Indexed::new(text),
            false => self.states.get::<Recent>().index(text),
        }
    }

    /// The characters of a dereferenced term, whose text `read` checks and gives.
    #[inline]
    pub(super) fn characters(
        &mut self,
        term: Cell,
        read: impl FnOnce(&mut Machine, Cell) -> Outcome<Text>,
    ) -> Outcome<Characters> {
        if let Some(count) = self.heap.ascii_length(term) {
            return Ok(Characters::Ascii {
                string: term,
                count,
            });
        }
        let text = read(self, term)?;
        Ok(Characters::Indexed(self.indexed_text(text)))
    }
}
