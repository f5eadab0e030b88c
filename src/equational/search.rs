//! The search for states with no goals left.
//!
//! A search that is sure to end goes depth first, in little memory. Any other goes breadth first,
//! which is fair because every state has finitely many children. It also watches for repetition: a
//! state with the shape of an earlier one is *parked* until some state of that shape has led to a
//! solution. If the search runs dry first, the shape has no solution, and nor has the parked state.
//! This is what ends `x*a = b*x`.

use super::calculus::{Branches, Calculus, listed, simplify};
use super::limits::{Bounded, check_size};
use super::state::{Event, History, Shape, State};
use super::terms::Terms;
use super::unifiers::Obstacle;
use indexmap::IndexMap;
use indexmap::map::Entry;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::collections::VecDeque;

/// What a state counts for, besides its goals, against the limit on size.
const STATE_SIZE: usize = 16;

/// Stands for a shape.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key(usize);

enum Prospect {
    /// No solution yet. These states wait for one.
    Unknown(Vec<State>),
    Solvable,
}

/// What came of looking at one state.
pub enum Progress {
    Solution(History),
    Working,
    Exhausted,
}

pub struct Search {
    pub calculus: Box<dyn Calculus>,
    frontier: VecDeque<Box<dyn Branches>>,
    shapes: IndexMap<Shape, Prospect, FxBuildHasher>,
    /// The size of all the states that `shapes` has seen.
    size: usize,
    pub is_finitary: bool,
    /// Whether no solution can be an instance of another.
    pub is_irredundant: bool,
    /// Whether a solution was reached through a loop, so that solutions will never stop coming.
    pub is_endless: bool,
    /// The first path that failed.
    pub dead_end: Option<History>,
    /// The occurs check, if that is why every failed path failed.
    pub obstacle: Option<Obstacle>,
}

impl Search {
    pub fn new(
        mut calculus: Box<dyn Calculus>,
        terms: &mut Terms,
        mut root: State,
    ) -> Bounded<Search> {
        let simplified = simplify(&mut *calculus, terms, &mut root)?;
        let mut search = Search {
            is_finitary: calculus.is_finitary(terms, &root)?,
            is_irredundant: calculus.is_irredundant(terms, &root),
            calculus,
            frontier: VecDeque::new(),
            shapes: IndexMap::default(),
            size: 0,
            is_endless: false,
            dead_end: None,
            obstacle: None,
        };
        match simplified {
            Ok(()) => search.frontier.push_back(listed(vec![root])),
            Err(obstacle) => search.fail(root.history, obstacle),
        }
        Ok(search)
    }

    /// Looks at the next state.
    pub fn advance(&mut self, terms: &mut Terms) -> Bounded<Progress> {
        let Some(branches) = self.frontier.front_mut() else {
            return Ok(Progress::Exhausted);
        };
        let Some(mut state) = branches.next_state(terms)? else {
            self.frontier.pop_front();
            return Ok(Progress::Working);
        };
        terms.budget.spend(STATE_SIZE + state.goals.len())?;
        if let Err(obstacle) = simplify(&mut *self.calculus, terms, &mut state)? {
            self.fail(state.history, obstacle);
        } else if state.goals.is_empty() {
            self.credit(&state.history);
            return Ok(Progress::Solution(state.history));
        } else if self.is_finitary {
            let branches = self.calculus.branch(terms, &mut state)?;
            self.frontier.push_front(branches);
            self.keep_as_dead_end(state.history);
        } else {
            self.visit(terms, state)?;
        }
        Ok(Progress::Working)
    }

    /// Queues the children of a state, unless it must be parked.
    fn visit(&mut self, terms: &mut Terms, mut state: State) -> Bounded<()> {
        self.size += STATE_SIZE + state.goals.len();
        check_size(self.size)?;
        let entry = self.shapes.entry(state.shape(terms)?);
        let key = Key(entry.index());
        match entry {
            Entry::Vacant(new) => drop(new.insert(Prospect::Unknown(Vec::new()))),
            Entry::Occupied(known) => {
                if let Prospect::Unknown(parked) = known.into_mut() {
                    parked.push(state);
                    return Ok(());
                }
            }
        }
        state.history.push(Event::Visited(key));
        let branches = self.calculus.branch(terms, &mut state)?;
        self.frontier.push_back(branches);
        self.keep_as_dead_end(state.history);
        Ok(())
    }

    /// Marks the shapes on the path to a solution as solvable, and resumes what they had parked.
    fn credit(&mut self, history: &History) {
        let mut on_path = FxHashSet::default();
        for event in history.newest_first() {
            let &Event::Visited(key) = event else {
                continue;
            };
            self.is_endless |= !on_path.insert(key);
            let prospect = std::mem::replace(&mut self.shapes[key.0], Prospect::Solvable);
            if let Prospect::Unknown(parked) = prospect {
                self.frontier.push_back(listed(parked));
            }
        }
    }

    /// Until a path fails outright, the last state to branch is the best account of failure: it
    /// may have had no children.
    fn keep_as_dead_end(&mut self, history: History) {
        if self.obstacle.is_none() {
            self.dead_end = Some(history);
        }
    }

    fn fail(&mut self, history: History, obstacle: Obstacle) {
        self.keep_as_dead_end(history);
        if self.obstacle != Some(Obstacle::Clash) {
            self.obstacle = Some(obstacle);
        }
    }
}
