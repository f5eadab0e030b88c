//! AC and ACU: equations between multisets, after Stickel and Fages.
//!
//! However the variables are replaced, each element must occur equally often on both sides: a
//! linear Diophantine equation. Every minimal solution gets a new variable, and every subset of
//! them in which each alien is exactly one variable, and no operand is empty, gives a child. With a
//! unit a variable may be empty, so the solutions that touch no alien are simply all taken.

use super::diophantine::{self, Vector};
use super::subsets::{Demand, Subsets};
use crate::equational::calculus::{Branches, listed};
use crate::equational::limits::{Bounded, check_size};
use crate::equational::state::{Goal, State};
use crate::equational::steps::{Detail, Diophantine, Inference};
use crate::equational::terms::{Node, Nodes, Symbol, Terms};
use std::collections::BTreeMap;

struct Bags {
    parent: State,
    index: usize,
    symbol: Symbol,
    /// The operand that each unknown belongs to.
    operands: Vec<Node>,
    /// The minimal solutions, each with its new variable.
    basis: Vec<(Node, Vector)>,
    subsets: Subsets,
}

/// The children for a goal whose aliens are all rigid.
pub fn branch(
    terms: &mut Terms,
    state: &mut State,
    symbol: Symbol,
    index: usize,
) -> Bounded<Box<dyn Branches>> {
    let goal = state.goals[index];
    let has_unit = terms.symbols.kind(symbol).unit().is_some();
    let (operands, coefficients) = cancel(terms, symbol, goal);
    let solutions = solve(terms, &operands, &coefficients)?;
    let demand = |&operand: &Node| match terms.is_var(operand) {
        false => Demand::ExactlyOne,
        true if has_unit => Demand::Any,
        true => Demand::AtLeastOne,
    };
    let columns = |vector: &Vector| vector.iter().map(|entry| entry.0).collect();
    let subsets = Subsets::new(
        solutions.iter().map(columns).collect(),
        operands.iter().map(demand).collect(),
    );
    let basis: Vec<_> = solutions
        .into_iter()
        .map(|vector| (state.fresh(terms), vector))
        .collect();
    if state.records_steps() {
        check_size(basis.len() * operands.len())?;
    }
    state.note_with(Inference::Basis, goal, || {
        describe(&operands, &coefficients, &basis)
    });
    if is_overfull(terms, &operands, &coefficients, has_unit) {
        return Ok(listed(Vec::new()));
    }
    Ok(Box::new(Bags {
        parent: state.clone(),
        index,
        symbol,
        operands,
        basis,
        subsets,
    }))
}

/// The distinct operands that do not cancel, those of the left first, and how many more times each
/// occurs on the left than on the right.
fn cancel(terms: &Terms, symbol: Symbol, (left, right): Goal) -> (Vec<Node>, Vec<i64>) {
    let mut surplus: BTreeMap<Node, i64> = BTreeMap::new();
    for (side, sign) in [(left, 1), (right, -1)] {
        for &operand in terms.operands(symbol, &side) {
            *surplus.entry(operand).or_default() += sign;
        }
    }
    let mut entries: Vec<_> = surplus.into_iter().filter(|entry| entry.1 != 0).collect();
    entries.sort_by_key(|entry| entry.1 < 0);
    entries.into_iter().unzip()
}

/// The minimal solutions that give each alien at most one part, and none to aliens that clash.
/// Those for one alien are together, which lets the search for subsets fail early.
fn solve(terms: &Terms, operands: &[Node], coefficients: &[i64]) -> Bounded<Vec<Vector>> {
    let may_meet = |s: Node, t: Node| {
        let may_unify =
            terms.symbol(s) == terms.symbol(t) && !(terms.is_ground(s) && terms.is_ground(t));
        terms.is_var(s) || terms.is_var(t) || s != t && may_unify
    };
    let may_add = |vector: &Vector, new: usize| {
        vector
            .iter()
            .all(|&(old, _)| may_meet(operands[old], operands[new]))
    };
    let mut solutions = diophantine::basis(coefficients, may_add, &terms.budget)?;
    solutions.sort_by_key(|vector| {
        let mut unknowns = vector.iter().map(|entry| entry.0);
        unknowns
            .find(|&at| !terms.is_var(operands[at]))
            .unwrap_or(usize::MAX)
    });
    Ok(solutions)
}

/// Whether a side without variables has fewer operands than the other side must have. The search
/// for subsets would take exponential time to find that out.
fn is_overfull(terms: &Terms, operands: &[Node], coefficients: &[i64], has_unit: bool) -> bool {
    let entries = || operands.iter().zip(coefficients);
    let needed = entries().filter(|&(&operand, _)| !has_unit || !terms.is_var(operand));
    let surplus: i64 = needed.map(|(_, count)| count).sum();
    let can_grow = |(&operand, count): (&Node, &i64)| {
        terms.is_var(operand) && count.signum() == -surplus.signum()
    };
    surplus != 0 && !entries().any(can_grow)
}

fn describe(operands: &[Node], coefficients: &[i64], basis: &[(Node, Vector)]) -> Detail {
    let side = |sign: i64| {
        let entries = coefficients
            .iter()
            .zip(operands)
            .filter(|(count, _)| count.signum() == sign);
        entries
            .map(|(count, &operand)| (count.unsigned_abs() as usize, operand))
            .collect()
    };
    let dense = |(var, vector): &(Node, Vector)| {
        (
            *var,
            (0..operands.len())
                .map(|at| diophantine::value(vector, at))
                .collect(),
        )
    };
    Detail::Basis(Diophantine {
        left: side(1),
        right: side(-1),
        basis: basis.iter().map(dense).collect(),
    })
}

impl Branches for Bags {
    fn next_state(&mut self, terms: &mut Terms) -> Bounded<Option<State>> {
        let Some(chosen) = self.subsets.next(&terms.budget)? else {
            return Ok(None);
        };
        let mut parts = vec![Nodes::new(); self.operands.len()];
        for (var, vector) in chosen.iter().map(|&row| &self.basis[row]) {
            for &(unknown, copies) in vector {
                parts[unknown].extend(std::iter::repeat_n(*var, copies));
            }
        }
        // Fages's proof of termination has the variables bound before any aliens are unified.
        let mut child = self.parent.replacing(self.index, []);
        let mut aliens = Vec::new();
        for (&operand, parts) in self.operands.iter().zip(parts) {
            let value = terms.apply(self.symbol, &parts)?;
            match terms.as_var(operand) {
                Some(_) => child.bind(operand, value),
                None => aliens.push((value, operand)),
            }
        }
        child.goals.splice(0..0, aliens);
        child.note_with(Inference::Subset, self.parent.goals[self.index], || {
            Detail::Subset(chosen)
        });
        Ok(Some(child))
    }
}
