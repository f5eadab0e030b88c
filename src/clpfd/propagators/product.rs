//! Products and absolute values.

use super::{Kind, Propagated, Status};
use crate::clpfd::int::Int;
use crate::clpfd::interval::Interval;
use crate::clpfd::store::Store;
use crate::term::Cell;

/// `X * Y = Z`.
pub fn times(s: &mut Store, [x, y, z]: [Cell; 3]) -> Propagated {
    match (s.value(x), s.value(y)) {
        (Some(a), Some(b)) => return s.fix(z, &(a * b)).map(|()| Status::Entailed),
        (Some(factor), _) => return scale(s, &factor, y, z),
        (_, Some(factor)) => return scale(s, &factor, x, z),
        _ if x == y => return s.replace(Kind::Power, &[x, Cell::int(2), z]),
        _ => {}
    }
    s.narrow(z, &s.bounds(x) * &s.bounds(y))?;
    let may_vanish = s.may_be(z, &Int::ZERO);
    for (factor, other) in [(x, y), (y, x)] {
        let (product, divisor) = (s.bounds(z), s.bounds(other));
        if !may_vanish {
            s.remove(factor, &Int::ZERO)?;
        } else if s.may_be(other, &Int::ZERO) {
            continue;
        }
        s.narrow(factor, product.divided_by(&divisor))?;
    }
    Ok(Status::Pending)
}

/// `factor * X = Z`.
fn scale(s: &mut Store, factor: &Int, x: Cell, z: Cell) -> Propagated {
    if *factor == Int::ONE {
        s.equate(x, z)?;
    } else if factor.is_zero() || x == z {
        s.fix(z, &Int::ZERO)?;
    } else {
        s.restrict(x, &s.domain(z).map(|part| part.unscaled(factor)))?;
        s.restrict(z, &s.domain(x).map(|part| part.scaled(factor)))?;
        return Ok(Status::Pending);
    }
    Ok(Status::Entailed)
}

/// `abs(X) = Z`.
pub fn abs(s: &mut Store, [x, z]: [Cell; 2]) -> Propagated {
    s.restrict(z, &s.domain(x).map(Interval::abs))?;
    let magnitudes = s.domain(z);
    s.restrict(x, &magnitudes.mirrored())?;
    Status::entailed_if(magnitudes.bounds().value().is_some())
}
