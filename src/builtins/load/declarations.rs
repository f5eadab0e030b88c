//! Declaring what kind of predicate a name stands for.

use crate::engine::{Machine, Module, Outcome, ProcedureId, Solved, Topic, builtin};
use crate::term::{Attributes, Cell, Functor};

#[rustfmt::skip]
pub const DECLARATIONS: Topic = Topic {
    title: "Declarations",
    builtins: &[
        builtin!(dynamic, "dynamic(:Indicators)", "The predicates may be changed by assertz/1 and retract/1, and fail when they have no clauses."),
        builtin!(dynamic, "thread_local(:Indicators)", "The same as dynamic/1, since there is one thread."),
        builtin!(discontiguous, "discontiguous(:Indicators)", "The clauses of the predicates need not be together in their file."),
        builtin!(multifile, "multifile(:Indicators)", "The predicates may have clauses in several files."),
        builtin!(meta_predicate, "meta_predicate(:Heads)", "An argument marked 0 to 9, `:`, `^` or `//` arrives with the caller's module."),
        builtin!(ignored, "mode(+Heads)", "Accepted and ignored."),
        builtin!(ignored, "public(+Indicators)", "Accepted and ignored."),
        builtin!(ignored, "volatile(+Indicators)", "Accepted and ignored."),
        builtin!(ignored, "compile_predicates(+Indicators)", "Accepted and ignored: dynamic predicates are compiled too."),
        builtin!(ignored, "det(+Indicators)", "Accepted and ignored."),
        builtin!(ignored, "module_transparent(+Indicators)", "Accepted and ignored: use meta_predicate/1."),
        builtin!(ignored, "redefine_system_predicate(+Head)", "Accepted and ignored: any builtin outside the standard may be redefined."),
    ],
};

impl Machine {
    /// The items of a declaration, which may be a list or a conjunction, each with its module.
    /// What follows `as` is dropped.
    pub fn declared_items(&mut self, items: Cell) -> Outcome<Vec<(Module, Cell)>> {
        if !self.heap.is_acyclic(items) {
            return Err(self.type_error("predicate_indicator", items));
        }
        let (mut pending, mut found) = (vec![(self.context(), items)], Vec::new());
        while let Some((module, term)) = pending.pop() {
            self.reserve(2 * found.len())?;
            let (module, term) = self.strip_module(module, term);
            let pair = self
                .heap
                .unpack(term, Functor::AND)
                .or_else(|| self.heap.unpack(term, Functor::LIST));
            if let Some([first, rest]) = pair {
                pending.extend([(module, rest), (module, first)]);
            } else if let Some([item, _]) = self.heap.unpack_named(term, "as") {
                pending.push((module, item));
            } else if term != Cell::NIL {
                found.push((module, term));
            }
        }
        Ok(found)
    }

    /// The head that `meta_predicate/1` was given for a procedure.
    pub fn meta_modes(&mut self, id: ProcedureId) -> Option<Cell> {
        let modes = self.loader().meta_modes.get(&id)?.clone();
        Some(self.heap.restore(&modes))
    }
}

fn declare_each(m: &mut Machine, items: Cell, mark: fn(&mut Machine, ProcedureId)) -> Solved {
    for (module, item) in m.declared_items(items)? {
        let indicator = m.expect_indicator(module, item)?;
        let imported = m
            .own_or_imported(indicator)
            .filter(|&id| m.program[id].is_dynamic() || m.program[id].declarations.multifile);
        let id = m.declare(imported.map_or(indicator, |id| m.program[id].indicator))?;
        mark(m, id);
    }
    Ok(true)
}

fn dynamic(m: &mut Machine, [items]: [Cell; 1]) -> Solved {
    declare_each(m, items, |m, id| m.set_dynamic(id, true))
}

fn discontiguous(m: &mut Machine, [items]: [Cell; 1]) -> Solved {
    declare_each(m, items, |m, id| {
        m.program[id].declarations.discontiguous = true
    })
}

fn multifile(m: &mut Machine, [items]: [Cell; 1]) -> Solved {
    declare_each(m, items, |m, id| {
        m.program[id].declarations.multifile = true
    })
}

fn meta_predicate(m: &mut Machine, [heads]: [Cell; 1]) -> Solved {
    for (module, head) in m.declared_items(heads)? {
        let (indicator, head) = m.head_parts(module, head)?;
        let mut arguments = 0_u32;
        for (position, mode) in m.heap.args(head).to_vec().into_iter().enumerate() {
            if needs_module(m, mode)? {
                let bit = 1_u32.checked_shl(position as u32);
                arguments |= bit.ok_or_else(|| m.representation_error("max_meta_arity"))?;
            }
        }
        let (id, modes) = (m.declare(indicator)?, m.heap.store(head, Attributes::Drop));
        m.set_meta_arguments(id, arguments);
        m.loader().meta_modes.insert(id, modes);
    }
    Ok(true)
}

fn needs_module(m: &mut Machine, mode: Cell) -> Outcome<bool> {
    let mode = m.expect_bound(mode)?;
    match (
        mode.as_small(),
        mode.as_atom().map(|atom| m.heap.name(atom)),
    ) {
        (Some(0..=9), _) | (_, Some(":" | "^" | "//")) => Ok(true),
        (_, Some("+" | "-" | "?" | "*" | "@" | "++" | "--" | "!")) => Ok(false),
        _ => Err(m.domain_error("meta_argument_specifier", mode)),
    }
}

fn ignored(_: &mut Machine, _: [Cell; 1]) -> Solved {
    Ok(true)
}
