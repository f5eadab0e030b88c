//! Quoted text and its escape sequences (ISO 6.4.2.1), in both directions.

use super::chars::{is_layout, is_printable, prefix_len};
use super::{Dialect, Problem, Span, SyntaxError};

const CONTROL_ESCAPES: [(char, char); 7] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('t', '\t'),
    ('n', '\n'),
    ('v', '\x0b'),
    ('f', '\x0c'),
    ('r', '\r'),
];

/// An escape sequence: the character it stands for, if any, and its length after the backslash.
pub struct Escape {
    pub meaning: Result<Option<char>, Problem>,
    pub len: usize,
}

/// Reads the escape sequence at the start of `text`, which follows a backslash.
pub fn escape(text: &str, dialect: Dialect) -> Escape {
    let Some(letter) = text.chars().next() else {
        let meaning = Err(Problem::EndOfFile);
        return Escape { meaning, len: 0 };
    };
    let (meaning, len) = match (letter, dialect) {
        ('0'..='7', _) => return numeric_escape(text, 0, 8, dialect),
        ('x', _) => return numeric_escape(text, 1, 16, dialect),
        ('u', Dialect::Swi) => return unicode_escape(text, 4),
        ('U', Dialect::Swi) => return unicode_escape(text, 8),
        ('\\' | '\'' | '"' | '`', _) => (Ok(Some(letter)), 1),
        ('\n', Dialect::Iso) => (Ok(None), 1),
        ('\n', Dialect::Swi) => (
            Ok(None),
            1 + prefix_len(&text[1..], |c| c == ' ' || c == '\t'),
        ),
        ('\r', _) if text.starts_with("\r\n") => (Ok(None), 2),
        ('c', Dialect::Swi) => (Ok(None), 1 + prefix_len(&text[1..], is_layout)),
        ('e', Dialect::Swi) => (Ok(Some('\x1b')), 1),
        ('s' | ' ', Dialect::Swi) => (Ok(Some(' ')), 1),
        _ => {
            let control = CONTROL_ESCAPES.iter().find(|pair| pair.0 == letter);
            let meaning = control.map(|pair| Some(pair.1));
            let meaning = meaning.ok_or(Problem::UndefinedEscape(letter));
            (meaning, letter.len_utf8())
        }
    };
    Escape { meaning, len }
}

fn character(digits: &str, radix: u32) -> Result<Option<char>, Problem> {
    let code = u32::from_str_radix(digits, radix).ok();
    let character = code.and_then(char::from_u32);
    character.map(Some).ok_or(Problem::IllegalCode)
}

/// `\101\` or `\x41\`. Only the standard insists on the closing backslash.
fn numeric_escape(text: &str, start: usize, radix: u32, dialect: Dialect) -> Escape {
    let end = start + prefix_len(&text[start..], |c| c.is_digit(radix));
    let closed = text[end..].starts_with('\\');
    let meaning = match dialect {
        _ if end == start => Err(Problem::UndefinedEscape('x')),
        Dialect::Iso if !closed => Err(Problem::IllegalCode),
        _ => character(&text[start..end], radix),
    };
    let len = end + usize::from(closed);
    Escape { meaning, len }
}

fn unicode_escape(text: &str, width: usize) -> Escape {
    let digits = text[1..].bytes().take(width);
    let found = digits.take_while(u8::is_ascii_hexdigit).count();
    let meaning = match found == width {
        true => character(&text[1..=width], 16),
        false => Err(Problem::IllegalCode),
    };
    let len = 1 + found;
    Escape { meaning, len }
}

/// The offset just past the closing quote, in a text that starts inside the quotes.
pub fn closing_quote(text: &str, quote: u8) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut next = 0;
    loop {
        next += 1 + bytes[next..]
            .iter()
            .position(|&b| b == quote || b == b'\\')?;
        if bytes[next - 1] == b'\\' {
            next += escape(&text[next..], Dialect::Swi).len;
        } else if bytes.get(next) == Some(&quote) {
            next += 1;
        } else {
            return Some(next);
        }
    }
}

/// What the quoted token at `span` stands for. `buffer` holds it if it is not a slice of `text`.
pub fn unquote<'a>(
    text: &'a str,
    span: Span,
    dialect: Dialect,
    buffer: &'a mut String,
) -> Result<&'a str, SyntaxError> {
    let quote = char::from(text.as_bytes()[span.start]);
    let is_special =
        |c: char| c == quote || c == '\\' || (dialect == Dialect::Iso && c.is_ascii_control());
    let (mut next, end) = (span.start + 1, span.end - 1);
    buffer.clear();
    while let Some(plain) = text[next..end].find(is_special) {
        let special = next + plain;
        buffer.push_str(&text[next..special]);
        let (meaning, len) = match char::from(text.as_bytes()[special]) {
            '\\' => {
                let Escape { meaning, len } = escape(&text[special + 1..end], dialect);
                (meaning, 1 + len)
            }
            doubled if doubled == quote => (Ok(Some(quote)), 2),
            control => (Err(Problem::IllegalCharacter(control)), 1),
        };
        next = special + len;
        buffer.extend(meaning.map_err(|problem| problem.at(special..next))?);
    }
    if next == span.start + 1 {
        return Ok(&text[next..end]);
    }
    buffer.push_str(&text[next..end]);
    Ok(buffer)
}

/// How to write a character that has no escape letter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CodeEscape {
    /// `\x1B\`
    #[default]
    Hexadecimal,
    /// `\u001B`
    Unicode,
    /// `\33\`, and a quote is doubled, as in the standard.
    Octal,
}

/// Appends `text` between quotes, so that it reads back.
pub fn push_quoted(out: &mut String, text: &str, quote: char, style: CodeEscape) {
    out.push(quote);
    for c in text.chars() {
        if c == quote && style == CodeEscape::Octal {
            out.extend([c, c]);
        } else if c == quote || c == '\\' {
            out.extend(['\\', c]);
        } else if is_printable(c) {
            out.push(c);
        } else if let Some(&(letter, _)) = CONTROL_ESCAPES.iter().find(|pair| pair.1 == c) {
            out.extend(['\\', letter]);
        } else {
            out.push_str(&match style {
                CodeEscape::Hexadecimal => format!("\\x{:X}\\", u32::from(c)),
                CodeEscape::Octal => format!("\\{:o}\\", u32::from(c)),
                CodeEscape::Unicode => format!("\\u{:04X}", u32::from(c)),
            });
        }
    }
    out.push(quote);
}
