//! Traversals of one term.

use super::addresses::Visits;
use super::{Addr, AddrSet, Cell, Functor, Heap};
use smallvec::{SmallVec, smallvec};

/// What follows the last element of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListEnd {
    Nil,
    Var(Cell),
    /// Any other term: this is no list.
    Other(Cell),
    /// A cell of the cycle.
    Cycle(Cell),
}

impl Heap {
    /// The dereferenced subterms in preorder. The arguments of a shared compound are not visited
    /// every time, so the walk is linear in the term's cells and ends on a cycle.
    pub fn subterms(&self, term: Cell) -> impl Iterator<Item = Cell> {
        let mut root = Some(term);
        let mut runs: SmallVec<[&[Cell]; 8]> = SmallVec::new();
        let mut visits = Visits::default();
        std::iter::from_fn(move || {
            let next = root.take().or_else(|| {
                let (&first, rest) = runs.pop()?.split_first()?;
                if !rest.is_empty() {
                    runs.push(rest);
                }
                Some(first)
            });
            let cell = self.deref(next?);
            let args = self.args(cell);
            if !args.is_empty() && visits.is_first(cell.addr()) {
                runs.push(args);
            }
            Some(cell)
        })
    }

    /// The distinct variables, in the order of their first occurrence.
    pub fn variables(&self, term: Cell) -> Vec<Cell> {
        let mut seen = AddrSet::default();
        let is_new_var = |cell: &Cell| cell.is_ref() && seen.insert(cell.addr());
        self.subterms(term).filter(is_new_var).collect()
    }

    pub fn is_ground(&self, term: Cell) -> bool {
        !self.subterms(term).any(Cell::is_ref)
    }

    pub fn is_acyclic(&self, term: Cell) -> bool {
        self.cycle_entries(term).is_empty()
    }

    /// The compounds that a depth-first walk meets again inside themselves, each once. Every cycle
    /// passes through one of them, so naming these makes the term finite.
    pub fn cycle_entries(&self, term: Cell) -> Vec<Cell> {
        let (mut entered, mut left, mut reported) = <(AddrSet, AddrSet, AddrSet)>::default();
        let mut entries = Vec::new();
        let root = [term];
        let mut path: SmallVec<[(Option<Addr>, &[Cell]); 8]> = smallvec![(None, &root[..])];
        while let Some((addr, args)) = path.last_mut() {
            let Some(&arg) = args.split_off_first() else {
                if let Some(addr) = *addr {
                    left.insert(addr);
                }
                path.pop();
                continue;
            };
            let cell = self.deref(arg);
            if self.args(cell).is_empty() {
                continue;
            }
            if entered.insert(cell.addr()) {
                path.push((Some(cell.addr()), self.args(cell)));
            } else if !left.contains(cell.addr()) && reported.insert(cell.addr()) {
                entries.push(cell);
            }
        }
        entries
    }

    /// Walks a list's spine, handing each dereferenced element to `visit`. On a cycle, which
    /// Brent's method finds, some are handed over more than once.
    #[inline]
    pub fn walk_list(&self, list: Cell, mut visit: impl FnMut(Cell)) -> ListEnd {
        let mut cell = self.deref(list);
        let (mut landmark, mut steps) = (cell, 0_usize);
        while let Some([head, tail]) = self.unpack(cell, Functor::LIST) {
            visit(head);
            cell = tail;
            if cell == landmark {
                return ListEnd::Cycle(cell);
            }
            steps += 1;
            if steps.is_power_of_two() {
                landmark = cell;
            }
        }
        match cell {
            Cell::NIL => ListEnd::Nil,
            _ if cell.is_ref() => ListEnd::Var(cell),
            _ => ListEnd::Other(cell),
        }
    }

    /// The number of elements, and what follows them.
    pub fn skip_list(&self, list: Cell) -> (usize, ListEnd) {
        let mut length = 0;
        let end = self.walk_list(list, |_| length += 1);
        (length, end)
    }

    /// The dereferenced elements, and what follows them.
    pub fn list_items(&self, list: Cell) -> (Vec<Cell>, ListEnd) {
        let mut items = Vec::new();
        let end = self.walk_list(list, |item| items.push(item));
        (items, end)
    }

    /// The goals of a conjunction, in order. A cyclic one has no end.
    pub fn conjuncts(&self, body: Cell) -> impl Iterator<Item = Cell> {
        let mut pending = vec![body];
        std::iter::from_fn(move || {
            let mut goal = pending.pop()?;
            // Only a cyclic term is deeper than the heap is long.
            while let Some([first, rest]) = self
                .unpack(goal, Functor::AND)
                .filter(|_| pending.len() < self.cells().len())
            {
                pending.push(rest);
                goal = first;
            }
            Some(self.deref(goal))
        })
    }
}
