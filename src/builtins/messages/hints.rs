//! The likely cause of an error at run time.

use super::listed;
use super::places::Scene;
use super::sentences::ErrorParts;
use crate::engine::{Indicator, Machine, Module};
use crate::term::Cell;
use rustc_hash::FxHashSet;

const MAX_SUGGESTIONS: usize = 4;

const ADDING_CLAUSES: &str = "put it in a file and consult that, type `[user].` and then clauses, ending with Ctrl-D, \
    or add it with `assertz((Head :- Body)).`";

const OCCURS_MODES: &str = "the occurs_check flag is `error`; with `true` this unification fails, \
    and with `false` it makes a cyclic term";

/// What is left out on purpose, by the start of a predicate's or a library's name.
const NOT_OFFERED: [(&[&str], &str); 8] = [
    (&["thread", "message_queue_", "concurrent"], "threads are"),
    (
        &["dict", "get_dict", "put_dict", "del_dict", "is_dict"],
        "dicts are",
    ),
    (&["shell", "process"], "shell commands and processes are"),
    (&["http", "socket", "tcp_"], "HTTP and sockets are"),
    (
        &["load_foreign_", "use_foreign_", "shlib"],
        "foreign libraries are",
    ),
    (&["rational"], "rationals are"),
    (
        &["clpr", "clpq", "clpb", "chr", "simplex"],
        "constraint solvers other than library(clpfd) are",
    ),
    (&["pce", "guitracer", "gtrace"], "windows are"),
];

fn not_offered(name: &str) -> Option<String> {
    let (_, subject) = NOT_OFFERED
        .iter()
        .find(|row| row.0.iter().any(|start| name.starts_with(start)))?;
    Some(format!("{subject} not offered"))
}

/// How many slips of the keyboard lie between two names, if few enough for one to mean the other.
fn slips(one: &str, other: &str) -> Option<usize> {
    if one.len().abs_diff(other.len()) > 6 || one.len() > 100 {
        return None;
    }
    let plain = |name: &str| name.to_lowercase().replace('_', "");
    let distance = strsim::osa_distance(&plain(one), &plain(other));
    let allowed = match one.chars().count().max(other.chars().count()) {
        0..=2 => 0,
        3..=7 => 1,
        _ => 2,
    };
    (distance <= allowed).then_some(distance + usize::from(one != other))
}

pub fn is_near(one: &str, other: &str) -> bool {
    slips(one, other).is_some()
}

impl Machine {
    pub(super) fn hint(&mut self, error: &ErrorParts, scene: &Scene) -> Option<String> {
        if let Some(culprit) = error.culprit(self, "existence_error", "procedure") {
            let missing = self.expect_indicator(Module::USER, culprit).ok()?;
            return self
                .suggest(missing)
                .or_else(|| self.how_to_define(missing, scene));
        }
        if let Some(culprit) = error.culprit(self, "existence_error", "source_sink") {
            let [name] = self.heap.unpack_named(culprit, "library")?;
            return not_offered(&self.show(name));
        }
        if let Some(culprit) = error.culprit(self, "type_error", "evaluable") {
            let name = self.expect_indicator(Module::USER, culprit).ok()?;
            return (name.arity() == 0).then(|| "arithmetic needs numbers: a variable starts with a capital, and `=` or `==` compares other terms".to_owned());
        }
        match (error.name.as_str(), &error.args[..]) {
            ("instantiation_error", _) => self.unbound_operand(scene),
            ("occurs_check", _) => Some(OCCURS_MODES.to_owned()),
            ("permission_error", &[_, kind, culprit]) if self.show(kind) == "static_procedure" => {
                let name = self
                    .expect_indicator(Module::USER, culprit)
                    .ok()
                    .filter(|&name| !self.is_protected(name))?;
                Some(format!(
                    "declare `:- dynamic {}.` before its clauses",
                    self.show_indicator(name)
                ))
            }
            _ => None,
        }
    }

    /// What may have been meant by the name of an unknown predicate.
    pub fn suggest(&mut self, missing: Indicator) -> Option<String> {
        let name = self.heap.name(missing.name).to_owned();
        if name == "=>" && missing.arity() == 2 {
            return Some(
                "`=>` is not a comparison: write `>=` for greater than or equal".to_owned(),
            );
        }
        if name == "^" && missing.arity() == 2 {
            return Some("`Variable^Goal` has a meaning only in bagof/3 and setof/3".to_owned());
        }
        if matches!((name.as_str(), missing.arity()), (":-" | "-->", 2)) {
            return Some(format!("a rule is not a query: {ADDING_CLAUSES}"));
        }
        let mut docs = self.catalog().docs();
        if let Some((_, Some(file))) = docs.find(|(doc, _)| doc.is_for(&name, missing.arity()))
            && !file.autoload
        {
            let path = file.name.replacen("dcg_", "dcg/", 1);
            return Some(format!(
                "it is in library({path}): put `:- use_module(library({path})).` first"
            ));
        }
        let mut own = self
            .program
            .procedures()
            .map(|(_, procedure)| procedure.indicator);
        let hidden = own.find(|own| {
            own.within(missing.module) == missing && self.program.library_of(own.module).is_none()
        });
        drop(own);
        if let Some(hidden) = hidden {
            return Some(format!(
                "{} exists, and is not imported here",
                self.show_indicator(hidden)
            ));
        }
        let near = self.near_names(missing, &name);
        (!near.is_empty())
            .then(|| format!("did you mean {}?", listed(near, "or")))
            .or_else(|| not_offered(&name))
    }

    /// The best matches: the fewest slips, then the same arity, then the program's before the library's.
    fn near_names(&mut self, missing: Indicator, name: &str) -> Vec<String> {
        let own = self
            .program
            .procedures()
            .map(|(_, procedure)| procedure.indicator);
        let own = own.filter(|own| self.program.library_of(own.module).is_none());
        let own = own.map(|own| (self.heap.name(own.name), own.arity(), false));
        let predefined = self
            .catalog()
            .docs()
            .filter(|(_, file)| file.is_none_or(|file| file.autoload));
        let all = own.chain(predefined.map(|(doc, _)| (doc.name, doc.arity, true)));
        let rank = |(other, arity, is_predefined): (&str, usize, bool)| {
            let (slips, differs) = (slips(name, other)?, arity != missing.arity());
            let is_far = is_predefined && differs && slips > 1;
            let is_itself = slips == 0 && !differs;
            (!other.starts_with('$') && !is_far && !is_itself)
                .then(|| ((slips, differs, is_predefined), other.to_owned(), arity))
        };
        let mut ranked: Vec<_> = all.filter_map(rank).collect();
        ranked.sort();
        ranked.dedup();
        let best = ranked.first().map(|first| first.0);
        ranked.retain(|other| Some(other.0) == best);
        let show = |(_, name, arity): (_, String, usize)| {
            let name = self.heap.intern(&name);
            self.show_indicator(Indicator::new(Module::USER, name, arity))
        };
        ranked.into_iter().take(MAX_SUGGESTIONS).map(show).collect()
    }

    fn how_to_define(&mut self, missing: Indicator, scene: &Scene) -> Option<String> {
        let is_like_a_fact = scene.goal == Some(scene.body)
            && missing.arity() > 0
            && self.heap.is_ground(scene.body);
        match scene.procedure {
            Some(_) => Some(format!(
                "if its clauses are asserted as the program runs, declare `:- dynamic {}.`",
                self.show_indicator(missing)
            )),
            None if is_like_a_fact => Some(
                "to add a fact, consult a file, type `[user].` first, or use `assertz/1`"
                    .to_owned(),
            ),
            None => None,
        }
    }

    /// Names the variables that an arithmetic goal may have found unbound. One that nothing before
    /// the goal mentions is surely so.
    fn unbound_operand(&mut self, scene: &Scene) -> Option<String> {
        let goal = scene.goal?;
        let evaluated = match self.heap.name(self.heap.indicator(goal)?.0) {
            "is" => *self.heap.args(goal).get(1)?,
            "<" | ">" | "=<" | ">=" | "=:=" | "=\\=" => goal,
            _ => return None,
        };
        let before = self
            .heap
            .subterms(scene.body)
            .take_while(|&term| term != goal);
        let mentioned: FxHashSet<Cell> = self.heap.subterms(scene.head).chain(before).collect();
        let operands = self.heap.variables(evaluated);
        let fresh = operands.iter().find(|operand| !mentioned.contains(operand));
        let quote = |&variable: &Cell| format!("`{}`", self.quote_named(variable, &scene.names));
        let suspects = match fresh {
            Some(fresh) => quote(fresh),
            None if operands.is_empty() => return None,
            None => listed(operands.iter().take(MAX_SUGGESTIONS).map(quote), "or"),
        };
        Some(format!(
            "{suspects} has no value yet: arithmetic needs the goal that binds it to come first"
        ))
    }
}
