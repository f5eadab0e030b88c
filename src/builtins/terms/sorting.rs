//! Sorting lists by the standard order.

use crate::engine::{Machine, Outcome, Solved, Topic, builtin};
use crate::term::{Cell, Functor, Heap, ListEnd};
use std::cmp::Ordering;

#[rustfmt::skip]
pub const SORTING: Topic = Topic {
    title: "Sorting",
    builtins: &[
        builtin!(sort, "sort(+List, -Sorted)", "Sorted is List in the standard order, without duplicates."),
        builtin!(msort, "msort(+List, -Sorted)", "Sorted is List in the standard order, duplicates included."),
        builtin!(keysort, "keysort(+Pairs, -Sorted)", "Sorts Key-Value pairs by key; pairs with equal keys keep their order."),
        builtin!(sort_on, "sort(+Key, +Order, +List, -Sorted)", "Sorts by the argument at position Key, or by the whole element if that is 0. Order is @< or @>, or @=< or @>= to keep duplicates."),
    ],
};

#[derive(Clone, Copy)]
struct Order {
    is_descending: bool,
    is_strict: bool,
}

impl Order {
    const BELOW: Order = Order {
        is_descending: false,
        is_strict: true,
    };
    const AT_MOST: Order = Order {
        is_descending: false,
        is_strict: false,
    };
    const ABOVE: Order = Order {
        is_descending: true,
        is_strict: true,
    };
    const AT_LEAST: Order = Order {
        is_descending: true,
        is_strict: false,
    };
    const NAMES: &[(&str, Order)] = &[
        ("@<", Order::BELOW),
        ("@=<", Order::AT_MOST),
        ("@>", Order::ABOVE),
        ("@>=", Order::AT_LEAST),
        ("<", Order::BELOW),
        ("=<", Order::AT_MOST),
        (">", Order::ABOVE),
        (">=", Order::AT_LEAST),
    ];

    #[inline]
    fn direct(self, ascending: Ordering) -> Ordering {
        if self.is_descending {
            ascending.reverse()
        } else {
            ascending
        }
    }
}

#[derive(Clone, Copy)]
struct Entry {
    key: Cell,
    element: Cell,
}

fn sort(m: &mut Machine, [list, sorted]: [Cell; 2]) -> Solved {
    // A cyclic list has only so many different elements.
    let elements = match m.heap.list_items(list) {
        (elements, ListEnd::Nil) => elements,
        (elements, ListEnd::Cycle(_)) if !m.flags.iso => elements,
        _ => m.expect_list(list)?,
    };
    if m.flags.iso {
        m.expect_partial_list(sorted)?;
    }
    unify_sorted(m, sorted, elements, Order::BELOW, |_, element| Ok(element))
}

fn msort(m: &mut Machine, [list, sorted]: [Cell; 2]) -> Solved {
    let elements = m.expect_list(list)?;
    unify_sorted(m, sorted, elements, Order::AT_MOST, |_, element| {
        Ok(element)
    })
}

fn key_of_pair(m: &mut Machine, pair: Cell) -> Outcome<Cell> {
    let parts = m.heap.unpack(pair, Functor::PAIR);
    parts
        .map(|[key, _]| key)
        .ok_or_else(|| m.expected("pair", pair))
}

fn keysort(m: &mut Machine, [list, sorted]: [Cell; 2]) -> Solved {
    let pairs = m.expect_list(list)?;
    if m.flags.iso {
        m.expect_partial_list(sorted)?;
        for pair in m.heap.list_items(sorted).0 {
            m.if_bound(pair, key_of_pair)?;
        }
    }
    unify_sorted(m, sorted, pairs, Order::AT_MOST, key_of_pair)
}

fn sort_on(m: &mut Machine, [key, order, list, sorted]: [Cell; 4]) -> Solved {
    let path = match key {
        _ if key == Cell::count(0) => Vec::new(),
        _ if key.has_functor(Functor::LIST) => m.expect_list(key)?,
        _ => vec![key],
    };
    for &position in &path {
        match position.as_small() {
            Some(1..) => {}
            Some(_) => return Err(m.domain_error("not_less_than_one", position)),
            None => return Err(m.expected("sort_key", position)),
        }
    }
    let order = m.expect_choice(order, "order", Order::NAMES)?;
    let elements = m.expect_list(list)?;
    unify_sorted(m, sorted, elements, order, |m, element| {
        path.iter()
            .try_fold(element, |term, &position| argument(m, term, position))
    })
}

fn argument(m: &mut Machine, term: Cell, position: Cell) -> Outcome<Cell> {
    match m.heap.args(term).get(position.as_count() - 1) {
        Some(&argument) => Ok(m.heap.deref(argument)),
        None if term.is_compound() => {
            Err(m.error("existence_error", &["argument"], &[position, term]))
        }
        None => Err(m.expected("compound", term)),
    }
}

fn unify_sorted(
    m: &mut Machine,
    sorted: Cell,
    mut elements: Vec<Cell>,
    order: Order,
    key: impl Fn(&mut Machine, Cell) -> Outcome<Cell>,
) -> Solved {
    m.reserve(2 * elements.len())?;
    let mut entries = Vec::with_capacity(elements.len());
    for element in elements.drain(..) {
        entries.push(Entry {
            key: key(m, element)?,
            element,
        });
    }
    merge_sort(m, &mut entries, &mut Vec::new(), order)?;
    if order.is_strict {
        entries.dedup_by(|x, y| m.heap.identical(x.key, y.key));
    }
    elements.extend(entries.iter().map(|entry| entry.element));
    m.unify_list(sorted, &elements)
}

/// Has the standard library sort a short run, unless a key is compound: that sort may panic on
/// cyclic terms, whose order is not transitive.
fn sort_flat(heap: &Heap, entries: &mut [Entry], order: Order) -> bool {
    if entries.iter().all(|entry| entry.key.as_small().is_some()) {
        entries.sort_by(|x, y| order.direct(x.key.as_small().cmp(&y.key.as_small())));
    } else if !entries.iter().any(|entry| entry.key.is_compound()) {
        entries.sort_by(|x, y| order.direct(heap.compare_tops(x.key, y.key)));
    } else {
        return false;
    }
    true
}

/// A stable sort that can be interrupted.
fn merge_sort(
    m: &mut Machine,
    entries: &mut [Entry],
    front: &mut Vec<Entry>,
    order: Order,
) -> Outcome<()> {
    const WORTH_A_LOOK: usize = 1 << 10;
    const LONGEST_RUN: usize = 1 << 18;
    let middle = entries.len() / 2;
    if middle == 0 || entries.len() <= LONGEST_RUN && sort_flat(&m.heap, entries, order) {
        return Ok(());
    }
    merge_sort(m, &mut entries[..middle], front, order)?;
    merge_sort(m, &mut entries[middle..], front, order)?;
    if middle >= WORTH_A_LOOK {
        m.poll()?;
    }
    let precedes = |x: Entry, y: Entry| order.direct(m.heap.compare(x.key, y.key)).is_lt();
    if !precedes(entries[middle], entries[middle - 1]) {
        return Ok(());
    }
    front.clear();
    front.extend_from_slice(&entries[..middle]);
    let (mut out, mut back) = (0, middle);
    for &entry in front.iter() {
        while back < entries.len() && precedes(entries[back], entry) {
            entries[out] = entries[back];
            (out, back) = (out + 1, back + 1);
        }
        entries[out] = entry;
        out += 1;
    }
    Ok(())
}
