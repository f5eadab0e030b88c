//! The character conversion that `char_conversion/2` asks for (ISO 6.4).

use super::chars::{is_alphanumeric, line_end};
use super::lexer::closing_comment;
use super::quoted::{closing_quote, escape};
use super::{ClauseScanner, Dialect};

/// The first clause of a text, converted.
pub struct ConvertedClause {
    pub text: String,
    /// Its length in bytes before conversion.
    pub original_len: usize,
    /// Whether it has its full stop. If not, it is the whole text.
    pub is_complete: bool,
    pub is_blank: bool,
}

/// Conversion can make or unmake a full stop, so it comes before the search for one.
pub fn convert_clause(
    original: &str,
    dialect: Dialect,
    convert: impl Fn(char) -> char,
) -> ConvertedClause {
    // Looking twice as far each time keeps the work in proportion to the clause.
    let mut window = 0;
    loop {
        let mut lines = original[window..].split_inclusive('\n');
        let wanted = original.len().min(2 * window + 1);
        while window < wanted {
            window += lines.next().map_or(0, str::len);
        }
        let mut text = convert_characters(&original[..window], &convert);
        let mut scanner = ClauseScanner::new(dialect);
        let end = scanner.clause_end(&text);
        if end.is_some() || window == original.len() {
            text.truncate(end.unwrap_or(text.len()));
            let originals = original.chars().take(text.chars().count());
            return ConvertedClause {
                original_len: originals.map(char::len_utf8).sum(),
                text,
                is_complete: end.is_some(),
                is_blank: scanner.is_blank(),
            };
        }
    }
}

/// The text with each character converted, except inside quotes and comments. One character
/// becomes one character.
fn convert_characters(text: &str, convert: impl Fn(char) -> char) -> String {
    let (mut converted, mut rest) = (String::new(), text.chars());
    while let Some(original) = rest.next() {
        let (character, after) = (convert(original), rest.as_str());
        let mut closing = "";
        let kept = match character {
            '\'' if ends_with_zero(&converted) => character_len(after),
            '\'' | '"' | '`' => {
                let end = closing_quote(after, character as u8).unwrap_or(after.len());
                // A character that stands for the opening quote can close it too.
                let own = after[..end]
                    .find(original)
                    .filter(|_| original != character);
                closing = own.map_or("", |own| &after[own..][..original.len_utf8()]);
                own.unwrap_or(end)
            }
            '%' => line_end(after, 0),
            '*' if converted.ends_with('/') => closing_comment(after).unwrap_or(after.len()),
            _ => 0,
        };
        converted.push(character);
        converted.push_str(&after[..kept]);
        converted.extend(closing.chars().map(&convert));
        rest = after[kept + closing.len()..].chars();
    }
    converted
}

fn ends_with_zero(text: &str) -> bool {
    let before = text.strip_suffix('0');
    before.is_some_and(|before| !before.ends_with(is_alphanumeric))
}

/// The length of the character that follows `0'`.
fn character_len(text: &str) -> usize {
    match text.chars().next() {
        Some('\\') => 1 + escape(&text[1..], Dialect::Iso).len,
        Some('\'') if text.starts_with("''") => 2,
        next => next.map_or(0, char::len_utf8),
    }
}
