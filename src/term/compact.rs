//! The heap's half of garbage collection: mark, then slide the live cells down.
//!
//! Sliding keeps the cells in order, so variables keep their ages and each mark still divides old
//! from new. A bit table gives a cell's new address: the count of live cells below it.
//! Cells below the base stay where they are and are taken to be live.

use super::trail::Entry;
use super::{Addr, AddrSet, Cell, Heap, Mark, Tag};

/// The marking phase. Hand it every root, then [`finish`](Compaction::finish).
pub struct Compaction<'h> {
    heap: &'h mut Heap,
    base: Mark,
    /// A bit for each cell from the base up.
    live: Vec<u64>,
    pending: Vec<Cell>,
}

/// Where the live cells went.
pub struct Relocation {
    base: Addr,
    live: Vec<u64>,
    /// For each word of `live`, the new address of its first live cell.
    starts: Vec<Addr>,
}

fn word_and_bit(base: Addr, addr: Addr) -> (usize, u64) {
    let offset = addr.index() - base.index();
    (offset / 64, 1 << (offset % 64))
}

impl Relocation {
    #[inline]
    fn addr(&self, addr: Addr) -> Addr {
        if addr < self.base {
            return addr;
        }
        let (word, bit) = word_and_bit(self.base, addr);
        self.starts[word].plus((self.live[word] & (bit - 1)).count_ones() as usize)
    }

    /// The new value of a root.
    #[inline]
    pub fn cell(&self, cell: Cell) -> Cell {
        if cell.is_pointer() {
            cell.at(self.addr(cell.addr()))
        } else {
            cell
        }
    }

    /// Where a cell went, if it was live. Any address may be asked about.
    pub fn survivor(&self, addr: Addr) -> Option<Addr> {
        let end = self.base.index() + 64 * self.live.len();
        (addr.index() < end && self.survives(addr)).then(|| self.addr(addr))
    }

    fn survives(&self, addr: Addr) -> bool {
        addr < self.base || {
            let (word, bit) = word_and_bit(self.base, addr);
            self.live[word] & bit != 0
        }
    }
}

impl<'h> Compaction<'h> {
    /// Starts to collect the cells made since `base`.
    pub fn new(heap: &'h mut Heap, base: Mark) -> Compaction<'h> {
        let words = (heap.top().index() - base.top.index()) / 64 + 1;
        Compaction {
            heap,
            base,
            live: vec![0; words],
            pending: Vec::new(),
        }
    }

    /// Marks all that a root leads to.
    #[inline]
    pub fn keep(&mut self, root: Cell) {
        self.schedule(root);
        while let Some(pointer) = self.pending.pop() {
            let start = pointer.addr();
            if pointer.is_boxed() {
                if self.set_live(start) {
                    for index in 1..self.heap.at(start).box_cells() {
                        self.set_live(start.plus(index));
                    }
                }
                continue;
            }
            let size = match pointer.tag() {
                Tag::Compound => self.heap.arity(pointer),
                _ => 1 + usize::from(pointer.is_attributed()),
            };
            // Last argument first, so that a list's elements do not pile up in `pending`.
            for addr in (0..size).rev().map(|index| start.plus(index)) {
                if self.set_live(addr) {
                    self.schedule(self.heap.at(addr));
                }
            }
        }
    }

    #[inline(always)]
    fn schedule(&mut self, cell: Cell) {
        if cell.is_pointer() && cell.addr() >= self.base.top {
            self.pending.push(cell);
        }
    }

    /// Tells whether the cell was unmarked.
    #[inline(always)]
    fn set_live(&mut self, addr: Addr) -> bool {
        let (word, bit) = word_and_bit(self.base.top, addr);
        let was_unmarked = self.live[word] & bit == 0;
        self.live[word] |= bit;
        was_unmarked
    }

    /// Compacts the heap and the trail. `marks` are all those in use, from the base to the newest;
    /// they are brought up to date.
    pub fn finish(mut self, marks: &mut [&mut Mark]) -> Relocation {
        self.tidy_trail(marks, |_| true);
        let changed_below = self.keep_what_the_trail_needs();
        let mut next = self.base.top;
        let starts = self.live.iter().map(|word| {
            let end = next.plus(word.count_ones() as usize);
            std::mem::replace(&mut next, end)
        });
        let relocation = Relocation {
            base: self.base.top,
            starts: starts.collect(),
            live: std::mem::take(&mut self.live),
        };
        self.tidy_trail(marks, |addr| relocation.survives(addr));
        let heap = self.heap;
        heap.slide(&relocation);
        for addr in changed_below {
            heap.cells[addr.index()] = relocation.cell(heap.at(addr));
        }
        heap.relocate_trail(self.base, &relocation);
        for mark in marks {
            mark.top = relocation.addr(mark.top);
        }
        heap.reach.forget_addresses(heap.top());
        relocation
    }

    /// Drops the entries that no backtracking needs: those for cells that it would free, those
    /// after the first for one cell between two marks, and those that `is_live` rejects.
    fn tidy_trail(&mut self, marks: &mut [&mut Mark], is_live: impl Fn(Addr) -> bool) {
        let trail = &mut self.heap.trail;
        let mut kept = self.base.entries as usize;
        for index in 0..marks.len() {
            let end = marks.get(index + 1).map(|next| next.entries as usize);
            let segment = marks[index].entries as usize..end.unwrap_or(trail.entries.len());
            marks[index].entries = kept as u32;
            let boundary = marks[index].top.max(trail.frozen);
            let mut seen = AddrSet::default();
            let is_alone = segment.len() == 1;
            for position in segment {
                let entry = trail.entries[position];
                let is_needed = entry.addr < boundary && is_live(entry.addr);
                if is_needed && (is_alone || seen.insert(entry.addr)) {
                    trail.entries[kept] = entry;
                    kept += 1;
                }
            }
        }
        trail.entries.truncate(kept);
    }

    /// Marks from the old values, and from the cells below the base that changed, which it returns.
    fn keep_what_the_trail_needs(&mut self) -> Vec<Addr> {
        let mut changed: Vec<Addr> = self.heap.trail.unlogged.iter().copied().collect();
        for position in self.base.entries as usize..self.heap.trail.entries.len() {
            let Entry { addr, old } = self.heap.trail.entries[position];
            if addr < self.base.top {
                changed.push(addr);
            }
            // An unbound plain variable leads nowhere: its entry must not keep it alive.
            if !old.is_ref() || old.addr() != addr || old.is_attributed() {
                self.keep(old);
            }
        }
        changed.retain(|&addr| addr < self.base.top);
        changed.sort_unstable();
        changed.dedup();
        for &addr in &changed {
            self.keep(self.heap.at(addr));
        }
        changed
    }
}

impl Heap {
    fn slide(&mut self, relocation: &Relocation) {
        let mut to = relocation.base.index();
        let mut raw = 0;
        for (index, &word) in relocation.live.iter().enumerate() {
            let mut bits = word;
            while bits != 0 {
                let from = relocation.base.index() + 64 * index + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let mut cell = self.cells[from];
                if raw > 0 {
                    raw -= 1;
                } else if cell.tag() == Tag::Header {
                    raw = cell.box_cells() - 1;
                } else {
                    cell = relocation.cell(cell);
                }
                self.cells[to] = cell;
                to += 1;
            }
        }
        self.cells.truncate(to);
    }

    fn relocate_trail(&mut self, base: Mark, relocation: &Relocation) {
        let trail = &mut self.trail;
        for entry in &mut trail.entries[base.entries as usize..] {
            entry.addr = relocation.addr(entry.addr);
            entry.old = relocation.cell(entry.old);
        }
        trail.boundary = relocation.addr(trail.boundary);
        trail.frozen = relocation.addr(trail.frozen);
        let unlogged = trail.unlogged.iter().filter(|&&a| relocation.survives(a));
        trail.unlogged = unlogged.map(|&addr| relocation.addr(addr)).collect();
    }

    /// Returns spare memory to the system, keeping room for this many cells.
    pub fn shrink_to(&mut self, cells: usize) {
        self.cells.shrink_to(cells);
        self.trail.entries.shrink_to(cells / 2);
    }
}
