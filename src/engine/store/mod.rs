//! The clause store: procedures by module, name and arity.

mod clause;
mod index;
mod procedure;

pub use clause::{Clause, Form, Instance, Key, Names, Source};
pub use procedure::{Cursor, Declarations, End, Generation, Procedure, Slot};

use crate::term::{Atom, Cell};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::ops::{Index, IndexMut};

/// A module, known by its name, which must be pinned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Module(pub Atom);

impl Module {
    pub const USER: Module = Module(Atom::USER);
    pub const SYSTEM: Module = Module(Atom::SYSTEM);
}

/// `Module:Name/Arity`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Indicator {
    pub module: Module,
    pub name: Atom,
    arity: u32,
}

impl Indicator {
    pub fn new(module: Module, name: Atom, arity: usize) -> Indicator {
        let arity = u32::try_from(arity).unwrap_or(u32::MAX);
        Indicator {
            module,
            name,
            arity,
        }
    }

    pub fn arity(self) -> usize {
        self.arity as usize
    }

    /// The same name and arity in another module.
    pub fn within(self, module: Module) -> Indicator {
        Indicator { module, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ProcedureId(u32);

/// A clause's place. Another may take it once the clause is erased: [`Clause::born`] tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClauseRef {
    pub procedure: ProcedureId,
    pub slot: Slot,
}

impl ClauseRef {
    /// The name of the terms that refer to clauses.
    pub const NAME: &str = "$clause";

    /// A small integer that stands for the clause.
    pub fn to_cell(self) -> Cell {
        Cell::count((self.procedure.0 as usize) << 32 | self.slot.0 as usize)
    }

    pub fn from_cell(cell: Cell) -> Option<ClauseRef> {
        let value = u64::try_from(cell.as_small()?).ok()?;
        Some(ClauseRef {
            procedure: ProcedureId((value >> 32) as u32),
            slot: Slot(value as u32),
        })
    }
}

/// All procedures, the library's included.
#[derive(Default)]
pub struct Program {
    procedures: IndexMap<Indicator, Procedure, FxBuildHasher>,
    /// From a name in the importing module to the predicate that it stands for.
    pub(super) imports: FxHashMap<Indicator, Indicator>,
    /// The modules that a program has declared or put a procedure in.
    pub modules: IndexSet<Module, FxBuildHasher>,
    /// Where a module looks for what it lacks, before it looks in `user`.
    pub(super) parents: FxHashMap<Module, Module>,
    /// The library files loaded so far, by their modules.
    pub(super) library: FxHashMap<Module, &'static super::LibraryFile>,
    pub(super) generation: Generation,
    /// The generations that the program can be rolled back to.
    pub(super) snapshots: Vec<Generation>,
    /// The memory of the clauses that are not erased.
    pub(super) bytes: usize,
}

impl Program {
    /// The module's own procedure of this name, whether or not it is defined.
    #[inline]
    pub fn find(&self, indicator: Indicator) -> Option<ProcedureId> {
        let index = self.procedures.get_index_of(&indicator)?;
        Some(ProcedureId(index as u32))
    }

    pub(super) fn find_or_add(&mut self, indicator: Indicator) -> ProcedureId {
        let entry = self.procedures.entry(indicator);
        let id = ProcedureId(entry.index() as u32);
        entry.or_insert_with(|| Procedure::new(indicator));
        id
    }

    /// The defined procedures, oldest first.
    pub fn procedures(&self) -> impl Iterator<Item = (ProcedureId, &Procedure)> {
        self.all().filter(|(_, procedure)| procedure.is_defined())
    }

    pub(super) fn all(&self) -> impl Iterator<Item = (ProcedureId, &Procedure)> {
        (0..).map(ProcedureId).zip(self.procedures.values())
    }

    /// The clause in this place, which may be erased.
    pub fn clause(&self, place: ClauseRef) -> Option<&Clause> {
        let (_, procedure) = self.procedures.get_index(place.procedure.0 as usize)?;
        procedure.get(place.slot)
    }

    /// What each module imports: the name there, and the predicate it stands for.
    pub fn imports(&self) -> impl Iterator<Item = (Indicator, Indicator)> {
        self.imports.iter().map(|(&name, &target)| (name, target))
    }

    /// The library file whose private module this is.
    pub fn library_of(&self, module: Module) -> Option<&'static super::LibraryFile> {
        self.library.get(&module).copied()
    }

    /// The memory of the clauses.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Goes up with each clause that is added or erased.
    pub fn generation(&self) -> Generation {
        self.generation
    }
}

impl Index<ProcedureId> for Program {
    type Output = Procedure;

    #[inline(always)]
    fn index(&self, id: ProcedureId) -> &Procedure {
        &self.procedures[id.0 as usize]
    }
}

impl IndexMut<ProcedureId> for Program {
    #[inline(always)]
    fn index_mut(&mut self, id: ProcedureId) -> &mut Procedure {
        &mut self.procedures[id.0 as usize]
    }
}
