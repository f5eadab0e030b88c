//! Finding the end of a clause in text that arrives line by line.

use super::Dialect;
use super::lexer::{Kind, Lexer, closing_comment};
use super::quoted::closing_quote;

/// Looks for the first full stop in a growing buffer, reading each part of it once.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClauseScanner {
    dialect: Dialect,
    offset: usize,
    /// The first character of the quote or comment that is open at `offset`.
    open: Option<u8>,
    /// Where the first quote opens that its line does not close.
    first_long_quote: Option<usize>,
    has_tokens: bool,
}

impl ClauseScanner {
    pub fn new(dialect: Dialect) -> ClauseScanner {
        ClauseScanner {
            dialect,
            ..ClauseScanner::default()
        }
    }

    /// The offset just past the first full stop, if `buffer` has one yet. From one call to the
    /// next the buffer may only grow, by whole lines.
    pub fn clause_end(&mut self, buffer: &str) -> Option<usize> {
        let mut start = std::mem::replace(&mut self.offset, buffer.len());
        start += match self.open {
            None => 0,
            Some(b'/') => closing_comment(&buffer[start..])?,
            Some(quote) => closing_quote(&buffer[start..], quote)?,
        };
        self.open = None;
        for token in Lexer::new(buffer, start, self.dialect) {
            if token.kind == Kind::Unclosed {
                self.open = Some(buffer.as_bytes()[token.start]);
                if self.open != Some(b'/') {
                    self.first_long_quote.get_or_insert(token.start);
                }
            }
            self.has_tokens |= token.kind != Kind::Comment && self.open != Some(b'/');
            if token.kind == Kind::End {
                return Some(token.end);
            }
        }
        None
    }

    /// If the buffer ends inside quotes, the place of the one that is likely to lack its partner.
    #[cfg(feature = "cli")]
    pub fn unclosed_quote(&self) -> Option<usize> {
        self.open.and(self.first_long_quote)
    }

    /// Whether the buffer so far holds only layout and finished comments.
    pub fn is_blank(&self) -> bool {
        !self.has_tokens && self.open.is_none()
    }
}
