//! Modules: what they export, and importing it.

use crate::builtins::messages::Message;
use crate::engine::{
    Indicator, Machine, Module, Outcome, ProcedureId, Solved, Topic, builtin, control,
};
use crate::syntax::{Diagnostic, Location, ReadOptions, Severity};
use crate::term::{Atom, Attributes, Cell, StoredTerm};

#[rustfmt::skip]
pub const MODULES: Topic = Topic {
    title: "Modules",
    builtins: &[
        control!(current_module, "current_module(?Module)", "Module is a module."),
        control!(module_property, "module_property(?Module, ?Property)", "Module has the Property exports(List), exported_operators(List), file(Path) or class(Class)."),
        builtin!(module, "module(+Module)", "Later queries run in Module, and so see its private predicates."),
        builtin!(export, "export(:Indicator)", "Adds a predicate to the calling module's exports."),
        builtin!(import, "import(+Indicator)", "Imports Module:Name/Arity into the calling module."),
        builtin!(add_import_module, "add_import_module(+Module, +Parent, +Where)", "Module looks in Parent for the predicates that it does not define."),
        builtin!(set_source_module, "'$set_source_module'(-Old, +New)", "Has the rest of the file read into the module New."),
    ],
};

#[derive(Clone, Default)]
pub struct Exports {
    pub predicates: Vec<Indicator>,
    /// Goals of `op/3`.
    operators: Vec<StoredTerm>,
}

/// What to take from a module.
pub struct Imports {
    /// Whether what is not listed is taken.
    pub takes_rest: bool,
    /// Whether any operator is asked for.
    pub takes_operators: bool,
    /// A predicate, in no particular module, and the name that it gets unless it is left out.
    pub listed: Vec<(Indicator, Option<Atom>)>,
    pub reexport: bool,
}

impl Imports {
    pub const ALL: Imports = Imports {
        takes_rest: true,
        takes_operators: true,
        listed: Vec::new(),
        reexport: false,
    };

    /// The predicates to take from a module with these exports, each with the name it gets.
    pub fn select(&self, module: Module, exports: &[Indicator]) -> Vec<(Indicator, Atom)> {
        let is_listed = |export: Indicator| {
            self.listed
                .iter()
                .any(|listed| listed.0.within(export.module) == export)
        };
        let rest = exports
            .iter()
            .filter(|&&export| self.takes_rest && !is_listed(export));
        let listed = self
            .listed
            .iter()
            .filter_map(|&(predicate, name)| Some((predicate.within(module), name?)));
        rest.map(|&export| (export, export.name))
            .chain(listed)
            .collect()
    }
}

impl Machine {
    fn is_operator_goal(&self, term: Cell) -> bool {
        self.heap.unpack_named::<3>(term, "op").is_some()
    }

    pub(super) fn expect_imports(&mut self, term: Cell) -> Outcome<Imports> {
        if term == self.heap.new_atom("all") {
            return Ok(Imports::ALL);
        }
        let except = self.heap.unpack_named(term, "except");
        let takes_rest = except.is_some();
        let mut imports = Imports {
            takes_rest,
            takes_operators: takes_rest,
            ..Imports::ALL
        };
        for item in self.expect_list(except.map_or(term, |[list]| list))? {
            if self.is_operator_goal(item) {
                imports.takes_operators = true;
            } else if let Some([predicate, name]) = self.heap.unpack_named(item, "as") {
                imports.listed.push((
                    self.expect_indicator(Module::USER, predicate)?,
                    Some(self.expect_atom(name)?),
                ));
            } else {
                let predicate = self.expect_indicator(Module::USER, item)?;
                imports
                    .listed
                    .push((predicate, (!takes_rest).then_some(predicate.name)));
            }
        }
        Ok(imports)
    }

    /// Obeys `:- module(Name, Exports)`.
    pub(super) fn begin_module(&mut self, name: Cell, list: Cell, header: Location) -> Outcome<()> {
        let module = Module(self.expect_atom(name)?);
        let items = self.expect_list(list)?;
        if module == Module::SYSTEM {
            return Err(self.permission_error("redefine", "module", name));
        }
        self.program.modules.insert(module);
        let ops = self.ops.clone();
        if !self.flags.iso {
            self.read_options = ReadOptions::default();
        }
        if let Some(load) = self.load() {
            load.module = module;
            load.outer_ops.get_or_insert(ops);
            load.header = Some(header);
        }
        if let Some(source) = self.loading_source() {
            source.module = Some(module);
        }
        self.loader().exports.insert(module, Exports::default());
        items
            .into_iter()
            .try_for_each(|item| self.export(module, item))
    }

    fn export(&mut self, module: Module, item: Cell) -> Outcome<()> {
        if self.is_operator_goal(item) {
            self.once(Module::SYSTEM, item)?;
            let goal = self.heap.store(item, Attributes::Drop);
            self.exports(module).operators.push(goal);
        } else {
            let predicate = self.expect_indicator(module, item)?;
            self.export_predicate(predicate);
        }
        Ok(())
    }

    fn exports(&mut self, module: Module) -> &mut Exports {
        self.loader().exports.entry(module).or_default()
    }

    fn export_predicate(&mut self, predicate: Indicator) {
        let predicates = &mut self.exports(predicate.module).predicates;
        if !predicates.contains(&predicate) {
            predicates.push(predicate);
        }
    }

    pub fn is_exported(&mut self, predicate: Indicator) -> bool {
        let exports = self.loader().exports.get(&predicate.module);
        exports.is_some_and(|exports| exports.predicates.contains(&predicate))
    }

    /// Imports from the module that a file declares, if it declares one.
    pub(super) fn import_source(
        &mut self,
        file: Atom,
        context: Module,
        imports: &Imports,
    ) -> Outcome<()> {
        let declared = self
            .loader()
            .sources
            .get(&file)
            .and_then(|source| source.module);
        let Some(module) = declared.filter(|&module| module != context) else {
            return Ok(());
        };
        let exports = self.exports(module).clone();
        for goal in exports.operators.iter().filter(|_| imports.takes_operators) {
            let goal = self.heap.restore(goal);
            match imports.reexport {
                true => self.export(context, goal)?,
                false => _ = self.once(Module::SYSTEM, goal)?,
            }
        }
        for (target, name) in imports.select(module, &exports.predicates) {
            self.import_as(
                Indicator::new(context, name, target.arity()),
                target,
                imports,
            )?;
        }
        Ok(())
    }

    /// A module's own predicate wins over an import, and the first import over a later one.
    pub(super) fn import_as(
        &mut self,
        name: Indicator,
        target: Indicator,
        imports: &Imports,
    ) -> Outcome<()> {
        if imports.reexport {
            self.export_predicate(name);
        }
        let is_the_programs = |module| self.program.library_of(module).is_none();
        let rival = self.own_or_imported(name).filter(|&id| {
            Some(id) != self.own_or_imported(target)
                && is_the_programs(self.program[id].indicator.module)
        });
        match rival {
            None => self.import(name, target),
            Some(id) if is_the_programs(target.module) => self.report_rival(id, name, target)?,
            Some(_) => {}
        }
        Ok(())
    }

    fn report_rival(&mut self, id: ProcedureId, name: Indicator, target: Indicator) -> Outcome<()> {
        let rival = self.program[id].indicator;
        let place = self.program[id]
            .clauses()
            .find_map(|(_, clause)| clause.source);
        let (shown, target) = (self.show_indicator(rival), self.show_indicator(target));
        if rival != name {
            let text = format!("no permission to import {target}: {shown} is imported already");
            return self.report_while_loading(Message::error(text));
        }
        let mut message = Message::warning(format!(
            "the local definition of {shown} overrides the import of {target}"
        ));
        if let Some(place) = place {
            message = message.on_line(self.line(place));
        }
        self.report_while_loading(message)
    }

    /// Reports that a module's file has ended without defining an export.
    pub(super) fn check_exports(&mut self) -> Outcome<()> {
        let Some(module) = self.loading_source().and_then(|source| source.module) else {
            return Ok(());
        };
        for export in self.exports(module).predicates.clone() {
            if self.resolve(export).is_none() {
                let text = format!(
                    "exported procedure {} is not defined",
                    self.show_indicator(export)
                );
                let mut error = Diagnostic::new(Severity::Error, text);
                error.location = self.load().and_then(|load| load.header.clone());
                self.report(error)?;
            }
        }
        Ok(())
    }

    fn known_modules(&self) -> Vec<Module> {
        let others = self
            .program
            .modules
            .iter()
            .copied()
            .filter(|&module| module != Module::USER && module != Module::SYSTEM);
        [Module::USER, Module::SYSTEM]
            .into_iter()
            .chain(others)
            .collect()
    }

    fn module_properties(&mut self, module: Module) -> Vec<Cell> {
        let exports = self.exports(module).clone();
        let indicator = |export: &Indicator| self.heap.new_indicator(export.name, export.arity());
        let predicates: Vec<Cell> = exports.predicates.iter().map(indicator).collect();
        let operators: Vec<Cell> = exports
            .operators
            .iter()
            .map(|goal| self.heap.restore(goal))
            .collect();
        let file = self
            .loader()
            .sources
            .iter()
            .find(|(_, source)| source.module == Some(module));
        let class = if module == Module::SYSTEM {
            Atom::SYSTEM
        } else {
            Atom::USER
        };
        let properties = [
            ("class", Some(class.into())),
            ("file", file.map(|(&file, _)| file.into())),
            ("exports", Some(self.heap.new_list(&predicates))),
            (
                "exported_operators",
                (!operators.is_empty()).then(|| self.heap.new_list(&operators)),
            ),
        ];
        properties
            .into_iter()
            .filter_map(|(name, value)| Some(self.heap.new_term(name, &[value?])))
            .collect()
    }
}

fn current_module(m: &mut Machine, [module]: [Cell; 1]) -> Solved {
    if module
        .as_atom()
        .is_some_and(|name| m.catalog().library_file(m.heap.name(name)).is_some())
    {
        return Ok(true);
    }
    let modules: Vec<Cell> = m
        .known_modules()
        .into_iter()
        .map(|module| module.0.into())
        .collect();
    m.unify_each(module, &modules)
}

fn module_property(m: &mut Machine, wanted: [Cell; 2]) -> Solved {
    let mut pairs = Vec::new();
    for module in m.known_modules() {
        let properties = m.module_properties(module).into_iter();
        pairs.extend(properties.map(|property| m.heap.new_term("-", &[module.0.into(), property])));
    }
    let wanted = m.heap.new_term("-", &wanted);
    m.unify_each(wanted, &pairs)
}

fn export(m: &mut Machine, [items]: [Cell; 1]) -> Solved {
    for (module, item) in m.declared_items(items)? {
        m.export(module, item)?;
    }
    Ok(true)
}

fn import(m: &mut Machine, [predicate]: [Cell; 1]) -> Solved {
    let target = m.expect_indicator(m.context(), predicate)?;
    m.import_as(target.within(m.context()), target, &Imports::ALL)
        .map(|()| true)
}

fn add_import_module(m: &mut Machine, [module, parent, _]: [Cell; 3]) -> Solved {
    let (module, parent) = (
        Module(m.expect_atom(module)?),
        Module(m.expect_atom(parent)?),
    );
    m.program.modules.insert(module);
    m.inherit(module, parent);
    Ok(true)
}

fn module(m: &mut Machine, [name]: [Cell; 1]) -> Solved {
    let name = m.expect_atom(name)?;
    m.heap.symbols.pin(name);
    m.loader().query_module = Some(Module(name));
    Ok(true)
}

fn set_source_module(m: &mut Machine, [old, new]: [Cell; 2]) -> Solved {
    let (before, after) = (m.source_module(), Module(m.expect_atom(new)?));
    if let Some(load) = m.load() {
        load.module = after;
    }
    m.unify(old, before.0.into())
}
