//! Traversals of owned terms. Each is linear in the nodes, however often they are shared.

use super::Term;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// The results of a fold for shared nodes. It holds each node, so that its address is not reused.
pub struct Memo<T>(FxHashMap<usize, (Term, T)>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Memo(FxHashMap::default())
    }
}

impl Term {
    /// The distinct variables, in the order of their first occurrence.
    pub fn variables(&self) -> Vec<&Term> {
        Term::variables_of([self]).into_iter().collect()
    }

    /// The distinct variables of several terms, in the order of their first occurrence.
    pub(crate) fn variables_of<'a>(
        terms: impl IntoIterator<Item = &'a Term>,
    ) -> IndexSet<&'a Term, FxBuildHasher> {
        let nodes = Term::nodes(terms, |term| !term.is_ground());
        nodes.filter(|term| term.is_var()).collect()
    }

    /// Whether `part` is this term or occurs in it.
    pub fn contains(&self, part: &Term) -> bool {
        let may_hold =
            |term: &Term| term.size() >= part.size() && (part.is_ground() || !term.is_ground());
        Term::nodes([self], may_hold).any(|term| term == part)
    }

    /// The subterms of `roots` in preorder, but for those that `wanted` refuses and all below
    /// them. A shared compound comes once.
    pub(crate) fn nodes<'a>(
        roots: impl IntoIterator<Item = &'a Term>,
        wanted: impl Fn(&Term) -> bool,
    ) -> impl Iterator<Item = &'a Term> {
        let mut roots = roots.into_iter();
        let mut pending: Vec<&Term> = Vec::new();
        let mut entered = FxHashSet::default();
        std::iter::from_fn(move || {
            loop {
                let term = pending.pop().or_else(|| roots.next())?;
                let may_repeat = !term.args().is_empty() && term.is_shared();
                if wanted(term) && (!may_repeat || entered.insert(term.id())) {
                    pending.extend(term.args().iter().rev());
                    return Some(term);
                }
            }
        })
    }

    /// Folds from the leaves up, left to right. `shortcut` may give a subterm's result outright;
    /// otherwise `combine` makes it from the results for its arguments.
    pub(crate) fn fold<T: Clone>(
        &self,
        memo: &mut Memo<T>,
        mut shortcut: impl FnMut(&Term) -> Option<T>,
        mut combine: impl FnMut(&Term, Vec<T>) -> T,
    ) -> T {
        // The compounds around `term`, each with the results for its arguments so far.
        let mut path: Vec<(&Term, Vec<T>)> = Vec::new();
        let mut term = self;
        loop {
            let known = shortcut(term).or_else(|| Some(memo.0.get(&term.id())?.1.clone()));
            let mut result = match (known, term.args().first()) {
                (Some(result), _) => result,
                (None, None) => combine(term, Vec::new()),
                (None, Some(first)) => {
                    path.push((term, Vec::with_capacity(term.args().len())));
                    term = first;
                    continue;
                }
            };
            term = loop {
                let Some((parent, mut results)) = path.pop() else {
                    return result;
                };
                results.push(result);
                if let Some(next) = parent.args().get(results.len()) {
                    path.push((parent, results));
                    break next;
                }
                result = combine(parent, results);
                if parent.is_shared() {
                    memo.0.insert(parent.id(), (parent.clone(), result.clone()));
                }
            };
        }
    }

    /// Replaces, all at once, each variable to which `value` gives a term.
    pub(crate) fn replace_variables(
        &self,
        memo: &mut Memo<Term>,
        mut value: impl FnMut(&Term) -> Option<Term>,
    ) -> Term {
        let shortcut = |term: &Term| match term.is_var() {
            true => value(term),
            false => term.is_ground().then(|| term.clone()),
        };
        self.fold(memo, shortcut, Term::with_args)
    }

    /// The term to show for this one: its first symbols, and the atom `...` for what is left out.
    pub(crate) fn abridged(&self, symbols: u8) -> Term {
        self.prefix(&mut symbols.into())
    }

    /// Each level spends some of `room`, which bounds the recursion.
    fn prefix(&self, room: &mut usize) -> Term {
        if let Some(left) = room.checked_sub(self.size()) {
            *room = left;
            return self.clone();
        }
        let Some(name) = self.name().filter(|_| *room > 0) else {
            return Term::ellipsis();
        };
        *room -= 1;
        let mut args = Vec::new();
        for arg in self.args() {
            let is_last = *room == 0 && !args.is_empty();
            args.push(arg.prefix(room));
            if is_last {
                break;
            }
        }
        Term::compound(name, args)
    }

    pub(crate) fn ellipsis() -> Term {
        Term::atom("...")
    }
}
