//! The table of arithmetic functions.

use super::error::{Fault, Value};
use super::{ArithmeticError, Evaluator, bits, float, integer, mixed};
use crate::term::Number::{self, Float, Int};
use Definition::{Binary, Constant, Nullary, Real, Rounding, Ternary, Unary};
use std::f64::consts;

/// An arithmetic function: a row of the table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Function(u8);

enum Definition {
    Constant(Number),
    Nullary(fn(&mut Evaluator) -> Number),
    Unary(fn(&mut Evaluator, &Number) -> Value),
    Binary(fn(&Evaluator, &Number, &Number) -> Value),
    Ternary(fn(&Number, &Number, &Number) -> Value),
    /// From a number, taken as a float, to a float.
    Real(fn(f64) -> f64),
    /// From a float to the integer that this function rounds it to.
    Rounding(fn(f64) -> f64),
}

static TABLE: &[(&str, Definition)] = &[
    ("+", Binary(mixed::add)),
    ("-", Binary(mixed::subtract)),
    ("*", Binary(mixed::multiply)),
    ("/", Binary(mixed::divide)),
    ("**", Binary(mixed::float_power)),
    ("^", Binary(mixed::power)),
    ("-", Unary(mixed::negate)),
    ("+", Unary(|_, x| Ok(x.clone()))),
    ("eval", Unary(|_, x| Ok(x.clone()))),
    ("abs", Unary(mixed::abs)),
    ("sign", Unary(mixed::sign)),
    ("min", Binary(mixed::min)),
    ("max", Binary(mixed::max)),
    ("plus", Binary(mixed::add)),
    // Integers
    ("//", Binary(integer::quotient)),
    ("rem", Binary(integer::remainder)),
    ("div", Binary(integer::floored_quotient)),
    ("mod", Binary(integer::modulo)),
    ("gcd", Binary(integer::gcd)),
    ("lcm", Binary(integer::lcm)),
    ("succ", Unary(integer::successor)),
    ("powm", Ternary(integer::modular_power)),
    ("max_integer", Constant(Int(i64::MAX))),
    ("min_integer", Constant(Int(i64::MIN))),
    ("max_tagged_integer", Constant(Int((1 << 60) - 1))),
    ("min_tagged_integer", Constant(Int(-(1 << 60)))),
    // Bits
    ("/\\", Binary(bits::and)),
    ("\\/", Binary(bits::or)),
    ("xor", Binary(bits::xor)),
    ("\\", Unary(bits::complement)),
    ("<<", Binary(bits::shift_left)),
    (">>", Binary(bits::shift_right)),
    ("msb", Unary(bits::most_significant)),
    ("lsb", Unary(bits::least_significant)),
    ("popcount", Unary(bits::population)),
    ("getbit", Binary(bits::get)),
    // Between floats and integers
    ("float", Unary(|_, x| float::from(x).map(Float))),
    ("integer", Unary(|_, x| float::to_integer(x, f64::round))),
    ("round", Unary(float::round)),
    ("truncate", Rounding(f64::trunc)),
    ("trunc", Rounding(f64::trunc)),
    ("floor", Rounding(f64::floor)),
    ("ceiling", Rounding(f64::ceil)),
    ("ceil", Rounding(f64::ceil)),
    ("float_integer_part", Unary(float::integer_part)),
    ("float_fractional_part", Unary(float::fractional_part)),
    // Floats
    ("sqrt", Real(f64::sqrt)),
    ("exp", Real(f64::exp)),
    ("log", Unary(float::log)),
    ("log", Binary(float::log_to_base)),
    ("log2", Real(f64::log2)),
    ("log10", Real(f64::log10)),
    ("sin", Real(f64::sin)),
    ("cos", Real(f64::cos)),
    ("tan", Real(f64::tan)),
    ("cot", Real(|x| 1.0 / x.tan())),
    ("asin", Real(f64::asin)),
    ("acos", Real(f64::acos)),
    ("atan", Real(f64::atan)),
    ("acot", Real(|x| x.recip().atan())),
    ("atan", Binary(float::atan2)),
    ("atan2", Binary(float::atan2)),
    ("sinh", Real(f64::sinh)),
    ("cosh", Real(f64::cosh)),
    ("tanh", Real(f64::tanh)),
    ("asinh", Real(libm::asinh)),
    ("acosh", Real(libm::acosh)),
    ("atanh", Real(libm::atanh)),
    ("acoth", Real(|x| libm::atanh(x.recip()))),
    ("erf", Real(libm::erf)),
    ("erfc", Real(libm::erfc)),
    ("lgamma", Real(libm::lgamma)),
    ("copysign", Binary(float::copy_sign)),
    ("nexttoward", Binary(float::next_toward)),
    ("pi", Constant(Float(consts::PI))),
    ("e", Constant(Float(consts::E))),
    ("inf", Constant(Float(f64::INFINITY))),
    ("infinite", Constant(Float(f64::INFINITY))),
    ("nan", Constant(Float(f64::NAN))),
    ("epsilon", Constant(Float(f64::EPSILON))),
    // Time and chance
    ("random", Unary(integer::random)),
    ("random_float", Nullary(float::random)),
    ("cputime", Nullary(|_| Float(super::cpu_seconds()))),
    ("realtime", Nullary(|_| Int(super::epoch_seconds() as i64))),
    // Rationals, as far as they are integers
    ("rdiv", Binary(integer::exact_quotient)),
    ("rational", Unary(float::exact_integer)),
    ("rationalize", Unary(float::exact_integer)),
    ("numerator", Unary(integer::numerator)),
    ("denominator", Unary(integer::denominator)),
];

impl Function {
    pub fn all() -> impl Iterator<Item = Function> {
        (0..TABLE.len() as u8).map(Function)
    }

    pub fn lookup(name: &str, arity: usize) -> Option<Function> {
        Function::all().find(|function| function.indicator() == (name, arity))
    }

    pub fn indicator(self) -> (&'static str, usize) {
        let (name, definition) = &TABLE[usize::from(self.0)];
        let arity = match definition {
            Constant(_) | Nullary(_) => 0,
            Unary(_) | Real(_) | Rounding(_) => 1,
            Binary(_) => 2,
            Ternary(_) => 3,
        };
        (name, arity)
    }
}

impl Evaluator {
    /// The function's value at `args`, which are as many as its arity.
    #[inline]
    pub fn apply(
        &mut self,
        function: Function,
        args: &[Number],
    ) -> Result<Number, ArithmeticError> {
        let value = match (&TABLE[usize::from(function.0)].1, args) {
            (Binary(binary), [x, y]) => binary(self, x, y),
            (Unary(unary), [x]) => unary(self, x),
            (Real(real), [x]) => float::from(x).map(real).and_then(float::checked),
            (Rounding(rounding), [x]) => float::rounded(self, x, *rounding),
            (Ternary(ternary), [x, y, z]) => ternary(x, y, z),
            (Nullary(nullary), []) => Ok(nullary(self)),
            (Constant(number), []) => Ok(number.clone()),
            _ => Err(Fault::Undefined),
        };
        value.map_err(|fault| ArithmeticError::Function(function, Box::new(fault)))
    }
}
