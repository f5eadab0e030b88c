//! `herbrand occurs`.

use super::interrupt;
use super::program::ProgramArgs;
use super::session::{Session, Status};
use crate::engine::{Module, Outcome};
use crate::explain::occurs::{Bounds, Finding};
use crate::toplevel::Question;
use std::num::NonZeroUsize;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  herbrand occurs examples/occurs/less.pl -e 'less(s(X), X)'
  herbrand occurs -e 'append([a], X, X)'

Each of the two runs ends at 1000 answers, and at 1000000 inferences or 5 seconds unless
--max-inferences or --timeout is given.
Exit status: 0 the check never mattered; 1 it did; 2 an error; 3 a limit came before a verdict.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct OccursArgs {
    /// The query. The final full stop is optional
    #[arg(short = 'e', long, value_name = "QUERY", allow_hyphen_values = true)]
    query: String,
    /// End each run at N answers, and print them all
    #[arg(short = 'n', long, value_name = "N")]
    max_answers: Option<NonZeroUsize>,
    #[command(flatten)]
    program: ProgramArgs,
}

impl OccursArgs {
    pub fn run(self) -> Status {
        let session = self.program.session();
        interrupt::watch(&session.m, false);
        self.program.run(session, |session| {
            session.ask(&self.query, |session, question| {
                self.compare(session, question)
            })
        })
    }

    fn bounds(&self) -> Bounds {
        let mut bounds = Bounds::DEFAULT;
        if let Some(answers) = self.max_answers {
            (bounds.answers, bounds.shown) = (answers.get(), answers.get());
        }
        let ProgramArgs {
            max_inferences,
            timeout,
            ..
        } = self.program;
        if max_inferences.is_some() || timeout.is_some() {
            bounds.inferences = max_inferences.unwrap_or(u64::MAX);
            bounds.time = timeout.unwrap_or(Duration::MAX);
        }
        bounds
    }

    fn compare(&self, Session { m, .. }: &mut Session, question: &Question) -> Outcome<Status> {
        let goal = m.expand_goal(Module::USER, question.goal)?;
        m.set_query_names(question.variables.clone());
        let comparison = m.compare_occurs(Module::USER, goal, self.bounds());
        m.set_query_names(Vec::new());
        let comparison = comparison?;
        m.print_comparison(&comparison)?;
        Ok(match comparison.finding() {
            Finding::NeverMatters => Status(0),
            Finding::Matters => Status(1),
            Finding::Raised(_) => Status::ERROR,
            Finding::Undecided => Status::LIMIT,
        })
    }
}
