//! The unifiers as text, which is written as they are found, or as a LaTeX document.

use super::{Ending, Report};
use crate::Term;
use crate::cli::workbench::{Format, Output};
use crate::equational::{Diophantine, Inference, Limit, Obstacle, Step, Unifier};
use crate::textbook::Printer;
use crate::textbook::layout::{Line, Page, Row, Style, phrase};
use std::io::{self, Write};

pub struct PageReport {
    printer: Printer,
    /// What has not been written yet.
    page: Page,
    /// Absent for LaTeX.
    style: Option<Style>,
    shows_steps: bool,
    /// The bases in the last derivation. The next one mostly shares them.
    bases: Vec<Diophantine>,
}

impl PageReport {
    pub fn new(output: &Output) -> PageReport {
        PageReport {
            printer: Printer::new(output.notation()),
            page: Page::default(),
            style: (output.format == Format::Text).then(|| output.style()),
            shows_steps: output.steps,
            bases: Vec::new(),
        }
    }

    /// Adds any basis that is new, and then the steps under a title.
    fn derivation(&mut self, title: &str, steps: &[Step]) {
        let bases: Vec<Diophantine> = steps
            .iter()
            .filter_map(|step| step.diophantine.clone())
            .collect();
        for diophantine in bases.iter().filter(|one| !self.bases.contains(one)) {
            show_basis(&mut self.page, diophantine);
        }
        self.bases = bases;
        self.page.line(Line::strong(title));
        if steps.is_empty() {
            return;
        }
        let mut rows = vec![Row::Heading(vec![
            "",
            "rule",
            "on",
            "goals",
            "substitution",
        ])];
        let mut basis: &[(Term, Vec<usize>)] = &[];
        for (index, step) in steps.iter().enumerate() {
            basis = step
                .diophantine
                .as_ref()
                .map_or(basis, |found| &found.basis);
            let has_failed = matches!(step.inference, Inference::Clash | Inference::Occurs);
            let mut cells = vec![
                (index + 1).into(),
                step.inference.name().into(),
                subject(step, basis),
            ];
            if !has_failed {
                cells.extend([Line::set(&step.goals), Line::from(&step.substitution)]);
            }
            rows.push(Row::Cells(cells.into_iter().map(Line::abridged).collect()));
            if let Some(rule) = &step.rule {
                let rule = phrase!["by ", &rule.left, " -> ", &rule.right];
                rows.push(Row::Note(Line::default(), rule.abridged()));
            }
        }
        self.page.table(rows);
    }

    fn write_text(&mut self, out: &mut dyn Write, style: Style) -> io::Result<()> {
        let text = std::mem::take(&mut self.page).text(&mut self.printer, style);
        out.write_all(text.as_bytes())
    }
}

/// What a step worked on.
fn subject(step: &Step, basis: &[(Term, Vec<usize>)]) -> Line {
    let equation = &step.equation;
    match step.inference {
        Inference::Subset => Line::set(step.subset.iter().map(|&row| &basis[row].0)),
        Inference::NonUnit => phrase![&equation.left, " is not ", &equation.right],
        Inference::Narrow => Line::from(&equation.left),
        _ => equation.into(),
    }
}

/// The equation, and a table with a column for each unknown and a row for each minimal solution.
fn show_basis(page: &mut Page, diophantine: &Diophantine) {
    let unknown = |operand: &Term| phrase!["n", Line::tuple([Line::whole(operand)])].abridged();
    let sum = |side: &[(usize, Term)]| {
        let products = side.iter().map(|(count, operand)| match count {
            1 => unknown(operand),
            _ => phrase![*count, " ", unknown(operand)],
        });
        let sum = products.reduce(|sum, product| phrase![sum, Line::sign(" + "), product]);
        sum.unwrap_or(0.into())
    };
    let equation = Line::equation(sum(&diophantine.left), sum(&diophantine.right));
    page.line(phrase![
        Line::strong("Diophantine equation:"),
        " ",
        equation
    ]);
    let operands = diophantine.left.iter().chain(&diophantine.right);
    let titles = [Line::strong("basis")]
        .into_iter()
        .chain(operands.map(|entry| unknown(&entry.1)));
    let solutions = diophantine.basis.iter().map(|(variable, values)| {
        let values = values.iter().map(|&value| Line::from(value));
        Row::Cells([Line::from(variable)].into_iter().chain(values).collect())
    });
    page.table([Row::Cells(titles.collect())].into_iter().chain(solutions));
    page.gap();
}

fn verdict(count: usize, ending: &Ending) -> Line {
    let (head, rest) = match ending {
        Ending::NoUnifier(Obstacle::Occurs, _) => {
            return phrase![
                Line::strong("No unifier:"),
                " a variable would have to contain itself."
            ];
        }
        Ending::NoUnifier(..) => {
            return phrase![
                Line::strong("No unifier:"),
                " every attempt ends in a clash."
            ];
        }
        Ending::Complete => (":", " the set is complete.".to_owned()),
        Ending::Enough => (
            " so far:",
            " there may be more, and -n says how many to print.".to_owned(),
        ),
        Ending::Stopped(limit) => (" so far:", format!(" {limit}{}.", remedy(limit))),
    };
    let head = match count {
        0 => "Undecided:".to_owned(),
        1 => format!("1 unifier{head}"),
        _ => format!("{count} unifiers{head}"),
    };
    phrase![Line::strong(&head), rest]
}

fn remedy(limit: &Limit) -> &'static str {
    match limit {
        Limit::Steps(_) => " (--max-steps)",
        Limit::Rewrites(_) => " (--max-rewrites)",
        Limit::Time => " (--timeout)",
        _ => "",
    }
}

impl Report for PageReport {
    fn unifier(&mut self, out: &mut dyn Write, number: usize, unifier: Unifier) -> io::Result<()> {
        if self.shows_steps {
            self.derivation(&format!("Unifier {number}"), &unifier.steps);
            self.page.line(&unifier.substitution);
            self.page.gap();
        } else {
            self.page.line(&unifier.substitution);
        }
        self.style
            .map_or(Ok(()), |style| self.write_text(out, style))
    }

    fn finish(&mut self, out: &mut dyn Write, count: usize, ending: &Ending) -> io::Result<()> {
        if let Ending::NoUnifier(_, attempt) = ending
            && !attempt.is_empty()
        {
            self.derivation("One attempt", attempt);
            self.page.gap();
        }
        self.page.line(verdict(count, ending));
        match self.style {
            Some(style) => self.write_text(out, style),
            None => out.write_all(self.page.latex(&mut self.printer).as_bytes()),
        }
    }
}
