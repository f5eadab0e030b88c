//! Interned atoms and functors.

use super::{Cell, Tag};
use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;
use std::sync::Arc;

/// An interned name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Atom(pub(super) u32);

/// An interned name and arity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Functor(pub(super) u32);

/// Declares constants numbered in order, and the table that interns them in that order.
macro_rules! well_known {
    ($kind:ident, $table:ident: $row:ty, $($name:ident = $value:expr,)*) => {
        const $table: &[$row] = &[$($value),*];
        const _: () = {
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum Position { $($name),* }
            impl $kind {
                $(pub const $name: $kind = $kind(Position::$name as u32);)*
            }
        };
    };
}

well_known! { Atom, ATOMS: &str,
    NIL = "[]",
    CURLY = "{}",
    COMMA = ",",
    BAR = "|",
    MINUS = "-",

    LESS = "<",
    EQUAL = "=",
    GREATER = ">",
    CUT = "!",
    TRUE = "true",
    FALSE = "false",
    FAIL = "fail",
    CALL = "call",
    USER = "user",
    SYSTEM = "system",
    END_OF_FILE = "end_of_file",
}

well_known! { Functor, FUNCTORS: (&str, usize),
    LIST = ("[|]", 2),
    CURLY = ("{}", 1),
    AND = (",", 2),
    OR = (";", 2),
    BAR = ("|", 2),
    IF = ("->", 2),
    SOFT_IF = ("*->", 2),
    NOT = ("\\+", 1),
    RULE = (":-", 2),
    DIRECTIVE = (":-", 1),
    GRAMMAR_RULE = ("-->", 2),
    COLON = (":", 2),
    EQUALS = ("=", 2),
    PAIR = ("-", 2),
    SLASH = ("/", 2),
    CALL = ("call", 1),
    ERROR = ("error", 2),
    ATTRIBUTE = ("att", 3),
    NUMBERED_VAR = ("$VAR", 1),
}

#[derive(Clone, Copy, PartialEq)]
enum Lifetime {
    /// Rust code may hold it, so it is never collected.
    Pinned,
    /// It lives while some term holds it.
    Collectable,
    Free,
}

/// The atoms and functors of one heap.
pub struct Symbols {
    names: Vec<Arc<str>>,
    lifetimes: Vec<Lifetime>,
    /// Each atom with its name's hash, so that growing the table reads no names.
    by_name: HashTable<(u32, Atom)>,
    free: Vec<Atom>,
    collectable_bytes: usize,
    pinned_bytes: usize,
    /// The atoms of one ASCII character, once they have been asked for.
    characters: [Option<Atom>; 128],
    /// Functors are never collected, and pin their names.
    functors: Vec<(Atom, u32)>,
    by_indicator: FxHashMap<(Atom, u32), Functor>,
    /// See [`Symbols::follow_standard`].
    pub(super) is_standard: bool,
}

/// What an atom costs besides its text.
const ATOM_OVERHEAD: usize = 64;

fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Default for Symbols {
    fn default() -> Symbols {
        let mut symbols = Symbols {
            names: Vec::new(),
            lifetimes: Vec::new(),
            by_name: HashTable::with_capacity(1024),
            free: Vec::new(),
            collectable_bytes: 0,
            pinned_bytes: 0,
            characters: [None; 128],
            functors: Vec::new(),
            by_indicator: FxHashMap::default(),
            is_standard: false,
        };
        for name in ATOMS {
            symbols.intern(name);
        }
        for &(name, arity) in FUNCTORS {
            let name = symbols.intern(name);
            symbols.functor(name, arity);
        }
        symbols
    }
}

impl Symbols {
    /// The atom of this name, pinned.
    pub fn intern(&mut self, name: &str) -> Atom {
        let atom = self.intern_collectable(name);
        self.pin(atom)
    }

    pub(super) fn intern_collectable(&mut self, name: &str) -> Atom {
        let hash = FxBuildHasher.hash_one(name) as u32;
        let same = |&(other, atom): &(u32, Atom)| other == hash && self.name(atom) == name;
        if let Some(&(_, atom)) = self.by_name.find(spread(hash), same) {
            return atom;
        }
        let atom = if let Some(atom) = self.free.pop() {
            self.names[atom.0 as usize] = name.into();
            self.lifetimes[atom.0 as usize] = Lifetime::Collectable;
            atom
        } else {
            self.names.push(name.into());
            self.lifetimes.push(Lifetime::Collectable);
            Atom(self.names.len() as u32 - 1)
        };
        self.collectable_bytes += name.len() + ATOM_OVERHEAD;
        self.by_name
            .insert_unique(spread(hash), (hash, atom), |entry| spread(entry.0));
        atom
    }

    #[inline]
    pub(super) fn character(&mut self, character: char) -> Atom {
        if let Some(&Some(atom)) = self.characters.get(character as usize) {
            return atom;
        }
        let atom = self.intern_collectable(character.encode_utf8(&mut [0; 4]));
        if character.is_ascii() {
            self.characters[character as usize] = Some(self.pin(atom));
        }
        atom
    }

    /// Keeps the atom for good. Needed before it goes into a Rust table that outlives a builtin.
    #[inline]
    pub fn pin(&mut self, atom: Atom) -> Atom {
        if self.lifetimes[atom.0 as usize] == Lifetime::Collectable {
            self.lifetimes[atom.0 as usize] = Lifetime::Pinned;
            let bytes = self.name(atom).len() + ATOM_OVERHEAD;
            self.collectable_bytes -= bytes;
            self.pinned_bytes += bytes;
        }
        atom
    }

    /// Pins the atoms in a run of cells that cuts no box in two.
    pub fn pin_all(&mut self, cells: &[Cell]) {
        for atom in atoms_in(cells) {
            self.pin(atom);
        }
    }

    #[inline]
    pub fn name(&self, atom: Atom) -> &str {
        &self.names[atom.0 as usize]
    }

    /// The name, free of the table's borrow.
    pub fn shared_name(&self, atom: Atom) -> Arc<str> {
        Arc::clone(&self.names[atom.0 as usize])
    }

    #[inline]
    pub fn functor(&mut self, name: Atom, arity: usize) -> Functor {
        let indicator = (name, arity as u32);
        if let Some(&functor) = self.by_indicator.get(&indicator) {
            return functor;
        }
        let functor = Functor(self.functors.len() as u32);
        self.pin(name);
        self.pinned_bytes += ATOM_OVERHEAD;
        self.functors.push(indicator);
        self.by_indicator.insert(indicator, functor);
        functor
    }

    /// Chooses between the standard's terms and SWI-Prolog's. In the standard a list cell is
    /// `'.'/2`, not `'[|]'/2`, and every float precedes every integer.
    pub fn follow_standard(&mut self, is_standard: bool) {
        if std::mem::replace(&mut self.is_standard, is_standard) == is_standard {
            return;
        }
        let name = self.intern(if is_standard { "." } else { "[|]" });
        let old = std::mem::replace(&mut self.functors[Functor::LIST.index()], (name, 2));
        self.by_indicator.remove(&old);
        self.by_indicator.insert((name, 2), Functor::LIST);
    }

    #[inline(always)]
    pub fn functor_name(&self, functor: Functor) -> Atom {
        self.functors[functor.0 as usize].0
    }

    #[inline(always)]
    pub fn arity(&self, functor: Functor) -> usize {
        self.functors[functor.0 as usize].1 as usize
    }

    pub fn atoms(&self) -> impl Iterator<Item = Atom> {
        let indices = (0..).zip(&self.lifetimes);
        indices
            .filter(|&(_, &lifetime)| lifetime != Lifetime::Free)
            .map(|(index, _)| Atom(index))
    }

    pub fn functors(&self) -> impl Iterator<Item = (Atom, usize)> {
        let indicators = self.by_indicator.keys();
        indicators.map(|&(name, arity)| (name, arity as usize))
    }

    pub fn atom_count(&self) -> usize {
        self.by_name.len()
    }

    /// The memory of the atoms that a sweep might free.
    pub fn collectable_bytes(&self) -> usize {
        self.collectable_bytes
    }

    /// The memory of the other atoms, and of the functors.
    pub fn pinned_bytes(&self) -> usize {
        self.pinned_bytes
    }

    /// Frees each atom that is neither pinned nor in `live`.
    pub fn sweep(&mut self, live: &AtomSet) {
        let nameless: Arc<str> = Arc::from("");
        self.by_name.retain(|&mut (_, atom)| {
            let index = atom.0 as usize;
            let dead = self.lifetimes[index] == Lifetime::Collectable && !live.contains(atom);
            if dead {
                self.collectable_bytes -= self.names[index].len() + ATOM_OVERHEAD;
                self.names[index] = Arc::clone(&nameless);
                self.lifetimes[index] = Lifetime::Free;
                self.free.push(atom);
            }
            !dead
        });
    }
}

impl Atom {
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Functor {
    /// A dense index, for tables by functor.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The atoms that a collection found in use.
#[derive(Default)]
pub struct AtomSet(Vec<bool>);

impl AtomSet {
    fn contains(&self, atom: Atom) -> bool {
        self.0.get(atom.0 as usize) == Some(&true)
    }

    /// Adds the atoms in a run of cells that cuts no box in two.
    pub fn add_all(&mut self, cells: &[Cell]) {
        atoms_in(cells).for_each(|atom| self.add(atom));
    }

    pub fn add(&mut self, Atom(index): Atom) {
        if self.0.len() <= index as usize {
            self.0.resize(index as usize + 1, false);
        }
        self.0[index as usize] = true;
    }
}

fn atoms_in(cells: &[Cell]) -> impl Iterator<Item = Atom> {
    let mut next = 0;
    let outside_boxes = std::iter::from_fn(move || {
        let cell = *cells.get(next)?;
        next += match cell.tag() {
            Tag::Header => cell.box_cells(),
            _ => 1,
        };
        Some(cell)
    });
    outside_boxes.filter_map(Cell::as_atom)
}
