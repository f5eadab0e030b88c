//! Warnings about clauses that load, and are probably not what was meant.

use super::reading::Item;
use crate::builtins::messages::{is_near, listed};
use crate::engine::{Machine, Outcome, ProcedureId, Solved};
use crate::syntax::{Diagnostic, Severity, Variable};
use crate::term::Cell;

/// The most variables that one warning names.
const MAX_NAMED: usize = 12;

/// What `style_check/1` has left on. A change lasts to the end of its file.
#[derive(Clone, Copy)]
pub struct Style {
    singleton: bool,
    discontiguous: bool,
}

impl Default for Style {
    fn default() -> Style {
        Style {
            singleton: true,
            discontiguous: true,
        }
    }
}

pub fn style_check(m: &mut Machine, [change]: [Cell; 1]) -> Solved {
    m.expect_bound(change)?;
    for change in m.one_or_list(change)? {
        let parts = ["+", "-", "?"]
            .into_iter()
            .find_map(|sign| Some((sign, m.heap.unpack_named(change, sign)?)));
        let (sign, [name]) = parts.ok_or_else(|| m.expected("style_check", change))?;
        let (word, mut unused) = (m.expect_text(name)?, true);
        let setting = match word.as_str() {
            "singleton" => &mut m.loader().style.singleton,
            "discontiguous" => &mut m.loader().style.discontiguous,
            "no_effect" | "var_branches" | "charset" | "atom" | "string" | "dollar" => &mut unused,
            _ => return Err(m.domain_error("style_name", name)),
        };
        match sign {
            "?" if !*setting => return Ok(false),
            "?" => {}
            _ => *setting = sign == "+",
        }
    }
    Ok(true)
}

impl Machine {
    pub(super) fn check_style(&mut self, item: &mut Item) -> Outcome<()> {
        if let Some(stop) = item.read.early_stop.clone() {
            let file = self.file_name(item.place.file);
            self.report(item.passage.reader.early_stop_warning(&file, stop))?;
        }
        if item.read.variables.is_empty() || !self.loader().style.singleton {
            return Ok(());
        }
        let warnings = [singletons(item), repeated_singleton(item)];
        warnings
            .into_iter()
            .flatten()
            .try_for_each(|warning| self.report(warning))
    }

    /// Warns, once, that a procedure's clauses have resumed after those of another.
    pub(super) fn check_contiguity(&mut self, id: ProcedureId, item: &mut Item) -> Outcome<()> {
        let procedure = &self.program[id];
        let indicator = procedure.indicator;
        let is_test = self.heap.name(indicator.name) == "test"
            && self.heap.name(indicator.module.0).starts_with("plunit_");
        let is_allowed = procedure.declarations.discontiguous || procedure.declarations.multifile;
        if is_allowed || is_test || !self.loader().style.discontiguous {
            return Ok(());
        }
        let Some(first) = self
            .load()
            .and_then(|load| load.started.get_mut(&id)?.take())
        else {
            return Ok(());
        };
        let name = self.show_indicator(indicator);
        let text = format!(
            "the clauses of {name} are not together: the first is at {}",
            self.line(first)
        );
        let hint = format!("move them together, or declare `:- discontiguous {name}.`");
        self.report(item.diagnostic(Severity::Warning, text).hint(hint))
    }
}

fn singletons(item: &mut Item) -> Option<Diagnostic> {
    let variables = &item.read.variables;
    let is_singleton =
        |variable: &&Variable| variable.occurrences == 1 && !variable.name.starts_with('_');
    let lone: Vec<&Variable> = variables
        .iter()
        .filter(is_singleton)
        .take(MAX_NAMED)
        .collect();
    let first = lone.first()?;
    let names = listed(lone.iter().map(|variable| &variable.name), "and");
    let text = format!(
        "singleton variable{} {names}",
        if lone.len() > 1 { "s" } else { "" }
    );
    let name = &first.name;
    // `X1` beside `X2` or `X` is how variables are named, and no slip.
    let stem = |name: &str| {
        name.trim_end_matches(|c: char| c.is_ascii_digit())
            .to_owned()
    };
    let is_meant = |other: &&Variable| {
        stem(&other.name) != stem(name) && name.len() > 2 && is_near(&other.name, name)
    };
    let hint = match variables.iter().find(is_meant) {
        Some(other) => format!(
            "`{name}` occurs only once in this clause: is it the same as `{}`?",
            other.name
        ),
        None => format!(
            "`{name}` occurs only once in this clause; if that is meant, write `_` or `_{name}`"
        ),
    };
    Some(
        Diagnostic::new(Severity::Warning, text)
            .at(item.passage.locate(first.span()))
            .hint(hint),
    )
}

fn repeated_singleton(item: &mut Item) -> Option<Diagnostic> {
    let is_marked = |name: &str| {
        name.strip_prefix('_')
            .is_some_and(|rest| rest.starts_with(char::is_uppercase))
    };
    let mut variables = item.read.variables.iter();
    let variable =
        variables.find(|variable| variable.occurrences > 1 && is_marked(&variable.name))?;
    let text = format!(
        "singleton-marked variable {} appears more than once",
        variable.name
    );
    let warning = Diagnostic::new(Severity::Warning, text).at(item.passage.locate(variable.span()));
    Some(warning.hint("its occurrences are one variable; only `_` is a new one each time"))
}
