//! Unification (Herbrand 1930, Robinson 1965) on the heap.
//!
//! To unify two terms, take a pair of subterms. If they are the same, drop the pair. If one is a
//! variable, bind it to the other. If they are compounds of one functor, pair their arguments.
//! Otherwise they clash.
//!
//! Logic adds that a variable must not be bound to a term it occurs in. Prolog leaves that out,
//! and so works on rational trees (Colmerauer 1982). There is one algorithm here for both:
//! [`solve`] unifies rational trees, and a [`Binder`] decides what a binding involves.
//!
//! DEPARTURE from Robinson: when a quick look cannot settle the occurs check, the binding is made
//! anyway and one search for a cycle at the end settles them all (Huet 1976). Checking each
//! binding by itself would be quadratic.

mod bind;
mod occurs;
#[cfg(test)]
mod tests;

pub use bind::bind;
pub use occurs::occurs_in;

use crate::term::{Cell, Heap, Run};
use occurs::Checked;

/// What a unification does when a variable occurs in the term it would be bound to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OccursCheck {
    /// It succeeds and makes a cyclic term, as in standard Prolog systems: the flag's `false`.
    #[default]
    Off,
    /// It fails, as in logic: the flag's `true`.
    On,
    /// It raises `occurs_check(Var, Term)`: the flag's `error`.
    Error,
}

/// Why two terms do not unify.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mismatch {
    /// These subterms, of the left term and the right, have different principal functors.
    Clash(Cell, Cell),
    /// The variable, which is left unbound, occurs in the term.
    Occurs { var: Cell, term: Cell },
}

/// Unifies two terms as rational trees. After a mismatch the bindings made so far remain, for
/// backtracking to undo.
#[inline]
pub fn unify(heap: &mut Heap, left: Cell, right: Cell) -> Result<(), Mismatch> {
    solve(heap, left, right, &mut Unchecked)
}

/// Unifies two terms without making a cycle. The mismatch is the first from the left.
pub fn unify_with_occurs_check(heap: &mut Heap, left: Cell, right: Cell) -> Result<(), Mismatch> {
    let mut binder = Checked::default();
    let outcome = solve(heap, left, right, &mut binder);
    binder.settle(heap).and(outcome)
}

/// Unifies a term with an atom or a small integer, in which no variable can occur.
#[inline(always)]
pub fn unify_constant(heap: &mut Heap, term: Cell, constant: Cell) -> bool {
    let term = heap.deref(term);
    if term.is_ref() {
        bind(heap, term, constant);
        return true;
    }
    term == constant
}

/// Whether two dereferenced terms unify, if their cells alone tell and nothing needs binding.
#[inline(always)]
pub fn at_a_glance(left: Cell, right: Cell) -> Option<bool> {
    let may_unify = left.is_ref() || right.is_ref() || left.is_pointer() && left.is_like(right);
    (left == right || !may_unify).then_some(left == right)
}

trait Binder {
    /// Binds a dereferenced variable to a dereferenced term other than itself.
    fn bind(&mut self, heap: &mut Heap, var: Cell, term: Cell) -> Result<(), Mismatch>;
}

struct Unchecked;

impl Binder for Unchecked {
    #[inline(always)]
    fn bind(&mut self, heap: &mut Heap, var: Cell, term: Cell) -> Result<(), Mismatch> {
        bind(heap, var, term);
        Ok(())
    }
}

#[inline(always)]
fn solve(
    heap: &mut Heap,
    left: Cell,
    right: Cell,
    binder: &mut impl Binder,
) -> Result<(), Mismatch> {
    let (mut left, mut right) = (heap.deref(left), heap.deref(right));
    heap.pairs.clear();
    let mut run = Run::default();
    loop {
        if left == right {
            // Nothing to do.
        } else if left.is_ref() && (!right.is_ref() || gives_way(left, right)) {
            binder.bind(heap, left, right)?;
        } else if right.is_ref() {
            binder.bind(heap, right, left)?;
        } else if left.is_compound() && right.has_functor(left.functor()) {
            let arity = heap.arity(left);
            heap.pairs.descend(&mut run, left, right, arity);
        } else if !heap.same_box(left, right) {
            return Err(Mismatch::Clash(left, right));
        }
        let Some((next_left, next_right)) = heap.pairs.next(&mut run) else {
            return Ok(());
        };
        (left, right) = (
            heap.deref(heap.at(next_left)),
            heap.deref(heap.at(next_right)),
        );
    }
}

/// Of two variables, whether `var` is the one to bind. A plain one gives way to an attributed one,
/// which then need not wake; otherwise the newer does, which is less often trailed.
#[inline(always)]
fn gives_way(var: Cell, other: Cell) -> bool {
    match var.is_attributed() == other.is_attributed() {
        true => var.addr() > other.addr(),
        false => other.is_attributed(),
    }
}
