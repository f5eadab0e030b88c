//! Walking and rebuilding terms, without recursion and once for each shared subterm.

use super::{Node, Nodes, Symbol, Terms, Var};
use crate::equational::limits::Bounded;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

/// Terms for variables, which are given by their nodes.
pub type Bindings = FxHashMap<Node, Node>;

/// What [`Terms::rebuild`] is to do with a subterm.
pub enum Visit {
    /// Put this in its place.
    Put(Node),
    /// Visit this in its place.
    Follow(Node),
    /// Visit its arguments, and apply this symbol to the results.
    Rebuild(Symbol),
}

enum Task {
    Visit(Node),
    Build(Node, Symbol),
    /// The last result is this node's too.
    Remember(Node),
}

impl Terms {
    /// Transforms a term from the top down, as `visit` directs.
    pub fn rebuild(
        &mut self,
        root: Node,
        mut visit: impl FnMut(&mut Terms, Node) -> Visit,
    ) -> Bounded<Node> {
        let mut tasks: SmallVec<[Task; 16]> = smallvec![Task::Visit(root)];
        let mut results = Nodes::new();
        let mut done = Bindings::default();
        while let Some(task) = tasks.pop() {
            self.budget.spend(1)?;
            match task {
                Task::Visit(node) => match done
                    .get(&node)
                    .copied()
                    .map_or_else(|| visit(self, node), Visit::Put)
                {
                    Visit::Put(result) => results.push(result),
                    Visit::Follow(next) => tasks.extend([Task::Remember(node), Task::Visit(next)]),
                    Visit::Rebuild(symbol) => {
                        tasks.extend([Task::Remember(node), Task::Build(node, symbol)]);
                        tasks.extend(self.args(node).iter().rev().map(|&arg| Task::Visit(arg)));
                    }
                },
                Task::Build(node, symbol) => {
                    let start = results.len() - self.args(node).len();
                    let args = &results[start..];
                    let unchanged = self.symbol(node) == Some(symbol) && self.args(node) == args;
                    let result = if unchanged {
                        node
                    } else {
                        self.apply(symbol, args)?
                    };
                    results.truncate(start);
                    results.push(result);
                }
                Task::Remember(node) if !tasks.is_empty() => {
                    done.insert(node, results[results.len() - 1]);
                }
                Task::Remember(_) => {}
            }
        }
        Ok(results[0])
    }

    /// Rebuilds a term with `visit` for its variables only.
    fn rebuild_variables(
        &mut self,
        root: Node,
        mut visit: impl FnMut(&mut Terms, Node) -> Visit,
    ) -> Bounded<Node> {
        self.rebuild(root, |terms, node| match terms.symbol(node) {
            None => visit(terms, node),
            Some(_) if terms.is_ground(node) => Visit::Put(node),
            Some(symbol) => Visit::Rebuild(symbol),
        })
    }

    /// Replaces variables by their terms, all at once.
    pub fn substitute(&mut self, root: Node, bindings: &Bindings) -> Bounded<Node> {
        self.rebuild_variables(root, |_, var| {
            Visit::Put(*bindings.get(&var).unwrap_or(&var))
        })
    }

    /// Replaces variables by their terms, and so on in those. The bindings must have no cycle.
    pub fn resolve(&mut self, root: Node, bindings: &Bindings) -> Bounded<Node> {
        if bindings.is_empty() {
            return Ok(root);
        }
        self.rebuild_variables(root, |_, var| {
            bindings
                .get(&var)
                .map_or(Visit::Put(var), |&term| Visit::Follow(term))
        })
    }

    /// Adds an offset to the number of every variable.
    pub fn shift(&mut self, root: Node, offset: usize) -> Bounded<Node> {
        self.rebuild_variables(root, |terms, var| {
            let shifted = terms.as_var(var).map(|Var(number)| Var(number + offset));
            Visit::Put(shifted.map_or(var, |shifted| terms.variable(shifted)))
        })
    }

    /// Replaces every occurrence of a subterm.
    pub fn replace(&mut self, root: Node, old: Node, new: Node) -> Bounded<Node> {
        self.rebuild(root, |terms, node| match terms.symbol(node) {
            _ if node == old => Visit::Put(new),
            Some(symbol) if node > old => Visit::Rebuild(symbol),
            _ => Visit::Put(node),
        })
    }

    /// The distinct subterms in preorder, but for those that `wanted` refuses and all below them.
    pub fn subterms(&self, roots: &[Node], wanted: impl Fn(Node) -> bool) -> Bounded<Vec<Node>> {
        let mut pending: Nodes = roots.iter().rev().copied().collect();
        let mut seen = FxHashSet::with_capacity_and_hasher(16, Default::default());
        let mut found = Vec::new();
        while let Some(node) = pending.pop() {
            self.budget.spend(1)?;
            if wanted(node) && seen.insert(node) {
                found.push(node);
                pending.extend(self.args(node).iter().rev().copied());
            }
        }
        Ok(found)
    }

    /// The distinct variables, in the order of their first occurrence.
    pub fn variables_of(&self, roots: &[Node]) -> Bounded<Vec<Node>> {
        let mut found = self.subterms(roots, |node| !self.is_ground(node))?;
        found.retain(|&node| self.is_var(node));
        Ok(found)
    }

    /// Whether the variable occurs in the term.
    pub fn occurs(&self, var: Node, root: Node) -> Bounded<bool> {
        if self.args(root).iter().all(|&arg| self.args(arg).is_empty()) {
            return Ok(root == var || self.args(root).contains(&var));
        }
        let may_hold = |node| node >= var && !self.is_ground(node);
        Ok(self.subterms(&[root], may_hold)?.contains(&var))
    }

    /// The renaming that numbers these variables in order, from `first`.
    pub fn numbering(&mut self, variables: &[Node], Var(first): Var) -> Bindings {
        let numbered = variables.iter().zip(first..);
        numbered
            .map(|(&var, number)| (var, self.variable(Var(number))))
            .collect()
    }

    /// Computes a value for a term from the values for its arguments.
    pub fn evaluate<T>(
        &self,
        root: Node,
        mut combine: impl FnMut(Node, &[&T]) -> Bounded<T>,
    ) -> Bounded<T> {
        let mut below = self.subterms(self.args(root), |_| true)?;
        below.sort_unstable();
        let mut values: FxHashMap<Node, T> = FxHashMap::default();
        let mut value_of = |node: Node, values: &FxHashMap<Node, T>| {
            let args: Vec<&T> = self.args(node).iter().map(|arg| &values[arg]).collect();
            combine(node, &args)
        };
        for node in below {
            let value = value_of(node, &values)?;
            values.insert(node, value);
        }
        value_of(root, &values)
    }
}
