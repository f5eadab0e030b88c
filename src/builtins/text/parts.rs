//! The length of a text, and its parts by position.

use super::indexed::{Characters, Indexed};
use super::{Text, USUAL_BYTES};
use crate::engine::{Machine, Solved, Topic, builtin, control};
use crate::syntax::Quotes;
use crate::term::Cell;

#[rustfmt::skip]
pub const PARTS: Topic = Topic {
    title: "Lengths and parts of text",
    builtins: &[
        builtin!(atom_length, "atom_length(+Atom, -Length)", "Length is the number of characters in Atom."),
        builtin!(string_length, "string_length(+String, -Length)", "Length is the number of characters in String."),
        control!(sub_atom, "sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)", "Part is Length characters of Atom, with Before characters before it and After after it."),
        control!(|m, args| sub_text(m, args, Quotes::String, "string"), "sub_string(+String, ?Before, ?Length, ?After, ?Part)", "Like sub_atom/5, and makes a string."),
        control!(string_code, "string_code(?Index, +String, ?Code)", "Code is the character of String at Index, counting from 1."),
    ],
};

fn atom_length(m: &mut Machine, [atom, length]: [Cell; 2]) -> Solved {
    if m.flags.iso {
        let name = m.atom_name(atom)?;
        m.if_bound(length, Machine::expect_count)?;
        return m.unify(length, Cell::count(name.chars().count()));
    }
    string_length(m, [atom, length])
}

fn string_length(m: &mut Machine, [text, length]: [Cell; 2]) -> Solved {
    let count = match text.as_atom().map(|atom| m.heap.name(atom)) {
        Some(name) if name.len() <= USUAL_BYTES && text != Cell::NIL => name.chars().count(),
        _ => m
            .characters(text, |m, text| m.any_text(text, "text"))?
            .count(),
    };
    m.if_bound(length, Machine::expect_integer)?;
    m.unify(length, Cell::count(count))
}

fn string_code(m: &mut Machine, [index, string, code]: [Cell; 3]) -> Solved {
    let characters = m.characters(string, Machine::proper_text)?;
    let Some(index) = m.if_bound(index, Machine::expect_count)? else {
        let text = characters.part(&m.heap, 0, characters.count()).into_owned();
        let codes = (1..).zip(
            text.chars()
                .map(|character| Cell::count(character as usize)),
        );
        let wanted: Vec<_> = codes
            .filter(|&(_, each)| code.is_ref() || each == code)
            .collect();
        return m.solutions(
            [index, code],
            wanted,
            |m, [index, code], (position, each)| {
                Ok(m.unify(index, Cell::count(position))? && m.unify(code, each)?)
            },
        );
    };
    if !(1..=characters.count()).contains(&index) {
        return Ok(false);
    }
    let character = characters.part(&m.heap, index - 1, 1).chars().next();
    character.map_or(Ok(false), |character| {
        m.unify(code, Cell::count(character as usize))
    })
}

fn sub_atom(m: &mut Machine, args: [Cell; 5]) -> Solved {
    m.expect_bound(args[0])?;
    m.expect_standard_atom(args[0])?;
    m.expect_standard_atom(args[4])?;
    sub_text(m, args, Quotes::Atom, "atom")
}

/// A part of a text: how many characters come before it, and how many it has.
type Window = (usize, usize);

fn sub_text(
    m: &mut Machine,
    [whole, before, length, after, part]: [Cell; 5],
    kind: Quotes,
    expected: &str,
) -> Solved {
    let whole = m.characters(whole, |m, whole| m.expect_atomic(whole, expected))?;
    let mut count = |term| m.if_bound(term, Machine::expect_count);
    let (start, size, rest) = (count(before)?, count(length)?, count(after)?);
    let pattern = m.if_bound(part, |m, part| m.expect_atomic(part, expected))?;
    let size = pattern
        .as_ref()
        .map(|pattern| pattern.chars().count())
        .or(size);
    let known = [start, size, rest].into_iter().flatten();
    let Some(slack) = whole
        .count()
        .checked_sub(known.fold(0, usize::saturating_add))
    else {
        return Ok(false);
    };
    let outputs = [before, length, after, part];
    let windows: Box<dyn Iterator<Item = Window> + Send> = match (start, size, rest) {
        (Some(start), Some(size), _) => {
            return unify_window(m, outputs, &whole, (start, size), kind);
        }
        (Some(start), None, Some(_)) => {
            return unify_window(m, outputs, &whole, (start, slack), kind);
        }
        (None, Some(size), Some(_)) => {
            return unify_window(m, outputs, &whole, (slack, size), kind);
        }
        (None, Some(size), None) => match pattern {
            Some(pattern) => {
                let whole = whole.keep(&m.heap);
                return occurrences(m, [before, length, after], whole, pattern, size);
            }
            None => Box::new((0..=slack).map(move |start| (start, size))),
        },
        (Some(start), None, None) => Box::new((0..=slack).map(move |size| (start, size))),
        (None, None, Some(_)) => Box::new((0..=slack).map(move |start| (start, slack - start))),
        (None, None, None) => Box::new(
            (0..=slack).flat_map(move |start| (0..=slack - start).map(move |size| (start, size))),
        ),
    };
    let whole = Characters::Indexed(whole.keep(&m.heap));
    m.solutions(outputs, windows, move |m, outputs, window| {
        unify_window(m, outputs, &whole, window, kind)
    })
}

/// Unifies the outputs with what one window shows.
fn unify_window(
    m: &mut Machine,
    [counts @ .., part]: [Cell; 4],
    whole: &Characters,
    window: Window,
    kind: Quotes,
) -> Solved {
    if !unify_counts(m, counts, whole.count(), window)? {
        return Ok(false);
    }
    let text = whole.part(&m.heap, window.0, window.1);
    m.match_text(part, kind, &text)
}

fn unify_counts(m: &mut Machine, terms: [Cell; 3], total: usize, (start, size): Window) -> Solved {
    m.unify_pairs(terms, [start, size, total - start - size].map(Cell::count))
}

/// Finds each place of a pattern of `size` characters, overlapping ones too.
fn occurrences(
    m: &mut Machine,
    counts: [Cell; 3],
    whole: Indexed,
    pattern: Text,
    size: usize,
) -> Solved {
    let (total, first) = (whole.count(), whole.find(&pattern, 0));
    let starts = std::iter::successors(first, move |start| whole.find(&pattern, start + 1));
    m.solutions(counts, starts, move |m, counts, start| {
        unify_counts(m, counts, total, (start, size))
    })
}
