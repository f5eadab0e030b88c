//! Builtins with several solutions. Each leaves a choice point that knows how to find the next.

use super::choice::{Alternative, Resource};
use super::{Machine, Outcome, Solved};
use crate::term::Cell;

/// One try of a builtin that has several solutions.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    pub succeeded: bool,
    /// Whether there may be more to try.
    pub has_more: bool,
}

pub type Retry = Box<dyn FnMut(&mut Machine) -> Outcome<Attempt> + Send>;

impl Machine {
    pub(super) fn retry_builtin(&mut self) -> Solved {
        let owner = self.choices.resources.len() - 1;
        let (position, Resource::Builtin(running, retry)) = &mut self.choices.resources[owner]
        else {
            unreachable!("a builtin's choice point owns its function");
        };
        let (position, mut retry) = (
            *position,
            retry.take().expect("the function is not running"),
        );
        self.running = *running;
        let attempt = retry(self)?;
        if !attempt.has_more {
            self.soft_cut(position);
        } else if let (_, Resource::Builtin(_, place)) = &mut self.choices.resources[owner] {
            *place = Some(retry);
        }
        Ok(attempt.succeeded)
    }

    /// For a `control!` builtin to return: unifies `target` with each small integer from `next` up to `last`.
    pub fn count_up(&mut self, target: Cell, next: Cell, last: Cell) -> Solved {
        if next.as_small() <= last.as_small() {
            self.push_choice_with(Alternative::Count { next, last }, &[target]);
        }
        Ok(false)
    }

    /// For a `control!` builtin to return: has `attempt` called now and on each backtrack, until it
    /// says there is no more. The collector may run in between, so it must hold no pointer into
    /// the heap and no atom that is not pinned: such terms go in `args`, and are handed back.
    /// It may call [`Machine::then_call`], and must leave no choice of its own.
    pub fn attempts<const N: usize>(
        &mut self,
        args: [Cell; N],
        mut attempt: impl FnMut(&mut Machine, [Cell; N]) -> Outcome<Attempt> + Send + 'static,
    ) -> Solved {
        debug_assert!(self.builtin(self.running.builtin).is_control);
        self.push_choice_with(Alternative::Builtin, &args);
        let retry = move |m: &mut Machine| {
            let args = std::array::from_fn(|index| m.heap.deref(m.registers.0[index]));
            attempt(m, args)
        };
        self.push_resource(Resource::Builtin(self.running, Some(Box::new(retry))));
        // Failing into the new choice point makes the first attempt.
        Ok(false)
    }

    /// [`Machine::attempts`] with one for each item. The last leaves no choice point.
    pub fn solutions<const N: usize, Item: Send + 'static>(
        &mut self,
        args: [Cell; N],
        items: impl IntoIterator<Item = Item, IntoIter: Send + 'static>,
        mut each: impl FnMut(&mut Machine, [Cell; N], Item) -> Solved + Send + 'static,
    ) -> Solved {
        let mut items = items.into_iter().peekable();
        let mut first = items.next();
        if first.is_none() || items.peek().is_none() {
            return first.map_or(Ok(false), |only| each(self, args, only));
        }
        self.attempts(args, move |m, args| {
            let item = first.take().or_else(|| items.next());
            Ok(Attempt {
                succeeded: item.map_or(Ok(false), |item| each(m, args, item))?,
                has_more: items.peek().is_some(),
            })
        })
    }

    /// For a `control!` builtin to return: unifies `target` with each of the terms in turn.
    pub fn unify_each(&mut self, target: Cell, terms: &[Cell]) -> Solved {
        let list = self.heap.new_list(terms);
        // A new list's cells are side by side, and the collector keeps them so.
        self.solutions(
            [target, list],
            0..terms.len(),
            |m, [target, list], index| m.unify(target, m.heap.at(list.addr().plus(2 * index))),
        )
    }
}
