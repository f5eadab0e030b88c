//! `herbrand subst`.

use super::{Error, Output, Status};
use crate::Term;
use crate::textbook::layout::{Line, Page, Row, phrase};
use crate::textbook::report::json::{ToJson, extend, object};
use crate::textbook::{CompositionStep, Fate, Generality, Printer, Substitution};
use serde_json::{Value, json};
use std::io::Write;

const EXAMPLES: &str = "\
A substitution is {X = f(Y), Z = a}. X/f(Y), X -> f(Y) and X ↦ f(Y) are read too.

Examples:
  herbrand subst apply '{X = f(Y), Y = a}' 'p(X, Y)'
  herbrand subst compose --steps --textbook '{x/f(y), y/z}' '{x/a, y/b, z/y}'
  herbrand subst compare '{X = Y}' '{X = a, Y = a}'";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct SubstArgs {
    #[command(subcommand)]
    operation: Operation,
    #[command(flatten)]
    output: Output,
}

#[derive(clap::Subcommand)]
enum Operation {
    /// Apply a substitution to a term
    Apply { subst: String, term: String },
    /// The substitution that applies FIRST, then SECOND
    Compose { first: String, second: String },
    /// Tell whether A is more-general, more-specific, equivalent or incomparable, then the witness
    Compare {
        a: String,
        b: String,
        /// Compare on the variables of this term only, such as 'X, Y' or the problem itself
        #[arg(long, value_name = "VARIABLES")]
        on: Option<String>,
    },
    /// The substitution that turns PATTERN into TERM; the exit status is 1 if there is none
    #[command(visible_alias = "instance")]
    Match { pattern: String, term: String },
    /// Domain, range, variable range, idempotent, renaming, inverse
    Info { subst: String },
}

impl SubstArgs {
    pub(super) fn run(&self, out: &mut dyn Write) -> Result<Status, Error> {
        let notation = self.output.notation();
        let read = |text: &str| notation.parse_substitution(text);
        match &self.operation {
            Operation::Apply { subst, term } => {
                let instance = read(subst)?.apply(&notation.parse(term)?);
                self.output.print(
                    out,
                    || lines([Line::whole(&instance)]),
                    |printer| object!(printer; "term": instance),
                )?;
            }
            Operation::Compose { first, second } => {
                self.compose(&read(first)?, &read(second)?, out)?
            }
            Operation::Compare { a, b, on } => {
                let generality = match on {
                    Some(term) => read(a)?.compare_on(&read(b)?, notation.parse(term)?.variables()),
                    None => read(a)?.compare(&read(b)?),
                };
                self.compare(&generality, out)?;
            }
            Operation::Match { pattern, term } => {
                let terms = notation.parse_terms(&[pattern, term])?;
                return self.matching(&terms[0], &terms[1], out);
            }
            Operation::Info { subst } => self.describe(&read(subst)?, out)?,
        }
        Ok(Status::Yes)
    }

    fn compose(
        &self,
        first: &Substitution,
        second: &Substitution,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        let composition = first.then(second);
        if !self.output.steps {
            return self.output.print(
                out,
                || lines([&composition]),
                |printer| composition.to_json(printer),
            );
        }
        let steps = first.composition_steps(second);
        let page = || {
            let mut page = Page::default();
            let heading = Row::Heading(vec!["pair", "from", "result", "why"]);
            page.table(
                [heading]
                    .into_iter()
                    .chain(steps.iter().map(composition_row)),
            );
            page.gap();
            page.line(phrase![
                "First ",
                first,
                ", then ",
                second,
                ": ",
                &composition
            ]);
            page
        };
        self.output.print(
            out,
            page,
            |printer| object!(printer; "composition": composition, "steps": steps),
        )
    }

    fn compare(&self, generality: &Generality, out: &mut dyn Write) -> Result<(), Error> {
        let (relation, witnesses) = match generality {
            Generality::MoreGeneral(witness) => ("more-general", vec![witness]),
            Generality::MoreSpecific(witness) => ("more-specific", vec![witness]),
            Generality::Equivalent(forth, back) => ("equivalent", vec![forth, back]),
            Generality::Incomparable => ("incomparable", vec![]),
        };
        let page = || {
            lines(
                [relation.into()]
                    .into_iter()
                    .chain(witnesses.iter().copied().map(Line::from)),
            )
        };
        self.output.print(out, page, |printer| {
            let mut json = json!({"relation": relation, "witness": null});
            for (key, witness) in ["witness", "reverse_witness"].into_iter().zip(&witnesses) {
                json[key] = witness.to_json(printer);
            }
            json
        })
    }

    fn matching(&self, pattern: &Term, term: &Term, out: &mut dyn Write) -> Result<Status, Error> {
        let matcher = Substitution::matching(pattern, term);
        let line = match &matcher {
            Some(matcher) => matcher.into(),
            None => phrase![term, " is not an instance of ", pattern, "."],
        };
        let json = |printer: &mut Printer| json!({"instance": matcher.is_some(), "witness": matcher.to_json(printer)});
        self.output.print(out, || lines([line]), json)?;
        Ok(if matcher.is_some() {
            Status::Yes
        } else {
            Status::No
        })
    }

    fn describe(&self, subst: &Substitution, out: &mut dyn Write) -> Result<(), Error> {
        let yes_or_no = |holds| if holds { "yes" } else { "no" }.into();
        let page = || {
            let mut page = Page::default();
            page.facts([
                ("domain", Line::set(subst.domain())),
                ("range", Line::set(subst.range())),
                ("variable range", Line::set(subst.variable_range())),
                ("idempotent", yes_or_no(subst.is_idempotent())),
                ("renaming", yes_or_no(subst.is_renaming())),
                (
                    "inverse",
                    subst.inverse().as_ref().map_or("none".into(), Line::from),
                ),
            ]);
            page
        };
        self.output.print(out, page, |printer| {
            json!({
                "domain": subst.domain().to_json(printer),
                "range": subst.range().to_json(printer),
                "variable_range": subst.variable_range().to_json(printer),
                "idempotent": subst.is_idempotent(),
                "renaming": subst.is_renaming(),
                "inverse": subst.inverse().to_json(printer),
            })
        })
    }
}

fn lines(lines: impl IntoIterator<Item = impl Into<Line>>) -> Page {
    let mut page = Page::default();
    lines.into_iter().for_each(|line| page.line(line));
    page
}

fn composition_row(step: &CompositionStep) -> Row {
    let after = Line::equation(&step.variable, &step.after);
    let (from, result, why) = match step.fate {
        Fate::Applied => ("first", after, "apply the second to its term".into()),
        Fate::Dropped => (
            "first",
            "dropped".into(),
            phrase!["the second makes it ", after],
        ),
        Fate::Added => (
            "second",
            after,
            phrase!["the first leaves ", &step.variable, " alone"],
        ),
        Fate::Shadowed => (
            "second",
            "dropped".into(),
            phrase!["the first has replaced ", &step.variable],
        ),
    };
    Row::Cells(vec![
        Line::equation(&step.variable, &step.before),
        from.into(),
        result,
        why,
    ])
}

impl ToJson for CompositionStep {
    fn to_json(&self, printer: &mut Printer) -> Value {
        let rule = match self.fate {
            Fate::Applied => "applied",
            Fate::Dropped => "dropped",
            Fate::Added => "added",
            Fate::Shadowed => "shadowed",
        };
        let mut json = json!({"rule": rule});
        extend(
            &mut json,
            object!(printer; "variable": self.variable, "before": self.before, "after": self.after),
        );
        json
    }
}
