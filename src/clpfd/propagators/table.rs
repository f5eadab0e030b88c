//! Constraints that are given by listing the possibilities.

use super::{Propagated, Status};
use crate::clpfd::domain::Domain;
use crate::clpfd::int::Int;
use crate::clpfd::interval::Interval;
use crate::clpfd::store::{Store, require};
use crate::term::Cell;

/// `X` is the element of `Xs` at `Index`, counted from 1.
pub fn element(s: &mut Store, [index, xs, x]: [Cell; 3]) -> Propagated {
    let xs = s.items(xs);
    let indices = s
        .domain(index)
        .intersection(&Interval::new(Int::ONE, xs.len().into()).into());
    let wanted = s.domain(x);
    let (mut supported, mut values) = (Vec::new(), Vec::new());
    for position in indices.values().filter_map(|index| index.to_usize()) {
        let common = s.domain(xs[position - 1]).intersection(&wanted);
        if !common.is_empty() {
            supported.push(position);
            values.extend_from_slice(common.intervals());
        }
    }
    s.restrict(
        index,
        &supported
            .iter()
            .map(|&position| Int::from(position))
            .collect(),
    )?;
    if let [position] = supported[..] {
        s.equate(x, xs[position - 1])?;
        return Ok(Status::Entailed);
    }
    s.restrict(x, &values.into_iter().collect())?;
    Ok(Status::Pending)
}

/// `Xs` is one of `Rows`, which loses the rows that have become impossible (Ullmann 2007).
pub fn tuple(s: &mut Store, [rows, xs]: [Cell; 2]) -> Propagated {
    let (rows, xs) = (s.items(rows), s.items(xs));
    let domains: Vec<Domain> = xs.iter().map(|&x| s.domain(x)).collect();
    let (mut possible, mut values) = (Vec::new(), Vec::new());
    for &row in &rows {
        let start = values.len();
        values.extend(s.items(row).into_iter().filter_map(|item| s.value(item)));
        let mut entries = domains.iter().zip(&values[start..]);
        if values.len() - start == xs.len() && entries.all(|(domain, value)| domain.contains(value))
        {
            possible.push(row);
        } else {
            values.truncate(start);
        }
    }
    require(!possible.is_empty())?;
    if possible.len() < rows.len() {
        s.revise(0, &possible);
    }
    for (column, &x) in xs.iter().enumerate().filter(|(_, x)| x.is_ref()) {
        s.restrict(
            x,
            &values
                .iter()
                .skip(column)
                .step_by(xs.len())
                .cloned()
                .collect(),
        )?;
    }
    Status::entailed_if(xs.iter().filter(|x| x.is_ref()).count() <= 1)
}
