//! What a query was doing when it ran out of stack, time or the user's patience.

use super::Message;
use super::places::Scene;
use crate::engine::{Indicator, Machine, Module, Site};

/// A goal that is waiting this many times over is taken to be repeating.
const REPEATS: usize = 4;

fn is_same(left: &Site, right: &Site) -> bool {
    (left.procedure, left.clause.born, left.goal)
        == (right.procedure, right.clause.born, right.goal)
}

impl Machine {
    /// Adds the goals that repeat among the running clauses, or else the innermost goal.
    pub(super) fn explain_runaway(&mut self, mut message: Message, sites: &[Site]) -> Message {
        let repeats = |(index, site): &(usize, &Site)| {
            let is_first = !sites[..*index].iter().any(|other| is_same(site, other));
            is_first && sites.iter().filter(|other| is_same(site, other)).count() >= REPEATS
        };
        let mut repeating: Vec<&Site> = sites
            .iter()
            .enumerate()
            .filter(repeats)
            .map(|(_, site)| site)
            .collect();
        repeating.sort_by_key(|site| site.clause.born);
        let is_deep = !repeating.is_empty();
        repeating.extend(sites.first().filter(|_| !is_deep));
        let scenes: Vec<Scene> = repeating.into_iter().map(|site| self.scene(site)).collect();
        for scene in &scenes {
            let place = scene
                .line
                .as_ref()
                .map_or(String::new(), |line| format!(", at {line}"));
            let verb = if is_deep { "repeating" } else { "running" };
            message = message.note(format!(
                "{verb} {}{place}",
                self.whereabouts(scene).unwrap_or_default()
            ));
        }
        let is_left = scenes
            .iter()
            .all(|scene| self.recurs_at_once(scene, is_deep));
        let hint = match scenes.first().and_then(|scene| scene.procedure) {
            Some(procedure) if is_left => Some(format!("this is left recursion: {}", self.left_recursion_hint(procedure))),
            Some(_) if is_deep => Some(
                "check that each call comes nearer to a base case; if the data has a cycle, `:- table` ends it".to_owned(),
            ),
            _ => None,
        };
        message.hinting(hint)
    }

    /// Whether a clause starts with its repeating goal, and takes nothing off its arguments first.
    fn recurs_at_once(&self, scene: &Scene, is_repeating: bool) -> bool {
        let takes_nothing = || {
            self.heap
                .args(scene.head)
                .iter()
                .rev()
                .take(2)
                .all(|&arg| self.heap.is_var(arg))
        };
        let leads = |goal| {
            is_repeating && self.leading_goals(scene.body).contains(&goal) && takes_nothing()
        };
        scene.goal.is_some_and(leads)
            || self
                .left_recursive_goal(scene.head, scene.body, false)
                .is_some()
    }

    pub fn left_recursion_hint(&mut self, procedure: Indicator) -> String {
        let name = self.show_indicator(procedure.within(Module::USER));
        format!(
            "put a goal that makes progress before the recursive one, or declare `:- table {name}.`"
        )
    }
}
