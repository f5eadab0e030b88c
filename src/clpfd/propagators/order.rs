//! Constraints on which of two numbers is the greater.

use super::{Propagated, Status};
use crate::clpfd::int::Int;
use crate::clpfd::interval::Interval;
use crate::clpfd::store::{Store, require};
use crate::term::Cell;

/// `X =< Y + Offset`.
pub fn at_most(s: &mut Store, [x, y, offset]: [Cell; 3]) -> Propagated {
    let offset = s.integer(offset)?;
    precede(s, x, y, &offset)
}

pub(super) fn precede(s: &mut Store, x: Cell, y: Cell, offset: &Int) -> Propagated {
    if s.are_same(x, y) {
        require(!offset.is_negative())?;
        return Ok(Status::Entailed);
    }
    s.at_most(x, s.bounds(y).max + offset)?;
    let xs = s.bounds(x);
    s.at_least(y, xs.min - offset)?;
    Status::entailed_if(xs.max <= s.bounds(y).min + offset)
}

/// `min(X, Y) = Z`.
pub fn min(s: &mut Store, args: [Cell; 3]) -> Propagated {
    greater(s, args, &Int::MINUS_ONE)
}

/// `max(X, Y) = Z`.
pub fn max(s: &mut Store, args: [Cell; 3]) -> Propagated {
    greater(s, args, &Int::ONE)
}

/// `max(sign * X, sign * Y) = sign * Z`.
fn greater(s: &mut Store, [x, y, z]: [Cell; 3], sign: &Int) -> Propagated {
    let ceiling = Interval::at_most(s.bounds(z).scaled(sign).max).scaled(sign);
    s.narrow(x, ceiling.clone())?;
    s.narrow(y, ceiling)?;
    let [xs, ys, zs] = [x, y, z].map(|it| s.bounds(it).scaled(sign));
    if x == y || ys.max <= xs.min || ys.max < zs.min {
        s.equate(z, x)?;
    } else if xs.max <= ys.min || xs.max < zs.min {
        s.equate(z, y)?;
    } else {
        s.narrow(
            z,
            Interval::new(xs.min.max(ys.min), xs.max.max(ys.max)).scaled(sign),
        )?;
        return Ok(Status::Pending);
    }
    Ok(Status::Entailed)
}

/// Binds `Order` to `<`, `=` or `>` once that is how `X` compares with `Y`.
pub fn compare(s: &mut Store, [order, x, y]: [Cell; 3]) -> Propagated {
    let difference = &s.bounds(x) - &s.bounds(y);
    let name = if x == y || difference.value().is_some_and(Int::is_zero) {
        "="
    } else if difference.max.is_negative() {
        "<"
    } else if difference.min.is_positive() {
        ">"
    } else {
        return Status::entailed_if(!order.is_ref());
    };
    let name = s.m.heap.new_atom(name);
    s.unify(order, name)?;
    Ok(Status::Entailed)
}

/// `Xs` is not after `Ys` in lexicographic order: the first pair that differs decides.
pub fn lexicographic(s: &mut Store, [xs, ys]: [Cell; 2]) -> Propagated {
    for (x, y) in s.items(xs).into_iter().zip(s.items(ys)) {
        precede(s, x, y, &Int::ZERO)?;
        if !s.are_same(x, y) && s.value(x).is_none_or(|value| s.value(y) != Some(value)) {
            return Status::entailed_if(s.bounds(x).max < s.bounds(y).min);
        }
    }
    Ok(Status::Entailed)
}
