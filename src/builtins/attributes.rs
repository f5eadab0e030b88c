//! Attributed variables. Binding one calls `Module:attr_unify_hook(Attribute, Value)`.

use crate::engine::{Machine, Outcome, Solved, Topic, builtin};
use crate::term::{AddrSet, Cell, Functor};

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Attributed variables",
    builtins: &[
        builtin!(|_, [term]| Ok(term.is_attributed()), "attvar(?Term)", "Term is a variable with attributes."),
        builtin!(put_attr, "put_attr(-Variable, +Module, ?Value)", "Sets the variable's attribute for Module, until backtracking."),
        builtin!(get_attr, "get_attr(?Variable, +Module, -Value)", "The variable has this attribute for Module."),
        builtin!(del_attr, "del_attr(?Variable, +Module)", "Removes the variable's attribute for Module, if it has one."),
        builtin!(put_attrs, "put_attrs(-Variable, +Attributes)", "Replaces all the attributes by a chain att(Module, Value, Rest)."),
        builtin!(get_attrs, "get_attrs(?Variable, -Attributes)", "The variable's attributes, as a chain att(Module, Value, Rest)."),
        builtin!(del_attrs, "del_attrs(?Variable)", "Removes all the variable's attributes."),
        builtin!(term_attvars, "term_attvars(?Term, -Variables)", "The attributed variables in Term and in their attributes."),
        builtin!(attributed_variables, "'$attributed_variables'(-Variables)", "Every attributed variable that has not been collected, oldest first."),
    ],
};

fn expect_variable(m: &mut Machine, term: Cell) -> Outcome<Cell> {
    if term.is_ref() {
        Ok(term)
    } else {
        Err(m.uninstantiation_error(term))
    }
}

fn put_attr(m: &mut Machine, [var, module, value]: [Cell; 3]) -> Solved {
    let (var, module) = (expect_variable(m, var)?, m.expect_atom(module)?);
    m.heap.put_attribute(var, module, value);
    Ok(true)
}

fn get_attr(m: &mut Machine, [var, module, value]: [Cell; 3]) -> Solved {
    let module = m.expect_atom(module)?;
    m.heap
        .get_attribute(var, module)
        .map_or(Ok(false), |own| m.unify(value, own))
}

fn del_attr(m: &mut Machine, [var, module]: [Cell; 2]) -> Solved {
    let module = m.expect_atom(module)?;
    m.heap.delete_attribute(var, module);
    Ok(true)
}

/// The links are made afresh, since the heap changes them in place and trusts the chain to end.
fn put_attrs(m: &mut Machine, [var, chain]: [Cell; 2]) -> Solved {
    expect_variable(m, var)?;
    let (mut rest, mut seen, mut links) = (chain, AddrSet::default(), Vec::new());
    while rest != Cell::NIL {
        let link = m
            .heap
            .unpack(rest, Functor::ATTRIBUTE)
            .filter(|_| seen.insert(rest.addr()));
        let [module, value, next] = link.ok_or_else(|| m.expected("attributes", rest))?;
        links.push((m.expect_atom(module)?.into(), value));
        rest = next;
    }
    let chain = build_chain(m, &links);
    m.heap.put_attributes(m.heap.deref(var), chain);
    Ok(true)
}

fn get_attrs(m: &mut Machine, [var, chain]: [Cell; 2]) -> Solved {
    let Some(own) = m.heap.attributes(var) else {
        return Ok(false);
    };
    let links = m
        .heap
        .attribute_links(own)
        .map(|(module, link)| (module, m.heap.at(link.plus(1))));
    let links: Vec<_> = links.collect();
    let copy = build_chain(m, &links);
    m.unify(chain, copy)
}

fn build_chain(m: &mut Machine, links: &[(Cell, Cell)]) -> Cell {
    let link = |rest, &(module, value)| m.heap.build(Functor::ATTRIBUTE, &[module, value, rest]);
    links.iter().rfold(Cell::NIL, link)
}

fn del_attrs(m: &mut Machine, [var]: [Cell; 1]) -> Solved {
    if var.is_attributed() {
        m.heap.put_attributes(var, Cell::NIL);
    }
    Ok(true)
}

fn term_attvars(m: &mut Machine, [term, list]: [Cell; 2]) -> Solved {
    let variables = m.heap.attributed_variables(term);
    let variables = m.heap.new_list(&variables);
    m.unify(list, variables)
}

fn attributed_variables(m: &mut Machine, [list]: [Cell; 1]) -> Solved {
    let variables = m.heap.all_attributed_variables();
    let variables = m.heap.new_list(&variables);
    m.unify(list, variables)
}
