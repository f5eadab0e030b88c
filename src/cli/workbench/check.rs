//! `herbrand unify --check`: marking a student's answer.

use super::{Error, Output, Status};
use crate::textbook::layout::{Line, Page, phrase};
use crate::textbook::report::json::{self, ToJson, extend, object};
use crate::textbook::report::show_solution;
use crate::textbook::{Mark, Printer, Problem, Scope, Substitution};
use serde_json::{Value, json};
use std::io::Write;

pub fn run(
    problem: &Problem,
    answer: &Substitution,
    scope: Scope,
    output: &Output,
    out: &mut dyn Write,
) -> Result<Status, Error> {
    let mark = problem.mark(answer, scope);
    output.print(
        out,
        || page(&mark, problem, answer),
        |printer| to_json(&mark, printer),
    )?;
    Ok(if mark == Mark::MostGeneral {
        Status::Yes
    } else {
        Status::No
    })
}

fn page(mark: &Mark, problem: &Problem, answer: &Substitution) -> Page {
    let mut page = Page::default();
    let verdict = |words| phrase![answer, " is ", Line::strong(words), "."];
    match mark {
        Mark::NotAUnifier(instances) => {
            page.line(verdict("not a unifier"));
            let differ = phrase![
                "The instances ",
                &instances.left,
                " and ",
                &instances.right,
                " differ."
            ];
            page.line(differ.abridged());
            if !answer.is_idempotent() {
                page.line(
                    "It is not idempotent: its pairs apply all at once, not one after another.",
                );
            }
        }
        Mark::NotMostGeneral {
            most_general,
            witness,
        } => {
            page.line(verdict("a unifier, but not most general"));
            show_solution(&mut page, "More general".into(), most_general);
            page.line(phrase!["Witness, to apply after that: ", witness]);
            if problem.mark(answer, Scope::ProblemVariables) == Mark::MostGeneral {
                page.line("On the problem's variables alone the two are equivalent (--problem-variables).");
            }
        }
        Mark::MostGeneral => page.line(verdict("a most general unifier")),
    }
    page
}

fn to_json(mark: &Mark, printer: &mut Printer) -> Value {
    match mark {
        Mark::NotAUnifier(instances) => {
            json!({"verdict": "not-a-unifier", "instances": instances.sides().to_json(printer)})
        }
        Mark::NotMostGeneral {
            most_general,
            witness,
        } => {
            let (most_general, form) = json::solution(most_general, printer);
            let mut json = json!({"verdict": "not-most-general", "most_general": most_general});
            extend(&mut json, form);
            extend(&mut json, object!(printer; "witness": witness));
            json
        }
        Mark::MostGeneral => json!({"verdict": "most-general"}),
    }
}
