//! Writing a compound in operator notation.

use super::tokens::Last;
use super::{Place, Role, Spacing, Task, Writer};
use crate::syntax::ops::TERM;
use crate::syntax::{Dialect, Fixity, Op};
use crate::term::{Atom, Cell, Compound, Number, View};

impl Writer<'_> {
    /// The operator to write the compound with.
    pub(super) fn operator(&self, compound: Compound) -> Option<Op> {
        let ops = || self.ops.definitions(self.heap.name(compound.name));
        match compound.arity {
            _ if self.options.ignore_ops => None,
            1 if self.options.dialect == Dialect::Iso => ops().postfix.or(ops().prefix),
            1 => ops().prefix.or(ops().postfix),
            2 => ops().infix,
            _ => None,
        }
    }

    pub(super) fn operation(&mut self, compound: Compound, op: Op, place: Place) {
        if place.encloses(op) {
            self.open("(", ")");
        }
        let (first, last) = (
            self.heap.arg(compound, 0),
            self.heap.arg(compound, compound.arity - 1),
        );
        let left = Task::Term(first, place.inner(op.left(), Role::LeftOperand));
        let right = place.inner(op.right(), Role::RightOperand);
        match op.kind.fixity() {
            Fixity::Prefix => self.prefix(compound.name, last, right),
            Fixity::Infix => {
                (self.tasks).extend([Task::Term(last, right), Task::Infix(compound.name), left]);
            }
            Fixity::Postfix => self.tasks.extend([Task::Postfix(compound.name), left]),
        }
    }

    fn prefix(&mut self, name: Atom, operand: Cell, mut place: Place) {
        self.name(name);
        let is_minus = name == Atom::MINUS;
        self.out.last = if is_minus {
            Last::Minus
        } else {
            Last::PrefixOperator
        };
        // For the standard even `- 1` is a negative number.
        if is_minus
            && self.options.dialect == Dialect::Iso
            && self.starts_with_digit(operand, place)
        {
            self.open("(", ")");
            (place.priority, place.role) = (TERM, Role::Alone);
        }
        self.tasks.push(Task::Term(operand, place));
    }

    fn starts_with_digit(&self, mut term: Cell, mut place: Place) -> bool {
        // A spine longer than the heap is a cycle.
        for _ in self.heap.cells() {
            let View::Compound(compound) = self.heap.view(term) else {
                break;
            };
            match self.operator(compound) {
                Some(op) if op.kind.fixity() != Fixity::Prefix && !place.encloses(op) => {
                    term = self.heap.arg(compound, 0);
                    place = place.inner(op.left(), Role::LeftOperand);
                }
                _ => break,
            }
        }
        self.heap.number(term).is_some_and(|number| match number {
            Number::Float(value) => value.is_sign_positive(),
            integer => integer
                .compare(&Number::Int(0))
                .is_some_and(|order| order.is_ge()),
        })
    }

    /// An operator that needs a space on its left gets one on its right too.
    pub(super) fn infix(&mut self, name: Atom) {
        match name {
            Atom::COMMA => self.comma(),
            Atom::BAR => {
                self.out.attach("|");
                self.space_for_next_argument();
            }
            _ if self.options.spacing == Spacing::Control
                && matches!(self.heap.name(name), ";" | "->" | "*->") =>
            {
                self.out.attach(&format!(" {} ", self.heap.name(name)));
            }
            _ => {
                if self.name(name) {
                    self.out.attach(" ");
                }
            }
        }
    }
}
