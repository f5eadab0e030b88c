//! References to clauses: see [`Machine::reference_term`].

use super::clauses::public_procedure;
use crate::engine::{
    ClauseRef, End, Machine, Module, Outcome, Purpose, Solved, Topic, builtin, control,
};
use crate::term::{Cell, Functor};

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "References to clauses",
    builtins: &[
        builtin!(|m, args| assert(m, args, End::Back), "assert(:Clause, -Reference)", "The same as assertz/2."),
        builtin!(|m, args| assert(m, args, End::Front), "asserta(:Clause, -Reference)", "Like asserta/1, and gives a reference to the new clause."),
        builtin!(|m, args| assert(m, args, End::Back), "assertz(:Clause, -Reference)", "Like assertz/1, and gives a reference to the new clause."),
        control!(clause, "clause(:Head, ?Body, ?Reference)", "Like clause/2, with a reference to the clause; given the reference, finds the clause."),
        control!(nth_clause, "nth_clause(:Head, ?Position, ?Reference)", "Reference is the clause at Position in Head's predicate, counting from 1."),
        control!(clause_property, "clause_property(+Reference, ?Property)", "Property is file(File), line_count(Line), fact, predicate(Indicator), module(Module) or erased."),
        builtin!(erase, "erase(+Reference)", "Removes the clause or record; fails if it is gone already."),
    ],
};

/// The clause that a term refers to, unless it has been erased.
fn referent(m: &mut Machine, term: Cell) -> Outcome<Option<ClauseRef>> {
    let parts = m.heap.unpack_named(term, ClauseRef::NAME);
    let place = parts.and_then(|[place, _]| ClauseRef::from_cell(place));
    let place = place.ok_or_else(|| m.expected("db_reference", term))?;
    if m.program
        .clause(place)
        .is_none_or(|clause| clause.is_erased())
    {
        return Ok(None);
    }
    let current = m.reference_term(place);
    Ok(m.heap.identical(term, current).then_some(place))
}

fn assert(m: &mut Machine, [clause, reference]: [Cell; 2], end: End) -> Solved {
    if !reference.is_ref() {
        return Err(m.uninstantiation_error(reference));
    }
    let place = super::clauses::assert(m, clause, end)?;
    let made = m.reference_term(place);
    m.unify(reference, made)
}

/// Unifies `head`, perhaps qualified, with a head that belongs to the module `home`.
fn unify_head(m: &mut Machine, head: Cell, home: Module, own: Cell) -> Solved {
    let (module, head) = m.strip_module(m.context(), head);
    let is_visible = home == module || home == Module::USER || head.has_functor(own.functor());
    let own = match is_visible && !head.has_functor(Functor::COLON) {
        true => own,
        false => m.qualify(home, own),
    };
    m.unify(head, own)
}

fn clause(m: &mut Machine, [head, body, reference]: [Cell; 3]) -> Solved {
    if reference.is_ref() {
        let (name, head) = m.head_parts(m.context(), head)?;
        let outputs = m.heap.build(Functor::PAIR, &[body, reference]);
        return public_procedure(m, name)?.map_or(Ok(false), |id| {
            m.match_clauses(id, head, outputs, Purpose::Identify)
        });
    }
    let place = referent(m, reference)?;
    let Some((place, clause)) = place.and_then(|place| Some((place, m.program.clause(place)?)))
    else {
        return Ok(false);
    };
    let instance = clause.instance(&mut m.heap);
    let home = m.program[place.procedure].indicator.module;
    Ok(unify_head(m, head, home, instance.head)? && m.unify(body, instance.body)?)
}

fn nth_clause(m: &mut Machine, [head, position, reference]: [Cell; 3]) -> Solved {
    let wanted = m.if_bound(position, Machine::expect_count)?;
    if !reference.is_ref() {
        let Some(place) = referent(m, reference)? else {
            return Ok(false);
        };
        let procedure = &m.program[place.procedure];
        let earlier = procedure
            .clauses()
            .take_while(|&(slot, _)| slot != place.slot)
            .count();
        let indicator = procedure.indicator;
        let own = m.general_head(indicator);
        return Ok(unify_head(m, head, indicator.module, own)?
            && m.unify(position, Cell::count(earlier + 1))?);
    }
    let (name, _) = m.head_parts(m.context(), head)?;
    let Some(procedure) = public_procedure(m, name)? else {
        return Ok(false);
    };
    let numbered = (1..).zip(
        m.program[procedure]
            .clauses()
            .map(|(slot, _)| ClauseRef { procedure, slot }),
    );
    let numbered = numbered.take(wanted.unwrap_or(usize::MAX));
    let places: Vec<_> = numbered
        .filter(|&(number, _)| wanted.is_none_or(|wanted| wanted == number))
        .collect();
    let mut pairs = Vec::new();
    for (number, place) in places {
        let parts = [Cell::count(number), m.reference_term(place)];
        pairs.push(m.heap.build(Functor::PAIR, &parts));
    }
    let outputs = m.heap.build(Functor::PAIR, &[position, reference]);
    m.unify_each(outputs, &pairs)
}

fn clause_property(m: &mut Machine, [reference, property]: [Cell; 2]) -> Solved {
    let place = referent(m, reference)?;
    let Some((place, clause)) = place.and_then(|place| Some((place, m.program.clause(place)?)))
    else {
        return m.unify_text(property, crate::syntax::Quotes::Atom, "erased");
    };
    let mut properties: Vec<(&str, Option<Cell>)> = Vec::new();
    if let Some(source) = clause.source {
        let (file, line) = (
            Some(source.file.into()),
            Some(Cell::count(source.line.get() as usize)),
        );
        properties.extend([("line_count", line), ("file", file), ("source", file)]);
    }
    properties.extend(clause.is_fact().then_some(("fact", None)));
    let indicator = m.program[place.procedure].indicator;
    let plain = m.heap.new_indicator(indicator.name, indicator.arity());

    properties.extend([
        ("predicate", Some(m.qualify(indicator.module, plain))),
        ("module", Some(indicator.module.0.into())),
    ]);
    m.unify_property(property, &properties)
}

fn erase(m: &mut Machine, [reference]: [Cell; 1]) -> Solved {
    let Some(place) = referent(m, reference)? else {
        return Ok(false);
    };
    let procedure = &m.program[place.procedure];
    if !procedure.is_dynamic() {
        return Err(m.static_procedure_error(procedure.indicator));
    }
    Ok(m.erase(place))
}
