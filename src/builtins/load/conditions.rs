//! Conditional compilation: `:- if(Goal)`, `:- elif(Goal)`, `:- else` and `:- endif`.

use super::reading::Item;
use crate::builtins::messages::Message;
use crate::engine::{Machine, Outcome, Source};
use crate::syntax::Severity;
use crate::term::Cell;

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    /// No condition has held so far.
    Waiting,
    /// An earlier branch was taken, or the whole conditional is skipped.
    Done,
    /// Its condition may not be run, so it is read, and the next branch as well.
    Unknown,
}

/// The open conditionals, outermost first, each with the place of its `if`.
#[derive(Clone, Default)]
pub struct Conditions(Vec<(Branch, Source)>);

impl Machine {
    pub(super) fn is_skipping(&mut self) -> bool {
        let innermost = self.load().and_then(|load| load.conditions.0.last());
        matches!(innermost, Some((Branch::Waiting | Branch::Done, _)))
    }

    /// Obeys the item if it is one of the four directives, and tells whether it is.
    pub(super) fn follow_condition(&mut self, item: &mut Item) -> Outcome<bool> {
        let Some(goal) = self.directive_goal(item.read.term) else {
            return Ok(false);
        };
        let word = match self
            .heap
            .indicator(goal)
            .map(|(name, arity)| (self.heap.name(name), arity))
        {
            Some(("if", 1)) => "if",
            Some(("elif", 1)) => "elif",
            Some(("else", 0)) => "else",
            Some(("endif", 0)) => "endif",
            _ => return Ok(false),
        };
        let open = match word {
            "if" if self.is_skipping() => Some((Branch::Done, item.place)),
            "if" => Some((Branch::Waiting, item.place)),
            _ => self.load().and_then(|load| load.conditions.0.pop()),
        };
        let Some((before, place)) = open else {
            self.report(item.diagnostic(
                Severity::Error,
                format!("`:- {word}` has no `:- if` before it"),
            ))?;
            return Ok(true);
        };
        let branch = match (before, self.heap.args(goal).first()) {
            _ if word == "endif" => return Ok(true),
            (Branch::Taken | Branch::Done, _) => Branch::Done,
            (_, Some(&condition)) => self.test_condition(condition, item)?,
            (_, None) => Branch::Taken,
        };
        if let Some(load) = self.load() {
            load.conditions.0.push((branch, place));
        }
        Ok(true)
    }

    /// A condition that raises an error does not hold.
    fn test_condition(&mut self, condition: Cell, item: &mut Item) -> Outcome<Branch> {
        let module = self.source_module();
        if self.is_surveying() && !self.only_asks(module, condition) {
            return Ok(Branch::Unknown);
        }
        let mut holds = false;
        self.reporting(item, |m, _| {
            m.once(module, condition).map(|solved| holds = solved)
        })?;
        Ok(if holds {
            Branch::Taken
        } else {
            Branch::Waiting
        })
    }

    pub(super) fn close_conditions(&mut self) -> Outcome<()> {
        while let Some((_, place)) = self.load().and_then(|load| load.conditions.0.pop()) {
            let message = Message::error("this `:- if` has no `:- endif`");
            self.report(message.on_line(self.line(place)))?;
        }
        Ok(())
    }
}
