//! Sums, by bounds reasoning (Harvey and Schimpf 2002).

use super::{Kind, Propagated, Status};
use crate::clpfd::int::Int;
use crate::clpfd::interval::Interval;
use crate::clpfd::linear::{Relation, Sum, Summands, common_divisor};
use crate::clpfd::store::{Consistent, Store, require};
use crate::term::Cell;
use smallvec::SmallVec;

/// `X + Y = Z`. Once one is known, the other two mirror each other's gaps.
pub fn plus(s: &mut Store, [x, y, z]: [Cell; 3]) -> Propagated {
    let (minus, one) = (&Int::MINUS_ONE, &Int::ONE);
    match [x, y, z].map(|it| s.value(it)) {
        [Some(a), Some(b), _] => s.fix(z, &(a + b))?,
        [Some(a), _, Some(c)] => s.fix(y, &(c - a))?,
        [_, Some(b), Some(c)] => s.fix(x, &(c - b))?,
        _ if x == y => return s.replace(Kind::Times, &[Cell::int(2), x, z]),
        _ if x == z => s.fix(y, &Int::ZERO)?,
        _ if y == z => s.fix(x, &Int::ZERO)?,
        [Some(a), ..] => return mirror(s, y, one, &a, z),
        [_, Some(b), _] => return mirror(s, x, one, &b, z),
        [.., Some(c)] => return mirror(s, x, minus, &c, y),
        _ => {
            s.narrow(z, &s.bounds(x) + &s.bounds(y))?;
            s.narrow(x, &s.bounds(z) - &s.bounds(y))?;
            s.narrow(y, &s.bounds(z) - &s.bounds(x))?;
            return Ok(Status::Pending);
        }
    }
    Ok(Status::Entailed)
}

/// `Y = sign * X + offset`.
fn mirror(s: &mut Store, x: Cell, sign: &Int, offset: &Int, y: Cell) -> Propagated {
    if offset.is_zero() && sign.is_positive() {
        s.equate(x, y)?;
        return Ok(Status::Entailed);
    }
    s.restrict(
        y,
        &s.domain(x).map(|part| part.scaled(sign).shifted(offset)),
    )?;
    s.restrict(
        x,
        &s.domain(y).map(|part| part.shifted(&-offset).scaled(sign)),
    )?;
    Ok(Status::Pending)
}

/// The sum of `Factors` times `Xs`, less `Total`, with the known summands in its constant.
fn unknown_part(s: &mut Store, [factors, xs, total]: [Cell; 3]) -> Consistent<Sum> {
    let (mut summands, mut constant) = (Summands::new(), -s.integer(total)?);
    for (factor, x) in s.items(factors).into_iter().zip(s.items(xs)) {
        let factor = s.integer(factor)?;
        match s.value(x) {
            Some(value) => constant = constant + factor * value,
            None => summands.push((factor, x)),
        }
    }
    require(summands.iter().all(|(factor, _)| !factor.is_zero()))?;
    Ok(Sum { summands, constant })
}

/// Whether so little of a sum is unknown that a simpler propagator can take over.
fn is_simple(sum: &Sum) -> bool {
    match &sum.summands[..] {
        [(a, x), (b, y)] => x == y || *a == -b,
        summands => summands.len() < 2,
    }
}

fn hand_over(s: &mut Store, sum: Sum, relation: Relation) -> Propagated {
    s.post_sum(sum, relation)?;
    Ok(Status::Entailed)
}

pub fn equal(s: &mut Store, args: [Cell; 3]) -> Propagated {
    let sum = unknown_part(s, args)?;
    if is_simple(&sum) || matches!(&sum.summands[..], [(a, _), (b, _)] if a == b) {
        return hand_over(s, sum, Relation::Equal);
    }
    let divisor = common_divisor(&sum.summands);
    require(sum.constant.modulo(&divisor).is_zero())?;
    confine(s, &sum, &Interval::point(Int::ZERO))
}

pub fn at_most(s: &mut Store, args: [Cell; 3]) -> Propagated {
    let sum = unknown_part(s, args)?;
    if is_simple(&sum) {
        return hand_over(s, sum, Relation::AtMost);
    }
    confine(s, &sum, &Interval::at_most(Int::ZERO))
}

pub fn differs(s: &mut Store, args: [Cell; 3]) -> Propagated {
    let sum = unknown_part(s, args)?;
    if is_simple(&sum) {
        return hand_over(s, sum, Relation::Different);
    }
    Ok(Status::Pending)
}

/// A sum of lower bounds, or of upper bounds, from which one can be taken away again.
struct Total {
    finite: Int,
    infinities: usize,
    infinity: Int,
}

impl Total {
    fn of<'b>(constant: &Int, bounds: impl Iterator<Item = &'b Int>, infinity: Int) -> Total {
        let (mut finite, mut infinities) = (constant.clone(), 0);
        for bound in bounds {
            match bound.is_finite() {
                true => finite = finite + bound,
                false => infinities += 1,
            }
        }
        Total {
            finite,
            infinities,
            infinity,
        }
    }

    #[inline]
    fn without(&self, bound: &Int) -> Int {
        match (self.infinities, bound.is_finite()) {
            (0, _) => &self.finite - bound,
            (1, false) => self.finite.clone(),
            _ => self.infinity.clone(),
        }
    }
}

/// Keeps each summand within what the others leave of `allowed`.
pub(super) fn confine(s: &mut Store, sum: &Sum, allowed: &Interval) -> Propagated {
    let ranges = sum
        .summands
        .iter()
        .map(|(factor, x)| s.bounds(*x).scaled(factor));
    let ranges: SmallVec<[Interval; 16]> = ranges.collect();
    let least = Total::of(
        &sum.constant,
        ranges.iter().map(|range| &range.min),
        Int::Inf,
    );
    let most = Total::of(
        &sum.constant,
        ranges.iter().map(|range| &range.max),
        Int::Sup,
    );
    for ((factor, x), range) in sum.summands.iter().zip(&ranges) {
        let room = allowed - &Interval::new(least.without(&range.min), most.without(&range.max));
        if !room.includes(range) {
            s.narrow(*x, room.unscaled(factor))?;
        }
    }
    let whole = Interval::new(least.without(&Int::ZERO), most.without(&Int::ZERO));
    Status::entailed_if(allowed.includes(&whole))
}
