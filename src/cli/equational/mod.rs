//! `herbrand unify` with `--axioms` or `--rewrite`.

mod json;
mod page;

use super::workbench::{AlgorithmName, Error, Format, Status, UnifyArgs};
use crate::Term;
use crate::equational::{
    self, AxiomError, Axioms, Limit, Obstacle, Options, Outcome, RewriteSystem, Step, Unifier,
    Unifiers,
};
use crate::syntax::decode;
use crate::textbook::{Notation, Problem};
use std::io::{self, Write};
use std::path::Path;

/// How many unifiers to print, without `-n`, when they might never stop coming.
const DEFAULT_ANSWERS: usize = 100;

/// Why no more unifiers are printed.
enum Ending {
    Complete,
    /// With the steps of one failed attempt.
    NoUnifier(Obstacle, Vec<Step>),
    Stopped(Limit),
    /// As many were printed as were wanted.
    Enough,
}

/// Prints unifiers in one format, as they are found.
trait Report {
    /// Unifiers are numbered from 1.
    fn unifier(&mut self, out: &mut dyn Write, number: usize, unifier: Unifier) -> io::Result<()>;

    fn finish(&mut self, out: &mut dyn Write, count: usize, ending: &Ending) -> io::Result<()>;
}

pub fn run(args: &UnifyArgs, problem: &Problem, out: &mut dyn Write) -> Result<Status, Error> {
    let unifiers = start(args, problem)?;
    let mut report: Box<dyn Report> = match args.output.format {
        Format::Json => Box::new(json::JsonReport::new(&args.output)),
        Format::Text | Format::Latex => Box::new(page::PageReport::new(&args.output)),
    };
    let (count, ending) = enumerate(unifiers, args.max_answers, &mut *report, out)?;
    report.finish(out, count, &ending)?;
    Ok(match ending {
        _ if count > 0 => Status::Yes,
        Ending::NoUnifier(..) => Status::No,
        _ => Status::Limit,
    })
}

fn enumerate(
    mut unifiers: Unifiers,
    most: Option<usize>,
    report: &mut dyn Report,
    out: &mut dyn Write,
) -> io::Result<(usize, Ending)> {
    let mut count = 0;
    loop {
        let may_be_endless = unifiers.may_be_endless();
        let most = most.or(may_be_endless.then_some(DEFAULT_ANSWERS));
        if most.is_some_and(|most| count >= most) {
            // If the search is sure to end, one more look tells whether the set is complete.
            if may_be_endless || unifiers.next().is_some() {
                return Ok((count, Ending::Enough));
            }
            break;
        }
        if may_be_endless {
            out.flush()?;
        }
        let Some(unifier) = unifiers.next() else {
            break;
        };
        count += 1;
        report.unifier(out, count, unifier)?;
    }
    let ending = match unifiers.outcome().cloned() {
        Some(Outcome::Complete) => Ending::Complete,
        Some(Outcome::NoUnifier(obstacle)) => {
            Ending::NoUnifier(obstacle, unifiers.failed_attempt())
        }
        Some(Outcome::Stopped(limit)) => Ending::Stopped(limit),
        None => Ending::Enough,
    };
    Ok((count, ending))
}

fn start(args: &UnifyArgs, problem: &Problem) -> Result<Unifiers, Error> {
    let usage = |message: &str| Err(Error::Usage(message.into()));
    let (notation, options) = (args.output.notation(), options(args));
    if !args.occurs_check {
        return usage("unifiers modulo equations are finite, so --occurs-check cannot be false");
    }
    let Some(path) = &args.rewrite else {
        if args.algorithm.is_some() {
            return usage("--axioms brings its own algorithm, so it cannot go with --algorithm");
        }
        let unifiers = axioms(&args.axioms, notation)
            .and_then(|axioms| equational::unify_modulo(&axioms, problem, &options));
        return unifiers.map_err(|error| Error::Usage(error.to_string()));
    };
    if !args.axioms.is_empty() {
        return usage("--axioms and --rewrite cannot go together");
    }
    let solve = match args.algorithm {
        None | Some(AlgorithmName::Narrowing) => equational::narrow,
        Some(AlgorithmName::Paramodulation) => equational::paramodulate,
        Some(_) => return usage("with --rewrite, the algorithm is narrowing or paramodulation"),
    };
    Ok(solve(&rules(path, notation)?, problem, &options))
}

fn options(args: &UnifyArgs) -> Options {
    let defaults = Options::default();
    Options {
        minimise: !args.all,
        steps: args.output.steps,
        // A time limit bounds the search in place of the usual limit on steps.
        max_steps: args.max_steps.or(args.timeout.map(|_| u64::MAX)),
        max_rewrites: args.max_rewrites.unwrap_or(defaults.max_rewrites),
        timeout: args.timeout,
        fresh_prefix: if args.output.textbook {
            "z".into()
        } else {
            defaults.fresh_prefix
        },
        ..defaults
    }
}

fn axioms(declarations: &[String], notation: Notation) -> Result<Axioms, AxiomError> {
    declarations
        .iter()
        .try_fold(Axioms::default(), |all, text| {
            all.and(Axioms::parse_with(text.trim(), |part| {
                notation.parse(part).ok()
            })?)
        })
}

fn rules(path: &Path, notation: Notation) -> Result<RewriteSystem, Error> {
    let name = path.display().to_string();
    let bytes = std::fs::read(path)
        .map_err(|error| Error::Usage(format!("cannot read {name}: {error}")))?;
    let text = decode(&bytes, None).text;
    let clauses = notation
        .parse_clauses(&text)
        .map_err(|error| error.in_file(&name))?;
    let mut system = RewriteSystem::default();
    for (clause, line) in &clauses {
        let added = system.add_term(clause);
        added.map_err(|error| Error::Usage(format!("{name}:{line}: {error}")))?;
    }
    if are_ground(&clauses) {
        warn_of_other_notation(&name, &text, notation)?;
    }
    Ok(system)
}

fn are_ground(clauses: &[(Term, usize)]) -> bool {
    clauses.iter().all(|(clause, _)| clause.is_ground())
}

/// Rules that were written in one notation and read in the other quietly lose their variables.
fn warn_of_other_notation(name: &str, text: &str, notation: Notation) -> io::Result<()> {
    let (other, advice) = match notation {
        Notation::Prolog => (Notation::Textbook, "with"),
        Notation::Textbook => (Notation::Prolog, "without"),
    };
    if other
        .parse_clauses(text)
        .is_ok_and(|clauses| !are_ground(&clauses))
    {
        writeln!(
            io::stderr(),
            "warning: the rules in {name} have no variables; {advice} --textbook they would"
        )?;
    }
    Ok(())
}
