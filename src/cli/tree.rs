//! `herbrand tree`.

use super::interrupt;
use super::program::ProgramArgs;
use super::session::{Session, Status};
use crate::builtins::io::Buffering;
use crate::builtins::messages::Message;
use crate::engine::{Exception, Module, Outcome, Stop};
use crate::explain::tree::{self, Bounds, Format};
use crate::toplevel::Question;
use clap::ValueHint;
use clap::builder::RangedU64ValueParser;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  herbrand tree family.pl -e 'grandparent(alice, Who)'
  herbrand tree family.pl -e 'ancestor(Who, iris)' -o tree.html

What the program prints goes to standard error.
Exit status: 0 the tree was drawn, whatever is in it; 2 an error; 3 --timeout or --max-inferences
ended the search.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct TreeArgs {
    /// The query. The final full stop is optional
    #[arg(short = 'e', long, value_name = "QUERY", allow_hyphen_values = true)]
    query: String,
    /// How to draw the tree [default: by the extension of --output, or text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write the tree to FILE
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Cut a branch off after N steps, and go on beside it
    #[arg(long, value_name = "N", default_value_t = Bounds::DEFAULT.depth)]
    max_depth: usize,
    /// End the search at N nodes
    #[arg(long, value_name = "N", default_value_t = Bounds::DEFAULT.nodes)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    max_nodes: usize,
    /// Leave out the clauses whose heads do not unify
    #[arg(long)]
    hide_mismatches: bool,
    #[command(flatten)]
    program: ProgramArgs,
}

impl TreeArgs {
    pub fn run(self) -> Status {
        let mut session = self.program.session();
        session
            .m
            .streams()
            .set_output(Box::new(io::stderr()), Buffering::Off);
        interrupt::watch(&session.m, false);
        self.program.run(session, |session| {
            session.ask(&self.query, |session, question| {
                self.draw(session, question)
            })
        })
    }

    fn draw(&self, session: &mut Session, question: &Question) -> Outcome<Status> {
        let bounds = Bounds {
            depth: self.max_depth,
            nodes: self.max_nodes,
        };
        let goal = session.m.expand_goal(Module::USER, question.goal)?;
        session.m.set_query_names(question.variables.clone());
        let (tree, stop) = session.budget.spend(&mut session.m, |m| {
            tree::grow(m, Module::USER, goal, bounds)
        });
        session.m.set_query_names(Vec::new());
        let tree = if self.hide_mismatches {
            tree.without_mismatches()
        } else {
            tree
        };
        let format = self.format.or(self.output.as_deref().and_then(format_of));
        if let Err(message) = self.write(&tree.render(format.unwrap_or(Format::Text))) {
            return Ok(session.report(message, Status::ERROR));
        }
        match stop {
            None | Some(Stop::Halt(_) | Stop::Abort) => Ok(Status::YES),
            Some(limit) => Err(Exception::Stop(limit)),
        }
    }

    fn write(&self, text: &str) -> Result<(), Message> {
        let (written, name) = match &self.output {
            Some(path) => (std::fs::write(path, text), path.display().to_string()),
            None => (
                io::stdout().write_all(text.as_bytes()),
                "the output".to_owned(),
            ),
        };
        match written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Message::error(format!("cannot write {name}: {error}")))
            }
            _ => Ok(()),
        }
    }
}

/// The format that a file's extension names.
fn format_of(file: &Path) -> Option<Format> {
    let extension = file.extension()?.to_ascii_lowercase();
    let named = Format::NAMES.iter().find(|(name, _)| extension == *name);
    named.map(|&(_, format)| format)
}
