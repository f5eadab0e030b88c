//! The global cardinality constraint.

use super::flow::Network;
use super::sum::confine;
use super::{Propagated, Status};
use crate::clpfd::domain::Domain;
use crate::clpfd::int::Int;
use crate::clpfd::interval::Interval;
use crate::clpfd::linear::Sum;
use crate::clpfd::store::{Consistent, Store};
use crate::term::Cell;

/// Each of `Xs` is one of `Keys`, and each key occurs as often as its place in `Counts` says.
pub fn cardinality(s: &mut Store, [xs, keys, counts]: [Cell; 3]) -> Propagated {
    let xs = s.items(xs);
    let pairs = s.items(keys).into_iter().zip(s.items(counts));
    let pairs = pairs.map(|(key, count)| Ok((s.integer(key)?, count)));
    let mut pairs: Vec<(Int, Cell)> = pairs.collect::<Consistent<_>>()?;
    pairs.sort_by(|a, b| a.0.cmp(&b.0));
    let (keys, counts): (Vec<Int>, Vec<Cell>) = pairs.into_iter().unzip();
    let allowed: Domain = keys.iter().cloned().collect();
    xs.iter().try_for_each(|&x| s.restrict(x, &allowed))?;

    let domains: Vec<Domain> = xs.iter().map(|&x| s.domain(x)).collect();
    let values: Vec<Option<Int>> = xs.iter().map(|&x| s.value(x)).collect();
    let mut uses = Vec::new();
    for (key, &count) in keys.iter().zip(&counts) {
        s.spend(xs.len())?;
        let certain = values
            .iter()
            .flatten()
            .filter(|value| *value == key)
            .count();
        let possible = domains.iter().filter(|domain| domain.contains(key)).count();
        s.narrow(count, Interval::new(certain.into(), possible.into()))?;
        let Interval { min, max } = s.bounds(count);
        uses.push(min.to_usize().unwrap_or(certain)..=max.to_usize().unwrap_or(possible));
    }
    Network::new(s, &domains, &keys, uses)?.prune(s, &xs)?;
    let summands = counts.iter().map(|&count| (Int::ONE, count)).collect();
    let total = Interval::point(xs.len().into());
    confine(
        s,
        &Sum {
            summands,
            constant: Int::ZERO,
        },
        &total,
    )?;
    Ok(Status::Pending)
}
