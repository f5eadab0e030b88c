//! The functions of integers alone.

use super::error::{Fault, Value};
use super::{Evaluator, mixed};
use crate::term::Number::{self, Big, Float, Int};
use dashu_base::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::fast_div::ConstDivisor;
use dashu_int::{IBig, UBig};
use std::borrow::Cow;

/// Euclid's algorithm takes quadratic time, so its operands have a lower limit than other integers.
const LARGEST_GCD_BITS: usize = 1 << 21;

/// The most word multiplications that one modular power may take.
const LONGEST_MODULAR_POWER: usize = 1 << 32;

/// The number as a big integer, which it must be able to be.
#[inline]
pub fn big(number: &Number) -> Result<Cow<'_, IBig>, Fault> {
    match number {
        Int(value) => Ok(Cow::Owned(IBig::from(*value))),
        Big(value) => Ok(Cow::Borrowed(value)),
        Float(_) => Err(Fault::Type("integer", number.clone())),
    }
}

/// An integer that is not negative.
pub fn natural(number: &Number) -> Result<UBig, Fault> {
    let value = UBig::try_from(big(number)?.into_owned());
    value.map_err(|_| Fault::Domain("not_less_than_zero", number.clone()))
}

pub fn positive(number: &Number) -> Result<UBig, Fault> {
    let value = UBig::try_from(big(number)?.into_owned()).ok();
    let value = value.filter(|value| !value.is_zero());
    value.ok_or_else(|| Fault::Domain("not_less_than_one", number.clone()))
}

/// Applies `small`, or `large` when the operands or the result are beyond it.
#[inline(always)]
pub fn widening(
    (x, y): (&Number, &Number),
    small: impl Fn(i64, i64) -> Option<i64>,
    large: impl Fn(&IBig, &IBig) -> Value,
) -> Value {
    if let (Int(x), Int(y)) = (x, y)
        && let Some(result) = small(*x, *y)
    {
        return Ok(Int(result));
    }
    large(&*big(x)?, &*big(y)?)
}

#[inline(always)]
fn division(
    operands: (&Number, &Number),
    small: impl Fn(i64, i64) -> Option<i64>,
    large: impl Fn(&IBig, &IBig) -> IBig,
) -> Value {
    widening(operands, small, |x, y| {
        if y.is_zero() {
            return Err(Fault::ZeroDivisor);
        }
        Ok(large(x, y).into())
    })
}

pub fn quotient(_: &Evaluator, x: &Number, y: &Number) -> Value {
    division((x, y), i64::checked_div, |x, y| x / y)
}

pub fn remainder(_: &Evaluator, x: &Number, y: &Number) -> Value {
    division((x, y), i64::checked_rem, |x, y| x % y)
}

pub fn floored_quotient(_: &Evaluator, x: &Number, y: &Number) -> Value {
    let small = |x, y| Some(floored_small(x, y)?.0);
    division((x, y), small, |x, y| floored_large(x, y).0)
}

pub fn modulo(_: &Evaluator, x: &Number, y: &Number) -> Value {
    let small = |x, y| Some(floored_small(x, y)?.1);
    division((x, y), small, |x, y| floored_large(x, y).1)
}

/// The quotient rounded down, and the remainder, which then has the divisor's sign.
#[inline]
fn floored_small(x: i64, y: i64) -> Option<(i64, i64)> {
    let (quotient, remainder) = (x.checked_div(y)?, x % y);
    if remainder != 0 && (remainder < 0) != (y < 0) {
        return Some((quotient - 1, remainder + y));
    }
    Some((quotient, remainder))
}

fn floored_large(x: &IBig, y: &IBig) -> (IBig, IBig) {
    let (quotient, remainder) = x.div_rem(y);
    if !remainder.is_zero() && remainder.sign() != y.sign() {
        return (quotient - 1, remainder + y);
    }
    (quotient, remainder)
}

pub fn gcd(_: &Evaluator, x: &Number, y: &Number) -> Value {
    let small = |x: i64, y: i64| match (x, y) {
        (0, 0) => Some(0),
        _ => x.unsigned_abs().gcd(y.unsigned_abs()).try_into().ok(),
    };
    widening((x, y), small, |x, y| {
        if x.bit_len().min(y.bit_len()) > LARGEST_GCD_BITS {
            return Err(Fault::TooLarge);
        }
        Ok(IBig::from(x.gcd(y)).into())
    })
}

pub fn lcm(evaluator: &Evaluator, x: &Number, y: &Number) -> Value {
    match gcd(evaluator, x, y)? {
        Int(0) => Ok(Int(0)),
        divisor => {
            let multiple = mixed::multiply(evaluator, &quotient(evaluator, x, &divisor)?, y)?;
            Ok(IBig::from((&*big(&multiple)?).unsigned_abs()).into())
        }
    }
}

pub fn successor(_: &mut Evaluator, x: &Number) -> Value {
    widening((x, &Int(1)), i64::checked_add, |x, y| Ok((x + y).into()))
}

pub fn modular_power(base: &Number, exponent: &Number, modulus: &Number) -> Value {
    let (base, exponent, modulus) = (natural(base)?, natural(exponent)?, positive(modulus)?);
    let words = modulus.as_words().len();
    if (words.saturating_mul(words)).saturating_mul(exponent.bit_len()) > LONGEST_MODULAR_POWER {
        return Err(Fault::TooLarge);
    }
    if modulus.is_one() {
        return Ok(Int(0));
    }
    let ring = ConstDivisor::new(modulus);
    Ok(IBig::from(ring.reduce(base).pow(&exponent).residue()).into())
}

/// An integer from 0 up to but excluding the bound, each as likely.
pub fn random(evaluator: &mut Evaluator, bound: &Number) -> Value {
    if let Int(bound @ 1..) = bound {
        return Ok(Int(evaluator.random.i64(0..*bound)));
    }
    let bound = positive(bound)?;
    let mut bytes = vec![0; bound.bit_len().div_ceil(8)];
    loop {
        evaluator.random.fill(&mut bytes);
        let candidate = UBig::from_le_bytes(&bytes) >> (8 * bytes.len() - bound.bit_len());
        if candidate < bound {
            return Ok(IBig::from(candidate).into());
        }
    }
}

/// `rdiv`.
pub fn exact_quotient(evaluator: &Evaluator, x: &Number, y: &Number) -> Value {
    match remainder(evaluator, x, y)? {
        Int(0) => quotient(evaluator, x, y),
        _ => Err(Fault::Rational),
    }
}

pub fn numerator(_: &mut Evaluator, x: &Number) -> Value {
    match x {
        Float(_) => Err(Fault::Type("rational", x.clone())),
        _ => Ok(x.clone()),
    }
}

pub fn denominator(evaluator: &mut Evaluator, x: &Number) -> Value {
    numerator(evaluator, x).and(Ok(Int(1)))
}
