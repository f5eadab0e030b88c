//! Taking back changes to the program.
//!
//! A snapshot copies no clause. Like a call in progress, it holds a generation, so the clauses that
//! are erased meanwhile are not freed and can be brought back.

use super::store::{Declarations, Generation};
use super::{Indicator, Machine, Module, Procedure, ProcedureId};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Snapshots nest, and each must be rolled back before an older one is.
#[must_use]
pub struct Snapshot {
    generation: Generation,
    /// For each procedure, oldest first.
    properties: Vec<Properties>,
    imports: FxHashMap<Indicator, Indicator>,
    modules: IndexSet<Module, FxBuildHasher>,
    parents: FxHashMap<Module, Module>,
}

#[derive(Default)]
struct Properties {
    declarations: Declarations,
    is_dynamic: bool,
    is_defined: bool,
    meta_arguments: u32,
}

impl Properties {
    fn of(procedure: &Procedure) -> Properties {
        Properties {
            declarations: procedure.declarations.clone(),
            is_dynamic: procedure.is_dynamic,
            is_defined: procedure.is_defined,
            meta_arguments: procedure.meta_arguments,
        }
    }

    fn give_to(self, procedure: &mut Procedure) {
        procedure.declarations = self.declarations;
        procedure.is_dynamic = self.is_dynamic;
        procedure.is_defined = self.is_defined;
        procedure.meta_arguments = self.meta_arguments;
    }
}

impl Machine {
    pub fn snapshot(&mut self) -> Snapshot {
        let program = &mut self.program;
        program.snapshots.push(program.generation);
        Snapshot {
            generation: program.generation,
            properties: program.all().map(|(_, it)| Properties::of(it)).collect(),
            imports: program.imports.clone(),
            modules: program.modules.clone(),
            parents: program.parents.clone(),
        }
    }

    /// Puts the program back as it was. Library files stay loaded, with no dynamic clause newer
    /// than the snapshot.
    pub fn roll_back(&mut self, snapshot: Snapshot) {
        let (then, mut properties) = (snapshot.generation, snapshot.properties.into_iter());
        let ids: Vec<ProcedureId> = self.program.all().map(|(id, _)| id).collect();
        for id in ids {
            let (procedure, former) = (&self.program[id], properties.next());
            let is_library = self
                .program
                .library_of(procedure.indicator.module)
                .is_some();
            if procedure.is_dynamic || !is_library {
                self.erase_if(id, |clause| clause.born > then);
                self.program.bytes += self.program[id].revive(&self.heap.symbols, then);
            }
            if !is_library {
                former.unwrap_or_default().give_to(&mut self.program[id]);
            }
        }
        self.program.snapshots.pop();
        self.program.imports = snapshot.imports;
        self.program.modules = snapshot.modules;
        self.program.parents = snapshot.parents;
        self.discard_code();
    }
}
