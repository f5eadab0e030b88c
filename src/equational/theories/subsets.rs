//! The subsets of a list of rows that cover each column as it demands, one at a time.

use crate::equational::limits::{Bounded, Budget};

/// How many of the chosen rows must cover a column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    ExactlyOne,
    AtLeastOne,
    Any,
}

pub struct Subsets {
    /// The columns that each row covers.
    rows: Vec<Vec<usize>>,
    demands: Vec<Demand>,
    /// For each column, the last row that covers it.
    last_chance: Vec<Option<usize>>,
    /// For each column, how many chosen rows cover it.
    covered: Vec<usize>,
    /// For each row decided so far, whether it is chosen.
    decisions: Vec<bool>,
    phase: Phase,
}

#[derive(PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    Finished,
}

impl Subsets {
    /// A row is tried out before it is tried in, so that small subsets tend to come first. A row
    /// whose columns demand nothing is in every subset.
    pub fn new(rows: Vec<Vec<usize>>, demands: Vec<Demand>) -> Subsets {
        let mut last_chance = vec![None; demands.len()];
        for (row, columns) in rows.iter().enumerate() {
            columns
                .iter()
                .for_each(|&column| last_chance[column] = Some(row));
        }
        let mut columns = demands.iter().zip(&last_chance);
        let is_hopeless = columns.any(|(&demand, last)| demand != Demand::Any && last.is_none());
        Subsets {
            phase: if is_hopeless {
                Phase::Finished
            } else {
                Phase::Starting
            },
            covered: vec![0; demands.len()],
            decisions: Vec::new(),
            rows,
            demands,
            last_chance,
        }
    }

    /// The rows of the next subset.
    pub fn next(&mut self, budget: &Budget) -> Bounded<Option<Vec<usize>>> {
        let mut is_alive = match self.phase {
            Phase::Starting => true,
            Phase::Running => self.backtrack(),
            Phase::Finished => false,
        };
        while is_alive && self.decisions.len() < self.rows.len() {
            budget.spend(1)?;
            is_alive = self.leave_out() || self.take() || self.backtrack();
        }
        self.phase = if is_alive {
            Phase::Running
        } else {
            Phase::Finished
        };
        let chosen = (0..self.decisions.len()).filter(|&row| self.decisions[row]);
        Ok(is_alive.then(|| chosen.collect()))
    }

    /// Decides against the next row, if that can still lead to a subset.
    fn leave_out(&mut self) -> bool {
        let row = self.decisions.len();
        let demands = |&column: &usize| self.demands[column] != Demand::Any;
        let is_needed = |&column: &usize| {
            demands(&column) && self.covered[column] == 0 && self.last_chance[column] == Some(row)
        };
        let columns = &self.rows[row];
        let is_possible = columns.iter().any(demands) && !columns.iter().any(is_needed);
        self.decisions.extend(is_possible.then_some(false));
        is_possible
    }

    /// Decides for the next row, if no column is full.
    fn take(&mut self) -> bool {
        let columns = &self.rows[self.decisions.len()];
        let is_full = |&column: &usize| {
            self.demands[column] == Demand::ExactlyOne && self.covered[column] > 0
        };
        if columns.iter().any(is_full) {
            return false;
        }
        columns.iter().for_each(|&column| self.covered[column] += 1);
        self.decisions.push(true);
        true
    }

    /// Undoes decisions up to the last row that was left out and can be taken, and takes it.
    fn backtrack(&mut self) -> bool {
        while let Some(was_taken) = self.decisions.pop() {
            if was_taken {
                let columns = &self.rows[self.decisions.len()];
                columns.iter().for_each(|&column| self.covered[column] -= 1);
            } else if self.take() {
                return true;
            }
        }
        false
    }
}
