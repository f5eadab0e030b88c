//! Arithmetic in the engine: quick paths for small integers and floats, and the evaluator for the rest.

use super::conditions::Orderings;
use super::instruction::Operation;
use super::{Machine, Outcome, Solved};
use crate::arithmetic::Function;
use crate::term::{Cell, Number, Tag};

impl Operation {
    pub fn named(name: &str, arity: usize) -> Operation {
        match name {
            "-" if arity == 1 => Operation::Negate,
            "abs" => Operation::Absolute,
            _ if arity == 1 => Operation::Other,
            "rem" => Operation::Remainder,
            "div" => Operation::FlooredQuotient,
            "^" => Operation::Power,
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

    /// The result for dereferenced operands, if they and it are small integers. A function of one
    /// operand ignores the second.
    #[inline(always)]
    pub fn of_small(self, left: Cell, right: Cell) -> Option<Cell> {
        let (a, b) = left.both_small(right)?;
        // An integer's tag is 0, so the commonest operations work on the cells as they are.
        let (left, right) = (left.bits() as i64, right.bits() as i64);
        if matches!(self, Operation::Add | Operation::Subtract) {
            let sum = if self == Operation::Add {
                left.checked_add(right)
            } else {
                left.checked_sub(right)
            };
            return Some(Cell::from_bits(sum? as u64));
        }
        Cell::small(self.on_integers(a, b)?)
    }

    /// The operands have 61 bits. `None` leaves the case to the evaluator.
    #[inline(always)]
    fn on_integers(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Operation::Negate => Some(-a),
            Operation::Absolute => Some(a.abs()),
            Operation::Remainder if b > 0 => Some(a % b),
            Operation::FlooredQuotient if b > 0 => Some(a.div_euclid(b)),
            Operation::Power => a.checked_pow(u32::try_from(b).ok()?),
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
        // The evaluator knows what an overflow or an underflow calls for.
        (result.is_normal() || result == 0.0 && (a == 0.0 || a.abs() == b.abs())).then_some(result)
    }
}

impl Machine {
    /// Applies a function of two dereferenced operands.
    #[inline(never)]
    pub(super) fn operate(
        &mut self,
        operation: Operation,
        function: Function,
        left: Cell,
        right: Cell,
    ) -> Outcome<Cell> {
        match self
            .as_floats(left, right)
            .and_then(|(a, b)| operation.on_floats(a, b))
        {
            Some(result) => Ok(self.heap.new_float(result)),
            None => self.apply(function, [left, right]),
        }
    }

    /// The values of two dereferenced numbers, if one is a float and the other converts exactly.
    #[inline(always)]
    fn as_floats(&self, a: Cell, b: Cell) -> Option<(f64, f64)> {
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
            *value = match arg.as_small() {
                Some(small) => Number::Int(small),
                None => self.evaluate(arg)?,
            };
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
        if let Some(value) = self.small_value(term, 4) {
            return Ok(value);
        }
        let value = self.evaluate(term)?;
        Ok(self.keep(&value))
    }

    /// The value of a shallow expression over small integers.
    fn small_value(&mut self, expression: Cell, depth: usize) -> Option<Cell> {
        let term = self.heap.deref(expression);
        if !term.is_compound() || depth == 0 || self.heap.arity(term) != 2 {
            return term.as_small().map(|_| term);
        }
        let (functor, [left, right]) = (term.functor(), self.heap.pair_at(term.addr()));
        let name = || self.heap.name(self.heap.symbols.functor_name(functor));
        let operation = *self
            .operations
            .entry(functor)
            .or_insert_with(|| Operation::named(name(), 2));
        operation.of_small(
            self.small_value(left, depth - 1)?,
            self.small_value(right, depth - 1)?,
        )
    }

    /// Puts a result in the heap. Making a big one took time, so an interrupt is noticed sooner.
    #[inline]
    fn keep(&mut self, value: &Number) -> Cell {
        if let Number::Big(big) = value {
            self.charge(big.as_sign_words().1.len());
        }
        self.heap.new_number(value)
    }

    /// Whether the values of two dereferenced expressions are in an accepted order.
    #[inline(never)]
    pub fn compare_values(&mut self, accept: Orderings, left: Cell, right: Cell) -> Solved {
        if let Some((left, right)) = self.as_floats(left, right) {
            return Ok(accept.accepts(left.partial_cmp(&right)));
        }
        if let Some((left, right)) = self.small_value(left, 4).zip(self.small_value(right, 4)) {
            return Ok(accept.of_small(left, right) == Some(true));
        }
        Ok(accept.accepts(self.evaluate(left)?.compare(&self.evaluate(right)?)))
    }
}
