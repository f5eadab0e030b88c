//! The heap, and how to look at the terms in it.

use super::attributes::Woken;
use super::pairs::PairWalk;
use super::reach::Reach;
use super::trail::Trail;
use super::{Addr, Atom, Cell, Functor, Symbols, Tag};

/// All the terms of one machine. Every variable lives here, so none can dangle.
#[derive(Default)]
pub struct Heap {
    pub(super) cells: Vec<Cell>,
    pub symbols: Symbols,
    pub(super) trail: Trail,
    pub reach: Reach,
    /// Attributed variables that were bound and whose hooks have yet to run.
    pub woken: Vec<Woken>,
    /// Kept between unifications to save allocating it.
    pub pairs: PairWalk,
}

/// The top of a dereferenced term.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum View {
    /// The address identifies the variable.
    Var(Addr),
    Int(i64),
    /// An integer beyond `i64`: see [`Heap::number`].
    Big,
    Float(f64),
    Atom(Atom),
    /// See [`Heap::string`].
    String,
    Compound(Compound),
}

/// A compound term. Read its arguments with [`Heap::arg`] and [`Heap::args`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Compound {
    pub functor: Functor,
    pub name: Atom,
    pub arity: usize,
    /// The first argument's cell. It identifies the compound, unless the arity is 0.
    pub addr: Addr,
}

impl Heap {
    pub fn new() -> Heap {
        Heap::default()
    }

    /// The address of the next new cell.
    #[inline(always)]
    pub fn top(&self) -> Addr {
        Addr::new(self.cells.len())
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    #[inline(always)]
    pub fn at(&self, addr: Addr) -> Cell {
        self.cells[addr.index()]
    }

    #[inline(always)]
    pub fn pair_at(&self, addr: Addr) -> [Cell; 2] {
        let second = self.cells[addr.index() + 1];
        [self.cells[addr.index()], second]
    }

    /// Follows references to a value, or to an unbound variable with its current flags.
    #[inline(always)]
    pub fn deref(&self, mut cell: Cell) -> Cell {
        while cell.is_ref() {
            let next = self.at(cell.addr());
            if next == cell {
                break;
            }
            cell = next;
        }
        cell
    }

    #[inline]
    pub fn view(&self, term: Cell) -> View {
        let cell = self.deref(term);
        if let Some(value) = cell.as_small() {
            return View::Int(value);
        }
        if let Some(atom) = cell.as_atom() {
            return View::Atom(atom);
        }
        match cell.tag() {
            Tag::Compound => View::Compound(Compound {
                functor: cell.functor(),
                name: self.symbols.functor_name(cell.functor()),
                arity: self.arity(cell),
                addr: cell.addr(),
            }),
            Tag::Float => View::Float(self.float(cell)),
            Tag::Big => self.boxed_i64(cell).map_or(View::Big, View::Int),
            Tag::String => View::String,
            _ => View::Var(cell.addr()),
        }
    }

    #[inline]
    pub fn is_var(&self, term: Cell) -> bool {
        self.deref(term).is_ref()
    }

    #[inline]
    pub fn name(&self, atom: Atom) -> &str {
        self.symbols.name(atom)
    }

    /// The arity of a dereferenced compound.
    #[inline(always)]
    pub fn arity(&self, compound: Cell) -> usize {
        self.symbols.arity(compound.functor())
    }

    /// The name and arity of an atom or a compound.
    #[inline(always)]
    pub fn indicator(&self, term: Cell) -> Option<(Atom, usize)> {
        let term = self.deref(term);
        match term.is_compound() {
            true => Some((self.symbols.functor_name(term.functor()), self.arity(term))),
            false => Some((term.as_atom()?, 0)),
        }
    }

    /// An argument, counted from 0, dereferenced.
    #[inline]
    pub fn arg(&self, compound: Compound, index: usize) -> Cell {
        debug_assert!(index < compound.arity);
        self.deref(self.at(compound.addr.plus(index)))
    }

    /// A dereferenced term's argument at a dereferenced position, counted from 1, if there is one.
    #[inline(always)]
    pub fn argument_at(&self, position: Cell, term: Cell) -> Option<Cell> {
        let index = usize::try_from(position.as_small()? - 1).ok()?;
        (term.is_compound() && index < self.arity(term)).then(|| self.at(term.addr().plus(index)))
    }

    /// The arguments of any term, not dereferenced. Only a compound has some.
    #[inline]
    pub fn args(&self, term: Cell) -> &[Cell] {
        let term = self.deref(term);
        if !term.is_compound() {
            return &[];
        }
        &self.cells[term.addr().index()..][..self.arity(term)]
    }

    /// The dereferenced arguments, if the term has this functor, whose arity is `N`.
    #[inline]
    pub fn unpack<const N: usize>(&self, term: Cell, functor: Functor) -> Option<[Cell; N]> {
        debug_assert_eq!(self.symbols.arity(functor), N);
        let term = self.deref(term);
        term.has_functor(functor)
            .then(|| std::array::from_fn(|index| self.deref(self.at(term.addr().plus(index)))))
    }

    /// The dereferenced arguments, if the term is `name` with `N` arguments.
    pub fn unpack_named<const N: usize>(&self, term: Cell, name: &str) -> Option<[Cell; N]> {
        match self.view(term) {
            View::Compound(found) if found.arity == N && self.name(found.name) == name => {
                self.unpack(term, found.functor)
            }
            _ => None,
        }
    }

    /// The bytes that the heap and the trail use.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + self.trail.bytes()
    }
}
