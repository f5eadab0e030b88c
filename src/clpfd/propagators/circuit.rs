//! Hamiltonian circuits.

use super::graph::Graph;
use super::{Propagated, Status};
use crate::clpfd::domain::Domain;
use crate::clpfd::int::Int;
use crate::clpfd::interval::Interval;
use crate::clpfd::store::{Store, require};
use crate::term::Cell;

/// Every node can reach every other by way of `Successors`, where nodes count from 1. Once each
/// has just one successor, that makes them a circuit.
pub fn circuit(s: &mut Store, [successors]: [Cell; 1]) -> Propagated {
    let successors = s.items(successors);
    let nodes = Domain::from(Interval::new(Int::ONE, successors.len().into()));
    let mut graph = Graph::default();
    for successor in successors {
        let possible = s.domain(successor).intersection(&nodes);
        graph.push_node(
            possible
                .values()
                .filter_map(|node| Some(node.to_usize()? - 1)),
        );
        s.reserve(graph.edge_count())?;
    }
    s.spend(graph.edge_count())?;
    require(graph.components().windows(2).all(|pair| pair[0] == pair[1]))?;
    Ok(Status::Pending)
}
