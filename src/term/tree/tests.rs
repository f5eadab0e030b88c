use super::{FromHeap, Term, ToHeap};
use crate::term::Heap;
use crate::unify::unify;

fn term(text: &str) -> Term {
    text.parse().unwrap()
}

fn nest(levels: usize, wrap: fn(Term) -> Term) -> Term {
    (0..levels).fold(Term::var("X"), |inner, _| wrap(inner))
}

fn round_trip(original: &Term) -> Term {
    let (mut heap, mut copies, mut names) = (Heap::new(), ToHeap::default(), FromHeap::default());
    let cell = copies.copy(&mut heap, original);
    for (variable, &cell) in &copies.variables {
        names.name(&heap, cell, variable.as_var().unwrap());
    }
    names.copy(&heap, cell)
}

#[test]
fn every_kind_survives_a_heap() {
    let original = term(r#"f(X, 'a b', "s", -1.5, 7, 100000000000000000000, g(), [X, Y|Z])"#);
    assert_eq!(round_trip(&original), original);
    assert_eq!(term(&original.to_string()), original);
}

#[test]
fn a_deep_term_needs_no_stack() {
    let deep = nest(100_000, |inner| Term::compound("s", [inner]));
    assert_eq!(round_trip(&deep), deep);
    assert_eq!(deep.variables(), [&Term::var("X")]);
}

#[test]
fn shared_subterms_are_visited_once() {
    let wide = nest(200, |inner| Term::compound("f", [inner.clone(), inner]));
    assert_eq!(wide.size(), usize::MAX);
    assert!(round_trip(&wide) == wide);
    assert!(!wide.contains(&Term::var("Y")));
    assert_eq!(wide.abridged(2), term("f(f(..., ...), ...)"));
}

#[test]
fn a_cycle_becomes_an_equation() {
    let (mut heap, mut copies, mut names) = (Heap::new(), ToHeap::default(), FromHeap::default());
    let [variable, value, whole] =
        ["X", "f(X)", "g(X, Y)"].map(|text| copies.copy(&mut heap, &term(text)));
    unify(&mut heap, variable, value).unwrap();
    names.name(&heap, variable, "_1");
    assert_eq!(names.copy(&heap, whole), term("g(_1, _2)"));
    assert_eq!(names.cycles, [(term("_1"), term("f(_1)"))]);
}

#[test]
fn terms_are_in_the_standard_order() {
    let sorted = [
        "X", "Y", "1.0", "1", "2", r#""a""#, "a", "z(a)", "f(a, a)", "f(a, b)",
    ]
    .map(term);
    assert!(sorted.is_sorted_by(|left, right| left < right));
}

#[test]
fn rust_values_convert_or_say_why_not() {
    assert_eq!(Term::from(vec![vec![1], vec![]]), term("[[1], []]"));
    assert_eq!(u128::try_from(Term::from(u128::MAX)), Ok(u128::MAX));
    assert_eq!(Vec::<f64>::try_from(term("[1, 2.5]")), Ok(vec![1.0, 2.5]));
    assert_eq!(Vec::<Term>::try_from(term("[a]")), Ok(vec![term("a")]));
    assert_eq!(String::try_from(term("'a b'")).as_deref(), Ok("a b"));
    assert_eq!(bool::try_from(Term::from(true)), Ok(true));
    let error = Vec::<u8>::try_from(term("[1, 256]")).unwrap_err();
    assert_eq!(
        error.to_string(),
        "expected an integer that fits u8, found 256"
    );
    assert!(Vec::<u8>::try_from(term("[1|T]")).is_err());
}
