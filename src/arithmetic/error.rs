//! What can go wrong in arithmetic, and the error term for each case.

use super::Function;
use crate::term::{Atom, Cell, Heap, Number};
use thiserror::Error;

/// Why an expression has no value.
#[derive(Clone, Debug, Error, PartialEq)]
pub enum ArithmeticError {
    #[error("an operand is unbound")]
    Unbound,
    #[error("an operand is neither a number nor a function")]
    NotEvaluable(Atom, usize),
    #[error("an operand is not of the type {0}")]
    Type(&'static str, Cell),
    #[error("{1}")]
    Function(Function, Box<Fault>),
}

/// Why a function has no value at some numbers.
#[derive(Clone, Debug, Error, PartialEq)]
pub enum Fault {
    #[error("an operand is not of the type {0}")]
    Type(&'static str, Number),
    #[error("an operand is outside the domain {0}")]
    Domain(&'static str, Number),
    #[error("division by zero")]
    ZeroDivisor,
    #[error("the result is undefined")]
    Undefined,
    #[error("the result is too large for a float")]
    FloatOverflow,
    #[error("the integers are too large")]
    TooLarge,
    #[error("rational numbers are not offered")]
    Rational,
}

/// What a function returns.
pub type Value = Result<Number, Fault>;

impl ArithmeticError {
    /// The first argument of `error/2`.
    pub fn formal(&self, heap: &mut Heap) -> Cell {
        match self {
            Self::Unbound => heap.new_atom("instantiation_error"),
            Self::NotEvaluable(name, arity) => {
                let culprit = heap.new_indicator(*name, *arity);
                formal(heap, "type_error", "evaluable", Some(culprit))
            }
            Self::Type(expected, culprit) => formal(heap, "type_error", expected, Some(*culprit)),
            Self::Function(_, fault) => fault.formal(heap),
        }
    }

    /// The function that the error's context names. Without one it names the predicate.
    pub fn function(&self) -> Option<(&'static str, usize)> {
        let Self::Function(function, fault) = self else {
            return None;
        };
        let is_about_result = matches!(**fault, Fault::Undefined | Fault::FloatOverflow);
        (!is_about_result).then(|| function.indicator())
    }
}

impl Fault {
    fn formal(&self, heap: &mut Heap) -> Cell {
        let (class, kind, culprit) = match self {
            Fault::Type(expected, culprit) => ("type_error", *expected, Some(culprit)),
            Fault::Domain(expected, culprit) => ("domain_error", *expected, Some(culprit)),
            Fault::ZeroDivisor => ("evaluation_error", "zero_divisor", None),
            Fault::Undefined => ("evaluation_error", "undefined", None),
            Fault::FloatOverflow => ("evaluation_error", "float_overflow", None),
            Fault::TooLarge => ("resource_error", "memory", None),
            Fault::Rational => ("not_offered", "rationals", None),
        };
        let culprit = culprit.map(|number| heap.new_number(number));
        formal(heap, class, kind, culprit)
    }
}

fn formal(heap: &mut Heap, class: &str, kind: &str, culprit: Option<Cell>) -> Cell {
    let args: Vec<Cell> = std::iter::once(heap.new_atom(kind))
        .chain(culprit)
        .collect();
    heap.new_term(class, &args)
}
