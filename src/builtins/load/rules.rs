//! Single-sided unification: `Head, Guard => Body` applies if `Head` subsumes the goal and the guard
//! holds, and then commits. It is an error for no rule to apply.

use crate::engine::{Machine, Module, Outcome};
use crate::term::{Atom, Cell, Functor};
use rustc_hash::FxHashSet;

impl Machine {
    /// The ordinary clause for a rule. Its head has only variables, which its first goals take apart.
    pub(super) fn single_sided_clause(&mut self, left: Cell, body: Cell) -> Outcome<Cell> {
        let guarded = self.heap.unpack(left, Functor::AND);
        let qualified = guarded.map_or(left, |[head, _]| head);
        let (indicator, pattern) = self.head_parts(Module::USER, qualified)?;
        let (mut seen, mut pending, mut goals) = (FxHashSet::default(), Vec::new(), Vec::new());
        let mut head = self.open_arguments(pattern, &mut seen, &mut pending);
        if pattern != qualified {
            head = self.qualify(indicator.module, head);
        }
        // First in, first out, so that a variable is bound before it is compared.
        let mut next = 0;
        while let Some(&(var, pattern)) = pending.get(next) {
            next += 1;
            self.reserve(next)?;
            if self.heap.args(pattern).is_empty() {
                goals.push(self.heap.new_term("==", &[var, pattern]));
            } else {
                let top = self.open_arguments(pattern, &mut seen, &mut pending);
                goals.push(self.heap.new_term("nonvar", &[var]));
                goals.push(self.heap.build(Functor::EQUALS, &[var, top]));
            }
        }
        goals.extend(guarded.map(|[_, guard]| guard));
        goals.push(Atom::CUT.into());
        let body = goals.into_iter().rfold(body, |rest, goal| {
            self.heap.build(Functor::AND, &[goal, rest])
        });
        Ok(self.heap.build(Functor::RULE, &[head, body]))
    }

    /// The pattern with a new variable for each argument that is not a variable's first occurrence.
    fn open_arguments(
        &mut self,
        pattern: Cell,
        seen: &mut FxHashSet<Cell>,
        pending: &mut Vec<(Cell, Cell)>,
    ) -> Cell {
        let mut args = self.heap.args(pattern).to_vec();
        for arg in &mut args {
            let inner = self.heap.deref(*arg);
            if !(inner.is_ref() && seen.insert(inner)) {
                *arg = self.heap.new_var();
                pending.push((*arg, inner));
            }
        }
        if args.is_empty() {
            pattern
        } else {
            self.heap.build(pattern.functor(), &args)
        }
    }

    /// Ends each procedure of rules with a clause that raises the error.
    pub(super) fn close_single_sided(&mut self) -> Outcome<()> {
        let procedures = self
            .load()
            .map(|load| std::mem::take(&mut load.single_sided));
        for id in procedures.unwrap_or_default() {
            let indicator = self.program[id].indicator;
            let last = self.program[id]
                .clauses()
                .last()
                .and_then(|(_, clause)| clause.source);
            let head = self.general_head(indicator);
            let (kind, context) = (self.heap.new_atom("matching_rule"), self.heap.new_var());
            let formal = self.heap.new_term("existence_error", &[kind, head]);
            let ball = self.heap.build(Functor::ERROR, &[formal, context]);
            let body = self.heap.new_term("throw", &[ball]);
            self.add_rule(id, head, body, last)?;
        }
        Ok(())
    }
}
