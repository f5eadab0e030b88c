//! Copying owned terms into a heap and out of it. Both directions keep subterms shared.

use super::{Head, Memo, Term};
use crate::term::{Cell, Heap, View};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// Copies terms into one heap, where each variable's name stands for one cell. It is good until
/// the heap is collected, or backtracks past the first copy.
#[derive(Default)]
pub struct ToHeap {
    /// The variables met so far, in order. Add one beforehand to choose what it stands for.
    pub variables: IndexMap<Term, Cell, FxBuildHasher>,
    copied: Memo<Cell>,
}

impl ToHeap {
    pub fn copy(&mut self, heap: &mut Heap, term: &Term) -> Cell {
        let build = |term: &Term, args: Vec<Cell>| match &term.0.head {
            Head::Var(_) => {
                let entry = self.variables.entry(term.clone());
                *entry.or_insert_with(|| heap.new_var())
            }
            Head::Number(number) => heap.new_number(number),
            Head::String(text) => heap.new_string(text),
            Head::Atom(name) => heap.new_atom(name),
            Head::Functor(name) => {
                let name = heap.intern(name);
                heap.new_compound(name, &args)
            }
        };
        term.fold(&mut self.copied, |_| None, build)
    }
}

/// Copies terms out of one state of a heap. A variable without a name gets `_1`, `_2` and so on.
///
/// A compound that contains itself is replaced by a variable, which an equation in
/// [`cycles`](Self::cycles) defines: `f(f(f(...)))` becomes `_1`, with `_1 = f(_1)`.
#[derive(Default)]
pub struct FromHeap {
    pub cycles: Vec<(Term, Term)>,
    /// The variable for each unbound cell, and for a compound in case it closes a cycle.
    names: FxHashMap<Cell, Term>,
    taken: FxHashSet<Term>,
    invented: usize,
    copied: FxHashMap<Cell, Progress>,
}

enum Progress {
    Entered,
    /// It was met inside itself.
    Reentered,
    Done(Term),
}

impl FromHeap {
    /// Names an unbound variable, or a compound that may be cyclic. The first name stays. Give
    /// all names before the first copy.
    pub fn name(&mut self, heap: &Heap, cell: Cell, name: &str) {
        let variable = Term::var(name);
        self.taken.insert(variable.clone());
        self.names.entry(heap.deref(cell)).or_insert(variable);
    }

    /// Every variable that was named or invented, with the cell it stands for.
    pub fn variables(&self) -> impl Iterator<Item = (Term, Cell)> {
        self.names.iter().map(|(&cell, name)| (name.clone(), cell))
    }

    pub fn copy(&mut self, heap: &Heap, root: Cell) -> Term {
        // The compounds around `cell`, each with the copies of its arguments so far.
        let mut path: Vec<(Cell, Vec<Term>)> = Vec::new();
        let mut cell = heap.deref(root);
        loop {
            let Some(mut copy) = self.enter(heap, cell) else {
                path.push((cell, Vec::with_capacity(heap.arity(cell))));
                cell = heap.deref(heap.args(cell)[0]);
                continue;
            };
            cell = loop {
                let Some((parent, mut args)) = path.pop() else {
                    return copy;
                };
                args.push(copy);
                if let Some(&next) = heap.args(parent).get(args.len()) {
                    path.push((parent, args));
                    break heap.deref(next);
                }
                copy = self.leave(parent, compound(heap, parent, args));
            };
        }
    }

    /// The cell's copy, unless it is a compound whose arguments must be copied first.
    fn enter(&mut self, heap: &Heap, cell: Cell) -> Option<Term> {
        let head = match heap.view(cell) {
            View::Var(_) => return Some(self.variable(cell)),
            View::Atom(atom) => Head::Atom(heap.symbols.shared_name(atom)),
            View::Float(value) => return Some(Term::float(value)),
            View::Int(_) | View::Big => Head::Number(heap.number(cell)?),
            View::String => Head::String(heap.string(cell)?.into()),
            View::Compound(top) if top.arity == 0 => return Some(compound(heap, cell, Vec::new())),
            View::Compound(_) => return self.enter_compound(cell),
        };
        Some(Term::leaf(head))
    }

    fn enter_compound(&mut self, cell: Cell) -> Option<Term> {
        match self.copied.get_mut(&cell) {
            Some(Progress::Done(copy)) => Some(copy.clone()),
            Some(progress) => {
                *progress = Progress::Reentered;
                Some(self.variable(cell))
            }
            None => {
                self.copied.insert(cell, Progress::Entered);
                None
            }
        }
    }

    fn leave(&mut self, cell: Cell, mut copy: Term) -> Term {
        if let Some(Progress::Reentered) = self.copied.get(&cell) {
            let variable = self.variable(cell);
            self.cycles.push((variable.clone(), copy));
            copy = variable;
        }
        self.copied.insert(cell, Progress::Done(copy.clone()));
        copy
    }

    fn variable(&mut self, cell: Cell) -> Term {
        let invent = || loop {
            self.invented += 1;
            let variable = Term::var(format!("_{}", self.invented));
            if !self.taken.contains(&variable) {
                break variable;
            }
        };
        self.names.entry(cell).or_insert_with(invent).clone()
    }
}

fn compound(heap: &Heap, cell: Cell, args: Vec<Term>) -> Term {
    let name = heap.symbols.functor_name(cell.functor());
    Term::new(Head::Functor(heap.symbols.shared_name(name)), args)
}
