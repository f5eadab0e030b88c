//! What a switch needs to know of a clause.

use super::goals::{Condition, Goal, Kind, Test};
use crate::engine::conditions::Orderings;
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
    let places = places(heap, &args);
    let test = body
        .first()
        .and_then(|goal| guard_of_test(heap, &places, goal));
    let guard = test.or_else(|| guard_of_head(&places));
    Outline { keys, guard }
}

/// The head's arguments and theirs, each with where its counterpart in a call can be seen.
fn places(heap: &Heap, head: &[Cell]) -> Vec<(Cell, Place)> {
    let args = || (0..).map(Reg).zip(head.iter().copied());
    let inside = |(reg, outer): (Reg, Cell)| {
        let inner = (0..=u16::from(u8::MAX)).zip(heap.args(outer));
        inner
            .map(move |(index, &arg)| (heap.deref(arg), Place::Inside(reg, outer.functor(), index)))
    };
    args()
        .map(|(reg, arg)| (arg, Place::Argument(reg)))
        .chain(args().flat_map(inside))
        .collect()
}

fn guard_of_test(heap: &Heap, places: &[(Cell, Place)], goal: &Goal) -> Option<Guard> {
    let (test, is_negated) = match &goal.kind {
        Kind::Require(Condition::Not(inner)) => (&**inner, true),
        Kind::Require(test) => (test, false),
        _ => return None,
    };
    let &Condition::Test(test, term) = test else {
        return None;
    };
    let place = |index: usize| match heap.deref(heap.args(term)[index]) {
        arg if arg.is_ref() => places
            .iter()
            .find(|place| place.0 == arg)
            .map(|place| place.1),
        arg => (!arg.is_pointer()).then_some(Place::Constant(arg)),
    };
    Some(match (test, is_negated) {
        (Test::Compare(accept), false) => Guard::Compare(accept, place(0)?, place(1)?),
        (Test::Type(tags), false) => Guard::Type(tags, place(0)?),
        (Test::Order(Orderings::EQUAL), false) => Guard::Unifiable(place(0)?, place(1)?),
        (Test::Order(Orderings::UNEQUAL), false) | (Test::Unifiable, true) => {
            Guard::Different(place(0)?, place(1)?)
        }
        _ => return None,
    })
}

/// A key inside the first argument, or else the first variable that is repeated.
fn guard_of_head(places: &[(Cell, Place)]) -> Option<Guard> {
    let key = |&(term, place): &(Cell, Place)| {
        let is_key = matches!(place, Place::Inside(Reg(0), ..)) && !term.is_ref();
        is_key.then_some(Guard::Unifiable(place, Place::Constant(term)))
    };
    let repeated = |(position, &(term, place)): (usize, &(Cell, Place))| {
        let earlier = places[..position]
            .iter()
            .find(|other| term.is_ref() && other.0 == term)?;
        Some(Guard::Unifiable(earlier.1, place))
    };
    places
        .iter()
        .find_map(key)
        .or_else(|| places.iter().enumerate().find_map(repeated))
}
