//! Arithmetic in the engine: quick paths for small integers and floats, and the evaluator for the rest.

use super::instruction::Operation;
use super::{Machine, Outcome};
use crate::arithmetic::Function;
use crate::term::{Cell, Number, Tag};
use std::cmp::Ordering;

impl Operation {
    pub fn named(name: &str) -> Operation {
        match name {
            "+" => Operation::Add,
            "-" => Operation::Subtract,
            "*" => Operation::Multiply,
            "/" => Operation::Divide,
            "//" => Operation::Quotient,
            "mod" => Operation::Modulo,
            "/\\" => Operation::And,
            "\\/" => Operation::Or,
            "xor" => Operation::Xor,
            "<<" => Operation::ShiftLeft,
            ">>" => Operation::ShiftRight,
            "min" => Operation::Min,
            "max" => Operation::Max,
            _ => Operation::Other,
        }
    }

    /// The operands have 61 bits. `None` leaves the case to the evaluator.
    #[inline(always)]
    fn on_integers(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Operation::Add => Some(a + b),
            Operation::Subtract => Some(a - b),
            Operation::Multiply => a.checked_mul(b),
            Operation::Quotient if b > 0 => Some(a / b),
            Operation::Modulo if b > 0 => Some(a.rem_euclid(b)),
            Operation::And => Some(a & b),
            Operation::Or => Some(a | b),
            Operation::Xor => Some(a ^ b),
            Operation::ShiftLeft if (0..62).contains(&b) => a.checked_mul(1 << b),
            Operation::ShiftRight if (0..64).contains(&b) => Some(a >> b),
            Operation::Min => Some(a.min(b)),
            Operation::Max => Some(a.max(b)),
            _ => None,
        }
    }

    #[inline(always)]
    fn on_floats(self, a: f64, b: f64) -> Option<f64> {
        let result = match self {
            Operation::Add => a + b,
            Operation::Subtract => a - b,
            Operation::Multiply => a * b,
            Operation::Divide => a / b,
            _ => return None,
        };
        result.is_normal().then_some(result)
    }
}

impl Machine {
    /// Applies a function of two dereferenced operands.
    #[inline(always)]
    pub(super) fn operate(
        &mut self,
        operation: Operation,
        function: Function,
        args: [Cell; 2],
    ) -> Outcome<Cell> {
        let integer = args[0]
            .both_small(args[1])
            .and_then(|(a, b)| operation.on_integers(a, b));
        match integer.and_then(Cell::small) {
            Some(result) => Ok(result),
            None => self.operate_slowly(operation, function, args),
        }
    }

    #[inline(never)]
    fn operate_slowly(
        &mut self,
        operation: Operation,
        function: Function,
        args: [Cell; 2],
    ) -> Outcome<Cell> {
        match self
            .as_floats(args)
            .and_then(|(a, b)| operation.on_floats(a, b))
        {
            Some(result) => Ok(self.heap.new_float(result)),
            None => self.apply(function, args),
        }
    }

    /// The values of two dereferenced numbers, if one is a float and the other converts exactly.
    #[inline(always)]
    fn as_floats(&self, [a, b]: [Cell; 2]) -> Option<(f64, f64)> {
        let float = |cell: Cell| match cell.tag() {
            Tag::Float => Some(self.heap.float(cell)),
            _ => Some(f64::from(i32::try_from(cell.as_small()?).ok()?)),
        };
        a.both_small(b).is_none().then_some(())?;
        Some((float(a)?, float(b)?))
    }

    #[inline(never)]
    pub(super) fn apply<const N: usize>(
        &mut self,
        function: Function,
        args: [Cell; N],
    ) -> Outcome<Cell> {
        let mut values = [const { Number::Int(0) }; N];
        for (value, arg) in values.iter_mut().zip(args) {
            *value = self.evaluate(arg)?;
        }
        match self.arithmetic.apply(function, &values) {
            Ok(result) => Ok(self.keep(&result)),
            Err(error) => Err(self.arithmetic_error(&error)),
        }
    }

    /// The value of an arithmetic expression.
    #[inline]
    pub fn evaluate(&mut self, expression: Cell) -> Outcome<Number> {
        let value = self.arithmetic.evaluate(&self.heap, expression);
        value.map_err(|error| self.arithmetic_error(&error))
    }

    /// The value of an arithmetic expression, as a term.
    #[inline]
    pub fn value_of(&mut self, expression: Cell) -> Outcome<Cell> {
        let term = self.heap.deref(expression);
        if matches!(term.tag(), Tag::Int | Tag::Float | Tag::Big) {
            return Ok(term);
        }
        let value = self.evaluate(term)?;
        Ok(self.keep(&value))
    }

    /// Puts a result in the heap. Making a big one took time, so an interrupt is noticed sooner.
    #[inline]
    fn keep(&mut self, value: &Number) -> Cell {
        if let Number::Big(big) = value {
            self.charge(big.as_sign_words().1.len());
        }
        self.heap.new_number(value)
    }

    /// Compares the values of two expressions. `None` when one is NaN.
    #[inline(always)]
    pub fn compare_values(&mut self, left: Cell, right: Cell) -> Outcome<Option<Ordering>> {
        let (left, right) = (self.heap.deref(left), self.heap.deref(right));
        match left.both_small(right) {
            Some((left, right)) => Ok(Some(left.cmp(&right))),
            None => self.compare_slowly(left, right),
        }
    }

    #[inline(never)]
    fn compare_slowly(&mut self, left: Cell, right: Cell) -> Outcome<Option<Ordering>> {
        if let Some((left, right)) = self.as_floats([left, right]) {
            return Ok(left.partial_cmp(&right));
        }
        Ok(self.evaluate(left)?.compare(&self.evaluate(right)?))
    }
}
