//! Copying a term within the heap, with fresh variables.

use super::addresses::Visits;
use super::{Addr, Attributes, Cell, Heap};
use smallvec::SmallVec;

/// A compound whose arguments are being copied.
struct Open {
    compound: Cell,
    next: Addr,
    end: Addr,
}

impl Heap {
    /// `copy_term/2`. The copy may share ground subterms with the original.
    pub fn copy_term(&mut self, term: Cell, attributes: Attributes) -> Cell {
        let (start, mut renamed) = (self.top(), SmallVec::new());
        let copy = self.copy_tree(term, attributes, &mut renamed);
        for var in renamed {
            self.cells[var.addr().index()] = var;
        }
        copy.unwrap_or_else(|| {
            self.cells.truncate(start.index());
            match self.is_ground(term) {
                true => term,
                false => self.duplicate(term, attributes),
            }
        })
    }

    /// Copies from the leaves up, and gives up on a cycle, on much sharing, and on attributes to
    /// keep. Each variable in `renamed` is left bound to its copy, without the trail's knowledge.
    fn copy_tree(
        &mut self,
        term: Cell,
        attributes: Attributes,
        renamed: &mut SmallVec<[Cell; 16]>,
    ) -> Option<Cell> {
        let (start, mut visits) = (self.top(), Visits::default());
        let is_new = |cell: &Cell| cell.is_pointer() && cell.addr() >= start;
        let mut path = SmallVec::<[Open; 16]>::new();
        let mut copies = SmallVec::<[Cell; 32]>::new();
        let mut cell = self.deref(term);
        loop {
            if cell.is_compound() {
                visits.is_first(cell.addr()).then_some(())?;
                let (next, end) = (cell.addr(), cell.addr().plus(self.arity(cell)));
                path.push(Open {
                    compound: cell,
                    next,
                    end,
                });
            } else if !cell.is_ref() || is_new(&cell) {
                copies.push(cell);
            } else if cell.is_attributed() && attributes == Attributes::Keep {
                return None;
            } else {
                let fresh = self.new_var();
                self.cells[cell.addr().index()] = fresh;
                renamed.push(cell);
                copies.push(fresh);
            }
            cell = loop {
                let Some(open) = path.last_mut() else {
                    return copies.pop();
                };
                if open.next < open.end {
                    let next = open.next;
                    open.next = next.plus(1);
                    break self.deref(self.at(next));
                }
                let (mut copy, first) = (open.compound, copies.len() - self.arity(open.compound));
                if copies[first..].iter().any(is_new) {
                    copy = copy.at(self.top());
                    self.cells.extend(copies[first..].iter().copied());
                }
                copies.truncate(first);
                copies.push(copy);
                path.pop();
            };
        }
    }
}
