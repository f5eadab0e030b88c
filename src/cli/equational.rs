//! `herbrand unify` with `--axioms` or `--rewrite`.

use super::workbench::{Error, Status, UnifyArgs};
use crate::textbook::Problem;
use std::io::Write;

pub fn run(_: &UnifyArgs, _: &Problem, _: &mut dyn Write) -> Result<Status, Error> {
    Err(Error::Usage("unification modulo equations is not built in".into()))
}
