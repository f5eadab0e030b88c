//! What the engine is told about the predicates that come with it.
//!
//! A builtin is a function and a row:
//!
//! ```text
//! fn atom_length(m: &mut Machine, [atom, length]: [Cell; 2]) -> Solved { ... }
//!
//! builtin!(atom_length, "atom_length(+Atom, -Length)", "The number of characters in Atom.")
//! ```
//!
//! The arguments arrive dereferenced. A builtin that leaves a choice ([`Machine::solutions`]) or
//! hands over to a goal ([`Machine::then_call`]) has a `control!` row instead.

use super::instruction::Reg;
use super::{Machine, Solved};
use crate::term::Cell;

/// A predicate's modes and description, and what follows from the modes.
#[derive(Debug)]
pub struct Doc {
    /// Such as `foldl(:Goal, ?List, +V0, -V)`, `'=..'(?Term, ?List)`, `nl` or `digits(?Codes)//`.
    pub modes: &'static str,
    pub summary: &'static str,
    pub name: &'static str,
    /// The two lists of a grammar rule count.
    pub arity: usize,
    /// A bit for each argument whose mode is `:`.
    pub meta_arguments: u32,
}

impl Doc {
    /// A quoted name is taken as it stands, with no escapes.
    pub const fn new(modes: &'static str, summary: &'static str) -> Doc {
        let (mut text, mut arity) = (modes, 0);
        if let [.., b')' | b'\'' | b'a'..=b'z' | b'0'..=b'9', b'/', b'/'] = modes.as_bytes() {
            (text, arity) = (modes.split_at(modes.len() - 2).0, 2);
        }
        let (name, args) = match text.as_bytes() {
            [b'\'', ..] => split_before(text.split_at(1).1, b'\''),
            _ => split_before(text, b'('),
        };
        let (args, mut at) = (args.as_bytes(), 0);
        let (mut count, mut meta_arguments) = (0, 0);
        while at < args.len() {
            match args[at] {
                b'(' | b',' => count += 1,
                b':' if matches!(args[at - 1], b'(' | b' ') => meta_arguments |= 1 << (count - 1),
                _ => {}
            }
            at += 1;
        }
        Doc {
            modes,
            summary,
            name,
            arity: arity + count,
            meta_arguments,
        }
    }

    pub fn is_for(&self, name: &str, arity: usize) -> bool {
        self.arity == arity && self.name == name
    }
}

const fn split_before(text: &str, byte: u8) -> (&str, &str) {
    let mut at = 0;
    while at < text.len() && text.as_bytes()[at] != byte {
        at += 1;
    }
    text.split_at(at)
}

/// The registers that hold a builtin's arguments. The first is repeated to fill the places.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Operands([Reg; Operands::MAX]);

impl Operands {
    pub(super) const MAX: usize = 8;
    pub(super) const FIRST: Operands = Operands([
        Reg(0),
        Reg(1),
        Reg(2),
        Reg(3),
        Reg(4),
        Reg(5),
        Reg(6),
        Reg(7),
    ]);

    /// A builtin without arguments is given the register that never holds anything.
    pub(super) fn new(regs: &[Reg]) -> Operands {
        let filler = regs.first().unwrap_or(&Reg::SCRATCH);
        Operands(std::array::from_fn(|index| {
            *regs.get(index).unwrap_or(filler)
        }))
    }

    pub(super) fn registers(&self) -> &[Reg] {
        if self.0[0] == Reg::SCRATCH {
            &[]
        } else {
            &self.0
        }
    }

    #[inline(always)]
    pub fn fetch<const N: usize>(self, m: &Machine) -> [Cell; N] {
        std::array::from_fn(|index| m.heap.deref(m.registers[self.0[index]]))
    }
}

/// A predicate written in Rust.
pub struct Builtin {
    pub doc: Doc,
    /// Whether it may leave a choice or hand over to a goal. The others run inside the clause.
    pub is_control: bool,
    pub run: fn(&mut Machine, Operands) -> Solved,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct BuiltinId(pub u16);

/// The row of a builtin that succeeds at most once. A function whose arity differs from the
/// modes' does not compile.
macro_rules! builtin {
    ($function:expr, $modes:expr, $summary:expr $(,)?) => {
        $crate::engine::builtin!(false, $function, $modes, $summary)
    };
    ($is_control:literal, $function:expr, $modes:expr, $summary:expr) => {{
        use $crate::engine::{Builtin, Doc, Machine, Solved};
        const DOC: Doc = Doc::new($modes, $summary);
        const FUNCTION: fn(&mut Machine, [$crate::term::Cell; DOC.arity]) -> Solved = $function;
        Builtin {
            doc: DOC,
            is_control: $is_control,
            run: |m, operands| FUNCTION(m, operands.fetch(m)),
        }
    }};
}

/// The row of a builtin that may leave a choice or hand over to a goal.
macro_rules! control {
    ($function:expr, $modes:expr, $summary:expr $(,)?) => {
        $crate::engine::builtin!(true, $function, $modes, $summary)
    };
}

pub(crate) use {builtin, control};

/// The builtins of one file, under their heading in the reference.
pub struct Topic {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
}

/// A file of predicates written in Prolog, loaded when one of them is first needed.
pub struct LibraryFile {
    pub name: &'static str,
    pub title: &'static str,
    /// Whether its exports can be called without importing it.
    pub autoload: bool,
    pub exports: &'static [Doc],
    pub text: &'static str,
}

/// Everything that is predefined.
pub struct Catalog {
    pub topics: &'static [&'static Topic],
    pub library: &'static [LibraryFile],
    /// Whether programs are refused a predicate of this name and arity.
    pub is_protected: fn(&str, usize) -> bool,
}

impl Catalog {
    pub fn builtins(&self) -> impl Iterator<Item = &'static Builtin> {
        self.topics.iter().flat_map(|topic| topic.builtins)
    }

    /// Every predefined predicate, with its library file if it has one.
    pub fn docs(&self) -> impl Iterator<Item = (&'static Doc, Option<&'static LibraryFile>)> {
        let exports =
            |file: &'static LibraryFile| file.exports.iter().map(move |d| (d, Some(file)));
        let builtins = self.builtins().map(|builtin| (&builtin.doc, None));
        builtins.chain(self.library.iter().flat_map(exports))
    }

    pub fn library_file(&self, name: &str) -> Option<&'static LibraryFile> {
        self.library.iter().find(|file| file.name == name)
    }
}

impl Machine {
    #[inline(always)]
    pub(super) fn builtin(&self, id: BuiltinId) -> &'static Builtin {
        self.builtins[usize::from(id.0)]
    }

    pub(super) fn find_builtin(&self, name: &str, arity: usize) -> Option<BuiltinId> {
        let position = self.builtins.iter().position(|b| b.doc.is_for(name, arity));
        position.map(|position| BuiltinId(position as u16))
    }
}
