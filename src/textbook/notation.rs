//! Terms as text, in Prolog's notation or that of logic texts.

use super::Substitution;
use super::layout::{Line, Style};
use crate::syntax::{Ops, Priority, Spacing, WriteOptions, term_to_string};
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

    /// What takes the place of Prolog's own test for a variable's name.
    pub(super) fn variable_test(self) -> Option<fn(&str) -> bool> {
        (self == Notation::Textbook).then_some(is_textbook_variable)
    }
}

fn is_textbook_variable(word: &str) -> bool {
    let digits = word.strip_prefix(|first| ('u'..='z').contains(&first));
    digits.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Writes many terms, without setting up a heap and an operator table for each.
pub struct Printer {
    notation: Notation,
    ops: Ops,
    heap: Heap,
}

impl Printer {
    pub fn new(notation: Notation) -> Printer {
        Printer {
            notation,
            ops: Ops::default(),
            heap: Heap::new(),
        }
    }

    /// Writes Prolog with a program's own operators.
    pub fn with_ops(ops: Ops) -> Printer {
        Printer {
            notation: Notation::Prolog,
            ops,
            heap: Heap::new(),
        }
    }

    pub fn term(&mut self, term: &Term) -> String {
        self.write(term, WriteOptions::quoted())
    }

    /// The term as a side of an equation.
    pub fn operand(&mut self, term: &Term) -> String {
        self.write(
            term,
            WriteOptions {
                priority: SIDE,
                operand: true,
                ..WriteOptions::quoted()
            },
        )
    }

    fn write(&mut self, term: &Term, mut options: WriteOptions) -> String {
        if let Some(name) = term.as_var() {
            return name.to_owned();
        }
        options.spacing = Spacing::NextArgument;
        options.is_variable = self.notation.variable_test();
        self.heap.hypothetically(|heap| {
            let mut copies = ToHeap::default();
            let cell = copies.copy(heap, term);
            for (variable, &cell) in &copies.variables {
                options
                    .names
                    .insert(heap, cell, variable.as_var().unwrap_or_default());
            }
            term_to_string(heap, &self.ops, cell, &options)
        })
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
