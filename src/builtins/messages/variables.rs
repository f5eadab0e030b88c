//! Names for the variables that nobody has named.

use crate::syntax::{Names, variable_name};
use crate::term::{AddrSet, Cell, Heap};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// Names each nameless variable `_` if it is written once, and otherwise `_A`, `_B` and so on.
pub fn name_variables(
    heap: &Heap,
    roots: &[Cell],
    names: &mut Names,
    is_taken: impl Fn(&str) -> bool,
) {
    let mut is_repeated = IndexMap::<Cell, bool, FxBuildHasher>::default();
    // Entering a shared compound twice is enough to meet its variables twice.
    let (mut once, mut twice) = (AddrSet::default(), AddrSet::default());
    let mut pending: Vec<Cell> = roots.iter().rev().copied().collect();
    while let Some(term) = pending.pop() {
        let (term, args) = (heap.deref(term), heap.args(term));
        if term.is_ref() {
            is_repeated
                .entry(term)
                .and_modify(|repeated| *repeated = true)
                .or_default();
        } else if !args.is_empty() && (once.insert(term.addr()) || twice.insert(term.addr())) {
            pending.extend(args.iter().rev());
        }
    }
    let mut fresh = (0..)
        .map(|index| format!("_{}", variable_name(index)))
        .filter(|name| !is_taken(name));
    for (variable, repeated) in is_repeated {
        if names.get(heap, variable).is_none() {
            let name = repeated.then(|| fresh.next()).flatten();
            names.insert(heap, variable, name.as_deref().unwrap_or("_"));
        }
    }
}
