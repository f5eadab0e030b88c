//! Adding, inspecting and removing clauses.

use super::goals::goal_arguments;
use crate::engine::{
    ClauseRef, Definition, End, Indicator, Machine, Module, Outcome, ProcedureId, Purpose, Solved,
    Tags, Topic, builtin, control,
};
use crate::term::{Atom, Cell, Functor};

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Clauses",
    builtins: &[
        builtin!(|m, [clause]| assert(m, clause, End::Back).map(|_| true), "assert(:Clause)", "The same as assertz/1."),
        builtin!(|m, [clause]| assert(m, clause, End::Front).map(|_| true), "asserta(:Clause)", "Adds Clause before the others of its predicate."),
        builtin!(|m, [clause]| assert(m, clause, End::Back).map(|_| true), "assertz(:Clause)", "Adds Clause after the others of its predicate."),
        control!(clause, "clause(:Head, ?Body)", "The program has a clause Head :- Body. A fact's body is true."),
        control!(retract, "retract(:Clause)", "Removes the first clause that unifies with Clause, and the next on backtracking."),
        builtin!(retractall, "retractall(:Head)", "Removes every clause whose head unifies with Head."),
        builtin!(qualified_body, "'$qualified_body'(+Module, +Body, -Qualified)", "A body as another module must call it."),
    ],
};

pub fn assert(m: &mut Machine, clause: Cell, end: End) -> Outcome<ClauseRef> {
    let parts = m.clause_parts(m.context(), clause)?;
    let id = m.dynamic_procedure(parts.indicator)?;
    m.add_clause(id, parts, end, None, &[])
}

/// The procedure whose clauses a program may look at, if there is one.
pub fn public_procedure(m: &mut Machine, name: Indicator) -> Outcome<Option<ProcedureId>> {
    match m.resolve(name) {
        None => Ok(None),
        Some(Definition::Procedure(id))
            if m.program[id].is_dynamic() || !m.is_strict() && !m.is_protected(name) =>
        {
            Ok(Some(id))
        }
        Some(_) => {
            let culprit = m.indicator_term(name);
            Err(m.permission_error("access", "private_procedure", culprit))
        }
    }
}

fn clause(m: &mut Machine, [head, mut body]: [Cell; 2]) -> Solved {
    let (name, mut head) = m.head_parts(m.context(), head)?;
    if m.is_strict() && !body.is_ref() && !Tags::CALLABLE.accepts(body) {
        return Err(m.type_error("callable", body));
    }
    let Some(id) = public_procedure(m, name)? else {
        return Ok(false);
    };
    let home = m.program[id].indicator.module;
    // A meta-interpreter must be able to follow the library's clauses all the way down.
    let is_library = m.program.library_of(home).is_some();
    if is_library {
        head = qualify_closures(m, name.module, head);
    }
    if is_library || home != name.module && home != Module::USER {
        let own = m.heap.new_var();
        let finish = m
            .heap
            .new_term("$qualified_body", &[home.0.into(), own, body]);
        m.then_call(Module::SYSTEM, finish)?;
        body = own;
    }
    m.match_clauses(id, head, body, Purpose::Inspect)
}

/// The head with its goal arguments as the predicate would get them in a call from `module`.
fn qualify_closures(m: &mut Machine, module: Module, head: Cell) -> Cell {
    let goals = goal_arguments(&m.heap, head);
    if goals.is_empty() {
        return head;
    }
    let mut args = m.heap.args(head).to_vec();
    for goal in goals {
        args[goal.position] = m.qualify(module, args[goal.position]);
    }
    m.heap.build(head.functor(), &args)
}

fn qualified_body(m: &mut Machine, [module, body, qualified]: [Cell; 3]) -> Solved {
    let is_fact = body == Atom::TRUE.into();
    let body = if is_fact {
        body
    } else {
        m.heap.build(Functor::COLON, &[module, body])
    };
    m.unify(qualified, body)
}

fn retract(m: &mut Machine, [clause]: [Cell; 1]) -> Solved {
    let (module, clause) = m.strip_module(m.context(), clause);
    let [head, body] = m
        .heap
        .unpack(clause, Functor::RULE)
        .unwrap_or([clause, Atom::TRUE.into()]);
    let (name, head) = m.head_parts(module, head)?;
    match m
        .own_or_imported(name)
        .or_else(|| m.own_or_imported(name.within(Module::USER)))
    {
        Some(id) if m.program[id].is_dynamic() => m.match_clauses(id, head, body, Purpose::Retract),
        Some(id) if m.program[id].clause_count() > 0 => Err(m.static_procedure_error(name)),
        _ if m.is_protected(name) => Err(m.static_procedure_error(name)),
        _ => Ok(false),
    }
}

fn retractall(m: &mut Machine, [head]: [Cell; 1]) -> Solved {
    let (name, head) = m.head_parts(m.context(), head)?;
    let id = m.dynamic_procedure(name)?;
    m.retract_all(id, head).map(|()| true)
}
