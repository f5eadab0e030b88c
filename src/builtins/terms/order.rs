//! Comparing terms without binding them: the standard order, variants and instances.

use crate::engine::{Machine, Solved, Topic, builtin};
use crate::term::{Addr, AddrSet, Atom, Attributes, Cell, Heap};
use crate::unify::unify;
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

#[rustfmt::skip]
pub const ORDER: Topic = Topic {
    title: "Comparing terms",
    builtins: &[
        builtin!(|m, [x, y]| Ok(m.heap.identical(x, y)), "'=='(@Term1, @Term2)", "The terms are identical, variables and all."),
        builtin!(|m, [x, y]| Ok(!m.heap.identical(x, y)), "'\\=='(@Term1, @Term2)", "The terms are not identical."),
        builtin!(|m, [x, y]| Ok(m.heap.compare(x, y).is_lt()), "'@<'(@Term1, @Term2)", "Term1 comes before Term2 in the standard order."),
        builtin!(|m, [x, y]| Ok(m.heap.compare(x, y).is_le()), "'@=<'(@Term1, @Term2)", "Term1 does not come after Term2 in the standard order."),
        builtin!(|m, [x, y]| Ok(m.heap.compare(x, y).is_gt()), "'@>'(@Term1, @Term2)", "Term1 comes after Term2 in the standard order."),
        builtin!(|m, [x, y]| Ok(m.heap.compare(x, y).is_ge()), "'@>='(@Term1, @Term2)", "Term1 does not come before Term2 in the standard order."),
        builtin!(compare, "compare(?Order, @Term1, @Term2)", "Order is <, = or >, by the standard order: variables, numbers, strings, atoms, compounds."),
        builtin!(same_term, "same_term(@Term1, @Term2)", "The terms are one and the same in memory, so that setarg/3 would change both."),
        builtin!(|m, [x, y]| Ok(are_variants(&mut m.heap, x, y)), "'=@='(@Term1, @Term2)", "The terms are variants: equal up to a renaming of variables."),
        builtin!(|m, [x, y]| Ok(!are_variants(&mut m.heap, x, y)), "'\\=@='(@Term1, @Term2)", "The terms are not variants."),
        builtin!(subsumes_term, "subsumes_term(@General, @Specific)", "Binding only variables of General can make it identical to Specific."),
    ],
};

fn compare(m: &mut Machine, [order, left, right]: [Cell; 3]) -> Solved {
    const ORDERS: [Atom; 3] = [Atom::LESS, Atom::EQUAL, Atom::GREATER];
    if !order.is_ref() {
        let name = order.as_atom().ok_or_else(|| m.type_error("atom", order))?;
        if !ORDERS.contains(&name) {
            return Err(m.domain_error("order", order));
        }
    }
    let found = ORDERS[(m.heap.compare(left, right) as isize + 1) as usize];
    m.unify(order, found.into())
}

fn same_term(m: &mut Machine, [left, right]: [Cell; 2]) -> Solved {
    Ok(left == right || m.heap.args(left).is_empty() && m.heap.identical(left, right))
}

/// A one-to-one pairing of two terms' variables.
#[derive(Default)]
struct Renaming {
    forward: FxHashMap<Addr, Addr>,
    range: AddrSet,
    /// The attributes of paired variables, which have to be variants too.
    attributes: Vec<(Cell, Cell)>,
}

impl Renaming {
    fn pair(&mut self, heap: &Heap, left: Cell, right: Cell) -> bool {
        if let Some(&partner) = self.forward.get(&left.addr()) {
            return partner == right.addr();
        }
        self.forward.insert(left.addr(), right.addr());
        self.attributes
            .extend(heap.attributes(left).zip(heap.attributes(right)));
        self.range.insert(right.addr()) && left.is_attributed() == right.is_attributed()
    }

    /// Whether the terms, which share nothing, are equal under some extension of this renaming.
    fn equates(&mut self, heap: &Heap, left: Cell, right: Cell) -> bool {
        let tops = |heap: &Heap, left: Cell, right: Cell| match left.is_ref() && right.is_ref() {
            true if self.pair(heap, left, right) => Ordering::Equal,
            true => Ordering::Less,
            false => heap.compare_tops(left, right),
        };
        heap.compare_by(left, right, tops).is_eq()
    }
}

fn are_variants(heap: &mut Heap, left: Cell, right: Cell) -> bool {
    // Most pairs differ in more than their variables, and this finds that out without copying.
    let tops = |heap: &Heap, left: Cell, right: Cell| match left.is_ref() && right.is_ref() {
        true => Ordering::Equal,
        false => heap.compare_tops(left, right),
    };
    heap.compare_by(left, right, tops).is_eq()
        && heap.hypothetically(|heap| {
            // A variable or subterm that the terms share plays a different part in each.
            let mut next = Some((left, heap.copy_term(right, Attributes::Keep)));
            let mut renaming = Renaming::default();
            while let Some((left, right)) = next {
                if !renaming.equates(heap, left, right) {
                    return false;
                }
                next = renaming.attributes.pop();
            }
            true
        })
}

/// As ISO 8.2.4 defines it: the terms unify, and the variables of `specific` stay distinct variables.
fn subsumes_term(m: &mut Machine, [general, specific]: [Cell; 2]) -> Solved {
    let variables = m.heap.variables(specific);
    Ok(m.heap.hypothetically(|heap| {
        let mut seen = AddrSet::default();
        unify(heap, general, specific).is_ok()
            && (variables.iter().map(|&variable| heap.deref(variable)))
                .all(|now| now.is_ref() && seen.insert(now.addr()))
    }))
}
