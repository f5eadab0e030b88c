//! `herbrand check`.

use super::program::encoding;
use super::session::{Session, Status};
use crate::syntax::Encoding;
use crate::toplevel::Budget;
use clap::ValueHint;

#[derive(clap::Args)]
#[command(
    after_help = "Exit status: 0 no errors (there may be warnings), 1 errors, 2 a file could not be read."
)]
pub struct CheckArgs {
    /// The files of one program
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    files: Vec<String>,
    /// Encoding of the files that do not declare one, such as windows-1251
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<Encoding>,
}

impl CheckArgs {
    pub fn run(self) -> Status {
        let mut session = Session::new(Budget::default());
        session.m.loader().encoding = self.encoding;
        session.m.begin_survey();
        let unread = self
            .files
            .iter()
            .filter(|file| session.consult(file).is_err())
            .count();
        let status = match (session.m.end_survey(), unread, session.m.messages().errors) {
            (Ok(()), 0, 0) => Status::YES,
            (Ok(()), 0, _) => Status::NO,
            _ => Status::ERROR,
        };
        session.end(status)
    }
}
