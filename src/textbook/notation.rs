//! Terms as text, in Prolog's notation or that of logic texts.
//!
//! The two differ only in which words are variables, so the second is read and written by
//! respelling those words for Prolog's reader and writer.

use super::Substitution;
use super::layout::{Line, Style};
use crate::syntax::{
    Dialect, Kind, Lexer, Ops, Priority, Spacing, WriteOptions, is_alphanumeric, starts_variable,
    term_to_string,
};
use crate::term::Heap;
use crate::term::tree::{Term, ToHeap};
use std::fmt;

/// The highest priority that a side of `=` may have without parentheses.
const SIDE: Priority = 699;

/// Which names are variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// Those that start with a capital or `_`, as in `p(X, f(a))`.
    #[default]
    Prolog,
    /// `u` to `z`, with optional digits, as in `P(x, f(a))`.
    Textbook,
}

impl Notation {
    /// The text of a term, which [`parse`](Self::parse) reads back.
    pub fn show(self, term: &Term) -> String {
        Printer::new(self).term(term)
    }

    /// The text of a substitution: `{X = f(Y), Z = a}`.
    pub fn show_substitution(self, substitution: &Substitution) -> String {
        Line::from(substitution).text(&mut Printer::new(self), Style::Plain)
    }
}

fn is_textbook_variable(word: &str) -> bool {
    let digits = word.strip_prefix(|first| ('u'..='z').contains(&first));
    digits.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
}

/// A text whose tokens were spelled anew.
pub(super) struct Respelled {
    pub text: String,
    /// Where each changed token ends, in the new text and in the old.
    ends: Vec<(usize, usize)>,
}

impl Respelled {
    fn new(old: &str, respell: impl Fn(Kind, &str) -> Option<String>) -> Respelled {
        let (mut text, mut ends, mut copied) = (String::new(), Vec::new(), 0);
        for token in Lexer::new(old, 0, Dialect::Swi) {
            let Some(word) = respell(token.kind, &old[token.span()]) else {
                continue;
            };
            text += &old[copied..token.start];
            // Quotes may be all that keeps a word apart from its neighbours.
            text.extend(text.ends_with(is_alphanumeric).then_some(' '));
            text += &word;
            text.extend(old[token.end..].starts_with(is_alphanumeric).then_some(' '));
            copied = token.end;
            ends.push((text.len(), copied));
        }
        text += &old[copied..];
        Respelled { text, ends }
    }

    /// Textbook notation as Prolog: `P(x)` becomes `'P'(_x)`.
    pub fn to_prolog(text: &str) -> Respelled {
        Respelled::new(text, |kind, word| match kind {
            Kind::Variable => Some(format!("'{word}'")),
            Kind::Name if is_textbook_variable(word) => Some(format!("_{word}")),
            _ => None,
        })
    }

    /// The inverse of [`to_prolog`](Self::to_prolog).
    fn to_textbook(text: &str) -> Respelled {
        let is_capitalised = |word: &&str| word.starts_with(starts_variable) && word.chars().all(is_alphanumeric);
        Respelled::new(text, |kind, word| match kind {
            Kind::Variable => word.strip_prefix('_').map(str::to_owned),
            Kind::Name if is_textbook_variable(word) => Some(format!("'{word}'")),
            Kind::Name => {
                let unquoted = word.strip_prefix('\'')?.strip_suffix('\'');
                unquoted.filter(is_capitalised).map(str::to_owned)
            }
            _ => None,
        })
    }

    /// Where an offset of the new text is in the old, if it is not inside a changed token.
    pub fn original(&self, offset: usize) -> usize {
        let passed = &self.ends[..self.ends.partition_point(|&(end, _)| end <= offset)];
        passed.last().map_or(offset, |(new, old)| old + (offset - new))
    }
}

/// Writes many terms, without setting up a heap and an operator table for each.
pub struct Printer {
    notation: Notation,
    ops: Ops,
    heap: Heap,
}

impl Printer {
    pub fn new(notation: Notation) -> Printer {
        Printer { notation, ops: Ops::default(), heap: Heap::new() }
    }

    /// Writes Prolog with a program's own operators.
    pub fn with_ops(ops: Ops) -> Printer {
        Printer { notation: Notation::Prolog, ops, heap: Heap::new() }
    }

    pub fn term(&mut self, term: &Term) -> String {
        self.write(term, WriteOptions::quoted())
    }

    /// The term as a side of an equation.
    pub fn operand(&mut self, term: &Term) -> String {
        self.write(term, WriteOptions { priority: SIDE, operand: true, ..WriteOptions::quoted() })
    }

    fn write(&mut self, term: &Term, mut options: WriteOptions) -> String {
        if let Some(name) = term.as_var() {
            return name.to_owned();
        }
        options.spacing = Spacing::NextArgument;
        let mark = if self.notation == Notation::Textbook { "_" } else { "" };
        let text = self.heap.hypothetically(|heap| {
            let mut copies = ToHeap::default();
            let cell = copies.copy(heap, term);
            for (variable, &cell) in &copies.variables {
                options.names.insert(heap, cell, [mark, variable.as_var().unwrap_or_default()].concat());
            }
            term_to_string(heap, &self.ops, cell, &options)
        });
        match self.notation {
            Notation::Prolog => text,
            Notation::Textbook => Respelled::to_textbook(&text).text,
        }
    }
}

/// Prolog's notation, with the standard operators, and quotes where they are needed.
impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&Notation::Prolog.show(self))
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl fmt::Display for Substitution {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&Notation::Prolog.show_substitution(self))
    }
}
