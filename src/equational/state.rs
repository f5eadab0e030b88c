//! A node of the search: the equations left to solve, and how it was reached.

use super::limits::Bounded;
use super::search::Key;
use super::steps::{Detail, Inference, Record};
use super::terms::{Bindings, Node, Terms, Var};
use std::sync::Arc;

/// An equation to solve.
pub type Goal = (Node, Node);

pub enum Event {
    /// The variable was bound to a term in which no variable was bound yet.
    Bound(Node, Node),
    Step(Box<Record>),
    /// The search passed through a state with this key.
    Visited(Key),
}

/// The events on the path from the root. Paths share their common part.
#[derive(Clone, Default)]
pub struct History(Option<Arc<(Event, History)>>);

impl History {
    pub fn push(&mut self, event: Event) {
        self.0 = Some(Arc::new((event, std::mem::take(self))));
    }

    pub fn newest_first(&self) -> impl Iterator<Item = &Event> {
        let links = std::iter::successors(self.0.as_deref(), |link| link.1.0.as_deref());
        links.map(|link| &link.0)
    }
}

impl Drop for History {
    /// Unlinks in a loop, so that a long path does not overflow the stack.
    fn drop(&mut self) {
        let mut next = self.0.take();
        while let Some((_, mut earlier)) = next.and_then(Arc::into_inner) {
            next = earlier.0.take();
        }
    }
}

#[derive(Clone)]
pub struct State {
    pub goals: Vec<Goal>,
    /// Pairs of a variable and a unit that it is assumed not to be. Another branch answers for the
    /// other case, so to forget a pair costs work but no unifier.
    pub non_units: Vec<(Node, Node)>,
    /// Bindings that the goals may not reflect yet. There are none when a state branches.
    pub pending: Bindings,
    pub history: History,
    /// The number of the first variable that this path has not used.
    unused: usize,
    records_steps: bool,
}

impl State {
    pub fn new(goals: Vec<Goal>, variables: usize, records_steps: bool) -> State {
        State {
            goals,
            non_units: Vec::new(),
            pending: Bindings::default(),
            history: History::default(),
            unused: variables,
            records_steps,
        }
    }

    pub fn records_steps(&self) -> bool {
        self.records_steps
    }

    /// Reserves some variables, and gives the number of the first.
    pub fn reserve(&mut self, count: usize) -> usize {
        self.unused += count;
        self.unused - count
    }

    pub fn fresh(&mut self, terms: &mut Terms) -> Node {
        terms.variable(Var(self.reserve(1)))
    }

    /// Binds a variable to a term that holds neither it nor any bound variable.
    pub fn bind(&mut self, var: Node, term: Node) {
        self.pending.insert(var, term);
        self.history.push(Event::Bound(var, term));
    }

    /// Records the step that has just been taken.
    pub fn note(&mut self, inference: Inference, equation: Goal) {
        self.note_with(inference, equation, || Detail::None);
    }

    pub fn note_with(
        &mut self,
        inference: Inference,
        equation: Goal,
        detail: impl FnOnce() -> Detail,
    ) {
        if self.records_steps {
            self.history.push(Event::Step(Box::new(Record {
                inference,
                equation,
                detail: detail(),
                goals: self.goals.clone(),
            })));
        }
    }

    /// This state with one goal replaced by others.
    pub fn replacing(&self, index: usize, goals: impl IntoIterator<Item = Goal>) -> State {
        let mut child = self.clone();
        child.goals.splice(index..=index, goals);
        child
    }

    /// Both sides of every goal.
    pub fn sides(&self) -> Vec<Node> {
        self.goals
            .iter()
            .flat_map(|&(left, right)| [left, right])
            .collect()
    }

    /// Applies the pending bindings to the assumptions. False if one of them is refuted.
    pub fn update_non_units(&mut self, terms: &mut Terms) -> Bounded<bool> {
        for (term, unit) in &mut self.non_units {
            *term = terms.resolve(*term, &self.pending)?;
            if term == unit {
                return Ok(false);
            }
        }
        self.non_units.retain(|&(term, _)| terms.is_var(term));
        self.non_units.sort_unstable();
        self.non_units.dedup();
        Ok(true)
    }

    /// The goals and the assumptions about their variables, up to renaming. States that agree on
    /// this have the same solutions, up to renaming.
    pub fn shape(&self, terms: &mut Terms) -> Bounded<Shape> {
        let sides = self.sides();
        let renaming = terms.numbering(&terms.variables_of(&sides)?, Var(0));
        let renamed = |&(var, unit): &(Node, Node)| Some((*renaming.get(&var)?, unit));
        let mut non_units: Vec<_> = self.non_units.iter().filter_map(renamed).collect();
        non_units.sort_unstable();
        let sides = sides
            .into_iter()
            .map(|side| terms.substitute(side, &renaming));
        Ok(Shape(sides.collect::<Bounded<_>>()?, non_units))
    }
}

#[derive(PartialEq, Eq, Hash)]
pub struct Shape(Vec<Node>, Vec<(Node, Node)>);
