//! The walks of lists and trees that have to notice a cycle, or are too busy to be written in Prolog.

use crate::engine::{Machine, Module, Solved, Topic, builtin, control};
use crate::term::{Cell, Functor, Heap, ListEnd};
use std::cmp::Ordering;

#[rustfmt::skip]
pub const LISTS: Topic = Topic {
    title: "Walking a list",
    builtins: &[
        builtin!(|m, [term]| Ok(measure(m, term).1 == ListEnd::Nil), "is_list(@Term)", "Term is a proper list: one that ends in []."),
        control!(length, "length(?List, ?Length)", "List has Length elements; a partial list is completed with variables."),
        builtin!(memberchk, "memberchk(?Element, ?List)", "Unifies Element with the first element of List that it can."),
        builtin!(skip_list, "'$skip_list'(-Length, @List, -Tail)", "Tail follows the Length elements of List; on a cycle it is a cell of the cycle."),
        builtin!(drop_elements, "'$drop_elements'(+Count, @List, -Left, -Rest)", "Rest follows up to Count elements of List, which is Left short of Count."),
        builtin!(find_node, "'$find_node'(+Key, @Tree, -Value)", "The tree of library(assoc) maps Key to Value."),
    ],
};

fn measure(m: &mut Machine, list: Cell) -> (usize, ListEnd) {
    let (length, end) = m.heap.skip_list(list);
    m.charge(length / 32);
    (length, end)
}

fn skip_list(m: &mut Machine, [length, list, tail]: [Cell; 3]) -> Solved {
    let (count, end) = measure(m, list);
    let end = match end {
        ListEnd::Nil => Cell::NIL,
        ListEnd::Var(end) | ListEnd::Other(end) | ListEnd::Cycle(end) => end,
    };
    m.unify_pairs([length, tail], [Cell::count(count), end])
}

fn drop_elements(m: &mut Machine, [count, list, left, rest]: [Cell; 4]) -> Solved {
    // The caller sees to a count too large for a cell, and to the laps of a cyclic list.
    let Some(Ok(wanted)) = count.as_small().map(usize::try_from) else {
        return m.unify_pairs([left, rest], [count, list]);
    };
    let (most, mut dropped, mut tail) = (wanted.min(m.heap.top().index()), 0, list);
    while dropped < most
        && let Some([_, next]) = m.heap.unpack(tail, Functor::LIST)
    {
        (dropped, tail) = (dropped + 1, next);
    }
    m.charge(dropped / 32);
    m.unify_pairs([left, rest], [Cell::count(wanted - dropped), tail])
}

fn find_node(m: &mut Machine, [key, mut tree, value]: [Cell; 3]) -> Solved {
    // Only a cyclic tree is deeper than the heap has cells.
    for _ in 0..m.heap.top().index() {
        let &[here, found, _, left, right] = m.heap.args(tree) else {
            return Ok(false);
        };
        tree = match m.heap.compare(key, here) {
            Ordering::Less => left,
            Ordering::Equal => return m.unify(value, found),
            Ordering::Greater => right,
        };
    }
    Err(m.type_error("btree", tree))
}

fn length(m: &mut Machine, [list, length]: [Cell; 2]) -> Solved {
    let wanted = m.if_bound(length, Machine::expect_count)?;
    match (measure(m, list), wanted) {
        ((known, ListEnd::Nil), _) => m.unify(length, Cell::count(known)),
        ((known, ListEnd::Var(tail)), Some(wanted)) => wanted
            .checked_sub(known)
            .map_or(Ok(false), |more| extend(m, tail, more)),
        // No term is both a list and an integer.
        ((_, ListEnd::Var(tail)), None) if tail == length => Ok(false),
        ((known, ListEnd::Var(tail)), None) => {
            let goal = m
                .heap
                .new_term("$lengths", &[tail, Cell::count(known), length]);
            m.then_call(Module::SYSTEM, goal)
        }
        _ => Err(m.type_error("list", list)),
    }
}

fn extend(m: &mut Machine, tail: Cell, count: usize) -> Solved {
    m.reserve(count.saturating_mul(2))?;
    let variables = m.heap.new_var_list(count);
    m.unify(tail, variables)
}

/// Whether two dereferenced terms differ in their principal functors.
#[inline]
fn tops_clash(heap: &Heap, left: Cell, right: Cell) -> bool {
    if left.is_compound() {
        return !right.has_functor(left.functor()) && !right.is_ref();
    }
    left != right && !left.is_ref() && !right.is_ref() && !heap.same_box(left, right)
}

/// A quick look, which settles most comparisons of a key with the elements of a list.
#[inline]
fn may_unify(heap: &Heap, left: Cell, right: Cell) -> bool {
    const ARGUMENTS: usize = 4;
    let pairs = || heap.args(left).iter().zip(heap.args(right)).take(ARGUMENTS);
    !tops_clash(heap, left, right)
        && !pairs().any(|(&x, &y)| tops_clash(heap, heap.deref(x), heap.deref(y)))
}

fn memberchk(m: &mut Machine, [element, list]: [Cell; 2]) -> Solved {
    const LONG: usize = 1 << 12;
    let (mut rest, mut steps) = (list, 0_usize);
    while let Some([head, tail]) = m.heap.unpack(rest, Functor::LIST) {
        if may_unify(&m.heap, element, head) && try_element(m, element, head)? {
            return Ok(true);
        }
        (rest, steps) = (tail, steps + 1);
        if steps.is_multiple_of(LONG) {
            m.poll()?;
            // Only a cyclic list has more elements than the heap has cells.
            if steps > m.heap.top().index() {
                return Err(m.type_error("list", list));
            }
        }
    }
    m.charge(steps / 16);
    match rest {
        Cell::NIL => Ok(false),
        _ if rest.is_ref() => {
            let more = m.heap.new_var();
            let extended = m.heap.build(Functor::LIST, &[element, more]);
            m.unify(rest, extended)
        }
        _ => Err(m.type_error("list", rest)),
    }
}

/// Unifies or leaves everything as it was, also when it is a woken goal that fails.
fn try_element(m: &mut Machine, element: Cell, head: Cell) -> Solved {
    let (woken, trial) = (m.heap.woken.len(), m.heap.begin_trial());
    let unified = m.unify(element, head);
    let wakes = unified == Ok(true) && m.heap.woken.len() > woken;
    m.heap.end_trial(trial, unified != Ok(false) && !wakes);
    if !wakes {
        return unified;
    }
    let goal = m.heap.build(Functor::EQUALS, &[element, head]);
    m.once(Module::SYSTEM, goal)
}
