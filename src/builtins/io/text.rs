//! The text of a term.

use crate::engine::{Machine, Outcome};
use crate::syntax::number_to_string;
use crate::term::Cell;

impl Machine {
    /// The text of an atomic term.
    pub fn expect_text(&mut self, term: Cell) -> Outcome<String> {
        let name = self
            .heap
            .deref(term)
            .as_atom()
            .map(|atom| self.heap.name(atom).to_owned());
        let number = || {
            self.heap
                .number(term)
                .map(|number| number_to_string(&number))
        };
        let text = name.or_else(|| self.heap.string(term)).or_else(number);
        text.ok_or_else(|| self.expected("text", term))
    }
}
