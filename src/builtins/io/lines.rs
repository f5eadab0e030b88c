//! Reading text by the line or by the piece.

use super::stream::{StreamId, Unit};
use crate::engine::{Machine, Outcome, Solved, Topic, builtin};
use crate::syntax::Quotes;
use crate::term::{Atom, Cell};

#[rustfmt::skip]
pub const LINES: Topic = Topic {
    title: "Reading text",
    builtins: &[
        builtin!(read_line_to_string, "read_line_to_string(+Stream, -String)", "Reads a line without its newline, or end_of_file."),
        builtin!(read_string, "read_string(+Stream, ?Length, -String)", "Reads up to Length characters, or all that are left."),
        builtin!(read_field, "read_string(+Stream, +Separators, +Padding, -Separator, -String)", "Reads up to a separator, or -1, and strips the padding."),
        builtin!(peek_string, "peek_string(+Stream, +Length, -String)", "Up to Length next characters, which stay unread."),
    ],
};

impl Machine {
    /// Reads through the first of the separators, and gives the text before it, and the separator.
    pub(super) fn read_until(
        &mut self,
        id: StreamId,
        separators: &str,
    ) -> Outcome<(String, Option<char>)> {
        let mut searched = 0;
        loop {
            let input = self.input(id);
            let found = input.unread()[searched..].find(|c| separators.contains(c));
            if let Some(offset) = found {
                let text = input.consume(searched + offset).to_owned();
                return Ok((text, input.consume_char()));
            }
            searched = input.unread().len();
            if !self.fetch(id)? {
                let input = self.input(id);
                if searched == 0 {
                    input.pass_end();
                }
                return Ok((input.consume(searched).to_owned(), None));
            }
        }
    }

    /// Fetches this many characters, or as many as there are, and gives their length in bytes.
    fn fetch_characters(&mut self, id: StreamId, mut wanted: usize) -> Outcome<usize> {
        let mut len = 0;
        loop {
            for character in self.input(id).unread()[len..].chars().take(wanted) {
                len += character.len_utf8();
                wanted -= 1;
            }
            if wanted == 0 || !self.fetch(id)? {
                return Ok(len);
            }
        }
    }
}

fn read_line_to_string(m: &mut Machine, [stream, string]: [Cell; 2]) -> Solved {
    let id = m.source(Some(stream), Unit::Text)?;
    match m.read_until(id, "\n")? {
        (line, None) if line.is_empty() => m.unify(string, Atom::END_OF_FILE.into()),
        (line, _) => m.unify_text(string, Quotes::String, line.trim_end_matches('\r')),
    }
}

fn read_field(
    m: &mut Machine,
    [stream, separators, padding, separator, string]: [Cell; 5],
) -> Solved {
    let id = m.source(Some(stream), Unit::Text)?;
    let (separators, padding) = (m.expect_text(separators)?, m.expect_text(padding)?);
    let is_padding = |c| padding.contains(c);
    while m.peek(id)?.is_some_and(is_padding) {
        m.input(id).consume_char();
    }
    let (field, found) = m.read_until(id, &separators)?;
    let found = found.map_or(Cell::int(-1), |found| Cell::count(found as usize));
    Ok(m.unify(separator, found)?
        && m.unify_text(string, Quotes::String, field.trim_end_matches(is_padding))?)
}

fn read_string(m: &mut Machine, [stream, length, string]: [Cell; 3]) -> Solved {
    let id = m.source(Some(stream), Unit::Text)?;
    let wanted = if length.is_ref() {
        usize::MAX
    } else {
        m.expect_count(length)?
    };
    let len = m.fetch_characters(id, wanted)?;
    let text = m.input(id).consume(len).to_owned();
    let counted = !length.is_ref() || m.unify(length, Cell::count(text.chars().count()))?;
    Ok(counted && m.unify_text(string, Quotes::String, &text)?)
}

fn peek_string(m: &mut Machine, [stream, length, string]: [Cell; 3]) -> Solved {
    let (id, wanted) = (m.source(Some(stream), Unit::Text)?, m.expect_count(length)?);
    let len = m.fetch_characters(id, wanted)?;
    let text = m.input(id).unread()[..len].to_owned();
    m.unify_text(string, Quotes::String, &text)
}
