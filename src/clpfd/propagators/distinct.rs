//! Constraints that keep variables apart.

use super::flow::Network;
use super::{Propagated, Status};
use crate::clpfd::domain::Domain;
use crate::clpfd::int::Int;
use crate::clpfd::store::{Cells, Store, require};
use crate::term::Cell;

/// `X \= Y + Offset`.
pub fn differs(s: &mut Store, [x, y, offset]: [Cell; 3]) -> Propagated {
    let offset = s.integer(offset)?;
    match (s.value(x), s.value(y)) {
        (Some(value), _) => s.remove(y, &(value - offset))?,
        (_, Some(value)) => s.remove(x, &(value + offset))?,
        _ if x == y => require(!offset.is_zero())?,
        _ => return Status::entailed_if(!(&s.bounds(x) - &s.bounds(y)).contains(&offset)),
    }
    Ok(Status::Entailed)
}

/// `abs(X - Y) \= Distance`.
pub fn distance_differs(s: &mut Store, [x, y, distance]: [Cell; 3]) -> Propagated {
    let distance = s.integer(distance)?;
    let (value, other) = match (s.value(x), s.value(y)) {
        (Some(value), _) => (value, y),
        (_, Some(value)) => (value, x),
        _ if x == y => return require(!distance.is_zero()).map(|()| Status::Entailed),
        _ => return Ok(Status::Pending),
    };
    s.remove(other, &(&value - &distance))?;
    s.remove(other, &(value + distance))?;
    Ok(Status::Entailed)
}

/// Removes each value that is taken from the other variables. `Unbound` holds those of `Xs` whose
/// values have yet to be removed.
pub fn all_different(s: &mut Store, [unbound, _xs]: [Cell; 2]) -> Propagated {
    let (mut taken, mut open) = (Vec::new(), Cells::new());
    for x in s.items(unbound) {
        match s.value(x) {
            Some(value) => taken.push(value),
            None => open.push(x),
        }
    }
    if taken.is_empty() {
        return Ok(Status::Pending);
    }
    taken.sort_unstable();
    require(taken.windows(2).all(|pair| pair[0] != pair[1]))?;
    s.revise(0, &open);
    for &x in &open {
        s.spend(taken.len())?;
        taken.iter().try_for_each(|value| s.remove(x, value))?;
    }
    Ok(Status::Pending)
}

/// Keeps only the values that are in some matching of all the variables (Régin 1994). It relies on
/// an `all_different` of the same variables for those that are bound.
pub fn all_distinct(s: &mut Store, [xs]: [Cell; 1]) -> Propagated {
    let mut open = s.items(xs);
    open.retain(|x| x.is_ref());
    // A variable with as many values as there are variables can be matched whatever the others take.
    let plenty = Int::from(open.len());
    let (tight, loose): (Vec<Cell>, Vec<Cell>) = open.iter().partition(|&&x| s.size(x) < plenty);
    let domains: Vec<Domain> = tight.iter().map(|&x| s.domain(x)).collect();
    let union: Domain = domains
        .iter()
        .flat_map(Domain::intervals)
        .cloned()
        .collect();
    let values: Vec<Int> = union.values().collect();
    let network = Network::new(s, &domains, &values, vec![0..=1; values.len()])?;
    network.prune(s, &tight)?;
    if !loose.is_empty() {
        let spare = network.vital_values().collect::<Domain>().complement();
        loose.iter().try_for_each(|&x| s.restrict(x, &spare))?;
    }
    Ok(Status::Pending)
}
