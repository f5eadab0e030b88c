//! The names that the solver recognises, interned when a program first uses it.

use super::operator::Operator;
use super::propagators::Kind;
use crate::arithmetic::Function;
use crate::term::{Atom, Cell, Functor, Heap};

pub struct Vocabulary {
    /// The attribute's name.
    pub clpfd: Atom,
    pub inf: Cell,
    pub sup: Cell,
    pub entailed: Cell,
    pub record: Functor,
    pub gap: Functor,
    pub propagator: Functor,
    /// By `Kind`.
    constraints: Vec<Functor>,
    /// By `Functor::index`.
    operators: Vec<Option<(Operator, Option<Function>)>>,
}

impl Vocabulary {
    pub fn new(heap: &mut Heap) -> Vocabulary {
        let mut functor = |name, arity| {
            let name = heap.intern(name);
            heap.symbols.functor(name, arity)
        };
        let mut operators = Vec::new();
        for &(name, arity, operator) in Operator::TABLE {
            let index = functor(name, arity).index();
            operators.resize(operators.len().max(index + 1), None);
            operators[index] = Some((operator, Function::lookup(name, arity)));
        }
        Vocabulary {
            operators,
            constraints: Kind::ALL
                .iter()
                .map(|k| functor(k.row().name, k.row().arity))
                .collect(),
            record: functor("fd", super::variable::RECORD_ARITY),
            gap: functor("gap", 3),
            propagator: functor("propagator", 3),
            clpfd: heap.intern("clpfd"),
            inf: heap.intern("inf").into(),
            sup: heap.intern("sup").into(),
            entailed: heap.intern("entailed").into(),
        }
    }

    pub fn constraint(&self, kind: Kind) -> Functor {
        self.constraints[kind as usize]
    }

    /// The kind of a dereferenced constraint.
    pub fn kind(&self, constraint: Cell) -> Option<Kind> {
        let mut kinds = Kind::ALL.iter().copied();
        kinds.find(|&kind| constraint.has_functor(self.constraint(kind)))
    }

    #[inline]
    fn entry(&self, term: Cell) -> Option<(Operator, Option<Function>)> {
        *self
            .operators
            .get(term.is_compound().then(|| term.functor().index())?)?
    }

    /// The principal operator of a dereferenced expression.
    #[inline]
    pub fn operator(&self, term: Cell) -> Option<Operator> {
        Some(self.entry(term)?.0)
    }

    /// The function that evaluates the principal operator of a dereferenced expression.
    pub fn function(&self, term: Cell) -> Option<Function> {
        self.entry(term)?.1
    }
}
