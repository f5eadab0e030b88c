//! Random programs. A predicate calls only those before it, so every query ends.

use fastrand::Rng;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    Var(usize),
    Int(i64),
    Fun(&'static str, Vec<Tree>),
}

pub fn fun<const N: usize>(name: &'static str, args: [Tree; N]) -> Tree {
    Tree::Fun(name, args.into())
}

impl fmt::Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Tree::Var(number) => write!(out, "V{number}"),
            Tree::Int(value) => write!(out, "{value}"),
            Tree::Fun(name, args) if args.is_empty() => write!(out, "{name}"),
            Tree::Fun(name, args) => {
                let args: Vec<String> = args.iter().map(Tree::to_string).collect();
                let name = if *name == "," { "','" } else { name };
                write!(out, "{name}({})", args.join(","))
            }
        }
    }
}

/// How many variables a clause may have.
pub const VARIABLES: usize = 6;
const PREDICATES: [(&str, usize); 4] = [("p", 2), ("q", 3), ("r", 1), ("s", 3)];

pub struct Program {
    pub clauses: Vec<[Tree; 2]>,
    pub query: Tree,
}

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.clauses
            .iter()
            .try_for_each(|[head, body]| writeln!(out, "{head} :- {body}."))
    }
}

pub fn program(seed: u64) -> Program {
    let rng = &mut Rng::with_seed(seed);
    let mut clauses = Vec::new();
    for predicate in 0..PREDICATES.len() {
        for _ in 0..rng.usize(1..4) {
            let depth = rng.usize(0..4);
            clauses.push([call(rng, predicate), goal(rng, predicate, depth)]);
        }
    }
    let query = fun(
        ";",
        [
            fun("s", [0, 1, 2].map(Tree::Var)),
            goal(rng, PREDICATES.len(), 2),
        ],
    );
    Program { clauses, query }
}

fn variable(rng: &mut Rng) -> Tree {
    Tree::Var(rng.usize(0..VARIABLES))
}

pub fn term(rng: &mut Rng, depth: usize) -> Tree {
    match rng.usize(0..if depth == 0 { 8 } else { 13 }) {
        0 => fun("a", []),
        1 => Tree::Int(rng.i64(0..2)),
        2..8 => variable(rng),
        8 => fun("g", [term(rng, depth - 1)]),
        9 => fun("h", [(); 3].map(|()| term(rng, depth - 1))),
        // Too long for the occurs check to settle at a glance.
        10 if depth > 1 => (0..20).fold(term(rng, 0), |inner, _| fun("g", [inner])),
        _ => fun("f", [(); 2].map(|()| term(rng, depth - 1))),
    }
}

fn call(rng: &mut Rng, predicate: usize) -> Tree {
    let (name, arity) = PREDICATES[predicate];
    let args = (0..arity).map(|_| {
        if rng.bool() {
            variable(rng)
        } else {
            term(rng, 2)
        }
    });
    Tree::Fun(name, args.collect())
}

fn goal(rng: &mut Rng, callable: usize, depth: usize) -> Tree {
    if depth == 0 {
        return simple_goal(rng, callable);
    }
    let kind = rng.usize(0..15);
    let mut part = || {
        let depth = rng.usize(depth.saturating_sub(2)..depth);
        goal(rng, callable, depth)
    };
    match kind {
        0 | 1 => fun(";", [part(), part()]),
        2..5 => fun(";", [fun("->", [part(), part()]), part()]),
        14 => {
            let (then, otherwise) = (part(), part());
            let pattern = fun("f", [variable(rng), variable(rng)]);
            fun(
                ";",
                [
                    fun("->", [fun("=", [variable(rng), pattern]), then]),
                    otherwise,
                ],
            )
        }
        5 => fun(";", [fun("*->", [part(), part()]), part()]),
        6 => fun("\\+", [part()]),
        7 => fun("call", [part()]),
        8..11 => fun(",", [part(), fun(",", [part(), part()])]),
        _ => fun(",", [part(), part()]),
    }
}

fn simple_goal(rng: &mut Rng, callable: usize) -> Tree {
    let [x, y] = [(); 2].map(|()| variable(rng));
    match rng.usize(0..24) {
        0..7 if callable > 0 => {
            let predicate = rng.usize(0..callable);
            call(rng, predicate)
        }
        7 => fun("!", []),
        8 => fun("var", [x]),
        9 => fun("nonvar", [x]),
        10 => fun("==", [x, y]),
        11 => fun("\\=", [x, term(rng, 1)]),
        12 => fun(
            ",",
            [fun("integer", [x.clone()]), fun(">", [x, Tree::Int(0)])],
        ),
        13 => {
            let add = fun("is", [y, fun("+", [x.clone(), Tree::Int(1)])]);
            fun(
                ";",
                [fun("->", [fun("integer", [x]), add]), fun("true", [])],
            )
        }
        14 | 15 => fun("freeze", [x, fun("=", [y, term(rng, 1)])]),
        16 => {
            let mode = fun(
                if rng.usize(0..3) == 0 {
                    "false"
                } else {
                    "true"
                },
                [],
            );
            fun("set_prolog_flag", [fun("occurs_check", []), mode])
        }
        17 => fun("=", [term(rng, 2), term(rng, 2)]),
        18 => fun("true", []),
        19 => fun(
            "arg",
            [Tree::Var(VARIABLES - 1), fun("f", [x, term(rng, 1)]), y],
        ),
        _ => fun("=", [x, term(rng, 2)]),
    }
}
