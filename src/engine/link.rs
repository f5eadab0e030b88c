//! From a name in a module to what a call of it runs.
//!
//! Code calls through a *link*, which is filled in by the first call and emptied when the answer
//! might change. So a predicate can be defined, redefined or imported after its callers are compiled.

use super::builtin::BuiltinId;
use super::code::Label;
use super::store::Form;
use super::{Exception, Indicator, LibraryFile, Machine, Module, Outcome, ProcedureId, Unknown};
use crate::term::{Atom, Symbols};
use rustc_hash::FxHashMap;

/// How a call starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Unlinked,
    Code(Label),
    /// By a search of the stored clauses.
    Search(ProcedureId),
    /// By qualifying some arguments with the caller's module.
    Meta(ProcedureId),
    /// By handing the goal to the library, which keeps a table of its answers.
    Tabled(ProcedureId),
    Builtin(BuiltinId),
    CallN,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LinkId(u32);

/// How many links are remembered by a glance at their names.
const RECENT: usize = 128;

pub struct Links {
    recent: [Option<(Indicator, LinkId)>; RECENT],
    by_name: FxHashMap<Indicator, LinkId>,
    names: Vec<Indicator>,
    entries: Vec<Entry>,
    /// The filled links that depend on a name and arity, in whatever module.
    dependents: FxHashMap<(Atom, usize), Vec<LinkId>>,
}

impl Default for Links {
    fn default() -> Links {
        Links {
            recent: [None; RECENT],
            by_name: FxHashMap::default(),
            names: Vec::new(),
            entries: Vec::new(),
            dependents: FxHashMap::default(),
        }
    }
}

impl Links {
    #[inline(always)]
    pub fn find_or_add(&mut self, name: Indicator, symbols: &mut Symbols) -> LinkId {
        let place = (name.name.index() + 37 * name.arity()) % RECENT;
        match self.recent[place] {
            Some((known, link)) if known == name => link,
            _ => {
                let link = self.look_up(name, symbols);
                self.recent[place] = Some((name, link));
                link
            }
        }
    }

    #[inline(never)]
    fn look_up(&mut self, name: Indicator, symbols: &mut Symbols) -> LinkId {
        *self.by_name.entry(name).or_insert_with(|| {
            symbols.pin(name.name);
            self.names.push(name);
            self.entries.push(Entry::Unlinked);
            LinkId(self.names.len() as u32 - 1)
        })
    }

    #[inline(always)]
    pub fn name(&self, link: LinkId) -> Indicator {
        self.names[link.0 as usize]
    }

    #[inline(always)]
    pub fn entry(&self, link: LinkId) -> Entry {
        self.entries[link.0 as usize]
    }

    fn fill(&mut self, link: LinkId, entry: Entry, target: Indicator) {
        self.entries[link.0 as usize] = entry;
        for name in [self.name(link), target] {
            let dependents = self
                .dependents
                .entry((name.name, name.arity()))
                .or_default();
            if !dependents.contains(&link) {
                dependents.push(link);
            }
        }
    }

    fn empty(&mut self, name: Indicator) {
        for link in self
            .dependents
            .remove(&(name.name, name.arity()))
            .unwrap_or_default()
        {
            self.entries[link.0 as usize] = Entry::Unlinked;
        }
    }
}

/// What a name stands for.
#[derive(Clone, Copy)]
pub enum Definition {
    Procedure(ProcedureId),
    Builtin,
}

/// What a name stands for, short of loading anything.
pub(super) enum Found {
    Procedure(ProcedureId),
    Builtin(BuiltinId),
    Library(&'static LibraryFile),
}

impl Machine {
    /// The module's own defined procedure of this name, or else the one it imports.
    pub fn own_or_imported(&self, mut name: Indicator) -> Option<ProcedureId> {
        // Imports can form a ring, so the number of them bounds the walk.
        for _ in 0..=self.program.imports.len() {
            if let Some(id) = self
                .program
                .find(name)
                .filter(|&id| self.program[id].is_defined)
            {
                return Some(id);
            }
            name = *self.program.imports.get(&name)?;
        }
        None
    }

    /// The library file that a module's name stands for, unless a program has taken the name.
    pub fn library_named(&self, module: Module) -> Option<&'static LibraryFile> {
        let is_free = module != Module::USER && !self.program.modules.contains(&module);
        is_free.then(|| self.catalog.library_file(self.heap.name(module.0)))?
    }

    /// Looks in the module, then in `user` unless the module is the library's, then among the
    /// builtins and the library's exports.
    pub(super) fn look_up(&self, name: Indicator) -> Option<Found> {
        let is_library = self.program.library_of(name.module).is_some();
        let is_system = is_library
            || name.module == Module::SYSTEM
            || self.library_named(name.module).is_some();
        let inherited = if is_system {
            Module::SYSTEM
        } else {
            Module::USER
        };
        let parents = &self.program.parents;
        let lineage = std::iter::successors(Some(name.module), |child| parents.get(child).copied());
        if let Some(id) = (lineage.take(parents.len() + 1))
            .chain([inherited, Module::SYSTEM])
            .find_map(|module| self.own_or_imported(name.within(module)))
        {
            return Some(Found::Procedure(id));
        }
        let (text, arity) = (self.heap.name(name.name), name.arity());
        if let Some(id) = self.find_builtin(text, arity) {
            return Some(Found::Builtin(id));
        }
        let mut files = self
            .catalog
            .library
            .iter()
            .filter(|file| file.autoload || is_library);
        files
            .find(|file| file.exports.iter().any(|doc| doc.is_for(text, arity)))
            .map(Found::Library)
    }

    /// Has a module look in `parent` for the predicates that it does not define.
    pub fn inherit(&mut self, module: Module, parent: Module) {
        self.program.parents.insert(module, parent);
    }

    fn find_definition(&mut self, name: Indicator) -> Option<Found> {
        let own = |m: &mut Machine, file| {
            let module = m.load_library(file);
            m.own_or_imported(name.within(module)).map(Found::Procedure)
        };
        if self.own_or_imported(name).is_none()
            && let Some(found) = self
                .library_named(name.module)
                .and_then(|file| own(self, file))
        {
            return Some(found);
        }
        match self.look_up(name)? {
            Found::Library(file) => own(self, file),
            found => Some(found),
        }
    }

    /// What a call of this name would run. A library file is loaded if need be.
    pub fn resolve(&mut self, name: Indicator) -> Option<Definition> {
        match self.find_definition(name)? {
            Found::Procedure(id) => Some(Definition::Procedure(id)),
            Found::Builtin(_) => Some(Definition::Builtin),
            Found::Library(_) => None,
        }
    }

    /// Fills a link. `None` if the call is to fail because nothing has that name.
    #[cold]
    pub(super) fn link(&mut self, link: LinkId) -> Outcome<Option<Entry>> {
        let name = self.links.name(link);
        let (entry, target) = match self.find_definition(name) {
            Some(Found::Procedure(id)) if self.program[id].meta_arguments != 0 => {
                (Entry::Meta(id), self.program[id].indicator)
            }
            Some(Found::Procedure(id)) => (self.outer_entry(id), self.program[id].indicator),
            _ if name.name == Atom::CALL && name.arity() > 0 => (Entry::CallN, name),
            Some(Found::Builtin(id)) => (Entry::Builtin(id), name),
            _ => return self.unknown_procedure(name).map(|()| None),
        };
        self.links.fill(link, entry, target);
        Ok(Some(entry))
    }

    fn unknown_procedure(&mut self, name: Indicator) -> Outcome<()> {
        let culprit = self.indicator_term(name);
        let procedure = self.heap.new_atom("procedure");
        let formal = self.heap.new_term("existence_error", &[procedure, culprit]);
        let ball = self.error_in(formal, culprit, None);
        match self.flags.unknown {
            Unknown::Error => Err(Exception::Ball(ball)),
            Unknown::Fail => Ok(()),
            Unknown::Warning => {
                let warning = self.heap.new_atom("warning");
                let print = self.heap.new_term("print_message", &[warning, ball]);
                self.once(Module::SYSTEM, print).map(|_| ())
            }
        }
    }

    /// How a procedure's clauses are entered. It is compiled now, if it is to be.
    #[inline]
    pub(super) fn procedure_entry(&mut self, id: ProcedureId) -> Entry {
        if self.program[id].entry == Entry::Unlinked {
            let may_compile = !self.program[id].is_dynamic && self.observation.is_none();
            let start = may_compile.then(|| self.compile_procedure(id)).flatten();
            self.program[id].entry = start.map_or(Entry::Search(id), Entry::Code);
        }
        self.program[id].entry
    }

    /// Makes later calls of a procedure look at it afresh.
    pub(super) fn unlink(&mut self, id: ProcedureId) {
        if let Entry::Code(start) = std::mem::replace(&mut self.program[id].entry, Entry::Unlinked)
        {
            self.code.retire(start);
        }
        self.links.empty(self.program[id].indicator);
    }

    /// Notes that a name now stands for something else in its module.
    pub(super) fn rebind(&mut self, name: Indicator) {
        self.links.empty(name);
        // Builtins are compiled into their callers, with no link.
        if self
            .find_builtin(self.heap.name(name.name), name.arity())
            .is_some()
        {
            self.discard_code();
        }
    }

    /// Has every procedure compiled again when it is next called.
    pub(super) fn discard_code(&mut self) {
        let ids: Vec<ProcedureId> = self.program.all().map(|(id, _)| id).collect();
        for id in ids {
            for clause in self.program[id].held_mut() {
                if let Form::Compiled(start) = clause.form {
                    clause.form = Form::Cold { calls: 0 };
                    self.code.retire(start);
                }
            }
            self.unlink(id);
        }
    }
}
