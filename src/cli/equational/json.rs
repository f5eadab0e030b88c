//! The unifiers as one JSON object, which is written as they are found.

use super::{Ending, Report};
use crate::cli::workbench::Output;
use crate::equational::{Diophantine, Limit, Step, Unifier};
use crate::textbook::Printer;
use crate::textbook::report::json::{ToJson, extend, object};
use serde_json::{Value, json};
use std::io::{self, Write};

pub struct JsonReport {
    printer: Printer,
    /// The steps so far, if they are wanted.
    steps: Option<Vec<Value>>,
}

impl JsonReport {
    pub fn new(output: &Output) -> JsonReport {
        JsonReport {
            printer: Printer::new(output.notation()),
            steps: output.steps.then(Vec::new),
        }
    }

    /// Adds the path to the unifier with this index, or a failed path.
    fn add_steps(&mut self, steps: &[Step], unifier: Option<usize>) {
        for step in steps {
            let mut json = step.to_json(&mut self.printer);
            json["unifier"] = unifier.into();
            self.steps.get_or_insert_default().push(json);
        }
    }
}

impl Report for JsonReport {
    fn unifier(&mut self, out: &mut dyn Write, number: usize, unifier: Unifier) -> io::Result<()> {
        self.add_steps(&unifier.steps, Some(number - 1));
        let before = if number == 1 {
            r#"{"unifiable":true,"unifiers":["#
        } else {
            ","
        };
        out.write_all(before.as_bytes())?;
        out.write_all(
            unifier
                .substitution
                .to_json(&mut self.printer)
                .to_string()
                .as_bytes(),
        )
    }

    fn finish(&mut self, out: &mut dyn Write, count: usize, ending: &Ending) -> io::Result<()> {
        let mut rest = match ending {
            Ending::Complete => json!({"complete": true}),
            Ending::NoUnifier(obstacle, attempt) => {
                self.add_steps(attempt, None);
                json!({"complete": true, "reason": obstacle.inference().name()})
            }
            Ending::Enough => json!({"complete": false, "limit": "answers"}),
            Ending::Stopped(limit) => {
                json!({"complete": false, "limit": limit_name(limit), "message": limit.to_string()})
            }
        };
        if let Some(steps) = self.steps.take() {
            rest["steps"] = steps.into();
        }
        if count == 0 {
            let unifiable = if let Ending::NoUnifier(..) = ending {
                "false"
            } else {
                "null"
            };
            write!(out, r#"{{"unifiable":{unifiable},"unifiers":["#)?;
        }
        // The object is open already, so its remaining members follow without their own brace.
        writeln!(out, "],{}", &rest.to_string()[1..])
    }
}

fn limit_name(limit: &Limit) -> &'static str {
    match limit {
        Limit::Steps(_) => "steps",
        Limit::Rewrites(_) => "rewrites",
        Limit::Size => "size",
        Limit::Time => "time",
        Limit::Interrupted => "interrupt",
        Limit::NotConfluent { .. } => "confluence",
    }
}

impl ToJson for Step {
    fn to_json(&self, printer: &mut Printer) -> Value {
        let mut json = json!({"rule": self.inference.name()});
        extend(&mut json, object!(printer; "equation": self.equation));
        if let Some(rule) = &self.rule {
            json["rewrite_rule"] = rule.to_json(printer);
        }
        if let Some(diophantine) = &self.diophantine {
            extend(&mut json, diophantine.to_json(printer));
        }
        if !self.subset.is_empty() {
            json["subset"] = self.subset.clone().into();
        }
        extend(
            &mut json,
            object!(printer; "goals": self.goals, "substitution": self.substitution),
        );
        json
    }
}

impl ToJson for Diophantine {
    fn to_json(&self, printer: &mut Printer) -> Value {
        let [left, right] = [&self.left, &self.right].map(|side| {
            let unknowns = side.iter().map(
                |(count, operand)| json!({"coefficient": count, "operand": printer.term(operand)}),
            );
            unknowns.collect::<Value>()
        });
        let basis = self.basis.iter().map(
            |(variable, values)| json!({"variable": printer.term(variable), "solution": values}),
        );
        json!({"diophantine": {"left": left, "right": right}, "basis": basis.collect::<Value>()})
    }
}
