//! Joining texts, and splitting them by the same relations.

use super::USUAL_BYTES;
use crate::engine::{Machine, Outcome, Solved, Topic, builtin, control};
use crate::syntax::Quotes;
use crate::term::{Cell, ListEnd};

#[rustfmt::skip]
pub const CONCATENATION: Topic = Topic {
    title: "Joining text",
    builtins: &[
        control!(atom_concat, "atom_concat(?Front, ?Back, ?Atom)", "Atom is Front followed by Back; given only Atom, splits it in every way."),
        control!(|m, args| concat(m, args, Quotes::String), "string_concat(?Front, ?Back, ?String)", "Like atom_concat/3, and makes strings."),
        builtin!(|m, [list, atom]| join(m, list, "", atom, Quotes::Atom), "atomic_list_concat(+Parts, -Atom)", "Atom is the atoms, strings and numbers of Parts, joined."),
        builtin!(|m, args| separated(m, args, Quotes::Atom), "atomic_list_concat(?Parts, +Separator, ?Atom)", "Atom is Parts with Separator between them; splits Atom if Parts is not known."),
        builtin!(|m, [list, string]| join(m, list, "", string, Quotes::String), "atomics_to_string(+Parts, -String)", "String is the atoms, strings and numbers of Parts, joined."),
        builtin!(|m, args| separated(m, args, Quotes::String), "atomics_to_string(?Parts, +Separator, ?String)", "Like atomic_list_concat/3, and joins to a string."),
    ],
};

fn atom_concat(m: &mut Machine, args: [Cell; 3]) -> Solved {
    if m.is_strict() {
        if args[2].is_ref() && (args[0].is_ref() || args[1].is_ref()) {
            return Err(m.instantiation_error());
        }
        args.iter()
            .try_for_each(|&arg| m.expect_standard_atom(arg))?;
    }
    concat(m, args, Quotes::Atom)
}

fn concat(m: &mut Machine, [front, back, whole]: [Cell; 3], kind: Quotes) -> Solved {
    if whole.is_ref() && !front.is_ref() && !back.is_ref() {
        let mut text = String::with_capacity(USUAL_BYTES);
        m.append_atomic(&mut text, front, "atomic")?;
        m.append_atomic(&mut text, back, "atomic")?;
        return m.unify_text(whole, kind, &text);
    }
    let mut text = |term| m.if_bound(term, |m, term| m.expect_atomic(term, "atomic"));
    let (rest, term) = match (text(front)?, text(back)?, text(whole)?) {
        (_, _, None) => return Err(m.instantiation_error()),
        (Some(front), _, Some(whole)) => (whole.strip_prefix(&*front).map(str::to_owned), back),
        (None, Some(back), Some(whole)) => (whole.strip_suffix(&*back).map(str::to_owned), front),
        (None, None, Some(whole)) => {
            let whole = m.indexed_text(whole);
            return m.solutions(
                [front, back],
                0..=whole.count(),
                move |m, [front, back], count| {
                    let rest = whole.count() - count;
                    Ok(m.unify_text(front, kind, whole.part(0, count))?
                        && m.unify_text(back, kind, whole.part(count, rest))?)
                },
            );
        }
    };
    rest.map_or(Ok(false), |rest| m.match_text(term, kind, &rest))
}

/// The parts with the separator between them. `None` if they are not all known.
fn joined(m: &mut Machine, list: Cell, separator: &str) -> Outcome<Option<String>> {
    let (parts, end) = m.heap.list_items(list);
    let mut text = String::with_capacity(USUAL_BYTES);
    for (position, part) in parts.into_iter().enumerate() {
        if part.is_ref() {
            return Ok(None);
        }
        if position > 0 {
            m.append(&mut text, separator)?;
        }
        m.append_atomic(&mut text, part, "text")?;
    }
    match end {
        ListEnd::Nil => Ok(Some(text)),
        ListEnd::Var(_) => Ok(None),
        ListEnd::Other(rest) | ListEnd::Cycle(rest) => Err(m.type_error("list", rest)),
    }
}

fn join(m: &mut Machine, list: Cell, separator: &str, whole: Cell, kind: Quotes) -> Solved {
    let text = joined(m, list, separator)?.ok_or_else(|| m.instantiation_error())?;
    m.unify_text(whole, kind, &text)
}

fn separated(m: &mut Machine, [list, separator, whole]: [Cell; 3], kind: Quotes) -> Solved {
    let between = m.expect_atomic(separator, "text")?;
    if let Some(text) = joined(m, list, &between)? {
        return m.unify_text(whole, kind, &text);
    }
    let text = m.expect_atomic(whole, "atomic")?;
    if between.is_empty() {
        return Err(m.domain_error("non_empty_atom", separator));
    }
    m.reserve(3 * text.matches(&*between).count())?;
    let parts: Vec<Cell> = text
        .split(&*between)
        .map(|part| m.heap.new_atom(part))
        .collect();
    let parts = m.heap.new_list(&parts);
    m.unify(list, parts)
}
