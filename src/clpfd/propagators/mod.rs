//! The propagators. Each is a function of its constraint's arguments, and a row here.
//!
//! A propagator may remove only values that are in no solution, and must fail when its variables
//! are bound to values that violate it. Its own changes wake it again, so one pass is enough.

mod cardinality;
mod circuit;
mod distinct;
mod division;
mod flow;
mod graph;
mod operation;
mod order;
mod power;
mod product;
mod reified;
mod schedule;
mod sum;
mod table;

use super::store::{Consistent, Store};
use super::variable::Event;
use crate::term::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Pending,
    /// Whatever values remain satisfy the constraint.
    Entailed,
}

impl Status {
    #[inline]
    fn entailed_if(is_entailed: bool) -> Consistent<Status> {
        Ok(if is_entailed {
            Status::Entailed
        } else {
            Status::Pending
        })
    }
}

type Propagated = Consistent<Status>;

#[derive(Clone, Copy)]
pub enum Cost {
    Cheap,
    Dear,
}

pub struct Row {
    pub name: &'static str,
    pub arity: usize,
    /// The change to one of its variables that wakes it.
    pub event: Event,
    pub cost: Cost,
    pub run: fn(&mut Store, Cell) -> Propagated,
}

macro_rules! propagators {
    ($($kind:ident: $name:ident($($arg:ident),*), $event:ident, $cost:ident, $function:path;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind { $($kind),* }

        impl Kind {
            pub const ALL: &[Kind] = &[$(Kind::$kind),*];

            #[inline]
            pub fn row(self) -> &'static Row {
                &ROWS[self as usize]
            }
        }

        static ROWS: &[Row] = &[$(Row {
            name: stringify!($name),
            arity: [$(stringify!($arg)),*].len(),
            event: Event::$event,
            cost: Cost::$cost,
            run: |store, constraint| {
                let arg = |index| store.m.heap.deref(store.m.heap.at(constraint.addr().plus(index)));
                let args: [Cell; [$(stringify!($arg)),*].len()] = std::array::from_fn(arg);
                $function(store, args)
            },
        }),*];
    };
}

propagators! {
    Plus: plus(X, Y, Z), Bounds, Cheap, sum::plus;
    LinearEqual: linear_equal(Factors, Xs, Total), Bounds, Cheap, sum::equal;
    LinearAtMost: linear_at_most(Factors, Xs, Total), Bounds, Cheap, sum::at_most;
    LinearDiffers: linear_differs(Factors, Xs, Total), Value, Cheap, sum::differs;
    Times: times(X, Y, Z), Domain, Cheap, product::times;
    Abs: abs(X, Z), Domain, Cheap, product::abs;
    Power: power(X, Y, Z), Bounds, Cheap, power::power;
    Quotient: quotient(X, Y, Z), Domain, Cheap, division::quotient;
    FlooredQuotient: floored_quotient(X, Y, Z), Domain, Cheap, division::floored_quotient;
    Remainder: remainder(X, Y, Z), Bounds, Cheap, division::remainder;
    Modulo: modulo(X, Y, Z), Bounds, Cheap, division::modulo;
    Evaluate: evaluate(Operation, Z), Value, Cheap, operation::evaluate;
    Partial: partial(Operation, Z, IsDefined), Domain, Cheap, operation::partial;

    AtMost: at_most(X, Y, Offset), Bounds, Cheap, order::at_most;
    Min: min(X, Y, Z), Bounds, Cheap, order::min;
    Max: max(X, Y, Z), Bounds, Cheap, order::max;
    Compare: compare(Order, X, Y), Bounds, Cheap, order::compare;
    Lexicographic: lexicographic(Xs, Ys), Bounds, Cheap, order::lexicographic;

    IsEqual: is_equal(X, Y, B), Domain, Cheap, reified::is_equal;
    IsDifferent: is_different(X, Y, B), Domain, Cheap, reified::is_different;
    IsAtMost: is_at_most(X, Y, Offset, B), Bounds, Cheap, reified::is_at_most;
    IsIn: is_in(X, Domain, B), Domain, Cheap, reified::is_in;
    Not: not(P, B), Value, Cheap, reified::not;
    And: and(P, Q, B), Value, Cheap, order::min;
    Or: or(P, Q, B), Value, Cheap, order::max;
    Implies: implies(P, Q), Value, Cheap, reified::implies;

    Differs: differs(X, Y, Offset), Value, Cheap, distinct::differs;
    DistanceDiffers: distance_differs(X, Y, Distance), Value, Cheap, distinct::distance_differs;
    AllDifferent: all_different(Unbound, Xs), Value, Cheap, distinct::all_different;
    AllDistinct: all_distinct(Xs), Domain, Dear, distinct::all_distinct;
    Cardinality: cardinality(Xs, Keys, Counts), Domain, Dear, cardinality::cardinality;
    Element: element(Index, Xs, X), Domain, Cheap, table::element;
    Tuple: tuple(Rows, Xs), Domain, Cheap, table::tuple;
    Circuit: circuit(Successors), Domain, Dear, circuit::circuit;
    Cumulative: cumulative(Starts, Durations, Ends, Uses, Limit), Bounds, Dear, schedule::cumulative;
}
