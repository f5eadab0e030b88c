//! The operators of integer expressions, and a quick way with expressions that are all but known.

use super::vocabulary::Vocabulary;
use crate::term::{Cell, Heap};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Negate,
    Multiply,
    Quotient,
    FlooredQuotient,
    Remainder,
    Modulo,
    Power,
    Abs,
    Min,
    Max,
    ShiftLeft,
    ShiftRight,
    /// One that only waits for its operands to be known.
    Opaque,
    /// `#(X)` or `?(X)`: a variable or an integer, and no expression.
    Integer,
}

/// Deeper expressions are left to the general way, which does not recurse.
const QUICK_DEPTH: usize = 8;

impl Operator {
    pub const TABLE: &[(&str, usize, Operator)] = &[
        ("+", 2, Operator::Add),
        ("-", 2, Operator::Subtract),
        ("-", 1, Operator::Negate),
        ("*", 2, Operator::Multiply),
        ("//", 2, Operator::Quotient),
        ("div", 2, Operator::FlooredQuotient),
        ("rem", 2, Operator::Remainder),
        ("mod", 2, Operator::Modulo),
        ("^", 2, Operator::Power),
        ("abs", 1, Operator::Abs),
        ("min", 2, Operator::Min),
        ("max", 2, Operator::Max),
        ("<<", 2, Operator::ShiftLeft),
        (">>", 2, Operator::ShiftRight),
        ("/\\", 2, Operator::Opaque),
        ("\\/", 2, Operator::Opaque),
        ("xor", 2, Operator::Opaque),
        ("\\", 1, Operator::Opaque),
        ("msb", 1, Operator::Opaque),
        ("lsb", 1, Operator::Opaque),
        ("popcount", 1, Operator::Opaque),
        ("rdiv", 2, Operator::Opaque),
        ("#", 1, Operator::Integer),
        ("?", 1, Operator::Integer),
    ];

    pub fn divides(self) -> bool {
        use Operator::{FlooredQuotient, Modulo, Quotient, Remainder};
        matches!(self, Quotient | FlooredQuotient | Remainder | Modulo)
    }
}

impl Vocabulary {
    /// The value of a shallow expression over small integers, in the common cases.
    #[inline(always)]
    pub fn quick_value(&self, heap: &Heap, expression: Cell) -> Option<i64> {
        self.quick_operand(heap, expression, QUICK_DEPTH)
    }

    /// The unknown and its value, if a dereferenced expression of this value is a variable, plus
    /// or minus what is known.
    #[inline]
    pub fn quick_solution(&self, heap: &Heap, expression: Cell, value: i64) -> Option<(Cell, i64)> {
        if expression.is_ref() {
            return Some((expression, value));
        }
        let sign = match self.operator(expression)? {
            Operator::Add => 1,
            Operator::Subtract => -1,
            _ => return None,
        };
        let [a, b] = heap.unpack(expression, expression.functor())?;
        let (x, value) = match (a.as_small(), b.as_small()) {
            (Some(a), None) => (b, value.checked_sub(a)?.checked_mul(sign)?),
            (None, Some(b)) => (a, value.checked_sub(sign * b)?),
            _ => return None,
        };
        x.is_ref().then_some((x, value))
    }

    #[inline(always)]
    fn quick_operand(&self, heap: &Heap, term: Cell, depth: usize) -> Option<i64> {
        let term = heap.deref(term);
        match term.is_compound() {
            true => self.quick_application(heap, term, depth.checked_sub(1)?),
            false => term.as_small(),
        }
    }

    fn quick_application(&self, heap: &Heap, term: Cell, depth: usize) -> Option<i64> {
        let operator = self.operator(term)?;
        let operand = |index| self.quick_operand(heap, heap.at(term.addr().plus(index)), depth);
        let (a, divisor) = (operand(0)?, || operand(1).filter(|&b| b > 0));
        match operator {
            Operator::Add => a.checked_add(operand(1)?),
            Operator::Subtract => a.checked_sub(operand(1)?),
            Operator::Negate => a.checked_neg(),
            Operator::Multiply => a.checked_mul(operand(1)?),
            Operator::Quotient => Some(a / divisor()?),
            Operator::FlooredQuotient => Some(a.div_euclid(divisor()?)),
            Operator::Remainder => Some(a % divisor()?),
            Operator::Modulo => Some(a.rem_euclid(divisor()?)),
            Operator::Power => a.checked_pow(operand(1)?.try_into().ok()?),
            Operator::Abs => a.checked_abs(),
            Operator::Min => Some(a.min(operand(1)?)),
            Operator::Max => Some(a.max(operand(1)?)),
            _ => None,
        }
    }
}
