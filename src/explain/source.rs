//! Clauses and queries as their author knows them.

use super::naming::{GOAL, source_style};
use crate::engine::{Clause, ClauseRef, Indicator, Instance, Machine, Module, Outcome, Procedure};
use crate::syntax::{Names, WriteOptions, term_to_string, variable_name};
use crate::term::{Atom, Cell, Heap};
use indexmap::IndexMap;
use std::fmt;
use std::path::Path;
use std::sync::Arc;

/// The most goals, and the most bytes of each, that a clause's text has.
const GOALS: usize = 100;
const BYTES: usize = 2000;
/// How much of a clause is searched for variables. It may be cyclic.
const SUBTERMS: usize = 1000;

/// Where a clause was read, unless it was asserted. It is shown as `FILE:LINE`, with no directory.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place(Option<(Arc<str>, u32)>);

impl Place {
    pub fn of(m: &Machine, clause: ClauseRef) -> Place {
        let source = m.program.clause(clause).and_then(|clause| clause.source);
        Place(source.map(|source| (m.heap.symbols.shared_name(source.file), source.line.get())))
    }

    pub fn file(&self) -> Option<&str> {
        self.0.as_ref().map(|(file, _)| &**file)
    }

    pub fn line(&self) -> Option<u32> {
        self.0.as_ref().map(|&(_, line)| line)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some((file, line)) => write!(
                out,
                "{}:{line}",
                Path::new(&**file).file_name().unwrap_or_default().display()
            ),
            None => out.write_str("asserted clause"),
        }
    }
}

/// The program's own procedure that a goal in `user` calls.
pub fn procedure_of(m: &Machine, goal: Cell) -> Option<&Procedure> {
    let (name, arity) = m.heap.indicator(goal)?;
    let procedure = &m.program[m.own_or_imported(Indicator::new(Module::USER, name, arity))?];
    m.program
        .library_of(procedure.indicator.module)
        .is_none()
        .then_some(procedure)
}

/// The name of each variable of an instance, but for the anonymous ones. Those of an asserted
/// clause, and those that the translation of a grammar rule adds, are `A`, `B` and so on.
pub fn variable_names(heap: &Heap, clause: &Clause, instance: Instance) -> Vec<(Arc<str>, Cell)> {
    let own = clause.variable_names(instance);
    let mut names: Vec<_> = own
        .map(|(name, var)| (heap.symbols.shared_name(name), var))
        .collect();
    let mut is_repeated = IndexMap::<Cell, bool>::new();
    for var in stored_subterms(heap, clause, clause.term.root()).filter(|part| part.is_ref()) {
        is_repeated
            .entry(var.moved_to(instance.base))
            .and_modify(|it| *it = true)
            .or_insert(false);
    }
    is_repeated
        .retain(|var, is_repeated| *is_repeated && names.iter().all(|named| named.1 != *var));
    let letters = (0..).map(|index| Arc::from(variable_name(index)));
    let letters = letters.filter(|letter| names.iter().all(|named| named.0 != *letter));
    let invented: Vec<_> = letters.zip(is_repeated.into_keys()).collect();
    names.extend(invented);
    names
}

/// The first subterms of a part of a stored clause, in preorder.
pub fn stored_subterms(heap: &Heap, clause: &Clause, part: Cell) -> impl Iterator<Item = Cell> {
    let mut pending = vec![part];
    let subterms = std::iter::from_fn(move || {
        let next = pending.pop()?;
        let arity = if next.is_compound() {
            heap.arity(next).min(SUBTERMS)
        } else {
            0
        };
        pending.extend((0..arity).rev().map(|index| clause.term.arg(next, index)));
        Some(next)
    });
    subterms.take(SUBTERMS)
}

/// A clause with the source's variable names, and a goal a line.
pub fn clause_text(m: &mut Machine, clause: ClauseRef) -> String {
    let Some(clause) = m.program.clause(clause) else {
        return String::new();
    };
    m.heap.hypothetically(|heap| {
        let (instance, mut names) = (clause.instance(heap), Names::default());
        for (name, var) in variable_names(heap, clause, instance) {
            names.insert(heap, var, &*name);
        }
        for var in [instance.head, instance.body]
            .into_iter()
            .flat_map(|part| heap.variables(part))
        {
            names.insert(heap, var, "_");
        }
        let options = WriteOptions {
            max_bytes: BYTES,
            ..source_style(names, GOAL)
        };
        let write = |term| term_to_string(heap, &m.ops, term, &options);
        if instance.body == Atom::TRUE.into() {
            return write(instance.head) + ".";
        }
        let goals: Vec<String> = heap
            .conjuncts(instance.body)
            .take(GOALS)
            .map(write)
            .collect();
        format!(
            "{} :-\n    {}.",
            write(instance.head),
            goals.join(",\n    ")
        )
    })
}

/// Runs `work` in a scope where the query is taken to be `goal`: [`Machine::query_names`] has the
/// goal's variables and no others. One that the user's query does not name is `_A`, `_B` and so
/// on, or `A`, `B` if it names none.
pub fn as_query<T>(
    m: &mut Machine,
    goal: Cell,
    work: impl FnOnce(&mut Machine) -> Outcome<T>,
) -> Outcome<T> {
    let given = m.query_names();
    let prefix = if given.is_empty() { "" } else { "_" };
    let invented = (0..).map(|index| format!("{prefix}{}", variable_name(index)));
    let mut invented = invented.filter(|name| given.iter().all(|named| named.0 != *name));
    let name = |var: Cell| {
        let own = given.iter().find(|named| m.heap.deref(named.1) == var);
        Some((
            own.map(|named| named.0.clone())
                .or_else(|| invented.next())?,
            var,
        ))
    };
    let names = m
        .heap
        .variables(goal)
        .into_iter()
        .filter_map(name)
        .collect();
    let outer = m.set_query_names(names);
    let outcome = m.scoped(work);
    m.set_query_names(outer);
    outcome
}
