//! The instructions that match and build terms: the unifier, specialised to one clause.
//!
//! Against a compound, a head's compound is in *read mode* and unifies argument by argument. Against
//! a variable it is in *write mode*: it is built, and the variable is bound to it.

use super::code::Label;
use super::conditions::Orderings;
use super::instruction::{Arg, Instruction, Reg};
use super::{Machine, Module, Solved};
use crate::term::{Addr, Cell, Functor};
use crate::unify::{self, bind, occurs_in};

impl Machine {
    #[inline(always)]
    pub(super) fn argument(&self, reg: Reg) -> Cell {
        self.heap.deref(self.registers[reg])
    }

    /// [`Machine::argument`], which the register keeps so that the next look is shorter.
    #[inline(always)]
    pub(super) fn settle(&mut self, reg: Reg) -> Cell {
        self.registers[reg] = self.argument(reg);
        self.registers[reg]
    }

    #[inline(always)]
    pub(super) fn get_constant(&mut self, reg: Reg, constant: Cell) -> bool {
        unify::unify_constant(&mut self.heap, self.registers[reg], constant)
    }

    /// Like [`Machine::unifies`], this may leave an objection.
    #[inline(always)]
    pub(super) fn get_structure(
        &mut self,
        reg: Reg,
        functor: Functor,
        pc: Label,
        arity: usize,
    ) -> bool {
        let term = self.argument(reg);
        if term.has_functor(functor) {
            for index in 0..arity {
                let cell = self.heap.at(term.addr().plus(index));
                if !self.read(self.code.argument(pc, index), cell) {
                    return false;
                }
            }
            return true;
        }
        if !term.is_ref() {
            return false;
        }
        let (compound, mut occurs) = (Cell::compound(functor, self.heap.top()), false);
        for index in 0..arity {
            let arg = self.code.argument(pc, index);
            let cell = self.write(arg, self.heap.top(), self.heap.reach.is_tracking());
            self.heap.push(cell);
            occurs |= self.heap.reach.is_tracking() && self.holds(arg, cell, term);
        }
        self.bind_unless(occurs, term, compound)
    }

    /// [`Machine::get_structure`] for two arguments whose kinds are known.
    #[inline(always)]
    pub(super) fn get_pair(&mut self, reg: Reg, functor: Functor, first: Arg, second: Arg) -> bool {
        let term = self.argument(reg);
        if term.has_functor(functor) {
            let [left, right] = self.heap.pair_at(term.addr());
            return self.read(first, left) && self.read(second, right);
        }
        if !term.is_ref() {
            return false;
        }
        let compound = Cell::compound(functor, self.heap.top());
        if !self.heap.reach.is_tracking() {
            self.write_pair(first, second, false);
            return self.bind_unless(false, term, compound);
        }
        let [left, right] = self.write_pair(first, second, true);
        let occurs = self.holds(first, left, term) || self.holds(second, right, term);
        self.bind_unless(occurs, term, compound)
    }

    #[inline(always)]
    fn read(&mut self, arg: Arg, cell: Cell) -> bool {
        match arg {
            // A first occurrence is in no term yet, so it needs no occurs check.
            Arg::Variable(reg) => self.registers[reg] = cell,
            Arg::Value(reg) => return self.unifies(cell, self.registers[reg]),
            Arg::Constant(constant) => {
                return unify::unify_constant(&mut self.heap, cell, constant);
            }
        }
        true
    }

    /// The cell for an argument that is about to be put at `place`.
    #[inline(always)]
    fn write(&mut self, arg: Arg, place: Addr, is_tracking: bool) -> Cell {
        match arg {
            Arg::Variable(reg) => {
                self.registers[reg] = Cell::reference(place);
                self.registers[reg]
            }
            Arg::Value(reg) if is_tracking => self.heap.embed(self.registers[reg]),
            Arg::Value(reg) => self.registers[reg],
            Arg::Constant(constant) => constant,
        }
    }

    #[inline(always)]
    fn write_pair(&mut self, first: Arg, second: Arg, is_tracking: bool) -> [Cell; 2] {
        let place = self.heap.top();
        let left = self.write(first, place, is_tracking);
        // The first cell is not in the heap yet, so it cannot be looked at.
        let is_repeat =
            matches!((first, second), (Arg::Variable(new), Arg::Value(reg)) if new == reg);
        let pair = [
            left,
            self.write(second, place.plus(1), is_tracking && !is_repeat),
        ];
        self.heap.push_pair(pair);
        pair
    }

    /// Whether `var` occurs in an argument just written. Only an older term can hold it.
    #[inline(always)]
    fn holds(&mut self, arg: Arg, cell: Cell, var: Cell) -> bool {
        matches!(arg, Arg::Value(_)) && occurs_in(&mut self.heap, var, cell)
    }

    #[inline(always)]
    fn bind_unless(&mut self, occurs: bool, var: Cell, compound: Cell) -> bool {
        if occurs {
            self.object_to_cycle(self.heap.deref(var), compound);
        } else {
            bind(&mut self.heap, var, compound);
        }
        !occurs
    }

    #[inline(always)]
    pub(super) fn put_structure(&mut self, reg: Reg, functor: Functor, pc: Label, arity: usize) {
        let compound = Cell::compound(functor, self.heap.top());
        for index in 0..arity {
            let cell = self.write(
                self.code.argument(pc, index),
                self.heap.top(),
                self.heap.reach.is_tracking(),
            );
            self.heap.push(cell);
        }
        self.registers[reg] = compound;
    }

    #[inline(always)]
    pub(super) fn put_pair(&mut self, reg: Reg, functor: Functor, [first, second]: [Reg; 2]) {
        let compound = Cell::compound(functor, self.heap.top());
        self.write_pair(
            Arg::Value(first),
            Arg::Value(second),
            self.heap.reach.is_tracking(),
        );
        self.registers[reg] = compound;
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

    /// Compares two dereferenced terms.
    #[inline(always)]
    pub(super) fn is_ordered(&self, accept: Orderings, left: Cell, right: Cell) -> bool {
        match accept {
            Orderings::EQUAL => self.heap.identical(left, right),
            Orderings::UNEQUAL => !self.heap.identical(left, right),
            _ => accept
                .of_small(left, right)
                .unwrap_or_else(|| accept.accepts(Some(self.heap.compare(left, right)))),
        }
    }

    /// `\+ \+ Left = Right`.
    #[inline(never)]
    pub fn would_unify(&mut self, left: Cell, right: Cell) -> Solved {
        let (trial, asleep) = (self.heap.begin_trial(), self.heap.woken.len());
        let unified = self.unify(left, right);
        let wakes = self.heap.woken.len() > asleep;
        self.heap.end_trial(trial, unified.is_err());
        if unified? && wakes {
            return self.scoped(|m| m.unify_and_wake(left, right));
        }
        unified
    }

    /// Unifies a dereferenced term with a constant, or changes nothing. `None` if that would wake goals.
    #[inline(always)]
    pub(super) fn match_constant(&mut self, term: Cell, constant: Cell) -> Option<bool> {
        (!term.is_attributed()).then(|| unify::unify_constant(&mut self.heap, term, constant))
    }

    /// Unifies a variable with a compound of fresh variables, or changes nothing.
    #[inline(never)]
    pub(super) fn match_skeleton(&mut self, var: Cell, functor: Functor) -> Solved {
        let (name, arity) = (
            self.heap.symbols.functor_name(functor),
            self.heap.symbols.arity(functor),
        );
        let skeleton = self.heap.new_skeleton(name, arity);
        if var.is_attributed() {
            return self.unify_and_wake(var, skeleton);
        }
        bind(&mut self.heap, var, skeleton);
        Ok(true)
    }

    /// Unifies in a query of its own, so that woken goals have their say.
    #[cold]
    pub(super) fn unify_and_wake(&mut self, left: Cell, right: Cell) -> Solved {
        let goal = self.heap.build(Functor::EQUALS, &[left, right]);
        self.once(Module::SYSTEM, goal)
    }
}
