//! Reading terms, problems and substitutions.

use super::{Equation, Notation, Problem, Substitution};
use crate::syntax::{
    Diagnostic, Dialect, Kind, Lexer, Location, Ops, ReadOptions, Severity, Span, SyntaxError,
    Token, parse_term,
};
use crate::term::tree::{FromHeap, Term, TermKind};
use crate::term::{Cell, Heap};
use std::str::FromStr;

/// What may stand between a variable and its term in a substitution.
const ARROWS: [&str; 6] = ["=", "/", "->", "↦", "→", ":="];
const UNNAMED_TEXT: &str = "<input>";

/// A text is not the term, problem or substitution that it should be.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.message)]
pub struct ParseError(Box<Diagnostic>);

impl ParseError {
    fn new(message: impl Into<String>) -> ParseError {
        ParseError(Box::new(Diagnostic::new(Severity::Error, message)))
    }

    fn at(mut self, text: &str, span: Span) -> ParseError {
        self.0.location = Some(Location::new(UNNAMED_TEXT, text, span));
        self
    }

    fn hint(mut self, hint: impl Into<String>) -> ParseError {
        self.0.hint = Some(hint.into());
        self
    }

    /// Names the file that the text came from.
    pub fn in_file(mut self, file: &str) -> ParseError {
        if let Some(location) = &mut self.0.location {
            file.clone_into(&mut location.file);
        }
        self
    }

    /// The report as a compiler would give it: the line, a mark under the place, and a hint.
    pub fn with_excerpt(&self) -> String {
        self.0.to_string()
    }
}

/// Reads terms that share their variables. Each `_` gets a name that none of them uses.
#[derive(Default)]
struct Reading {
    options: ReadOptions,
    ops: Ops,
    heap: Heap,
    names: FromHeap,
    read: Vec<Cell>,
}

impl Reading {
    fn new(notation: Notation) -> Reading {
        let options = ReadOptions {
            is_variable: notation.variable_test(),
            ..ReadOptions::default()
        };
        Reading {
            options,
            ..Reading::default()
        }
    }

    /// Reads the term that fills a span of `text`.
    fn read(&mut self, text: &str, span: Span) -> Result<(), ParseError> {
        let explain = |mut error: SyntaxError| {
            error.span = span.start + error.span.start..span.start + error.span.end;
            let is_variable = self
                .options
                .is_variable
                .is_some_and(|test| test(&text[error.span.clone()]));
            if is_variable && text[error.span.end..].starts_with('(') {
                error.hint =
                    Some("u to z are variables in this notation, so they take no arguments".into());
            }
            ParseError(Box::new(error.diagnostic(UNNAMED_TEXT, text)))
        };
        let source = &text[span.clone()];
        let read = parse_term(&mut self.heap, &self.ops, &self.options, source).map_err(explain)?;
        for variable in &read.variables {
            self.names.name(&self.heap, variable.cell, &variable.name);
        }
        self.read.push(read.term);
        Ok(())
    }

    fn terms(mut self) -> Vec<Term> {
        let copy = |&cell| self.names.copy(&self.heap, cell);
        self.read.iter().map(copy).collect()
    }
}

impl Notation {
    /// Reads one term. The full stop is optional.
    pub fn parse(self, text: &str) -> Result<Term, ParseError> {
        Ok(self.parse_terms(&[text])?.remove(0))
    }

    /// Reads a term from each text. No two `_` in them become the same variable.
    pub(crate) fn parse_terms(self, texts: &[impl AsRef<str>]) -> Result<Vec<Term>, ParseError> {
        let mut reading = Reading::new(self);
        for text in texts {
            let text = text.as_ref().trim();
            reading.read(text, 0..text.len())?;
        }
        Ok(reading.terms())
    }

    /// Reads the clauses of a file, each with its line. The last full stop is optional.
    #[cfg(feature = "cli")]
    pub(crate) fn parse_clauses(self, text: &str) -> Result<Vec<(Term, usize)>, ParseError> {
        let mut reading = Reading::new(self);
        let (mut lines, mut line, mut counted) = (Vec::new(), 1, 0);
        for clause in tokens(text).split_inclusive(|token| token.kind == Kind::End) {
            let span = span_of(clause);
            line += text[counted..span.start].matches('\n').count();
            counted = span.start;
            lines.push(line);
            reading.read(text, span)?;
        }
        Ok(reading.terms().into_iter().zip(lines).collect())
    }

    /// Reads several terms that are to be made equal. One text alone is a system
    /// `S1 = T1, S2 = T2`, with or without braces, or a set `{S, T, U}`.
    pub fn parse_problem(self, texts: &[impl AsRef<str>]) -> Result<Problem, ParseError> {
        problem(self.parse_terms(texts)?)
    }

    /// The same, but several texts that are all equations are a system too.
    #[cfg(feature = "cli")]
    pub(crate) fn parse_listed_problem(self, texts: &[&str]) -> Result<Problem, ParseError> {
        let terms = self.parse_terms(texts)?;
        match terms
            .iter()
            .flat_map(members)
            .map(equation)
            .collect::<Option<Vec<_>>>()
        {
            Some(equations) if !equations.is_empty() => Ok(Problem::system(equations)),
            _ => problem(terms),
        }
    }

    /// Reads `{X = f(Y), Z = a}`. A pair may also be `X/f(Y)`, `X -> f(Y)` or `X ↦ f(Y)`, and the
    /// braces may be square brackets or be left out.
    pub fn parse_substitution(self, text: &str) -> Result<Substitution, ParseError> {
        let tokens = tokens(text);
        let inside = match &tokens[..] {
            [open, inside @ .., close] if is_bracket_pair(open.kind, close.kind) => inside,
            [open, ..] if open.kind.is_opening() => {
                return Err(ParseError::new(
                    "syntax error: the substitution does not end with this bracket's match",
                )
                .at(text, open.span()));
            }
            all => all,
        };
        let mut reading = Reading::new(self);
        let mut depth = Depth::default();
        let pairs = inside.split(|token| depth.pass(token) && token.kind == Kind::Comma);
        for pair in pairs.filter(|_| !inside.is_empty()) {
            let (variable, term) = split_pair(text, pair)?;
            reading.read(text, variable)?;
            reading.read(text, term)?;
        }
        let terms = reading.terms();
        let pairs = terms
            .chunks(2)
            .map(|pair| (pair[0].clone(), pair[1].clone()));
        Substitution::new(pairs)
            .map_err(|error| ParseError::new(error.describe(self)).hint(self.variable_hint()))
    }

    fn variable_hint(self) -> &'static str {
        match self {
            Notation::Prolog => {
                "each variable comes once, left of its term; it starts with a capital, unless the notation is --textbook"
            }
            Notation::Textbook => {
                "each variable comes once, left of its term; the variables are u to z, with optional digits"
            }
        }
    }
}

/// Reads Prolog's notation, with the standard operators.
impl FromStr for Term {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Term, ParseError> {
        Notation::Prolog.parse(text)
    }
}

impl FromStr for Substitution {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Substitution, ParseError> {
        Notation::Prolog.parse_substitution(text)
    }
}

/// Cuts a text into terms: at each full stop, and at each line break that no bracket, comma or
/// operator bridges.
#[cfg(feature = "cli")]
pub fn split_terms(text: &str) -> Vec<&str> {
    let (ops, mut depth) = (Ops::default(), Depth::default());
    let bridges = |token: &Token| token.kind.is_separator() || ops.is_op(&text[token.span()]);
    let go_together = |last: &Token, next: &Token| {
        let is_break = depth.pass(last) && text[last.end..next.start].contains('\n');
        last.kind != Kind::End
            && (!is_break || bridges(last) || bridges(next) || next.kind == Kind::End)
    };
    tokens(text)
        .chunk_by(go_together)
        .map(|term| &text[span_of(term)])
        .collect()
}

fn tokens(text: &str) -> Vec<Token> {
    Lexer::new(text, 0, Dialect::Swi)
        .filter(|token| token.kind != Kind::Comment)
        .collect()
}

fn span_of(tokens: &[Token]) -> Span {
    tokens
        .first()
        .zip(tokens.last())
        .map_or(0..0, |(first, last)| first.start..last.end)
}

/// The number of brackets that are open.
#[derive(Default)]
struct Depth(isize);

impl Depth {
    /// Moves past a token, and tells whether that is outside all brackets.
    fn pass(&mut self, token: &Token) -> bool {
        self.0 += isize::from(token.kind.is_opening()) - isize::from(token.kind.is_closing());
        self.0 <= 0
    }
}

fn is_bracket_pair(open: Kind, close: Kind) -> bool {
    matches!(
        (open, close),
        (Kind::OpenCurly, Kind::CloseCurly) | (Kind::OpenList, Kind::CloseList)
    )
}

/// The two sides of a substitution's pair. It is not read as one term, because `/` binds too
/// tightly for `X/a+b` and `->` too loosely for a comma to follow.
fn split_pair(text: &str, pair: &[Token]) -> Result<(Span, Span), ParseError> {
    let (whole, mut depth) = (span_of(pair), Depth::default());
    let arrow_at = |token: &Token| {
        let arrow = ARROWS
            .iter()
            .find(|&arrow| text[token.span()].starts_with(arrow))?;
        Some((
            whole.start..token.start,
            token.start + arrow.len()..whole.end,
        ))
    };
    pair.iter()
        .filter(|token| depth.pass(token))
        .find_map(arrow_at)
        .ok_or_else(|| {
            let error = ParseError::new("syntax error: expected a variable and its term")
                .at(text, whole.clone());
            error.hint("a substitution is written {X = f(Y), Z = a}")
        })
}

fn problem(terms: Vec<Term>) -> Result<Problem, ParseError> {
    let incomplete = || {
        ParseError::new("expected two or more terms, or a system of equations")
            .hint("give the terms apart, as in 'f(X)' 'f(a)', or together, as in 'X = f(Y), Y = a'")
    };
    let whole = match &terms[..] {
        [] => return Err(incomplete()),
        [whole] => whole,
        _ => return Ok(Problem::terms(terms)),
    };
    let members = members(whole);
    let equations: Vec<Equation> = members.iter().copied().filter_map(equation).collect();
    if equations.len() == members.len() {
        Ok(Problem::system(equations))
    } else if equations.is_empty() && members.len() > 1 && whole.name() == Some("{}") {
        Ok(Problem::terms(members.into_iter().cloned()))
    } else {
        Err(incomplete())
    }
}

/// The terms that commas join, inside braces or not.
fn members(term: &Term) -> Vec<&Term> {
    let mut pending = match term.kind() {
        TermKind::Compound("{}", [inside]) => vec![inside],
        _ => vec![term],
    };
    let mut members = Vec::new();
    while let Some(term) = pending.pop() {
        match term.kind() {
            TermKind::Compound(",", [first, rest]) => pending.extend([rest, first]),
            _ => members.push(term),
        }
    }
    members
}

fn equation(term: &Term) -> Option<Equation> {
    match term.kind() {
        TermKind::Compound("=", [left, right]) => Some(Equation::new(left, right)),
        _ => None,
    }
}
