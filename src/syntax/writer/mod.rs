//! Writing terms (ISO 7.10.5), with a stack of tasks in place of recursion.

mod operators;
mod options;
mod tokens;

pub use options::{Lists, Names, Spacing, WriteOptions, variable_name};

use super::chars::{is_word, needs_quotes, starts_variable};
use super::numbers::push_number;
use super::ops::{ARGUMENT, TERM};
use super::quoted::push_quoted;
use super::{Dialect, Op, Ops, Priority};
use crate::term::{Atom, Cell, Compound, Functor, Heap, View};
use smallvec::SmallVec;
use tokens::{Last, Tokens};

/// The text of a term is longer than its options allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the term is too large to write")]
pub struct TooLong;

/// The text of a term. One that is too long is cut, and ends in `...`.
pub fn term_to_string(heap: &Heap, ops: &Ops, term: Cell, options: &WriteOptions) -> String {
    let mut text = String::new();
    if write_term(&mut text, heap, ops, term, options).is_err() {
        text.push_str("...");
    }
    text
}

/// Appends the text of a term. Cycles that neither names nor a depth limit cut are written as
/// `@(Skeleton, [S_1=Term, ...])`.
pub fn write_term(
    out: &mut String,
    heap: &Heap,
    ops: &Ops,
    term: Cell,
    options: &WriteOptions,
) -> Result<(), TooLong> {
    let mut writer = Writer {
        heap,
        ops,
        options,
        out: Tokens::new(out),
        tasks: SmallVec::new(),
        cycles: Names::default(),
    };
    writer.root(heap.deref(term))?;
    if options.full_stop {
        writer.out.push(".");
    }
    Ok(())
}

/// Most terms are written in fewer steps than this, and so are never searched for cycles.
const STEPS_BEFORE_CYCLE_SEARCH: usize = 200;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Alone,
    LeftOperand,
    RightOperand,
}

/// Where a term stands.
#[derive(Clone, Copy)]
struct Place {
    priority: Priority,
    role: Role,
    depth: usize,
}

impl Place {
    fn inner(self, priority: Priority, role: Role) -> Place {
        let depth = self.depth + 1;
        Place {
            priority,
            role,
            depth,
        }
    }

    fn argument(self) -> Place {
        self.inner(ARGUMENT, Role::Alone)
    }

    /// Whether a term of this operator needs parentheses here. On the left of an operator of the
    /// same priority, a right-associative one would swallow it.
    fn encloses(self, op: Op) -> bool {
        op.priority > self.priority
            || (self.role == Role::LeftOperand && op.right() == self.priority)
    }
}

enum Task {
    Term(Cell, Place),
    /// The arguments from this index on, and the closing parenthesis.
    Arguments(Compound, usize, Place),
    /// What follows the list element that stood in this place.
    Tail(Cell, Place),
    Infix(Atom),
    Postfix(Atom),
    Close(&'static str),
}

struct Writer<'a> {
    heap: &'a Heap,
    ops: &'a Ops,
    options: &'a WriteOptions,
    out: Tokens<'a>,
    tasks: SmallVec<[Task; 8]>,
    cycles: Names,
}

impl Writer<'_> {
    fn root(&mut self, term: Cell) -> Result<(), TooLong> {
        let options = self.options;
        let place = Place {
            priority: options.priority,
            role: if options.operand {
                Role::RightOperand
            } else {
                Role::Alone
            },
            depth: 1,
        };
        self.start(term, place, options.expand_root);
        self.run(STEPS_BEFORE_CYCLE_SEARCH)?;
        if !self.tasks.is_empty() && options.max_depth.is_none() {
            let entries = self.unnamed_cycles(term);
            if !entries.is_empty() {
                return self.factorised(term, &entries, place);
            }
        }
        self.run(usize::MAX)
    }

    fn start(&mut self, term: Cell, place: Place, expand: bool) {
        match self.heap.view(term) {
            View::Compound(compound) if expand => self.compound(compound, place),
            _ => self.term(term, place),
        }
    }

    /// The entries of the cycles, unless the caller has named some subterms and these cut them all.
    fn unnamed_cycles(&self, term: Cell) -> Vec<Cell> {
        let mut entries = self.heap.cycle_entries(term);
        entries.retain(|&entry| !self.is_named(entry));
        entries
    }

    fn factorised(&mut self, term: Cell, entries: &[Cell], place: Place) -> Result<(), TooLong> {
        self.tasks.clear();
        self.out.clear();
        for (index, &entry) in entries.iter().enumerate() {
            self.cycles
                .insert(self.heap, entry, format!("S_{}", index + 1));
        }
        self.out.attach("@(");
        self.start(term, place.argument(), self.options.expand_root);
        self.run(usize::MAX)?;
        for (index, &entry) in entries.iter().enumerate() {
            self.comma();
            self.out.attach(if index == 0 { "[" } else { "" });
            self.term(entry, place.argument());
            self.out.push("=");
            self.start(entry, place.inner(699, Role::RightOperand), true);
            self.run(usize::MAX)?;
        }
        self.out.attach("])");
        Ok(())
    }

    fn run(&mut self, steps: usize) -> Result<(), TooLong> {
        for _ in 0..steps {
            match self.tasks.pop() {
                None => break,
                Some(Task::Term(term, place)) => self.term(term, place),
                Some(Task::Arguments(compound, index, place)) => {
                    self.arguments(compound, index, place)
                }
                Some(Task::Tail(tail, place)) => self.tail(tail, place),
                Some(Task::Infix(name)) => self.infix(name),
                Some(Task::Postfix(name)) => _ = self.name(name),
                Some(Task::Close(bracket)) => self.out.attach(bracket),
            }
            // Each waiting task will write something.
            if self.out.len() + self.tasks.len() > self.options.max_bytes {
                return Err(TooLong);
            }
        }
        Ok(())
    }

    fn is_too_deep(&self, place: Place) -> bool {
        self.options.max_depth.is_some_and(|max| place.depth > max)
    }

    fn is_named(&self, term: Cell) -> bool {
        let names = [&self.options.names, &self.cycles];
        names
            .iter()
            .any(|names| names.get(self.heap, term).is_some())
    }

    fn term(&mut self, term: Cell, place: Place) {
        let heap = self.heap;
        if self.is_too_deep(place) {
            self.out.push("...");
            return;
        }
        if let Some(name) = (self.options.names.get(heap, term)).or(self.cycles.get(heap, term)) {
            self.out.push(name);
            return;
        }
        match heap.view(term) {
            View::Var(addr) => _ = self.out.push(&format!("_{}", addr.index())),
            View::Atom(name) => self.atom(name, place),
            View::Compound(compound) => self.compound(compound, place),
            View::String => self.string(&heap.string(term).unwrap_or_default()),
            View::Int(_) | View::Big | View::Float(_) => {
                self.out
                    .push_with(|out| heap.number(term).iter().for_each(|n| push_number(out, n)));
            }
        }
    }

    fn string(&mut self, text: &str) {
        let escapes = self.options.escapes;
        match self.options.quoted {
            true => self
                .out
                .push_with(|out| push_quoted(out, text, '"', escapes)),
            false => self.out.push(text),
        };
    }

    fn atom(&mut self, name: Atom, place: Place) {
        if place.role != Role::Alone && self.ops.is_op(self.heap.name(name)) {
            self.open("(", ")");
        }
        self.name(name);
    }

    /// Writes an atom's token, and tells whether it needed a space.
    fn name(&mut self, name: Atom) -> bool {
        let (text, escapes) = (self.heap.name(name), self.options.escapes);
        let needs_quotes = || match self.options.is_variable {
            Some(is_variable) if is_word(text) => is_variable(text),
            _ => needs_quotes(text),
        };
        match self.options.quoted && needs_quotes() {
            true => self
                .out
                .push_with(|out| push_quoted(out, text, '\'', escapes)),
            false => self.out.push(text),
        }
    }

    fn open(&mut self, opening: &str, closing: &'static str) {
        self.out.push(opening);
        self.tasks.push(Task::Close(closing));
    }

    fn comma(&mut self) {
        self.out.attach(",");
        self.space_for_next_argument();
    }

    fn space_for_next_argument(&mut self) {
        if self.options.spacing != Spacing::Standard {
            self.out.attach(" ");
        }
    }

    fn compound(&mut self, compound: Compound, place: Place) {
        let (heap, options) = (self.heap, self.options);
        if compound.functor == Functor::LIST && options.lists == Lists::Brackets {
            self.open("[", "]");
            self.element(heap.arg(compound, 0), heap.arg(compound, 1), place);
        } else if compound.functor == Functor::CURLY && options.braces {
            // Only SWI-Prolog reads anything into a name that touches a brace.
            if options.dialect == Dialect::Iso {
                self.out.last = Last::Other;
            }
            self.open("{", "}");
            self.tasks.push(Task::Term(
                heap.arg(compound, 0),
                place.inner(TERM, Role::Alone),
            ));
        } else if let Some(name) = self.numbered_variable(compound) {
            self.out.push(&name);
        } else if let Some(op) = self.operator(compound) {
            self.operation(compound, op, place);
        } else {
            match (compound.functor, options.lists) {
                (Functor::LIST, Lists::Dots) => {
                    self.out.push(if options.quoted { "'.'" } else { "." })
                }
                _ => self.name(compound.name),
            };
            self.out.attach("(");
            self.arguments(compound, 0, place.argument());
        }
    }

    fn arguments(&mut self, compound: Compound, index: usize, place: Place) {
        if index == compound.arity {
            return self.out.attach(")");
        }
        if index > 0 {
            self.comma();
        }
        self.tasks.push(Task::Arguments(compound, index + 1, place));
        self.tasks
            .push(Task::Term(self.heap.arg(compound, index), place));
    }

    /// Each element of a list counts as one deeper than the last.
    fn element(&mut self, head: Cell, tail: Cell, last: Place) {
        self.tasks.push(Task::Tail(tail, last.argument()));
        self.tasks.push(Task::Term(head, last.argument()));
    }

    fn tail(&mut self, tail: Cell, last: Place) {
        match self.heap.unpack(tail, Functor::LIST) {
            Some([head, rest]) if !self.is_too_deep(last.argument()) && !self.is_named(tail) => {
                self.comma();
                self.element(head, rest, last);
            }
            _ if tail == Cell::NIL => {}
            _ => {
                self.out.attach("|");
                self.term(tail, last.argument());
            }
        }
    }

    fn numbered_variable(&self, compound: Compound) -> Option<String> {
        if compound.functor != Functor::NUMBERED_VAR || !self.options.number_vars {
            return None;
        }
        match (
            self.heap.view(self.heap.arg(compound, 0)),
            self.options.dialect,
        ) {
            (View::Int(index @ 0..), _) => usize::try_from(index).ok().map(variable_name),
            (View::Int(index), Dialect::Swi) => Some(format!("S_{}", index.unsigned_abs())),
            (View::Atom(name), Dialect::Swi) => Some(self.heap.name(name))
                .filter(|name| name.starts_with(starts_variable) && is_word(name))
                .map(str::to_owned),
            _ => None,
        }
    }
}
