//! A file's load from start to end, and what is remembered so that the next load can replace it.

use super::conditions::Conditions;
use super::paths::Stamp;
use super::reading::Text;
use crate::engine::{Machine, Module, Outcome, ProcedureId, Source};
use crate::syntax::{Encoding, Location, Ops};
use crate::term::{Atom, StoredTerm};
use rustc_hash::{FxHashMap, FxHashSet};
use std::num::NonZeroU32;

/// The goals to run once a file is read, each with the place of its directive.
pub type Initializations = Vec<(StoredTerm, Source)>;

/// A file that has been loaded.
#[derive(Clone)]
pub struct SourceFile {
    /// The module that it was loaded from.
    pub context: Module,
    /// The module that it declares.
    pub module: Option<Module>,
    /// The file itself and those it includes, as they were when read. Empty if it is no file.
    pub parts: Vec<(Atom, Stamp)>,
    /// What it has declared or given clauses.
    pub procedures: FxHashSet<ProcedureId>,
}

/// A file that is being loaded.
#[derive(Clone)]
pub struct Load {
    pub source: Atom,
    /// The term in hand, which may be in an included file.
    pub place: Source,
    pub module: Module,
    pub conditions: Conditions,
    /// The included files that are being read.
    pub including: Vec<Atom>,
    pub initializations: Initializations,
    /// The procedure of the last clause.
    pub last: Option<ProcedureId>,
    /// Each procedure that has had a clause, with the first one's place until it is found scattered.
    pub started: FxHashMap<ProcedureId, Option<Source>>,
    /// The procedures with `=>` rules.
    pub single_sided: Vec<ProcedureId>,
    /// The operators from before a module's declaration, which come back at its end.
    pub outer_ops: Option<Ops>,
    /// The module's declaration.
    pub header: Option<Location>,
}

impl Load {
    fn new(source: Atom, module: Module) -> Load {
        Load {
            source,
            place: Source {
                file: source,
                line: NonZeroU32::MIN,
            },
            module,
            conditions: Conditions::default(),
            including: Vec::new(),
            initializations: Vec::new(),
            last: None,
            started: FxHashMap::default(),
            single_sided: Vec::new(),
            outer_ops: None,
            header: None,
        }
    }
}

/// When a file that is loaded already is to be loaded again.
#[derive(Clone, Copy, PartialEq)]
pub enum Reload {
    Always,
    IfChanged,
    Never,
}

impl Machine {
    /// Loads a file from `context`, unless it is in the middle of loading.
    pub(super) fn load_file(
        &mut self,
        file: Atom,
        context: Module,
        reload: Reload,
        encoding: Option<Encoding>,
    ) -> Outcome<Initializations> {
        let is_wanted = match reload {
            _ if self.loader().loads.iter().any(|load| load.source == file) => false,
            _ if !self.loader().sources.contains_key(&file) => true,
            Reload::Always => true,
            Reload::IfChanged => self.has_changed(file),
            Reload::Never => false,
        };
        if !is_wanted {
            return Ok(Vec::new());
        }
        let stamp = Stamp::of(self.heap.name(file));
        let text = self.source_text(file, encoding)?;
        self.load_source(file, Some(stamp), context, Text::Whole(text))
    }

    pub(super) fn has_changed(&mut self, file: Atom) -> bool {
        let source = self.loader().sources.get(&file);
        let parts = source.map_or(Vec::new(), |source| source.parts.clone());
        parts
            .iter()
            .any(|&(part, stamp)| Stamp::of(self.heap.name(part)) != stamp)
    }

    /// Loads a text in place of whatever was loaded under this name before.
    pub(super) fn load_source(
        &mut self,
        name: Atom,
        stamp: Option<Stamp>,
        context: Module,
        text: Text,
    ) -> Outcome<Initializations> {
        self.unload(name);
        let source = SourceFile {
            context,
            module: None,
            parts: stamp.map(|stamp| (name, stamp)).into_iter().collect(),
            procedures: FxHashSet::default(),
        };
        let loader = self.loader();
        loader.sources.insert(name, source);
        loader.loads.push(Load::new(name, context));
        let (style, quotes) = (loader.style, self.read_options);
        let read = self.scoped(|m| m.read_source(name, text));
        self.loader().style = style;
        let Some(load) = self.loader().loads.pop() else {
            return read.map(|()| Vec::new());
        };
        if let Some(ops) = load.outer_ops {
            (self.ops, self.read_options) = (ops, quotes);
        }
        read.map(|()| load.initializations)
    }

    /// Takes away a file's clauses, and those of its procedures that are left with none.
    pub(super) fn unload(&mut self, name: Atom) {
        self.abolish_all_tables();
        let Some(source) = self.loader().sources.shift_remove(&name) else {
            return;
        };
        let is_part = |file: Atom| file == name || source.parts.iter().any(|part| part.0 == file);
        for &id in &source.procedures {
            self.erase_if(id, |clause| {
                clause.source.is_some_and(|place| is_part(place.file))
            });
            let procedure = &self.program[id];
            let is_own =
                procedure.declarations.file == Some(name) && !procedure.declarations.multifile;
            if is_own && procedure.clause_count() == 0 {
                self.abolish(id);
                self.loader().meta_modes.remove(&id);
            }
        }
    }

    /// The record of the file that is being loaded.
    pub(super) fn loading_source(&mut self) -> Option<&mut SourceFile> {
        let name = self.load()?.source;
        self.loader().sources.get_mut(&name)
    }
}
