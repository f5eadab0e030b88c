//! Splitting a text into fields, and changing its case.

use super::characters::{to_lower, to_upper};
use crate::engine::{Machine, Solved, Topic, builtin};
use crate::syntax::Quotes;
use crate::term::Cell;

#[rustfmt::skip]
pub const FIELDS: Topic = Topic {
    title: "Splitting text and changing its case",
    builtins: &[
        builtin!(split_string, "split_string(+String, +Separators, +Padding, -Fields)", "Splits String at each character of Separators, and strips the characters of Padding from each field."),
        builtin!(|m, args| recase(m, args, Quotes::Atom, to_upper), "upcase_atom(+Text, -Upper)", "Upper is the atom of Text in upper case."),
        builtin!(|m, args| recase(m, args, Quotes::Atom, to_lower), "downcase_atom(+Text, -Lower)", "Lower is the atom of Text in lower case."),
        builtin!(|m, args| recase(m, args, Quotes::String, to_upper), "string_upper(+Text, -Upper)", "Upper is the string of Text in upper case."),
        builtin!(|m, args| recase(m, args, Quotes::String, to_lower), "string_lower(+Text, -Lower)", "Lower is the string of Text in lower case."),
    ],
};

fn split_string(m: &mut Machine, [string, separators, padding, fields]: [Cell; 4]) -> Solved {
    let text = m.proper_text(string)?;
    let mut set = |term| m.proper_text(term).map(|text| CharSet::new(&text));
    let (separators, padding) = (set(separators)?, set(padding)?);
    let is_padding = |character| padding.contains(character);
    let is_separator = |character| separators.contains(character);
    // A field takes its header, a word of text, and a list cell with its place in `strings`.
    m.reserve(5 * text.matches(is_separator).count() + text.len() / size_of::<Cell>())?;
    let (mut rest, mut strings) = (Some(text.trim_matches(is_padding)), Vec::new());
    while let Some(mut text) = rest {
        if !text.starts_with(is_separator) {
            text = text.trim_start_matches(is_padding);
        }
        let (field, after) = text.split_at(text.find(is_separator).unwrap_or(text.len()));
        strings.push(m.heap.new_string(field.trim_end_matches(is_padding)));
        // A separator that is padding too takes the padding after it along.
        rest = match after.starts_with(is_padding) {
            true => Some(after.trim_start_matches(is_padding)),
            false => after.strip_prefix(is_separator),
        };
    }
    let strings = m.heap.new_list(&strings);
    m.unify(fields, strings)
}

/// The characters of a text, sorted.
struct CharSet(smallvec::SmallVec<[char; 8]>);

impl CharSet {
    fn new(text: &str) -> CharSet {
        let mut set = CharSet(text.chars().collect());
        set.0.sort_unstable();
        set
    }

    fn contains(&self, character: char) -> bool {
        self.0.binary_search(&character).is_ok()
    }
}

fn recase(
    m: &mut Machine,
    [text, changed]: [Cell; 2],
    kind: Quotes,
    change: fn(char) -> char,
) -> Solved {
    let text: String = m
        .expect_atomic(text, "atomic")?
        .chars()
        .map(change)
        .collect();
    m.match_text(changed, kind, &text)
}
