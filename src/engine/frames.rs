//! The frame stack: the WAM's environments. A frame holds what its clause needs after a call, and
//! where to go when the clause is done.
//!
//! A frame is its slots and then a header, and is known by the header's position. A new frame goes
//! above both the current one and any that a choice point may come back to.

use super::code::Label;
use super::instruction::{Local, Step};
use crate::term::Cell;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Frame(u32);

impl Frame {
    #[inline(always)]
    pub fn header(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub fn slot(self, index: usize) -> usize {
        self.header().wrapping_sub(1 + index)
    }
}

/// What to do on success: run the code at `label` in `frame`. The WAM's CP and E.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Continuation {
    pub label: Label,
    pub frame: Frame,
}

impl Continuation {
    /// An integer, so that a scan for pointers or atoms passes over it.
    #[inline(always)]
    pub fn to_cell(self) -> Cell {
        Cell::from_bits(u64::from(self.frame.0) << 32 | u64::from(self.label.0 << 3))
    }

    #[inline(always)]
    pub fn from_cell(cell: Cell) -> Continuation {
        Continuation {
            label: Label(cell.bits() as u32 >> 3),
            frame: Frame((cell.bits() >> 32) as u32),
        }
    }
}

pub struct Frames {
    /// Longer than the stack: what lies above the top is left over.
    pub words: Vec<Cell>,
    pub current: Frame,
    /// Where the running procedure returns to.
    pub label: Label,
    /// The highest frame that a choice point needs.
    pub protected: Frame,
}

impl Default for Frames {
    fn default() -> Frames {
        Frames {
            words: vec![Cell::default()],
            current: Frame(0),
            label: Label::of(Step::Answer),
            protected: Frame(0),
        }
    }
}

impl Frames {
    #[inline(always)]
    pub fn continuation(&self) -> Continuation {
        Continuation {
            label: self.label,
            frame: self.current,
        }
    }

    #[inline(always)]
    pub fn return_to(&mut self, continuation: Continuation) {
        (self.label, self.current) = (continuation.label, continuation.frame);
    }

    #[inline(always)]
    pub fn top(&self) -> Frame {
        self.current.max(self.protected)
    }

    /// Starts a frame. Its slots hold rubbish until they are written; [`super::liveness`] knows which.
    #[inline(always)]
    pub fn allocate(&mut self, slots: usize) {
        let header = self.top().header() + slots + 1;
        let continuation = self.continuation().to_cell();
        match self.words.get_mut(header) {
            Some(word) => *word = continuation,
            None => self.grow(header, continuation),
        }
        self.current = Frame(header as u32);
    }

    #[cold]
    fn grow(&mut self, header: usize, continuation: Cell) {
        self.words.resize(header + 1024, continuation);
    }

    #[inline(always)]
    pub fn deallocate(&mut self) {
        self.return_to(self.caller_of(self.current));
    }

    #[inline(always)]
    pub fn caller_of(&self, frame: Frame) -> Continuation {
        Continuation::from_cell(self.words[frame.header()])
    }

    #[inline(always)]
    pub fn load(&self, local: Local) -> Cell {
        self.words[self.current.slot(local.0.into())]
    }

    #[inline(always)]
    pub fn save(&mut self, local: Local, value: Cell) {
        self.words[self.current.slot(local.0.into())] = value;
    }

    #[inline(always)]
    pub fn slots<const N: usize>(&self, frame: Frame) -> [Cell; N] {
        let slots = &self.words[frame.header() - N..frame.header()];
        std::array::from_fn(|index| slots[N - 1 - index])
    }

    /// Makes a step the next thing to do on success.
    #[inline(always)]
    pub fn push_step<const N: usize>(&mut self, step: Step, slots: [Cell; N]) {
        debug_assert_eq!(step.slots(), N);
        self.allocate(N);
        let header = self.current.header();
        for (word, value) in self.words[header - N..header].iter_mut().rev().zip(slots) {
            *word = value;
        }
        self.label = Label::of(step);
    }

    /// Takes the current frame, which is a step's.
    #[inline(always)]
    pub fn pop_step<const N: usize>(&mut self) -> [Cell; N] {
        let slots = self.slots(self.current);
        self.deallocate();
        slots
    }

    /// This continuation and those after it, up to the end of the query.
    pub fn chain(&self, first: Continuation) -> impl Iterator<Item = Continuation> {
        let within = |next: Continuation| Some(next).filter(|c| c.label != Label::of(Step::Answer));
        std::iter::successors(within(first), move |this| {
            within(self.caller_of(this.frame))
        })
    }

    /// Every word that may be in use.
    pub fn in_use(&self) -> &[Cell] {
        &self.words[..=self.top().header()]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.in_use())
    }

    /// Returns spare memory to the system, keeping room for this many more words.
    pub fn shrink(&mut self, spare: usize) {
        self.words.truncate(self.in_use().len() + spare);
        self.words.shrink_to(2 * self.words.len());
    }
}
