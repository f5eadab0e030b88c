//! From an expression to a linear sum. Each part that is not linear gets a variable and a
//! propagator of its own, and stands in the sum as that variable.

use super::int::Int;
use super::interval::Interval;
use super::linear::{Relation, Sum, Summands};
use super::operator::Operator;
use super::propagators::Kind;
use super::store::{Cells, Consistent, Store, require};
use crate::term::{Cell, Number};
use smallvec::{SmallVec, smallvec};

/// An expression of more operators than this is suspected of being cyclic.
const SMALL_EXPRESSION: usize = 4096;

/// What to do about an operation that may have no value, such as a division by zero.
pub enum Partial<'c> {
    /// Require that it has one.
    Require,
    /// Add to these a variable that is 1 if it has one, and otherwise 0.
    Reify(&'c mut Vec<Cell>),
}

enum Step {
    Visit(Cell),
    /// Combine the operands of this term, which are on top of the stack.
    Apply(Operator, Cell),
}

/// A stack of sums. They share one vector, so that adding the top two moves nothing.
#[derive(Default)]
struct Operands {
    summands: Summands,
    /// For each sum, where its summands start, and its constant.
    sums: SmallVec<[(usize, Int); 4]>,
}

impl Operands {
    fn push_constant(&mut self, constant: Int) {
        self.sums.push((self.summands.len(), constant));
    }

    fn push_variable(&mut self, variable: Cell) {
        self.push_constant(Int::ZERO);
        self.summands.push((Int::ONE, variable));
    }

    fn pop(&mut self) -> Sum {
        let (start, constant) = self.sums.pop().unwrap_or((0, Int::ZERO));
        let summands = self.summands.drain(start..).collect();
        Sum { summands, constant }
    }

    fn add(&mut self) {
        if let (Some((_, addend)), Some((_, constant))) = (self.sums.pop(), self.sums.last_mut()) {
            *constant = &*constant + addend;
        }
    }

    fn scale(&mut self, factor: &Int) {
        if let Some((start, constant)) = self.sums.last_mut() {
            let coefficients = self.summands[*start..]
                .iter_mut()
                .map(|summand| &mut summand.0);
            coefficients
                .chain([constant])
                .for_each(|number| *number = &*number * factor);
        }
    }

    /// Takes away whichever of the top two sums is a constant.
    fn take_constant(&mut self) -> Option<Int> {
        let [.., (left, _), (right, _)] = self.sums[..] else {
            return None;
        };
        let depth = [right == self.summands.len(), left == right]
            .iter()
            .position(|&is| is)?;
        Some(self.sums.remove(self.sums.len() - 1 - depth).1)
    }
}

impl Store<'_> {
    pub(super) fn linearise(&mut self, expression: Cell, partial: &mut Partial) -> Consistent<Sum> {
        let mut steps: SmallVec<[Step; 8]> = smallvec![Step::Visit(expression)];
        let (mut operands, mut applied) = (Operands::default(), 0);
        while let Some(step) = steps.pop() {
            match step {
                Step::Visit(term) => {
                    let term = self.m.heap.deref(term);
                    let Some(operator) = self.names.operator(term) else {
                        self.push_leaf(term, &mut operands)?;
                        continue;
                    };
                    applied += 1;
                    self.check_size(expression, applied)?;
                    let args = self.m.heap.args(term);
                    steps.push(Step::Apply(operator, term));
                    if operator != Operator::Integer {
                        steps.extend(args.iter().rev().map(|&arg| Step::Visit(arg)));
                    }
                }
                Step::Apply(operator, term) => {
                    self.apply(operator, term, &mut operands, partial)?
                }
            }
        }
        Ok(operands.pop())
    }

    /// A variable or an integer that equals the expression.
    pub fn variable_for(&mut self, expression: Cell, mut partial: Partial) -> Consistent<Cell> {
        let sum = self.linearise(expression, &mut partial)?;
        let x = self.variable_for_sum(sum)?;
        self.constrain(x);
        Ok(x)
    }

    fn variable_for_sum(&mut self, mut sum: Sum) -> Consistent<Cell> {
        match sum.summands[..] {
            [] => return Ok(self.term(&sum.constant)),
            [(Int::Small(1), x)] if sum.constant.is_zero() => return Ok(self.m.heap.deref(x)),
            _ => {}
        }
        let result = self.m.heap.new_var();
        sum.summands.push((Int::MINUS_ONE, result));
        self.post_sum(sum, Relation::Equal)?;
        Ok(self.m.heap.deref(result))
    }

    fn check_size(&mut self, expression: Cell, operators: usize) -> Consistent {
        if operators == SMALL_EXPRESSION && !self.m.heap.is_acyclic(expression) {
            return Err(self.m.domain_error("clpfd_expression", expression).into());
        }
        if operators.is_multiple_of(SMALL_EXPRESSION) {
            self.reserve(4 * operators)?;
        }
        self.spend(1)
    }

    fn push_leaf(&mut self, term: Cell, operands: &mut Operands) -> Consistent {
        if let Some(value) = self.value(term) {
            operands.push_constant(value);
        } else if term.is_ref() {
            self.mention(term)?;
            operands.push_variable(term);
        } else {
            return Err(self.m.domain_error("clpfd_expression", term).into());
        }
        Ok(())
    }

    fn apply(
        &mut self,
        operator: Operator,
        term: Cell,
        operands: &mut Operands,
        partial: &mut Partial,
    ) -> Consistent {
        match operator {
            Operator::Add => operands.add(),
            Operator::Negate => operands.scale(&Int::MINUS_ONE),
            Operator::Subtract => {
                operands.scale(&Int::MINUS_ONE);
                operands.add();
            }
            Operator::Integer => {
                let x = self.m.heap.deref(self.m.heap.args(term)[0]);
                self.mention(x)?;
                self.push_leaf(x, operands)?;
            }
            _ => match (operator == Operator::Multiply).then(|| operands.take_constant()) {
                Some(Some(factor)) => operands.scale(&factor),
                _ => {
                    let result = self.apply_nonlinear(operator, term, operands, partial)?;
                    self.push_leaf(self.m.heap.deref(result), operands)?;
                }
            },
        }
        Ok(())
    }

    fn apply_nonlinear(
        &mut self,
        operator: Operator,
        term: Cell,
        operands: &mut Operands,
        partial: &mut Partial,
    ) -> Consistent<Cell> {
        let sums: SmallVec<[Sum; 2]> = (0..self.m.heap.arity(term))
            .map(|_| operands.pop())
            .collect();
        let args = sums.into_iter().rev().map(|sum| self.variable_for_sum(sum));
        let args: Cells = args.collect::<Consistent<_>>()?;
        let (operation, result) = (
            self.m.heap.build(term.functor(), &args),
            self.m.heap.new_var(),
        );
        match partial {
            Partial::Reify(conditions) if self.is_defined(operator, &args) != Some(true) => {
                let condition = self.m.heap.new_var();
                self.narrow(condition, Interval::BOOLEAN)?;
                self.post(Kind::Partial, &[operation, result, condition]);
                conditions.push(condition);
            }
            _ => self.post_operation(operation, result)?,
        }
        Ok(result)
    }

    /// Whether the operation has a value, if the operands' domains settle that.
    pub(super) fn is_defined(&self, operator: Operator, args: &[Cell]) -> Option<bool> {
        match *args {
            [_, divisor] if operator.divides() => match self.may_be(divisor, &Int::ZERO) {
                true => self.value(divisor).map(|_| false),
                false => Some(true),
            },
            [base, exponent] if operator == Operator::Power => {
                let exponent = self.bounds(exponent);
                let base = self.value(base).map(|base| base.is_unit());
                match exponent.min.is_negative() {
                    true => base.filter(|&is_unit| is_unit || exponent.max.is_negative()),
                    false => Some(true),
                }
            }
            _ => Some(true),
        }
    }

    /// Constrains `result` to be the value of one operator at variables and integers.
    pub(super) fn post_operation(&mut self, operation: Cell, result: Cell) -> Consistent {
        if let Some(value) = self.evaluate(operation)? {
            return self.fix(result, &value);
        }
        let mut args = Cells::from_slice(self.m.heap.args(operation));
        let kind = match self.names.operator(operation) {
            Some(Operator::Multiply) => Kind::Times,
            Some(Operator::Quotient) => Kind::Quotient,
            Some(Operator::FlooredQuotient) => Kind::FlooredQuotient,
            Some(Operator::Remainder) => Kind::Remainder,
            Some(Operator::Modulo) => Kind::Modulo,
            Some(Operator::Power) => Kind::Power,
            Some(Operator::Abs) => Kind::Abs,
            Some(Operator::Min) => Kind::Min,
            Some(Operator::Max) => Kind::Max,
            Some(Operator::ShiftLeft) if self.shift_to_factor(&mut args[1]) => Kind::Times,
            Some(Operator::ShiftRight) if self.shift_to_factor(&mut args[1]) => {
                Kind::FlooredQuotient
            }
            _ => {
                args = smallvec![operation];
                Kind::Evaluate
            }
        };
        args.push(result);
        self.post(kind, &args);
        Ok(())
    }

    /// Replaces a known, modest shift by its power of two.
    fn shift_to_factor(&mut self, shift: &mut Cell) -> bool {
        let bits = self
            .m
            .heap
            .deref(*shift)
            .as_small()
            .and_then(|bits| u16::try_from(bits).ok());
        bits.map(|bits| *shift = self.term(&Int::TWO.pow(bits.into())))
            .is_some()
    }

    /// The value of one operator, if its operands are integers. It fails where there is none.
    pub(super) fn evaluate(&mut self, operation: Cell) -> Consistent<Option<Int>> {
        let args = Cells::from_slice(self.m.heap.args(operation));
        let values = args.iter().map(|&arg| self.value(arg)?.to_number());
        let (Some(values), Some(operator), Some(function)) = (
            values.collect::<Option<SmallVec<[Number; 2]>>>(),
            self.names.operator(operation),
            self.names.function(operation),
        ) else {
            return Ok(None);
        };
        require(self.is_defined(operator, &args) == Some(true))?;
        let value = self.m.arithmetic.apply(function, &values);
        Ok(Int::from_number(
            value.map_err(|error| self.m.arithmetic_error(&error))?,
        ))
    }
}
