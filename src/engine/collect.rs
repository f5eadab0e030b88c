//! The engine's half of garbage collection: when to collect, and what the roots are. Three things
//! are collected: heap cells, atoms, and the code of clauses that are gone.

use super::choice::{Alternative, Choice, Resource};
use super::frames::Continuation;
use super::liveness::Liveness;
use super::{Machine, Outcome};
use crate::term::{Addr, AtomSet, Cell, Compaction, Mark};

/// The least that memory may grow by between collections.
const NURSERY: usize = 4 << 20;

/// The same while little is live, so that the heap stays in the processor's cache.
const SMALL_NURSERY: usize = 512 << 10;

pub struct Collector {
    /// A call with the heap's top above this collects.
    pub heap_allowance: Addr,
    /// The same for all the stacks together, which are looked at less often.
    stack_allowance: usize,
    atom_allowance: usize,
    /// What pinned atoms took when they were last found to take too much.
    refused_bytes: usize,
    retired_allowance: usize,
    /// What the last collection left.
    pub live_bytes: usize,
    /// What the last one between queries left.
    idle_bytes: usize,
    is_stressed: bool,
    collections: u64,
}

impl Default for Collector {
    fn default() -> Collector {
        Collector {
            heap_allowance: Addr::new(SMALL_NURSERY / size_of::<Cell>()),
            stack_allowance: NURSERY,
            atom_allowance: NURSERY / 2,
            refused_bytes: 0,
            retired_allowance: 256,
            live_bytes: 0,
            idle_bytes: 0,
            is_stressed: false,
            collections: 0,
        }
    }
}

/// A bit for each word of the frame stack.
struct WordSet(Vec<u64>);

impl WordSet {
    #[inline]
    fn insert(&mut self, word: usize) -> bool {
        let (bits, bit) = (&mut self.0[word / 64], 1 << (word % 64));
        let is_new = *bits & bit == 0;
        *bits |= bit;
        is_new
    }

    fn for_each(&self, mut visit: impl FnMut(usize)) {
        for (index, mut bits) in self.0.iter().copied().enumerate() {
            while bits != 0 {
                visit(64 * index + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }
}

impl Machine {
    /// Has everything collected at the next call.
    pub fn request_collection(&mut self) {
        let collector = &mut self.collector;
        collector.heap_allowance = Addr::default();
        (collector.atom_allowance, collector.retired_allowance) = (0, 0);
    }

    /// The `gc_stress` flag: collect everything very often, to bring out faults in the roots.
    pub fn set_gc_stress(&mut self, is_stressed: bool) {
        self.collector.is_stressed = is_stressed;
        self.request_collection();
    }

    pub fn gc_stress(&self) -> bool {
        self.collector.is_stressed
    }

    /// How many times the heap has been collected.
    pub fn collections(&self) -> u64 {
        self.collector.collections
    }

    /// Called at the start of a call with `arity` arguments. Raises the stack limit's error.
    pub(super) fn collect_if_due(&mut self, arity: usize) -> Outcome<()> {
        let limit = self.limits.usable_stack_bytes();
        self.arithmetic.max_bytes = limit / 4;
        if self.code.retired_blocks() > self.collector.retired_allowance {
            self.sweep_code();
        }
        // These are never freed, so only their growing further is an error.
        let pinned = self.heap.symbols.pinned_bytes();
        if pinned
            > self
                .limits
                .program_bytes()
                .max(self.collector.refused_bytes + SMALL_NURSERY)
        {
            self.collector.refused_bytes = pinned;
            return Err(self.resource_error("atom_space"));
        }
        let atoms_are_due = self.heap.symbols.collectable_bytes() > self.collector.atom_allowance;
        if !atoms_are_due
            && self.heap.top() <= self.collector.heap_allowance
            && self.stack_bytes() <= self.collector.stack_allowance.min(limit)
        {
            return Ok(());
        }
        self.collect_heap(
            self.choices.stack.iter().rposition(Choice::is_barrier),
            arity,
        );
        if atoms_are_due
            || self.collector.is_stressed && self.collector.collections.is_multiple_of(16)
        {
            self.sweep_atoms(arity);
        }
        if self.heap.symbols.collectable_bytes() > self.limits.program_bytes() {
            return Err(self.resource_error("atom_space"));
        }
        // So near the limit, nearly all the time would go to collecting.
        if self.collector.live_bytes > limit - limit / 16 {
            self.collector.live_bytes = 0;
            return Err(self.resource_error("stack_overflow"));
        }
        Ok(())
    }

    /// Between queries the heap holds only what is frozen, and the stacks can shrink.
    pub(super) fn collect_when_idle(&mut self) {
        // The next query cannot collect this garbage, so it may take little of what room is left.
        let kept = self.collector.idle_bytes;
        let room = self.limits.usable_stack_bytes().saturating_sub(kept);
        let allowance = kept + (kept + NURSERY).min(room / 16);
        if self.heap.bytes() > allowance || self.frames.words.len() > NURSERY {
            self.collect_heap(None, 0);
            self.collector.idle_bytes = self.heap.bytes();
        }
    }

    /// Collects what is newer than the barrier, or everything if no query is open.
    fn collect_heap(&mut self, barrier: Option<usize>, arity: usize) {
        debug_assert!(self.heap.woken.is_empty());
        let (first, before) = (barrier.map_or(0, |barrier| barrier + 1), self.stack_bytes());
        let slots = self.live_slots(first);
        let saved = self.choices.saved_from(first);
        let mut whole = Mark::default();
        let base = barrier.map_or(whole, |barrier| self.choices.stack[barrier].mark);
        let mut compaction = Compaction::new(&mut self.heap, base);
        let mut cells = [
            &mut self.registers.0[..arity],
            &mut self.choices.saved[saved..],
        ];
        let roots = cells
            .iter()
            .flat_map(|cells| cells.iter())
            .chain(self.globals.values());
        roots.for_each(|&root| compaction.keep(root));
        slots.for_each(|word| compaction.keep(self.frames.words[word]));

        let choices = self.choices.stack[barrier.unwrap_or(0)..]
            .iter_mut()
            .map(|choice| &mut choice.mark);
        let mut marks: Vec<&mut Mark> = barrier
            .is_none()
            .then_some(&mut whole)
            .into_iter()
            .chain(choices)
            .collect();
        let relocation = compaction.finish(&mut marks);
        for root in cells
            .iter_mut()
            .flat_map(|cells| cells.iter_mut())
            .chain(self.globals.values_mut())
        {
            *root = relocation.cell(*root);
        }
        slots.for_each(|word| self.frames.words[word] = relocation.cell(self.frames.words[word]));
        self.report_collection(&relocation);
        self.plan_next_collection(before);
    }

    /// Lets memory grow in proportion to what is live, so that collecting takes a bounded share of
    /// the time, and gives back what will not be needed before then.
    fn plan_next_collection(&mut self, before: usize) {
        let live = self.stack_bytes();
        // A program that makes hardly any garbage is looked at less often.
        let growth = if live > before - before / 16 { 2 } else { 1 };
        let wanted = if self.collector.is_stressed {
            256 + live / 16
        } else {
            (8 * live)
                .clamp(SMALL_NURSERY, 2 * NURSERY)
                .max(growth * live)
        };
        let room = wanted.min(
            self.limits
                .usable_stack_bytes()
                .saturating_sub(live)
                .max(live / 16),
        );
        let cells = room / size_of::<Cell>();
        self.collector.collections += 1;
        self.collector.live_bytes = live;
        self.collector.stack_allowance = live + room;
        self.collector.heap_allowance = self.heap.top().plus(cells);
        let spare = 2 * cells.max(NURSERY / size_of::<Cell>());
        self.heap.shrink_to(self.heap.top().index() + spare);
        self.frames.shrink(spare);
        self.choices
            .stack
            .shrink_to(2 * self.choices.height() + spare / 8);
    }

    /// The frame slots that the continuation, or a choice point from `first` up, will read.
    fn live_slots(&mut self, first: usize) -> WordSet {
        let mut words = WordSet(vec![0; self.frames.in_use().len().div_ceil(64)]);
        let choices = self.choices.stack[first..]
            .iter()
            .map(|choice| choice.continuation);
        for start in choices.chain([self.frames.continuation()]) {
            for Continuation { label, frame } in self.frames.chain(start) {
                for slot in self
                    .liveness
                    .at(&self.code, &self.links, label)
                    .slots
                    .iter()
                {
                    words.insert(frame.slot(slot.into()));
                }
                // A frame's callers are the same however it is reached. Its header is no pointer.
                if !words.insert(frame.header()) {
                    break;
                }
            }
        }
        words
    }

    /// Frees the atoms that nothing holds. The stacks are scanned whole, rubbish and all.
    fn sweep_atoms(&mut self, arity: usize) {
        let mut live = AtomSet::default();
        let stacks = [
            self.frames.in_use(),
            &self.choices.saved,
            &self.registers.0[..arity],
        ];
        let loose = stacks.into_iter().flatten().chain(self.globals.values());
        loose
            .filter_map(|cell| cell.as_atom())
            .for_each(|atom| live.add(atom));
        live.add_all(self.heap.cells());
        self.heap
            .trailed_values()
            .filter_map(Cell::as_atom)
            .for_each(|atom| live.add(atom));
        for (_, resource) in &self.choices.resources {
            if let Resource::Bag(bag) = resource {
                live.add_all(bag.cells());
            }
        }
        let stored = self
            .program
            .all()
            .flat_map(|(_, procedure)| procedure.held());
        let raised = self.backtrace.0.iter().map(|site| &*site.clause);
        for clause in stored
            .chain(self.code.clauses())
            .chain(raised)
            .filter(|c| c.source.is_none())
        {
            live.add_all(clause.term.cells());
        }
        self.heap.symbols.sweep(&live);
        let kept = self.heap.symbols.collectable_bytes();
        let scanned = self.program.bytes + self.stack_bytes();
        let room = (NURSERY / 2).max(kept).max(scanned / 4);
        self.collector.atom_allowance = (kept + room).min(self.limits.program_bytes());
    }

    /// Frees retired code. Any word of a frame that looks like a label into it keeps it.
    fn sweep_code(&mut self) {
        let frames = self
            .frames
            .in_use()
            .iter()
            .map(|&word| Continuation::from_cell(word).label);
        let choices = self.choices.stack.iter().flat_map(|choice| {
            let label = match choice.alternative {
                Alternative::Clauses { table, .. } => Some(table),
                Alternative::Barrier { caller } => Some(caller),
                _ => None,
            };
            label.into_iter().chain([choice.continuation.label])
        });
        self.code
            .sweep(frames.chain(choices).chain([self.here, self.frames.label]));
        self.liveness = Liveness::default();
        let scanned = self.frames.in_use().len() + self.choices.height();
        self.collector.retired_allowance = 2 * self.code.retired_blocks() + 256 + scanned / 64;
    }
}
