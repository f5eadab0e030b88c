//! Giving each variable a value, so that each value is used an allowed number of times: a flow in
//! a bipartite network (Régin 1996).
//!
//! Given one such assignment, a variable can take another value exactly when that move lies on a
//! cycle of moves. A chain of moves from a value that can lose a use to one that can gain a use
//! counts as a cycle, through an extra node, the *sink*.

use super::graph::Graph;
use crate::clpfd::domain::Domain;
use crate::clpfd::int::Int;
use crate::clpfd::store::{Consistent, Store, require};
use crate::term::Cell;
use smallvec::SmallVec;
use std::ops::RangeInclusive;

/// Variables and values go by their positions.
pub struct Network<'v> {
    /// Ascending.
    values: &'v [Int],
    /// For each value, how often it may be used.
    uses: Vec<RangeInclusive<usize>>,
    /// From each variable to the values that it may take.
    choices: Graph,
    /// For each variable, its value in the assignment.
    assigned: Vec<Option<usize>>,
    /// For each value, the variables that have it.
    users: Vec<SmallVec<[usize; 2]>>,
    /// For each value and then the sink, its strongly connected component in the graph of moves.
    components: Vec<usize>,
}

impl<'v> Network<'v> {
    /// Fails if there is no assignment.
    pub fn new(
        s: &mut Store,
        domains: &[Domain],
        values: &'v [Int],
        uses: Vec<RangeInclusive<usize>>,
    ) -> Consistent<Network<'v>> {
        let mut choices = Graph::default();
        for domain in domains {
            choices.push_node(domain.intervals().iter().flat_map(|interval| {
                let first = values.partition_point(|value| *value < interval.min);
                first..values.partition_point(|value| *value <= interval.max)
            }));
            s.reserve(2 * choices.edge_count())?;
        }
        let mut network = Network {
            assigned: vec![None; domains.len()],
            users: vec![SmallVec::new(); values.len()],
            components: Vec::new(),
            values,
            uses,
            choices,
        };
        // No step takes a use from a value, so the least uses are met first and stay met.
        if network.uses.iter().any(|uses| *uses.start() > 0) {
            network.assign_all(s, |uses| *uses.start())?;
        }
        network.assign_all(s, |uses| *uses.end())?;
        require(network.assigned.iter().all(Option::is_some))?;
        require(
            network
                .uses
                .iter()
                .zip(&network.users)
                .all(|(uses, by)| uses.contains(&by.len())),
        )?;
        network.components = network.moves().components();
        Ok(network)
    }

    fn assign_all(
        &mut self,
        s: &mut Store,
        capacity: fn(&RangeInclusive<usize>) -> usize,
    ) -> Consistent {
        let (mut reached_from, mut queue) = (Vec::new(), Vec::new());
        for variable in 0..self.assigned.len() {
            if self.assigned[variable].is_none() {
                reached_from.clear();
                reached_from.resize(self.values.len(), None);
                queue.clear();
                queue.push(variable);
                if let Some(value) = self.search(capacity, &mut queue, &mut reached_from) {
                    self.augment(value, &reached_from);
                }
                s.spend(queue.len())?;
            }
        }
        Ok(())
    }

    /// Searches breadth first for a value with room, through the users of those that have none.
    fn search(
        &self,
        capacity: fn(&RangeInclusive<usize>) -> usize,
        queue: &mut Vec<usize>,
        reached_from: &mut [Option<usize>],
    ) -> Option<usize> {
        let mut next = 0;
        while let Some(&variable) = queue.get(next) {
            for &value in self.choices.successors(variable) {
                if reached_from[value].is_none() {
                    reached_from[value] = Some(variable);
                    if self.users[value].len() < capacity(&self.uses[value]) {
                        return Some(value);
                    }
                    queue.extend(self.users[value].iter().copied());
                }
            }
            next += 1;
        }
        None
    }

    /// Moves each variable on the path that the search found to the value after it.
    fn augment(&mut self, mut value: usize, reached_from: &[Option<usize>]) {
        while let Some(variable) = reached_from[value] {
            self.users[value].push(variable);
            let Some(left) = self.assigned[variable].replace(value) else {
                return;
            };
            self.users[left].retain(|user| *user != variable);
            value = left;
        }
    }

    /// An edge from one value to another says that a user of the first may take the second.
    fn moves(&self) -> Graph {
        let (mut moves, sink) = (Graph::default(), self.values.len());
        for (users, uses) in self.users.iter().zip(&self.uses) {
            let others = users.iter().flat_map(|&user| self.choices.successors(user));
            moves.push_node(
                others
                    .copied()
                    .chain((users.len() < *uses.end()).then_some(sink)),
            );
        }
        moves.push_node(
            (0..sink).filter(|&value| self.users[value].len() > *self.uses[value].start()),
        );
        moves
    }

    /// Removes from each variable the values that it has in no assignment.
    pub fn prune(&self, s: &mut Store, variables: &[Cell]) -> Consistent {
        for (variable, (&x, assigned)) in variables.iter().zip(&self.assigned).enumerate() {
            let home = assigned.map(|value| self.components[value]);
            let is_possible = |value: &&usize| Some(self.components[**value]) == home;
            let choices = self.choices.successors(variable);
            if !choices.iter().all(|value| is_possible(&value)) {
                let possible = choices.iter().filter(is_possible);
                s.restrict(
                    x,
                    &possible.map(|&value| self.values[value].clone()).collect(),
                )?;
            }
        }
        Ok(())
    }

    /// Of values that may be used once or not at all, those that every assignment uses.
    pub fn vital_values(&self) -> impl Iterator<Item = Int> {
        let sink = self.components[self.values.len()];
        let is_vital =
            move |&value: &usize| !self.users[value].is_empty() && self.components[value] != sink;
        (0..self.values.len())
            .filter(is_vital)
            .map(|value| self.values[value].clone())
    }
}
