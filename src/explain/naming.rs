//! The source's names for the variables of a running program.
//!
//! Each use of a clause has variables of its own, so they are renamed apart: `X1`, `X2`. A name
//! lasts until the search backtracks past the point where it was given. A variable that no source
//! names is called `_1`, `_2` and so on.

use super::source::variable_names;
use crate::engine::{ClauseRef, Instance, Machine};
use crate::syntax::{Names, Priority, Spacing, WriteOptions, term_to_string};
use crate::term::{Addr, Cell, Functor, Heap, Relocation};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::sync::Arc;

/// The note that holds the serial number of the newest name on the current branch.
const NEWEST: &str = "$newest_name";

/// A term is shown down to this depth, where each element of a list is one deeper than the last.
const DEPTH: usize = 40;
const DEPTH_IF_CYCLIC: usize = 6;
const BYTES: usize = 600;

/// `put_attr/3` moves a variable. Its name is looked for among this many of the newest.
const RECENT: usize = 1000;

/// The priorities of a goal in a conjunction, and of a side of `=`.
pub const GOAL: Priority = 999;
pub const SIDE: Priority = 699;

/// Which of a clause's variables get a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Renaming {
    /// All of them, and the same one, as in a textbook.
    Always,
    /// Those whose name is in use.
    WhenTaken,
}

struct Entry {
    serial: usize,
    /// The name is the stem with the number, or the stem alone if that is 0.
    stem: Arc<str>,
    number: usize,
    name: String,
}

/// An observer that has one must pass [`Observer::relocate`](crate::engine::Observer::relocate) on.
pub struct Naming {
    renaming: Renaming,
    /// Oldest first.
    entries: IndexMap<Addr, Entry, FxBuildHasher>,
    taken: FxHashSet<String>,
    /// For each stem, a number above all those in use.
    next: FxHashMap<Arc<str>, usize>,
    serial: usize,
}

impl Naming {
    /// Starts with [`Machine::query_names`] alone, whatever they are when a term is shown.
    pub fn new(m: &mut Machine, renaming: Renaming) -> Naming {
        m.set_note_at(NEWEST, Cell::NIL);
        Naming {
            renaming,
            entries: IndexMap::default(),
            taken: FxHashSet::default(),
            next: FxHashMap::default(),
            serial: 0,
        }
    }

    /// Names those variables of a clause's new instance that are unbound.
    pub fn enter(&mut self, m: &mut Machine, clause: ClauseRef, instance: Instance) {
        self.backtrack(m);
        let variables: Vec<(Arc<str>, Addr)> = (m.program.clause(clause).iter())
            .flat_map(|clause| variable_names(&m.heap, clause, instance))
            .filter(|&(_, var)| m.heap.deref(var) == var)
            .map(|(name, var)| (name, var.addr()))
            .collect();
        match self.renaming {
            Renaming::Always => self.give(m, &variables, 1),
            Renaming::WhenTaken => variables.chunks(1).for_each(|one| self.give(m, one, 0)),
        }
    }

    /// The text of a term, cut short if it is long, with brackets if its priority is higher.
    pub fn show(&mut self, m: &mut Machine, term: Cell, priority: Priority) -> String {
        let options = self.options(m, term, priority);
        term_to_string(&m.heap, &m.ops, term, &options)
    }

    /// The text of a part of a clause's head, where an anonymous variable stays `_`.
    pub fn show_pattern(&mut self, m: &mut Machine, term: Cell) -> String {
        self.backtrack(m);
        let name = |var| {
            (
                self.known_name(m, var).unwrap_or_else(|| "_".to_owned()),
                var,
            )
        };
        let variables = shown_variables(&m.heap, term)
            .into_iter()
            .map(name)
            .collect();
        term_to_string(
            &m.heap,
            &m.ops,
            term,
            &abridged(&m.heap, term, variables, SIDE),
        )
    }

    /// The text of the value of the variable `name`, which stands for the value inside itself.
    pub fn show_value(&mut self, m: &mut Machine, name: &str, value: Cell) -> String {
        let mut options = self.options(m, value, SIDE);
        options.names.insert(&m.heap, value, name);
        options.expand_root = true;
        term_to_string(&m.heap, &m.ops, value, &options)
    }

    /// The text of an exception: of `error(Formal, Context)`, only the first part.
    pub fn show_ball(&mut self, m: &mut Machine, ball: Cell) -> String {
        let formal = m
            .heap
            .unpack(ball, Functor::ERROR)
            .map_or(ball, |[formal, _]| formal);
        self.show(m, formal, GOAL)
    }

    /// The unbound variables that [`Naming::show`] would show, in order, with their names.
    pub fn variables(&mut self, m: &mut Machine, term: Cell) -> Vec<(String, Cell)> {
        self.backtrack(m);
        let variables = shown_variables(&m.heap, term);
        variables
            .into_iter()
            .map(|var| (self.name(m, var), var))
            .collect()
    }

    /// The source's own name for an unbound variable, or for a recent one that has this value.
    pub fn stem(&mut self, m: &mut Machine, term: Cell) -> Option<String> {
        self.backtrack(m);
        let has_it = |var: Cell| var.addr() < m.heap.top() && m.heap.deref(var) == term;
        let mut given = m.query_names().iter();
        if let Some((name, _)) = given.find(|named| m.heap.deref(named.1) == term) {
            return Some(name.clone());
        }
        let own = self.entries.get(&term.addr()).filter(|_| term.is_ref());
        let mut recent = self.entries.iter().rev().take(RECENT);
        let entry = own.or_else(|| Some(recent.find(|it| has_it(Cell::reference(*it.0)))?.1))?;
        Some(entry.stem.to_string())
    }

    /// Follows the variables that the collector has moved, and forgets those it has freed.
    pub fn relocate(&mut self, relocation: &Relocation) {
        for (addr, entry) in std::mem::take(&mut self.entries) {
            match relocation.survivor(addr) {
                Some(addr) => _ = self.entries.insert(addr, entry),
                None => _ = self.taken.remove(&entry.name),
            }
        }
    }

    fn options(&mut self, m: &mut Machine, term: Cell, priority: Priority) -> WriteOptions {
        let variables = self.variables(m, term);
        abridged(&m.heap, term, variables, priority)
    }

    fn name(&mut self, m: &mut Machine, var: Cell) -> String {
        self.known_name(m, var).unwrap_or_else(|| {
            self.give(m, &[("_".into(), var.addr())], 1);
            self.entries[&var.addr()].name.clone()
        })
    }

    fn known_name(&self, m: &Machine, var: Cell) -> Option<String> {
        let mut query_names = m.query_names().iter();
        if let Some((name, _)) = query_names.find(|named| m.heap.deref(named.1) == var) {
            return Some(name.clone());
        }
        let leads_here = |addr: Addr| m.heap.cells().get(addr.index()) == Some(&var);
        let moved = || {
            let recent =
                self.entries
                    .iter()
                    .rev()
                    .take(if var.is_attributed() { RECENT } else { 0 });
            let aliases = recent.filter(|(addr, _)| leads_here(**addr));
            aliases
                .map(|(_, entry)| entry)
                .min_by_key(|entry| entry.serial)
        };
        Some(self.entries.get(&var.addr()).or_else(moved)?.name.clone())
    }

    /// Names the variables with one number, the lowest from `least` up that is free for them all.
    fn give(&mut self, m: &mut Machine, variables: &[(Arc<str>, Addr)], least: usize) {
        let is_taken = |name: String| {
            self.taken.contains(&name) || m.query_names().iter().any(|named| named.0 == name)
        };
        let used = variables
            .iter()
            .filter_map(|(stem, _)| self.next.get(stem).copied());
        let mut number = used.fold(least, usize::max);
        while variables
            .iter()
            .any(|(stem, _)| is_taken(numbered(stem, number)))
        {
            number += 1;
        }
        self.serial += 1;
        for (stem, addr) in variables {
            let name = numbered(stem, number);
            self.taken.insert(name.clone());
            self.next.insert(stem.clone(), number + 1);
            self.entries.insert(
                *addr,
                Entry {
                    serial: self.serial,
                    stem: stem.clone(),
                    number,
                    name,
                },
            );
        }
        m.set_note_at(NEWEST, Cell::count(self.serial));
    }

    /// Takes back the names that were given on branches that have since failed.
    fn backtrack(&mut self, m: &mut Machine) {
        let newest = m.note_at(NEWEST).as_small().unwrap_or(0) as usize;
        while self
            .entries
            .last()
            .is_some_and(|(_, entry)| entry.serial > newest)
        {
            if let Some((_, entry)) = self.entries.pop() {
                self.taken.remove(&entry.name);
                self.next.insert(entry.stem, entry.number);
            }
        }
    }
}

pub fn numbered(stem: &str, number: usize) -> String {
    match number {
        0 => stem.to_owned(),
        _ if stem.ends_with(|last: char| last.is_ascii_digit()) => format!("{stem}_{number}"),
        _ => format!("{stem}{number}"),
    }
}

/// The options that write a term as a program would have it.
pub fn source_style(names: Names, priority: Priority) -> WriteOptions {
    WriteOptions {
        names,
        priority,
        operand: priority == SIDE,
        spacing: Spacing::Control,
        ..WriteOptions::writeq()
    }
}

fn abridged(
    heap: &Heap,
    term: Cell,
    variables: Vec<(String, Cell)>,
    priority: Priority,
) -> WriteOptions {
    let mut names = Names::default();
    for (name, var) in variables {
        names.insert(heap, var, name);
    }
    let is_cyclic = heap.subterms(term).nth(BYTES).is_none() && !heap.is_acyclic(term);
    WriteOptions {
        max_depth: Some(if is_cyclic { DEPTH_IF_CYCLIC } else { DEPTH }),
        max_bytes: BYTES,
        ..source_style(names, priority)
    }
}

/// Walks a term as the writer does, so that the time does not grow with the term.
fn shown_variables(heap: &Heap, term: Cell) -> Vec<Cell> {
    let (mut found, mut pending) = (Vec::new(), vec![(term, 0)]);
    for _ in 0..2 * BYTES {
        let Some((next, depth)) = pending.pop() else {
            break;
        };
        let next = heap.deref(next);
        if next.is_ref() && !found.contains(&next) {
            found.push(next);
        } else if depth < DEPTH {
            pending.extend(
                heap.args(next)
                    .iter()
                    .take(BYTES)
                    .rev()
                    .map(|&arg| (arg, depth + 1)),
            );
        }
    }
    found
}
