//! Which registers and frame slots the code from some label on will read before it writes them.
//!
//! The collector must follow exactly those, since the others may hold rubbish, and a wake-up must
//! save those registers. It is worked out from the code when wanted, so calls pay nothing for it.

use super::code::{Code, Label};
use super::instruction::{Instruction, Reg};
use super::link::Links;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::{BitAnd, BitOr, Sub};

/// A set of numbers below 256.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub fn contains(&self, member: u8) -> bool {
        self.0[usize::from(member / 64)] >> (member % 64) & 1 == 1
    }

    pub fn insert(&mut self, member: u8) {
        self.0[usize::from(member / 64)] |= 1 << (member % 64);
    }

    pub fn remove(&mut self, member: u8) {
        self.0[usize::from(member / 64)] &= !(1 << (member % 64));
    }

    pub fn is_empty(&self) -> bool {
        *self == ByteSet::default()
    }

    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let word = self.0.iter().position(|&word| word != 0)?;
            let member = 64 * word as u8 + self.0[word].trailing_zeros() as u8;
            self.remove(member);
            Some(member)
        })
    }

    fn zip(self, other: ByteSet, combine: impl Fn(u64, u64) -> u64) -> ByteSet {
        ByteSet(std::array::from_fn(|word| {
            combine(self.0[word], other.0[word])
        }))
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(members: I) -> ByteSet {
        let mut set = ByteSet::default();
        members.into_iter().for_each(|member| set.insert(member));
        set
    }
}

impl BitOr for ByteSet {
    type Output = ByteSet;

    fn bitor(self, other: ByteSet) -> ByteSet {
        self.zip(other, |a, b| a | b)
    }
}

impl BitAnd for ByteSet {
    type Output = ByteSet;

    fn bitand(self, other: ByteSet) -> ByteSet {
        self.zip(other, |a, b| a & b)
    }
}

impl Sub for ByteSet {
    type Output = ByteSet;

    fn sub(self, other: ByteSet) -> ByteSet {
        self.zip(other, |a, b| a & !b)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Live {
    pub registers: ByteSet,
    pub slots: ByteSet,
    /// Whether the current frame is this code's own.
    pub has_frame: bool,
}

impl Live {
    fn read(&mut self, regs: &[Reg]) {
        regs.iter().for_each(|reg| self.registers.insert(reg.0));
    }

    fn written(&mut self, reg: Reg) {
        self.registers.remove(reg.0);
    }

    fn compute(&mut self, to: Reg, from: &[Reg]) {
        self.written(to);
        self.read(from);
    }

    /// Turns what is live after an instruction into what is live before it.
    fn before(&mut self, instruction: Instruction, links: &Links) {
        use Instruction::*;
        match instruction {
            GetConstant { reg, .. } | GetStructure { reg, .. } | ArgValue(reg) => self.read(&[reg]),
            Type { reg, .. } | Match { reg, .. } | CompareInt { reg, .. } => self.read(&[reg]),
            MatchFunctor { reg, .. } | MayMatch { reg, .. } => self.read(&[reg]),
            GetValue { reg, other } => self.read(&[reg, other]),
            GetVarVar {
                reg, args: [a, b], ..
            } => {
                self.written(b);
                self.compute(a, &[reg]);
            }
            GetVarVal {
                reg, args: [a, b], ..
            } => {
                self.read(&[b]);
                self.compute(a, &[reg]);
            }
            GetValVar {
                reg, args: [a, b], ..
            } => self.compute(b, &[reg, a]),
            GetValVal {
                reg, args: [a, b], ..
            } => self.read(&[reg, a, b]),
            PutConstant { reg, .. }
            | PutFloat { reg, .. }
            | PutVariable { reg }
            | ArgVariable(reg) => self.written(reg),
            PutLiteral { reg, .. } => self.written(reg),
            // Its result is written after its arguments, which is for `at` to see to.
            PutStructure { .. } => {}
            PutValVal { reg: to, args, .. } | Binary { to, args, .. } => self.compute(to, &args),

            Fold { to, args, .. } | Argument { to, args, .. } => self.compute(to, &args),
            Evaluate { to, from } => self.compute(to, &[from]),
            Unary { to, from, .. } | BinaryInt { to, from, .. } => self.compute(to, &[from]),
            Order { args, .. } | Unifiable { args, .. } | Compare { args, .. } => self.read(&args),
            Builtin { operands, .. } => self.read(operands.registers()),
            Move(moves) => moves
                .all()
                .iter()
                .rev()
                .for_each(|&[to, from]| self.compute(Reg(to), &[Reg(from)])),
            Save(moves) => moves.all().iter().for_each(|&[to, from]| {
                self.slots.remove(to);
                self.registers.insert(from);
            }),
            Load(moves) => moves.all().iter().for_each(|&[to, from]| {
                self.registers.remove(to);
                self.slots.insert(from);
            }),
            SaveEntryHeight(local) | SaveHeight(local) => self.slots.remove(local.0),
            Cut(local) | SoftCut(local) => self.slots.insert(local.0),
            Allocate { .. } => self.has_frame = false,
            Deallocate => self.has_frame = true,
            Call(link) | Execute(link) => {
                self.registers = (0..links.name(link).arity() as u8).collect()
            }
            Step(step) => (self.slots, self.has_frame) = ((0..step.slots() as u8).collect(), true),
            ArgConstant(_) | Data(_) | Proceed | TryMeElse(_) | Jump(_) | Fail | NeckCut => {}
            Select(_) | OnFunctor { .. } | OnConstant { .. } => {}
        }
    }
}

/// Where control can go next within the clause. The code after a `Fail` counts, though it never
/// runs, because it shows whether there is a frame.
fn successors(code: &Code, label: Label) -> impl Iterator<Item = Label> {
    use Instruction::{Execute, Jump, Proceed, Step};
    let mut instruction = code[label];
    let falls_through = !matches!(instruction, Execute(_) | Proceed | Jump(_) | Step(_));
    let target = instruction
        .target()
        .copied()
        .filter(|&target| target != Label::FAIL);
    falls_through
        .then(|| label.plus(1))
        .into_iter()
        .chain(target)
}

pub fn at(code: &Code, links: &Links, start: Label) -> Live {
    let (mut reachable, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(label) = pending.pop() {
        if reachable.insert(label) {
            pending.extend(successors(code, label));
        }
    }
    // Jumps only go forwards, so one pass backwards settles everything.
    let mut known = BTreeMap::<Label, Live>::new();
    for &label in reachable.iter().rev() {
        let mut live = Live::default();
        for after in successors(code, label).map(|next| known[&next]) {
            live.registers = live.registers | after.registers;
            live.slots = live.slots | after.slots;
            live.has_frame |= after.has_frame;
        }
        if let Instruction::PutStructure { reg, arity, .. } = code[label] {
            live = known[&label.plus(1 + usize::from(arity))];
            live.written(reg);
            let args = code.after(label, arity.into());
            args.iter().rev().for_each(|&arg| live.before(arg, links));
        }
        live.before(code[label], links);
        known.insert(label, live);
    }
    known[&start]
}

/// The answers so far. They are void once code is freed.
#[derive(Default)]
pub struct Liveness(FxHashMap<Label, Live>);

impl Liveness {
    #[inline]
    pub fn at(&mut self, code: &Code, links: &Links, label: Label) -> Live {
        *self
            .0
            .entry(label)
            .or_insert_with(|| at(code, links, label))
    }
}
