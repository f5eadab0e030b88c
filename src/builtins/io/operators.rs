//! Declaring operators, and asking about them (ISO 8.14.3 and 8.14.4).

use crate::engine::{Machine, Module, Outcome, Solved, Topic, builtin, control};
use crate::syntax::{Op, OpError, OpType, Priority};
use crate::term::{Cell, View};

#[rustfmt::skip]
pub const OPERATORS: Topic = Topic {
    title: "Operators",
    builtins: &[
        builtin!(op, "op(+Priority, +Type, +Names)", "Declares a name, or a list of them, as operators. Priority 0 removes them."),
        control!(current_op, "current_op(?Priority, ?Type, ?Name)", "Name is an operator of this priority and type."),
    ],
};

impl Machine {
    pub(super) fn expect_priority(&mut self, term: Cell) -> Outcome<Priority> {
        self.expect_integer(term)?;
        match self.heap.view(term) {
            View::Int(priority @ 0..=1200) => Ok(priority as Priority),
            _ => Err(self.domain_error("operator_priority", term)),
        }
    }

    fn expect_op_type(&mut self, term: Cell) -> Outcome<OpType> {
        let name = self.expect_atom(term)?;
        OpType::from_name(self.heap.name(name))
            .ok_or_else(|| self.domain_error("operator_specifier", term))
    }
}

/// Defines all the names, or none. Operators are global, so a module's name is ignored.
fn op(m: &mut Machine, [priority, kind, names]: [Cell; 3]) -> Solved {
    let (_, names) = m.strip_module(Module::USER, names);
    m.expect_bound(kind)?;
    m.expect_bound(names)?;
    let (priority, kind) = (m.expect_priority(priority)?, m.expect_op_type(kind)?);
    let names = match names.as_atom() {
        Some(_) if names != Cell::NIL || m.flags.iso => vec![names],
        _ => m.expect_list(names)?,
    };
    let mut atoms = Vec::new();
    for name in names {
        let atom = m.expect_atom(name)?;
        match m
            .ops
            .permits(m.heap.name(atom), Op { priority, kind }, m.dialect())
        {
            Ok(()) => atoms.push(atom),
            Err(OpError::Modify) => return Err(m.permission_error("modify", "operator", name)),
            Err(OpError::Create) => return Err(m.permission_error("create", "operator", name)),
        }
    }
    for atom in atoms {
        m.ops.define(m.heap.name(atom), priority, kind);
    }
    Ok(true)
}

fn current_op(m: &mut Machine, [priority, kind, name]: [Cell; 3]) -> Solved {
    type Check = fn(&mut Machine, Cell) -> Outcome<()>;
    let (_, name) = m.strip_module(Module::USER, name);
    let check_priority: Check = |m, term| m.expect_priority(term).map(|_| ());
    let check_kind: Check = |m, term| m.expect_op_type(term).map(|_| ());
    for (term, check, domain) in [
        (priority, check_priority, "operator_priority"),
        (kind, check_kind, "operator_specifier"),
    ] {
        // The standard has no type errors for these two.
        m.if_bound(term, check).map_err(|error| match m.flags.iso {
            true => m.domain_error(domain, term),
            false => error,
        })?;
    }
    let only = m.if_bound(name, Machine::expect_atom)?;
    let only = only.map(|atom| m.heap.symbols.shared_name(atom));
    let definitions = m
        .ops
        .iter()
        .filter(|(name, _)| only.as_deref().is_none_or(|only| only == *name));
    let found = definitions.map(|(name, op)| {
        let (kind, name) = (m.heap.new_atom(op.kind.name()), m.heap.new_atom(name));
        m.heap
            .new_term("op", &[Cell::int(op.priority.into()), kind, name])
    });
    let found: Vec<Cell> = found.collect();
    let wanted = m.heap.new_term("op", &[priority, kind, name]);
    m.unify_each(wanted, &found)
}
