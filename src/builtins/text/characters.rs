//! The types of characters.

use super::Element;
use crate::engine::{Attempt, Machine, Outcome, Solved, Topic, control};
use crate::syntax::{is_alphanumeric, is_symbol, starts_name, starts_variable};
use crate::term::{Atom, Cell, View};
use Property::{Class, Partner, Recased, Weight};

#[rustfmt::skip]
pub const CHARACTER_TYPES: Topic = Topic {
    title: "Types of characters",
    builtins: &[
        control!(|m, args| char_type(m, args, Element::Char), "char_type(?Char, ?Type)", "Char is of a Type such as alpha, alnum, csym, digit(Weight), space, punct, upper(Lower) or to_lower(Any)."),
        control!(|m, args| char_type(m, args, Element::Code), "code_type(?Code, ?Type)", "Like char_type/2, and makes codes."),
    ],
};

/// What a type says of a character. All but a class have an argument.
#[derive(Clone, Copy)]
enum Property {
    Class(fn(char) -> bool),
    /// The value of a digit.
    Weight(fn(char) -> Option<u32>),
    /// The other of a pair, such as a letter's other case. The second function is the inverse.
    Partner(fn(char) -> Option<char>, fn(char) -> Option<char>),
    /// The character is the argument changed by the first function. The second changes it back.
    Recased(fn(char) -> char, fn(char) -> char),
}

static TYPES: &[(&str, Property)] = &[
    ("alnum", Class(char::is_alphanumeric)),
    ("alpha", Class(is_letter)),
    ("csym", Class(|c| c.is_alphanumeric() || c == '_')),
    ("csymf", Class(|c| is_letter(c) || c == '_')),
    ("prolog_var_start", Class(starts_variable)),
    ("prolog_atom_start", Class(starts_name)),
    ("prolog_identifier_continue", Class(is_alphanumeric)),
    ("prolog_symbol", Class(is_symbol)),
    ("decimal", Class(|c| c.is_ascii_digit())),
    ("decimal", Weight(|c| c.to_digit(10))),
    ("ascii", Class(|c| c.is_ascii())),
    ("white", Class(|c| matches!(c, ' ' | '\t'))),
    ("cntrl", Class(char::is_control)),
    ("digit", Class(|c| c.is_ascii_digit())),
    ("space", Class(is_space)),
    ("print", Class(|c| !c.is_control())),
    ("graph", Class(is_graphic)),
    ("lower", Class(char::is_lowercase)),
    ("upper", Class(char::is_uppercase)),
    ("punct", Class(|c| is_graphic(c) && !c.is_alphanumeric())),
    ("end_of_line", Class(|c| matches!(c, '\n'..='\r'))),
    ("newline", Class(|c| c == '\n')),
    ("period", Class(|c| matches!(c, '.' | '!' | '?'))),
    ("quote", Class(|c| matches!(c, '\'' | '"' | '`'))),
    ("lower", Partner(upper_partner, lower_partner)),
    ("upper", Partner(lower_partner, upper_partner)),
    ("to_lower", Recased(to_lower, to_upper)),
    ("to_upper", Recased(to_upper, to_lower)),
    (
        "paren",
        Partner(|c| bracket("([{", ")]}", c), |c| bracket(")]}", "([{", c)),
    ),
    ("digit", Weight(|c| c.to_digit(10))),
    ("xdigit", Weight(|c| c.to_digit(16))),
];

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() && !c.is_ascii_digit()
}

/// A space that does not break a line is not one.
fn is_space(c: char) -> bool {
    c.is_whitespace() && !matches!(c, '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}')
}

fn is_graphic(c: char) -> bool {
    !c.is_control() && !is_space(c)
}

/// A character whose other case is several, as ß's is, stays as it is.
pub(super) fn to_upper(c: char) -> char {
    let mut upper = c.to_uppercase();
    upper.next().filter(|_| upper.len() == 0).unwrap_or(c)
}

pub(super) fn to_lower(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

fn upper_partner(c: char) -> Option<char> {
    c.is_lowercase().then(|| to_upper(c))
}

fn lower_partner(c: char) -> Option<char> {
    c.is_uppercase().then(|| to_lower(c))
}

fn bracket(from: &str, to: &str, c: char) -> Option<char> {
    to.chars().nth(from.find(c)?)
}

impl Property {
    fn arity(self) -> usize {
        usize::from(!matches!(self, Class(_)))
    }

    fn applies_to(self, c: char) -> bool {
        match self {
            Class(test) => test(c),
            Weight(weight) => weight(c).is_some(),
            Partner(partner, _) => partner(c).is_some(),
            Recased(..) => true,
        }
    }

    /// Whether the character has the property, with this argument if the property has one.
    fn holds(self, m: &mut Machine, c: char, argument: Cell, element: Element) -> Solved {
        let other = match self {
            Class(test) => return Ok(test(c)),
            Weight(weight) => {
                return weight(c).map_or(Ok(false), |weight| {
                    m.unify(argument, Cell::count(weight as usize))
                });
            }
            Partner(partner, _) => partner(c),
            Recased(_, back) => Some(back(c)),
        };
        let Some(other) = other else { return Ok(false) };
        if m.heap.is_var(argument) {
            let other = element.build(&mut m.heap, other);
            return m.unify(argument, other);
        }
        let given = character(m, m.heap.deref(argument))?;
        Ok(given == Some(other)
            || matches!(self, Recased(change, _) if given.map(change) == Some(c)))
    }

    /// The character that has the property with this bound argument.
    fn invert(self, m: &mut Machine, argument: Cell) -> Outcome<Option<char>> {
        Ok(match self {
            Class(_) => None,
            Weight(weight) => {
                let digit = argument
                    .as_small()
                    .and_then(|value| char::from_digit(value.try_into().ok()?, 16));
                digit.filter(|&digit| weight(digit).is_some())
            }
            Partner(_, inverse) => character(m, argument)?.and_then(inverse),
            Recased(change, _) => character(m, argument)?.map(change),
        })
    }
}

/// The character that a code, an atom or a string stands for. `None` is the end of a file.
fn character(m: &mut Machine, term: Cell) -> Outcome<Option<char>> {
    if term == Cell::int(-1) || term == Atom::END_OF_FILE.into() {
        return Ok(None);
    }
    let found = Element::Code
        .read(&m.heap, term)
        .or_else(|| Element::Char.read(&m.heap, term));
    let found = found.or_else(|| m.heap.string(term)?.parse().ok());
    found.map(Some).ok_or_else(|| m.expected("character", term))
}

/// The property that a type names, and its argument, which is `[]` for a class.
fn property(m: &mut Machine, kind: Cell) -> Outcome<(Property, Cell)> {
    let (name, arity, argument) = match m.heap.view(kind) {
        View::Atom(name) => (m.heap.name(name), 0, Cell::NIL),
        View::Compound(term) if term.arity == 1 => (m.heap.name(term.name), 1, m.heap.arg(term, 0)),
        _ => ("", 0, Cell::NIL),
    };
    let row = TYPES
        .iter()
        .find(|row| row.0 == name && row.1.arity() == arity);
    row.map(|row| (row.1, argument))
        .ok_or_else(|| m.expected("char_type", kind))
}

fn char_type(m: &mut Machine, [term, kind]: [Cell; 2], element: Element) -> Solved {
    let end_of_file = Atom::END_OF_FILE.into();
    let Some(given) = m.if_bound(term, character)? else {
        if kind == end_of_file {
            return m.unify(
                term,
                if element == Element::Char {
                    end_of_file
                } else {
                    Cell::int(-1)
                },
            );
        }
        return characters_of_type(m, [term, kind], element);
    };
    match given {
        None if kind.is_ref() => m.unify(kind, end_of_file),
        Some(c) if kind.is_ref() => types_of_character(m, c, kind, element),
        _ if kind == end_of_file => Ok(given.is_none()),
        _ => {
            let (property, argument) = property(m, kind)?;
            given.map_or(Ok(false), |c| property.holds(m, c, argument, element))
        }
    }
}

fn types_of_character(m: &mut Machine, c: char, kind: Cell, element: Element) -> Solved {
    let rows = TYPES.iter().filter(move |row| row.1.applies_to(c));
    m.solutions([kind], rows, move |m, [kind], &(name, property)| {
        let argument = m.heap.new_var();
        let term = m.heap.new_term(name, &[argument][..property.arity()]);
        Ok(property.holds(m, c, argument, element)? && m.unify(kind, term)?)
    })
}

fn characters_of_type(m: &mut Machine, [term, kind]: [Cell; 2], element: Element) -> Solved {
    let (property, argument) = property(m, kind)?;
    let unify = move |m: &mut Machine, term, c| {
        let made = element.build(&mut m.heap, c);
        m.unify(term, made)
    };
    if property.arity() == 1 && !argument.is_ref() {
        return property
            .invert(m, argument)?
            .map_or(Ok(false), |c| unify(m, term, c));
    }
    // No look ahead: after the last digit, that would go through all of Unicode.
    let mut members = ('\0'..=char::MAX).filter(move |&c| property.applies_to(c));
    m.attempts([term, argument], move |m, [term, argument]| {
        let next = members.next();
        let succeeded = match next {
            Some(c) => unify(m, term, c)? && property.holds(m, c, argument, element)?,
            None => m.poll().map(|()| false)?,
        };
        Ok(Attempt {
            succeeded,
            has_more: next.is_some(),
        })
    })
}
