//! What the heap knows about which cells can reach which, so that the occurs check seldom has
//! to look. Each fact errs on the safe side.
//!
//! - A *loose* variable has never been inside a compound, so it occurs in none.
//! - Terms are built from the leaves up, so pointers lead to older cells. The exceptions lie in
//!   *spans* of the heap. A term below a variable's span cannot reach up to the variable.
//! - A cell that a search found *ground* stays so until a binding under it is undone.
//! - The cells that searches are *done* with lead only to one another and to ground cells, so not to
//!   a variable that no search has met. That holds until one of them is given a new pointer.
//!
//! All but the third are kept up only while `tracking`, which is while the check is on.

use super::trail::Entry;
use super::{Addr, Cell, Heap};

/// What depth-first searches know about a cell. `Open` is for those on the current one's path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colour {
    Unseen,
    Open,
    Ground,
    Done,
}

/// One search's share of `Reach::ground`, and the trail's length when it ran.
struct Search {
    entries: usize,
    first: usize,
}

struct Epoch(u16);

impl Default for Epoch {
    fn default() -> Epoch {
        Epoch(Colour::Done as u16)
    }
}

#[derive(Clone, Copy, Default)]
struct Span {
    start: Addr,
    end: Addr,
}

/// Beyond this many spans, the older half are taken as one.
const MAX_SPANS: usize = 32;

#[derive(Default)]
pub struct Reach {
    tracking: bool,
    /// A variable is loose while its own cell bears this stamp.
    stamp: u32,
    /// Each pointer to a newer cell has both its ends in one span. They are disjoint, and in order.
    earlier: Vec<Span>,
    newest: Span,
    /// By address: a colour's number, or for `Done` the epoch, so that all those can be voided at once.
    colours: Vec<u16>,
    epoch: Epoch,
    /// The cells coloured `Ground`, each after the cells it leads to.
    ground: Vec<Addr>,
    searches: Vec<Search>,
}

impl Reach {
    #[inline(always)]
    pub fn is_tracking(&self) -> bool {
        self.tracking
    }

    #[inline(always)]
    pub(super) fn is_in_use(&self) -> bool {
        self.tracking || !self.searches.is_empty()
    }

    /// Whether a dereferenced cell is a variable that is in no compound.
    #[inline(always)]
    pub fn is_loose(&self, cell: Cell) -> bool {
        self.tracking && cell.has_stamp(self.stamp)
    }

    /// An address such that no cell below it can reach `addr`.
    #[inline(always)]
    pub fn floor(&self, addr: Addr) -> Addr {
        if !self.tracking {
            return Addr::default();
        }
        let mut spans = std::iter::once(&self.newest).chain(self.earlier.iter().rev());
        match spans.find(|span| span.start <= addr) {
            Some(span) if addr < span.end => span.start,
            _ => addr,
        }
    }

    /// Notes that the cell at `from` may point to newer cells, all below `end`.
    #[inline(always)]
    pub fn span(&mut self, from: Addr, end: Addr) {
        if self.tracking && !(self.newest.start..self.newest.end).contains(&from) {
            self.begin_span(from);
        }
        self.newest.end = self.newest.end.max(end);
    }

    /// Makes the newest span the one that holds `from`, and merges all those after it.
    #[inline(never)]
    fn begin_span(&mut self, from: Addr) {
        let start = self.floor(from);
        if start >= self.newest.end {
            if self.earlier.len() == MAX_SPANS {
                self.earlier[0].end = self.earlier[MAX_SPANS / 2].end;
                self.earlier.drain(1..=MAX_SPANS / 2);
            }
            self.earlier.push(self.newest);
        } else {
            while self.earlier.pop_if(|span| span.start >= start).is_some() {}
        }
        self.newest.start = start;
    }

    fn span_everything(&mut self, end: Addr) {
        self.earlier.clear();
        self.newest = Span {
            start: Addr::default(),
            end,
        };
    }

    #[inline(always)]
    pub fn colour(&self, addr: Addr) -> Colour {
        match self.colours.get(addr.index()) {
            Some(&number) if number == self.epoch.0 => Colour::Done,
            Some(&number) if number == Colour::Ground as u16 => Colour::Ground,
            Some(&number) if number == Colour::Open as u16 => Colour::Open,
            _ => Colour::Unseen,
        }
    }

    /// Colours a cell, during a search.
    #[inline(always)]
    pub fn paint(&mut self, addr: Addr, colour: Colour) {
        self.colours[addr.index()] = if colour == Colour::Done {
            self.epoch.0
        } else {
            colour as u16
        };
        if colour == Colour::Ground {
            self.ground.push(addr);
        }
    }

    /// Whether the `Done` cells are known not to lead to this variable.
    #[inline(always)]
    pub fn is_unmet(&self, var: Cell) -> bool {
        self.tracking && self.colour(var.addr()) != Colour::Done
    }

    /// Makes every `Done` cell `Unseen`.
    #[inline(never)]
    pub fn forget_done(&mut self) {
        if self.epoch.0 == u16::MAX {
            let done = self
                .colours
                .iter_mut()
                .filter(|number| **number >= Colour::Done as u16);
            done.for_each(|number| *number = Colour::Unseen as u16);
            self.epoch = Epoch::default();
        }
        self.epoch.0 += 1;
    }

    /// Called when a cell is given a pointer that it did not have.
    #[inline(always)]
    pub fn forget_done_through(&mut self, addr: Addr) {
        if self.colours.get(addr.index()) == Some(&self.epoch.0) {
            self.forget_done();
        }
    }

    #[inline(always)]
    pub(super) fn undo(&mut self, undone: &[Entry], entries: usize, top: Addr) {
        if self.newest.end > top {
            while self.newest.start > top {
                self.newest = self.earlier.pop().unwrap_or_default();
            }
            self.newest.end = self.newest.end.min(top);
        }
        if !self.searches.is_empty() {
            self.undo_searches(undone, entries, top);
        }
    }

    #[inline(never)]
    fn undo_searches(&mut self, undone: &[Entry], entries: usize, top: Addr) {
        let mut first = None;
        while let Some(search) = self.searches.pop_if(|search| search.entries > entries) {
            first = Some(search.first);
        }
        if let Some(first) = first {
            // The newer searches stand, unless one relied on a binding that is being undone.
            if undone.iter().any(|e| self.colour(e.addr) == Colour::Ground) {
                self.forget_ground(first);
            } else {
                self.searches.push(Search { entries, first });
                // Undoing a binding only takes a pointer away, but undoing an assignment brings one back.
                let assignments = undone
                    .iter()
                    .filter(|e| !e.old.is_ref() || e.old.addr() != e.addr);
                assignments.for_each(|entry| self.forget_done_through(entry.addr));
            }
        }
        self.colours.truncate(top.index());
    }

    fn forget_ground(&mut self, first: usize) {
        self.forget_done();
        for addr in self.ground.drain(first..) {
            if let Some(colour) = self.colours.get_mut(addr.index()) {
                *colour = Colour::Unseen as u16;
            }
        }
    }

    fn forget_all_ground(&mut self) {
        self.forget_ground(0);
        self.searches.clear();
    }

    /// Called before any cell is overwritten.
    pub(super) fn forget_through(&mut self, addr: Addr) {
        self.forget_done_through(addr);
        if self.colour(addr) == Colour::Ground {
            self.forget_all_ground();
        }
    }

    /// Forgets whatever depends on addresses, after cells below `top` have moved.
    pub(super) fn forget_addresses(&mut self, top: Addr) {
        self.forget_all_ground();
        self.colours = Vec::new();
        self.span_everything(top);
    }
}

impl Heap {
    /// Starts or stops keeping up the facts about loose variables and spans.
    pub fn track_reach(&mut self, tracking: bool) {
        if tracking && !self.reach.tracking {
            // Nothing was noted meanwhile: void the old stamps, and let one span cover everything.
            self.reach.stamp = self.reach.stamp % Cell::LAST_STAMP + 1;
            self.reach.span_everything(self.top());
            self.reach.forget_done();
        }
        self.reach.tracking = tracking;
    }

    /// A variable that is in no compound, and is known to be loose if the heap is tracking.
    #[inline(always)]
    pub fn new_free_var(&mut self) -> Cell {
        let var = Cell::stamped(self.top(), self.reach.stamp);
        self.push(var);
        var
    }

    /// The cell to put in a compound for this term. A variable thereby stops being loose, and
    /// stays so after backtracking, which is safe.
    #[inline(always)]
    pub fn embed(&mut self, term: Cell) -> Cell {
        let cell = self.deref(term);
        if !self.reach.is_loose(cell) {
            return cell;
        }
        let plain = Cell::reference(cell.addr());
        self.cells[cell.addr().index()] = plain;
        plain
    }

    /// Notes that the cell at `from` may point to any newer cell that exists.
    #[inline(always)]
    pub fn note_forward_pointer(&mut self, from: Addr) {
        self.reach.span(from, self.top());
    }

    /// Readies the colours for a search.
    pub fn begin_search(&mut self) {
        let (reach, entries) = (&mut self.reach, self.trail.entries.len());
        // Backtracking frees cells and leaves their addresses in `ground`.
        if reach.ground.len() > 2 * self.cells.len() {
            reach.forget_all_ground();
        }
        if !reach.tracking {
            reach.forget_done();
        }
        reach
            .colours
            .resize(self.cells.len(), Colour::Unseen as u16);
        if reach
            .searches
            .last()
            .is_none_or(|last| last.entries != entries)
        {
            let first = reach.ground.len();
            reach.searches.push(Search { entries, first });
        }
    }
}
