//! A clause body as the generator sees it. Its terms are dereferenced cells of an instance.

use crate::engine::Module;
use crate::engine::builtin::BuiltinId;
use crate::engine::conditions::{Orderings, Tags};
use crate::engine::link::LinkId;
use crate::engine::liveness::ByteSet;
use crate::term::{Addr, Cell, Heap};
use rustc_hash::FxHashMap;

/// The largest clause that is compiled: its size as a tree, and its depth down to ground terms.
pub const MAX_SUBTERMS: usize = 20_000;
const MAX_DEPTH: usize = 200;

/// A variable of the clause, or a height of the choice stack that a cut goes back to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Var(pub u8);

impl Var {
    /// The height when the procedure was called.
    pub const ENTRY: Var = Var(0);
}

/// Numbers a clause's variables.
#[derive(Default)]
pub struct Variables {
    numbers: FxHashMap<Addr, Var>,
    last: u8,
}

impl Variables {
    /// `None` if the clause, which may even be cyclic, is too large to compile.
    pub fn of(heap: &Heap, clause: [Cell; 2]) -> Option<Variables> {
        let mut variables = Variables::default();
        let mut pending = clause.map(|term| (term, 0)).to_vec();
        for _ in 0..MAX_SUBTERMS {
            let Some((term, depth)) = pending.pop() else {
                return Some(variables);
            };
            let term = heap.deref(term);
            if term.is_ref() && !variables.numbers.contains_key(&term.addr()) {
                let var = variables.add()?;
                variables.numbers.insert(term.addr(), var);
            }
            if depth < MAX_DEPTH {
                pending.extend(heap.args(term).iter().map(|&arg| (arg, depth + 1)));
            } else if !heap.is_ground(term) || !heap.is_acyclic(term) {
                return None;
            }
        }
        None
    }

    pub fn add(&mut self) -> Option<Var> {
        self.last = self.last.checked_add(1)?;
        Some(Var(self.last))
    }

    /// The variable that a dereferenced term is.
    pub fn get(&self, term: Cell) -> Option<Var> {
        term.is_ref().then(|| self.numbers[&term.addr()])
    }

    pub fn within(&self, heap: &Heap, term: Cell) -> ByteSet {
        heap.subterms(term)
            .filter_map(|cell| self.get(cell))
            .map(|var| var.0)
            .collect()
    }
}

#[derive(Clone)]
pub struct Goal {
    pub kind: Kind,
    /// What it came from, for errors to name.
    pub term: Cell,
    /// The variables and heights that it mentions.
    pub vars: ByteSet,
}

pub fn vars_of(goals: &[Goal]) -> ByteSet {
    goals
        .iter()
        .fold(ByteSet::default(), |vars, goal| vars | goal.vars)
}

#[derive(Clone)]
pub enum Kind {
    Call(LinkId, Vec<Cell>),
    /// One that runs inside the clause, and so spares the registers.
    Builtin(BuiltinId, Module),
    /// The same, for one that takes a value as readily as the integer expression that has it.
    Constraint(BuiltinId, Module),
    Unify(Cell, Cell),
    Is(Cell, Cell),
    Arg(Module, [Cell; 3]),
    Require(Condition),
    Fail,
    /// Notes the choice stack's height.
    Mark(Var),
    Cut(Var),
    SoftCut(Var),
    Or([Vec<Goal>; 2]),
    /// An if-then-else that needs no choice point.
    If(Condition, [Vec<Goal>; 2]),
}

/// A goal that leaves no choice, and has changed nothing when it fails.
#[derive(Clone)]
pub enum Condition {
    /// A test, and the goal whose arguments it tests.
    Test(Test, Cell),
    Not(Box<Condition>),
    Both(Box<[Condition; 2]>),
}

impl Condition {
    pub fn negated(self) -> Condition {
        Condition::Not(Box::new(self))
    }

    pub fn and(self, second: Condition) -> Condition {
        Condition::Both(Box::new([self, second]))
    }

    pub fn binds(&self) -> bool {
        match self {
            Condition::Test(test, _) => matches!(test, Test::Match { .. }),
            Condition::Not(inner) => inner.binds(),
            Condition::Both(both) => both.iter().any(Condition::binds),
        }
    }

    pub fn vars(&self, heap: &Heap, variables: &Variables) -> ByteSet {
        match self {
            Condition::Test(_, goal) => variables.within(heap, *goal),
            Condition::Not(inner) => inner.vars(heap, variables),
            Condition::Both(both) => both[0].vars(heap, variables) | both[1].vars(heap, variables),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Test {
    Type(Tags),
    /// Of two values.
    Compare(Orderings),
    /// Of two terms.
    Order(Orderings),
    Unifiable,
    /// Unifies a term with a constant, or with fresh variables under a compound's functor.
    Match {
        term: Cell,
        pattern: Cell,
    },
}

impl Test {
    /// The test that a predicate of the standard makes.
    pub fn named(name: &str, arity: usize) -> Option<Test> {
        Some(match (name, arity) {
            ("var", 1) => Test::Type(Tags::VAR),
            ("nonvar", 1) => Test::Type(Tags::NONVAR),
            ("atom", 1) => Test::Type(Tags::ATOM),
            ("integer", 1) => Test::Type(Tags::INTEGER),
            ("float", 1) => Test::Type(Tags::FLOAT),
            ("number", 1) => Test::Type(Tags::NUMBER),
            ("atomic", 1) => Test::Type(Tags::ATOMIC),
            ("compound", 1) => Test::Type(Tags::COMPOUND),
            ("callable", 1) => Test::Type(Tags::CALLABLE),
            ("<", 2) => Test::Compare(Orderings::LESS),
            (">", 2) => Test::Compare(Orderings::GREATER),
            ("=<", 2) => Test::Compare(Orderings::AT_MOST),
            (">=", 2) => Test::Compare(Orderings::AT_LEAST),
            ("=:=", 2) => Test::Compare(Orderings::EQUAL),
            ("=\\=", 2) => Test::Compare(Orderings::UNEQUAL),
            ("@<", 2) => Test::Order(Orderings::LESS),
            ("@>", 2) => Test::Order(Orderings::GREATER),
            ("@=<", 2) => Test::Order(Orderings::AT_MOST),
            ("@>=", 2) => Test::Order(Orderings::AT_LEAST),
            ("==", 2) => Test::Order(Orderings::EQUAL),
            ("\\==", 2) => Test::Order(Orderings::UNEQUAL),
            _ => return None,
        })
    }
}
