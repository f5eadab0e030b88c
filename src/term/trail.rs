//! The trail: the log of changes to the heap that backtracking undoes (Warren 1983).
//!
//! A cell newer than the newest mark disappears when that mark is restored, so only changes to
//! older cells are logged. DEPARTURE from the WAM: an entry holds the old value, so that one kind
//! of entry serves bindings, attributes and `setarg/3`.

use super::{Addr, Cell, Heap};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub addr: Addr,
    pub old: Cell,
}

#[derive(Default)]
pub(super) struct Trail {
    pub entries: Vec<Entry>,
    /// Changes to cells below this are logged: the WAM's HB register.
    pub boundary: Addr,
    /// Backtracking frees no cell below this, because `nb_setval/2` and its kin put terms there.
    pub frozen: Addr,
    /// Cells given a pointer without an entry. The collector must find them all the same.
    pub unlogged: FxHashSet<Addr>,
}

impl Trail {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..])
    }
}

/// A state of the heap to come back to. Marks nest: undoing to one spoils all those made after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mark {
    pub(super) top: Addr,
    pub(super) entries: u32,
}

/// A mark that is not a choice point's.
#[must_use]
pub struct Trial {
    pub mark: Mark,
    boundary: Addr,
    woken: usize,
}

impl Heap {
    /// Changes a cell so that backtracking can change it back.
    #[inline(always)]
    pub fn write(&mut self, addr: Addr, value: Cell) {
        let old = std::mem::replace(&mut self.cells[addr.index()], value);
        if addr < self.trail.boundary {
            self.trail.entries.push(Entry { addr, old });
        }
    }

    pub(super) fn write_forever(&mut self, addr: Addr, value: Cell) {
        self.cells[addr.index()] = value;
        if value.is_pointer() {
            self.freeze();
            self.trail.unlogged.insert(addr);
        }
    }

    /// Keeps every cell made so far through backtracking.
    pub fn freeze(&mut self) {
        self.trail.frozen = self.top();
        self.trail.boundary = self.top();
    }

    /// Makes a mark, which becomes the newest.
    #[inline(always)]
    pub fn mark(&mut self) -> Mark {
        self.trail.boundary = self.top();
        Mark {
            top: self.top(),
            entries: self.trail.entries.len() as u32,
        }
    }

    /// Gives up the marks made after this one, keeping the changes.
    #[inline(always)]
    pub fn release_to(&mut self, newest: Mark) {
        self.trail.boundary = newest.top.max(self.trail.frozen);
    }

    /// Undoes every change since the mark, which is then the newest again.
    #[inline(always)]
    pub fn undo_to(&mut self, mark: Mark) {
        let (kept, top) = (mark.entries as usize, mark.top.max(self.trail.frozen));
        debug_assert!(kept <= self.trail.entries.len(), "the mark was spoiled");
        if self.reach.is_in_use() {
            self.reach.undo(&self.trail.entries[kept..], kept, top);
        }
        while self.trail.entries.len() > kept {
            if let Some(Entry { addr, old }) = self.trail.entries.pop() {
                self.cells[addr.index()] = old;
            }
        }
        self.cells.truncate(top.index());
        self.trail.boundary = top;
    }

    /// Starts changes that may be taken back. No choice point may be made before the trial ends.
    #[inline]
    pub fn begin_trial(&mut self) -> Trial {
        Trial {
            boundary: self.trail.boundary,
            woken: self.woken.len(),
            mark: self.mark(),
        }
    }

    /// Keeps the trial's changes, or undoes them and frees the cells it made.
    #[inline]
    pub fn end_trial(&mut self, trial: Trial, keep: bool) {
        if !keep {
            self.undo_to(trial.mark);
            self.woken.truncate(trial.woken);
        }
        self.trail.boundary = trial.boundary.max(self.trail.frozen);
    }

    /// Runs `attempt` and undoes it. The result must hold no cell that `attempt` made.
    pub fn hypothetically<T>(&mut self, attempt: impl FnOnce(&mut Heap) -> T) -> T {
        let trial = self.begin_trial();
        let result = attempt(self);
        self.end_trial(trial, false);
        result
    }

    /// The values that undoing would bring back.
    pub fn trailed_values(&self) -> impl Iterator<Item = Cell> {
        self.trail.entries.iter().map(|entry| entry.old)
    }

    /// The variables older than the mark that were bound since, in order, each with its value.
    pub fn bindings_since(&self, mark: Mark) -> impl Iterator<Item = (Addr, Cell)> {
        let entries = self.trail.entries[mark.entries as usize..].iter();
        entries
            .filter(move |entry| entry.addr < mark.top)
            .filter(|entry| entry.old.is_ref() && entry.old.addr() == entry.addr)
            .map(|entry| (entry.addr, self.at(entry.addr)))
    }
}
