//! The integers of any size, with the two infinities that bound them.

use crate::term::Number;
use dashu_base::{BitTest, DivRem, Gcd, Sign, UnsignedAbs};
use dashu_int::IBig;
use std::borrow::{Borrow, Cow};
use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

/// The variants are in ascending order, so the derived order is the numbers' own.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Int {
    Inf,
    /// Less than every `Small`.
    Below(Rc<IBig>),
    Small(i64),
    /// Greater than every `Small`.
    Above(Rc<IBig>),
    Sup,
}

use Int::{Above, Below, Inf, Small, Sup};

impl From<IBig> for Int {
    fn from(value: IBig) -> Int {
        match (i64::try_from(&value), value.sign()) {
            (Ok(small), _) => Small(small),
            (_, Sign::Negative) => Below(Rc::new(value)),
            (_, Sign::Positive) => Above(Rc::new(value)),
        }
    }
}

impl From<usize> for Int {
    fn from(count: usize) -> Int {
        IBig::from(count).into()
    }
}

impl Int {
    pub const ZERO: Int = Small(0);
    pub const ONE: Int = Small(1);
    pub const MINUS_ONE: Int = Small(-1);
    pub const TWO: Int = Small(2);

    /// `None` for a float.
    #[inline]
    pub fn from_number(number: Number) -> Option<Int> {
        match number {
            Number::Int(value) => Some(Small(value)),
            Number::Big(value) => Some(value.into()),
            Number::Float(_) => None,
        }
    }

    /// `None` for an infinity.
    pub fn to_number(&self) -> Option<Number> {
        match self {
            Small(value) => Some(Number::Int(*value)),
            _ => Some(Number::Big(self.big()?.into_owned())),
        }
    }

    pub fn to_usize(&self) -> Option<usize> {
        match self {
            Small(value) => usize::try_from(*value).ok(),
            _ => None,
        }
    }

    fn big(&self) -> Option<Cow<'_, IBig>> {
        match self {
            Small(value) => Some(Cow::Owned(IBig::from(*value))),
            Below(value) | Above(value) => Some(Cow::Borrowed(value)),
            Inf | Sup => None,
        }
    }

    #[inline]
    pub fn is_finite(&self) -> bool {
        !matches!(self, Inf | Sup)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        matches!(self, Inf | Below(_) | Small(..0))
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        matches!(self, Small(1..) | Above(_) | Sup)
    }

    pub fn is_unit(&self) -> bool {
        matches!(self, Small(1 | -1))
    }

    pub fn is_odd(&self) -> bool {
        self.big().is_some_and(|value| value.bit(0))
    }

    #[inline]
    pub fn abs(&self) -> Int {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    /// The size in bits; none for an infinity.
    pub fn bits(&self) -> usize {
        self.big().map_or(0, |value| value.bit_len())
    }

    /// The infinity with the sign of the two numbers' product.
    fn infinity(&self, other: &Int) -> Int {
        if self.is_negative() == other.is_negative() {
            Sup
        } else {
            Inf
        }
    }

    /// The quotient rounded down, or its limit if an operand is infinite. The divisor is not zero.
    #[inline]
    pub fn div_floor(&self, divisor: &Int) -> Int {
        match (self, divisor) {
            (_, Small(1)) => self.clone(),
            (Small(a), Small(b @ 1..)) => Small(a.div_euclid(*b)),
            _ => self.div_floor_slowly(divisor),
        }
    }

    fn div_floor_slowly(&self, divisor: &Int) -> Int {
        let (quotient, is_exact) = match (self.big(), divisor.big()) {
            (None, _) => return self.infinity(divisor),
            (_, None) => (Int::ZERO, self.is_zero()),
            (Some(a), Some(b)) => {
                let (quotient, remainder) = a.as_ref().div_rem(b.as_ref());
                (quotient.into(), remainder.is_zero())
            }
        };
        match is_exact || self.is_negative() == divisor.is_negative() {
            true => quotient,
            false => quotient - Int::ONE,
        }
    }

    #[inline]
    pub fn div_ceil(&self, divisor: &Int) -> Int {
        -(-self).div_floor(divisor)
    }

    /// The remainder of [`Int::div_floor`], for finite operands.
    pub fn modulo(&self, divisor: &Int) -> Int {
        self - self.div_floor(divisor) * divisor
    }

    /// For finite operands, not both zero. It is positive.
    pub fn gcd(&self, other: &Int) -> Int {
        match (self.big(), other.big()) {
            (Some(a), Some(b)) if !self.is_unit() => IBig::from(a.as_ref().gcd(b.as_ref())).into(),
            _ => Int::ONE,
        }
    }

    /// The power of a number that is not negative.
    pub fn pow(&self, exponent: usize) -> Int {
        match self.big() {
            Some(base) => base.pow(exponent).into(),
            None if exponent == 0 => Int::ONE,
            None => Sup,
        }
    }

    /// The root, rounded down, of a number that is not negative. The degree is positive.
    pub fn root(&self, degree: usize) -> Int {
        match self.big() {
            Some(_) if degree >= self.bits() => self.clone().min(Int::ONE),
            Some(value) => value.nth_root(degree).into(),
            None => Sup,
        }
    }

    /// The logarithm, rounded down, of a positive number to a base of at least 2.
    pub fn log(&self, base: &Int) -> Int {
        match (self.big(), base.big()) {
            (Some(value), Some(base)) => value.ilog(&base.as_ref().unsigned_abs()).into(),
            (None, _) => Sup,
            (_, None) => Int::ZERO,
        }
    }

    /// Opposite infinities are never added: a sum is of lower bounds, or of upper bounds.
    fn add_slowly(&self, other: &Int) -> Int {
        match (self.big(), other.big()) {
            (None, _) => self.clone(),
            _ if other.is_zero() => self.clone(),
            (_, None) => other.clone(),
            _ if self.is_zero() => other.clone(),
            (Some(a), Some(b)) => (a.as_ref() + b.as_ref()).into(),
        }
    }

    fn sub_slowly(&self, other: &Int) -> Int {
        self.add_slowly(&-other)
    }

    /// Zero times an infinity is zero, as it is for every integer that the infinity bounds.
    fn mul_slowly(&self, other: &Int) -> Int {
        match (self.big(), other.big()) {
            _ if self.is_zero() || other.is_zero() => Int::ZERO,
            (Some(a), Some(b)) => (a.as_ref() * b.as_ref()).into(),
            _ => self.infinity(other),
        }
    }
}

/// Defines an operator on owned and borrowed operands alike.
macro_rules! operator {
    ($operator:ident, $method:ident, $small:ident, $slowly:ident) => {
        operator!(Int, $operator, $method, $small, $slowly);
        operator!(&Int, $operator, $method, $small, $slowly);
    };
    ($left:ty, $operator:ident, $method:ident, $small:ident, $slowly:ident) => {
        impl<Right: Borrow<Int>> $operator<Right> for $left {
            type Output = Int;

            #[inline(always)]
            fn $method(self, right: Right) -> Int {
                let (left, right): (&Int, &Int) = (&self, right.borrow());
                if let (Small(a), Small(b)) = (left, right)
                    && let Some(result) = a.$small(*b)
                {
                    return Small(result);
                }
                left.$slowly(right)
            }
        }
    };
}

operator!(Add, add, checked_add, add_slowly);
operator!(Sub, sub, checked_sub, sub_slowly);
operator!(Mul, mul, checked_mul, mul_slowly);

impl Neg for &Int {
    type Output = Int;

    #[inline(always)]
    fn neg(self) -> Int {
        self * Int::MINUS_ONE
    }
}

impl Neg for Int {
    type Output = Int;

    #[inline(always)]
    fn neg(self) -> Int {
        -&self
    }
}
