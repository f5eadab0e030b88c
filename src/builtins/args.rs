//! Checking a builtin's arguments. Each raises the error that the standard or SWI-Prolog gives.

use crate::engine::{Indicator, Machine, Module, Outcome};
use crate::term::{Atom, Cell, Functor, ListEnd, Number, View};
use std::sync::Arc;

impl Machine {
    /// Whether the running builtin must refuse what the standard refuses. The library is written
    /// for the default dialect, and goes on working under the `iso` flag.
    #[inline]
    pub fn is_strict(&self) -> bool {
        self.flags.iso && self.program.library_of(self.context()).is_none()
    }

    pub fn expect_bound(&mut self, term: Cell) -> Outcome<Cell> {
        let term = self.heap.deref(term);
        match term.is_ref() {
            true => Err(self.instantiation_error()),
            false => Ok(term),
        }
    }

    /// What `expect` makes of a dereferenced term, or `None` if that is unbound.
    #[inline]
    pub fn if_bound<T>(
        &mut self,
        term: Cell,
        expect: impl FnOnce(&mut Machine, Cell) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        if term.is_ref() {
            Ok(None)
        } else {
            expect(self, term).map(Some)
        }
    }

    /// An atom's name. The atom is not pinned.
    pub fn atom_name(&mut self, term: Cell) -> Outcome<Arc<str>> {
        let atom = self
            .heap
            .deref(term)
            .as_atom()
            .ok_or_else(|| self.expected("atom", term))?;
        Ok(self.heap.symbols.shared_name(atom))
    }

    /// An atom, which is pinned so that it can be kept.
    pub fn expect_atom(&mut self, term: Cell) -> Outcome<Atom> {
        match self.heap.view(term) {
            View::Atom(atom) => Ok(self.heap.symbols.pin(atom)),
            _ => Err(self.expected("atom", term)),
        }
    }

    pub fn expect_bool(&mut self, term: Cell) -> Outcome<bool> {
        match self
            .heap
            .deref(term)
            .as_atom()
            .map(|atom| self.heap.name(atom))
        {
            Some("true" | "on") => Ok(true),
            Some("false" | "off") => Ok(false),
            _ => Err(self.expected("bool", term)),
        }
    }

    #[inline]
    pub fn expect_int(&mut self, term: Cell) -> Outcome<i64> {
        match self.heap.view(term) {
            View::Int(value) => Ok(value),
            View::Big => Err(self.representation_error("int64_t")),
            _ => Err(self.expected("integer", term)),
        }
    }

    pub fn expect_number(&mut self, term: Cell) -> Outcome<Number> {
        self.heap
            .number(term)
            .ok_or_else(|| self.expected("number", term))
    }

    /// A number as a float, which is infinite for an integer beyond the floats.
    pub fn expect_float(&mut self, term: Cell) -> Outcome<f64> {
        match self.heap.number(term) {
            Some(Number::Float(value)) => Ok(value),
            Some(Number::Int(value)) => Ok(value as f64),
            Some(Number::Big(value)) => Ok(value.to_f64().value()),
            None => Err(self.expected("float", term)),
        }
    }

    /// An integer of any size.
    #[inline]
    pub fn expect_integer(&mut self, term: Cell) -> Outcome<Number> {
        match self.heap.number(term) {
            None | Some(Number::Float(_)) => Err(self.expected("integer", term)),
            Some(integer) => Ok(integer),
        }
    }

    /// An integer that is not negative. One too large to count anything becomes `usize::MAX`.
    #[inline]
    pub fn expect_count(&mut self, term: Cell) -> Outcome<usize> {
        match term.as_small().map(usize::try_from) {
            Some(Ok(count)) => Ok(count),
            _ => self.expect_unusual_count(term),
        }
    }

    fn expect_unusual_count(&mut self, term: Cell) -> Outcome<usize> {
        let integer = self.expect_integer(term)?;
        if integer
            .compare(&Number::Int(0))
            .is_some_and(|order| order.is_lt())
        {
            return Err(self.domain_error("not_less_than_zero", term));
        }
        Ok(match integer {
            Number::Int(value) => usize::try_from(value).unwrap_or(usize::MAX),
            _ => usize::MAX,
        })
    }

    /// The dereferenced elements of a proper list.
    pub fn expect_list(&mut self, term: Cell) -> Outcome<Vec<Cell>> {
        match self.heap.list_items(term) {
            (items, ListEnd::Nil) => {
                self.charge(items.len() / 16);
                Ok(items)
            }
            (_, ListEnd::Var(_)) => Err(self.instantiation_error()),
            _ => Err(self.type_error("list", term)),
        }
    }

    /// Checks an output argument that is to be a list.
    pub fn expect_partial_list(&mut self, term: Cell) -> Outcome<()> {
        match self.heap.skip_list(term).1 {
            ListEnd::Nil | ListEnd::Var(_) => Ok(()),
            _ => Err(self.type_error("list", term)),
        }
    }

    /// `Name/Arity` or `Name//Arity`, perhaps qualified, and otherwise in `module`.
    pub fn expect_indicator(&mut self, module: Module, term: Cell) -> Outcome<Indicator> {
        let (module, term) = self.strip_module(module, term);
        let plain = self
            .heap
            .unpack(term, Functor::SLASH)
            .map(|parts| (parts, 0));
        let grammar = || self.heap.unpack_named(term, "//").map(|parts| (parts, 2));
        let Some(([name, arity], extra)) = plain.or_else(grammar) else {
            return Err(self.expected("predicate_indicator", term));
        };
        let (module, name) = self.strip_module(module, name);
        self.expect_bound(arity)?;
        let name = self.expect_atom(name)?;
        let arity = self.expect_count(arity)?.saturating_add(extra);
        Ok(Indicator::new(module, name, arity))
    }

    /// The elements of a list, or else the term alone.
    pub fn one_or_list(&mut self, term: Cell) -> Outcome<Vec<Cell>> {
        let term = self.heap.deref(term);
        if term == Cell::NIL || term.has_functor(Functor::LIST) {
            self.expect_list(term)
        } else {
            Ok(vec![term])
        }
    }
}
