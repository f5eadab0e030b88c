//! Quotients and remainders. A negative divisor is reasoned about as its magnitude, with the
//! dividend negated.

use super::{Propagated, Status};
use crate::clpfd::domain::Domain;
use crate::clpfd::int::Int;
use crate::clpfd::interval::Interval;
use crate::clpfd::store::{Consistent, Store};
use crate::term::Cell;

#[derive(Clone, Copy, PartialEq)]
enum Rounding {
    Down,
    TowardZero,
}

/// The function `slope * y + offset` of a positive divisor `y`.
struct Line {
    slope: Int,
    offset: Int,
}

impl Line {
    fn over(&self, divisors: &Interval) -> Interval {
        divisors.scaled(&self.slope).shifted(&self.offset)
    }

    /// The divisors for which the line is within the range.
    fn reaching(&self, range: Interval) -> Interval {
        let range = range.shifted(&-&self.offset);
        match self.slope.is_finite() && !self.slope.is_zero() {
            true => range.unscaled(&self.slope),
            false => Interval::ALL,
        }
    }
}

impl Rounding {
    fn divide(self, dividend: &Int, divisor: &Int) -> Int {
        match self == Rounding::TowardZero && dividend.is_negative() {
            true => dividend.div_ceil(divisor),
            false => dividend.div_floor(divisor),
        }
    }

    /// The quotients by positive divisors.
    fn quotients(self, Interval { min, max }: &Interval, divisors: &Interval) -> Interval {
        Interval::new(
            self.divide(
                min,
                if min.is_negative() {
                    &divisors.min
                } else {
                    &divisors.max
                },
            ),
            self.divide(
                max,
                if max.is_negative() {
                    &divisors.max
                } else {
                    &divisors.min
                },
            ),
        )
    }

    /// The least and the greatest dividend that give one of these quotients.
    fn dividends(self, Interval { min, max }: &Interval) -> [Line; 2] {
        let truncates = self == Rounding::TowardZero;
        let below = if truncates && !min.is_positive() {
            Int::ONE
        } else {
            Int::ZERO
        };
        let above = if truncates && max.is_negative() {
            Int::ZERO
        } else {
            Int::ONE
        };
        [
            Line {
                slope: min - &below,
                offset: below,
            },
            Line {
                slope: max + &above,
                offset: -above,
            },
        ]
    }
}

/// `X // Y = Z`.
pub fn quotient(s: &mut Store, args: [Cell; 3]) -> Propagated {
    divide(s, args, Rounding::TowardZero)
}

/// `X div Y = Z`.
pub fn floored_quotient(s: &mut Store, args: [Cell; 3]) -> Propagated {
    divide(s, args, Rounding::Down)
}

fn divide(s: &mut Store, [x, y, z]: [Cell; 3], rounding: Rounding) -> Propagated {
    s.remove(y, &Int::ZERO)?;
    let divisors: Vec<(Int, Interval)> = s.bounds(y).by_sign().collect();
    let image = |domain: Domain, part: &dyn Fn(&Interval, &Int, &Interval) -> Interval| {
        let parts = |interval| {
            divisors
                .iter()
                .map(move |(sign, by)| part(interval, sign, by))
        };
        domain
            .intervals()
            .iter()
            .flat_map(parts)
            .collect::<Domain>()
    };
    let quotients = image(s.domain(x), &|xs, sign, by| {
        rounding.quotients(&xs.scaled(sign), by)
    });
    s.restrict(z, &quotients)?;
    let was_known = s.value(y).is_some() && s.value(z).is_some();
    let dividends = image(s.domain(z), &|zs, sign, by| {
        let [least, most] = rounding.dividends(zs);
        Interval::new(least.over(by).min, most.over(by).max).scaled(sign)
    });
    s.restrict(x, &dividends)?;
    if s.value(y).is_none() {
        let [least, most] = rounding.dividends(&s.bounds(z));
        let possible = divisors.iter().map(|(sign, by)| {
            let Interval { min, max } = s.bounds(x).scaled(sign);
            let low_enough = least.reaching(Interval::at_most(max));
            let high_enough = most.reaching(Interval::at_least(min));
            by.intersection(&low_enough)
                .intersection(&high_enough)
                .scaled(sign)
        });
        s.restrict(y, &possible.collect())?;
    }
    Status::entailed_if(was_known && divisors.len() == 1 && divisors[0].1.value().is_some())
}

/// `X mod Y = Z`, which has the sign of `Y`.
pub fn modulo(s: &mut Store, [x, y, z]: [Cell; 3]) -> Propagated {
    s.remove(y, &Int::ZERO)?;
    let divisors = s.bounds(y);
    let sign = match (divisors.min.is_positive(), divisors.max.is_negative()) {
        (true, _) => Int::ONE,
        (_, true) => Int::MINUS_ONE,
        _ => {
            s.narrow(
                z,
                Interval::new(divisors.min + Int::ONE, divisors.max - Int::ONE),
            )?;
            return Ok(Status::Pending);
        }
    };
    let least = s.bounds(z).abs().min + Int::ONE;
    s.narrow(y, Interval::at_least(least).scaled(&sign))?;
    residue(s, [x, z], &sign, divisors.abs())
}

/// `X rem Y = Z`, which has the sign of `X`.
pub fn remainder(s: &mut Store, [x, y, z]: [Cell; 3]) -> Propagated {
    s.remove(y, &Int::ZERO)?;
    let (dividends, remainders) = (s.bounds(x), s.bounds(z));
    let mut divisors = s.bounds(y).abs();
    divisors.min = divisors.min.max(Int::ONE);
    if !dividends.min.is_negative() {
        residue(s, [x, z], &Int::ONE, divisors)
    } else if !dividends.max.is_positive() {
        residue(s, [x, z], &Int::MINUS_ONE, divisors)
    } else {
        s.narrow(
            z,
            dividends.intersection(&Interval::within(divisors.max - Int::ONE)),
        )?;
        if remainders.min.is_positive() {
            s.at_least(x, remainders.min)?;
        } else if remainders.max.is_negative() {
            s.at_most(x, remainders.max)?;
        }
        Ok(Status::Pending)
    }
}

/// `sign * Z` is `sign * X` modulo one of these positive divisors.
fn residue(s: &mut Store, [x, z]: [Cell; 2], sign: &Int, divisors: Interval) -> Propagated {
    let dividends = s.bounds(x).scaled(sign);
    if let (Some(dividend), Some(divisor)) = (dividends.value(), divisors.value()) {
        s.fix(z, &(dividend.modulo(divisor) * sign))?;
        return Ok(Status::Entailed);
    }
    if !dividends.min.is_negative() && dividends.max < divisors.min {
        s.equate(x, z)?;
        return Ok(Status::Entailed);
    }
    let mut range = Interval::new(Int::ZERO, &divisors.max - Int::ONE);
    if !dividends.min.is_negative() {
        range.max = range.max.min(dividends.max.clone());
    }
    s.narrow(z, range.scaled(sign))?;
    if let Some(divisor) = divisors.value() {
        align(s, x, sign, divisor, &s.bounds(z).scaled(sign))?;
    }
    Ok(Status::Pending)
}

/// Moves the bounds of `sign * X` inward to the nearest values with one of these residues.
fn align(s: &mut Store, x: Cell, sign: &Int, divisor: &Int, residues: &Interval) -> Consistent {
    let Interval { mut min, mut max } = s.bounds(x).scaled(sign);
    if min.is_finite() && !residues.contains(&min.modulo(divisor)) {
        min = &min + (&residues.min - &min).modulo(divisor);
    }
    if max.is_finite() && !residues.contains(&max.modulo(divisor)) {
        max = &max - (&max - &residues.max).modulo(divisor);
    }
    s.narrow(x, Interval::new(min, max).scaled(sign))
}
