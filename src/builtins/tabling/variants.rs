//! Sets of terms up to the renaming of variables.

use crate::term::Cell;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// Blocks from [`Heap::unfold`], in the order they came. Two are equal exactly when their terms
/// are variants.
///
/// [`Heap::unfold`]: crate::term::Heap::unfold
#[derive(Default)]
pub struct Variants {
    cells: Vec<Cell>,
    ends: Vec<usize>,
    /// The positions of the blocks that came through `insert`, each after part of its hash.
    index: HashTable<(u32, u32)>,
}

/// Spreads a short hash over the bits that the index reads.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

fn short_hash(block: &[Cell]) -> u32 {
    let hash = FxBuildHasher.hash_one(block);
    (hash >> 32 ^ hash) as u32
}

impl Variants {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, position: usize) -> &[Cell] {
        let start = position
            .checked_sub(1)
            .map_or(0, |before| self.ends[before]);
        &self.cells[start..self.ends[position]]
    }

    pub fn find(&self, block: &[Cell]) -> Option<usize> {
        self.find_hashed(block, short_hash(block))
    }

    fn find_hashed(&self, block: &[Cell], hash: u32) -> Option<usize> {
        let is_it = |&(own, at): &(u32, u32)| own == hash && self.get(at as usize) == block;
        Some(self.index.find(widen(hash), is_it)?.1 as usize)
    }

    /// The position of a block, which is added if it is new.
    pub fn insert(&mut self, block: &[Cell]) -> usize {
        let hash = short_hash(block);
        self.find_hashed(block, hash).unwrap_or_else(|| {
            let entry = (hash, self.len() as u32);
            self.index
                .insert_unique(widen(hash), entry, |entry| widen(entry.0));
            self.push(block)
        })
    }

    /// Adds a block that `insert` will not find, and gives its position.
    pub fn push(&mut self, block: &[Cell]) -> usize {
        self.cells.extend_from_slice(block);
        self.ends.push(self.cells.len());
        self.ends.len() - 1
    }

    /// Frees what only `insert` needs.
    pub fn seal(&mut self) {
        self.index = HashTable::new();
        self.cells.shrink_to_fit();
        self.ends.shrink_to_fit();
    }

    pub fn bytes(&self) -> usize {
        let index = self.index.capacity() * (size_of::<(u32, u32)>() + 1);
        size_of_val(&self.cells[..]) + size_of_val(&self.ends[..]) + index
    }
}
