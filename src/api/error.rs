//! What can go wrong.

use crate::builtins::messages::Message;
use crate::engine::{Exception, Machine, Stop};
use crate::term::tree::{ConversionError, FromHeap, Term};
use crate::toplevel::Question;

/// Why a load or a query ended early. A query that merely has no more answers is not in error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A query's text is not a term.
    #[error("{0}")]
    Syntax(Message),
    /// A source has errors. These are all its errors and warnings, in order.
    #[error("{}", .0.iter().map(Message::to_string).collect::<Vec<_>>().join("\n"))]
    Load(Vec<Message>),
    /// An exception that the program did not catch. Passing the stack limit raises one.
    #[error("{message}")]
    #[non_exhaustive]
    Exception {
        /// The term that was thrown, such as `error(type_error(integer, a), _)`.
        ball: Term,
        /// What it means, and where it was raised.
        message: Message,
    },
    /// The program called `halt/1` with this status. The host goes on.
    #[error("the program halted with status {0}")]
    Halted(i32),
    /// The program called `abort/0`.
    #[error("the program aborted")]
    Aborted,
    /// See [`Interrupter`](crate::Interrupter).
    #[error("interrupted")]
    Interrupted,
    /// See [`Builder::timeout`](crate::Builder::timeout).
    #[error("time limit exceeded")]
    Timeout,
    /// See [`Builder::max_inferences`](crate::Builder::max_inferences).
    #[error("inference limit exceeded")]
    InferenceLimit,
    /// The query has no variable of this name.
    #[error("the query has no variable {0}")]
    NoSuchVariable(String),
    /// A value is not of the type that was asked for.
    #[error(transparent)]
    Conversion(#[from] ConversionError),
}

impl Error {
    pub(super) fn raised(
        m: &mut Machine,
        exception: Exception,
        question: Option<&Question>,
    ) -> Error {
        m.streams().reset_current();
        match m.without_context(exception) {
            Exception::Stop(Stop::Halt(status)) => Error::Halted(status),
            Exception::Stop(Stop::Abort) => Error::Aborted,
            Exception::Stop(Stop::Interrupt) => Error::Interrupted,
            Exception::Stop(Stop::Timeout) => Error::Timeout,
            Exception::Stop(Stop::Inferences) => Error::InferenceLimit,
            Exception::Ball(ball) | Exception::Error(ball) => Error::Exception {
                ball: FromHeap::default().copy(&m.heap, ball),
                message: m.explain_asked(exception, question),
            },
        }
    }
}

/// The ball `error(type_error(Expected, Found), _)`, for a predicate in Rust to throw.
impl From<ConversionError> for Term {
    fn from(error: ConversionError) -> Term {
        let formal = match error.found.is_var() {
            true => Term::atom("instantiation_error"),
            false => Term::compound("type_error", [Term::atom(error.expected), error.found]),
        };
        Term::compound("error", [formal, Term::var("_")])
    }
}
