//! Exceptions, and the standard's error terms.

use super::{Indicator, Machine, Module};
use crate::arithmetic::ArithmeticError;
use crate::term::{Cell, Functor};

/// What ends a goal other than success or failure. A cell here is valid until the heap is undone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exception {
    /// The first argument of `error/2`. The engine adds the running builtin as the context, so a
    /// query never ends with this.
    Error(Cell),
    /// Any term, as `throw/1` takes.
    Ball(Cell),
    Stop(Stop),
}

/// An end that `catch/3` cannot prevent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Halt(i32),
    Abort,
    Interrupt,
    Timeout,
    Inferences,
}

pub type Outcome<T> = Result<T, Exception>;

/// Whether a goal succeeded.
pub type Solved = Outcome<bool>;

impl Machine {
    /// `name(Words..., Culprits...)`, as the first argument of `error/2`.
    #[cold]
    pub fn error(&mut self, name: &str, words: &[&str], culprits: &[Cell]) -> Exception {
        let mut args: Vec<Cell> = words.iter().map(|word| self.heap.new_atom(word)).collect();
        args.extend(culprits);
        Exception::Error(self.heap.new_term(name, &args))
    }

    pub fn instantiation_error(&mut self) -> Exception {
        self.error("instantiation_error", &[], &[])
    }

    pub fn uninstantiation_error(&mut self, culprit: Cell) -> Exception {
        self.error("uninstantiation_error", &[], &[culprit])
    }

    pub fn type_error(&mut self, expected: &str, culprit: Cell) -> Exception {
        self.error("type_error", &[expected], &[culprit])
    }

    /// An instantiation error if the culprit is unbound, and otherwise a type error.
    pub fn expected(&mut self, expected: &str, culprit: Cell) -> Exception {
        if self.heap.is_var(culprit) {
            return self.instantiation_error();
        }
        self.type_error(expected, culprit)
    }

    pub fn domain_error(&mut self, domain: &str, culprit: Cell) -> Exception {
        self.error("domain_error", &[domain], &[culprit])
    }

    pub fn existence_error(&mut self, kind: &str, culprit: Cell) -> Exception {
        self.error("existence_error", &[kind], &[culprit])
    }

    pub fn permission_error(&mut self, action: &str, kind: &str, culprit: Cell) -> Exception {
        self.error("permission_error", &[action, kind], &[culprit])
    }

    pub fn representation_error(&mut self, limit: &str) -> Exception {
        self.error("representation_error", &[limit], &[])
    }

    pub fn resource_error(&mut self, resource: &str) -> Exception {
        self.error("resource_error", &[resource], &[])
    }

    #[cold]
    pub fn arithmetic_error(&mut self, error: &ArithmeticError) -> Exception {
        let formal = error.formal(&mut self.heap);
        let Some((name, arity)) = error.function() else {
            return Exception::Error(formal);
        };
        let name = self.heap.intern(name);
        let function = self.heap.new_indicator(name, arity);
        Exception::Ball(self.error_in(formal, function, None))
    }

    /// Adds a message to an error of the running builtin: `context(Name/Arity, Message)`.
    pub fn with_message(&mut self, error: Exception, message: &str) -> Exception {
        let Exception::Error(formal) = error else {
            return error;
        };
        let (builtin, message) = (self.running_indicator(), self.heap.new_atom(message));
        Exception::Ball(self.error_in(formal, builtin, Some(message)))
    }

    /// `error(Formal, context(Culprit, Message))`.
    pub(super) fn error_in(&mut self, formal: Cell, culprit: Cell, message: Option<Cell>) -> Cell {
        let message = message.unwrap_or_else(|| self.heap.new_var());
        let context = self.heap.new_term("context", &[culprit, message]);
        self.heap.build(Functor::ERROR, &[formal, context])
    }

    /// Gives an error a context that names nobody, because no builtin is at fault.
    pub fn without_context(&mut self, error: Exception) -> Exception {
        let Exception::Error(formal) = error else {
            return error;
        };
        let context = self.heap.new_var();
        Exception::Ball(self.heap.build(Functor::ERROR, &[formal, context]))
    }

    /// `system:Name/Arity` of the running builtin.
    pub(super) fn running_indicator(&mut self) -> Cell {
        let doc = &self.builtin(self.running.builtin).doc;
        let name = self.heap.intern(doc.name);
        self.indicator_term(Indicator::new(Module::SYSTEM, name, doc.arity))
    }

    /// `Name/Arity`, qualified unless the module is `user`.
    pub fn indicator_term(&mut self, indicator: Indicator) -> Cell {
        let plain = self.heap.new_indicator(indicator.name, indicator.arity());
        if indicator.module == Module::USER {
            return plain;
        }
        self.qualify(indicator.module, plain)
    }
}
