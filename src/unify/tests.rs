//! Properties of the unifier, with the check off and on.

use super::{Mismatch, unify, unify_with_occurs_check};
use crate::term::{Atom, Cell, Heap};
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

/// One heap lives through many unifications, assignments and backtracks, so that what the check
/// remembers from one step is relied on in the next.
#[test]
fn what_the_check_remembers_never_misleads_it() {
    let (mut accepted, mut refused) = (0, 0);
    for seed in 0..CASES / 3 {
        let (heap, rng) = (&mut Heap::new(), &mut Rng::with_seed(seed));
        heap.track_reach(true);
        let (mut pool, mut marks) = (vec![heap.new_atom("a"), heap.new_var()], Vec::new());
        for _ in 0..150 {
            let [any, other] = [(); 2].map(|()| heap.deref(pool[rng.usize(0..pool.len())]));
            match rng.usize(0..20) {
                0 | 1 => pool.push(heap.new_free_var()),
                2 | 3 => pool.push(heap.new_var()),
                4 | 5 => pool.push(heap.new_term("f", &[any, other])),
                // Too long to settle at a glance.
                6..9 => {
                    pool.push((0..10).fold(any, |inner, _| heap.new_term("f", &[inner, other])))
                }
                9 | 10 => marks.push((heap.mark(), pool.len())),
                11 => {
                    if let Some((mark, size)) = marks.pop() {
                        heap.undo_to(mark);
                        pool.truncate(size);
                    }
                }
                12 if any.is_ref() => heap.put_attribute(any, Atom::USER, Cell::NIL),
                12 if any.is_compound() && !heap.subterms(other).any(|cell| cell == any) => {
                    heap.assign(any.addr(), other);
                }
                _ => {
                    let variables = heap.variables(any);
                    let var = rng
                        .choice(variables)
                        .filter(|_| rng.usize(0..4) > 0)
                        .unwrap_or(any);
                    let expected = is_finitely_unifiable(heap, var, other);
                    let trial = heap.begin_trial();
                    let unified = unify_with_occurs_check(heap, var, other).is_ok();
                    heap.end_trial(trial, unified);
                    assert_eq!(unified, expected, "seed {seed}");
                    *(if unified { &mut accepted } else { &mut refused }) += 1;
                }
            }
        }
    }
    assert!(accepted > CASES && refused > CASES / 2);
}

/// Works on a copy in another heap, so that it disturbs nothing that this one remembers.
fn is_finitely_unifiable(heap: &Heap, left: Cell, right: Cell) -> bool {
    let copy = &mut Heap::new();
    let name = copy.intern("f");
    copy.symbols.functor(name, 2);
    heap.cells().iter().for_each(|&cell| copy.push(cell));
    unify(copy, left, right).is_ok() && copy.is_acyclic(left)
}
