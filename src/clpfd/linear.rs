//! From a linear relation to the simplest propagator for it.

use super::int::Int;
use super::interval::Interval;
use super::propagators::Kind;
use super::store::{Cells, Consistent, Store, require};
use crate::term::Cell;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Coefficients, each with its variable.
pub type Summands = SmallVec<[(Int, Cell); 4]>;

/// Longer sums are searched for a repeated variable through a table.
const SHORT_SUM: usize = 16;

pub struct Sum {
    pub summands: Summands,
    pub constant: Int,
}

/// The greatest common divisor of the coefficients, of which there are some and none is zero.
pub fn common_divisor(summands: &[(Int, Cell)]) -> Int {
    let factors = summands.iter().map(|(factor, _)| factor);
    factors.fold(Int::ZERO, |divisor, factor| divisor.gcd(factor))
}

/// How a sum compares with zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Different,
    AtMost,
}

impl Store<'_> {
    /// Relates a sum to zero.
    pub(super) fn post_sum(&mut self, sum: Sum, relation: Relation) -> Consistent {
        let Sum {
            mut summands,
            constant,
        } = self.collect_like_terms(sum);
        let mut total = -constant;
        if summands.is_empty() {
            return require(match relation {
                Relation::Equal => total.is_zero(),
                Relation::Different => !total.is_zero(),
                Relation::AtMost => !total.is_negative(),
            });
        }
        let divisor = common_divisor(&summands);
        if !divisor.is_unit() {
            if relation != Relation::AtMost && !total.modulo(&divisor).is_zero() {
                summands.iter().for_each(|&(_, x)| self.constrain(x));
                return require(relation == Relation::Different);
            }
            summands
                .iter_mut()
                .for_each(|(factor, _)| *factor = factor.div_floor(&divisor));
            total = total.div_floor(&divisor);
        }
        match relation {
            Relation::Equal => self.post_equal(&summands, total),
            Relation::Different => self.post_different(&summands, total),
            Relation::AtMost => self.post_at_most(&summands, total),
        }
    }

    /// Leaves each variable once, unbound, with a coefficient other than zero.
    fn collect_like_terms(&mut self, sum: Sum) -> Sum {
        let Sum {
            summands: given,
            mut constant,
        } = sum;
        let (mut summands, mut positions) = (Summands::new(), FxHashMap::default());
        let is_short = given.len() <= SHORT_SUM;
        for (factor, x) in given {
            if let Some(value) = self.value(x) {
                constant = constant + factor * value;
                continue;
            }
            let x = self.m.heap.deref(x);
            let position = match is_short {
                true => summands.iter().take_while(|summand| summand.1 != x).count(),
                false => *positions.entry(x).or_insert(summands.len()),
            };
            match summands.get_mut(position) {
                Some((earlier, _)) => *earlier = &*earlier + factor,
                None => summands.push((factor, x)),
            }
        }
        summands.retain(|(factor, x)| {
            if factor.is_zero() {
                self.constrain(*x);
            }
            !factor.is_zero()
        });
        Sum { summands, constant }
    }

    fn post_equal(&mut self, summands: &[(Int, Cell)], total: Int) -> Consistent {
        use Int::Small;
        let is_zero = total.is_zero();
        match *summands {
            [(Small(1), x)] => return self.fix(x, &total),
            [(_, x)] => return self.fix(x, &-total),
            [(Small(1), x), (Small(-1), y)] | [(Small(-1), y), (Small(1), x)] => {
                let (less, more) = if total.is_negative() { (x, y) } else { (y, x) };
                if is_zero {
                    return self.equate(x, y);
                }
                let step = self.term(&total.abs());
                self.post(Kind::Plus, &[less, step, more]);
            }
            [(ref a, x), (ref b, y)] if a == b => {
                let total = self.term(&(total * a));
                self.post(Kind::Plus, &[x, y, total]);
            }
            [(Small(sign @ (1 | -1)), x), (ref factor, y)]
            | [(ref factor, y), (Small(sign @ (1 | -1)), x)]
                if is_zero =>
            {
                let factor = self.term(&(factor * Small(-sign)));
                self.post(Kind::Times, &[factor, y, x]);
            }
            _ => match as_addition(summands).filter(|_| is_zero) {
                Some(args) => self.post(Kind::Plus, &args),
                None => self.post_linear(Kind::LinearEqual, summands, &total),
            },
        }
        Ok(())
    }

    fn post_different(&mut self, summands: &[(Int, Cell)], total: Int) -> Consistent {
        use Int::Small;
        match *summands {
            [(ref sign, x)] => return self.remove(x, &(total * sign)),
            [(Small(1), x), (Small(-1), y)] | [(Small(-1), y), (Small(1), x)] => {
                let (x, y) = if total.is_negative() { (y, x) } else { (x, y) };
                let offset = self.term(&total.abs());
                self.post(Kind::Differs, &[x, y, offset]);
            }
            _ => self.post_linear(Kind::LinearDiffers, summands, &total),
        }
        Ok(())
    }

    fn post_at_most(&mut self, summands: &[(Int, Cell)], total: Int) -> Consistent {
        use Int::Small;
        match *summands {
            [(ref sign, x)] => return self.narrow(x, Interval::at_most(total).scaled(sign)),
            [(Small(1), x), (Small(-1), y)] | [(Small(-1), y), (Small(1), x)] => {
                let offset = self.term(&total);
                self.post(Kind::AtMost, &[x, y, offset]);
            }
            _ => self.post_linear(Kind::LinearAtMost, summands, &total),
        }
        Ok(())
    }

    fn post_linear(&mut self, kind: Kind, summands: &[(Int, Cell)], total: &Int) {
        let factors: Cells = summands
            .iter()
            .map(|(factor, _)| self.term(factor))
            .collect();
        let variables: Cells = summands.iter().map(|&(_, x)| x).collect();
        let [factors, variables] = [factors, variables].map(|items| self.m.heap.new_list(&items));
        let total = self.term(total);
        self.post(kind, &[factors, variables, total]);
    }
}

/// `[X, Y, Z]`, if the summands are `X + Y - Z` or its negation, in any order.
fn as_addition(summands: &[(Int, Cell)]) -> Option<[Cell; 3]> {
    let [(a, x), (b, y), (c, z)] = summands else {
        return None;
    };
    match [a, b, c]
        .iter()
        .all(|factor| factor.is_unit())
        .then_some((a == b, a == c))?
    {
        (true, true) => None,
        (true, false) => Some([*x, *y, *z]),
        (false, true) => Some([*x, *z, *y]),
        (false, false) => Some([*y, *z, *x]),
    }
}
