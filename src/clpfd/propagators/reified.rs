//! Reified constraints: `B` is 1 if the constraint holds, and 0 if it does not.

use super::order::precede;
use super::{Kind, Propagated, Status};
use crate::clpfd::int::Int;
use crate::clpfd::store::Store;
use crate::term::Cell;

fn truth(b: Cell) -> Option<bool> {
    b.as_small().map(|value| value == 1)
}

/// Binds `B` if the constraint is known to hold, or known not to.
fn settle(s: &mut Store, b: Cell, holds: Option<bool>) -> Propagated {
    if let Some(holds) = holds {
        s.fix(b, &Int::Small(holds.into()))?;
    }
    Status::entailed_if(holds.is_some())
}

/// `X = Y`.
pub fn is_equal(s: &mut Store, args: [Cell; 3]) -> Propagated {
    equality(s, args, true)
}

/// `X \= Y`.
pub fn is_different(s: &mut Store, args: [Cell; 3]) -> Propagated {
    equality(s, args, false)
}

/// The truth of `B` is `when_equal` exactly when `X = Y`.
fn equality(s: &mut Store, [x, y, b]: [Cell; 3], when_equal: bool) -> Propagated {
    match truth(b) {
        Some(b) if b == when_equal => return s.equate(x, y).map(|()| Status::Entailed),
        Some(_) => return s.replace(Kind::Differs, &[x, y, Cell::int(0)]),
        None => {}
    }
    let are_equal = match (s.value(x), s.value(y)) {
        (Some(x), Some(y)) => Some(x == y),
        (Some(value), _) => (!s.may_be(y, &value)).then_some(false),
        (_, Some(value)) => (!s.may_be(x, &value)).then_some(false),
        _ if x == y => Some(true),
        _ => s
            .bounds(x)
            .intersection(&s.bounds(y))
            .is_empty()
            .then_some(false),
    };
    settle(s, b, are_equal.map(|are_equal| are_equal == when_equal))
}

/// `X =< Y + Offset`.
pub fn is_at_most(s: &mut Store, [x, y, offset, b]: [Cell; 4]) -> Propagated {
    let margin = s.integer(offset)?;
    match truth(b) {
        Some(true) => s.replace(Kind::AtMost, &[x, y, offset]),
        Some(false) => {
            let offset = s.term(&(Int::MINUS_ONE - margin));
            s.replace(Kind::AtMost, &[y, x, offset])
        }
        None if x == y => settle(s, b, Some(!margin.is_negative())),
        None => {
            let excess = &s.bounds(x) - &s.bounds(y);
            let (must, may) = (excess.max <= margin, excess.min <= margin);
            settle(s, b, (must == may).then_some(must))
        }
    }
}

/// `X in Domain`.
pub fn is_in(s: &mut Store, [x, domain, b]: [Cell; 3]) -> Propagated {
    let domain = s.read_domain(domain)?;
    if let Some(is_in) = truth(b) {
        s.restrict(x, &if is_in { domain } else { domain.complement() })?;
        return Ok(Status::Entailed);
    }
    let own = s.domain(x);
    let common = own.intersection(&domain);
    let (must, may) = (common == own, !common.is_empty());
    settle(s, b, (must == may).then_some(must))
}

/// `P` is 0.
pub fn not(s: &mut Store, [p, b]: [Cell; 2]) -> Propagated {
    match truth(p) {
        Some(p) => settle(s, b, Some(!p)),
        None => settle(s, p, truth(b).map(|b| !b)),
    }
}

/// If `P` is 1, so is `Q`.
pub fn implies(s: &mut Store, [p, q]: [Cell; 2]) -> Propagated {
    precede(s, p, q, &Int::ZERO)
}
