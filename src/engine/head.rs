//! The instructions that match and build terms: the unifier, specialised to one clause.
//!
//! Against a compound, a head's compound is in *read mode* and unifies argument by argument. Against
//! a variable it is in *write mode*: it is built, and the variable is bound to it.

use super::code::Label;
use super::instruction::{Arg, Instruction, Orderings, Reg};
use super::{Machine, Module, Solved};
use crate::term::{Addr, Cell, Functor};
use crate::unify::{self, bind, occurs_in};

impl Machine {
    #[inline(always)]
    pub(super) fn argument(&self, reg: Reg) -> Cell {
        self.heap.deref(self.registers[reg])
    }

    #[inline(always)]
    pub(super) fn get_constant(&mut self, reg: Reg, constant: Cell) -> bool {
        unify::unify_constant(&mut self.heap, self.registers[reg], constant)
    }

    #[inline(always)]
    pub(super) fn get_pair(&mut self, reg: Reg, functor: Functor, args: [Arg; 2]) -> Solved {
        self.get_compound(reg, functor, 2, |_, index| args[index])
    }

    #[inline(always)]
    pub(super) fn get_structure(
        &mut self,
        reg: Reg,
        functor: Functor,
        pc: Label,
        arity: usize,
    ) -> Solved {
        self.get_compound(reg, functor, arity, |m, index| {
            match m.code[pc.plus(1 + index)] {
                Instruction::SetVariable(reg) => Arg::Variable(reg),
                Instruction::SetValue(reg) => Arg::Value(reg),
                Instruction::SetConstant(constant) => Arg::Constant(constant),
                _ => unreachable!("a structure's arguments follow it"),
            }
        })
    }

    #[inline(always)]
    fn get_compound(
        &mut self,
        reg: Reg,
        functor: Functor,
        arity: usize,
        arg: impl Fn(&Machine, usize) -> Arg,
    ) -> Solved {
        let term = self.argument(reg);
        if term.has_functor(functor) {
            for index in 0..arity {
                if !self.read(arg(self, index), self.heap.at(term.addr().plus(index)))? {
                    return Ok(false);
                }
            }
            return Ok(true);
        }
        if !term.is_ref() {
            return Ok(false);
        }
        let compound = Cell::compound(functor, self.heap.top());
        if self.heap.reach.is_tracking() {
            // Only an argument that is an older term can hold the variable.
            let mut occurs = false;
            for index in 0..arity {
                occurs |= self.set_checked(arg(self, index), term);
            }
            if occurs {
                return self.occurs(self.heap.deref(term), compound);
            }
        } else {
            for index in 0..arity {
                self.set_unchecked(arg(self, index));
            }
        }
        bind(&mut self.heap, term, compound);
        Ok(true)
    }

    #[inline(always)]
    fn read(&mut self, arg: Arg, cell: Cell) -> Solved {
        match arg {
            // A first occurrence is in no term yet, so it needs no occurs check.
            Arg::Variable(reg) => self.registers[reg] = cell,
            Arg::Value(reg) => return self.unify(cell, self.registers[reg]),
            Arg::Constant(constant) => {
                return Ok(unify::unify_constant(&mut self.heap, cell, constant));
            }
        }
        Ok(true)
    }

    #[inline(always)]
    fn set_unchecked(&mut self, arg: Arg) {
        match arg {
            Arg::Variable(reg) => self.registers[reg] = self.heap.new_var(),
            Arg::Value(reg) => self.heap.push(self.registers[reg]),
            Arg::Constant(constant) => self.heap.push(constant),
        }
    }

    /// Appends an argument, and tells whether `var` occurs in it.
    #[inline(always)]
    fn set_checked(&mut self, arg: Arg, var: Cell) -> bool {
        let Arg::Value(reg) = arg else {
            self.set_unchecked(arg);
            return false;
        };
        let value = self.heap.embed(self.registers[reg]);
        self.heap.push(value);
        occurs_in(&mut self.heap, var, value)
    }

    #[inline(always)]
    pub(super) fn set(&mut self, arg: Arg) {
        match arg {
            Arg::Value(reg) if self.heap.reach.is_tracking() => {
                let value = self.heap.embed(self.registers[reg]);
                self.heap.push(value);
            }
            _ => self.set_unchecked(arg),
        }
    }

    #[inline(always)]
    pub(super) fn put_structure(&mut self, reg: Reg, functor: Functor, arity: usize) {
        let args = Addr::new(self.heap.top().index() - arity);
        self.registers[reg] = Cell::compound(functor, args);
    }

    /// Copies the ground term whose cells follow `pc`. Its root comes first.
    #[inline(never)]
    pub(super) fn literal(&mut self, pc: Label, cells: usize) -> Cell {
        let block = self.code.after(pc, cells).iter().map(|data| match data {
            Instruction::Data(cell) => *cell,
            _ => unreachable!("a literal's cells follow it"),
        });
        let base = self.heap.restore_block(block);
        self.heap.at(base)
    }

    #[inline(always)]
    pub(super) fn is_ordered(&self, accept: Orderings, left: Cell, right: Cell) -> bool {
        match accept {
            Orderings::EQUAL => self.heap.identical(left, right),
            Orderings::UNEQUAL => !self.heap.identical(left, right),
            _ => accept.accepts(Some(self.heap.compare(left, right))),
        }
    }

    /// `\+ \+ Left = Right`.
    #[inline]
    pub fn would_unify(&mut self, left: Cell, right: Cell) -> Solved {
        let (left, right) = (self.heap.deref(left), self.heap.deref(right));
        if !left.is_pointer() && !right.is_pointer() {
            return Ok(left == right);
        }
        self.would_unify_terms(left, right)
    }

    #[inline(never)]
    fn would_unify_terms(&mut self, left: Cell, right: Cell) -> Solved {
        let (trial, asleep) = (self.heap.begin_trial(), self.heap.woken.len());
        let unified = self.unify(left, right);
        let wakes = self.heap.woken.len() > asleep;
        self.heap.end_trial(trial, unified.is_err());
        if unified? && wakes {
            return self.scoped(|m| m.unify_and_wake(left, right));
        }
        unified
    }

    /// Unifies a register with a constant, or changes nothing.
    #[inline(always)]
    pub(super) fn match_constant(&mut self, reg: Reg, constant: Cell, pc: Label) -> Solved {
        let term = self.argument(reg);
        if term.is_attributed() {
            self.here = pc;
            return self.unify_and_wake(term, constant);
        }
        Ok(unify::unify_constant(&mut self.heap, term, constant))
    }

    /// Unifies in a query of its own, so that woken goals have their say.
    #[cold]
    fn unify_and_wake(&mut self, left: Cell, right: Cell) -> Solved {
        let goal = self.heap.build(Functor::EQUALS, &[left, right]);
        self.once(Module::SYSTEM, goal)
    }
}
