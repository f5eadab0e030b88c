//! The text that `format/2` has made so far, and its column stops.

use crate::builtins::io::stream::Position;

/// The width of a column whose `~+` gives none.
const DEFAULT_WIDTH: usize = 8;

pub struct Columns {
    pub text: String,
    position: Position,
    /// The column of the last stop on this line.
    stop: usize,
    /// The places since that stop where padding goes, each with its character.
    fills: Vec<(usize, char)>,
}

impl Columns {
    pub fn starting_at(column: usize) -> Columns {
        Columns {
            text: String::new(),
            position: Position {
                column,
                ..Position::default()
            },
            stop: 0,
            fills: Vec::new(),
        }
    }

    pub fn column(&self) -> usize {
        self.position.column
    }

    pub fn push(&mut self, text: &str) {
        let line = self.position.line;
        self.position = self.position.after(text);
        self.text.push_str(text);
        if self.position.line != line {
            self.stop = 0;
            self.fills.clear();
        }
    }

    /// `~t`: padding goes here.
    pub fn fill(&mut self, character: char) {
        self.fills.push((self.text.len(), character));
    }

    /// `~+`: a stop this far after the last.
    pub fn stop_after(&mut self, width: Option<usize>) {
        self.stop_at(Some(self.stop + width.unwrap_or(DEFAULT_WIDTH)));
    }

    /// `~|`: pads to the column. The fills share the padding, and the last ones get what is over.
    pub fn stop_at(&mut self, column: Option<usize>) {
        self.stop = column.unwrap_or(0).max(self.column());
        let padding = self.stop - self.column();
        if self.fills.is_empty() {
            self.fill(' ');
        }
        let (share, over) = (padding / self.fills.len(), padding % self.fills.len());
        for (index, (offset, character)) in self.fills.drain(..).rev().enumerate() {
            let width = share + usize::from(index < over);
            self.text
                .insert_str(offset, &character.to_string().repeat(width));
        }
        self.position.column = self.stop;
    }
}
