//! What a table of queries cannot show: expressions of extreme shapes, and algebraic laws.

use super::*;
use dashu_int::IBig;
use proptest::prelude::*;

fn apply(name: &str, args: &[&Number]) -> Number {
    let args: Vec<Number> = args.iter().copied().cloned().collect();
    let function = Function::lookup(name, args.len()).unwrap();
    Evaluator::default().apply(function, &args).unwrap()
}

#[test]
fn a_deep_expression_needs_no_rust_stack() {
    let mut heap = Heap::new();
    let one = Cell::int(1);
    let sum = (0..200_000).fold(one, |sum, _| heap.new_term("+", &[sum, one]));
    let value = Evaluator::default().evaluate(&heap, sum);
    assert_eq!(value, Ok(Number::Int(200_001)));
}

#[test]
fn a_shared_subexpression_is_not_evaluated_exponentially_often() {
    let mut heap = Heap::new();
    let sum = (0..100).fold(Cell::int(1), |sum, _| heap.new_term("+", &[sum, sum]));
    let value = Evaluator::default().evaluate(&heap, sum);
    assert_eq!(value, Ok(Number::Big(IBig::ONE << 100)));
}

#[test]
fn a_cyclic_expression_is_an_error() {
    let mut heap = Heap::new();
    let sum = heap.new_term("+", &[Cell::int(1), Cell::int(1)]);
    heap.assign(sum.addr(), sum);
    let value = Evaluator::default().evaluate(&heap, sum);
    assert_eq!(value, Err(ArithmeticError::Type("expression", sum)));
}

/// Integers near the places where the representation changes.
fn integers() -> impl Strategy<Value = Number> {
    let shifts = prop::sample::select(vec![0_usize, 31, 60, 62, 63, 64, 127, 128, 200]);
    (-2..=2, shifts, -2..=2)
        .prop_map(|(high, shift, low): (i32, _, i32)| ((IBig::from(high) << shift) + low).into())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        ..ProptestConfig::default()
    })]

    #[test]
    fn quotient_and_remainder_give_back_the_dividend(x in integers(), y in integers()) {
        prop_assume!(y != Number::Int(0));
        for (quotient, remainder) in [("//", "rem"), ("div", "mod")] {
            let product = apply("*", &[&apply(quotient, &[&x, &y]), &y]);
            prop_assert_eq!(&apply("+", &[&product, &apply(remainder, &[&x, &y])]), &x);
        }
    }

    #[test]
    fn shifting_is_scaling_by_a_power_of_two(x in integers(), distance in 0..210_i64) {
        let distance = Number::Int(distance);
        let scale = apply("^", &[&Number::Int(2), &distance]);
        prop_assert_eq!(apply("<<", &[&x, &distance]), apply("*", &[&x, &scale]));
        prop_assert_eq!(apply(">>", &[&x, &distance]), apply("div", &[&x, &scale]));
    }

    #[test]
    fn gcd_times_lcm_is_the_size_of_the_product(x in integers(), y in integers()) {
        let product = apply("*", &[&apply("gcd", &[&x, &y]), &apply("lcm", &[&x, &y])]);
        prop_assert_eq!(product, apply("abs", &[&apply("*", &[&x, &y])]));
    }
}
