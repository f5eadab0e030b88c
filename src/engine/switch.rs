//! Choosing among a compiled procedure's clauses.
//!
//! DEPARTURE from the WAM, which switches on the first argument: the candidates are a bit set, and
//! each bound argument, then each clause's opening test, strikes some out. A choice point is made
//! only if more than one is left.

use super::Machine;
use super::choice::Alternative;
use super::code::{Label, SwitchId};
use super::conditions::{Orderings, Tags};
use super::instruction::{Instruction, Reg, Registers};
use super::store::Key;
use crate::term::{Cell, Functor, Heap};
use crate::unify::at_a_glance;
use rustc_hash::FxHashMap;

/// A procedure with more clauses is searched instead, by hash indexes.
pub const MAX_CLAUSES: usize = 64;
const MAX_INDEXES: usize = 4;

/// Something that a test looks at, as it can be found before the head is unified.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// Of a compound, only the functor counts.
    Constant(Cell),
    Argument(Reg),
    /// An argument of an argument.
    Inside(Reg, Functor, u16),
}

impl Place {
    /// The dereferenced term, if it is there yet.
    #[inline(always)]
    fn find(self, heap: &Heap, registers: &Registers) -> Option<Cell> {
        match self {
            Place::Constant(constant) => Some(constant),
            Place::Argument(reg) => Some(heap.deref(registers[reg])),
            Place::Inside(reg, functor, index) => {
                let outer = heap.deref(registers[reg]);
                outer
                    .has_functor(functor)
                    .then(|| heap.deref(heap.at(outer.addr().plus(index.into()))))
            }
        }
    }
}

/// The test that a clause's body starts with, or one that its head implies.
#[derive(Clone, Copy, Debug)]
pub enum Guard {
    Compare(Orderings, Place, Place),
    Type(Tags, Place),
    Unifiable(Place, Place),
    Different(Place, Place),
}

impl Guard {
    /// Whether the test must fail. What is already bound stays so when the head is unified.
    #[inline(always)]
    fn rules_out(self, heap: &Heap, registers: &Registers) -> Option<bool> {
        Some(match self {
            Guard::Compare(accept, left, right) => {
                !accept.of_small(left.find(heap, registers)?, right.find(heap, registers)?)?
            }
            Guard::Type(tags, place) => {
                let term = place.find(heap, registers)?;
                !term.is_ref() && !tags.holds_of(term, true) && !tags.holds_of(term, false)
            }
            Guard::Unifiable(left, right) => {
                !at_a_glance(left.find(heap, registers)?, right.find(heap, registers)?)?
            }
            Guard::Different(left, right) => {
                left.find(heap, registers)? == right.find(heap, registers)?
            }
        })
    }
}

/// What can be known of a clause without running it.
pub struct Outline {
    /// For each argument, the key that it must have.
    pub keys: Vec<Option<(Key, Cell)>>,
    pub guard: Option<Guard>,
}

/// For one argument, the clauses that each key leaves.
struct ArgumentIndex {
    reg: Reg,
    keys: usize,
    /// A hash table with linear probing, at most a quarter full. An empty place has the clauses that
    /// take any key.
    places: Box<[(Option<Key>, u64)]>,
}

impl ArgumentIndex {
    fn new(reg: Reg, by_key: &FxHashMap<Key, u64>, others: u64) -> ArgumentIndex {
        let places = vec![(None, others); (4 * by_key.len()).next_power_of_two()].into();
        let mut index = ArgumentIndex {
            reg,
            keys: by_key.len(),
            places,
        };
        for (&key, &clauses) in by_key {
            index.places[index.place(key)] = (Some(key), clauses);
        }
        index
    }

    #[inline(always)]
    fn place(&self, key: Key) -> usize {
        let mut place = (key.0.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as usize;
        loop {
            place &= self.places.len().wrapping_sub(1);
            if self.places[place].0.is_none_or(|own| own == key) {
                return place;
            }
            place += 1;
        }
    }

    #[inline(always)]
    fn clauses(&self, key: Key) -> u64 {
        self.places[self.place(key)].1
    }
}

#[derive(Default)]
pub struct Switch {
    arity: usize,
    all: u64,
    /// A jump to each clause.
    table: Option<Label>,
    indexes: Vec<ArgumentIndex>,
    guarded: u64,
    /// By clause.
    guards: Vec<Option<Guard>>,
}

fn set_of(outlines: &[Outline], is_member: impl Fn(&Outline) -> bool) -> u64 {
    let members = outlines
        .iter()
        .enumerate()
        .filter(|(_, outline)| is_member(outline));
    members.map(|(clause, _)| 1 << clause).sum()
}

impl Switch {
    pub fn new(arity: usize, outlines: &[Outline]) -> Switch {
        let index = |position: usize| {
            let others = set_of(outlines, |outline| outline.keys[position].is_none());
            let mut by_key = FxHashMap::default();
            for (clause, outline) in outlines.iter().enumerate() {
                if let Some((key, _)) = outline.keys[position] {
                    *by_key.entry(key).or_insert(others) |= 1 << clause;
                }
            }
            // One key that every clause has tells nothing.
            let is_useful = by_key.len() > usize::from(others == 0);
            is_useful.then(|| ArgumentIndex::new(Reg(position as u8), &by_key, others))
        };
        Switch {
            arity,
            all: set_of(outlines, |_| true),
            table: None,
            indexes: (0..arity).filter_map(index).take(MAX_INDEXES).collect(),
            guarded: set_of(outlines, |outline| outline.guard.is_some()),
            guards: outlines.iter().map(|outline| outline.guard).collect(),
        }
    }

    pub fn with_table(self, table: Label) -> Switch {
        Switch {
            table: Some(table),
            ..self
        }
    }

    /// For a first index of few keys, a key and its clause wherever it has only one. Compounds come
    /// first, since they are the recursive cases.
    pub fn shortcuts(&self, outlines: &[Outline]) -> Vec<(Reg, Cell, usize)> {
        let Some(index) = self.indexes.first().filter(|index| index.keys <= 3) else {
            return Vec::new();
        };
        let shortcut = |(clause, outline): (usize, &Outline)| {
            let (key, term) = outline.keys[usize::from(index.reg.0)]?;
            (index.clauses(key) == 1 << clause && !term.is_boxed())
                .then_some((index.reg, term, clause))
        };
        let mut shortcuts: Vec<_> = outlines.iter().enumerate().filter_map(shortcut).collect();
        shortcuts.sort_by_key(|shortcut| !shortcut.1.is_compound());
        shortcuts
    }

    #[inline(always)]
    fn candidates(&self, heap: &Heap, registers: &Registers) -> u64 {
        let is_decided = |set: u64| set & set.wrapping_sub(1) == 0;
        let mut set = self.all;
        for index in &self.indexes {
            if let Some(key) = Key::of(heap.cells(), heap.deref(registers[index.reg])) {
                set &= index.clauses(key);
                if is_decided(set) {
                    return set;
                }
            }
        }
        let mut guarded = set & self.guarded;
        while guarded != 0 && !is_decided(set) {
            let clause = guarded.trailing_zeros();
            guarded &= guarded - 1;
            if self.guards[clause as usize].and_then(|guard| guard.rules_out(heap, registers))
                == Some(true)
            {
                set &= !(1 << clause);
            }
        }
        set
    }
}

impl Machine {
    /// Tells where the first candidate's code is, and leaves a choice of the others.
    #[inline(always)]
    pub(super) fn select(&mut self, id: SwitchId) -> Label {
        let switch = &self.code[id];
        let candidates = switch.candidates(&self.heap, &self.registers);
        let (Some(table), true) = (switch.table, candidates != 0) else {
            return Label::FAIL;
        };
        let remaining = candidates & (candidates - 1);
        if remaining != 0 {
            self.push_choice(Alternative::Clauses { table, remaining }, switch.arity);
        }
        self.follow(table.plus(candidates.trailing_zeros() as usize))
    }

    /// Where the jump at `label` goes.
    #[inline(always)]
    pub(super) fn follow(&self, label: Label) -> Label {
        match self.code[label] {
            Instruction::Jump(target) => target,
            _ => label,
        }
    }
}
