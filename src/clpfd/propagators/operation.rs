//! Operations that wait: for their operands, or to be known to have a value.

use super::{Propagated, Status};
use crate::clpfd::int::Int;
use crate::clpfd::store::Store;
use crate::term::Cell;

/// `Z` is the value of the operation.
pub fn evaluate(s: &mut Store, [operation, z]: [Cell; 2]) -> Propagated {
    let Some(value) = s.evaluate(operation)? else {
        return Ok(Status::Pending);
    };
    s.fix(z, &value)?;
    Ok(Status::Entailed)
}

/// `IsDefined` tells whether the operation has a value. `Z` is that value, or else 0.
pub fn partial(s: &mut Store, [operation, z, is_defined]: [Cell; 3]) -> Propagated {
    let operator = s.names.operator(operation);
    let known = operator.and_then(|operator| s.is_defined(operator, s.m.heap.args(operation)));
    if known == Some(false) {
        s.fix(is_defined, &Int::ZERO)?;
        s.fix(z, &Int::ZERO)?;
    } else if known == Some(true) || is_defined == Cell::int(1) {
        s.fix(is_defined, &Int::ONE)?;
        s.post_operation(operation, z)?;
    } else {
        return Ok(Status::Pending);
    }
    Ok(Status::Entailed)
}
