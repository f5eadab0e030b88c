//! A machine on the process's standard streams, and how its run ends.

use crate::builtins::CATALOG;
use crate::builtins::io::StreamId;
use crate::builtins::messages::Message;
use crate::engine::{Exception, Machine, Module, Outcome, Stop};
use crate::syntax::Paint;
use crate::term::StoredTerm;
use crate::toplevel::{Budget, Question, Search};
use std::io::{self, ErrorKind, IsTerminal};
use std::process::ExitCode;

/// An exit status. As the error of a `Result`, it says that the program is to end at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Status(pub u8);

impl Status {
    pub const YES: Status = Status(0);
    pub const NO: Status = Status(1);
    pub const ERROR: Status = Status(2);
    pub const LIMIT: Status = Status(3);
    /// What a shell reports for a program that Ctrl-C has ended.
    pub const INTERRUPTED: Status = Status(130);
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> ExitCode {
        status.0.into()
    }
}

pub fn takes_colour(stream: impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

pub struct Session {
    pub m: Machine,
    /// For each query, goal and file.
    pub budget: Budget,
    /// Whether a prompt comes after the files and goals.
    pub has_prompt: bool,
}

impl Session {
    pub fn new(budget: Budget) -> Session {
        let mut m = Machine::new(&CATALOG);
        m.streams().colour = takes_colour(io::stdout());
        m.messages().paint = if takes_colour(io::stderr()) {
            Paint::Colour
        } else {
            Paint::Plain
        };
        Session {
            m,
            budget,
            has_prompt: false,
        }
    }

    /// Consults a file that the command line names. Errors in its text do not end the program.
    pub fn consult(&mut self, file: &str) -> Result<(), Status> {
        let loaded = self.budget.spend(&mut self.m, |m| m.consult_file(file));
        let status = loaded.map_or_else(
            |exception| self.complain(exception, None),
            |()| Ok(Status::YES),
        )?;
        self.go_on(status)
    }

    /// Ends the program unless a file or goal has succeeded, or Ctrl-C has a prompt to return to.
    pub fn go_on(&self, status: Status) -> Result<(), Status> {
        match status {
            Status::YES => Ok(()),
            Status::INTERRUPTED if self.has_prompt => Ok(()),
            _ => Err(status),
        }
    }

    /// Reads a query and hands it to `work`, then undoes its bindings. A syntax error is reported,
    /// and so is an exception from `work`.
    pub fn ask(
        &mut self,
        text: &str,
        work: impl FnOnce(&mut Session, &Question) -> Outcome<Status>,
    ) -> Result<Status, Status> {
        let scope = self.m.begin_scope();
        let status = match self.m.read_question(text) {
            Ok(question) => {
                work(self, &question).or_else(|exception| self.complain(exception, Some(&question)))
            }
            Err(message) => Ok(self.report(message, Status::ERROR)),
        };
        self.m.end_scope(scope);
        status
    }

    /// Lets `work` take a question's answers, within the budget.
    pub fn search<T>(
        &mut self,
        question: &Question,
        work: impl FnOnce(&mut Machine, &mut Search) -> Outcome<T>,
    ) -> Outcome<T> {
        let mut search = Search::start(&mut self.m, question, self.budget)?;
        let result = work(&mut self.m, &mut search);
        let finished = search.finish(&mut self.m);
        result.and_then(|result| finished.map(|()| result))
    }

    /// Runs a goal to its first answer, and reports if it has none.
    pub fn prove(&mut self, question: &Question) -> Outcome<Status> {
        if self.search(question, |m, search| search.next(m))? {
            return Ok(Status::YES);
        }
        let message =
            Message::warning(format!("the goal `{}` failed", self.m.quote(question.goal)));
        Ok(self.report(message, Status::NO))
    }

    pub fn prove_stored(&mut self, goal: &StoredTerm) -> Result<Status, Status> {
        let mut goal = self.m.heap.restore(goal);
        if let (Module::USER, plain) = self.m.strip_module(Module::USER, goal) {
            goal = plain;
        }
        let question = Question {
            goal,
            variables: Vec::new(),
        };
        self.prove(&question)
            .or_else(|exception| self.complain(exception, Some(&question)))
    }

    /// Reports an exception and gives the status for it, which is the end if it is `halt/1`.
    pub fn complain(
        &mut self,
        exception: Exception,
        question: Option<&Question>,
    ) -> Result<Status, Status> {
        let status = match exception {
            Exception::Stop(Stop::Halt(status)) => return Err(Status(status as u8)),
            Exception::Stop(Stop::Timeout | Stop::Inferences) => Status::LIMIT,
            Exception::Stop(Stop::Interrupt) => Status::INTERRUPTED,
            _ => Status::ERROR,
        };
        if status == Status::INTERRUPTED && io::stderr().is_terminal() {
            // The terminal has echoed `^C`.
            let _ = self.m.put(StreamId::ERROR, "\n");
        }
        let message = self.m.explain_asked(exception, question);
        self.m.streams().reset_current();
        Ok(self.report(message, status))
    }

    pub fn report(&mut self, message: Message, status: Status) -> Status {
        if io::stdout().is_terminal() {
            let _ = start_line(&mut self.m);
        }
        // Where standard error cannot be written, the status is all the report there can be.
        let _ = self.m.report(message);
        status
    }

    /// Runs the goals of `at_halt/1`, and writes out what is buffered.
    pub fn end(mut self, mut status: Status) -> Status {
        for goal in std::mem::take(&mut self.m.loader().at_halt) {
            let _ = self.prove_stored(&goal);
        }
        if let Err(error) = self.m.streams().flush_all()
            && error.kind() != ErrorKind::BrokenPipe
        {
            status = self.report(
                Message::error(format!("cannot write the output: {error}")),
                Status::ERROR,
            );
        }
        // The process is ending, and freeing a large program would only delay that.
        std::mem::forget(self.m);
        status
    }
}

/// Ends the line that the program has begun on standard output, if it has.
pub fn start_line(m: &mut Machine) -> Outcome<()> {
    match m.streams().output_column() {
        0 => Ok(()),
        _ => m.put(StreamId::OUTPUT, "\n"),
    }
}

/// Writes a line of its own to standard output.
pub fn print_line(m: &mut Machine, line: String) -> Outcome<()> {
    start_line(m)?;
    m.put(StreamId::OUTPUT, &(line + "\n"))
}
