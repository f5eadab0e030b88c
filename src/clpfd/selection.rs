//! Choosing the variable to label next.

use super::int::Int;
use super::store::Store;
use crate::term::Cell;

#[derive(Clone, Copy)]
pub enum Selection {
    /// The smallest domain (Haralick and Elliott 1980).
    FirstFail,
    /// The same, and among equals the most constraints.
    MostConstrained,
    LeastMinimum,
    GreatestMaximum,
}

impl Selection {
    /// By its option in `labeling/2`.
    pub fn named(name: &str) -> Option<Selection> {
        match name {
            "ff" => Some(Selection::FirstFail),
            "ffc" => Some(Selection::MostConstrained),
            "min" => Some(Selection::LeastMinimum),
            "max" => Some(Selection::GreatestMaximum),
            _ => None,
        }
    }
}

impl Store<'_> {
    /// The leftmost of the best variables in a list.
    pub fn select(&mut self, selection: Selection, list: Cell) -> Option<Cell> {
        let variables = self.items(list).into_iter().filter(|item| item.is_ref());
        variables.min_by_key(|&x| match selection {
            Selection::FirstFail => (self.size(x), Int::ZERO),
            Selection::MostConstrained => (self.size(x), -Int::from(self.degree(x))),
            Selection::LeastMinimum => (self.bounds(x).min, Int::ZERO),
            Selection::GreatestMaximum => (-self.bounds(x).max, Int::ZERO),
        })
    }
}
