//! Loading a file of the Prolog library, into a module of its own that no program can name by accident.

use super::{End, Indicator, LibraryFile, Machine, Module, Outcome};
use crate::syntax::{OpType, Ops, Priority, ReadOptions, Reader};
use crate::term::{Cell, Functor};

/// An operator that importing a file defines.
type ExportedOp = (String, Priority, OpType);

#[derive(Default)]
struct ExportedOps(Vec<(Module, ExportedOp)>);

impl Machine {
    /// The file's module. The file is read the first time.
    pub fn load_library(&mut self, file: &'static LibraryFile) -> Module {
        let module = Module(self.heap.intern(&format!("${}", file.name)));
        if self.program.library.insert(module, file).is_some() {
            return module;
        }
        let (mut reader, mut ops, options) = (
            Reader::new(file.text),
            Ops::default(),
            ReadOptions::default(),
        );
        let trial = self.heap.begin_trial();
        // The library is part of the program, and a test reads all of it.
        while let Some(read) = reader.next_term(&mut self.heap, &ops, &options).transpose() {
            let read = read.unwrap_or_else(|error| panic!("library({}): {error:?}", file.name));
            let added = match self.heap.unpack(read.term, Functor::DIRECTIVE) {
                Some([directive]) => self.obey(module, directive, &mut ops),
                None => self.add_library_clause(module, read.term),
            };
            debug_assert!(added.is_ok(), "library({}), line {}", file.name, read.line);
        }
        self.heap.end_trial(trial, false);
        for doc in file.exports.iter().filter(|doc| doc.meta_arguments != 0) {
            let indicator = Indicator::new(module, self.heap.intern(doc.name), doc.arity);
            let id = self.program.find_or_add(indicator);
            self.set_meta_arguments(id, doc.meta_arguments);
        }
        module
    }

    /// Defines the operators that the file exports.
    pub fn import_library_ops(&mut self, file: &'static LibraryFile) {
        if !file.text.contains(":- export_op(") {
            return;
        }
        let module = self.load_library(file);
        let exported = self.states.get::<ExportedOps>().0.iter();
        for (_, (name, priority, kind)) in exported.filter(|op| op.0 == module) {
            self.ops.define(name, *priority, *kind);
        }
    }

    fn add_library_clause(&mut self, module: Module, mut clause: Cell) -> Outcome<()> {
        if clause.has_functor(Functor::GRAMMAR_RULE) {
            clause = self.translate_rule(clause)?;
        }
        let parts = self.clause_parts(module, clause)?;
        let id = self.define(parts.indicator)?;
        self.add_clause(id, parts, End::Back, None, &[]).map(|_| ())
    }

    /// Carries out `dynamic/1`, `op/3` or `export_op/3`. The build has seen to `needs_import/0`.
    fn obey(&mut self, module: Module, directive: Cell, ops: &mut Ops) -> Outcome<()> {
        if let Some([mut rest]) = self.heap.unpack_named(directive, "dynamic") {
            while let Some([first, others]) = self.heap.unpack(rest, Functor::AND) {
                self.declare_dynamic(module, first)?;
                rest = others;
            }
            return self.declare_dynamic(module, rest);
        }
        let exported = self.heap.unpack_named(directive, "export_op");
        if let Some(op) = exported.or(self.heap.unpack_named(directive, "op")) {
            let op = self
                .operator(op)
                .ok_or_else(|| self.domain_error("directive", directive))?;
            ops.define(&op.0, op.1, op.2);
            self.states
                .get::<ExportedOps>()
                .0
                .extend(exported.map(|_| (module, op)));
        }
        Ok(())
    }

    fn operator(&self, [priority, kind, name]: [Cell; 3]) -> Option<ExportedOp> {
        let kind = OpType::from_name(self.heap.name(kind.as_atom()?))?;
        Some((
            self.heap.name(name.as_atom()?).into(),
            priority.as_small()?.try_into().ok()?,
            kind,
        ))
    }

    fn declare_dynamic(&mut self, module: Module, indicator: Cell) -> Outcome<()> {
        let parts = self.heap.unpack(indicator, Functor::SLASH);
        let parts = parts.and_then(|[name, arity]| Some((name.as_atom()?, arity.as_count())));
        let (name, arity) =
            parts.ok_or_else(|| self.type_error("predicate_indicator", indicator))?;
        self.dynamic_procedure(Indicator::new(module, name, arity))
            .map(|_| ())
    }
}
