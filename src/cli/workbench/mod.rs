//! `herbrand unify` and `herbrand subst`.

use std::process::ExitCode;

#[derive(clap::Args)]
pub struct UnifyArgs {}

#[derive(clap::Args)]
pub struct SubstArgs {}

pub fn unify(_: UnifyArgs) -> ExitCode {
    ExitCode::from(2)
}

pub fn subst(_: SubstArgs) -> ExitCode {
    ExitCode::from(2)
}
