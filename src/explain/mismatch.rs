//! Why a clause's head did not unify with a goal, or a builtin failed, in words.

use super::naming::{Naming, SIDE};
use super::source::{Place, procedure_of, stored_subterms, variable_names};
use crate::engine::{ClauseRef, Instance, Machine};
use crate::term::{Cell, Functor};
use crate::unify::{self, Mismatch};
use std::fmt;
use std::sync::Arc;

/// A longer run of similar mismatches is folded into one line.
const LONGEST_RUN: usize = 8;
/// How much of a variable's value is searched for the subterm that clashes.
const SEARCHED: usize = 100;

/// The place where two terms differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub reason: Reason,
    pub left: String,
    pub right: String,
    /// Which argument of a clause's head it is in, from 1.
    pub argument: Option<usize>,
    /// The earlier binding that brought `right` into the head, such as `X = a`.
    pub binding: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The left is part of the goal, and the right is part of the head.
    Clash,
    /// The left is a variable inside the right.
    Occurs,
}

impl Conflict {
    /// The bindings made before the mismatch must still be in place.
    pub fn new(m: &mut Machine, naming: &mut Naming, mismatch: Mismatch) -> Conflict {
        let (reason, left, right) = match mismatch {
            Mismatch::Clash(left, right) => (Reason::Clash, left, right),
            Mismatch::Occurs { var, term } => (Reason::Occurs, var, term),
        };
        let (left, right) = (naming.show(m, left, SIDE), naming.show_pattern(m, right));
        Conflict {
            reason,
            left,
            right,
            argument: None,
            binding: None,
        }
    }

    /// The same for a head, from the fields of [`Event::Tried`](crate::engine::Event::Tried).
    pub fn in_head(
        m: &mut Machine,
        naming: &mut Naming,
        goal: Cell,
        trial: (ClauseRef, Instance),
        mismatch: Mismatch,
    ) -> Conflict {
        // The arguments before it have been made the same.
        let mut pairs = m.heap.args(goal).iter().zip(m.heap.args(trial.1.head));
        let position = pairs.position(|(&given, &own)| !m.heap.identical(given, own));
        let carrier = match mismatch {
            Mismatch::Clash(_, right) => {
                position.and_then(|position| carrier(m, trial, position, right))
            }
            Mismatch::Occurs { .. } => None,
        };
        let binding = carrier.map(|(name, var)| format!("{name} = {}", naming.show(m, var, SIDE)));
        Conflict {
            argument: position.map(|position| position + 1),
            binding,
            ..Conflict::new(m, naming, mismatch)
        }
    }

    fn is_like(&self, other: &Conflict) -> bool {
        (self.reason, self.argument, &self.left) == (other.reason, other.argument, &other.left)
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Conflict { left, right, .. } = self;
        if let Some(argument) = self.argument {
            write!(out, "argument {argument}: ")?;
        }
        match (self.reason, &self.binding) {
            (Reason::Clash, None) => write!(out, "{left} clashes with {right}"),
            (Reason::Clash, Some(binding)) => {
                write!(out, "{left} clashes with {right}, given {binding}")
            }
            (Reason::Occurs, _) => write!(out, "{left} occurs in {right} (occurs check)"),
        }
    }
}

/// The variable that brought a subterm into an argument of the head, with its name. There is none
/// if the source has the subterm there.
fn carrier(
    m: &Machine,
    (clause, instance): (ClauseRef, Instance),
    position: usize,
    subterm: Cell,
) -> Option<(Arc<str>, Cell)> {
    let clause = m.program.clause(clause)?;
    let parts = stored_subterms(&m.heap, clause, clause.term.arg(clause.head(), position));
    let parts: Vec<Cell> = parts.map(|part| part.moved_to(instance.base)).collect();
    if parts.contains(&subterm) {
        return None;
    }
    let carries = |var: Cell| {
        parts.contains(&var)
            && m.heap
                .subterms(var)
                .take(SEARCHED)
                .any(|part| part == subterm)
    };
    let names = variable_names(&m.heap, clause, instance);
    names.into_iter().find(|&(_, var)| carries(var))
}

/// Neighbouring clauses that were passed over for the same part of the goal.
#[derive(Default)]
pub struct Run {
    /// The first few, and the last.
    kept: Vec<(Place, Conflict)>,
    length: usize,
}

impl Run {
    /// Adds a clause. If it starts another run, gives the lines of the one that has ended.
    pub fn add(&mut self, place: Place, conflict: Conflict) -> Vec<String> {
        let continues = |first: &(Place, Conflict)| {
            first.0.file() == place.file() && first.1.is_like(&conflict)
        };
        let ended = if self.kept.first().is_some_and(continues) {
            Vec::new()
        } else {
            self.end()
        };
        self.kept.truncate(LONGEST_RUN);
        self.kept.push((place, conflict));
        self.length += 1;
        ended
    }

    /// Ends the run, and gives a line for each clause, or one for them all.
    pub fn end(&mut self) -> Vec<String> {
        let Run { kept, length } = std::mem::take(self);
        match &kept[..] {
            [(from, first), (_, second), .., (to, last)] if length > LONGEST_RUN => {
                let right = match first.right == last.right && first.right == second.right {
                    true => first.right.clone(),
                    false => format!("{}, {}, ..., {}", first.right, second.right, last.right),
                };
                let all = Conflict {
                    right,
                    binding: None,
                    ..first.clone()
                };
                let places = match to.line() {
                    Some(line) => format!("{from}-{line} ({length} clauses)"),
                    None => format!("{length} asserted clauses"),
                };
                vec![format!("{places} do not match, {all}")]
            }
            _ => kept
                .iter()
                .map(|(place, conflict)| format!("{place} does not match, {conflict}"))
                .collect(),
        }
    }
}

/// Why a goal that tried no clause of the program has failed, if there is more to say than that.
/// Its bindings have been undone.
pub fn builtin_failure(m: &mut Machine, naming: &mut Naming, goal: Cell) -> Option<String> {
    if let Some(procedure) = procedure_of(m, goal) {
        let (indicator, is_empty) = (procedure.indicator, procedure.clause_count() == 0);
        return is_empty.then(|| format!("{} has no clauses", m.show_indicator(indicator)));
    }
    let (sides, is_checked) = match m.heap.unpack(goal, Functor::EQUALS) {
        Some(sides) => (sides, false),
        None => (m.heap.unpack_named(goal, "unify_with_occurs_check")?, true),
    };
    let [left, right] = sides;
    let conflict = m.scoped(|m| {
        let mismatch = match is_checked {
            true => unify::unify_with_occurs_check(&mut m.heap, left, right).err(),
            false => m.mismatch(left, right),
        };
        Ok(mismatch.map(|mismatch| Conflict::new(m, naming, mismatch)))
    });
    Some(conflict.ok()?.map_or_else(
        || "a constraint does not hold".to_owned(),
        |conflict| conflict.to_string(),
    ))
}
