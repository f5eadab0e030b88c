//! Loading without running the program's goals, to find calls that cannot work.

use super::reading::Item;
use crate::builtins::goals::Call;
use crate::engine::{ClauseParts, Definition, Indicator, Machine, Module, Outcome, ProcedureId};
use crate::syntax::{Diagnostic, Kind, Lexer, Location, Severity, Span};
use crate::term::{Cell, Functor};
use rustc_hash::{FxHashMap, FxHashSet};

/// The directives that say how to read the rest, and are therefore obeyed.
const DECLARATIONS: &str = "[|] add_import_module autoload begin_tests consult create_prolog_flag discontiguous dynamic \
    end_tests ensure_loaded export import load_files meta_predicate multifile op reconsult reexport \
    set_prolog_flag style_check table thread_local use_module";

/// The goals that a condition of `:- if` may be made of, and still be run.
const QUESTIONS: &str = ", ; \\+ true fail false = \\= == \\== < > =< >= =:= =\\= current_op current_predicate \
    current_prolog_flag exists_source predicate_property";

/// What has been seen in the files so far.
#[derive(Clone, Default)]
pub struct Survey {
    /// Calls of what was not defined when they were read.
    calls: Vec<(Indicator, Location)>,
    /// The predicates that some goal asserts, or clears with `retractall/1`.
    asserted: FxHashSet<Indicator>,
}

impl Machine {
    /// From now on, loading obeys declarations and runs no other goal.
    #[cfg(feature = "cli")]
    pub fn begin_survey(&mut self) {
        self.loader().survey = Some(Survey::default());
    }

    /// Reports the calls of predicates that no file has defined.
    #[cfg(feature = "cli")]
    pub fn end_survey(&mut self) -> Outcome<()> {
        let survey = self.loader().survey.take().unwrap_or_default();
        // Each suggestion looks through the whole program.
        const MAX_SUGGESTED: usize = 200;
        let mut hints = FxHashMap::default();
        for (callee, location) in survey.calls {
            let is_asserted = [callee, callee.within(Module::USER)]
                .iter()
                .any(|name| survey.asserted.contains(name));
            if !is_asserted && !self.can_call(callee) {
                let text = format!(
                    "call to undefined predicate {}",
                    self.show_indicator(callee)
                );
                let is_affordable = hints.len() < MAX_SUGGESTED;
                let suggest = || is_affordable.then(|| self.suggest(callee)).flatten();
                let hint = hints.entry(callee).or_insert_with(suggest).clone();
                self.report(Diagnostic {
                    hint,
                    ..Diagnostic::new(Severity::Warning, text).at(location)
                })?;
            }
        }
        Ok(())
    }

    /// The library's `main/0` only passes the call on to the program's `main/1`.
    fn can_call(&mut self, callee: Indicator) -> bool {
        match self.resolve(callee) {
            Some(Definition::Procedure(id)) => {
                let library = self.program.library_of(self.program[id].indicator.module);
                library.is_none_or(|file| file.name != "main")
                    || self
                        .resolve(Indicator::new(callee.module, callee.name, 1))
                        .is_some()
            }
            found => found.is_some(),
        }
    }

    pub(super) fn is_surveying(&mut self) -> bool {
        self.loader().survey.is_some()
    }

    /// Whether a name is among these, and the program has not given it a meaning of its own.
    fn is_predefined_among(&mut self, predicate: Indicator, names: &str) -> bool {
        let own = [predicate.module, Module::USER, Module::SYSTEM]
            .map(|module| self.own_or_imported(predicate.within(module)));
        names
            .split(' ')
            .any(|name| name == self.heap.name(predicate.name))
            && own.into_iter().flatten().all(|id| {
                self.program
                    .library_of(self.program[id].indicator.module)
                    .is_some()
            })
    }

    pub(super) fn only_asks(&mut self, module: Module, condition: Cell) -> bool {
        self.heap
            .subterms(condition)
            .all(|term| !term.has_functor(Functor::COLON))
            && self
                .calls_in(module, condition)
                .iter()
                .all(|call| self.is_predefined_among(call.callee, QUESTIONS))
    }

    pub(super) fn survey_directive(
        &mut self,
        module: Module,
        body: Cell,
        item: &mut Item,
    ) -> Outcome<()> {
        for goal in self.heap.conjuncts(body).collect::<Vec<_>>() {
            let (predicate, _) = self.head_parts(module, goal)?;
            if self.is_predefined_among(predicate, DECLARATIONS) {
                self.run_directive(module, goal, item)?;
            } else {
                self.survey_body(module, goal, item);
            }
        }
        Ok(())
    }

    pub(super) fn survey_clause(
        &mut self,
        id: ProcedureId,
        clause: ClauseParts,
        item: &mut Item,
    ) -> Outcome<()> {
        self.survey_body(clause.indicator.module, clause.body, item);
        let is_grammar = item.read.term.has_functor(Functor::GRAMMAR_RULE);
        let goal = self.left_recursive_goal(clause.head, clause.body, is_grammar);
        if goal.is_none() || self.program[id].declarations.tabled {
            return Ok(());
        }
        let name = self.heap.name(clause.indicator.name);
        let span = body_names(self, item)
            .remove(name)
            .unwrap_or(item.read.span.clone());
        let text = format!(
            "left recursion: {} calls itself before anything else, and may never end",
            self.show_indicator(clause.indicator)
        );
        let warning = Diagnostic::new(Severity::Warning, text).at(item.passage.locate(span));
        let hint = self.left_recursion_hint(clause.indicator);
        self.report(warning.hint(hint))
    }

    fn survey_body(&mut self, module: Module, body: Cell, item: &mut Item) {
        let (mut seen, mut names) = (FxHashSet::default(), None);
        for call in self.calls_in(module, body) {
            let asserted = self.asserted_by(call);
            let is_open = seen.insert(call.callee) && !self.can_call(call.callee);
            let location = is_open.then(|| {
                let names = names.get_or_insert_with(|| body_names(self, item));
                let span = names
                    .get(self.heap.name(call.callee.name))
                    .unwrap_or(&item.read.span);
                item.passage.locate(span.clone())
            });
            if let Some(survey) = &mut self.loader().survey {
                survey.asserted.extend(asserted);
                survey
                    .calls
                    .extend(location.map(|location| (call.callee, location)));
            }
        }
    }

    fn asserted_by(&mut self, Call { callee, goal }: Call) -> Option<Indicator> {
        if !matches!(
            self.heap.name(callee.name),
            "assert" | "asserta" | "assertz" | "retractall" | "dynamic"
        ) {
            return None;
        }
        let subject = *self.heap.args(goal).first()?;
        let declared = self.expect_indicator(callee.module, subject);
        declared
            .or_else(|_| {
                self.clause_parts(callee.module, subject)
                    .map(|parts| parts.indicator)
            })
            .ok()
    }
}

/// Where each name first occurs after the neck of a clause. Terms keep no positions, so this stands
/// for the place of a goal.
fn body_names(m: &Machine, item: &Item) -> FxHashMap<String, Span> {
    let text = &item.passage.reader.text()[..item.read.span.end];
    let tokens = Lexer::new(text, item.read.span.start, m.dialect());
    let body =
        tokens.skip_while(|token| !matches!(&text[token.span()], ":-" | "?-" | "-->" | "=>"));
    let mut names = FxHashMap::default();
    for token in body.filter(|token| token.kind == Kind::Name) {
        names
            .entry(text[token.span()].trim_matches('\'').to_owned())
            .or_insert(token.span());
    }
    names
}
