//! Unification modulo a convergent rewrite system.
//!
//! It is enough to find the solutions that are in normal form. Under such a solution, a *call* (an
//! application of a symbol that has rules) either is rewritten at its top by some rule, or keeps
//! its symbol for good. Both methods split a state in this way, on one call. In the last case the
//! call is *settled*: from then on it behaves as a constructor, and clashes like one. So neither
//! method needs the rules to cover every case, or to be left-linear or free of overlaps.
//!
//! Between splits, goals are normalised, constructors are decomposed, and variables are eliminated.

mod confluence;
mod narrowing;
mod normalise;
mod paramodulation;
mod syntactic;
mod system;

pub use system::{RewriteSystem, RuleError};

use super::calculus::{Branches, Calculus, Move, listed, oriented};
use super::convert::Names;
use super::limits::Bounded;
use super::state::{Goal, State};
use super::terms::{Kind, Node, Terms};
use super::{Inference, Obstacle};
use normalise::Normaliser;
use system::Rules;

#[derive(Clone, Copy)]
pub enum Method {
    Narrowing,
    Paramodulation,
}

struct Rewriting {
    method: Method,
    rules: Rules,
    normaliser: Normaliser,
    has_branched: bool,
}

/// Declares the defined symbols, and gives the calculus for the rules.
pub fn calculus(
    system: &RewriteSystem,
    method: Method,
    terms: &mut Terms,
) -> Bounded<Box<dyn Calculus>> {
    Ok(Box::new(Rewriting {
        method,
        rules: Rules::new(system, terms)?,
        normaliser: Normaliser::default(),
        has_branched: false,
    }))
}

fn is_call(terms: &Terms, node: Node) -> bool {
    matches!(terms.kind(node), Some(Kind::Defined { .. }))
}

/// The state in which a call keeps its symbol.
fn settling(terms: &mut Terms, state: &State, call: Node) -> Bounded<State> {
    let settled = normalise::settle(terms, call)?;
    replacing_subterm(terms, state.clone(), call, settled)
}

fn replacing_subterm(terms: &mut Terms, mut state: State, old: Node, new: Node) -> Bounded<State> {
    for goal in &mut state.goals {
        *goal = (
            terms.replace(goal.0, old, new)?,
            terms.replace(goal.1, old, new)?,
        );
    }
    Ok(state)
}

/// How late to take a goal: the more its other side demands of a call, the sooner it can fail.
fn lateness(terms: &Terms, (left, right): Goal) -> u8 {
    let of = |side: Node| match terms.kind(side) {
        None => 3,
        Some(Kind::Defined { .. }) => 2,
        Some(_) => u8::from(!terms.is_ground(side)),
    };
    if is_call(terms, left) {
        of(right)
    } else if is_call(terms, right) {
        of(left)
    } else {
        3
    }
}

impl Rewriting {
    /// The move for `var = term`. To copy a call into other goals could undo progress, so after
    /// the first split a variable is only replaced by a term without calls.
    fn eliminate(&self, terms: &Terms, var: Node, term: Node) -> Bounded<Move> {
        if terms.occurs(var, term)? {
            let outside_calls = terms.subterms(&[term], |node| !is_call(terms, node))?;
            let is_cyclic = outside_calls.contains(&var);
            return Ok(if is_cyclic {
                Move::Fail(Obstacle::Occurs)
            } else {
                Move::Wait
            });
        }
        let must_wait = self.has_branched && terms.summary(term).has_call;
        Ok(if must_wait {
            Move::Wait
        } else {
            Move::Bind(var, term)
        })
    }
}

/// The state after eliminating a variable that is one side of a goal and occurs nowhere else, if
/// there is one. This copies nothing, and leaves a call unevaluated that no goal needs.
fn without_idle_goal(terms: &Terms, state: &State) -> Bounded<Option<State>> {
    for (index, &goal) in state.goals.iter().enumerate() {
        let Some((var, term)) = oriented(terms, goal) else {
            continue;
        };
        let mut child = state.replacing(index, []);
        if !terms.occurs(var, term)? && !terms.variables_of(&child.sides())?.contains(&var) {
            child.bind(var, term);
            child.note(Inference::Eliminate, goal);
            return Ok(Some(child));
        }
    }
    Ok(None)
}

impl Calculus for Rewriting {
    fn reduce(&mut self, terms: &mut Terms, state: &State, goal: Goal) -> Bounded<Move> {
        let left = self.normaliser.simplify(terms, &self.rules, goal.0)?;
        let Some(normal) = left.zip(self.normaliser.simplify(terms, &self.rules, goal.1)?) else {
            return Ok(Move::Fail(Obstacle::Clash));
        };
        if normal != goal {
            let mut looks_same =
                |old, new| Ok(normalise::unsettle(terms, old)? == normalise::unsettle(terms, new)?);
            let is_shown = state.records_steps()
                && !(looks_same(goal.0, normal.0)? && looks_same(goal.1, normal.1)?);
            return Ok(Move::Replace(
                is_shown.then_some(Inference::Normalise),
                vec![normal],
            ));
        }
        match oriented(terms, goal) {
            Some((var, term)) => self.eliminate(terms, var, term),
            None if is_call(terms, goal.0) || is_call(terms, goal.1) => Ok(Move::Wait),
            None => Ok(Move::Fail(Obstacle::Clash)),
        }
    }

    fn branch(&mut self, terms: &mut Terms, state: &mut State) -> Bounded<Box<dyn Branches>> {
        self.has_branched = true;
        if let Some(child) = without_idle_goal(terms, state)? {
            return Ok(listed(vec![child]));
        }
        // The chosen goal goes to the back, so that one which would fail gets its turn.
        let indices = 0..state.goals.len();
        let index = indices
            .min_by_key(|&index| lateness(terms, state.goals[index]))
            .unwrap_or(0);
        state.goals[index..].rotate_left(1);
        let last = state.goals.len() - 1;
        Ok(listed(match self.method {
            Method::Narrowing => narrowing::children(terms, &self.rules, state, last)?,
            Method::Paramodulation => paramodulation::children(terms, &self.rules, state, last)?,
        }))
    }

    fn is_finitary(&self, _: &Terms, state: &State) -> Bounded<bool> {
        Ok(state.goals.is_empty())
    }

    fn normal_form(&mut self, terms: &mut Terms, term: Node) -> Bounded<Node> {
        self.normaliser.normal_form(terms, &self.rules, term)
    }

    fn vouch(&mut self, terms: &mut Terms, names: &mut Names) -> Bounded<()> {
        confluence::check(terms, &self.rules, &mut self.normaliser, names)
    }
}
