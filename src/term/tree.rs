//! The owned term: immutable, finite, with named variables and shared subterms.

mod convert;
mod order;
#[cfg(test)]
mod tests;
mod transfer;
mod traverse;

pub use convert::ConversionError;
pub use transfer::{FromHeap, ToHeap};
pub use traverse::Memo;

use super::Number;
use dashu_int::IBig;
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

const LIST: &str = "[|]";
const NIL: &str = "[]";

/// A finite term that belongs to no machine. Cloning is cheap, because subterms are shared.
///
/// Two variables are the same when their names are. Terms compare in Prolog's standard order,
/// with variables ordered by name. No operation recurses, so a term may be of any depth.
///
/// ```
/// use herbrand::Term;
///
/// let goal = Term::compound("length", [Term::from(vec![1, 2]), Term::var("N")]);
/// assert_eq!(goal.name(), Some("length"));
/// assert_eq!(Vec::<i64>::try_from(&goal.args()[0]), Ok(vec![1, 2]));
/// ```
#[derive(Clone)]
pub struct Term(Arc<Node>);

/// A symbol with its arguments, and what is known of the whole term below it.
struct Node {
    head: Head,
    /// Empty unless `head` is a functor.
    args: Vec<Term>,
    hash: u64,
    size: usize,
    is_ground: bool,
}

#[derive(Clone)]
enum Head {
    Var(Arc<str>),
    Number(Number),
    String(Arc<str>),
    Atom(Arc<str>),
    Functor(Arc<str>),
}

/// The top of a [`Term`], to match on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TermKind<'a> {
    /// A variable and its name.
    Var(&'a str),
    /// An atom. The empty list is `[]`.
    Atom(&'a str),
    /// An integer that fits in 64 bits.
    Int(i64),
    /// Any other integer.
    BigInt(&'a IBig),
    /// A floating-point number.
    Float(f64),
    /// A string.
    String(&'a str),
    /// A name and its arguments. A list's cell is `'[|]'(Head, Tail)`.
    Compound(&'a str, &'a [Term]),
}

impl Term {
    fn new(head: Head, args: Vec<Term>) -> Term {
        let mut hasher = FxHasher::default();
        std::mem::discriminant(&head).hash(&mut hasher);
        match &head {
            Head::Var(text) | Head::String(text) | Head::Atom(text) | Head::Functor(text) => {
                text.hash(&mut hasher);
            }
            Head::Number(Number::Int(value)) => value.hash(&mut hasher),
            Head::Number(Number::Big(value)) => value.hash(&mut hasher),
            Head::Number(Number::Float(value)) => value.to_bits().hash(&mut hasher),
        }
        args.hash(&mut hasher);
        let sizes = args.iter().map(Term::size);
        Term(Arc::new(Node {
            hash: hasher.finish(),
            size: sizes.fold(1, usize::saturating_add),
            is_ground: !matches!(head, Head::Var(_)) && args.iter().all(Term::is_ground),
            head,
            args,
        }))
    }

    fn leaf(head: Head) -> Term {
        Term::new(head, Vec::new())
    }

    /// The variable of this name.
    pub fn var(name: impl AsRef<str>) -> Term {
        Term::leaf(Head::Var(name.as_ref().into()))
    }

    /// The atom of this name.
    pub fn atom(name: impl AsRef<str>) -> Term {
        Term::leaf(Head::Atom(name.as_ref().into()))
    }

    /// An integer of any size.
    pub fn int(value: impl Into<IBig>) -> Term {
        Term::leaf(Head::Number(Number::from(value.into())))
    }

    /// A floating-point number.
    pub fn float(value: f64) -> Term {
        let value = if value.is_nan() { f64::NAN } else { value };
        Term::leaf(Head::Number(Number::Float(value)))
    }

    /// A string, which is not the atom of the same text.
    pub fn string(text: impl AsRef<str>) -> Term {
        Term::leaf(Head::String(text.as_ref().into()))
    }

    /// `name(args...)`, or the atom if there are no arguments.
    pub fn compound(name: impl AsRef<str>, args: impl IntoIterator<Item = Term>) -> Term {
        let args: Vec<Term> = args.into_iter().collect();
        if args.is_empty() {
            return Term::atom(name);
        }
        Term::new(Head::Functor(name.as_ref().into()), args)
    }

    /// The list of the items.
    pub fn list(items: impl IntoIterator<Item = Term>) -> Term {
        let items: Vec<Term> = items.into_iter().collect();
        let functor = Head::Functor(LIST.into());
        let cons = |tail, item| Term::new(functor.clone(), vec![item, tail]);
        items.into_iter().rev().fold(Term::atom(NIL), cons)
    }

    /// This term's symbol over as many other arguments. Keeps the node if they are its own.
    pub(crate) fn with_args(&self, args: Vec<Term>) -> Term {
        debug_assert_eq!(args.len(), self.args().len());
        let mut pairs = args.iter().zip(self.args());
        if pairs.all(|(new, old)| new.id() == old.id()) {
            return self.clone();
        }
        Term::new(self.0.head.clone(), args)
    }

    /// What kind of term this is, and its parts.
    pub fn kind(&self) -> TermKind<'_> {
        match &self.0.head {
            Head::Var(name) => TermKind::Var(name),
            Head::Number(Number::Int(value)) => TermKind::Int(*value),
            Head::Number(Number::Big(value)) => TermKind::BigInt(value),
            Head::Number(Number::Float(value)) => TermKind::Float(*value),
            Head::String(text) => TermKind::String(text),
            Head::Atom(name) => TermKind::Atom(name),
            Head::Functor(name) => TermKind::Compound(name, self.args()),
        }
    }

    /// The name of an atom or a compound.
    pub fn name(&self) -> Option<&str> {
        match &self.0.head {
            Head::Atom(name) | Head::Functor(name) => Some(name),
            _ => None,
        }
    }

    /// The arguments. Only a compound has some.
    pub fn args(&self) -> &[Term] {
        &self.0.args
    }

    /// The name of a variable.
    pub fn as_var(&self) -> Option<&str> {
        match &self.0.head {
            Head::Var(name) => Some(name),
            _ => None,
        }
    }

    /// Whether this is a variable.
    pub fn is_var(&self) -> bool {
        self.as_var().is_some()
    }

    /// The elements of a proper list.
    pub fn as_list(&self) -> Option<Vec<&Term>> {
        let (mut items, mut rest) = (Vec::new(), self);
        while let TermKind::Compound(LIST, [item, tail]) = rest.kind() {
            items.push(item);
            rest = tail;
        }
        (rest.kind() == TermKind::Atom(NIL)).then_some(items)
    }

    /// Whether the term has no variables. Takes constant time.
    pub fn is_ground(&self) -> bool {
        self.0.is_ground
    }

    /// The number of symbols and variables when written out, up to `usize::MAX`. Takes constant
    /// time.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// Tells this node from every other that is alive.
    pub(crate) fn id(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// A node with one owner cannot be met twice in a walk that enters no node twice.
    fn is_shared(&self) -> bool {
        Arc::strong_count(&self.0) > 1
    }
}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Drop for Node {
    /// Takes each dying node's arguments before it is dropped, so that dropping does not recurse.
    fn drop(&mut self) {
        let mut orphans = std::mem::take(&mut self.args);
        while let Some(Term(node)) = orphans.pop() {
            if let Some(mut node) = Arc::into_inner(node) {
                orphans.append(&mut node.args);
            }
        }
    }
}
