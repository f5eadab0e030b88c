//! Evaluating and comparing arithmetic expressions. A compiled clause does these inline.

use crate::engine::{Machine, Orderings, Solved, Topic, builtin};
use crate::term::Cell;

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Arithmetic",
    builtins: &[
        builtin!(is, "is(?Value, +Expression)", "Value is the value of Expression."),
        builtin!(|m, args| compare(m, Orderings::EQUAL, args), "'=:='(+Left, +Right)", "The values are equal."),
        builtin!(|m, args| compare(m, Orderings::UNEQUAL, args), "'=\\='(+Left, +Right)", "The values differ."),
        builtin!(|m, args| compare(m, Orderings::LESS, args), "'<'(+Left, +Right)", "The left value is less."),
        builtin!(|m, args| compare(m, Orderings::GREATER, args), "'>'(+Left, +Right)", "The left value is greater."),
        builtin!(|m, args| compare(m, Orderings::AT_MOST, args), "'=<'(+Left, +Right)", "The left value is less or equal."),
        builtin!(|m, args| compare(m, Orderings::AT_LEAST, args), "'>='(+Left, +Right)", "The left value is greater or equal."),
    ],
};

fn is(m: &mut Machine, [result, expression]: [Cell; 2]) -> Solved {
    let value = m.value_of(expression)?;
    m.unify(result, value)
}

fn compare(m: &mut Machine, accept: Orderings, [left, right]: [Cell; 2]) -> Solved {
    accept
        .of_small(left, right)
        .map_or_else(|| m.compare_values(accept, left, right), Ok)
}
