//! Powers. A negative exponent gives an integer only when the base is 1 or -1.

use super::{Propagated, Status};
use crate::clpfd::domain::Domain;
use crate::clpfd::int::Int;
use crate::clpfd::interval::Interval;
use crate::clpfd::store::{Consistent, Store};
use crate::term::Cell;

/// A power of more bits than this is not worked out merely to serve as a bound.
const LARGEST_BOUND_BITS: usize = 1 << 16;

/// `X ^ Y = Z`.
pub fn power(s: &mut Store, [x, y, z]: [Cell; 3]) -> Propagated {
    match (s.value(x), s.value(y)) {
        (Some(_), Some(_)) => {
            let operation = s.m.heap.new_term("^", &[x, y]);
            s.post_operation(operation, z)?;
        }
        (Some(Int::Small(1)), _) | (_, Some(Int::Small(0))) => s.fix(z, &Int::ONE)?,
        (_, Some(Int::Small(1))) => s.equate(x, z)?,
        (_, Some(exponent)) if exponent.is_negative() => {
            s.restrict(x, &Domain::from(Interval::point(Int::ONE)).mirrored())?;
            s.equate(z, if exponent.is_odd() { x } else { Cell::int(1) })?;
        }
        (_, Some(exponent)) => return fixed_exponent(s, x, &exponent, z),
        _ => return unknown_exponent(s, [x, y, z]).map(|()| Status::Pending),
    }
    Ok(Status::Entailed)
}

/// Bounds the powers of natural numbers to natural exponents.
fn powers(bases: &Interval, exponents: &Interval) -> Interval {
    let power = |base: &Int, exponent: &Int| {
        if *base <= Int::ONE {
            return Some(if exponent.is_zero() {
                Int::ONE
            } else {
                base.clone()
            });
        }
        let is_modest =
            |&exponent: &usize| exponent.saturating_mul(base.bits()) <= LARGEST_BOUND_BITS;
        Some(base.pow(exponent.to_usize().filter(is_modest)?))
    };
    let least = match bases.min.is_zero() {
        true => Int::ZERO,
        false => power(&bases.min, &exponents.min).unwrap_or(bases.min.clone()),
    };
    Interval::new(
        least,
        power(&bases.max, &exponents.max).map_or(Int::Sup, |it| it.max(Int::ONE)),
    )
}

/// The natural numbers whose power of this positive degree is among these natural numbers.
fn roots(powers: &Interval, degree: &Int) -> Interval {
    let degree = degree.to_usize().unwrap_or(usize::MAX);
    let least = match powers.min.is_zero() {
        true => Int::ZERO,
        false => (&powers.min - Int::ONE).root(degree) + Int::ONE,
    };
    Interval::new(least, powers.max.root(degree))
}

/// The image under an odd function, given its images of natural numbers.
fn odd_image(interval: &Interval, image: impl Fn(&Interval) -> Interval) -> Interval {
    let zero = interval.intersection(&Interval::point(Int::ZERO));
    let parts = interval
        .by_sign()
        .map(|(sign, part)| image(&part).scaled(&sign));
    parts.fold(zero, Interval::hull)
}

/// The exponent is at least 2.
fn fixed_exponent(s: &mut Store, x: Cell, exponent: &Int, z: Cell) -> Propagated {
    let exponents = Interval::point(exponent.clone());
    if exponent.is_odd() {
        s.narrow(
            z,
            odd_image(&s.bounds(x), |bases| powers(bases, &exponents)),
        )?;
        s.narrow(x, odd_image(&s.bounds(z), |part| roots(part, exponent)))?;
        return Ok(Status::Pending);
    }
    s.narrow(z, powers(&s.bounds(x).abs(), &exponents))?;
    let range = s.bounds(z).abs();
    s.restrict(x, &Domain::from(roots(&range, exponent)).mirrored())?;
    Status::entailed_if(range.value().is_some())
}

fn unknown_exponent(s: &mut Store, [x, y, z]: [Cell; 3]) -> Consistent {
    if !s.may_be(x, &Int::ONE) && !s.may_be(x, &Int::MINUS_ONE) {
        s.at_least(y, Int::ZERO)?;
    }
    if !s.may_be(z, &Int::ONE) {
        s.remove(y, &Int::ZERO)?;
    }
    let (signed, exponents) = (s.bounds(x), s.bounds(y));
    let natural = Interval::new(
        exponents.min.clone().max(Int::ZERO),
        exponents.max.max(Int::ZERO),
    );
    let (bases, range) = (signed.abs(), powers(&signed.abs(), &natural));
    s.narrow(
        z,
        if signed.min.is_negative() {
            Interval::within(range.max)
        } else {
            range
        },
    )?;

    let results = s.bounds(z).abs();
    if bases.min >= Int::TWO {
        s.at_most(y, results.max.clone().max(Int::ONE).log(&bases.min))?;
    }
    if results.min >= Int::TWO {
        s.at_least(
            y,
            (&results.min - Int::ONE).log(&bases.max.max(Int::TWO)) + Int::ONE,
        )?;
    }
    if exponents.min.is_positive() {
        s.narrow(x, Interval::within(roots(&results, &exponents.min).max))?;
    }
    Ok(())
}
