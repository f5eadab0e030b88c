//! Loading programs.
//!
//! [`paths`] finds a file, [`sources`] sets up its load and undoes the one before, and [`reading`]
//! takes it a term at a time. Each term passes through [`expansion`], and becomes a directive to run
//! or one of the [`clauses`].

mod check;
mod clauses;
mod conditions;
mod consult;
mod context;
mod declarations;
mod directives;
mod expansion;
mod libraries;
mod modules;
mod paths;
mod reading;
mod rules;
mod sources;
mod style;

pub use consult::LOADING;
pub use context::CONTEXT;
pub use declarations::DECLARATIONS;
pub use expansion::EXPANSION;
pub use modules::MODULES;
#[cfg(feature = "cli")]
pub use paths::{has_source_extension, names_source};

use crate::engine::{Machine, Module, ProcedureId};
use crate::syntax::Encoding;
use crate::term::{Atom, Cell, StoredTerm};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use sources::{Load, SourceFile};

/// What the machine knows of the files that it has loaded and is loading.
#[derive(Clone, Default)]
pub struct Loader {
    /// The encoding of a file that does not say its own.
    pub encoding: Option<Encoding>,
    /// What the command line gives the program: the `argv` flag.
    pub arguments: Vec<String>,
    /// The goal of `initialization(Goal, main)`.
    pub main: Option<StoredTerm>,
    /// The goals of `at_halt/1`.
    pub at_halt: Vec<StoredTerm>,
    /// The module that `module/1` has chosen for queries.
    pub query_module: Option<Module>,
    /// By absolute path, pinned.
    sources: IndexMap<Atom, SourceFile, FxBuildHasher>,
    /// The loads in progress, outermost first.
    loads: Vec<Load>,
    /// The file whose initialization goal is running, and how many loads were in progress then.
    initializing: Option<(Atom, usize)>,
    exports: FxHashMap<Module, modules::Exports>,
    /// The heads that `meta_predicate/1` was given.
    meta_modes: FxHashMap<ProcedureId, StoredTerm>,
    /// The imported library modules that define `goal_expansion/2`.
    expanders: Vec<Module>,
    style: style::Style,
    /// Present while files are read without running their goals.
    survey: Option<check::Survey>,
}

impl Machine {
    pub fn loader(&mut self) -> &mut Loader {
        self.states.get()
    }

    pub fn argument_list(&mut self) -> Cell {
        let arguments = &self.states.get::<Loader>().arguments;
        let atoms: Vec<Cell> = arguments
            .iter()
            .map(|text| self.heap.new_atom(text))
            .collect();
        self.heap.new_list(&atoms)
    }

    /// The innermost load in progress.
    fn load(&mut self) -> Option<&mut Load> {
        self.loader().loads.last_mut()
    }

    /// The module that clauses are being read into.
    fn source_module(&mut self) -> Module {
        self.load().map_or(Module::USER, |load| load.module)
    }
}
