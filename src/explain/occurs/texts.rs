//! One unification that the occurs check decides, under the source's variable names.
//!
//! A variable gets a number only if two of one name meet in the goal or in the cycle. A term that
//! is cyclic already is shown as the variable whose value it is.

use crate::engine::Machine;
use crate::explain::naming::{GOAL, Naming, SIDE, numbered, source_style};
use crate::syntax::{Names, Priority, WriteOptions, term_to_string};
use crate::term::{Cell, Functor};
use crate::unify::{self, Mismatch};

/// How much of a term is shown.
const DEPTH: usize = 24;
const BYTES: usize = 400;

pub struct Unification {
    /// The goal as it is written, with the names of its variables.
    pub source: Option<(Cell, Vec<(String, Cell)>)>,
    pub goal: Cell,
    pub head: Option<Cell>,
    pub sides: [Cell; 2],
}

pub struct Texts {
    pub source: Option<String>,
    pub goal: String,
    pub head: Option<String>,
    pub variable: String,
    pub term: String,
}

/// The names given so far, with what they stand for.
type Given = Vec<(String, Cell)>;

impl Unification {
    /// It leaves bindings, for the caller to undo.
    pub fn texts(self, m: &mut Machine, naming: &mut Naming) -> Option<Texts> {
        let source = self.source.map(|(goal, mut given)| {
            given.extend(
                m.heap
                    .variables(goal)
                    .into_iter()
                    .map(|var| ("_".to_owned(), var)),
            );
            write_goal(m, goal, &given)
        });
        let mut given = Given::new();
        name_apart(m, naming, self.goal, &mut given);
        let goal = write_goal(m, self.goal, &given);
        // The variable and its term appear only once the bindings before them are made.
        let trial = m.heap.begin_trial();
        let mismatch = unify::unify_with_occurs_check(&mut m.heap, self.sides[0], self.sides[1]);
        let cycle = match mismatch {
            Err(Mismatch::Occurs { var, term }) => Some([var, term].map(|side| {
                name_apart(m, naming, side, &mut given);
                write(m, side, &given, SIDE)
            })),
            _ => None,
        };
        m.heap.end_trial(trial, false);
        let head = self.head.map(|head| {
            let own = m.heap.variables(head).into_iter();
            given.extend(own.map(|var| (naming.stem(m, var).unwrap_or("_".into()), var)));
            write(m, head, &given, GOAL)
        });
        let [variable, term] = cycle?;
        Some(Texts {
            source,
            goal,
            head,
            variable,
            term,
        })
    }
}

/// Names the variables in a term, and the cyclic terms inside it that the source has a name for.
fn name_apart(m: &mut Machine, naming: &mut Naming, term: Cell, given: &mut Given) {
    let has_cycle = !m.heap.is_acyclic(term);
    let parts: Vec<Cell> = m.heap.subterms(term).take(4 * BYTES).collect();
    for part in parts {
        if given.iter().any(|named| named.1 == part) {
            continue;
        }
        let stem = if part.is_ref() {
            naming.stem(m, part).or(Some("_".into()))
        } else if has_cycle && part.is_compound() {
            naming.stem(m, part).filter(|_| !m.heap.is_acyclic(part))
        } else {
            None
        };
        if let Some(stem) = stem {
            let own = m
                .query_names()
                .iter()
                .filter(|named| m.heap.deref(named.1) != part);
            let is_free = |name: &String| own.clone().chain(&*given).all(|named| named.0 != *name);
            let mut names = (usize::from(stem == "_")..).map(|number| numbered(&stem, number));
            given.extend(names.find(is_free).map(|name| (name, part)));
        }
    }
}

/// With spaces round `=`, as programs have it.
fn write_goal(m: &Machine, goal: Cell, given: &Given) -> String {
    match m.heap.unpack::<2>(goal, Functor::EQUALS) {
        Some(sides) => sides.map(|side| write(m, side, given, SIDE)).join(" = "),
        None => write(m, goal, given, GOAL),
    }
}

fn write(m: &Machine, term: Cell, given: &Given, priority: Priority) -> String {
    let mut names = Names::default();
    // A variable that has been bound since it was named is shown as its value.
    for (name, cell) in given
        .iter()
        .filter(|named| m.heap.deref(named.1) == named.1)
    {
        names.insert(&m.heap, *cell, name);
    }
    let options = WriteOptions {
        max_depth: Some(DEPTH),
        max_bytes: BYTES,
        ..source_style(names, priority)
    };
    term_to_string(&m.heap, &m.ops, term, &options)
}
