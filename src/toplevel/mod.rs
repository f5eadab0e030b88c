//! Questions and answers, as the command line and the embedding API share them.

mod answer;
mod search;

pub use search::{Budget, Search};

use crate::builtins::messages::Message;
use crate::engine::{Exception, Machine};
use crate::syntax::parse_term;
use crate::term::Cell;

/// A goal that someone has asked, with its variables by name.
#[derive(Clone)]
pub struct Question {
    pub goal: Cell,
    pub variables: Vec<(String, Cell)>,
}

impl Machine {
    /// The message for an exception that has ended a question, or a load.
    pub fn explain_asked(&mut self, exception: Exception, question: Option<&Question>) -> Message {
        match question {
            Some(Question { goal, variables }) => {
                self.explain_in(exception, *goal, variables.clone())
            }
            None => self.explain(exception),
        }
    }

    /// Reads a query, whose full stop is optional, as is a `?-` before it.
    pub fn read_question(&mut self, text: &str) -> Result<Question, Message> {
        let options = self.reading();
        let read = parse_term(&mut self.heap, &self.ops, &options, text);
        let read = read.map_err(|error| error.diagnostic("query", text))?;
        Ok(Question {
            goal: self.directive_goal(read.term).unwrap_or(read.term),
            variables: read
                .variables
                .into_iter()
                .map(|variable| (variable.name, variable.cell))
                .collect(),
        })
    }
}
