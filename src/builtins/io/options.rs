//! Lists of options, such as `[quoted(true), max_depth(10)]`.

use crate::engine::{Exception, Machine, Outcome};
use crate::syntax::Encoding;
use crate::term::{Atom, Cell, Functor, View};

/// Whether an option's name means something to the builtin.
#[derive(Clone, Copy, PartialEq)]
pub enum Known {
    Yes,
    No,
}

/// The values that an option can have, by name.
pub type Choices<T> = &'static [(&'static str, T)];

pub fn name_of<T: PartialEq>(choices: Choices<T>, value: &T) -> &'static str {
    let choice = choices.iter().find(|choice| choice.1 == *value);
    choice.map_or("", |choice| choice.0)
}

impl Machine {
    /// Hands each option's name and value to `apply`. SWI-Prolog ignores an unknown option. The
    /// standard refuses it, and has one error for any bad option: that it is not in `domain`.
    pub fn each_option(
        &mut self,
        list: Cell,
        domain: &str,
        mut apply: impl FnMut(&mut Machine, &str, Cell) -> Outcome<Known>,
    ) -> Outcome<()> {
        let options = self.expect_list(list)?;
        for &option in &options {
            self.expect_bound(option)?;
        }
        for option in options {
            let known = match self.option_parts(option) {
                Some((name, value)) => apply(self, &self.heap.symbols.shared_name(name), value),
                None => Ok(Known::No),
            };
            match known {
                Ok(Known::Yes) => {}
                // An instantiation error is an atom, and stands.
                Err(Exception::Error(formal)) if self.is_strict() && formal.is_compound() => {
                    return Err(self.domain_error(domain, option));
                }
                Err(error) => return Err(error),
                Ok(Known::No) if self.is_strict() => return Err(self.domain_error(domain, option)),
                Ok(Known::No) if option.is_compound() => {}
                Ok(Known::No) => return Err(self.type_error("option", option)),
            }
        }
        Ok(())
    }

    /// `Name(Value)`, or outside the standard `Name = Value`, or `Name` for `Name(true)`.
    fn option_parts(&self, option: Cell) -> Option<(Atom, Cell)> {
        match self.heap.view(option) {
            View::Compound(option) if option.arity == 1 => {
                Some((option.name, self.heap.arg(option, 0)))
            }
            _ if self.is_strict() => None,
            View::Atom(name) => Some((name, Atom::TRUE.into())),
            _ => {
                let [name, value] = self.heap.unpack(option, Functor::EQUALS)?;
                Some((name.as_atom()?, value))
            }
        }
    }

    /// The value that an atom names, where the choices make up `domain`.
    pub fn expect_choice<T: Copy>(
        &mut self,
        term: Cell,
        domain: &str,
        choices: &[(&str, T)],
    ) -> Outcome<T> {
        let name = self.expect_atom(term)?;
        let choice = choices
            .iter()
            .find(|choice| choice.0 == self.heap.name(name));
        choice
            .map(|choice| choice.1)
            .ok_or_else(|| self.domain_error(domain, term))
    }

    pub fn expect_encoding(&mut self, term: Cell) -> Outcome<Encoding> {
        let name = self.expect_atom(term)?;
        Encoding::from_name(self.heap.name(name)).ok_or_else(|| self.domain_error("encoding", term))
    }
}
