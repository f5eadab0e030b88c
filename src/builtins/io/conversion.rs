//! Converting characters as terms are read (ISO 8.14.5 and 8.14.6).

use super::stream::StreamId;
use crate::engine::{Machine, Outcome, Solved, Topic, builtin, control};
use crate::syntax::{Reader, convert_clause};
use crate::term::{Cell, Functor};
use std::collections::BTreeMap;

#[rustfmt::skip]
pub const CONVERSION: Topic = Topic {
    title: "Character conversion",
    builtins: &[
        builtin!(char_conversion, "char_conversion(+From, +To)", "While the char_conversion flag is on, reads an unquoted From as To."),
        control!(current_char_conversion, "current_char_conversion(?From, ?To)", "From is read as To."),
    ],
};

/// The table of `char_conversion/2`, and the flag of that name.
#[derive(Default)]
pub struct CharConversion {
    pub enabled: bool,
    table: BTreeMap<char, char>,
}

impl CharConversion {
    pub(super) fn is_active(&self) -> bool {
        self.enabled && !self.table.is_empty()
    }

    fn apply(&self, character: char) -> char {
        self.table.get(&character).copied().unwrap_or(character)
    }
}

impl Machine {
    /// Converts the next clause of a source file, if the flag is on.
    pub fn convert_next_clause(&mut self, reader: &mut Reader) {
        let dialect = self.dialect();
        let conversion = self.states.get::<CharConversion>();
        if conversion.is_active() {
            reader.convert_next(dialect, |c| conversion.apply(c));
        }
    }

    /// Reads a stream's next clause, converted, and tells whether it is blank.
    pub(super) fn converted_clause(&mut self, id: StreamId) -> Outcome<(String, bool)> {
        loop {
            let (unread, dialect) = (self.input(id).unread().to_owned(), self.dialect());
            let conversion = self.states.get::<CharConversion>();
            let clause = convert_clause(&unread, dialect, |c| conversion.apply(c));
            if clause.is_complete || !self.fetch(id)? {
                self.input(id).consume(clause.original_len);
                return Ok((clause.text, clause.is_blank));
            }
        }
    }
}

fn expect_character(m: &mut Machine, term: Cell) -> Outcome<char> {
    let character = term
        .as_atom()
        .and_then(|atom| m.heap.name(atom).parse().ok());
    character.ok_or_else(|| m.expected("character", term))
}

fn char_conversion(m: &mut Machine, [from, to]: [Cell; 2]) -> Solved {
    m.expect_bound(to)?;
    m.expect_bound(from)?;
    let (from, to) = match (expect_character(m, from), expect_character(m, to)) {
        (Ok(from), Ok(to)) => (from, to),
        _ if m.flags.iso => return Err(m.representation_error("character")),
        (Err(error), _) | (_, Err(error)) => return Err(error),
    };
    m.states.get::<CharConversion>().table.insert(from, to);
    Ok(true)
}

/// With `From` unbound, the characters up to code 255 are tried, and any others in the table.
fn current_char_conversion(m: &mut Machine, [from, to]: [Cell; 2]) -> Solved {
    let mut given = |term: Cell| {
        (!term.is_ref())
            .then(|| expect_character(m, term))
            .transpose()
    };
    let (only, _) = (given(from)?, given(to)?);
    let conversion = m.states.get::<CharConversion>();
    let others = conversion.table.keys().copied().filter(|&c| c > '\u{ff}');
    let sources: Vec<char> = only.map_or_else(
        || ('\0'..='\u{ff}').chain(others).collect(),
        |only| vec![only],
    );
    let pair = |source| {
        let pair = [source, conversion.apply(source)].map(|c| m.heap.new_char(c));
        m.heap.build(Functor::PAIR, &pair)
    };
    let pairs: Vec<Cell> = sources.into_iter().map(pair).collect();
    let wanted = m.heap.build(Functor::PAIR, &[from, to]);
    m.unify_each(wanted, &pairs)
}
