//! `herbrand [OPTIONS] [FILE...]`: consulting files, then running goals and queries.

use super::interrupt;
use super::program::ProgramArgs;
use super::repl::{Repl, Terminal};
use super::session::{Session, Status, print_line};
use crate::builtins::messages::Message;
use crate::engine::Outcome;
use crate::toplevel::Question;
use clap::ValueHint;
use std::num::NonZeroUsize;

#[derive(clap::Args)]
pub struct RunArgs {
    /// Print the query's answers and exit. The final full stop is optional. Repeatable
    #[arg(
        short = 'e',
        long = "query",
        value_name = "QUERY",
        allow_hyphen_values = true
    )]
    queries: Vec<String>,
    /// Stop each query after N answers
    #[arg(short = 'n', long, value_name = "N")]
    max_answers: Option<NonZeroUsize>,
    /// How to print an answer
    // The values of a subcommand's global options are copied up here, so the ids must differ.
    #[arg(id = "answer_format", long = "format", value_name = "FORMAT")]
    #[arg(value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Run GOAL once the files are loaded. Repeatable
    #[arg(short = 'g', value_name = "GOAL", allow_hyphen_values = true)]
    goals: Vec<String>,
    /// Run GOAL in place of the prompt, as in `-t halt`
    #[arg(short = 't', value_name = "GOAL", allow_hyphen_values = true)]
    toplevel: Option<String>,
    /// Print no banner and no informational messages
    #[arg(short, long)]
    quiet: bool,
    /// Consult FILE before the others, as in swipl, where `-f none` names no file. Also -f and -l
    #[arg(short = 's', short_aliases = ['f', 'l'], value_name = "FILE", value_hint = ValueHint::FilePath)]
    scripts: Vec<String>,
    /// swipl's switch for compiling arithmetic, which is always done
    #[arg(short = 'O', hide = true)]
    optimise: bool,
    #[command(flatten)]
    program: ProgramArgs,
    /// Arguments for the program, which finds them in the argv flag
    #[arg(last = true, value_name = "ARG")]
    arguments: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A line that can be pasted back as a query
    Text,
    /// An object from variable name to term text
    Json,
}

impl RunArgs {
    pub fn run(mut self) -> Status {
        if !self.goals.is_empty() {
            let arguments = self.program.split_off_arguments();
            self.arguments.splice(..0, arguments);
        }
        let scripts = self.scripts.drain(..).filter(|file| file != "none");
        self.program.files.splice(..0, scripts);
        let mut session = self.program.session();
        session.m.messages().quiet = self.quiet;
        session.m.loader().arguments.clone_from(&self.arguments);
        let terminal = Terminal::attach(&mut session.m);
        session.has_prompt =
            terminal.is_some() && self.queries.is_empty() && self.toplevel.is_none();
        interrupt::watch(&session.m, session.has_prompt);
        self.program
            .run(session, |session| self.after_loading(session, terminal))
    }

    fn after_loading(
        &self,
        session: &mut Session,
        terminal: Option<Terminal>,
    ) -> Result<Status, Status> {
        for goal in &self.goals {
            let status = session.ask(goal, Session::prove)?;
            session.go_on(status)?;
        }
        if !self.queries.is_empty() {
            return self.answer_queries(session);
        }
        if let Some(main) = session.m.loader().main.take() {
            return session.prove_stored(&main);
        }
        match (self.toplevel.as_deref(), terminal) {
            (None | Some("prolog"), Some(terminal)) => {
                Repl::new(terminal, self.max_answers).run(session)
            }
            (None | Some("prolog"), None) => self.answer_input(session),
            (Some(goal), _) => session.ask(goal, Session::prove),
        }
    }

    /// The status is the worst of the queries'.
    fn answer_queries(&self, session: &mut Session) -> Result<Status, Status> {
        let mut worst = Status::YES;
        for query in &self.queries {
            worst = worst.max(session.ask(query, |session, question| {
                self.print_answers(session, question)
            })?);
            if worst == Status::INTERRUPTED {
                break;
            }
        }
        Ok(worst)
    }

    fn answer_input(&self, session: &mut Session) -> Result<Status, Status> {
        loop {
            let dialect = session.m.dialect();
            match session.m.streams().read_query(dialect) {
                Ok(Some(query)) => session.ask(&query, |session, question| {
                    self.print_answers(session, question)
                })?,
                Ok(None) => return Ok(Status::YES),
                Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => {
                    return Ok(Status::YES);
                }
                Err(error) => {
                    return Ok(session.report(
                        Message::error(format!("cannot read a query: {error}")),
                        Status::ERROR,
                    ));
                }
            };
        }
    }

    fn print_answers(&self, session: &mut Session, question: &Question) -> Outcome<Status> {
        let mut count = 0;
        session.search(question, |m, search| {
            while self.max_answers.is_none_or(|most| count < most.get()) && search.next(m)? {
                count += 1;
                let answer = m.answer(&question.variables)?;
                print_line(
                    m,
                    if self.format == Format::Json {
                        answer.json().to_string()
                    } else {
                        answer.line()
                    },
                )?;
                // The search for the next answer may never end.
                if search.has_alternatives(m) {
                    m.flush_output()?;
                }
            }
            Ok(())
        })?;
        if count == 0 && self.format == Format::Text {
            print_line(&mut session.m, "false.".to_owned())?;
        }
        Ok(if count == 0 { Status::NO } else { Status::YES })
    }
}
