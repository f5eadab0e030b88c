//! The command line: arguments, the REPL and the subcommands.

mod check;
mod equational;
mod interrupt;
mod occurs;
mod program;
mod repl;
mod run;
mod session;
mod tree;
mod words;
mod workbench;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use std::io::Write;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  herbrand family.pl                            Consult a file, then ask queries at a prompt
  herbrand family.pl -e 'parent(X, bob)'        Print every answer, and exit
  herbrand -q -g main -t halt prog.pl -- a b    Run a goal, with arguments in the argv flag
  herbrand --occurs-check true -e 'X = f(X)'    Unify soundly
  herbrand check prog.pl                        Look for mistakes without running anything
  herbrand unify --steps 'p(X, b)' 'p(a, Y)'    Show how two terms unify

Exit status:
  0  every query had an answer    1  a query or goal failed
  2  an error                     3  --timeout or --max-inferences ended a query";

/// A small, fast Prolog built around unification
#[derive(Parser)]
#[command(name = "herbrand", version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
#[command(args_override_self = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    run: run::RunArgs,
}

#[derive(Subcommand)]
enum Command {
    /// Unify terms, or solve a system of equations
    Unify(workbench::UnifyArgs),
    /// Apply, compose, compare and describe substitutions
    Subst(workbench::SubstArgs),
    /// Show whether the occurs check matters to a query, and where
    Occurs(occurs::OccursArgs),
    /// Draw the SLD tree of a query
    Tree(tree::TreeArgs),
    /// Report the mistakes in files without running their goals
    Check(check::CheckArgs),
    /// Print a script that makes a shell complete herbrand's arguments
    Completions { shell: clap_complete::Shell },
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let command = Arguments::command();
    let args = words::lead_with_subcommand(std::env::args_os().collect(), &command);
    let matches = command.get_matches_from(words::protect_terms(args));
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    match arguments.command {
        None => arguments.run.run().into(),
        Some(Command::Unify(args)) => workbench::unify(args),
        Some(Command::Subst(args)) => workbench::subst(args),
        Some(Command::Occurs(args)) => args.run().into(),
        Some(Command::Tree(args)) => args.run().into(),
        Some(Command::Check(args)) => args.run().into(),
        Some(Command::Completions { shell }) => print_completions(shell),
    }
}

fn print_completions(shell: clap_complete::Shell) -> ExitCode {
    // The generator panics if its writer fails, as a closed pipe does.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "herbrand", &mut script);
    match std::io::stdout().write_all(&script) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            session::Status::ERROR.into()
        }
        _ => ExitCode::SUCCESS,
    }
}
