//! An uncaught exception, with the goal and the clause that raised it.

use super::sentences::{ErrorParts, stop_sentence};
use super::{Line, Message, name_variables};
use crate::engine::{Exception, Indicator, Machine, Module, Site, Stop};
use crate::syntax::Names;
use crate::term::{Atom, Cell};
use rustc_hash::FxHashSet;

/// How many of the callers are named.
const MAX_CALLERS: usize = 3;

/// A clause that was running, or the query, as terms in the heap with nothing bound.
pub struct Scene {
    /// `None` for a query or a directive.
    pub procedure: Option<Indicator>,
    pub line: Option<Line>,
    pub head: Cell,
    pub body: Cell,
    pub goal: Option<Cell>,
    pub names: Names,
}

impl Machine {
    /// The message for the exception that has just ended a query.
    pub fn explain(&mut self, exception: Exception) -> Message {
        self.explain_in(exception, Atom::TRUE.into(), Vec::new())
    }

    /// [`Machine::explain`], given the query and its variables in case the fault is its own.
    pub fn explain_in(
        &mut self,
        exception: Exception,
        query: Cell,
        variables: Vec<(String, Cell)>,
    ) -> Message {
        let mut sites = std::mem::take(&mut self.backtrace).0;
        sites.retain(|site| self.program.library_of(site.procedure.module).is_none());
        let ball = match self.without_context(exception) {
            Exception::Ball(ball) | Exception::Error(ball) => ball,
            Exception::Stop(stop @ (Stop::Halt(_) | Stop::Abort)) => {
                return Message::warning(stop_sentence(stop));
            }
            Exception::Stop(Stop::Interrupt) => {
                return self
                    .explain_runaway(Message::warning(stop_sentence(Stop::Interrupt)), &sites);
            }
            Exception::Stop(stop) => {
                return self.explain_runaway(Message::error(stop_sentence(stop)), &sites);
            }
        };
        let sentence = self.sentence(ball);
        let message = Message::error(
            sentence.unwrap_or_else(|| format!("unhandled exception: {}", self.quote(ball))),
        );
        let error = self.error_parts(ball);
        if error
            .as_ref()
            .is_some_and(|error| error.is_stack_overflow(self))
        {
            return self.explain_runaway(message, &sites);
        }
        let mut scene = match sites.first() {
            Some(site) => self.scene(site),
            None => self.query_scene(query, variables),
        };
        if let Some(error) = &error {
            scene.goal = scene.goal.or_else(|| self.only_suspect(&scene, error));
        }
        let hint = error.and_then(|error| self.hint(&error, &scene));
        let message = self.place(message.hinting(hint), &scene);
        self.with_callers(message, &sites)
    }

    pub(super) fn scene(&mut self, site: &Site) -> Scene {
        let instance = site.clause.instance(&mut self.heap);
        let mut names = Names::default();
        for (name, variable) in site.clause.variable_names(instance) {
            names.insert(&self.heap, variable, self.heap.name(name));
        }
        let own = site
            .clause
            .variable_names(instance)
            .map(|own| self.heap.name(own.0));
        let taken: FxHashSet<&str> = own.collect();
        let is_taken = |name: &str| taken.contains(name);
        name_variables(
            &self.heap,
            &[instance.head, instance.body],
            &mut names,
            is_taken,
        );
        Scene {
            procedure: Some(site.procedure),
            line: site.clause.source.map(|place| self.line(place)),
            head: instance.head,
            body: instance.body,
            goal: site
                .goal
                .map(|goal| self.heap.deref(goal.moved_to(instance.base))),
            names,
        }
    }

    fn query_scene(&self, query: Cell, variables: Vec<(String, Cell)>) -> Scene {
        let mut names = Names::default();
        for (name, variable) in variables
            .into_iter()
            .filter(|variable| self.heap.is_var(variable.1))
        {
            names.insert(&self.heap, variable, name);
        }
        Scene {
            procedure: None,
            line: None,
            head: Atom::TRUE.into(),
            body: query,
            goal: None,
            names,
        }
    }

    /// The goal that calls the predicate an error names, if the body has just one.
    fn only_suspect(&mut self, scene: &Scene, error: &ErrorParts) -> Option<Cell> {
        let predicate = error.predicate?;
        let mut calls = self.calls_in(Module::USER, scene.body);
        calls.retain(|call| call.callee.within(predicate.module) == predicate);
        if let [only] = calls[..] {
            Some(only.goal)
        } else {
            None
        }
    }

    fn place(&mut self, mut message: Message, scene: &Scene) -> Message {
        if let Some(line) = &scene.line {
            message = message.on_line(line.clone());
        }
        match self.whereabouts(scene) {
            Some(whereabouts) => message.note(format!("in {whereabouts}")),
            None => message,
        }
    }

    /// Such as "the goal `N is M+1` of the clause for `len([_|T], N)`".
    pub(super) fn whereabouts(&self, scene: &Scene) -> Option<String> {
        let quote = |term| self.quote_named(term, &scene.names);
        let clause = || format!("the clause for `{}`", quote(scene.head));
        match (scene.procedure, scene.goal) {
            (None, goal) => goal
                .filter(|&goal| goal != self.heap.deref(scene.body))
                .map(|goal| format!("the goal `{}`", quote(goal))),
            (Some(_), Some(goal)) if goal == scene.head && goal.is_compound() => {
                Some(format!("the head of {}", clause()))
            }
            (Some(_), Some(goal)) => Some(format!("the goal `{}` of {}", quote(goal), clause())),
            (Some(_), None) => Some(clause()),
        }
    }

    fn with_callers(&mut self, mut message: Message, sites: &[Site]) -> Message {
        let mut callers: Vec<_> = sites
            .iter()
            .map(|site| (site.procedure, site.clause.source))
            .collect();
        callers.dedup();
        for (procedure, source) in callers.into_iter().skip(1).take(MAX_CALLERS) {
            let place = source.map_or(String::new(), |source| format!(" at {}", self.line(source)));
            message = message.note(format!(
                "called from {}{place}",
                self.show_indicator(procedure)
            ));
        }
        message
    }
}
