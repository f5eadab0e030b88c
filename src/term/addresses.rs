//! Sets of heap addresses, for traversals to remember where they have been.

use super::Addr;
use rustc_hash::FxHashMap;

/// A sparse bit set: neighbouring addresses share a word.
#[derive(Default)]
pub struct AddrSet(FxHashMap<usize, u64>);

impl AddrSet {
    /// Adds the address, and tells whether it is new.
    #[inline]
    pub fn insert(&mut self, addr: Addr) -> bool {
        let word = self.0.entry(addr.index() / 64).or_default();
        let bit = 1 << (addr.index() % 64);
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    pub fn contains(&self, addr: Addr) -> bool {
        let word = self.0.get(&(addr.index() / 64));
        word.is_some_and(|word| word >> (addr.index() % 64) & 1 == 1)
    }
}

/// The compounds that a traversal has entered. Most terms are small, so it starts to keep track
/// only after a few, and a compound may be reported as new twice.
#[derive(Default)]
pub(super) struct Visits {
    untracked: u32,
    seen: AddrSet,
}

impl Visits {
    const GRACE: u32 = 200;

    #[inline(always)]
    pub fn is_first(&mut self, addr: Addr) -> bool {
        if self.untracked < Self::GRACE {
            self.untracked += 1;
            return true;
        }
        self.seen.insert(addr)
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        if self.untracked == Self::GRACE {
            self.seen = AddrSet::default();
        }
        self.untracked = 0;
    }
}
