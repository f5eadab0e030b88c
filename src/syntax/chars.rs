//! The classes of characters, extended from ASCII to every script.

use unicode_ident::{is_xid_continue, is_xid_start};

/// Characters that take no room on the page, and that editors and web pages leave in text.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

pub fn is_layout(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

/// Whether the character stands for itself between quotes.
pub fn is_printable(c: char) -> bool {
    c == ' ' || !(c.is_control() || is_layout(c))
}

/// Whether the character continues a name or a variable.
pub fn is_alphanumeric(c: char) -> bool {
    is_xid_continue(c) && c != '·' && !is_invisible(c)
}

pub fn starts_variable(c: char) -> bool {
    c == '_' || (c.is_uppercase() && is_xid_start(c))
}

/// Letters without case start names, as small letters do.
pub fn starts_name(c: char) -> bool {
    is_xid_start(c) && !c.is_uppercase()
}

/// Whether the character is one of those that make up atoms like `=..` and `→`.
pub fn is_symbol(c: char) -> bool {
    match c {
        '#' | '$' | '&' | '*' | '+' | '-' | '.' | '/' | ':' => true,
        '<' | '=' | '>' | '?' | '@' | '^' | '~' | '\\' => true,
        _ => !c.is_ascii() && !is_xid_start(c) && is_printable(c),
    }
}

/// Whether the text is one token that is a variable or a name made of letters.
pub fn is_word(text: &str) -> bool {
    text.starts_with(|c| starts_name(c) || starts_variable(c)) && text.chars().all(is_alphanumeric)
}

/// The length in bytes of the longest prefix whose characters are all in the class.
pub fn prefix_len(text: &str, class: impl Fn(char) -> bool) -> usize {
    text.find(|c| !class(c)).unwrap_or(text.len())
}

/// Whether the atom reads back as itself only between quotes.
pub fn needs_quotes(name: &str) -> bool {
    match name.chars().next() {
        Some(first) if starts_name(first) => !name.chars().all(is_alphanumeric),
        Some(first) if is_symbol(first) => {
            name == "." || name.starts_with("/*") || !name.chars().all(is_symbol)
        }
        _ => !matches!(name, "[]" | "{}" | "!" | ";"),
    }
}

/// The offset of the start of the line that holds `offset`.
pub fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |newline| newline + 1)
}

/// The offset of the newline that ends the line that holds `offset`, or of the text's end.
pub fn line_end(text: &str, offset: usize) -> usize {
    let newline = text[offset..].find('\n');
    newline.map_or(text.len(), |length| offset + length)
}

pub fn count_newlines(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}
