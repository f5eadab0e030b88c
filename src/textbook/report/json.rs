//! A report as JSON. Terms are strings, and an equation is `{"left": ..., "right": ...}`.

use super::{Report, Verdict, steps, triangular_if_large};
use crate::Term;
use crate::textbook::layout::Style;
use crate::textbook::{Action, Equation, Limit, MultiEquation, Printer, State, Step, Substitution};
use serde_json::{Map, Value, json};

/// What has a JSON form once it is known how to print terms.
pub trait ToJson {
    fn to_json(&self, printer: &mut Printer) -> Value;
}

/// A JSON object whose values are [`ToJson`].
macro_rules! object {
    ($printer:expr; $($key:literal: $value:expr),* $(,)?) => {
        serde_json::json!({ $($key: $value.to_json($printer)),* })
    };
}
#[cfg(feature = "cli")]
pub(crate) use object;

/// Adds one object's members to another.
pub fn extend(object: &mut Value, more: Value) {
    if let (Value::Object(object), Value::Object(more)) = (object, more) {
        object.extend(more);
    }
}

impl Report<'_> {
    pub fn json(&self, printer: &mut Printer) -> Value {
        let mut json = self.verdict.to_json(printer);
        if let Verdict::Limit(limit) = self.verdict {
            json["message"] = self.stopped(limit).into();
        }
        let derivation = self.derivation;
        if let Some(start) = &derivation.start {
            json["start"] = start.to_json(printer);
            let befores = [Some(start)]
                .into_iter()
                .chain(derivation.steps.iter().map(|step| step.after.as_ref()));
            let steps = derivation.steps.iter().zip(befores.flatten());
            json["steps"] = steps
                .map(|(one, before)| step(one, before, printer))
                .collect();
        }
        if derivation.omitted_steps > 0 {
            json["omitted_steps"] = derivation.omitted_steps.into();
        }
        if self.stats {
            json["stats"] = self
                .statistics()
                .into_iter()
                .map(|(name, _, count)| (name, count))
                .collect();
        }
        json
    }
}

impl ToJson for Verdict {
    fn to_json(&self, printer: &mut Printer) -> Value {
        let failure = |reason| json!({"unifiable": false, "unifiers": [], "complete": true, "reason": reason});
        match self {
            Verdict::Unifier(unifier) => success(unifier, printer),
            Verdict::Cyclic(solution) => {
                let mut json = success(solution, printer);
                json["cyclic"] = true.into();
                json
            }
            Verdict::Clash(_) => failure("clash"),
            Verdict::Occurs(..) => failure("occurs"),
            Verdict::Limit(limit) => {
                let limit = match limit {
                    Limit::Size(_) => "size",
                    Limit::Work(_) => "work",
                    Limit::Time(_) => "time",
                };
                json!({"unifiable": null, "unifiers": [], "complete": false, "limit": limit})
            }
        }
    }
}

fn success(unifier: &Substitution, printer: &mut Printer) -> Value {
    let (unifier, form) = solution(unifier, printer);
    let mut json = json!({"unifiable": true, "unifiers": [], "complete": true});
    json["unifiers"] = vec![unifier].into();
    extend(&mut json, form);
    json
}

/// A substitution that may be huge, and `{"triangular": true}` if it had to be put in that form.
pub fn solution(substitution: &Substitution, printer: &mut Printer) -> (Value, Value) {
    match triangular_if_large(substitution) {
        Some(equations) => {
            let pairs = equations.iter().map(|one| (&one.left, &one.right));
            (bindings(pairs, printer), json!({"triangular": true}))
        }
        None => (substitution.to_json(printer), json!({})),
    }
}

/// A step shows the state it led to, but the set, disagreement set or difference it worked on.
fn step(step: &Step, before: &State, printer: &mut Printer) -> Value {
    let reason = steps::reason(&step.action).text(printer, Style::Plain);
    let mut json = json!({"rule": step.action.rule(), "reason": reason});
    extend(&mut json, step.action.to_json(printer));
    if let Some(after) = &step.after {
        extend(&mut json, after.to_json(printer));
    }
    let worked_on = match before {
        State::Robinson {
            sets, disagreement, ..
        } => {
            object!(printer; "set": sets[step.chosen], "disagreement": disagreement)
        }
        State::Diff { difference, .. } => object!(printer; "difference": difference),
        _ => json!({}),
    };
    extend(&mut json, worked_on);
    json
}

impl ToJson for Action {
    fn to_json(&self, printer: &mut Printer) -> Value {
        match self {
            Action::Trivial(equation)
            | Action::Decomposition(equation)
            | Action::Orient(equation)
            | Action::Elimination(equation) => object!(printer; "equation": equation),
            Action::Bind(pair) => {
                object!(printer; "binding": Substitution::single(&pair.left, &pair.right))
            }
            Action::Reduce {
                taken,
                common_part,
                frontier,
            } => {
                object!(printer; "taken": taken, "common_part": common_part, "frontier": frontier)
            }
            Action::Merge(left, right) => {
                json!({"merged": [left.to_json(printer), right.to_json(printer)]})
            }
            Action::Acyclic => json!({}),
            Action::Fail(failure) => object!(printer; "equation": failure.equation()),
        }
    }
}

impl ToJson for State {
    fn to_json(&self, printer: &mut Printer) -> Value {
        match self {
            State::Robinson {
                sets, substitution, ..
            } => object!(printer; "sets": sets, "substitution": substitution),
            State::Diff {
                equations,
                substitution,
                ..
            } => {
                object!(printer; "equations": equations, "substitution": substitution)
            }
            State::Rules {
                problems,
                solved,
                measure,
            } => {
                let mut json = object!(printer; "problems": problems, "solved": solved);
                json["measure"] = json!([measure.variables, measure.symbols, measure.misoriented]);
                json
            }
            State::Multi { unsolved, solved } => {
                object!(printer; "unsolved": unsolved, "solved": solved)
            }
            State::Graph { pending, classes } => {
                object!(printer; "pending": pending, "classes": classes)
            }
        }
    }
}

impl ToJson for Term {
    fn to_json(&self, printer: &mut Printer) -> Value {
        printer.term(self).into()
    }
}

impl ToJson for Equation {
    fn to_json(&self, printer: &mut Printer) -> Value {
        object!(printer; "left": self.left, "right": self.right)
    }
}

impl ToJson for MultiEquation {
    fn to_json(&self, printer: &mut Printer) -> Value {
        object!(printer; "variables": self.variables, "terms": self.terms)
    }
}

/// An object from each variable's name to its term.
impl ToJson for Substitution {
    fn to_json(&self, printer: &mut Printer) -> Value {
        bindings(self.iter(), printer)
    }
}

fn bindings<'a>(pairs: impl Iterator<Item = (&'a Term, &'a Term)>, printer: &mut Printer) -> Value {
    let member = |(variable, term): (&Term, &Term)| (printer.term(variable), term.to_json(printer));
    pairs.map(member).collect::<Map<_, _>>().into()
}

impl<T: ToJson> ToJson for [T] {
    fn to_json(&self, printer: &mut Printer) -> Value {
        self.iter().map(|item| item.to_json(printer)).collect()
    }
}

impl<T: ToJson> ToJson for Vec<T> {
    fn to_json(&self, printer: &mut Printer) -> Value {
        self[..].to_json(printer)
    }
}

impl<T: ToJson> ToJson for Option<T> {
    fn to_json(&self, printer: &mut Printer) -> Value {
        self.as_ref().map(|item| item.to_json(printer)).into()
    }
}

impl<T: ToJson> ToJson for &T {
    fn to_json(&self, printer: &mut Printer) -> Value {
        T::to_json(self, printer)
    }
}
