//! What predicates there are, and what is known about them.

use super::goals::goal_arguments;
use super::terms::MAX_STANDARD_ARITY;
use crate::engine::{
    Definition, Doc, Indicator, MAX_ARITY, Machine, Module, Outcome, ProcedureId, Solved, Topic,
    builtin, control,
};
use crate::term::{Atom, Cell, Functor};

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Looking at the program",
    builtins: &[
        control!(current_predicate, "current_predicate(:Indicator)", "Indicator, a Name/Arity, is a predicate that is defined."),
        control!(property_of, "'$predicate_property'(+Head, ?Property)", "predicate_property/2 for a Head that is known."),
        builtin!(atoms, "'$atoms'(-Atoms)", "Every atom there is."),
        builtin!(functors, "'$functors'(-Indicators)", "A Name/Arity for every functor there is."),
        builtin!(abolish, "abolish(:Indicator)", "Removes the predicate Name/Arity: its clauses and its declarations."),
        builtin!(strip_module, "strip_module(:Term, -Module, -Plain)", "Plain is Term without its qualifiers, and Module is the innermost of them, or the caller's."),
        builtin!(|m, [module]| m.unify(module, m.context().0.into()), "context_module(-Module)", "Module is the module that this goal was called from."),
    ],
};

/// The library files whose predicates count as built in, because they do in SWI-Prolog.
const SYSTEM_FILES: &[&str] = &[
    "bags",
    "cleanup",
    "edinburgh",
    "freeze",
    "io",
    "limits",
    "predicates",
    "recorded",
    "residuals",
    "system",
];

/// A property's name, and its argument if it has one.
type Property = (&'static str, Option<Cell>);

impl Machine {
    /// The predicate's head with a fresh variable for each argument.
    pub fn general_head(&mut self, indicator: Indicator) -> Cell {
        match indicator.arity() {
            0 => indicator.name.into(),
            arity => self.heap.new_skeleton(indicator.name, arity),
        }
    }

    /// For a `control!` builtin to return: unifies `term` with each of the properties. If it is
    /// bound, no choice is left.
    pub fn unify_property(&mut self, term: Cell, properties: &[Property]) -> Solved {
        let wanted = self
            .heap
            .indicator(term)
            .map(|(name, _)| self.heap.symbols.shared_name(name));
        let properties = properties
            .iter()
            .filter(|(name, _)| wanted.as_deref().is_none_or(|wanted| wanted == *name));
        let terms: Vec<Cell> = properties
            .map(|(name, argument)| self.heap.new_term(name, argument.as_slice()))
            .collect();
        self.unify_each(term, &terms)
    }
}

fn atoms(m: &mut Machine, [list]: [Cell; 1]) -> Solved {
    let atoms: Vec<Cell> = m.heap.symbols.atoms().map(Cell::from).collect();
    let atoms = m.heap.new_list(&atoms);
    m.unify(list, atoms)
}

fn functors(m: &mut Machine, [list]: [Cell; 1]) -> Solved {
    let functors: Vec<_> = m.heap.symbols.functors().collect();
    let indicator = |(name, arity): (Atom, usize)| {
        m.heap
            .build(Functor::SLASH, &[name.into(), Cell::count(arity)])
    };
    let indicators: Vec<Cell> = functors.into_iter().map(indicator).collect();
    let indicators = m.heap.new_list(&indicators);
    m.unify(list, indicators)
}

fn strip_module(m: &mut Machine, [term, module, plain]: [Cell; 3]) -> Solved {
    let (found, rest) = m.strip_module(m.context(), term);
    m.unify_pairs([module, plain], [found.0.into(), rest])
}

/// The program's procedure that a call of this name would run.
fn visible_procedure(m: &Machine, name: Indicator) -> Option<ProcedureId> {
    m.own_or_imported(name)
        .or_else(|| m.own_or_imported(name.within(Module::USER)))
}

/// `Module:Name/Arity` with any of the three unbound. The arity is `extra` more than the term says.
struct Pattern {
    terms: [Cell; 3],
    extra: usize,
}

fn pattern(m: &mut Machine, indicator: Cell) -> Outcome<Pattern> {
    let (context, indicator) = m.strip_module(m.context(), indicator);
    let [module, plain] = m
        .heap
        .unpack(indicator, Functor::COLON)
        .unwrap_or([context.0.into(), indicator]);
    if plain.is_ref() {
        let skeleton = m
            .heap
            .new_skeleton(m.heap.symbols.functor_name(Functor::SLASH), 2);
        m.unify(plain, skeleton)?;
    }
    let slashed = m.heap.unpack(plain, Functor::SLASH).map(|parts| (parts, 0));
    let parts = slashed.or_else(|| m.heap.unpack_named(plain, "//").map(|parts| (parts, 2)));
    let ([name, arity], extra) = parts.ok_or_else(|| m.type_error("predicate_indicator", plain))?;
    let [module, name] = m
        .heap
        .unpack(name, Functor::COLON)
        .unwrap_or([module, name]);
    let is_arity = match m.flags.iso {
        true => m.expect_count(arity).is_ok(),
        false => m.expect_integer(arity).is_ok(),
    };
    if !(name.is_ref() || name.as_atom().is_some()) || !(arity.is_ref() || is_arity) {
        return Err(m.type_error("predicate_indicator", plain));
    }
    Ok(Pattern {
        terms: [module, name, arity],
        extra,
    })
}

/// The predicates that can be called in `module`, or that belong to any module, with this name or
/// with any. The builtins count only if they are asked for by name.
fn predicates(m: &Machine, module: Option<Module>, name: Option<Atom>) -> Vec<Indicator> {
    let own = m
        .program
        .procedures()
        .map(|(_, procedure)| procedure.indicator);
    let named = own
        .chain(m.program.imports().map(|(name, _)| name))
        .filter(|each| name.is_none_or(|name| name == each.name));
    let Some(module) = module else {
        let is_shown = |each: &Indicator| {
            each.module != Module::SYSTEM && m.program.library_of(each.module).is_none()
        };
        return named.filter(is_shown).collect();
    };
    let here = named
        .filter(|each| [module, Module::USER].contains(&each.module))
        .map(|each| each.within(module));
    let mut found: indexmap::IndexSet<Indicator> = here
        .filter(|&each| visible_procedure(m, each).is_some())
        .collect();
    if let Some(name) = name {
        found.extend(system_docs(m, name).map(|doc| Indicator::new(module, name, doc.arity)));
    }
    found.into_iter().collect()
}

/// The built-in predicates of this name. The standard does not count them as current.
fn system_docs(m: &Machine, name: Atom) -> impl Iterator<Item = &'static Doc> {
    let docs = m
        .catalog()
        .docs()
        .filter(move |(doc, _)| doc.name == m.heap.name(name) && !m.is_strict());
    docs.filter(|(_, file)| file.is_none_or(|file| SYSTEM_FILES.contains(&file.name)))
        .map(|(doc, _)| doc)
}

fn is_current(m: &mut Machine, indicator: Indicator) -> bool {
    let is_in_library = |m: &mut Machine| {
        m.library_named(indicator.module).is_some_and(|file| {
            let module = m.load_library(file);
            m.own_or_imported(indicator.within(module)).is_some()
        })
    };
    visible_procedure(m, indicator).is_some()
        || is_in_library(m)
        || system_docs(m, indicator.name).any(|doc| doc.arity == indicator.arity())
}

fn current_predicate(m: &mut Machine, [indicator]: [Cell; 1]) -> Solved {
    let Pattern { terms, extra } = pattern(m, indicator)?;
    let module = m.if_bound(terms[0], Machine::expect_atom)?.map(Module);
    let (name, arity) = (
        terms[1].as_atom(),
        m.if_bound(terms[2], Machine::expect_count)?,
    );
    let arity = arity.map(|arity| arity.saturating_add(extra));
    if let (Some(module), Some(name), Some(arity)) = (module, name, arity) {
        return Ok(is_current(m, Indicator::new(module, name, arity)));
    }
    let mut found = predicates(m, module, name);
    if let Some((module, file)) = module.and_then(|module| Some((module, m.library_named(module)?)))
    {
        let exports = file.exports.iter().filter(|doc| !doc.name.starts_with('$'));
        let exports = exports.map(|doc| Indicator::new(module, m.heap.intern(doc.name), doc.arity));
        found = exports
            .filter(|each| name.is_none_or(|name| name == each.name))
            .collect();
    }
    found.retain(|each| each.arity() >= extra && arity.is_none_or(|arity| arity == each.arity()));
    m.solutions(terms, found, move |m, terms, each| {
        m.unify_pairs(
            terms,
            [
                each.module.0.into(),
                each.name.into(),
                Cell::count(each.arity() - extra),
            ],
        )
    })
}

fn property_of(m: &mut Machine, [head, property]: [Cell; 2]) -> Solved {
    let (module, head) = m.strip_module(m.context(), head);
    let Some((name, arity)) = m.heap.indicator(head) else {
        return Ok(false);
    };
    let name = Indicator::new(module, name, arity);
    let mut properties = match m.resolve(name) {
        None => return Ok(false),
        Some(Definition::Procedure(id)) => procedure_properties(m, id, module),
        Some(Definition::Builtin) => {
            let words =
                ["visible", "built_in", "system", "foreign", "static"].map(|word| (word, None));
            words
                .into_iter()
                .chain([("imported_from", Some(Atom::SYSTEM.into()))])
                .collect()
        }
    };
    properties.extend(m.is_protected(name).then_some(("iso", None)));
    if visible_procedure(m, name).is_none_or(|id| {
        m.program
            .library_of(m.program[id].indicator.module)
            .is_some()
    }) {
        properties.extend(predefined_modes(m, head).map(|modes| ("meta_predicate", Some(modes))));
    }
    properties.push(("defined", None));
    m.unify_property(property, &properties)
}

/// The `meta_predicate/1` declaration that a predefined predicate would have, if it calls a goal.
fn predefined_modes(m: &mut Machine, head: Cell) -> Option<Cell> {
    let mut modes = vec![m.heap.new_atom("?"); m.heap.args(head).len()];
    let goals = goal_arguments(&m.heap, head);
    for goal in goals {
        modes[goal.position] = Cell::count(goal.extra);
    }
    (!goals.is_empty()).then(|| m.heap.build(head.functor(), &modes))
}

fn procedure_properties(m: &mut Machine, id: ProcedureId, asker: Module) -> Vec<Property> {
    let (modes, is_exported) = (m.meta_modes(id), m.is_exported(m.program[id].indicator));
    let procedure = &m.program[id];
    let (home, declarations) = (procedure.indicator.module, &procedure.declarations);
    let library = m.program.library_of(home);
    let is_built_in = library.is_some_and(|file| SYSTEM_FILES.contains(&file.name));
    let words = [
        ("interpreted", true),
        ("visible", true),
        ("built_in", is_built_in),
        ("system", is_built_in),
        ("dynamic", procedure.is_dynamic()),
        ("static", !procedure.is_dynamic()),
        ("multifile", declarations.multifile),
        ("discontiguous", declarations.discontiguous),
        ("tabled", declarations.tabled),
        ("exported", is_exported),
    ];
    let mut properties: Vec<Property> = words
        .into_iter()
        .filter(|word| word.1)
        .map(|(word, _)| (word, None))
        .collect();
    let source = procedure
        .clauses()
        .next()
        .and_then(|(_, clause)| clause.source)
        .filter(|_| library.is_none());
    let origin = library
        .map(|file| m.heap.new_atom(file.name))
        .unwrap_or(home.0.into());
    let values = [
        (
            "imported_from",
            (home != asker && home != Module::USER).then_some(origin),
        ),
        ("meta_predicate", modes),
        ("file", source.map(|source| source.file.into())),
        (
            "line_count",
            source.map(|source| Cell::count(source.line.get() as usize)),
        ),
        (
            "number_of_clauses",
            Some(Cell::count(procedure.clause_count())),
        ),
    ];
    properties.extend(values.into_iter().filter(|value| value.1.is_some()));
    properties
}

fn abolish(m: &mut Machine, [indicator]: [Cell; 1]) -> Solved {
    let name = m.expect_indicator(m.context(), indicator)?;
    match m.flags.iso {
        true if name.arity() > MAX_STANDARD_ARITY => {
            return Err(m.representation_error("max_arity"));
        }
        false if name.arity() > MAX_ARITY => {
            return Err(m.representation_error("max_procedure_arity"));
        }
        _ => {}
    }
    let found = m
        .program
        .find(name)
        .filter(|&id| m.program[id].is_defined());
    let is_static = found.is_some_and(|id| !m.program[id].is_dynamic());
    if m.is_protected(name) || is_static && m.flags.iso {
        return Err(m.static_procedure_error(name));
    }
    if let Some(id) = found {
        m.abolish(id);
    }
    Ok(true)
}
