//! Code that unifies a register with a term of the clause (*get*), or makes one in a register (*put*).

use super::generator::{Generator, Holder};
use crate::engine::Module;
use crate::engine::instruction::{Arg, Instruction, Moves, Reg};
use crate::term::{Attributes, Cell, View};

/// A ground term of more subterms than this is copied whole, and not matched or built piece by piece.
const LITERAL_TO_GET: usize = 40;
const LITERAL_TO_PUT: usize = 5;

impl Generator<'_> {
    pub fn head(&mut self, head: Cell) {
        let args: Vec<(Reg, Cell)> = (0..).map(Reg).zip(self.args(head)).collect();
        self.path.holders[..args.len()].fill(Holder::Temporary);
        // A first occurrence takes the argument as it is: no code, and so no occurs check.
        let mut rest = Vec::new();
        for (reg, arg) in args {
            match self.unseen(arg) {
                Some(_) => self.get(reg, arg),
                None => rest.push((reg, arg)),
            }
        }
        for (reg, arg) in rest {
            self.get(reg, arg);
        }
    }

    pub fn unify(&mut self, left: Cell, right: Cell) {
        // The side that is put is the one that costs least, or that the other can just stand for.
        let rank = |term| (self.unseen(term).is_some(), !term.is_ref());
        let (first, second) = if rank(right) < rank(left) {
            (right, left)
        } else {
            (left, right)
        };
        let wish = self.unseen(second).and_then(|var| self.wish_of(var));
        let reg = self.put(first, wish);
        self.get(reg, second);
    }

    pub fn arg(&mut self, module: Module, [position, term, argument]: [Cell; 3]) {
        let args = [position, term].map(|operand| self.put(operand, None));
        let wish = self.unseen(argument).and_then(|var| self.wish_of(var));
        let to = self.result_of(&args, wish);
        self.emit(Instruction::Argument { module, to, args });
        self.get(to, argument);
    }

    fn is_literal(&self, term: Cell, size: usize) -> bool {
        let is_large = || self.heap.subterms(term).nth(size).is_some();
        term.is_boxed()
            || self.heap.args(term).len() > usize::from(u16::MAX)
            || is_large() && self.heap.is_ground(term)
    }

    /// Unifies a register with a term, and releases it.
    pub fn get(&mut self, reg: Reg, term: Cell) {
        let is_nested = || self.args(term).into_iter().any(Cell::is_compound);
        if let Some(var) = self.unseen(term) {
            self.release(reg);
            let to = match self.path.holders[usize::from(reg.0)] {
                Holder::Nothing => self.assign(reg, var),
                _ => self.home_for(var),
            };
            if to != reg {
                self.emit(Instruction::Move(Moves::one(to.0, reg.0)));
            }
            self.release(to);
        } else if !term.is_pointer() {
            self.emit(Instruction::GetConstant {
                reg,
                constant: term,
            });
            self.release(reg);
        } else if term.is_ref()
            || self.is_literal(term, LITERAL_TO_GET)
            || self.builds_whole_terms && is_nested()
        {
            let other = self.put(term, None);
            self.emit(Instruction::GetValue { reg, other });
            self.release(reg);
            self.release(other);
        } else {
            self.get_structure(reg, term);
        }
    }

    fn get_structure(&mut self, reg: Reg, term: Cell) {
        use Arg::{Value, Variable};
        let (functor, terms) = (term.functor(), self.args(term));
        self.fetch_seen(&terms);
        self.release(reg);
        let (mut args, mut nested) = (Vec::new(), Vec::new());
        for arg in terms {
            args.push(self.simple_argument(arg).unwrap_or_else(|| {
                let inner = self.temporary(None);
                nested.push((inner, arg));
                Variable(inner)
            }));
        }
        match args[..] {
            [Variable(a), Variable(b)] => self.emit(Instruction::GetVarVar {
                reg,
                functor,
                args: [a, b],
            }),
            [Variable(a), Value(b)] => self.emit(Instruction::GetVarVal {
                reg,
                functor,
                args: [a, b],
            }),
            [Value(a), Variable(b)] => self.emit(Instruction::GetValVar {
                reg,
                functor,
                args: [a, b],
            }),
            [Value(a), Value(b)] => self.emit(Instruction::GetValVal {
                reg,
                functor,
                args: [a, b],
            }),
            _ => {
                self.emit(Instruction::GetStructure {
                    reg,
                    functor,
                    arity: args.len() as u16,
                });
                self.code
                    .extend(args.into_iter().map(Instruction::argument));
            }
        }
        for (inner, arg) in nested {
            self.get(inner, arg);
        }
    }

    /// Nothing can be loaded in the middle of a compound's arguments.
    fn fetch_seen(&mut self, terms: &[Cell]) {
        for &term in terms {
            if let Some(var) = self
                .variables
                .get(term)
                .filter(|_| self.unseen(term).is_none())
            {
                self.fetch(var);
            }
        }
    }

    /// The argument for a variable or a constant.
    fn simple_argument(&mut self, term: Cell) -> Option<Arg> {
        let Some(var) = self.variables.get(term) else {
            return (!term.is_pointer()).then_some(Arg::Constant(term));
        };
        let arg = match self.unseen(term) {
            None => Arg::Value(self.fetch(var)),
            Some(_) if self.is_last_use(var) => Arg::Variable(Reg::SCRATCH),
            Some(_) => Arg::Variable(self.home_for(var)),
        };
        self.count_use(var);
        Some(arg)
    }

    /// A register that holds the term, to be released after use. It is `wish` if that is free and
    /// the term is not a variable.
    pub fn put(&mut self, term: Cell, wish: Option<Reg>) -> Reg {
        if let Some(var) = self.variables.get(term) {
            return self.fetch(var);
        }
        if term.is_compound() && !self.is_literal(term, LITERAL_TO_PUT) {
            return self.put_structure(term, wish);
        }
        let reg = self.temporary(wish);
        if let View::Float(value) = self.heap.view(term) {
            self.emit(Instruction::PutFloat { reg, value });
        } else if term.is_pointer() {
            let (stored, _) = self.heap.store_unpinned(term, Attributes::Drop);
            self.emit(Instruction::PutLiteral {
                reg,
                cells: stored.cells().len() as u32,
            });
            self.code
                .extend(stored.cells().iter().copied().map(Instruction::Data));
        } else {
            self.emit(Instruction::PutConstant {
                reg,
                constant: term,
            });
        }
        reg
    }

    fn put_structure(&mut self, term: Cell, wish: Option<Reg>) -> Reg {
        let (functor, terms) = (term.functor(), self.args(term));
        // Inner terms are built first, but variables are to be older the further left they are.
        let makes_variables = |&arg: &Cell| {
            arg.is_compound()
                && !(self.variables.within(self.heap, arg) - self.path.seen).is_empty()
        };
        let early = terms.iter().rposition(makes_variables).unwrap_or(0);
        let mut built = Vec::new();
        for (position, &arg) in terms.iter().enumerate() {
            let is_needed_now = if arg.is_ref() {
                position < early
            } else {
                arg.is_pointer()
            };
            built.push(is_needed_now.then(|| self.put(arg, None)));
        }
        self.fetch_seen(&terms);
        let mut args = Vec::new();
        for (arg, built) in terms.into_iter().zip(built) {
            args.extend(built.map(Arg::Value).or_else(|| self.simple_argument(arg)));
            built.into_iter().for_each(|reg| self.release(reg));
        }
        let reg = self.temporary(wish);
        if let [Arg::Value(a), Arg::Value(b)] = args[..] {
            self.emit(Instruction::PutValVal {
                reg,
                functor,
                args: [a, b],
            });
        } else {
            self.emit(Instruction::PutStructure {
                reg,
                functor,
                arity: args.len() as u16,
            });
            self.code
                .extend(args.into_iter().map(Instruction::argument));
        }
        reg
    }
}
