//! The options that say which program to load, and how to run it.

use super::session::{Session, Status};
use crate::builtins::load::{has_source_extension, names_source};
use crate::syntax::Encoding;
use crate::toplevel::Budget;
use crate::unify::OccursCheck;
use clap::ValueHint;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::time::Duration;

/// Less than this leaves no room to report that it is too little.
const MIN_STACK_BYTES: usize = 64 << 10;

#[derive(clap::Args)]
pub struct ProgramArgs {
    /// Files to consult. The extension may be left out
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<String>,
    /// First value of the occurs_check flag
    #[arg(long, value_name = "MODE", default_value = "false", value_parser = occurs_check())]
    pub occurs_check: OccursCheck,
    /// First value of the stack_limit flag, such as 64m
    #[arg(long, alias = "stack_limit", value_name = "SIZE", default_value = "1g", value_parser = size)]
    pub stack_limit: usize,
    /// End a query that makes more than N calls
    #[arg(long, value_name = "N")]
    pub max_inferences: Option<u64>,
    /// End a query that runs longer
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Encoding of the files that do not declare one, such as windows-1251
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<Encoding>,
}

impl ProgramArgs {
    /// A session with these settings, and nothing loaded yet.
    pub fn session(&self) -> Session {
        let mut session = Session::new(Budget {
            inferences: self.max_inferences,
            time: self.timeout,
        });
        session.m.set_occurs_check(self.occurs_check);
        session.m.limits.stack_bytes = self.stack_limit;
        if cfg!(unix) {
            // The main thread has 8 MB there.
            session.m.limits.nesting_bytes = 4 << 20;
        }
        session.m.loader().encoding = self.encoding;
        session
    }

    /// Takes away the words after the first file, from one on that is not Prolog source.
    pub fn split_off_arguments(&mut self) -> Vec<String> {
        let more = self
            .files
            .iter()
            .skip(1)
            .take_while(|word| names_source(word));
        self.files.split_off(self.files.len().min(1 + more.count()))
    }

    /// Consults the files and does `work`, unless the program ends first.
    pub fn run(
        &self,
        mut session: Session,
        work: impl FnOnce(&mut Session) -> Result<Status, Status>,
    ) -> Status {
        let loaded = self.consult(&mut session);
        let (Ok(status) | Err(status)) = loaded.and_then(|()| work(&mut session));
        session.end(status)
    }

    /// Once a script has named its main goal, the words from the first that is not Prolog source
    /// are its arguments, so that a `#!` line works.
    fn consult(&self, session: &mut Session) -> Result<(), Status> {
        for (index, file) in self.files.iter().enumerate() {
            let loader = session.m.loader();
            if loader.main.is_some() && !has_source_extension(file) {
                loader.arguments.splice(..0, self.files[index..].to_vec());
                break;
            }
            session.consult(file)?;
        }
        Ok(())
    }
}

fn occurs_check() -> impl TypedValueParser<Value = OccursCheck> {
    PossibleValuesParser::new(["false", "true", "error"]).map(|mode| match mode.as_str() {
        "true" => OccursCheck::On,
        "error" => OccursCheck::Error,
        _ => OccursCheck::Off,
    })
}

fn size(text: &str) -> Result<usize, &'static str> {
    let text = text.to_lowercase();
    let text = text.trim_end_matches('b');
    let units = [('k', 10), ('m', 20), ('g', 30)].into_iter();
    let (digits, shift) = units
        .filter_map(|(unit, shift)| Some((text.strip_suffix(unit)?, shift)))
        .next()
        .unwrap_or((text, 0));
    let bytes = digits
        .parse::<usize>()
        .ok()
        .and_then(|count| count.checked_mul(1 << shift));
    match bytes.ok_or("expected a whole number of bytes, or of k, m or g, such as 64m")? {
        ..MIN_STACK_BYTES => Err("the least is 64k"),
        bytes => Ok(bytes),
    }
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or("expected a number of seconds, such as 2 or 0.5")
}

pub fn encoding(name: &str) -> Result<Encoding, &'static str> {
    Encoding::from_name(name)
        .ok_or("expected an encoding such as utf-8, utf-16le, windows-1252 or koi8-r")
}
