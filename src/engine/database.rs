//! Changing the program.

use super::instruction::MAX_ARITY;
use super::link::Entry;
use super::store::{Form, Generation, Names};
use super::{Clause, ClauseRef, End, Indicator, Machine, Module, Outcome, ProcedureId, Source};
use crate::term::{Atom, Attributes, Cell, Functor};

/// A term that has been checked for being a clause.
#[derive(Clone, Copy, Debug)]
pub struct ClauseParts {
    pub indicator: Indicator,
    /// Without a module.
    pub head: Cell,
    pub body: Cell,
}

impl Machine {
    /// `Module:Term`.
    pub fn qualify(&mut self, module: Module, term: Cell) -> Cell {
        self.heap.build(Functor::COLON, &[module.0.into(), term])
    }

    /// Takes the qualifiers off a term: the innermost module, or `module`, and the rest.
    #[inline(always)]
    pub fn strip_module(&mut self, mut module: Module, term: Cell) -> (Module, Cell) {
        let mut term = self.heap.deref(term);
        // Only a cyclic term has more qualifiers than the heap has cells.
        for _ in 0..self.heap.top().index() {
            let Some([name, rest]) = self.heap.unpack(term, Functor::COLON) else {
                break;
            };
            let Some(name) = name.as_atom() else { break };
            (module, term) = (Module(self.heap.symbols.pin(name)), rest);
        }
        (module, term)
    }

    /// The predicate that a head or goal belongs to, and the term without its qualifiers.
    #[inline(always)]
    pub fn head_parts(&mut self, module: Module, head: Cell) -> Outcome<(Indicator, Cell)> {
        let (module, head) = self.strip_module(module, head);
        match self.heap.indicator(head) {
            _ if head.has_functor(Functor::COLON) => {
                Err(self.expected("module", self.heap.deref(self.heap.args(head)[0])))
            }
            Some((name, arity @ ..=MAX_ARITY)) => Ok((Indicator::new(module, name, arity), head)),
            Some(_) => Err(self.representation_error("max_procedure_arity")),
            None => Err(self.expected("callable", head)),
        }
    }

    /// Checks a clause that was read or asserted in `module`, and converts its body.
    pub fn clause_parts(&mut self, module: Module, clause: Cell) -> Outcome<ClauseParts> {
        let (module, clause) = self.strip_module(module, clause);
        let rule = self.heap.unpack(clause, Functor::RULE);
        let [head, body] = rule.unwrap_or([clause, Atom::TRUE.into()]);
        let (indicator, head) = self.head_parts(module, head)?;
        let mut body = self.convert_body(body)?;
        if indicator.module != module && body != Atom::TRUE.into() {
            body = self.qualify(module, body);
        }
        Ok(ClauseParts {
            indicator,
            head,
            body,
        })
    }

    /// Whether this names a predicate of the standard, which no program may define.
    pub fn is_protected(&self, indicator: Indicator) -> bool {
        (self.catalog.is_protected)(self.heap.name(indicator.name), indicator.arity())
            && self.program.library_of(indicator.module).is_none()
    }

    /// `permission_error(modify, static_procedure, Name/Arity)`.
    pub fn static_procedure_error(&mut self, indicator: Indicator) -> super::Exception {
        let culprit = self.indicator_term(indicator);
        self.permission_error("modify", "static_procedure", culprit)
    }

    /// The module's own procedure, which is thereby defined: from now on it hides an import, a
    /// builtin or a library predicate of the same name from this module.
    pub fn define(&mut self, indicator: Indicator) -> Outcome<ProcedureId> {
        if let Some(id) = self.program.find(indicator)
            && self.program[id].is_defined
        {
            return Ok(id);
        }
        if self.is_protected(indicator) {
            return Err(self.static_procedure_error(indicator));
        }
        if indicator.arity() > MAX_ARITY {
            return Err(self.representation_error("max_procedure_arity"));
        }
        self.heap.symbols.pin(indicator.name);
        if self.program.library_of(indicator.module).is_none() {
            if self.library_named(indicator.module).is_none() {
                self.program.modules.insert(indicator.module);
            }
            self.rebind(indicator);
        }
        let id = self.program.find_or_add(indicator);
        self.program[id].is_defined = true;
        Ok(id)
    }

    /// Makes the procedure dynamic or static, clauses and all.
    pub fn set_dynamic(&mut self, id: ProcedureId, is_dynamic: bool) {
        if self.program[id].is_dynamic != is_dynamic {
            self.unlink(id);
            self.program[id].is_dynamic = is_dynamic;
        }
    }

    /// Says which arguments, a bit for each, are to arrive as `Module:Argument`.
    pub fn set_meta_arguments(&mut self, id: ProcedureId, arguments: u32) {
        self.unlink(id);
        self.program[id].meta_arguments = arguments;
    }

    /// Makes `name` stand for `target`, which need not be defined yet, unless it is defined itself.
    pub fn import(&mut self, name: Indicator, target: Indicator) {
        self.heap.symbols.pin(name.name);
        self.heap.symbols.pin(target.name);
        if name != target && self.program.imports.insert(name, target) != Some(target) {
            self.rebind(name);
        }
    }

    /// The procedure that `assertz/1` and its kin change: the module's own or an imported one. It
    /// is made if there is none, and must be dynamic.
    pub fn dynamic_procedure(&mut self, indicator: Indicator) -> Outcome<ProcedureId> {
        match self.own_or_imported(indicator) {
            Some(id) if self.program[id].is_dynamic => Ok(id),
            Some(id) if self.program[id].clause_count() > 0 => {
                Err(self.static_procedure_error(indicator))
            }
            found => {
                let id = found.map_or_else(|| self.define(indicator), Ok)?;
                self.set_dynamic(id, true);
                Ok(id)
            }
        }
    }

    /// Adds a clause. `names` are the source's names for its variables, pinned.
    pub fn add_clause(
        &mut self,
        id: ProcedureId,
        parts: ClauseParts,
        end: End,
        source: Option<Source>,
        names: &[(Atom, Cell)],
    ) -> Outcome<ClauseRef> {
        let is_fact = parts.body == Atom::TRUE.into() && !parts.head.has_functor(Functor::RULE);
        let term = match is_fact {
            true => parts.head,
            false => self.heap.build(Functor::RULE, &[parts.head, parts.body]),
        };
        let (term, offsets) = self.heap.store_unpinned(term, Attributes::Drop);
        if source.is_some() {
            // What a file holds is seldom freed, so spare the collector these atoms.
            self.heap.symbols.pin_all(term.cells());
        }
        let offset = |var: Cell| offsets.get(&self.heap.deref(var).addr()).copied();
        let names = names.iter().filter(|&&(_, var)| self.heap.is_var(var));
        let names: Vec<_> = names
            .filter_map(|&(name, var)| Some((offset(var)?, name)))
            .collect();
        let form = match is_fact {
            true if !term.cells()[1..].iter().any(|cell| cell.is_pointer()) => Form::Flat,
            true if offsets.is_empty() => Form::Term,
            _ => Form::Cold { calls: 0 },
        };
        let clause = Clause {
            term,
            source,
            born: self.program.generation.advance(),
            died: Generation::NEVER,
            names: (!names.is_empty()).then(|| Box::new(Names(names))),
            form,
        };
        if self.program.bytes + clause.bytes() > self.limits.program_bytes() {
            return Err(self.resource_error("program_space"));
        }
        self.program.bytes += clause.bytes();
        self.prepare_change(id);
        let slot = self.program[id].insert(&self.heap.symbols, clause, end);
        Ok(ClauseRef {
            procedure: id,
            slot,
        })
    }

    /// `'$clause'(Place, Generation)`. The generation tells it from a later clause in its place.
    pub fn reference_term(&mut self, place: ClauseRef) -> Cell {
        let born = self.program.clause(place).map_or(0, |clause| clause.born.0);
        let parts = [place.to_cell(), Cell::count(born as usize)];
        self.heap.new_term(ClauseRef::NAME, &parts)
    }

    /// Erases a clause, and tells whether it was there.
    pub fn erase(&mut self, place: ClauseRef) -> bool {
        self.prepare_change(place.procedure);
        let now = self.program.generation.advance();
        let Some(clause) = self.program[place.procedure].erase(place.slot, now) else {
            return false;
        };
        if let Form::Compiled(label) = clause.form {
            clause.form = Form::Term;
            self.code.retire(label);
        }
        self.program.bytes -= clause.bytes();
        if self.program[place.procedure].wants_purge(self.choices.height() / 8) {
            let mut open = self.choices.open_generations(place.procedure);
            open.extend(&self.program.snapshots);
            open.sort_unstable();
            self.program[place.procedure].purge(&self.heap.symbols, &open);
        }
        true
    }

    /// Erases the procedure's clauses that `is_doomed` picks.
    pub fn erase_if(&mut self, procedure: ProcedureId, is_doomed: impl Fn(&Clause) -> bool) {
        let clauses = self.program[procedure].clauses();
        let slots: Vec<_> = clauses
            .filter(|(_, c)| is_doomed(c))
            .map(|(slot, _)| slot)
            .collect();
        for slot in slots {
            self.erase(ClauseRef { procedure, slot });
        }
    }

    /// Erases the clauses and the declarations: the procedure is undefined again.
    pub fn abolish(&mut self, id: ProcedureId) {
        self.erase_if(id, |_| true);
        self.unlink(id);
        let procedure = &mut self.program[id];
        (procedure.is_defined, procedure.is_dynamic) = (false, false);
        procedure.meta_arguments = 0;
        procedure.declarations = Default::default();
    }

    /// Code for a whole procedure is out of date once its clauses change.
    #[inline]
    fn prepare_change(&mut self, id: ProcedureId) {
        if !matches!(self.program[id].entry, Entry::Unlinked | Entry::Search(_)) {
            self.unlink(id);
        }
    }
}
