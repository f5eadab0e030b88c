//! Reading a text clause by clause.

use super::brackets::Tree;
use super::chars::{count_newlines, line_end};
use super::clause::{Clause, Ending, indentation};
use super::conversion::convert_clause;
use super::lexer::Token;
use super::resolver::{Stacks, resolve};
use super::{Diagnostic, Dialect, Location, Ops, Parsed, Problem, Severity, Span, mistakes};
use crate::term::{Cell, Functor, Heap};
use std::borrow::Cow;

/// What text in double quotes or back quotes is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quotes {
    Codes,
    Chars,
    Atom,
    String,
}

impl Quotes {
    /// The values of the `double_quotes` flag.
    pub const NAMES: &[(&str, Quotes)] = &[
        ("codes", Quotes::Codes),
        ("chars", Quotes::Chars),
        ("atom", Quotes::Atom),
        ("string", Quotes::String),
    ];

    pub fn from_name(name: &str) -> Option<Quotes> {
        Quotes::NAMES
            .iter()
            .find(|row| row.0 == name)
            .map(|row| row.1)
    }

    /// The term for a text. A list ends in `tail`.
    pub fn build(self, heap: &mut Heap, text: &str, tail: Cell) -> Cell {
        let items: Vec<Cell> = match self {
            Quotes::String => return heap.new_string(text),
            Quotes::Atom => return heap.new_atom(text),
            Quotes::Codes => text.chars().map(|c| Cell::count(c as usize)).collect(),
            Quotes::Chars => text.chars().map(|c| heap.new_char(c)).collect(),
        };
        heap.new_partial_list(&items, tail)
    }
}

/// Whether the last term of a text needs its full stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FullStop {
    Required,
    Optional,
}

#[derive(Clone, Copy, Debug)]
pub struct ReadOptions {
    pub double_quotes: Quotes,
    pub back_quotes: Quotes,
    pub dialect: Dialect,
    pub full_stop: FullStop,
    /// Which unquoted words are variables, if not those that start with a capital or `_`.
    pub is_variable: Option<fn(&str) -> bool>,
}

impl Default for ReadOptions {
    fn default() -> ReadOptions {
        ReadOptions {
            double_quotes: Quotes::String,
            back_quotes: Quotes::Codes,
            dialect: Dialect::Swi,
            full_stop: FullStop::Required,
            is_variable: None,
        }
    }
}

/// A named variable of a term that was read. `_` is not one.
#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub cell: Cell,
    pub occurrences: usize,
    /// Where it first occurs.
    pub offset: usize,
}

impl Variable {
    pub fn span(&self) -> Span {
        self.offset..self.offset + self.name.len()
    }
}

#[derive(Clone, Debug)]
pub struct ReadTerm {
    pub term: Cell,
    /// In the order of their first occurrence.
    pub variables: Vec<Variable>,
    /// From the first token to the full stop, inclusive.
    pub span: Span,
    /// The line of the first token, from 1.
    pub line: usize,
    /// The full stop of the rule before, if this term looks like more of that rule's body.
    pub early_stop: Option<Span>,
}

/// The working space of a reader, which a caller that makes many readers can pass along.
#[derive(Default)]
pub struct Scratch {
    tokens: Vec<Token>,
    tree: Tree,
    stacks: Stacks,
}

/// A position in a text, which the reader borrows or owns.
pub struct Reader<'a> {
    text: Cow<'a, str>,
    offset: usize,
    /// An offset and its line, from which the lines of nearby offsets are counted.
    landmark: (usize, usize),
    /// The last clause, if it was a rule.
    last_rule: Option<Span>,
    pub scratch: Scratch,
}

impl<'a> Reader<'a> {
    /// A reader at the start of the text, or after its `#!` line.
    pub fn new(text: impl Into<Cow<'a, str>>) -> Reader<'a> {
        let text = text.into();
        let is_script = text.starts_with("#!");
        Reader {
            offset: if is_script { line_end(&text, 0) } else { 0 },
            text,
            landmark: (0, 1),
            last_rule: None,
            scratch: Scratch::default(),
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Converts the characters of the next clause, in place.
    pub fn convert_next(&mut self, dialect: Dialect, convert: impl Fn(char) -> char) {
        let clause = convert_clause(&self.text[self.offset..], dialect, convert);
        let original = self.offset..self.offset + clause.original_len;
        // The landmark must not lie in text that moves.
        self.landmark = (self.offset, self.line_of(self.offset));
        self.text.to_mut().replace_range(original, &clause.text);
    }

    /// Where the next clause will be looked for.
    #[cfg(test)]
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The next term, or `None` at the end of the text. After an error the reader stands at the
    /// next clause.
    pub fn next_term(
        &mut self,
        heap: &mut Heap,
        ops: &Ops,
        options: &ReadOptions,
    ) -> Parsed<Option<ReadTerm>> {
        let Scratch {
            tokens,
            tree,
            stacks,
        } = &mut self.scratch;
        let Some(clause) = Clause::collect(&self.text, self.offset, ops, options, tokens) else {
            self.offset = self.text.len();
            return Ok(None);
        };
        let (span, last_rule) = (clause.span(), self.last_rule.take());
        self.offset = span.end;
        let parsed = (tree.parse(&clause))
            .and_then(|root| resolve(heap, &clause, (tree, root), options, stacks))
            .and_then(|parsed| check_ending(&clause, options).map(|()| parsed));
        let (term, variables) = parsed.map_err(|error| {
            let diagnosis = mistakes::diagnose(&clause, error, options.full_stop);
            self.offset = diagnosis.resume.unwrap_or(span.end);
            diagnosis.error
        })?;
        let line = self.line_of(span.start);
        self.landmark = (span.start, line);
        if term.has_functor(Functor::RULE) || term.has_functor(Functor::GRAMMAR_RULE) {
            self.last_rule = Some(span.clone());
        }
        let early_stop = last_rule.filter(|rule| self.continues(heap, rule, term, &span));
        Ok(Some(ReadTerm {
            term,
            variables,
            span,
            line,
            early_stop: early_stop.map(|rule| rule.end - 1..rule.end),
        }))
    }

    /// Whether a term looks like goals of the rule before it: it is a conjunction, or it is no
    /// rule or directive, has arguments that are not all given, and is indented under that rule.
    fn continues(&self, heap: &Heap, rule: &Span, term: Cell, span: &Span) -> bool {
        let is_clause = self.last_rule.is_some() || self.text[span.start..].starts_with([':', '?']);
        let depth = |span: &Span| indentation(&self.text, span.start);
        let is_under = matches!((depth(rule), depth(span)), (Some(outer), Some(inner)) if inner > outer + 1)
            && count_newlines(&self.text[rule.end..span.start]) == 1;
        let has_body_lines = self.text[rule.clone()].contains('\n');
        term.has_functor(Functor::AND)
            || (!is_clause && is_under && (has_body_lines || !heap.is_ground(term)))
    }

    fn line_of(&self, offset: usize) -> usize {
        let (known, line) = self.landmark;
        match offset >= known {
            true => line + count_newlines(&self.text[known..offset]),
            false => line - count_newlines(&self.text[offset..known]),
        }
    }

    /// Locates a span near the last clause, without counting lines from the start of the text.
    pub fn location(&mut self, file: &str, span: Span) -> Location {
        self.landmark = (span.start, self.line_of(span.start));
        Location::on_line(file, &self.text, span, self.landmark.1)
    }

    /// The warning for a term's `early_stop`.
    pub fn early_stop_warning(&mut self, file: &str, stop: Span) -> Diagnostic {
        let message =
            "this full stop ends the clause, but what follows looks like more of its body";
        Diagnostic::new(Severity::Warning, message)
            .at(self.location(file, stop))
            .hint("goals are separated by a comma; a full stop goes only after the last")
    }
}

fn check_ending(clause: &Clause, options: &ReadOptions) -> Parsed<()> {
    let problem = match (clause.ending, options.full_stop) {
        (Ending::FullStop, _) | (Ending::EndOfText, FullStop::Optional) => return Ok(()),
        (Ending::EndOfText, FullStop::Required) => Problem::EndOfFile,
        (Ending::NextClause(_), _) => Problem::MissingFullStop,
    };
    Err(problem.at(clause.end().span()))
}

/// The one term that is the whole text. Its full stop is optional.
pub fn parse_term(
    heap: &mut Heap,
    ops: &Ops,
    options: &ReadOptions,
    text: &str,
) -> Parsed<ReadTerm> {
    let full_stop = FullStop::Optional;
    let options = ReadOptions {
        full_stop,
        ..*options
    };
    let mut reader = Reader::new(text);
    let read = reader.next_term(heap, ops, &options)?;
    let read = read.ok_or(Problem::TermExpected.at(text.len()..text.len()))?;
    match Clause::collect(
        text,
        reader.offset,
        ops,
        &options,
        &mut reader.scratch.tokens,
    ) {
        None => Ok(read),
        Some(extra) => Err((Problem::TextAfterEnd.at(extra.tokens[0].span()))
            .hinting("a full stop ends the term; goals are separated by a comma")),
    }
}
