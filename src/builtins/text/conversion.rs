//! From one kind of text to another.

use super::{Element, Text};
use crate::engine::{Machine, Outcome, Solved, Topic, builtin};
use crate::syntax::{Quotes, number_to_string, parse_number, parse_number_in};
use crate::term::{Cell, Number, Tag};
use Element::{Char, Code};

#[rustfmt::skip]
pub const CONVERSION: Topic = Topic {
    title: "Converting between atoms, strings, numbers and lists",
    builtins: &[
        builtin!(|m, args| atom_list(m, args, Char), "atom_chars(?Atom, ?Chars)", "Chars is the list of the characters of Atom."),
        builtin!(|m, args| atom_list(m, args, Code), "atom_codes(?Atom, ?Codes)", "Codes is the list of the character codes of Atom."),
        builtin!(char_code, "char_code(?Char, ?Code)", "Code is the Unicode number of the character Char."),
        builtin!(|m, args| number_list(m, args, Char), "number_chars(?Number, ?Chars)", "Chars spells Number; other text is a syntax error."),
        builtin!(|m, args| number_list(m, args, Code), "number_codes(?Number, ?Codes)", "Codes spells Number; other text is a syntax error."),
        builtin!(atom_number, "atom_number(?Atom, ?Number)", "Atom spells Number; fails for other text."),
        builtin!(number_string, "number_string(?Number, ?String)", "String spells Number; fails for other text."),
        builtin!(name, "name(?Atomic, ?Codes)", "Codes spells Atomic, which is a number if it can be."),
        builtin!(|m, args| convert(m, args, [Quotes::Atom, Quotes::String]), "atom_string(?Atom, ?String)", "Atom and String have the same text."),
        builtin!(|m, args| convert(m, args, [Quotes::String, Quotes::Atom]), "string_to_atom(?String, ?Atom)", "String and Atom have the same text."),
        builtin!(|m, args| string_list(m, args, Char), "string_chars(?String, ?Chars)", "Chars is the list of the characters of String."),
        builtin!(|m, args| string_list(m, args, Code), "string_codes(?String, ?Codes)", "Codes is the list of the character codes of String."),
        builtin!(|m, args| string_list(m, args, Code), "string_to_list(?String, ?Codes)", "The same as string_codes/2."),
        builtin!(text_to_string, "text_to_string(+Text, -String)", "String has the text of an atom, a string, or a list of characters or codes."),
    ],
};

/// The text of an argument that is to be a list of `element`s, if it is complete. Outside the
/// standard, either kind of list will do, and so will a string.
fn spelling(m: &mut Machine, list: Cell, element: Element) -> Outcome<Option<String>> {
    match m.is_strict() {
        _ if list.is_ref() => Ok(None),
        true => m.list_text(list, Some(element)),
        false if list.tag() == Tag::String => Ok(m.heap.string(list)),
        false => m.list_text(list, None),
    }
}

/// The spelling, when the other argument is unbound too.
fn expect_spelling(m: &mut Machine, list: Cell, element: Element) -> Outcome<String> {
    if m.is_strict() {
        // The standard puts an instantiation error before the others.
        for item in m.expect_list(list)? {
            m.expect_bound(item)?;
        }
    }
    spelling(m, list, element)?.ok_or_else(|| m.instantiation_error())
}

/// Relates a term of this kind to the list that spells it. `own` is its text, if it is bound.
fn spell(
    m: &mut Machine,
    [term, list]: [Cell; 2],
    own: Option<Text>,
    kind: Quotes,
    element: Element,
) -> Solved {
    let Some(own) = own else {
        let text = expect_spelling(m, list, element)?;
        return m.unify_text(term, kind, &text);
    };
    match spelling(m, list, element)? {
        Some(text) => Ok(text == *own),
        None => m.unify_text(list, element.list(), &own),
    }
}

fn atom_list(m: &mut Machine, [atom, list]: [Cell; 2], element: Element) -> Solved {
    m.expect_standard_atom(atom)?;
    let own = m.if_bound(atom, |m, atom| m.expect_atomic(atom, "atom"))?;
    spell(m, [atom, list], own, Quotes::Atom, element)
}

fn string_list(m: &mut Machine, [string, list]: [Cell; 2], element: Element) -> Solved {
    if string.is_ref() {
        return spell(m, [string, list], None, Quotes::String, element);
    }
    let own = m.any_text(string, "text")?;
    m.match_text(list, element.list(), &own)
}

fn char_code(m: &mut Machine, [char_term, code]: [Cell; 2]) -> Solved {
    let read = |m: &mut Machine, term, element: Element| {
        element
            .read(&m.heap, term)
            .ok_or_else(|| m.element_error(element, term))
    };
    let by_name = m.if_bound(char_term, |m, term| read(m, term, Char))?;
    m.if_bound(code, Machine::expect_integer)?;
    match (by_name, m.if_bound(code, |m, term| read(m, term, Code))?) {
        (Some(character), _) => m.unify(code, Cell::count(character as usize)),
        (None, Some(character)) => {
            let made = m.heap.new_char(character);
            m.unify(char_term, made)
        }
        (None, None) => Err(m.instantiation_error()),
    }
}

fn number_list(m: &mut Machine, [number, list]: [Cell; 2], element: Element) -> Solved {
    let text = match m.if_bound(number, Machine::expect_number)? {
        None => expect_spelling(m, list, element)?,
        Some(value) => match spelling(m, list, element)? {
            Some(text) => text,
            None => return m.unify_text(list, element.list(), &number_to_string(&value)),
        },
    };
    let value = parse_number_in(&text, m.dialect()).map_err(|problem| m.syntax_error(problem))?;
    m.unify_number(number, &value)
}

/// Unifies `number` with the number that the text spells, if it spells one.
fn unify_parsed(m: &mut Machine, number: Cell, text: &str) -> Solved {
    parse_number(text).map_or(Ok(false), |value| m.unify_number(number, &value))
}

fn unify_spelled(m: &mut Machine, text: Cell, kind: Quotes, number: Cell) -> Solved {
    let value: Number = m.expect_number(number)?;
    m.unify_text(text, kind, &number_to_string(&value))
}

fn atom_number(m: &mut Machine, [atom, number]: [Cell; 2]) -> Solved {
    match atom.tag() {
        Tag::Ref => unify_spelled(m, atom, Quotes::Atom, number),
        Tag::Atom | Tag::String => {
            let text = m.expect_atomic(atom, "atom")?;
            unify_parsed(m, number, &text)
        }
        _ => Err(m.type_error("atom", atom)),
    }
}

fn number_string(m: &mut Machine, [number, string]: [Cell; 2]) -> Solved {
    m.if_bound(number, Machine::expect_number)?;
    match spelling(m, string, Code)? {
        Some(text) => unify_parsed(m, number, &text),
        None => unify_spelled(m, string, Quotes::String, number),
    }
}

fn name(m: &mut Machine, [atomic, codes]: [Cell; 2]) -> Solved {
    let own = m.if_bound(atomic, |m, atomic| m.expect_atomic(atomic, "atomic"))?;
    match (spelling(m, codes, Code)?, own) {
        (Some(text), Some(own)) => Ok(text == *own || unify_parsed(m, atomic, &text)?),
        (Some(text), None) => {
            Ok(unify_parsed(m, atomic, &text)? || m.unify_text(atomic, Quotes::Atom, &text)?)
        }
        (None, Some(own)) => m.unify_text(codes, Quotes::Codes, &own),
        (None, None) => Err(m.instantiation_error()),
    }
}

/// Gives either of two terms, which are of these kinds, the text of the other.
fn convert(m: &mut Machine, mut terms: [Cell; 2], mut kinds: [Quotes; 2]) -> Solved {
    if terms[0].is_ref() {
        terms.reverse();
        kinds.reverse();
    }
    let expected = if kinds[0] == Quotes::Atom {
        "atom"
    } else {
        "string"
    };
    let text = m.any_text(terms[0], expected)?;
    m.match_text(terms[1], kinds[1], &text)
}

fn text_to_string(m: &mut Machine, [text, string]: [Cell; 2]) -> Solved {
    let text = m.proper_text(text)?;
    m.match_text(string, Quotes::String, &text)
}
