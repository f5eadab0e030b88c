//! The occurs check: a glance that usually settles it, and a search for when it does not.
//!
//! Both see the heap as a graph of cells, and both lean on what [`Heap::reach`] knows.

use super::{Binder, Mismatch, bind};
use crate::term::{Addr, Cell, Colour, Heap, Tag};

use smallvec::SmallVec;
use std::ops::Range;

/// Whether the unbound variable `needle` is `term` or is inside it. Both are dereferenced.
#[inline(always)]
pub fn occurs_in(heap: &mut Heap, needle: Cell, term: Cell) -> bool {
    // A term without arguments holds nothing but itself.
    if !term.is_compound() {
        return term.is_ref() && term.addr() == needle.addr();
    }
    glance(heap, needle, term).unwrap_or_else(|| search(heap, &[term], Some(needle)).has_needle)
}

/// How many cells a glance may read.
const GLANCE: usize = 16;

/// Settles whether `needle` occurs in the compound `term`, if a few steps can.
#[inline(always)]
fn glance(heap: &Heap, needle: Cell, term: Cell) -> Option<bool> {
    // A loose variable is in no compound, and a term below the floor cannot reach up to the needle.
    let floor = heap.reach.floor(needle.addr());
    if heap.reach.is_loose(needle) || is_below(heap, term, floor) {
        return Some(false);
    }
    glance_inside(heap, needle, term, floor)
}

#[inline(always)]
fn is_below(heap: &Heap, compound: Cell, floor: Addr) -> bool {
    compound.addr().plus(heap.arity(compound)) <= floor
}

fn glance_inside(heap: &Heap, needle: Cell, term: Cell, floor: Addr) -> Option<bool> {
    let (mut pending, mut next) = (SmallVec::<[Cell; GLANCE]>::new(), Some(term));
    let mut budget = GLANCE;
    while let Some(compound) = next.take().or_else(|| pending.pop()) {
        for addr in successors(heap, compound).map(Addr::new) {
            budget = budget.checked_sub(1)?;
            let cell = heap.deref(heap.at(addr));
            if cell == needle {
                return Some(true);
            }
            let is_settled = match heap.reach.colour(addr) {
                // What was found ground holds no variable, and what was searched only those that were met.
                Colour::Ground => true,
                Colour::Done => heap.reach.is_unmet(needle),
                _ => false,
            };
            if cell.is_compound()
                && !is_below(heap, cell, floor)
                && !is_settled
                && let Some(earlier) = next.replace(cell)
            {
                pending.push(earlier);
            }
        }
    }
    Some(false)
}

/// The cells that this one points to.
#[inline(always)]
fn successors(heap: &Heap, cell: Cell) -> Range<usize> {
    let start = cell.addr().index();
    match cell.tag() {
        Tag::Ref => start..start + 1,
        Tag::Compound => start..start + heap.arity(cell),
        _ => 0..0,
    }
}

#[derive(Default)]
struct Findings {
    has_needle: bool,
    has_cycle: bool,
}

/// A cell on the search's path. A root has no address.
struct Visit {
    addr: Option<Addr>,
    successors: Range<usize>,
    is_ground: bool,
}

impl Visit {
    #[inline(always)]
    fn new(heap: &Heap, addr: Option<Addr>, cell: Cell) -> Visit {
        Visit {
            addr,
            successors: successors(heap, cell),
            is_ground: true,
        }
    }
}

/// Searches depth first from the roots, reading each cell once, and leaves the cells coloured so
/// that later searches seldom have to read them.
#[inline(never)]
fn search(heap: &mut Heap, roots: &[Cell], needle: Option<Cell>) -> Findings {
    let mut findings = Findings::default();
    let mut path = Vec::new();
    heap.begin_search();
    if let Some(needle) = needle {
        heap.reach.forget_done_through(needle.addr());
    }
    for &root in roots {
        let mut visit = Visit::new(heap, None, root);
        while !findings.has_needle {
            let colour = match visit.successors.next().map(Addr::new) {
                Some(addr) => {
                    let Some(colour) = colour_at_sight(heap, addr) else {
                        heap.reach.paint(addr, Colour::Open);
                        let next = Visit::new(heap, Some(addr), heap.at(addr));
                        path.push(std::mem::replace(&mut visit, next));
                        continue;
                    };
                    findings.has_needle = needle.is_some_and(|needle| needle.addr() == addr);
                    colour
                }
                None => {
                    let Some(addr) = visit.addr else { break };
                    let colour = if visit.is_ground {
                        Colour::Ground
                    } else {
                        Colour::Done
                    };
                    heap.reach.paint(addr, colour);
                    let Some(parent) = path.pop() else { break };
                    visit = parent;
                    colour
                }
            };
            findings.has_cycle |= colour == Colour::Open;
            visit.is_ground &= colour == Colour::Ground;
        }
        for addr in path.iter().filter_map(|visit| visit.addr).chain(visit.addr) {
            heap.reach.paint(addr, Colour::Unseen);
        }
    }
    // A later search takes it that no cycle lies beyond a `Done` cell.
    if findings.has_cycle {
        heap.reach.forget_done();
    }
    findings
}

/// A cell's colour, if it has one or can be given one without going deeper.
#[inline(always)]
fn colour_at_sight(heap: &mut Heap, addr: Addr) -> Option<Colour> {
    let (cell, known) = (heap.at(addr), heap.reach.colour(addr));
    let colour = match cell.tag() {
        _ if known != Colour::Unseen => return Some(known),
        Tag::Compound => return None,
        Tag::Ref if cell.addr() == addr => Colour::Done,
        Tag::Ref => match heap.reach.colour(cell.addr()) {
            Colour::Unseen | Colour::Open => return None,
            settled => settled,
        },
        _ => Colour::Ground,
    };
    heap.reach.paint(addr, colour);
    Some(colour)
}

/// Binds with the occurs check, putting off the checks that a glance does not settle.
#[derive(Default)]
pub(super) struct Checked {
    /// The variable of every binding from the first doubtful one on.
    vars: Vec<Cell>,
}

impl Binder for Checked {
    #[inline(always)]
    fn bind(&mut self, heap: &mut Heap, var: Cell, term: Cell) -> Result<(), Mismatch> {
        let occurs = match (self.vars.is_empty(), term.is_compound()) {
            // Only a binding to a compound can close a cycle.
            (true, false) => Some(false),
            (true, true) => glance(heap, var, term),
            (false, _) => None,
        };
        match occurs {
            Some(true) => return Err(Mismatch::Occurs { var, term }),
            Some(false) => {}
            None => self.vars.push(var),
        }
        bind(heap, var, term);
        Ok(())
    }
}

impl Checked {
    /// Makes the checks that were put off. A new cycle passes through the binding that closed it,
    /// so if no cycle can be reached from these bindings, all is well.
    #[inline(always)]
    pub fn settle(self, heap: &mut Heap) -> Result<(), Mismatch> {
        if self.vars.is_empty() || !search(heap, &self.vars, None).has_cycle {
            return Ok(());
        }
        self.blame(heap)
    }

    /// Finds the first binding that closed a cycle, and takes back that one and those after it.
    /// There may be none, since the terms could be cyclic already.
    #[cold]
    fn blame(&self, heap: &mut Heap) -> Result<(), Mismatch> {
        let values: Vec<Cell> = self.vars.iter().map(|var| heap.at(var.addr())).collect();
        let bindings = || self.vars.iter().copied().zip(values.iter().copied());
        let mut culprit = None;
        for (index, (var, term)) in bindings().enumerate().rev() {
            heap.overwrite(var.addr(), var);
            if term.is_compound() && search(heap, &[term], Some(var)).has_needle {
                culprit = Some(index);
                if !search(heap, &self.vars[..index], None).has_cycle {
                    break;
                }
            }
        }
        for (var, term) in bindings().take(culprit.unwrap_or(usize::MAX)) {
            heap.overwrite(var.addr(), term);
        }
        culprit.map_or(Ok(()), |index| {
            let (var, term) = (self.vars[index], values[index]);
            Err(Mismatch::Occurs { var, term })
        })
    }
}
