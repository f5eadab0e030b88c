//! The functions of floats, and conversion to and from integers.

use super::Evaluator;
use super::error::{Fault, Value};
use crate::term::Number::{self, Big, Float, Int};
use dashu_int::IBig;

/// The nearest float.
#[inline]
pub fn from(number: &Number) -> Result<f64, Fault> {
    match number {
        Float(value) => Ok(*value),
        Int(value) => Ok(*value as f64),
        Big(value) => {
            let nearest = Some(value.to_f64().value()).filter(|value| value.is_finite());
            nearest.ok_or(Fault::FloatOverflow)
        }
    }
}

/// A computed float: infinity and NaN are errors.
#[inline]
pub fn checked(value: f64) -> Value {
    if value.is_finite() {
        Ok(Float(value))
    } else if value.is_nan() {
        Err(Fault::Undefined)
    } else {
        Err(Fault::FloatOverflow)
    }
}

/// The standard defines rounding for floats alone.
fn check_roundable(evaluator: &Evaluator, x: &Number) -> Result<(), Fault> {
    match x {
        Int(_) | Big(_) if evaluator.iso => Err(Fault::Type("float", x.clone())),
        _ => Ok(()),
    }
}

/// The integer that `rounding` leads to. Infinity and NaN stay as they are.
pub fn to_integer(x: &Number, rounding: fn(f64) -> f64) -> Value {
    let Float(value) = x else {
        return Ok(x.clone());
    };
    let whole = rounding(*value);
    if whole.abs() < i64::MAX as f64 {
        return Ok(Int(whole as i64));
    }
    Ok(IBig::try_from(whole).map_or(Float(whole), Number::from))
}

pub fn rounded(evaluator: &Evaluator, x: &Number, rounding: fn(f64) -> f64) -> Value {
    check_roundable(evaluator, x)?;
    to_integer(x, rounding)
}

/// A half is rounded away from zero, but upwards in ISO mode.
pub fn round(evaluator: &mut Evaluator, x: &Number) -> Value {
    let half_up = |x: f64| x.round() + f64::from(x.fract() == -0.5);
    let rounding = if evaluator.iso { half_up } else { f64::round };
    rounded(evaluator, x, rounding)
}

/// `rational` and `rationalize`.
pub fn exact_integer(_: &mut Evaluator, x: &Number) -> Value {
    match x {
        Float(value) if value.fract() != 0.0 => Err(Fault::Rational),
        _ => to_integer(x, f64::trunc),
    }
}

pub fn integer_part(evaluator: &mut Evaluator, x: &Number) -> Value {
    check_roundable(evaluator, x)?;
    match x {
        Float(value) => checked(value.trunc()),
        _ => Ok(x.clone()),
    }
}

pub fn fractional_part(evaluator: &mut Evaluator, x: &Number) -> Value {
    check_roundable(evaluator, x)?;
    match x {
        Float(value) => checked(value.fract().copysign(*value)),
        _ => Ok(Int(0)),
    }
}

pub fn log(evaluator: &mut Evaluator, x: &Number) -> Value {
    match from(x)? {
        0.0 if evaluator.iso => Err(Fault::Undefined),
        x => checked(x.ln()),
    }
}

pub fn log_to_base(_: &Evaluator, base: &Number, x: &Number) -> Value {
    match from(base)? {
        0.0 => Err(Fault::Undefined),
        base => checked(from(x)?.ln() / base.ln()),
    }
}

pub fn atan2(evaluator: &Evaluator, y: &Number, x: &Number) -> Value {
    match (from(y)?, from(x)?) {
        (0.0, 0.0) if evaluator.iso => Err(Fault::Undefined),
        (y, x) => checked(y.atan2(x)),
    }
}

pub fn copy_sign(_: &Evaluator, x: &Number, sign: &Number) -> Value {
    Ok(Float(from(x)?.copysign(from(sign)?)))
}

pub fn next_toward(_: &Evaluator, x: &Number, target: &Number) -> Value {
    checked(libm::nextafter(from(x)?, from(target)?))
}

/// A float strictly between 0 and 1.
pub fn random(evaluator: &mut Evaluator) -> Number {
    Float(evaluator.random.f64().max(f64::MIN_POSITIVE))
}
