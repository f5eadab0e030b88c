//! A number outside the heap.

use dashu_int::IBig;
use std::cmp::Ordering;

/// An integer is `Big` only when it does not fit in `Int`; `From<IBig>` sees to that.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    Int(i64),
    Big(IBig),
    Float(f64),
}

impl From<IBig> for Number {
    fn from(value: IBig) -> Number {
        i64::try_from(&value).map_or(Number::Big(value), Number::Int)
    }
}

impl Number {
    /// Compares by exact value. `None` when either is NaN.
    #[inline]
    pub fn compare(&self, other: &Number) -> Option<Ordering> {
        use Number::{Big, Float, Int};
        match (self, other) {
            (Int(a), Int(b)) => Some(a.cmp(b)),
            (Float(a), Float(b)) => a.partial_cmp(b),
            (Big(a), Big(b)) => Some(a.cmp(b)),
            (Big(a), Int(_)) => Some(a.cmp(&IBig::ZERO)),
            (Int(a), Float(b)) if a.unsigned_abs() < 1 << 53 => (*a as f64).partial_cmp(b),
            (Int(a), Float(b)) => compare_with_float(&IBig::from(*a), *b),
            (Big(a), Float(b)) => compare_with_float(a, *b),
            (Int(_), Big(_)) | (Float(_), _) => other.compare(self).map(Ordering::reverse),
        }
    }
}

/// `integer` is at least 2^53 in size, so no fraction of `float` can decide.
fn compare_with_float(integer: &IBig, float: f64) -> Option<Ordering> {
    match IBig::try_from(float.trunc()) {
        Ok(whole) => Some(integer.cmp(&whole)),
        Err(_) => 0.0.partial_cmp(&float),
    }
}
