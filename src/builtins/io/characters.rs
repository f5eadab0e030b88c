//! Reading and writing one character, code or byte (ISO 8.12 and 8.13).

use super::access::Direction;
use super::stream::{StreamId, Unit};
use crate::engine::{Machine, Outcome, Solved, Topic, builtin};
use crate::term::{Atom, Cell, Number, View};
use Item::{Byte, Char, Code};

#[rustfmt::skip]
pub const CHARACTERS: Topic = Topic {
    title: "Character input and output",
    builtins: &[
        builtin!(|m, [c]| get(m, None, Char, c), "get_char(-Char)", "Reads a character, or end_of_file."),
        builtin!(|m, [s, c]| get(m, Some(s), Char, c), "get_char(+Stream, -Char)", "Reads a character, or end_of_file."),
        builtin!(|m, [c]| get(m, None, Code, c), "get_code(-Code)", "Reads a character's code, or -1 at the end."),
        builtin!(|m, [s, c]| get(m, Some(s), Code, c), "get_code(+Stream, -Code)", "Reads a character's code, or -1 at the end."),
        builtin!(|m, [b]| get(m, None, Byte, b), "get_byte(-Byte)", "Reads a byte, or -1 at the end."),
        builtin!(|m, [s, b]| get(m, Some(s), Byte, b), "get_byte(+Stream, -Byte)", "Reads a byte, or -1 at the end."),
        builtin!(|m, [c]| peek(m, None, Char, c), "peek_char(-Char)", "The next character, which stays unread."),
        builtin!(|m, [s, c]| peek(m, Some(s), Char, c), "peek_char(+Stream, -Char)", "The next character, which stays unread."),
        builtin!(|m, [c]| peek(m, None, Code, c), "peek_code(-Code)", "The next character's code, which stays unread."),
        builtin!(|m, [s, c]| peek(m, Some(s), Code, c), "peek_code(+Stream, -Code)", "The next character's code, which stays unread."),
        builtin!(|m, [b]| peek(m, None, Byte, b), "peek_byte(-Byte)", "The next byte, which stays unread."),
        builtin!(|m, [s, b]| peek(m, Some(s), Byte, b), "peek_byte(+Stream, -Byte)", "The next byte, which stays unread."),
        builtin!(|m, [c]| put(m, None, Char, c), "put_char(+Char)", "Writes a character."),
        builtin!(|m, [s, c]| put(m, Some(s), Char, c), "put_char(+Stream, +Char)", "Writes a character."),
        builtin!(|m, [c]| put(m, None, Code, c), "put_code(+Code)", "Writes the character of this code."),
        builtin!(|m, [s, c]| put(m, Some(s), Code, c), "put_code(+Stream, +Code)", "Writes the character of this code."),
        builtin!(|m, [b]| put(m, None, Byte, b), "put_byte(+Byte)", "Writes a byte."),
        builtin!(|m, [s, b]| put(m, Some(s), Byte, b), "put_byte(+Stream, +Byte)", "Writes a byte."),
        builtin!(|m, []| nl(m, None), "nl", "Ends the line."),
        builtin!(|m, [s]| nl(m, Some(s)), "nl(+Stream)", "Ends the line."),
        builtin!(|m, [n]| tab(m, None, n), "tab(+Count)", "Writes spaces. Count is evaluated."),
        builtin!(|m, [s, n]| tab(m, Some(s), n), "tab(+Stream, +Count)", "Writes spaces. Count is evaluated."),
        builtin!(get_single_char, "get_single_char(-Code)", "Reads a key without waiting for Enter; in a pipe, the first character of a line."),
    ],
};

/// The form in which a program handles a stream's characters.
#[derive(Clone, Copy, PartialEq)]
enum Item {
    Char,
    Code,
    Byte,
}

impl Item {
    fn unit(self) -> Unit {
        if self == Byte {
            Unit::Binary
        } else {
            Unit::Text
        }
    }

    /// The term for a character, or for the end of the stream.
    fn term(self, m: &mut Machine, character: Option<char>) -> Cell {
        match (self, character) {
            (Char, Some(character)) => m.heap.new_char(character),
            (Char, None) => Atom::END_OF_FILE.into(),
            (_, Some(character)) => Cell::count(character as usize),
            (_, None) => Cell::int(-1),
        }
    }

    fn unify(self, m: &mut Machine, term: Cell, character: Option<char>) -> Solved {
        let found = self.term(m, character);
        m.unify(term, found)
    }

    /// The character that a term stands for. Only the standard tells characters from codes.
    fn character(self, m: &mut Machine, term: Cell) -> Option<char> {
        let is_lenient = !m.is_strict() && self != Byte;
        let text = match m.heap.view(term) {
            View::Int(byte) if self == Byte => return u8::try_from(byte).ok().map(char::from),
            View::Int(code) if self == Code || is_lenient => {
                return u32::try_from(code).ok().and_then(char::from_u32);
            }
            View::Atom(atom) if self == Char || is_lenient => {
                return m.heap.name(atom).parse().ok();
            }
            View::String | View::Compound(_) if is_lenient => m.expect_text(term).ok()?,
            _ => return None,
        };
        text.parse().ok()
    }

    /// The character that a term stands for, or the error for a stream of this direction.
    fn expect(self, m: &mut Machine, term: Cell, direction: Direction) -> Outcome<char> {
        self.character(m, term).ok_or_else(|| {
            let is_input = direction == Direction::Input;
            let prefix = if is_input && m.is_strict() { "in_" } else { "" };
            match self {
                Byte => m.expected(&format!("{prefix}byte"), term),
                Code if m.is_strict() => match m.expect_integer(term) {
                    Ok(_) => m.representation_error(&format!("{prefix}character_code")),
                    Err(error) => error,
                },
                Char | Code => m.expected(&format!("{prefix}character"), term),
            }
        })
    }
}

/// Checks the arguments of a builtin that reads an item into `term`, and gives the stream.
fn source_of(m: &mut Machine, stream: Option<Cell>, item: Item, term: Cell) -> Outcome<StreamId> {
    if !term.is_ref() && term != item.term(m, None) {
        stream.map(|stream| m.expect_bound(stream)).transpose()?;
        item.expect(m, term, Direction::Input)?;
    }
    m.source(stream, item.unit())
}

fn peek(m: &mut Machine, stream: Option<Cell>, item: Item, term: Cell) -> Solved {
    let id = source_of(m, stream, item, term)?;
    let next = m.peek(id)?;
    item.unify(m, term, next)
}

fn get(m: &mut Machine, stream: Option<Cell>, item: Item, term: Cell) -> Solved {
    let id = source_of(m, stream, item, term)?;
    loop {
        if let Some(next) = m.input(id).consume_char() {
            return item.unify(m, term, Some(next));
        }
        if !m.fetch(id)? {
            m.input(id).pass_end();
            return item.unify(m, term, None);
        }
    }
}

fn put(m: &mut Machine, stream: Option<Cell>, item: Item, term: Cell) -> Solved {
    stream.map(|stream| m.expect_bound(stream)).transpose()?;
    m.expect_bound(term)?;
    let id = m.stream_for(stream, Direction::Output, Some(item.unit()));
    let character = item.expect(m, term, Direction::Output)?;
    m.put(id?, character.encode_utf8(&mut [0; 4]))
        .map(|()| true)
}

fn nl(m: &mut Machine, stream: Option<Cell>) -> Solved {
    let id = m.sink(stream)?;
    m.put(id, "\n").map(|()| true)
}

fn tab(m: &mut Machine, stream: Option<Cell>, count: Cell) -> Solved {
    let id = m.sink(stream)?;
    let count = match m.evaluate(count)? {
        Number::Int(count) => usize::try_from(count).unwrap_or(0),
        _ => return Err(m.type_error("integer_expression", count)),
    };
    m.reserve(count / size_of::<Cell>())?;
    m.put(id, &" ".repeat(count)).map(|()| true)
}

fn get_single_char(m: &mut Machine, [code]: [Cell; 1]) -> Solved {
    let id = StreamId::INPUT;
    let key = match m.streams().read_key() {
        Some(key) => Some(m.io_outcome(key, "read", id)?),
        None => {
            let (line, end) = m.read_until(id, "\n")?;
            line.chars().find(|&c| c != ' ' && c != '\t').or(end)
        }
    };
    Code.unify(m, code, key)
}
