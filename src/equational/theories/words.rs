//! A and AU: equations between words, by Plotkin's splitting.
//!
//! If `x*s = y*t`, then `x` and `y` are equal, or one is the other followed by something more.

use super::units;
use crate::equational::Obstacle;
use crate::equational::calculus::{Branches, Move};
use crate::equational::limits::Bounded;
use crate::equational::state::{Goal, State};
use crate::equational::steps::Inference;
use crate::equational::terms::{Node, Symbol, Terms};
use dashu_base::Gcd;
use rustc_hash::FxHashMap;

/// Whether an operand is one letter of its word under every solution.
fn is_letter(terms: &Terms, state: &State, operand: Node) -> bool {
    !terms.is_var(operand) && units::hinge(terms, state, operand).is_none()
}

/// Pairs off the ends of two words, and fails if the rest cannot balance.
pub fn reduce(terms: &mut Terms, state: &State, symbol: Symbol, goal: Goal) -> Bounded<Move> {
    let unit = terms.symbols.kind(symbol).unit();
    let (left, right) = (
        terms.operands(symbol, &goal.0),
        terms.operands(symbol, &goal.1),
    );
    terms.budget.spend(left.len() + right.len())?;
    let lines_up = |&(&s, &t): &(&Node, &Node)| {
        s == t || is_letter(terms, state, s) && is_letter(terms, state, t)
    };
    let front: Vec<_> = left.iter().zip(right).take_while(lines_up).collect();
    let (left, right) = (&left[front.len()..], &right[front.len()..]);
    let back: Vec<_> = left
        .iter()
        .rev()
        .zip(right.iter().rev())
        .take_while(lines_up)
        .collect();
    let left = left[..left.len() - back.len()].to_vec();
    let right = right[..right.len() - back.len()].to_vec();

    let has_cancelled = !front.is_empty() || !back.is_empty();
    let pairs = front.into_iter().chain(back).filter(|(s, t)| s != t);
    let mut goals: Vec<Goal> = pairs.map(|(&s, &t)| (s, t)).collect();
    if left.is_empty() || right.is_empty() {
        for leftover in left.into_iter().chain(right) {
            match unit {
                Some(unit) => goals.push((leftover, unit)),
                None => return Ok(Move::Fail(Obstacle::Clash)),
            }
        }
    } else if has_cancelled {
        goals.push((terms.apply(symbol, &left)?, terms.apply(symbol, &right)?));
    } else if can_balance(terms, &left, &right, unit.is_some()) {
        return Ok(Move::Wait);
    } else {
        return Ok(Move::Fail(Obstacle::Clash));
    }
    Ok(Move::Replace(Some(Inference::Cancel), goals))
}

/// A necessary condition: the sides can have equal lengths and, if all their letters are ground,
/// equally many of each.
fn can_balance(terms: &Terms, left: &[Node], right: &[Node], has_unit: bool) -> bool {
    let mut surplus: FxHashMap<Node, i64> = FxHashMap::default();
    for (side, sign) in [(left, 1), (right, -1)] {
        side.iter()
            .for_each(|&operand| *surplus.entry(operand).or_default() += sign);
    }
    surplus.retain(|_, count| *count != 0);
    // What can collapse has an unknown length, like a variable.
    let is_unknown =
        |node| terms.is_var(node) || terms.unit(node).is_some() && !terms.is_ground(node);
    let (unknowns, letters): (Vec<_>, Vec<_>) =
        surplus.into_iter().partition(|&(node, _)| is_unknown(node));
    let coefficients: Vec<i64> = unknowns.iter().map(|&(_, count)| count).collect();
    let shortest = if has_unit {
        0
    } else {
        coefficients.iter().sum()
    };
    let length = shortest + letters.iter().map(|&(_, count)| count).sum::<i64>();
    let is_countable = letters.iter().all(|&(letter, _)| terms.is_ground(letter));
    can_vanish(&coefficients, length)
        && (!is_countable
            || letters
                .iter()
                .all(|&(_, count)| can_vanish(&coefficients, count)))
}

/// A necessary condition for natural multiples of the coefficients to cancel the constant.
fn can_vanish(coefficients: &[i64], constant: i64) -> bool {
    let divisor = coefficients
        .iter()
        .map(|c| c.unsigned_abs())
        .reduce(Gcd::gcd);
    constant == 0
        || coefficients
            .iter()
            .any(|c| c.signum() == -constant.signum())
            && divisor.is_some_and(|divisor| constant.unsigned_abs().is_multiple_of(divisor))
}

/// A value to try for a variable at the front: a prefix of the other side, and perhaps more.
struct Split {
    var: Node,
    other_side: Node,
    length: usize,
    goes_on: bool,
}

struct Splits {
    parent: State,
    symbol: Symbol,
    splits: std::vec::IntoIter<Split>,
}

/// The ways in which the fronts can line up. One is a variable, and neither can vanish.
pub fn branch(terms: &Terms, state: &State, symbol: Symbol, index: usize) -> Box<dyn Branches> {
    let (left, right) = state.goals[index];
    let first = |side: &Node| terms.operands(symbol, side)[0];
    let (side, other_side) = if terms.is_var(first(&left)) {
        (left, right)
    } else {
        (right, left)
    };
    let split = |side, other_side, length, goes_on| Split {
        var: first(&side),
        other_side,
        length,
        goes_on,
    };
    let others = terms.operands(symbol, &other_side);
    // A run of letters is taken in one step, not one by one.
    let letters = others
        .iter()
        .take_while(|&&operand| is_letter(terms, state, operand))
        .count();
    let run = letters.max(1);
    let mut splits: Vec<Split> = (1..=run)
        .map(|length| split(side, other_side, length, false))
        .collect();
    if run < others.len() {
        splits.push(split(side, other_side, run, true));
    }
    if letters == 0 {
        splits.push(split(other_side, side, 1, true));
    }
    Box::new(Splits {
        parent: state.clone(),
        symbol,
        splits: splits.into_iter(),
    })
}

impl Branches for Splits {
    fn next_state(&mut self, terms: &mut Terms) -> Bounded<Option<State>> {
        let Some(split) = self.splits.next() else {
            return Ok(None);
        };
        let mut child = self.parent.clone();
        let mut value = terms.operands(self.symbol, &split.other_side)[..split.length].to_vec();
        if split.goes_on {
            let rest = child.fresh(terms);
            let unit = terms.symbols.kind(self.symbol).unit();
            child.non_units.extend(unit.map(|unit| (rest, unit)));
            value.push(rest);
        }
        let mut guess = (split.var, terms.apply(self.symbol, &value)?);
        if terms.as_var(guess.1) > terms.as_var(guess.0) {
            guess = (guess.1, guess.0);
        }
        if terms.occurs(guess.0, guess.1)? {
            child.goals.insert(0, guess);
        } else {
            child.bind(guess.0, guess.1);
        }
        child.note(Inference::Split, guess);
        Ok(Some(child))
    }
}
