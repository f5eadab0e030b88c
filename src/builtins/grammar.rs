//! Calling and translating grammar rules.

use crate::engine::{Machine, Solved, Tags, Topic, builtin, control};
use crate::term::{Cell, Functor};

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Grammars",
    builtins: &[
        control!(|m, [body, list]| phrase(m, [body, list, Cell::NIL]), "phrase(:Body, ?List)", "The grammar body describes List."),
        control!(phrase, "phrase(:Body, ?List, ?Rest)", "The grammar body describes List up to Rest."),
        control!(call_dcg, "call_dcg(:Body, ?Before, ?After)", "As phrase/3, with states that need not be lists."),
        builtin!(translate, "dcg_translate_rule(+Rule, -Clause)", "Clause is the grammar rule's translation."),
    ],
};

fn phrase(m: &mut Machine, args @ [body, list, rest]: [Cell; 3]) -> Solved {
    if body.is_ref() || Tags::NUMBER.accepts(body) {
        return Err(m.expected("callable", body));
    }
    for list in [list, rest] {
        if !(list.is_ref() || list == Cell::NIL || list.has_functor(Functor::LIST)) {
            return Err(m.type_error("list", list));
        }
    }
    call_dcg(m, args)
}

fn call_dcg(m: &mut Machine, [body, before, after]: [Cell; 3]) -> Solved {
    let (module, body) = m.strip_module(m.context(), body);
    m.expect_bound(body)?;
    let goal = m.translate_body(body, before, after)?;
    m.then_call(module, goal)
}

fn translate(m: &mut Machine, [rule, clause]: [Cell; 2]) -> Solved {
    let translation = m.translate_rule(rule)?;
    m.unify(clause, translation)
}
