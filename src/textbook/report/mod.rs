//! A derivation told to a reader: as sentences and tables, or as JSON.

pub mod json;
mod steps;

pub use steps::reason;

use super::layout::{Line, Page, Style, phrase};
use super::{
    Algorithm, Derivation, Equation, Failure, Limit, Notation, Outcome, Printer, Substitution,
    unify_rational,
};
use crate::Term;
use crate::term::tree::Memo;
use crate::unify::OccursCheck;

/// A unifier of more symbols than this is shown in triangular form, if that halves it.
const LARGEST_TREE: usize = 10_000;
/// A cyclic term is unfolded this many times, to show what it stands for.
const UNFOLDINGS: usize = 3;

pub struct Report<'a> {
    derivation: &'a Derivation,
    pub verdict: Verdict,
    /// Whether to tell the work done.
    pub stats: bool,
}

pub enum Verdict {
    Unifier(Substitution),
    /// A solution in rational trees only.
    Cyclic(Substitution),
    Clash(Equation),
    /// A failed occurs check, and what Prolog would do without it.
    Occurs(Equation, Result<Substitution, Failure>),
    Limit(Limit),
}

impl Derivation {
    /// The recorded steps as an aligned table, then the result. The chosen equation is between
    /// `«` and `»`.
    pub fn to_text(&self, notation: Notation) -> String {
        Report::new(self, OccursCheck::On)
            .page()
            .text(&mut Printer::new(notation), Style::Plain)
    }

    /// The same as a LaTeX document.
    pub fn to_latex(&self, notation: Notation) -> String {
        Report::new(self, OccursCheck::On)
            .page()
            .latex(&mut Printer::new(notation))
    }

    /// The JSON object that `herbrand unify --format json` prints.
    pub fn to_json(&self, notation: Notation) -> String {
        Report::new(self, OccursCheck::On)
            .json(&mut Printer::new(notation))
            .to_string()
    }
}

impl<'a> Report<'a> {
    /// Without the occurs check, a solution may be a rational tree, as in Prolog.
    pub fn new(derivation: &'a Derivation, check: OccursCheck) -> Report<'a> {
        let verdict = match derivation.outcome.clone() {
            Outcome::Unifier(unifier) => Verdict::Unifier(unifier),
            Outcome::Limit(limit) => Verdict::Limit(limit),
            Outcome::Failure(Failure::Clash(pair)) => Verdict::Clash(pair),
            Outcome::Failure(Failure::Occurs(pair)) => {
                match (check, unify_rational(&derivation.problem)) {
                    (OccursCheck::Off, Ok(solution)) => Verdict::Cyclic(solution),
                    (OccursCheck::Off, Err(clash)) => Verdict::Clash(clash.equation().clone()),
                    (_, in_prolog) => Verdict::Occurs(pair, in_prolog),
                }
            }
        };
        Report {
            derivation,
            verdict,
            stats: false,
        }
    }

    pub fn page(&self) -> Page {
        let mut page = Page::default();
        steps::tabulate(self.derivation, &mut page);
        page.gap();
        self.conclude(&mut page);
        if self.stats {
            page.gap();
            page.facts(
                self.statistics()
                    .into_iter()
                    .map(|(_, name, count)| (name, amount(count))),
            );
        }
        page
    }

    fn conclude(&self, page: &mut Page) {
        let no_unifier = || Line::strong("No unifier:").and(" ");
        match &self.verdict {
            Verdict::Unifier(unifier) => {
                show_solution(page, Line::strong("Most general unifier"), unifier)
            }
            Verdict::Cyclic(solution) => {
                show_solution(
                    page,
                    Line::strong("Unifier without the occurs check"),
                    solution,
                );
                page.line(phrase![
                    "This is a rational tree, a cyclic term: ",
                    unfolded(solution),
                    "."
                ]);
            }
            Verdict::Clash(pair) => page.line(phrase![no_unifier(), clash(pair), "."]),
            Verdict::Occurs(pair, in_prolog) => {
                page.line(phrase![no_unifier(), occurrence(pair), "."]);
                without_the_check(page, in_prolog);
            }
            Verdict::Limit(limit) => page.line(self.stopped(*limit)),
        }
    }

    fn stopped(&self, limit: Limit) -> String {
        let name = self.derivation.algorithm.name();
        let what = match limit {
            Limit::Size(most) => {
                format!("its terms grew past the size limit of {most} symbols (--max-size)")
            }
            Limit::Work(most) => {
                format!("it passed the limit of {most} symbols visited (100 times --max-size)")
            }
            Limit::Time(most) => format!(
                "it passed the time limit of {} s (--timeout)",
                most.as_secs_f64()
            ),
        };
        let way_out = match self.derivation.algorithm {
            Algorithm::Graph => "",
            _ => " Use --algorithm graph, which shares subterms and is near-linear.",
        };
        format!("Stopped {name} before an answer: {what}.{way_out}")
    }

    /// Each figure with its name in JSON and in a table.
    fn statistics(&self) -> Vec<(&'static str, &'static str, usize)> {
        let work = self.derivation.work;
        let mut figures = vec![
            (
                "problem_size",
                "symbols in the problem",
                self.derivation.problem.size(),
            ),
            ("steps", "steps", work.steps),
            ("visited", "symbols visited", work.visited),
            ("largest", "most symbols held at once", work.largest),
        ];
        if let Verdict::Unifier(unifier) = &self.verdict {
            let nodes =
                Term::nodes(unifier.range(), |_| true).filter(|term| !term.args().is_empty());
            figures.push((
                "unifier_size",
                "symbols in the unifier as a tree",
                unifier.size(),
            ));
            figures.push(("unifier_nodes", "compounds in it as a graph", nodes.count()));
        }
        figures
    }
}

fn amount(count: usize) -> Line {
    match count {
        usize::MAX => format!("at least 2^{}", usize::BITS).into(),
        _ => count.into(),
    }
}

/// The triangular form, if the substitution is too large to print without it.
fn triangular_if_large(substitution: &Substitution) -> Option<Vec<Equation>> {
    let size = substitution.size();
    let equations = (size > LARGEST_TREE).then(|| substitution.triangular())?;
    let short = super::problem::total_size(equations.iter().flat_map(Equation::sides));
    (short < size / 2).then_some(equations)
}

/// Adds `title: {...}`, or the triangular form with a line for each equation.
pub fn show_solution(page: &mut Page, title: Line, solution: &Substitution) {
    let Some(equations) = triangular_if_large(solution) else {
        return page.line(phrase![title, ": ", solution]);
    };
    page.line(phrase![
        title,
        ", in triangular form, because as a tree it has ",
        amount(solution.size()),
        " symbols."
    ]);
    page.line("A variable on the right stands for the term that an earlier line gives it.");
    equations.iter().for_each(|equation| page.line(equation));
}

fn without_the_check(page: &mut Page, in_prolog: &Result<Substitution, Failure>) {
    match in_prolog {
        Ok(solution) => {
            show_solution(
                page,
                "Prolog omits the occurs check, and would accept this".into(),
                solution,
            );
            page.line(phrase![
                "It would build a cyclic term: ",
                unfolded(solution),
                "."
            ]);
        }
        Err(failure) => {
            let reason = clash(failure.equation());
            page.line(phrase![
                "Prolog omits the occurs check, but would fail too: ",
                reason,
                "."
            ]);
        }
    }
}

/// `X = f(f(f(...)))`, for a variable whose value is infinite.
fn unfolded(solution: &Substitution) -> Line {
    // Only variables with infinite values are left in the range.
    let mut infinite = solution.variable_range().into_iter();
    let Some(variable) = infinite.find(|variable| solution.get(variable).is_some()) else {
        return Line::default();
    };
    let mut term = variable.clone();
    for _ in 0..UNFOLDINGS {
        // The first round may only have put one variable for another.
        let once = solution.apply(&term);
        term = if once.size() > term.size() {
            once
        } else {
            solution.apply(&once)
        };
    }
    let rest = |variable: &Term| solution.get(variable).map(|_| Term::ellipsis());
    Line::equation(
        variable,
        &term
            .replace_variables(&mut Memo::default(), rest)
            .abridged(40),
    )
}

/// `f/2`, or a constant.
fn symbol(term: &Term) -> Line {
    match term.name().filter(|_| !term.args().is_empty()) {
        Some(name) => Line::whole(&Term::atom(name)).and(format!("/{}", term.args().len())),
        None => term.into(),
    }
}

fn clash(pair: &Equation) -> Line {
    let symbols = phrase![
        "the symbols ",
        symbol(&pair.left),
        " and ",
        symbol(&pair.right),
        " clash"
    ];
    match pair.sides().iter().all(|side| side.args().is_empty()) {
        true => symbols,
        false => phrase![symbols, ", in ", pair].abridged(),
    }
}

fn occurrence(Equation { left, right }: &Equation) -> Line {
    phrase![
        left,
        " occurs in ",
        right,
        ", so no finite term can make them equal"
    ]
    .abridged()
}
