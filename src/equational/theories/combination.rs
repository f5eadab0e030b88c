//! C, A, AU, AC and ACU symbols, mixed with each other and with free symbols.
//!
//! This is Stickel's method. A goal belongs to the theory of the symbol at its top. That theory's
//! rule treats the operands with other symbols at their top, the *aliens*, as wholes, and leaves
//! equations between them for later. An alien must keep its symbol under every solution, and only
//! a unit can take that away: see [`units`].

use super::{bags, units, words};
use crate::equational::Obstacle;
use crate::equational::calculus::{Branches, Calculus, Move, listed, oriented};
use crate::equational::limits::Bounded;
use crate::equational::state::{Goal, State};
use crate::equational::steps::Inference;
use crate::equational::terms::{Kind, Node, Symbol, Terms};

pub struct Combination;

/// The symbol in whose theory two terms that are not variables can be equal: the one at the top of
/// both, or else one that has a unit, for that can disappear.
fn theory_of(terms: &Terms, (left, right): Goal) -> Option<Symbol> {
    if terms.symbol(left) == terms.symbol(right) || terms.unit(left).is_some() {
        return terms.symbol(left);
    }
    terms.unit(right).and(terms.symbol(right))
}

/// The kinds of choice, from the one to make first. Words come last, because the other goals may
/// bind enough variables to leave them finitely many solutions.
#[derive(Clone, Copy)]
enum Choice {
    Unit(units::Hinge),
    Commute,
    Bags(Symbol),
    Words(Symbol),
}

impl Choice {
    fn of(terms: &Terms, state: &State, goal: Goal) -> Option<Choice> {
        if let Some((_, term)) = oriented(terms, goal) {
            return units::hinge(terms, state, term).map(Choice::Unit);
        }
        let symbol = theory_of(terms, goal)?;
        let (left, right) = (
            terms.operands(symbol, &goal.0),
            terms.operands(symbol, &goal.1),
        );
        Some(match terms.symbols.kind(symbol) {
            Kind::Bag(_) => {
                let mut operands = left.iter().chain(right);
                let hinge = operands.find_map(|&operand| units::hinge(terms, state, operand));
                hinge.map_or(Choice::Bags(symbol), Choice::Unit)
            }
            Kind::Word(unit) => {
                let mut firsts = left.first().into_iter().chain(right.first());
                let hinge =
                    firsts.find_map(|&first| units::operand_hinge(terms, state, first, unit));
                hinge.map_or(Choice::Words(symbol), Choice::Unit)
            }
            _ => Choice::Commute,
        })
    }
}

/// How late to take a goal: a word with a ground side has finitely many solutions, and other words
/// may not.
fn lateness(terms: &Terms, goal: Goal) -> u8 {
    match theory_of(terms, goal).map(|symbol| terms.symbols.kind(symbol)) {
        Some(Kind::Word(_)) if terms.is_ground(goal.0) || terms.is_ground(goal.1) => 1,
        Some(Kind::Word(_)) => 2,
        _ => 0,
    }
}

impl Calculus for Combination {
    fn reduce(&mut self, terms: &mut Terms, state: &State, goal: Goal) -> Bounded<Move> {
        if let Some((var, term)) = oriented(terms, goal) {
            // A term can equal a variable inside it only if units make it collapse.
            return Ok(match terms.occurs(var, term)? {
                false => Move::Bind(var, term),
                true if units::hinge(terms, state, term).is_some() => Move::Wait,
                true => Move::Fail(Obstacle::Occurs),
            });
        }
        let both_ground = terms.is_ground(goal.0) && terms.is_ground(goal.1);
        let Some(symbol) = theory_of(terms, goal).filter(|_| !both_ground) else {
            return Ok(Move::Fail(Obstacle::Clash));
        };
        match terms.symbols.kind(symbol) {
            Kind::Word(_) => words::reduce(terms, state, symbol, goal),
            _ => Ok(Move::Wait),
        }
    }

    fn branch(&mut self, terms: &mut Terms, state: &mut State) -> Bounded<Box<dyn Branches>> {
        let indices = 0..state.goals.len();
        let index = indices
            .min_by_key(|&index| lateness(terms, state.goals[index]))
            .unwrap_or(0);
        match Choice::of(terms, state, state.goals[index]) {
            None => Ok(listed(Vec::new())),
            Some(Choice::Unit(hinge)) => Ok(listed(units::guess(state, hinge))),
            Some(Choice::Commute) => Ok(listed(commute(terms, state, index))),
            Some(Choice::Bags(symbol)) => bags::branch(terms, state, symbol, index),
            Some(Choice::Words(symbol)) => Ok(words::branch(terms, state, symbol, index)),
        }
    }

    /// Only words have infinitely many unifiers. They have finitely many if every goal has a
    /// ground side, or if no variable occurs twice.
    fn is_finitary(&self, terms: &Terms, state: &State) -> Bounded<bool> {
        let sides = state.sides();
        let open = terms.subterms(&sides, |node| !terms.is_ground(node))?;
        let is_word = |node: &Node| matches!(terms.kind(*node), Some(Kind::Word(_)));
        let is_matching = |&(left, right): &Goal| terms.is_ground(left) || terms.is_ground(right);
        let parts = open.iter().flat_map(|&node| terms.args(node)).chain(&sides);
        let is_linear = parts.filter(|&&part| !terms.is_ground(part)).count() == open.len();
        Ok(!open.iter().any(is_word) || is_linear || state.goals.iter().all(is_matching))
    }

    /// One equation between variables and ground terms. Each new variable of a unifier stands for
    /// a minimal solution, which is no sum of others; so an instance must have the same ones.
    fn is_irredundant(&self, terms: &Terms, state: &State) -> bool {
        let [goal] = state.goals[..] else {
            return state.goals.is_empty();
        };
        let is_elementary = |symbol, side: &Node| {
            let mut operands = terms.operands(symbol, side).iter();
            operands.all(|&operand| terms.is_var(operand) || terms.is_ground(operand))
        };
        matches!(Choice::of(terms, state, goal), Some(Choice::Bags(symbol))
            if is_elementary(symbol, &goal.0) && is_elementary(symbol, &goal.1))
    }
}

/// Both orders of the arguments, unless they come to the same.
fn commute(terms: &Terms, state: &State, index: usize) -> Vec<State> {
    let goal = state.goals[index];
    let (left, right) = (terms.args(goal.0), terms.args(goal.1));
    let child = |inference, goals: [Goal; 2]| {
        let mut child = state.replacing(index, goals);
        child.note(inference, goal);
        child
    };
    let mut children = vec![child(
        Inference::Decompose,
        [(left[0], right[0]), (left[1], right[1])],
    )];
    if left[0] != left[1] && right[0] != right[1] {
        children.push(child(
            Inference::Commute,
            [(left[0], right[1]), (left[1], right[0])],
        ));
    }
    children
}
