//! What a switch needs to know of a clause.

use super::goals::{Condition, Goal, Kind, Test};
use crate::engine::instruction::Reg;
use crate::engine::store::Key;
use crate::engine::switch::{Guard, Outline, Place};
use crate::term::{Cell, Heap};

pub fn of(heap: &Heap, head: Cell, body: &[Goal]) -> Outline {
    let args: Vec<Cell> = heap.args(head).iter().map(|&arg| heap.deref(arg)).collect();
    let key = |term: Cell| Some((Key::of(heap.cells(), term)?, term));
    let mut keys: Vec<_> = args.iter().map(|&arg| key(arg)).collect();
    // Unifications that open the body, as a grammar rule's terminals do, count as part of the head.
    for goal in body {
        let Kind::Unify(left, right) = goal.kind else {
            break;
        };
        for (var, term) in [(left, right), (right, left)] {
            if let Some(position) = args.iter().position(|&arg| arg == var) {
                keys[position] = keys[position].or(key(term));
            }
        }
    }
    let guard = body.first().and_then(|goal| guard(heap, &args, goal));
    Outline { keys, guard }
}

fn guard(heap: &Heap, head: &[Cell], goal: &Goal) -> Option<Guard> {
    let Kind::Require(Condition::Test(test, term)) = goal.kind else {
        return None;
    };
    let place = |index: usize| place(heap, head, heap.deref(heap.args(term)[index]));
    match test {
        Test::Compare(accept) => Some(Guard::Compare(accept, place(0)?, place(1)?)),
        Test::Type(tags) => Some(Guard::Type(tags, place(0)?)),
        _ => None,
    }
}

/// Where a term of the clause can be seen in a call's arguments.
fn place(heap: &Heap, head: &[Cell], term: Cell) -> Option<Place> {
    if !term.is_ref() {
        return (!term.is_pointer()).then_some(Place::Constant(term));
    }
    let position = |args: &[Cell]| args.iter().position(|&arg| heap.deref(arg) == term);
    let inside = |(reg, &arg): (u8, &Cell)| {
        Some(Place::Inside(
            Reg(reg),
            arg.functor(),
            position(heap.args(arg))? as u16,
        ))
    };
    let direct = position(head).map(|reg| Place::Argument(Reg(reg as u8)));
    direct.or_else(|| (0..).zip(head).find_map(inside))
}
