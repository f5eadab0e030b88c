//! Finding the goals in a body without running it.

use crate::engine::{Indicator, Machine, Module};
use crate::term::{AddrSet, Cell, Functor, Heap};

/// An argument that is called, with `extra` more arguments.
#[derive(Clone, Copy)]
pub struct GoalArgument {
    pub position: usize,
    pub extra: usize,
}

const fn at(position: usize, extra: usize) -> GoalArgument {
    GoalArgument { position, extra }
}

/// The first argument, with each number of extra ones.
const CLOSURE: [GoalArgument; 8] = [
    at(0, 0),
    at(0, 1),
    at(0, 2),
    at(0, 3),
    at(0, 4),
    at(0, 5),
    at(0, 6),
    at(0, 7),
];

/// The arguments that a control construct or a common predefined predicate calls.
pub fn goal_arguments(heap: &Heap, goal: Cell) -> &'static [GoalArgument] {
    let Some((name, arity)) = heap.indicator(goal) else {
        return &[];
    };
    let closure = |extra: usize| &CLOSURE[extra..=extra];
    match (heap.name(name), arity) {
        ("," | ";" | "|" | "->" | "*->" | "forall" | "call_cleanup", 2) => {
            &const { [at(0, 0), at(1, 0)] }
        }
        ("\\+" | "not" | "once" | "ignore" | "time" | "assertion" | "initialization", 1)
        | ("initialization", 2) => closure(0),
        ("findall", 3 | 4) | ("bagof" | "setof" | "aggregate_all" | "aggregate", 3) => {
            &const { [at(1, 0)] }
        }
        ("^" | "freeze" | "when" | "limit" | "call_with_time_limit" | "with_output_to", 2) => {
            &const { [at(1, 0)] }
        }
        ("catch", 3) => &const { [at(0, 0), at(2, 0)] },
        ("setup_call_cleanup", 3) => &const { [at(0, 0), at(1, 0), at(2, 0)] },
        ("call", 1..=8) | ("maplist", 2..=7) | ("foldl", 4..=7) => closure(arity - 1),
        ("include" | "exclude", 3) | ("partition", 4) => closure(1),
        ("phrase", 2 | 3) | ("convlist", 3) => closure(2),
        ("predsort", 3) => closure(3),
        _ => &[],
    }
}

/// A goal, or a closure, and the predicate that it calls.
#[derive(Clone, Copy)]
pub struct Call {
    pub callee: Indicator,
    pub goal: Cell,
}

impl Machine {
    /// The calls that a body visibly makes, from left to right, control constructs aside.
    pub fn calls_in(&mut self, module: Module, body: Cell) -> Vec<Call> {
        let (mut pending, mut calls, mut seen) =
            (vec![(module, body, 0)], Vec::new(), AddrSet::default());
        while let Some((module, goal, extra)) = pending.pop() {
            let (module, goal) = self.strip_module(module, goal);
            let Some((name, arity)) = self.heap.indicator(goal) else {
                continue;
            };
            let is_construct = matches!(
                self.heap.name(name),
                "," | ";" | "|" | "->" | "*->" | "^" | ":" | "!"
            );
            // A grammar body that is given to `phrase/2` may be any of these.
            let is_terminals =
                extra > 0 && matches!(self.heap.name(name), "[]" | "[|]" | "{}" | "\\+");
            if arity > 0 && !seen.insert(goal.addr()) || is_terminals {
                continue;
            }
            let callee = Indicator::new(module, name, arity + extra);
            if !is_construct {
                calls.push(Call { callee, goal });
            }
            if extra == 0 && self.own_or_imported(callee).is_none() {
                let inner = goal_arguments(&self.heap, goal).iter().rev();
                pending.extend(
                    inner.map(|inner| (module, self.heap.args(goal)[inner.position], inner.extra)),
                );
            }
        }
        calls
    }

    /// The goals that a body can start with: the first of each branch.
    pub fn leading_goals(&self, body: Cell) -> Vec<Cell> {
        let (mut pending, mut goals) = (vec![self.heap.deref(body)], Vec::new());
        while let Some(goal) = pending.pop() {
            if let Some([first, _]) = self.heap.unpack(goal, Functor::AND) {
                pending.push(first);
            } else if let Some([left, right]) = self.heap.unpack(goal, Functor::OR) {
                // An else branch comes after its condition.
                let is_conditional =
                    left.has_functor(Functor::IF) || left.has_functor(Functor::SOFT_IF);
                pending.extend((!is_conditional).then_some(right).into_iter().chain([left]));
            } else if let Some([condition, _]) = self.heap.unpack(goal, Functor::IF) {
                pending.push(condition);
            } else {
                goals.push(goal);
            }
        }
        goals
    }

    /// A leading goal that calls the head's predicate with nothing taken off its arguments: off the
    /// input list, if the clause is a grammar rule's.
    pub fn left_recursive_goal(&self, head: Cell, body: Cell, is_grammar: bool) -> Option<Cell> {
        let heap = &self.heap;
        let is_no_smaller =
            |(&outer, &inner): (&Cell, &Cell)| heap.is_var(outer) || heap.identical(outer, inner);
        let mut goals = self.leading_goals(body).into_iter();
        goals.find(|&goal| {
            let mut pairs = heap.args(head).iter().zip(heap.args(goal));
            heap.indicator(goal) == heap.indicator(head)
                && match is_grammar {
                    true => pairs.nth_back(1).is_some_and(is_no_smaller),
                    false => pairs.all(is_no_smaller),
                }
        })
    }
}
