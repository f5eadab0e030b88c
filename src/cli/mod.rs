//! The command line: arguments, the REPL and the subcommands.

mod equational;
mod workbench;

use clap::Parser;
use std::process::ExitCode;

#[derive(Parser)]
#[command(name = "herbrand", version)]
enum Command {
    /// Unify terms, or solve a system of equations
    Unify(workbench::UnifyArgs),
    /// Apply, compose, compare and describe substitutions
    Subst(workbench::SubstArgs),
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    match Command::parse_from(workbench::protect_terms(std::env::args_os())) {
        Command::Unify(args) => workbench::unify(args),
        Command::Subst(args) => workbench::subst(args),
    }
}
