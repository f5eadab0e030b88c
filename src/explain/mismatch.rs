//! Why a clause's head did not unify with a goal, or a builtin failed, in words.

use super::naming::{GOAL, Naming, SIDE};
use super::source::{Place, stored_subterms, variable_names};
use crate::engine::{ClauseRef, Definition, Indicator, Instance, Machine, Module};
use crate::term::{Cell, Functor};
use crate::unify::{self, Mismatch};
use std::fmt;

/// A longer run of similar mismatches is folded into one line.
const LONGEST_RUN: usize = 8;

/// The place where two terms differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub reason: Reason,
    pub left: String,
    pub right: String,
    /// Which argument of a clause's head it is in, from 1.
    pub argument: Option<usize>,
    /// The head's variable that had been bound to `right`.
    pub variable: Option<String>,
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
            variable: None,
        }
    }

    /// The same for a head, from the fields of [`Event::Tried`](crate::engine::Event::Tried).
    pub fn in_head(
        m: &mut Machine,
        naming: &mut Naming,
        goal: Cell,
        (clause, instance): (ClauseRef, Instance),
        mismatch: Mismatch,
    ) -> Conflict {
        // The arguments before it have been made the same.
        let mut pairs = m.heap.args(goal).iter().zip(m.heap.args(instance.head));
        let position = pairs.position(|(&given, &own)| !m.heap.identical(given, own));
        let variable = match mismatch {
            Mismatch::Clash(_, value) => {
                position.and_then(|position| variable_holding(m, clause, instance, position, value))
            }
            Mismatch::Occurs { .. } => None,
        };
        Conflict {
            argument: position.map(|position| position + 1),
            variable,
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
        match (self.reason, &self.variable) {
            (Reason::Clash, None) => write!(out, "{left} clashes with {right}"),
            (Reason::Clash, Some(variable)) => {
                write!(out, "{left} clashes with {right}, the value of {variable}")
            }
            (Reason::Occurs, _) => write!(out, "{left} occurs in {right} (occurs check)"),
        }
    }
}

/// The source's name for a variable in an argument of the head that now has this value.
fn variable_holding(
    m: &Machine,
    clause: ClauseRef,
    instance: Instance,
    position: usize,
    value: Cell,
) -> Option<String> {
    let clause = m.program.clause(clause)?;
    let parts = || stored_subterms(&m.heap, clause, clause.term.arg(clause.head(), position));
    let holds_value = |var: &Cell| var.is_ref() && m.heap.deref(*var) == value;
    let holder = parts()
        .map(|part| part.moved_to(instance.base))
        .find(holds_value)?;
    // There is nothing to explain if the argument has the value itself.
    let names = parts()
        .all(|part| part != value)
        .then(|| variable_names(&m.heap, clause, instance))?;
    Some(names.iter().find(|named| named.1 == holder)?.0.to_string())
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
                    variable: None,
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
    let (name, arity) = m.heap.indicator(goal)?;
    if let Some(Definition::Procedure(id)) = m.resolve(Indicator::new(Module::USER, name, arity))
        && m.program[id].indicator.module == Module::USER
    {
        let indicator = m.heap.new_indicator(name, arity);
        return (m.program[id].clause_count() == 0)
            .then(|| format!("{} has no clauses", naming.show(m, indicator, GOAL)));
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
