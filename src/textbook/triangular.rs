//! Triangular form: bindings whose terms mention other bound variables, as in `y = f(x, x),
//! z = f(y, y)`. It stays as small as the problem when the idempotent unifier is exponential.

use super::{Equation, Substitution};
use crate::Term;
use crate::term::tree::Memo;
use rustc_hash::FxHashMap;

/// What some bindings come to.
pub struct Solution {
    /// Idempotent, unless there is a cycle: a variable whose value is infinite is not replaced.
    pub values: Substitution,
    /// The first variable found inside its own value, and that value.
    pub cycle: Option<Equation>,
}

/// Replaces bound variables by their values until none is left, in one depth-first search.
pub fn resolve(bindings: Substitution) -> Solution {
    let mut search = Search {
        bindings: &bindings,
        variables: FxHashMap::default(),
        compounds: FxHashMap::default(),
        path: Vec::new(),
        cycle: None,
    };
    for (variable, _) in bindings.iter() {
        search.explore(variable);
    }
    let value = |(variable, _): (&Term, _)| {
        Some((variable.clone(), search.variables[variable].clone()?.term))
    };
    Solution {
        values: Substitution::of(bindings.iter().filter_map(value)),
        cycle: search.cycle,
    }
}

#[derive(Clone)]
struct Value {
    term: Term,
    is_finite: bool,
}

struct Search<'a> {
    bindings: &'a Substitution,
    /// The bound variables that were entered. One that is still on the path has no value.
    variables: FxHashMap<&'a Term, Option<Value>>,
    compounds: FxHashMap<usize, Value>,
    /// The compounds and bound variables being explored, with the values of their parts so far.
    path: Vec<(&'a Term, Vec<Value>)>,
    cycle: Option<Equation>,
}

impl<'a> Search<'a> {
    fn explore(&mut self, root: &'a Term) {
        self.enter(root);
        while let Some((term, values)) = self.path.last() {
            let found = match self.parts(term).get(values.len()) {
                Some(part) => self.enter(part),
                None => self
                    .path
                    .pop()
                    .map(|(term, values)| self.leave(term, values)),
            };
            if let (Some(value), Some((_, values))) = (found, self.path.last_mut()) {
                values.push(value);
            }
        }
    }

    /// A bound variable has one part, its term.
    fn parts(&self, term: &'a Term) -> &'a [Term] {
        let bound = term.is_var().then(|| self.bindings.get(term)).flatten();
        bound.map_or(term.args(), std::slice::from_ref)
    }

    /// The term's value, or else the term joins the path.
    fn enter(&mut self, term: &'a Term) -> Option<Value> {
        if term.is_ground() || self.parts(term).is_empty() {
            return Some(Value {
                term: term.clone(),
                is_finite: true,
            });
        }
        if let Some(value) = self.compounds.get(&term.id()) {
            return Some(value.clone());
        }
        if term.is_var() {
            match self.variables.get(term) {
                Some(Some(value)) => return Some(value.in_place_of(term)),
                Some(None) => return Some(self.close_cycle(term)),
                None => self.variables.insert(term, None),
            };
        }
        self.path.push((term, Vec::new()));
        None
    }

    fn leave(&mut self, term: &'a Term, values: Vec<Value>) -> Value {
        if term.is_var() {
            self.variables.insert(term, Some(values[0].clone()));
            return values[0].in_place_of(term);
        }
        let is_finite = values.iter().all(|value| value.is_finite);
        let args = values.into_iter().map(|value| value.term).collect();
        let value = Value {
            term: term.with_args(args),
            is_finite,
        };
        self.compounds.insert(term.id(), value.clone());
        value
    }

    /// Notes that the path leads from `variable` back to it.
    fn close_cycle(&mut self, variable: &Term) -> Value {
        self.cycle.get_or_insert_with(|| {
            let inside = self
                .path
                .iter()
                .rev()
                .take_while(|(term, _)| *term != variable);
            let compounds = inside.filter(|(term, _)| !term.is_var());
            let term = compounds.fold(variable.clone(), |inner, (term, before)| {
                let mut args = term.args().to_vec();
                args[before.len()] = inner;
                term.with_args(args)
            });
            Equation::new(variable, term)
        });
        Value {
            term: variable.clone(),
            is_finite: false,
        }
    }
}

impl Value {
    /// What to write for a variable that has this value.
    fn in_place_of(&self, variable: &Term) -> Value {
        let term = if self.is_finite { &self.term } else { variable };
        Value {
            term: term.clone(),
            is_finite: self.is_finite,
        }
    }
}

impl Substitution {
    /// An idempotent substitution in triangular form: wherever a term shares the compound that a
    /// variable is bound to, it names the variable instead, whose equation comes earlier.
    pub fn triangular(&self) -> Vec<Equation> {
        let mut names: FxHashMap<usize, &Term> = FxHashMap::default();
        for (variable, term) in self.iter().filter(|(_, term)| !term.args().is_empty()) {
            names.entry(term.id()).or_insert(variable);
        }
        let (mut equations, mut memo) = (Vec::new(), Memo::default());
        for (variable, term) in self.iter() {
            let abbreviate = |term: &Term, args| match names.get(&term.id()) {
                Some(&name) => {
                    equations.push(Equation::new(name, term.with_args(args)));
                    name.clone()
                }
                None => term.with_args(args),
            };
            let short = term.fold(&mut memo, |_| None, abbreviate);
            if short != *variable {
                equations.push(Equation::new(variable, short));
            }
        }
        equations
    }
}
