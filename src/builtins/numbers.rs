//! Relations between integers, and the state of the random generator.

use crate::arithmetic::Function;
use crate::engine::{Indicator, Machine, Module, Outcome, Solved, Topic, builtin, control};
use crate::term::{Cell, Number};
use std::hash::BuildHasher;

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Integer relations and the random generator",
    builtins: &[
        builtin!(succ, "succ(?Number, ?Next)", "Next is Number plus one, and neither is negative."),
        builtin!(plus, "plus(?X, ?Y, ?Sum)", "Sum is X plus Y; any two of the integers give the third."),
        control!(current_function, "current_arithmetic_function(?Head)", "Head's name and arity are those of an arithmetic function."),
        builtin!(set_random, "set_random(+Option)", "Starts the random generator from seed(Integer), seed(random) or state(State)."),
        builtin!(random_property, "random_property(?Property)", "Property is state(State), for set_random/1 to return to."),
    ],
};

/// Unifies `result` with the value of `left Operator right`.
#[cold]
fn unify_value(m: &mut Machine, result: Cell, operator: &str, operands: [Cell; 2]) -> Solved {
    let expression = m.heap.new_term(operator, &operands);
    let value = m.value_of(expression)?;
    m.unify(result, value)
}

#[inline]
fn unify_sum(m: &mut Machine, result: Cell, left: Cell, right: Cell) -> Solved {
    match left.both_small(right) {
        Some((left, right)) => m.unify_number(result, &Number::Int(left + right)),
        None => unify_value(m, result, "+", [left, right]),
    }
}

#[inline]
fn unify_difference(m: &mut Machine, result: Cell, left: Cell, right: Cell) -> Solved {
    match left.both_small(right) {
        Some((left, right)) => m.unify_number(result, &Number::Int(left - right)),
        None => unify_value(m, result, "-", [left, right]),
    }
}

fn succ(m: &mut Machine, [number, next]: [Cell; 2]) -> Solved {
    let one = Cell::count(1);
    match (
        m.if_bound(number, Machine::expect_count)?,
        m.if_bound(next, Machine::expect_count)?,
    ) {
        (Some(_), _) => unify_sum(m, next, number, one),
        (None, Some(0)) => Ok(false),
        (None, Some(_)) => unify_difference(m, number, next, one),
        (None, None) => Err(m.instantiation_error()),
    }
}

fn plus(m: &mut Machine, [x, y, sum]: [Cell; 3]) -> Solved {
    let mut is_known = |term| {
        m.if_bound(term, Machine::expect_integer)
            .map(|value| value.is_some())
    };
    match (is_known(x)?, is_known(y)?, is_known(sum)?) {
        (true, true, _) => unify_sum(m, sum, x, y),
        (true, false, true) => unify_difference(m, y, sum, x),
        (false, true, true) => unify_difference(m, x, sum, y),
        _ => Err(m.instantiation_error()),
    }
}

fn current_function(m: &mut Machine, [head]: [Cell; 1]) -> Solved {
    if head.is_ref() {
        let heads = Function::all()
            .map(Function::indicator)
            .map(|(name, arity)| {
                let name = m.heap.intern(name);
                m.general_head(Indicator::new(Module::SYSTEM, name, arity))
            });
        let heads: Vec<Cell> = heads.collect();
        return m.unify_each(head, &heads);
    }
    let (name, arity) = m
        .heap
        .indicator(head)
        .ok_or_else(|| m.expected("callable", head))?;
    Ok(Function::lookup(m.heap.name(name), arity).is_some())
}

/// An integer that fits in 64 bits is its own seed, so that a state can be restored.
fn seed(m: &mut Machine, term: Cell, expected: &str) -> Outcome<u64> {
    match m.heap.number(term) {
        Some(Number::Int(value)) => Ok(value.cast_unsigned()),
        Some(Number::Big(value)) => Ok(rustc_hash::FxBuildHasher.hash_one(value)),
        _ => Err(m.expected(expected, term)),
    }
}

fn set_random(m: &mut Machine, [option]: [Cell; 1]) -> Solved {
    let seed = match (
        m.heap.unpack_named(option, "seed"),
        m.heap.unpack_named(option, "state"),
    ) {
        (Some([value]), _) if value == m.heap.new_atom("random") => fastrand::u64(..),
        (Some([value]), _) => seed(m, value, "seed")?,
        (_, Some([value])) => seed(m, value, "state")?,
        _ if option.is_compound() => return Err(m.domain_error("random_option", option)),
        _ => return Err(m.expected("random_option", option)),
    };
    m.arithmetic.random.seed(seed);
    Ok(true)
}

fn random_property(m: &mut Machine, [property]: [Cell; 1]) -> Solved {
    let state = m.heap.new_int(m.arithmetic.random.get_seed().cast_signed());
    let state = m.heap.new_term("state", &[state]);
    m.unify(property, state)
}
