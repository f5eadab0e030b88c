//! Between the caller's terms and the nodes of a search.

use super::limits::{Bounded, check_size};
use super::terms::{Node, Symbol, Terms, Var};
use crate::Term;
use crate::textbook::Equation;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// The names of variables: first the given ones, in order, then invented ones.
pub struct Names {
    variables: IndexSet<Term, FxBuildHasher>,
    given: usize,
    prefix: String,
    last_invented: usize,
    exported: FxHashMap<Node, Term>,
}

enum Task<'a> {
    Visit(&'a Term),
    Build(Symbol, usize),
}

impl Names {
    /// The names in these terms. Invented names are the prefix and a number.
    pub fn of<'a>(given: impl IntoIterator<Item = &'a Term>, prefix: &str) -> Names {
        let variables: IndexSet<_, _> = Term::variables_of(given).into_iter().cloned().collect();
        Names {
            given: variables.len(),
            variables,
            prefix: prefix.to_owned(),
            last_invented: 0,
            exported: FxHashMap::default(),
        }
    }

    /// The number of given names.
    pub fn given(&self) -> usize {
        self.given
    }

    pub fn name(&mut self, Var(number): Var) -> Term {
        // Inserting a name that was given does nothing, and so skips it.
        while self.variables.len() <= number {
            self.last_invented += 1;
            let name = format!("{}{}", self.prefix, self.last_invented);
            self.variables.insert(Term::var(name));
        }
        self.variables[number].clone()
    }

    /// The canonical form of a term.
    pub fn import(&self, terms: &mut Terms, root: &Term) -> Bounded<Node> {
        check_size(root.size())?;
        let mut tasks = vec![Task::Visit(root)];
        let mut results = Vec::new();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(term) => match term
                    .is_var()
                    .then(|| self.variables.get_index_of(term))
                    .flatten()
                {
                    Some(number) => results.push(terms.variable(Var(number))),
                    None => {
                        let symbol = terms.symbols.of(term);
                        let operands = operands(terms, symbol, term);
                        tasks.push(Task::Build(symbol, operands.len()));
                        tasks.extend(operands.into_iter().rev().map(Task::Visit));
                    }
                },
                Task::Build(symbol, count) => {
                    let args = results.split_off(results.len() - count);
                    results.push(terms.apply(symbol, &args)?);
                }
            }
        }
        Ok(results[0])
    }

    /// The term that a node stands for. Flattened applications are nested to the left.
    pub fn export(&mut self, terms: &Terms, root: Node) -> Term {
        let mut pending = vec![root];
        while let Some(&node) = pending.last() {
            let before = pending.len();
            if !self.exported.contains_key(&node) {
                let args = terms.args(node).iter();
                pending.extend(args.filter(|arg| !self.exported.contains_key(arg)));
                if pending.len() > before {
                    continue;
                }
                let term = self.assemble(terms, node);
                self.exported.insert(node, term);
            }
            pending.pop();
        }
        self.exported[&root].clone()
    }

    pub fn export_equation(&mut self, terms: &Terms, (left, right): (Node, Node)) -> Equation {
        Equation::new(self.export(terms, left), self.export(terms, right))
    }

    /// The term for a node whose arguments have been exported.
    fn assemble(&mut self, terms: &Terms, node: Node) -> Term {
        let Some(symbol) = terms.symbol(node) else {
            return self.name(terms.as_var(node).unwrap_or(Var(0)));
        };
        let name = terms.symbols.name(symbol);
        let mut args = terms
            .args(node)
            .iter()
            .map(|arg| self.exported[arg].clone());
        let Some((text, first)) = name.name().zip(args.next()) else {
            return name.clone();
        };
        if terms.symbols.kind(symbol).is_associative() {
            return args.fold(first, |left, right| Term::compound(text, [left, right]));
        }
        Term::compound(text, std::iter::once(first).chain(args))
    }
}

/// The arguments of a term. A nest of one associative symbol is flattened here in one pass, which
/// level by level would take quadratic time.
fn operands<'a>(terms: &Terms, symbol: Symbol, term: &'a Term) -> Vec<&'a Term> {
    if !terms.symbols.kind(symbol).is_associative() {
        return term.args().iter().collect();
    }
    let (mut pending, mut found) = (vec![term], Vec::new());
    while let Some(part) = pending.pop() {
        if part.name() == term.name() && part.args().len() >= 2 {
            pending.extend(part.args().iter().rev());
        } else {
            found.push(part);
        }
    }
    found
}
