//! How far a stream has got.

/// Counts of what has been read or written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub characters: usize,
    /// From 1.
    pub line: usize,
    /// From 0.
    pub column: usize,
}

impl Default for Position {
    fn default() -> Position {
        Position {
            characters: 0,
            line: 1,
            column: 0,
        }
    }
}

impl Position {
    /// The position after `text`. Tab stops are 8 columns apart.
    pub fn after(mut self, text: &str) -> Position {
        for character in text.chars() {
            self.characters += 1;
            self.line += usize::from(character == '\n');
            self.column = match character {
                '\n' | '\r' => 0,
                '\t' => (self.column | 7) + 1,
                '\x08' => self.column.saturating_sub(1),
                _ => self.column + 1,
            };
        }
        self
    }
}
