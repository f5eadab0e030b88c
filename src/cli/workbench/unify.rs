//! `herbrand unify`.

use super::{Error, Output, Status, check};
use crate::cli::equational;
use crate::cli::program::seconds;
use crate::textbook::report::{Report, Verdict};
use crate::textbook::{Algorithm, Choice, Options, Problem, Scope, split_terms};
use crate::unify::OccursCheck;
use clap::{ArgAction, ValueEnum};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  herbrand unify 'p(X, b)' 'p(a, Y)'
  herbrand unify --steps --textbook 'P(x, f(x))' 'P(g(y), z)'
  herbrand unify --algorithm robinson --format latex --steps 'X = f(Y), Y = a'
  herbrand unify --check '{X = a}' 'f(X)' 'f(a)'
  herbrand unify --axioms '+:AC' 'X+Y' 'a+b+c'

Exit status: 0 unifiable, 1 not, 2 an error, 3 a limit came before an answer.";

const MODULO: &str = "Modulo equations";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct UnifyArgs {
    /// Terms to make equal, or one system 'S1 = T1, S2 = T2'; - reads them from standard input
    #[arg(required = true, value_name = "TERM")]
    terms: Vec<String>,
    /// The algorithm [default: rules, or narrowing with --rewrite]
    #[arg(long, value_enum, value_name = "NAME")]
    pub algorithm: Option<AlgorithmName>,
    #[command(flatten)]
    pub output: Output,
    /// With false, show Prolog's answer, which may be a rational tree
    #[arg(long, action = ArgAction::Set, default_value_t = true, value_name = "BOOL")]
    pub occurs_check: bool,
    /// Which equation the rules algorithm takes next
    #[arg(long, value_enum, default_value_t = End::First, value_name = "WHICH")]
    choose: End,
    /// Print the work done
    #[arg(long, conflicts_with_all = ["axioms", "rewrite"])]
    stats: bool,
    /// Mark this answer; the exit status is 0 only for a most general unifier
    #[arg(long, value_name = "SUBST", conflicts_with_all = ["axioms", "rewrite", "stats"])]
    check: Option<String>,
    /// With --check, judge generality on the problem's variables only
    #[arg(long, requires = "check")]
    problem_variables: bool,
    /// Stop robinson, diff and rules when their terms have more symbols than this
    #[arg(long, value_name = "SYMBOLS", default_value_t = Options::MAX_SIZE)]
    max_size: usize,
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Declare a symbol's theory: f:C, f:A, f:AU(e), f:AC, f:ACU(e), f:ACI, ring:boolean or
    /// group:abelian
    #[arg(long, value_name = "SYMBOL:THEORY", help_heading = MODULO)]
    pub axioms: Vec<String>,
    /// A convergent rewrite system, one 'Left -> Right.' a clause
    #[arg(long, value_name = "FILE", help_heading = MODULO)]
    pub rewrite: Option<PathBuf>,
    /// Print unifiers as they are found, without minimising the set
    #[arg(long, help_heading = MODULO)]
    pub all: bool,
    /// Stop after N unifiers
    #[arg(short = 'n', long, value_name = "N", help_heading = MODULO)]
    pub max_answers: Option<usize>,
    /// Stop a search after N steps
    #[arg(long, value_name = "N", help_heading = MODULO)]
    pub max_steps: Option<u64>,
    /// Stop normalising a term after N rewrites
    #[arg(long, value_name = "N", help_heading = MODULO)]
    pub max_rewrites: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum AlgorithmName {
    /// Six rules on a system of equations
    Rules,
    /// Disagreement sets
    Robinson,
    /// Herbrand and Robinson's negotiable differences
    Diff,
    /// Martelli and Montanari's multi-equations
    Multi,
    /// Union-find on a term graph
    Graph,
    /// With --rewrite
    Narrowing,
    /// With --rewrite
    Paramodulation,
}

#[derive(Clone, Copy, ValueEnum)]
enum End {
    First,
    Last,
}

impl UnifyArgs {
    pub(super) fn run(&self, out: &mut dyn Write) -> Result<Status, Error> {
        let problem = self.problem()?;
        if !self.axioms.is_empty() || self.rewrite.is_some() {
            return equational::run(self, &problem, out);
        }
        let algorithm = self.syntactic_algorithm()?;
        if let Some(answer) = &self.check {
            return self.mark(answer, &problem, out);
        }
        let derivation = algorithm.unify(&problem, self.options());
        let check = if self.occurs_check {
            OccursCheck::On
        } else {
            OccursCheck::Off
        };
        let mut report = Report::new(&derivation, check);
        report.stats = self.stats;
        self.output
            .print(out, || report.page(), |printer| report.json(printer))?;
        Ok(match report.verdict {
            Verdict::Unifier(_) | Verdict::Cyclic(_) => Status::Yes,
            Verdict::Clash(_) | Verdict::Occurs(..) => Status::No,
            Verdict::Limit(_) => Status::Limit,
        })
    }

    fn mark(&self, answer: &str, problem: &Problem, out: &mut dyn Write) -> Result<Status, Error> {
        if !self.occurs_check {
            let message =
                "--check marks finite unifiers, so it cannot go with --occurs-check false";
            return Err(Error::Usage(message.into()));
        }
        let answer = self.output.notation().parse_substitution(answer)?;
        let scope = if self.problem_variables {
            Scope::ProblemVariables
        } else {
            Scope::AllVariables
        };
        check::run(problem, &answer, scope, &self.output, out)
    }

    fn problem(&self) -> Result<Problem, Error> {
        let notation = self.output.notation();
        if self.terms.iter().all(|term| term != "-") {
            return Ok(notation.parse_problem(&self.terms)?);
        }
        let input = io::read_to_string(io::stdin())
            .map_err(|error| Error::Usage(format!("cannot read standard input: {error}")))?;
        let mut input = Some(input.trim_start_matches('\u{feff}'));
        let mut texts = Vec::new();
        for term in &self.terms {
            match term.as_str() {
                "-" => texts.extend(input.take().into_iter().flat_map(split_terms)),
                term => texts.push(term),
            }
        }
        Ok(match self.terms.len() {
            1 => notation.parse_listed_problem(&texts)?,
            _ => notation.parse_problem(&texts)?,
        })
    }

    fn syntactic_algorithm(&self) -> Result<Algorithm, Error> {
        Ok(match self.algorithm {
            None | Some(AlgorithmName::Rules) => Algorithm::Rules,
            Some(AlgorithmName::Robinson) => Algorithm::Robinson,
            Some(AlgorithmName::Diff) => Algorithm::Diff,
            Some(AlgorithmName::Multi) => Algorithm::Multi,
            Some(AlgorithmName::Graph) => Algorithm::Graph,
            Some(AlgorithmName::Narrowing | AlgorithmName::Paramodulation) => {
                return Err(Error::Usage(
                    "this algorithm needs a rewrite system: add --rewrite FILE".into(),
                ));
            }
        })
    }

    fn options(&self) -> Options {
        Options {
            steps: self.output.steps,
            choice: match self.choose {
                End::First => Choice::First,
                End::Last => Choice::Last,
            },
            max_size: self.max_size,
            timeout: self.timeout,
        }
    }
}
