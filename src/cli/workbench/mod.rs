//! `herbrand unify` and `herbrand subst`.

mod check;
mod output;
mod subst;
mod unify;

pub use output::{Format, Output};
pub use subst::SubstArgs;
pub use unify::{AlgorithmName, UnifyArgs};

use crate::textbook::ParseError;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// How a command ended, with its exit status.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Yes = 0,
    No = 1,
    Limit = 3,
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("error: {0}")]
    Io(#[from] io::Error),
    #[error("{}", .0.with_excerpt())]
    Parse(#[from] ParseError),
    #[error("error: {0}")]
    Usage(String),
}

pub fn unify(args: UnifyArgs) -> ExitCode {
    exit_code(|out| args.run(out))
}

pub fn subst(args: SubstArgs) -> ExitCode {
    exit_code(|out| args.run(out))
}

fn exit_code(command: impl FnOnce(&mut dyn Write) -> Result<Status, Error>) -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let status = command(&mut out);
    match out.flush().map_err(Error::Io).and(status) {
        Ok(status) => ExitCode::from(status as u8),
        Err(Error::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            // There is nowhere left to report that standard error is closed.
            let _ = writeln!(io::stderr(), "{error}");
            ExitCode::from(2)
        }
    }
}
