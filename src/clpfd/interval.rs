//! Interval arithmetic (Moore 1966). A result holds every value that its operands can give.

use super::int::Int;
use std::ops::{Add, Mul, Neg, Sub};

/// The integers from `min` to `max`. Arithmetic is for intervals that are not empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    pub min: Int,
    pub max: Int,
}

impl Interval {
    pub const ALL: Interval = Interval::new(Int::Inf, Int::Sup);
    pub const EMPTY: Interval = Interval::new(Int::Sup, Int::Inf);
    pub const BOOLEAN: Interval = Interval::new(Int::ZERO, Int::ONE);

    #[inline]
    pub const fn new(min: Int, max: Int) -> Interval {
        Interval { min, max }
    }

    #[inline]
    pub fn point(value: Int) -> Interval {
        Interval::new(value.clone(), value)
    }

    pub const fn at_least(min: Int) -> Interval {
        Interval::new(min, Int::Sup)
    }

    pub const fn at_most(max: Int) -> Interval {
        Interval::new(Int::Inf, max)
    }

    /// The integers no further from zero than this.
    pub fn within(radius: Int) -> Interval {
        Interval::new(-&radius, radius)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.min > self.max
    }

    pub fn is_finite(&self) -> bool {
        self.min.is_finite() && self.max.is_finite()
    }

    /// The only member, if there is just one.
    #[inline]
    pub fn value(&self) -> Option<&Int> {
        (self.min == self.max).then_some(&self.min)
    }

    #[inline]
    pub fn contains(&self, value: &Int) -> bool {
        self.min <= *value && *value <= self.max
    }

    #[inline]
    pub fn includes(&self, other: &Interval) -> bool {
        self.min <= other.min && other.max <= self.max
    }

    #[inline]
    pub fn size(&self) -> Int {
        &self.max - &self.min + Int::ONE
    }

    #[inline]
    pub fn intersection(&self, other: &Interval) -> Interval {
        let (min, max) = ((&self.min).max(&other.min), (&self.max).min(&other.max));
        Interval::new(min.clone(), max.clone())
    }

    /// The least interval that includes both.
    pub fn hull(self, other: Interval) -> Interval {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Interval::new(self.min.min(other.min), self.max.max(other.max)),
        }
    }

    #[inline]
    pub fn shifted(&self, offset: &Int) -> Interval {
        Interval::new(&self.min + offset, &self.max + offset)
    }

    #[inline]
    pub fn scaled(&self, factor: &Int) -> Interval {
        let (from, to) = (&self.min * factor, &self.max * factor);
        match factor.is_negative() {
            true => Interval::new(to, from),
            false => Interval::new(from, to),
        }
    }

    /// The integers whose product with `factor`, which is not zero, is in this interval.
    #[inline]
    pub fn unscaled(&self, factor: &Int) -> Interval {
        if factor.is_negative() {
            let factor = -factor;
            return Interval::new(
                -self.max.div_floor(&factor),
                (-&self.min).div_floor(&factor),
            );
        }
        Interval::new(self.min.div_ceil(factor), self.max.div_floor(factor))
    }

    pub fn abs(&self) -> Interval {
        let nearest = self.min.clone().max(-&self.max).max(Int::ZERO);
        Interval::new(nearest, self.min.abs().max(self.max.abs()))
    }

    /// The magnitudes of the negative members and of the positive ones, each with its sign.
    pub fn by_sign(&self) -> impl Iterator<Item = (Int, Interval)> {
        let signs = [Int::MINUS_ONE, Int::ONE].into_iter();
        let parts = signs.map(|sign| {
            let part = self
                .scaled(&sign)
                .intersection(&Interval::at_least(Int::ONE));
            (sign, part)
        });
        parts.filter(|(_, part)| !part.is_empty())
    }

    /// Bounds the integers whose product with a member of `factor` is in this interval.
    pub fn divided_by(&self, factor: &Interval) -> Interval {
        if self.contains(&Int::ZERO) && factor.contains(&Int::ZERO) {
            return Interval::ALL;
        }
        let quotients = factor.by_sign().map(
            |(
                sign,
                Interval {
                    min: least,
                    max: most,
                },
            )| {
                let Interval { min, max } = self.scaled(&sign);
                Interval::new(
                    min.div_ceil(if min.is_negative() { &least } else { &most }),
                    max.div_floor(if max.is_negative() { &most } else { &least }),
                )
            },
        );
        quotients.fold(Interval::EMPTY, Interval::hull)
    }
}

impl Add for &Interval {
    type Output = Interval;

    #[inline]
    fn add(self, other: &Interval) -> Interval {
        Interval::new(&self.min + &other.min, &self.max + &other.max)
    }
}

impl Sub for &Interval {
    type Output = Interval;

    #[inline]
    fn sub(self, other: &Interval) -> Interval {
        Interval::new(&self.min - &other.max, &self.max - &other.min)
    }
}

impl Mul for &Interval {
    type Output = Interval;

    fn mul(self, other: &Interval) -> Interval {
        let (a, b) = (self.scaled(&other.min), self.scaled(&other.max));
        Interval::new(a.min.min(b.min), a.max.max(b.max))
    }
}

impl Neg for &Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        Interval::new(-&self.max, -&self.min)
    }
}
