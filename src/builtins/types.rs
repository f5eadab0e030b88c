//! Type tests that look at nothing but a term's tag.

use crate::engine::{Tags, Topic, builtin};

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Type tests",
    builtins: &[
        builtin!(|_, [term]| Ok(Tags::VAR.accepts(term)), "var(?Term)", "Term is an unbound variable."),
        builtin!(|_, [term]| Ok(Tags::NONVAR.accepts(term)), "nonvar(?Term)", "Term is not an unbound variable."),
        builtin!(|m, [term]| Ok(Tags::ATOM.holds_of(term, m.flags.iso)), "atom(?Term)", "Term is an atom."),
        builtin!(|_, [term]| Ok(Tags::NUMBER.accepts(term)), "number(?Term)", "Term is an integer or a float."),
        builtin!(|_, [term]| Ok(Tags::INTEGER.accepts(term)), "integer(?Term)", "Term is an integer."),
        builtin!(|_, [term]| Ok(Tags::FLOAT.accepts(term)), "float(?Term)", "Term is a float."),
        builtin!(|_, [term]| Ok(Tags::STRING.accepts(term)), "string(?Term)", "Term is a string."),
        builtin!(|_, [term]| Ok(Tags::ATOMIC.accepts(term)), "atomic(?Term)", "Term is an atom, a number or a string."),
        builtin!(|_, [term]| Ok(Tags::COMPOUND.accepts(term)), "compound(?Term)", "Term is a compound."),
        builtin!(|m, [term]| Ok(Tags::CALLABLE.holds_of(term, m.flags.iso)), "callable(?Term)", "Term is an atom or a compound."),
    ],
};
