//! Code for `is/2` and for conditions. An expression is computed in registers and never built.

use super::generator::Generator;
use super::goals::{Condition, Test, Var};
use crate::arithmetic::Function;
use crate::engine::code::Label;
use crate::engine::instruction::{Instruction, Operation, Reg};
use crate::engine::liveness::ByteSet;
use crate::term::Cell;

/// The positions of jumps whose label is not known yet. Until it is, they fail.
pub type Jumps = Vec<usize>;

fn immediate(term: Cell) -> Option<i32> {
    i32::try_from(term.as_small()?).ok()
}

impl Generator<'_> {
    pub fn is(&mut self, result: Cell, expression: Cell) {
        let wish = self.unseen(result).and_then(|var| self.wish_of(var));
        let value = self.application(expression, wish).unwrap_or_else(|| {
            let from = self.put(expression, None);
            let to = self.result_of(&[from], wish);
            self.emit(Instruction::Evaluate { to, from });
            to
        });
        self.get(value, result);
    }

    fn operand(&mut self, expression: Cell) -> Reg {
        self.application(expression, None)
            .unwrap_or_else(|| self.put(expression, None))
    }

    /// Builds an integer expression, but computes those parts whose operands turn out to be known.
    pub fn folded(&mut self, expression: Cell) -> Reg {
        let operation = match self.heap.indicator(expression) {
            Some((name, 2)) if !self.heap.is_ground(expression) => {
                Operation::named(self.heap.name(name), 2)
            }
            _ => Operation::Other,
        };
        if matches!(operation, Operation::Other) {
            return self.put(expression, None);
        }
        let terms = self.args(expression);
        let args = [self.folded(terms[0]), self.folded(terms[1])];
        let to = self.result_of(&args, None);
        let functor = expression.functor();
        self.emit(Instruction::Fold {
            operation,
            functor,
            to,
            args,
        });
        to
    }

    pub fn result_of(&mut self, operands: &[Reg], wish: Option<Reg>) -> Reg {
        operands.iter().for_each(|&reg| self.release(reg));
        self.temporary(wish)
    }

    /// Computes the expression, if it is a known function of one or two operands.
    fn application(&mut self, expression: Cell, wish: Option<Reg>) -> Option<Reg> {
        // Only a ground term can be too deep to recurse over.
        let is_long =
            self.heap.subterms(expression).nth(64).is_some() && self.heap.is_ground(expression);
        let (name, arity) = self.heap.indicator(expression).filter(|_| !is_long)?;
        let name = self.heap.name(name);
        let (function, operation) = (
            Function::lookup(name, arity)?,
            Operation::named(name, arity),
        );
        let mut args = self.args(expression);
        if arity == 2
            && matches!(operation, Operation::Add | Operation::Multiply)
            && immediate(args[0]).is_some()
        {
            args.swap(0, 1);
        }
        let from = self.operand(*args.first().filter(|_| arity <= 2)?);
        let Some(&right) = args.get(1) else {
            let to = self.result_of(&[from], wish);
            self.emit(Instruction::Unary {
                operation,
                function,
                to,
                from,
            });
            return Some(to);
        };
        if let Some(int) = immediate(right) {
            let to = self.result_of(&[from], wish);
            self.emit(Instruction::BinaryInt {
                operation,
                function,
                to,
                from,
                int,
            });
            return Some(to);
        }
        let args = [from, self.operand(right)];
        let to = self.result_of(&args, wish);
        self.emit(Instruction::Binary {
            operation,
            function,
            to,
            args,
        });
        Some(to)
    }

    /// Goes on if the condition holds, and gives the jumps for when it does not. The variables are
    /// in the same registers whichever way it leaves.
    pub fn condition(&mut self, condition: &Condition, later: ByteSet) -> Jumps {
        let vars = condition.vars(self.heap, self.variables);
        self.keep_only(later | vars);
        for var in vars.iter() {
            self.fetch(Var(var));
        }
        self.expect(condition, true)
    }

    fn expect(&mut self, condition: &Condition, expected: bool) -> Jumps {
        match condition {
            Condition::Not(inner) => self.expect(inner, !expected),
            Condition::Both(both) if expected => {
                [self.expect(&both[0], true), self.expect(&both[1], true)].concat()
            }
            Condition::Both(both) => {
                let settled = self.expect(&both[0], true);
                let jumps = self.expect(&both[1], false);
                self.land(settled);
                jumps
            }
            &Condition::Test(test, goal) => {
                self.note_site(goal);
                let instruction = self.test(test, goal, expected);
                let mut jump = self.jump(instruction);
                if matches!(test, Test::Match { .. }) && !expected {
                    let failed =
                        std::mem::replace(&mut jump, self.jump(Instruction::Jump(Label::FAIL)));
                    self.land(failed);
                }
                jump
            }
        }
    }

    fn test(&mut self, test: Test, goal: Cell, expected: bool) -> Instruction {
        let (terms, otherwise) = (self.args(goal), Label::FAIL);
        let int = terms.get(1).and_then(|&right| immediate(right));
        let regs: Vec<Reg> = match test {
            Test::Match { term, .. } => vec![self.put(term, None)],
            Test::Compare(_) if int.is_some() => vec![self.operand(terms[0])],
            Test::Compare(_) => terms.iter().map(|&term| self.operand(term)).collect(),
            _ => terms.iter().map(|&term| self.put(term, None)).collect(),
        };
        regs.iter().for_each(|&reg| self.release(reg));
        let (reg, args) = (regs[0], [regs[0], regs[regs.len() - 1]]);
        let wanted = |accept| {
            if expected {
                accept
            } else {
                std::ops::Not::not(accept)
            }
        };
        match (test, int) {
            (Test::Type(tags), _) => Instruction::Type {
                tags: if expected { tags } else { !tags },
                reg,
                otherwise,
            },
            (Test::Compare(accept), Some(int)) => Instruction::CompareInt {
                accept: wanted(accept),
                reg,
                int,
                otherwise,
            },
            (Test::Compare(accept), None) => Instruction::Compare {
                accept: wanted(accept),
                args,
                otherwise,
            },
            (Test::Order(accept), _) => Instruction::Order {
                accept: wanted(accept),
                args,
                otherwise,
            },
            (Test::Unifiable, _) => Instruction::Unifiable {
                expected,
                args,
                otherwise,
            },
            (Test::Match { pattern, .. }, _) if pattern.is_compound() => {
                Instruction::MatchFunctor {
                    reg,
                    functor: pattern.functor(),
                    otherwise,
                }
            }
            (
                Test::Match {
                    pattern: constant, ..
                },
                _,
            ) => Instruction::Match {
                reg,
                constant,
                otherwise,
            },
        }
    }

    pub fn jump(&mut self, instruction: Instruction) -> Jumps {
        self.emit(instruction);
        vec![self.code.len() - 1]
    }

    /// Makes the jumps come here.
    pub fn land(&mut self, jumps: Jumps) {
        let here = self.next_label();
        self.landing = self.code.len();
        for position in jumps {
            self.code[position]
                .target()
                .into_iter()
                .for_each(|label| *label = here);
        }
    }
}
