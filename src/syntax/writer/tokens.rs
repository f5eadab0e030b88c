//! Putting tokens side by side, with a space only where they would read as something else.

use crate::syntax::chars::{is_alphanumeric, is_symbol};

/// What the last token was, as far as the next one cares.
#[derive(Clone, Copy, PartialEq)]
pub enum Last {
    Other,
    /// A bracket that touched it would make it a functor.
    PrefixOperator,
    /// The prefix operator `-`: a number that touched it would be negative.
    Minus,
}

pub struct Tokens<'a> {
    out: &'a mut String,
    /// Where this term's text starts. What comes before is not its concern.
    start: usize,
    pub last: Last,
}

impl<'a> Tokens<'a> {
    pub fn new(out: &'a mut String) -> Tokens<'a> {
        Tokens {
            start: out.len(),
            out,
            last: Last::Other,
        }
    }

    pub fn len(&self) -> usize {
        self.out.len() - self.start
    }

    pub fn clear(&mut self) {
        self.out.truncate(self.start);
        self.last = Last::Other;
    }

    /// Appends text that needs no space before it.
    pub fn attach(&mut self, text: &str) {
        self.out.push_str(text);
        self.last = Last::Other;
    }

    /// Appends a token, and tells whether it needed a space.
    pub fn push(&mut self, token: &str) -> bool {
        self.push_with(|out| out.push_str(token))
    }

    /// Appends the token that `write` produces, and tells whether it needed a space.
    pub fn push_with(&mut self, write: impl FnOnce(&mut String)) -> bool {
        let offset = self.out.len();
        write(self.out);
        let before = self.out[self.start..offset].chars().next_back();
        let pair = before.zip(self.out[offset..].chars().next());
        let spaced = pair.is_some_and(|(before, next)| self.would_join(before, next));
        if spaced {
            self.out.insert(offset, ' ');
        }
        self.last = Last::Other;
        spaced
    }

    fn would_join(&self, before: char, next: char) -> bool {
        match next {
            '(' | '{' => self.last != Last::Other,
            '0'..='9' if self.last == Last::Minus => true,
            '\'' => before == next || before.is_ascii_digit(),
            '"' => before == next,
            _ => {
                (is_alphanumeric(before) && is_alphanumeric(next))
                    || (is_symbol(before) && is_symbol(next))
            }
        }
    }
}
