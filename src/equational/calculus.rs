//! What a set of inference rules must offer, and the rules that all of them share.

use super::convert::Names;
use super::limits::Bounded;
use super::matching;
use super::state::{Goal, State};
use super::steps::Inference;
use super::terms::{Kind, Node, Terms};
use super::unifiers::Obstacle;
use rustc_hash::FxHashSet;

/// What can be done with a goal without making a choice.
pub enum Move {
    /// Nothing: it must wait for [`Calculus::branch`].
    Wait,
    /// Bind the variable to the term, in which it does not occur.
    Bind(Node, Node),
    /// Solve these goals in its place. A step without an inference is not shown.
    Replace(Option<Inference>, Vec<Goal>),
    Fail(Obstacle),
}

/// The children of a state, made on demand. Between them they have all its solutions.
pub trait Branches: Send {
    fn next_state(&mut self, terms: &mut Terms) -> Bounded<Option<State>>;
}

impl Branches for std::vec::IntoIter<State> {
    fn next_state(&mut self, _: &mut Terms) -> Bounded<Option<State>> {
        Ok(self.next())
    }
}

pub fn listed(states: Vec<State>) -> Box<dyn Branches> {
    Box::new(states.into_iter())
}

pub trait Calculus: Send {
    /// The move for a goal whose sides differ, and have no bound variable.
    fn reduce(&mut self, _: &mut Terms, _: &State, _: Goal) -> Bounded<Move> {
        Ok(Move::Wait)
    }

    /// Splits a state in which every goal waits. A step that all children share may be noted on
    /// the state itself.
    fn branch(&mut self, terms: &mut Terms, state: &mut State) -> Bounded<Box<dyn Branches>>;

    /// Whether the search for this state's solutions is sure to end.
    fn is_finitary(&self, _: &Terms, _: &State) -> Bounded<bool> {
        Ok(true)
    }

    /// Whether it is a theorem that no solution found from this state, in which every goal waits,
    /// is an instance of another.
    fn is_irredundant(&self, _: &Terms, _: &State) -> bool {
        false
    }

    /// The form in which a term is given as part of an answer.
    fn normal_form(&mut self, _: &mut Terms, term: Node) -> Bounded<Node> {
        Ok(term)
    }

    /// Whether equal terms have the same variables and sizes that only units can change. Then most
    /// unifiers can be told apart without matching.
    fn preserves_size(&self) -> bool {
        true
    }

    /// Whether one substitution turns each general term into its specific one.
    fn subsumes(&self, terms: &mut Terms, general: &[Node], specific: &[Node]) -> Bounded<bool> {
        matching::matches(terms, general, specific)
    }

    /// Fails unless a search that ran dry has found every unifier.
    fn vouch(&mut self, _: &mut Terms, _: &mut Names) -> Bounded<()> {
        Ok(())
    }
}

/// The variable of a goal and the term opposite it. Of two variables it is the younger, so that
/// those of the problem keep their names.
pub fn oriented(terms: &Terms, (left, right): Goal) -> Option<(Node, Node)> {
    match (terms.as_var(left), terms.as_var(right)) {
        (Some(first), Some(second)) if first < second => Some((right, left)),
        (Some(_), _) => Some((left, right)),
        (None, Some(_)) => Some((right, left)),
        (None, None) => None,
    }
}

/// Makes every move that needs no choice, until all goals wait or one fails.
pub fn simplify(
    calculus: &mut dyn Calculus,
    terms: &mut Terms,
    state: &mut State,
) -> Bounded<Result<(), Obstacle>> {
    loop {
        if !state.update_non_units(terms)? {
            return Ok(Err(Obstacle::Clash));
        }
        let bound_before = state.pending.len();
        if let Err(obstacle) = pass(calculus, terms, state)? {
            return Ok(Err(obstacle));
        }
        // A new binding may give a move to a goal that was put aside before it.
        if state.pending.len() == bound_before {
            state.pending = Default::default();
            return Ok(Ok(()));
        }
    }
}

/// Goes once through the goals, and through those that replace them.
fn pass(
    calculus: &mut dyn Calculus,
    terms: &mut Terms,
    state: &mut State,
) -> Bounded<Result<(), Obstacle>> {
    let mut ahead = std::mem::take(&mut state.goals);
    ahead.reverse();
    let mut decomposed = FxHashSet::default();
    while let Some(goal) = ahead.pop() {
        let (goal, next) = next_move(calculus, terms, state, goal, &mut decomposed)?;
        let inference = match next {
            Move::Wait => {
                state.goals.push(goal);
                None
            }
            Move::Bind(var, term) => {
                state.bind(var, term);
                Some(Inference::Eliminate)
            }
            Move::Replace(inference, goals) => {
                ahead.extend(goals.into_iter().rev());
                inference
            }
            Move::Fail(obstacle) => {
                state.goals.clear();
                state.note(obstacle.inference(), goal);
                return Ok(Err(obstacle));
            }
        };
        if let Some(inference) = inference.filter(|_| state.records_steps()) {
            let waiting = state.goals.len();
            state.goals.extend(ahead.iter().rev());
            terms.budget.spend(state.goals.len())?;
            state.note(inference, goal);
            state.goals.truncate(waiting);
        }
    }
    Ok(Ok(()))
}

/// The goal with the bindings applied, as far as is needed, and the move for it.
fn next_move(
    calculus: &mut dyn Calculus,
    terms: &mut Terms,
    state: &State,
    (left, right): Goal,
    decomposed: &mut FxHashSet<Goal>,
) -> Bounded<(Goal, Move)> {
    terms.budget.spend(1)?;
    // To look below a free symbol before decomposing it would make a long list quadratic.
    let is_free = |terms: &Terms, (left, right): Goal| {
        terms.symbol(left) == terms.symbol(right) && terms.kind(left).is_some_and(Kind::is_free)
    };
    let goal = if is_free(terms, (left, right)) && !state.records_steps() {
        (left, right)
    } else {
        (
            terms.resolve(left, &state.pending)?,
            terms.resolve(right, &state.pending)?,
        )
    };
    let next = if goal.0 == goal.1 {
        Move::Replace(Some(Inference::Trivial), Vec::new())
    } else if !is_free(terms, goal) {
        calculus.reduce(terms, state, goal)?
    } else if decomposed.insert(goal) {
        let pairs = terms.arg_pairs(goal.0, goal.1);
        Move::Replace(Some(Inference::Decompose), pairs.collect())
    } else {
        Move::Replace(None, Vec::new())
    };
    Ok((goal, next))
}
