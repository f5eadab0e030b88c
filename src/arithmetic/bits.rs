//! The functions of an integer's bits, in two's complement of unbounded width.

use super::Evaluator;
use super::error::Value;
use super::integer::{big, natural, positive, widening};
use crate::term::Number::{self, Int};
use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::IBig;

pub fn and(_: &Evaluator, x: &Number, y: &Number) -> Value {
    widening((x, y), |x, y| Some(x & y), |x, y| Ok((x & y).into()))
}

pub fn or(_: &Evaluator, x: &Number, y: &Number) -> Value {
    widening((x, y), |x, y| Some(x | y), |x, y| Ok((x | y).into()))
}

pub fn xor(_: &Evaluator, x: &Number, y: &Number) -> Value {
    widening((x, y), |x, y| Some(x ^ y), |x, y| Ok((x ^ y).into()))
}

pub fn complement(evaluator: &mut Evaluator, x: &Number) -> Value {
    xor(evaluator, x, &Int(-1))
}

pub fn shift_left(evaluator: &Evaluator, x: &Number, y: &Number) -> Value {
    let small = |x: i64, y| {
        let shifted = x.checked_shl(u32::try_from(y).ok()?)?;
        (shifted >> y == x).then_some(shifted)
    };
    widening((x, y), small, |x, y| shift(evaluator, x, y))
}

pub fn shift_right(evaluator: &Evaluator, x: &Number, y: &Number) -> Value {
    let small = |x: i64, y: i64| (y >= 0).then(|| x >> y.min(63));
    widening((x, y), small, |x, y| shift(evaluator, x, &-y))
}

/// `value` times 2 to the power `left`, rounded down.
fn shift(evaluator: &Evaluator, value: &IBig, left: &IBig) -> Value {
    let distance = usize::try_from(left.unsigned_abs()).unwrap_or(usize::MAX);
    if *left < IBig::ZERO || value.is_zero() {
        return Ok((value >> distance.min(value.bit_len() + 1)).into());
    }
    evaluator.allow_bits(value.bit_len().saturating_add(distance))?;
    Ok((value << distance).into())
}

pub fn most_significant(_: &mut Evaluator, x: &Number) -> Value {
    Ok(Int(positive(x)?.bit_len() as i64 - 1))
}

pub fn least_significant(_: &mut Evaluator, x: &Number) -> Value {
    Ok(Int(positive(x)?.trailing_zeros().unwrap_or(0) as i64))
}

pub fn population(_: &mut Evaluator, x: &Number) -> Value {
    Ok(Int(natural(x)?.count_ones() as i64))
}

pub fn get(_: &Evaluator, x: &Number, position: &Number) -> Value {
    big(x).and(big(position))?;
    let (value, position) = (natural(x)?, usize::try_from(natural(position)?));
    Ok(Int(position.is_ok_and(|index| value.bit(index)).into()))
}
