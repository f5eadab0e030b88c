//! Giving a builtin's results.

use crate::engine::{Machine, Solved};
use crate::term::{Cell, Number};

impl Machine {
    /// Unifies each term with its value, as far as the first mismatch.
    #[inline(always)]
    pub fn unify_pairs<const N: usize>(&mut self, terms: [Cell; N], values: [Cell; N]) -> Solved {
        for (term, value) in terms.into_iter().zip(values) {
            if !self.unify(term, value)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline]
    pub fn unify_number(&mut self, term: Cell, number: &Number) -> Solved {
        let made = self.heap.new_number(number);
        self.unify(term, made)
    }

    pub fn unify_list(&mut self, term: Cell, elements: &[Cell]) -> Solved {
        self.reserve(2 * elements.len())?;
        let made = self.heap.new_list(elements);
        self.unify(term, made)
    }
}
