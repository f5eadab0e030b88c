//! Properties of the unifier, with the check off and on.

use super::{Mismatch, unify, unify_with_occurs_check};
use crate::term::{Cell, Heap};
use fastrand::Rng;

type Unifier = fn(&mut Heap, Cell, Cell) -> Result<(), Mismatch>;

const CASES: u64 = 3000;

/// A term whose leaves are drawn from `leaves`, so that subterms are shared.
fn term(heap: &mut Heap, rng: &mut Rng, leaves: &[Cell], depth: usize) -> Cell {
    if depth == 0 || rng.usize(0..4) == 0 {
        return leaves[rng.usize(0..leaves.len())];
    }
    let arity = if rng.usize(0..6) == 0 { 1 } else { 2 };
    let args: Vec<Cell> = (0..arity)
        .map(|_| term(heap, rng, leaves, depth - 1))
        .collect();
    heap.new_term("f", &args)
}

/// Hands each random pair of terms to `check`, with each unifier and whether that one checks.
fn for_each_problem(mut check: impl FnMut(&mut Heap, [Cell; 2], Unifier, bool)) {
    for seed in 0..CASES {
        for (unifier, checks) in [(unify as Unifier, false), (unify_with_occurs_check, true)] {
            let (heap, rng) = (&mut Heap::new(), &mut Rng::with_seed(seed));
            heap.track_reach(seed % 2 == 0);
            let mut leaves: Vec<Cell> =
                (0..rng.usize(2..12)).map(|_| heap.new_free_var()).collect();
            leaves.extend([heap.new_atom("a"), heap.new_float(0.5)]);
            let depth = rng.usize(1..6);
            let pair = [(); 2].map(|()| term(heap, rng, &leaves, depth));
            check(heap, pair, unifier, checks);
        }
    }
}

#[test]
fn the_result_makes_the_terms_identical() {
    let mut unified = 0;
    for_each_problem(|heap, [left, right], unifier, checks| {
        if unifier(heap, left, right).is_ok() {
            assert!(heap.identical(left, right));
            assert!(!checks || heap.is_acyclic(left));
            unified += 1;
        }
    });
    assert!(unified > CASES / 2);
}

#[test]
fn the_check_refuses_exactly_the_unifications_that_make_a_cycle() {
    let mut refused = 0;
    for_each_problem(|heap, [left, right], _, _| {
        let finite =
            heap.hypothetically(|heap| unify(heap, left, right).is_ok() && heap.is_acyclic(left));
        let outcome = unify_with_occurs_check(heap, left, right);
        assert_eq!(outcome.is_ok(), finite);
        if let Err(Mismatch::Occurs { var, term }) = outcome {
            assert!(heap.is_var(var) && heap.variables(term).contains(&heap.deref(var)));
            refused += 1;
        }
    });
    assert!(refused > CASES / 4);
}

#[test]
fn undoing_the_trail_restores_the_heap() {
    for_each_problem(|heap, [left, right], unifier, _| {
        let (before, mark) = (heap.cells().to_vec(), heap.mark());
        let first = unifier(heap, left, right);
        heap.undo_to(mark);
        // A variable may have stopped being loose, which changes no term.
        let plain = |&cell: &Cell| {
            if cell.is_ref() {
                Cell::reference(cell.addr())
            } else {
                cell
            }
        };
        assert!(heap.cells().iter().map(plain).eq(before.iter().map(plain)));
        assert_eq!(unifier(heap, left, right).is_ok(), first.is_ok());
    });
}

/// Replaces some subterms of a ground term by variables: the same one for identical subterms, or a
/// new one. `solution` gets each variable with what it stands for.
fn generalise(
    heap: &mut Heap,
    rng: &mut Rng,
    ground: Cell,
    solution: &mut Vec<(Cell, Cell)>,
) -> Cell {
    if rng.usize(0..4) == 0 {
        let known = solution
            .iter()
            .find(|pair| heap.identical(pair.1, ground) && rng.bool());
        let var = known.map_or_else(|| heap.new_var(), |pair| pair.0);
        solution.push((var, ground));
        return var;
    }
    let args = heap.args(ground).to_vec();
    let args: Vec<Cell> = args
        .into_iter()
        .map(|arg| generalise(heap, rng, arg, solution))
        .collect();
    if args.is_empty() {
        ground
    } else {
        heap.build(ground.functor(), &args)
    }
}

#[test]
fn every_other_unifier_is_an_instance_of_the_result() {
    for seed in 0..CASES {
        let (heap, rng) = (&mut Heap::new(), &mut Rng::with_seed(seed));
        let leaves = [heap.new_atom("a"), Cell::int(1)];
        let (ground, mut solution) = (term(heap, rng, &leaves, 5), Vec::new());
        let [left, right] = [(); 2].map(|()| generalise(heap, rng, ground, &mut solution));
        let unifier: Unifier = if seed % 2 == 0 {
            unify
        } else {
            unify_with_occurs_check
        };
        assert_eq!(unifier(heap, left, right), Ok(()));
        // The values are ground, so unifying with them is matching.
        assert!(
            solution
                .iter()
                .all(|&(var, value)| unify(heap, var, value).is_ok())
        );
    }
}
