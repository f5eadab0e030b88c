//! Sentences and aligned tables with terms in them, written once and rendered as text or LaTeX.

mod latex;
mod text;

pub use text::Style;

use super::{Equation, MultiEquation, Printer, Substitution};
use crate::Term;
use unicode_width::UnicodeWidthStr;

/// A table's cell wraps at a comma to stay within this many columns.
const CELL_WIDTH: usize = 44;
/// The symbols of a term that [`Line::abridged`] keeps.
const ABRIDGED: u8 = 200;

/// Joins words, terms, equations, substitutions and lines into a [`Line`].
macro_rules! phrase {
    ($($part:expr),* $(,)?) => {
        $crate::textbook::layout::Line::default()$(.and($part))*
    };
}
pub(crate) use phrase;

#[derive(Default)]
pub struct Page(Vec<Block>);

enum Block {
    Line(Line),
    Gap,
    Table(Vec<Row>),
}

pub enum Row {
    Heading(Vec<&'static str>),
    Cells(Vec<Line>),
    /// A label in the first column, and a sentence across the others.
    Note(Line, Line),
}

#[derive(Clone, Default)]
pub struct Line(Vec<Piece>);

#[derive(Clone)]
enum Piece {
    Words(String),
    Strong(String),
    /// Brackets and relations, which belong to a formula.
    Sign(&'static str),
    /// A comma and a space, where a cell may wrap.
    Comma,
    /// Written so that it can be a side of an equation.
    Term(Term),
    Whole(Term),
    Chosen(Line),
}

impl Page {
    pub fn line(&mut self, line: impl Into<Line>) {
        self.0.push(Block::Line(line.into()));
    }

    /// An empty line, unless the page is empty.
    pub fn gap(&mut self) {
        if !self.0.is_empty() {
            self.0.push(Block::Gap);
        }
    }

    pub fn table(&mut self, rows: impl IntoIterator<Item = Row>) {
        self.0.push(Block::Table(rows.into_iter().collect()));
    }

    /// A table of names and their values.
    pub fn facts(&mut self, facts: impl IntoIterator<Item = (&'static str, Line)>) {
        self.table(
            facts
                .into_iter()
                .map(|(name, value)| Row::Note(name.into(), value)),
        );
    }
}

impl Line {
    pub fn and(mut self, more: impl Into<Line>) -> Line {
        self.0.extend(more.into().0);
        self
    }

    /// Words in bold.
    pub fn strong(words: &str) -> Line {
        Line(vec![Piece::Strong(words.to_owned())])
    }

    /// A term that stands by itself, with no brackets round an operator.
    pub fn whole(term: &Term) -> Line {
        Line(vec![Piece::Whole(term.clone())])
    }

    pub fn sign(sign: &'static str) -> Line {
        Line(vec![Piece::Sign(sign)])
    }

    /// Highlights the line.
    pub fn chosen(self) -> Line {
        Line(vec![Piece::Chosen(self)])
    }

    /// The items, with commas between them.
    pub fn list(items: impl IntoIterator<Item = impl Into<Line>>) -> Line {
        let mut pieces = Vec::new();
        for item in items {
            if !pieces.is_empty() {
                pieces.push(Piece::Comma);
            }
            pieces.extend(item.into().0);
        }
        Line(pieces)
    }

    /// `{items}`.
    pub fn set(items: impl IntoIterator<Item = impl Into<Line>>) -> Line {
        phrase![Line::sign("{"), Line::list(items), Line::sign("}")]
    }

    /// `(items)`.
    pub fn tuple(items: impl IntoIterator<Item = impl Into<Line>>) -> Line {
        phrase![Line::sign("("), Line::list(items), Line::sign(")")]
    }

    pub fn equation(left: impl Into<Line>, right: impl Into<Line>) -> Line {
        phrase![left, Line::sign(" = "), right]
    }

    /// The line, kept together when its cell wraps.
    pub fn unbroken(mut self) -> Line {
        for piece in &mut self.0 {
            if matches!(piece, Piece::Comma) {
                *piece = Piece::Words(", ".to_owned());
            }
        }
        self
    }

    /// The line with its long terms cut short.
    pub fn abridged(self) -> Line {
        let abridge = |piece| match piece {
            Piece::Term(term) => Piece::Term(term.abridged(ABRIDGED)),
            Piece::Chosen(line) => Piece::Chosen(line.abridged()),
            other => other,
        };
        Line(self.0.into_iter().map(abridge).collect())
    }

    fn width(&self, printer: &mut Printer) -> usize {
        self.text(printer, Style::Plain).width()
    }

    /// The lines of a cell.
    fn wrap(&self, printer: &mut Printer) -> Vec<Line> {
        let (mut lines, mut line, mut used) = (Vec::new(), Line::default(), 0);
        for item in self
            .0
            .split_inclusive(|piece| matches!(piece, Piece::Comma))
        {
            let item = Line(item.to_vec());
            let width = item.width(printer);
            if used > 0 && used + width > CELL_WIDTH {
                line.0.pop();
                lines.push(phrase![std::mem::take(&mut line), ","]);
                used = 0;
            }
            line = line.and(item);
            used += width;
        }
        lines.push(line);
        lines
    }
}

/// A row of cells as rows of single lines.
fn wrap_row(cells: &[Line], printer: &mut Printer) -> Vec<Vec<Line>> {
    let wrapped: Vec<Vec<Line>> = cells.iter().map(|cell| cell.wrap(printer)).collect();
    let height = wrapped.iter().map(Vec::len).max().unwrap_or(0);
    let row = |i| {
        wrapped
            .iter()
            .map(move |cell| cell.get(i).cloned().unwrap_or_default())
    };
    (0..height).map(|i: usize| row(i).collect()).collect()
}

impl From<String> for Line {
    fn from(words: String) -> Line {
        Line(vec![Piece::Words(words)])
    }
}

impl From<&str> for Line {
    fn from(words: &str) -> Line {
        words.to_owned().into()
    }
}

impl From<usize> for Line {
    fn from(number: usize) -> Line {
        number.to_string().into()
    }
}

impl From<&Term> for Line {
    fn from(term: &Term) -> Line {
        Line(vec![Piece::Term(term.clone())])
    }
}

impl From<&Equation> for Line {
    fn from(equation: &Equation) -> Line {
        Line::equation(&equation.left, &equation.right)
    }
}

impl From<&Substitution> for Line {
    fn from(substitution: &Substitution) -> Line {
        Line::set(
            substitution
                .iter()
                .map(|(variable, term)| Line::equation(variable, term)),
        )
    }
}

impl From<&MultiEquation> for Line {
    fn from(equation: &MultiEquation) -> Line {
        let variables = Line::set(&equation.variables);
        match &equation.terms[..] {
            [] => variables,
            [term] => Line::equation(variables, term),
            terms => Line::equation(variables, Line::tuple(terms)),
        }
    }
}
