//! The minimal solutions of one homogeneous linear equation over the natural numbers.
//!
//! This is the completion procedure of Clausen and Fortenbacher: grow vectors by one unit at a
//! time, always on the lighter side, and abandon those that contain a solution. Vectors grow in
//! step, so a smaller solution is always found first.

use crate::equational::limits::{Bounded, Budget, check_size};
use smallvec::{SmallVec, smallvec};

/// The (unknown, value) pairs of a vector whose value is not zero, in order.
pub type Vector = SmallVec<[(usize, usize); 3]>;

/// The minimal solutions of `Σ coefficient·unknown = 0`, but for those that `may_add` rules out.
/// It is asked whether a vector may take one more of an unknown. What it refuses to a vector, it
/// must refuse to every larger one.
pub fn basis(
    coefficients: &[i64],
    may_add: impl Fn(&Vector, usize) -> bool,
    budget: &Budget,
) -> Bounded<Vec<Vector>> {
    let unknowns = || 0..coefficients.len();
    let (left, right): (Vec<_>, Vec<_>) = unknowns().partition(|&at| coefficients[at] > 0);
    let mut solutions: Vec<Vector> = Vec::new();
    // Each vector with the amount by which its left side is heavier.
    let start = |&at: &usize| (smallvec![(at, 1)], coefficients[at]);
    let mut level: Vec<(Vector, i64)> = left.iter().map(start).collect();
    while !level.is_empty() {
        let mut next = Vec::new();
        for (vector, defect) in &level {
            let lighter = if *defect > 0 { &right } else { &left };
            budget.spend(lighter.len())?;
            for &at in lighter.iter().filter(|&&at| may_add(vector, at)) {
                let larger = incremented(vector, at);
                budget.spend(solutions.len())?;
                if !solutions.iter().any(|solution| contains(&larger, solution)) {
                    next.push((larger, defect + coefficients[at]));
                }
            }
            check_size(8 * (next.len() + solutions.len()))?;
        }
        next.sort_unstable();
        next.dedup();
        let solved = next.extract_if(.., |(_, defect)| *defect == 0);
        solutions.extend(solved.map(|(vector, _)| vector));
        level = next;
    }
    Ok(solutions)
}

pub fn value(vector: &Vector, unknown: usize) -> usize {
    let entry = vector.iter().find(|entry| entry.0 == unknown);
    entry.map_or(0, |entry| entry.1)
}

fn incremented(vector: &Vector, unknown: usize) -> Vector {
    let mut larger = vector.clone();
    match larger.binary_search_by_key(&unknown, |entry| entry.0) {
        Ok(at) => larger[at].1 += 1,
        Err(at) => larger.insert(at, (unknown, 1)),
    }
    larger
}

fn contains(larger: &Vector, smaller: &Vector) -> bool {
    smaller
        .iter()
        .all(|&(unknown, least)| value(larger, unknown) >= least)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::equational::Options;

    fn dense_basis(coefficients: &[i64]) -> Vec<Vec<usize>> {
        let budget = Budget::new(&Options::default());
        let dense = |vector| {
            (0..coefficients.len())
                .map(|at| value(vector, at))
                .collect()
        };
        let basis = basis(coefficients, |_, _| true, &budget).unwrap();
        let mut rows: Vec<Vec<usize>> = basis.iter().map(dense).collect();
        rows.sort();
        rows
    }

    #[test]
    fn two_unknowns_balance_at_their_least_common_multiple() {
        assert_eq!(dense_basis(&[6, -4]), [[2, 3]]);
    }

    #[test]
    fn solutions_that_are_sums_of_others_are_left_out() {
        assert_eq!(dense_basis(&[1, 1, -2]), [[0, 2, 1], [1, 1, 1], [2, 0, 1]]);
        assert_eq!(dense_basis(&[2, 1, 1, -2, -1]).len(), 7);
    }

    #[test]
    fn one_side_alone_has_no_solution() {
        assert!(dense_basis(&[1, 2]).is_empty());
        assert!(dense_basis(&[-1]).is_empty());
    }
}
