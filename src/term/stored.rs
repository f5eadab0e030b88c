//! Terms copied out of the heap, where backtracking and the collector cannot touch them: clauses,
//! exception balls and the solutions of `findall/3`.
//!
//! A stored term is a block of cells whose addresses count from its own start, so copying it back
//! is one pass that adds the new start to each pointer.

use super::addresses::Visits;
use super::{Addr, Cell, Functor, Heap, Tag};
use rustc_hash::FxHashMap;

/// Whether a copy of an attributed variable has attributes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attributes {
    Keep,
    Drop,
}

/// A term of its own. Its first cell is the root, and a variable is the offset of its own cell.
#[derive(Clone, Debug)]
pub struct StoredTerm(Box<[Cell]>);

impl StoredTerm {
    pub fn cells(&self) -> &[Cell] {
        &self.0
    }

    #[inline]
    pub fn root(&self) -> Cell {
        self.0[0]
    }

    /// An argument of one of this term's compounds. It needs no dereferencing.
    #[inline]
    pub fn arg(&self, compound: Cell, index: usize) -> Cell {
        self.0[compound.addr().index() + index]
    }
}

/// A growing list of stored terms.
#[derive(Default)]
pub struct Bag {
    cells: Vec<Cell>,
    /// The offset of the last list cell's tail.
    tail: Option<usize>,
}

impl Bag {
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn push(&mut self, heap: &Heap, term: Cell) {
        let start = self.cells.len();
        if let Some(tail) = self.tail.replace(start + 1) {
            self.cells[tail] = Cell::compound(Functor::LIST, Addr::new(start));
        }
        match heap.deref(term) {
            var if var.is_ref() && !var.is_attributed() => {
                self.cells.push(Cell::reference(Addr::new(start)))
            }
            constant if !constant.is_pointer() => self.cells.push(constant),
            _ => {
                return drop(copy(
                    heap,
                    &[term, Cell::NIL],
                    Attributes::Keep,
                    &mut self.cells,
                ));
            }
        }
        self.cells.push(Cell::NIL);
    }

    /// The list of the terms, ending in `tail`.
    pub fn into_list(self, heap: &mut Heap, tail: Cell) -> Cell {
        let Some(last) = self.tail else {
            return tail;
        };
        let base = heap.restore_block(self.cells.iter().copied());
        heap.cells[base.index() + last] = heap.embed(tail);
        Cell::compound(Functor::LIST, base)
    }
}

/// The offset in the copy of each variable of the original.
type Offsets = FxHashMap<Addr, Addr>;

/// Appends a copy of each root to `out`, then what they point to.
fn copy(heap: &Heap, roots: &[Cell], attributes: Attributes, out: &mut Vec<Cell>) -> Offsets {
    let start = out.len();
    // Most terms are trees, and need no table of compounds. Start again if this one is not.
    let mut visits = Visits::default();
    let as_tree = |compound, to| visits.is_first(compound).then_some(to);
    let tree = copy_with(heap, roots, attributes, out, as_tree);
    // Attributes are changed in place, so what they share has to stay shared.
    let is_attributed =
        |&addr: &Addr| attributes == Attributes::Keep && heap.at(addr).is_attributed();
    if let Some(offsets) = tree.filter(|offsets| !offsets.keys().any(is_attributed)) {
        return offsets;
    }
    out.truncate(start);
    let mut copies = FxHashMap::default();
    let as_graph = |compound, to| Some(*copies.entry(compound).or_insert(to));
    copy_with(heap, roots, attributes, out, as_graph).unwrap_or_default()
}

/// Cheney's algorithm: `out` is its own queue. `place` is offered the end of `out` for a
/// compound's arguments, and takes it, names an earlier copy, or gives up.
fn copy_with(
    heap: &Heap,
    roots: &[Cell],
    attributes: Attributes,
    out: &mut Vec<Cell>,
    mut place: impl FnMut(Addr, Addr) -> Option<Addr>,
) -> Option<Offsets> {
    let mut offsets = Offsets::default();
    let mut scan = out.len();
    out.extend_from_slice(roots);
    while let Some(&next) = out.get(scan) {
        let (cell, end) = (heap.deref(next), Addr::new(out.len()));
        out[scan] = match cell.tag() {
            Tag::Header => {
                scan += cell.box_cells();
                continue;
            }
            Tag::Int | Tag::Atom => cell,
            Tag::Ref if cell.is_attributed() && attributes == Attributes::Keep => {
                let to = *offsets.entry(cell.addr()).or_insert(end);
                if to == end {
                    out.extend([cell, heap.at(cell.addr().plus(1))]);
                }
                cell.at(to)
            }
            Tag::Ref => Cell::reference(*offsets.entry(cell.addr()).or_insert(Addr::new(scan))),
            Tag::Compound if heap.arity(cell) == 0 => cell.at(Addr::default()),
            Tag::Compound => {
                let to = place(cell.addr(), end)?;
                if to == end {
                    out.extend_from_slice(heap.args(cell));
                }
                cell.at(to)
            }
            Tag::Float | Tag::Big | Tag::String => {
                let to = place(cell.addr(), end)?;
                if to == end {
                    out.extend_from_slice(heap.box_cells(cell));
                }
                cell.at(to)
            }
        };
        scan += 1;
    }
    Some(offsets)
}

impl Heap {
    /// Copies a term out of the heap, and pins its atoms.
    pub fn store(&mut self, term: Cell, attributes: Attributes) -> StoredTerm {
        let (stored, _) = self.store_unpinned(term, attributes);
        self.symbols.pin_all(stored.cells());
        stored
    }

    /// Copies a term out of the heap, for an owner that shows its atoms to the collector or drops
    /// it before the next collection. Also gives each variable's offset in the copy.
    pub fn store_unpinned(&self, term: Cell, attributes: Attributes) -> (StoredTerm, Offsets) {
        let mut cells = Vec::with_capacity(1 + self.args(term).len());
        let offsets = copy(self, &[term], attributes, &mut cells);
        (StoredTerm(cells.into_boxed_slice()), offsets)
    }

    /// Fills `out` with a block that starts with the roots and shares no subterm, so that variants
    /// give equal blocks. Pins its atoms, and gives the variables in the order of their cells.
    /// `None` if the terms are cyclic or need more than `room` cells.
    pub fn unfold(
        &mut self,
        roots: &[Cell],
        room: usize,
        out: &mut Vec<Cell>,
    ) -> Option<Vec<Cell>> {
        let mut within = |limit: usize| {
            out.clear();
            let as_tree = |_, to: Addr| (to.index() < limit).then_some(to);
            copy_with(self, roots, Attributes::Drop, out, as_tree).filter(|_| out.len() <= room)
        };
        // Only sharing makes a copy larger than the heap, so only then can there be a cycle.
        let is_finite = || roots.iter().all(|&root| self.is_acyclic(root));
        let offsets =
            within(room.min(self.cells.len())).or_else(|| is_finite().then(|| within(room))?)?;
        self.symbols.pin_all(out);
        let mut variables: Vec<Cell> = offsets.keys().map(|&addr| self.at(addr)).collect();
        variables.sort_unstable_by_key(|var| offsets[&var.addr()]);
        Some(variables)
    }

    /// Copies a stored term into the heap, with fresh variables. Its cell `c` is then
    /// `c.moved_to(base)`, where `base` was the heap's top.
    pub fn restore(&mut self, stored: &StoredTerm) -> Cell {
        stored
            .root()
            .moved_to(self.restore_block(stored.0.iter().copied()))
    }

    /// Appends the cells of a stored term, and tells where they start.
    #[inline]
    pub fn restore_block(&mut self, block: impl Iterator<Item = Cell>) -> Addr {
        let base = self.top();
        let mut raw = 0;
        self.cells.extend(block.map(|cell| {
            if raw > 0 {
                raw -= 1;
                return cell;
            }
            if cell.tag() == Tag::Header {
                raw = cell.box_cells() - 1;
            }
            cell.moved_to(base)
        }));
        self.note_forward_pointer(base);
        base
    }

    /// A copy that shares no cell with the original.
    pub fn duplicate(&mut self, term: Cell, attributes: Attributes) -> Cell {
        let term = self.deref(term);
        if !term.is_pointer() {
            return term;
        }
        let (stored, _) = self.store_unpinned(term, attributes);
        self.restore(&stored)
    }
}
