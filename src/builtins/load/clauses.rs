//! Adding a source's clauses to the program.

use super::reading::Item;
use crate::engine::{ClauseParts, End, Indicator, Machine, Outcome, ProcedureId, Source};
use crate::syntax::{Diagnostic, Severity};
use crate::term::{Atom, Cell, Functor};
use std::collections::hash_map::Entry;

impl Machine {
    pub(super) fn load_clause(&mut self, mut clause: Cell, item: &mut Item) -> Outcome<()> {
        let module = self.source_module();
        let rule = self.heap.unpack_named(clause, "=>");
        if let Some([head, body]) = rule {
            clause = self.single_sided_clause(head, body)?;
        }
        if item.read.term.has_functor(Functor::GRAMMAR_RULE) {
            clause = self.terminals_in_head(clause)?;
        }
        let [head, _] = self
            .heap
            .unpack(clause, Functor::RULE)
            .unwrap_or([clause; 2]);
        if let Some(refusal) = self.refuse_head(head, item) {
            return self.report(refusal);
        }
        let parts = self.clause_parts(module, clause)?;
        let id = self.destination(parts.indicator, item)?;
        if let Some(load) = self
            .load()
            .filter(|load| rule.is_some() && !load.single_sided.contains(&id))
        {
            load.single_sided.push(id);
        }
        let variables = item.read.variables.iter();
        let names: Vec<(Atom, Cell)> = variables
            .map(|variable| (self.heap.intern(&variable.name), variable.cell))
            .collect();
        self.add_clause(id, parts, End::Back, Some(item.place), &names)?;
        if self.is_surveying() {
            self.survey_clause(id, parts, item)?;
        }
        Ok(())
    }

    /// Moves the terminals that a grammar rule starts with into its head, where textbooks show
    /// them and indexing sees them: `det --> [the]` is the fact `det([the|S], S)`.
    fn terminals_in_head(&mut self, clause: Cell) -> Outcome<Cell> {
        let Some([head, body]) = self.heap.unpack(clause, Functor::RULE) else {
            return Ok(clause);
        };
        let [first, rest] = self
            .heap
            .unpack(body, Functor::AND)
            .unwrap_or([body, Atom::TRUE.into()]);
        let input = self.heap.args(head).iter().nth_back(1);
        let input = input.map(|&input| self.heap.deref(input));
        match self.heap.unpack(first, Functor::EQUALS) {
            Some([list, terminals])
                if Some(list) == input && list.is_ref() && terminals.has_functor(Functor::LIST) =>
            {
                self.unify(list, terminals)?;
                Ok(self.heap.build(Functor::RULE, &[head, rest]))
            }
            _ => Ok(clause),
        }
    }

    /// The error for a head that no clause may have, with its likely cause.
    fn refuse_head(&mut self, head: Cell, item: &mut Item) -> Option<Diagnostic> {
        let (text, hint) = if self.heap.is_var(head) {
            let hint =
                "a predicate's name starts with a lower-case letter; a capital starts a variable";
            ("the head of a clause cannot be a variable".to_owned(), hint)
        } else if head.has_functor(Functor::AND) {
            let hint = "look for a full stop typed for a comma above, or a comma typed for a full stop or `:-` here";
            (
                "the head of a clause cannot be a conjunction".to_owned(),
                hint,
            )
        } else {
            let module = self.source_module();
            let (module, head) = self.strip_module(module, head);
            let (name, arity) = self.heap.indicator(head).filter(|_| {
                !head.has_functor(Functor::COLON) && !head.has_functor(Functor::RULE)
            })?;
            let indicator = Indicator::new(module, name, arity);
            if self.program.find(indicator).is_some() || !self.is_protected(indicator) {
                return None;
            }
            let hint = match item.read.early_stop {
                Some(_) => "if this is a goal of the clause above, put a comma before it",
                None => "the standard reserves it: give your predicate another name",
            };
            (
                format!(
                    "no permission to modify static procedure {}, which is built in",
                    self.show_indicator(indicator)
                ),
                hint,
            )
        };
        Some(item.diagnostic(Severity::Error, text).hint(hint))
    }

    /// The procedure that takes a source's next clause for this predicate.
    fn destination(&mut self, indicator: Indicator, item: &mut Item) -> Outcome<ProcedureId> {
        let last = self.load().and_then(|load| load.last);
        if let Some(id) = last
            .filter(|&id| self.program[id].indicator == indicator && self.program[id].is_defined())
        {
            return Ok(id);
        }
        let imported = self
            .own_or_imported(indicator)
            .filter(|&id| self.program[id].indicator != indicator);
        let id = match imported {
            Some(id)
                if self.program[id].declarations.multifile || self.program[id].is_dynamic() =>
            {
                self.declare(self.program[id].indicator)?
            }
            Some(id) => {
                self.warn_of_hiding(self.program[id].indicator, item)?;
                self.declare(indicator)?
            }
            None => self.declare(indicator)?,
        };
        let Some(load) = self.load() else {
            return Ok(id);
        };
        let source = load.source;
        load.last = Some(id);
        match load.started.entry(id) {
            Entry::Occupied(_) => self.check_contiguity(id, item)?,
            Entry::Vacant(entry) => {
                entry.insert(Some(item.place));
                self.take_over(id, source, item)?;
            }
        }
        Ok(id)
    }

    fn warn_of_hiding(&mut self, imported: Indicator, item: &mut Item) -> Outcome<()> {
        if self.program.library_of(imported.module).is_some() {
            return Ok(());
        }
        let text = format!(
            "this definition overrides the import of {}",
            self.show_indicator(imported)
        );
        self.report(item.diagnostic(Severity::Warning, text))
    }

    /// A procedure has the clauses of one file, unless it is multifile: those from before go.
    fn take_over(&mut self, id: ProcedureId, source: Atom, item: &mut Item) -> Outcome<()> {
        let procedure = &mut self.program[id];
        if procedure.declarations.multifile || procedure.declarations.file == Some(source) {
            return Ok(());
        }
        if !procedure.is_dynamic() {
            procedure.declarations.file = Some(source);
        }
        let indicator = procedure.indicator;
        let Some(earlier) = procedure.clauses().next().map(|(_, clause)| clause.source) else {
            return Ok(());
        };
        self.erase_if(id, |_| true);
        let name = self.show_indicator(indicator);
        let text = match earlier {
            Some(place) => format!(
                "redefined {name}, which was defined at {}",
                self.line(place)
            ),
            None => format!("redefined {name}: the clauses that were asserted are gone"),
        };
        let hint = format!("to keep both, declare `:- multifile {name}.` before the first clause");
        self.report(item.diagnostic(Severity::Warning, text).hint(hint))
    }

    /// Adds a clause that the system has made, with no names for its variables.
    pub fn add_rule(
        &mut self,
        id: ProcedureId,
        head: Cell,
        body: Cell,
        source: Option<Source>,
    ) -> Outcome<()> {
        let parts = ClauseParts {
            indicator: self.program[id].indicator,
            head,
            body,
        };
        self.add_clause(id, parts, End::Back, source, &[])
            .map(|_| ())
    }

    /// [`Machine::define`], on behalf of the file that is being loaded, if any.
    pub fn declare(&mut self, indicator: Indicator) -> Outcome<ProcedureId> {
        let is_new = self
            .program
            .find(indicator)
            .is_none_or(|id| !self.program[id].is_defined());
        let id = self.define(indicator)?;
        if let Some(source) = self.loading_source() {
            source.procedures.insert(id);
        }
        if is_new {
            self.program[id].declarations.file = self.load().map(|load| load.source);
        }
        Ok(id)
    }
}
