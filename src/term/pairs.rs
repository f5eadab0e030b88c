//! Walking two terms in step, for unification and comparison.
//!
//! Two compounds that have been paired are taken to be equal from then on (Huet 1976). That ends
//! the walk on cyclic terms, and keeps it near-linear on shared ones.

use super::addresses::Visits;
use super::{Addr, Cell};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The arguments of two compounds that have yet to be paired. The walker keeps the current run.
#[derive(Clone, Copy, Default)]
pub struct Run {
    left: Addr,
    right: Addr,
    remaining: u32,
}

/// The pairs of subterms still to visit, depth first and left to right.
#[derive(Default)]
pub struct PairWalk {
    runs: SmallVec<[Run; 8]>,
    visits: Visits,
    /// Union-find over the compounds that were met more than once.
    parents: FxHashMap<Addr, Addr>,
}

impl PairWalk {
    #[inline]
    pub fn clear(&mut self) {
        self.runs.clear();
        self.visits.clear();
        if !self.parents.is_empty() {
            self.parents = FxHashMap::default();
        }
    }

    /// Schedules the arguments of two compounds of this arity.
    #[inline(always)]
    pub fn descend(&mut self, run: &mut Run, left: Cell, right: Cell, arity: usize) {
        let (left, right, remaining) = (left.addr(), right.addr(), arity as u32);
        if arity > 0 && (self.visits.is_first(left) || self.union(left, right)) {
            if run.remaining > 0 {
                self.runs.push(*run);
            }
            *run = Run {
                left,
                right,
                remaining,
            };
        }
    }

    /// The addresses of the next pair.
    #[inline(always)]
    pub fn next(&mut self, run: &mut Run) -> Option<(Addr, Addr)> {
        if run.remaining == 0 {
            *run = self.runs.pop()?;
        }
        let pair = (run.left, run.right);
        (run.left, run.right) = (run.left.plus(1), run.right.plus(1));
        run.remaining -= 1;
        Some(pair)
    }

    /// Merges two classes, and tells whether they were apart.
    #[cold]
    fn union(&mut self, left: Addr, right: Addr) -> bool {
        let (left, right) = (self.find(left), self.find(right));
        if left != right {
            self.parents.insert(left, right);
        }
        left != right
    }

    fn find(&mut self, mut addr: Addr) -> Addr {
        while let Some(&parent) = self.parents.get(&addr) {
            let Some(&grandparent) = self.parents.get(&parent) else {
                return parent;
            };
            self.parents.insert(addr, grandparent);
            addr = grandparent;
        }
        addr
    }
}
