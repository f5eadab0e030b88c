//! The program as terms, for `listing/1`. The layout is in `library/listing.pl`.

use crate::engine::{Clause, Machine, ProcedureId, Solved, Topic, builtin};
use crate::term::{Cell, Functor, Heap};

pub const TOPIC: Topic = Topic {
    title: "Listing",
    builtins: &[
        builtin!(
            procedures,
            "'$procedures'(-Procedures)",
            "A procedure(Module, Head, Declarations) for each defined predicate, oldest first."
        ),
        builtin!(
            named_clauses,
            "'$named_clauses'(+Head, -Clauses)",
            "A Clause-Names for each clause of Head's predicate, with the source's variable names."
        ),
    ],
};

fn procedures(m: &mut Machine, [list]: [Cell; 1]) -> Solved {
    let defined = m.program.procedures();
    let defined: Vec<ProcedureId> = defined.map(|(id, _)| id).collect();
    let terms: Vec<Cell> = defined.iter().map(|&id| procedure_term(m, id)).collect();
    let terms = m.heap.new_list(&terms);
    m.unify(list, terms)
}

fn procedure_term(m: &mut Machine, id: ProcedureId) -> Cell {
    let indicator = m.program[id].indicator;
    let head = m.general_head(indicator);
    let (procedure, heap) = (&m.program[id], &mut m.heap);
    let declarations = [
        ("dynamic", procedure.is_dynamic()),
        ("table", procedure.declarations.tabled),
        ("multifile", procedure.declarations.multifile),
    ];
    let declared = declarations.iter().filter(|(_, is_declared)| *is_declared);
    let declared: Vec<Cell> = declared.map(|(name, _)| heap.new_atom(name)).collect();
    let declared = heap.new_list(&declared);
    heap.new_term("procedure", &[indicator.module.0.into(), head, declared])
}

fn named_clauses(m: &mut Machine, [head, list]: [Cell; 2]) -> Solved {
    let (indicator, _) = m.head_parts(m.context(), head)?;
    let Some(procedure) = m.program.find(indicator) else {
        return Ok(false);
    };
    let clauses = m.program[procedure].clauses();
    let terms: Vec<Cell> = clauses
        .map(|(_, clause)| named_clause(&mut m.heap, clause))
        .collect();
    let terms = m.heap.new_list(&terms);
    m.unify(list, terms)
}

fn named_clause(heap: &mut Heap, clause: &Clause) -> Cell {
    let instance = clause.instance(heap);
    let binding = |(name, variable)| heap.new_term("=", &[Cell::from(name), variable]);
    let names: Vec<Cell> = clause.variable_names(instance).map(binding).collect();
    let names = heap.new_list(&names);
    let rule = heap.build(Functor::RULE, &[instance.head, instance.body]);
    heap.new_term("-", &[rule, names])
}
