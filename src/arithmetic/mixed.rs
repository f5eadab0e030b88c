//! The functions of both integers and floats. One float operand makes the result a float.

use super::error::{Fault, Value};
use super::integer::{self, big};
use super::{Evaluator, float};
use crate::term::Number::{self, Big, Float, Int};
use dashu_base::{Abs, BitTest, DivRem};
use dashu_int::IBig;
use std::cmp::Ordering;

/// Applies whichever of the three versions of an operation suits the operands.
#[inline(always)]
fn promote(
    (x, y): (&Number, &Number),
    small: impl Fn(i64, i64) -> Option<i64>,
    real: impl Fn(f64, f64) -> f64,
    large: impl Fn(&IBig, &IBig) -> Value,
) -> Value {
    match (x, y) {
        (Float(_), _) | (_, Float(_)) => float::checked(real(float::from(x)?, float::from(y)?)),
        _ => integer::widening((x, y), small, large),
    }
}

pub fn add(_: &Evaluator, x: &Number, y: &Number) -> Value {
    let large = |x: &IBig, y: &IBig| Ok((x + y).into());
    promote((x, y), i64::checked_add, |x, y| x + y, large)
}

pub fn subtract(_: &Evaluator, x: &Number, y: &Number) -> Value {
    let large = |x: &IBig, y: &IBig| Ok((x - y).into());
    promote((x, y), i64::checked_sub, |x, y| x - y, large)
}

pub fn multiply(evaluator: &Evaluator, x: &Number, y: &Number) -> Value {
    let large = |x: &IBig, y: &IBig| {
        evaluator.allow_bits(x.bit_len() + y.bit_len())?;
        Ok((x * y).into())
    };
    promote((x, y), i64::checked_mul, |x, y| x * y, large)
}

/// `/`: the exact quotient of integers is an integer, except in ISO mode.
pub fn divide(evaluator: &Evaluator, x: &Number, y: &Number) -> Value {
    match (x, y) {
        (Int(_) | Big(_), Int(0)) => Err(Fault::ZeroDivisor),
        (Int(x), Int(y)) if !evaluator.iso && x.checked_rem(*y) == Some(0) => Ok(Int(x / y)),
        (Int(x), Int(y)) if *y != -1 => Ok(Float(*x as f64 / *y as f64)),
        (Int(_) | Big(_), Int(_) | Big(_)) => divide_large(evaluator, &*big(x)?, &*big(y)?),
        _ => {
            let (x, y) = (float::from(x)?, float::from(y)?);
            if y == 0.0 && x.is_finite() && (x != 0.0 || evaluator.iso) {
                return Err(Fault::ZeroDivisor);
            }
            float::checked(x / y)
        }
    }
}

fn divide_large(evaluator: &Evaluator, x: &IBig, y: &IBig) -> Value {
    if !evaluator.iso {
        let (quotient, remainder) = x.div_rem(y);
        if remainder.is_zero() {
            return Ok(quotient.into());
        }
    }
    // The quotient may fit in a float although the operands do not.
    let excess = |value: &IBig| value.bit_len().saturating_sub(1000);
    let leading = |value: &IBig| (value >> excess(value)).to_f64().value();
    let scale = excess(x) as i32 - excess(y) as i32;
    float::checked(libm::scalbn(leading(x) / leading(y), scale))
}

pub fn negate(_: &mut Evaluator, x: &Number) -> Value {
    Ok(match x {
        Float(x) => Float(-x),
        Int(x) if *x != i64::MIN => Int(-x),
        _ => (-&*big(x)?).into(),
    })
}

pub fn abs(_: &mut Evaluator, x: &Number) -> Value {
    Ok(match x {
        Float(x) => Float(x.abs()),
        Int(x) if *x != i64::MIN => Int(x.abs()),
        _ => big(x)?.into_owned().abs().into(),
    })
}

pub fn sign(_: &mut Evaluator, x: &Number) -> Value {
    Ok(match x {
        Float(x) if *x == 0.0 => Float(0.0),
        Float(x) => Float(x.signum()),
        Int(x) => Int(x.signum()),
        Big(x) => x.signum().into(),
    })
}

pub fn min(_: &Evaluator, x: &Number, y: &Number) -> Value {
    Ok(extreme(x, y, Ordering::Less).clone())
}

pub fn max(_: &Evaluator, x: &Number, y: &Number) -> Value {
    Ok(extreme(x, y, Ordering::Greater).clone())
}

/// The operand that lies in the `wanted` direction from the other. NaN never does, -0.0 is below
/// the other zeros, and of an integer and an equal float the float is taken.
fn extreme<'a>(x: &'a Number, y: &'a Number, wanted: Ordering) -> &'a Number {
    let is_minus_zero = |n: &Number| matches!(n, Float(n) if *n == 0.0 && n.is_sign_negative());
    let order = x.compare(y);
    match order.map(|order| order.then_with(|| is_minus_zero(y).cmp(&is_minus_zero(x)))) {
        Some(order) if order == wanted => x,
        Some(Ordering::Equal) if matches!(x, Float(_)) => x,
        None if x.compare(x).is_some() => x,
        _ => y,
    }
}

/// `**`: the same as `^`, except that in ISO mode it is always a float.
pub fn float_power(evaluator: &Evaluator, x: &Number, y: &Number) -> Value {
    if evaluator.iso {
        return real_power(evaluator, x, y);
    }
    power(evaluator, x, y)
}

/// `^`.
pub fn power(evaluator: &Evaluator, x: &Number, y: &Number) -> Value {
    match (x, y) {
        (Int(_) | Big(_), Int(_) | Big(_)) => integer_power(evaluator, x, y),
        // SWI-Prolog keeps these exact whatever the other operand is.
        (Int(1), _) | (_, Int(0) | Float(0.0)) if !evaluator.iso => Ok(Int(1)),
        (Int(0), Float(y)) if *y > 0.0 && !evaluator.iso => Ok(Int(0)),
        _ => real_power(evaluator, x, y),
    }
}

fn real_power(evaluator: &Evaluator, x: &Number, y: &Number) -> Value {
    match (float::from(x)?, float::from(y)?) {
        (0.0, y) if y < 0.0 && evaluator.iso => Err(Fault::Undefined),
        (0.0, y) if y < 0.0 => Err(Fault::ZeroDivisor),
        (x, y) => float::checked(x.powf(y)),
    }
}

fn integer_power(evaluator: &Evaluator, x: &Number, y: &Number) -> Value {
    if let (Int(x), Int(y)) = (x, y)
        && let Some(result) = u32::try_from(*y).ok().and_then(|y| x.checked_pow(y))
    {
        return Ok(Int(result));
    }
    let exponent = big(y)?;
    let is_negative = *exponent < IBig::ZERO;
    match x {
        Int(-1) if exponent.bit(0) => Ok(Int(-1)),
        Int(1 | -1) => Ok(Int(1)),
        Int(0) if !is_negative => Ok(Int(0)),
        Int(0) => real_power(evaluator, x, &Int(-1)),
        _ if is_negative && evaluator.iso => Err(Fault::Type("float", x.clone())),
        _ if is_negative => real_power(evaluator, x, y),
        _ => {
            let base = big(x)?;
            let exponent = usize::try_from(&*exponent).map_err(|_| Fault::TooLarge)?;
            let bits_each = float::from(x).map_or(base.bit_len() as f64, |x| x.abs().log2());
            evaluator.allow_bits((bits_each * exponent as f64) as usize)?;
            Ok(base.pow(exponent).into())
        }
    }
}
