//! A page as text.

use super::{Block, Line, Page, Piece, Row, wrap_row};
use crate::textbook::Printer;

/// What separates two columns.
const GUTTER: usize = 2;
/// A cell wider than this pushes its neighbours aside instead of widening its column.
const WIDEST_COLUMN: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Plain,
    /// With a terminal's escape sequences.
    Colour,
}

impl Style {
    fn paint(self, code: &str, text: &str) -> String {
        match self {
            Style::Plain => text.to_owned(),
            Style::Colour => format!("\x1b[{code}m{text}\x1b[0m"),
        }
    }
}

impl Line {
    pub fn text(&self, printer: &mut Printer, style: Style) -> String {
        let mut out = String::new();
        for piece in &self.0 {
            match piece {
                Piece::Words(words) => out += words,
                Piece::Strong(words) => out += &style.paint("1", words),
                Piece::Sign(sign) => out += sign,
                Piece::Comma => out += ", ",
                Piece::Term(term) => out += &printer.operand(term),
                Piece::Whole(term) => out += &printer.term(term),
                Piece::Chosen(line) => {
                    out += &style.paint("1;36", &format!("«{}»", line.text(printer, Style::Plain)));
                }
            }
        }
        out
    }
}

impl Page {
    pub fn text(&self, printer: &mut Printer, style: Style) -> String {
        let mut out = String::new();
        for block in &self.0 {
            match block {
                Block::Line(line) => out += &(line.text(printer, style) + "\n"),
                Block::Gap => out.push('\n'),
                Block::Table(rows) => out += &table(rows, printer, style),
            }
        }
        out
    }
}

fn table(rows: &[Row], printer: &mut Printer, style: Style) -> String {
    let lines = rows.iter().flat_map(|row| match row {
        Row::Heading(titles) => vec![titles.iter().map(|title| Line::strong(title)).collect()],
        Row::Cells(cells) => wrap_row(cells, printer),
        Row::Note(label, note) => vec![vec![label.clone(), note.clone()]],
    });
    let lines: Vec<Vec<Line>> = lines.collect();
    // A line's last cell is not padded, so a note widens no column.
    let mut widths: Vec<usize> = Vec::new();
    for cells in &lines {
        widths.resize(widths.len().max(cells.len()), 0);
        for (width, cell) in widths.iter_mut().zip(cells).rev().skip(1) {
            *width = cell.width(printer).clamp(*width, WIDEST_COLUMN);
        }
    }
    let mut out = String::new();
    for cells in &lines {
        let mut line = String::new();
        for (cell, width) in cells.iter().zip(&widths) {
            line += &cell.text(printer, style);
            line += &" ".repeat(width.saturating_sub(cell.width(printer)) + GUTTER);
        }
        out += line.trim_end();
        out.push('\n');
    }
    out
}
