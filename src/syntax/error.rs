//! What can be wrong with a text.

use super::{Diagnostic, Location, Severity, Span};
use crate::term::{Cell, Heap};

/// The kind of a syntax error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Problem {
    #[error("operator expected")]
    OperatorExpected,
    #[error("operator priority clash")]
    OperatorClash,
    #[error("an operator lacks its operand")]
    OperandExpected,
    #[error("a term is missing")]
    TermExpected,
    #[error("unexpected `{0}`")]
    StraySeparator(char),
    #[error("only one term can follow the `|` of a list")]
    ListRest,
    #[error("unclosed `{0}`")]
    UnclosedBracket(char),
    #[error("unmatched `{0}`")]
    UnmatchedBracket(char),
    #[error("unclosed quote")]
    UnclosedQuote(char),
    #[error("unclosed comment")]
    UnclosedComment,
    #[error("missing full stop")]
    MissingFullStop,
    #[error("unexpected end of file")]
    EndOfFile,
    #[error("text after the full stop")]
    TextAfterEnd,
    #[error("illegal number")]
    IllegalNumber,
    #[error("the float is too large")]
    FloatOverflow,
    #[error("unknown escape sequence `\\{}`", .0.escape_debug())]
    UndefinedEscape(char),
    #[error("illegal character code")]
    IllegalCode,
    #[error("illegal character `{}`", .0.escape_debug())]
    IllegalCharacter(char),
    #[error("dicts are not offered")]
    Dict,
    #[error("rational numbers are not offered")]
    Rational,
}

impl Problem {
    /// The argument of `syntax_error/1`: SWI-Prolog's, where it has one.
    pub fn to_term(self, heap: &mut Heap) -> Cell {
        let (name, culprit) = match self {
            Self::OperatorExpected | Self::MissingFullStop | Self::UnclosedBracket(_) => {
                ("operator_expected", None)
            }
            Self::OperatorClash => ("operator_clash", None),
            Self::OperandExpected => ("operator_balance", None),
            Self::TermExpected | Self::UnmatchedBracket(_) => ("cannot_start_term", None),
            Self::StraySeparator(_) => ("quoted_punctuation", None),
            Self::ListRest => ("list_rest", None),
            Self::UnclosedQuote(quote) => ("end_of_file_in_quoted", Some(quote)),
            Self::UnclosedComment => ("end_of_file_in_block_comment", None),
            Self::EndOfFile => ("end_of_file", None),
            Self::TextAfterEnd => ("end_of_clause_expected", None),
            Self::IllegalNumber => ("illegal_number", None),
            Self::FloatOverflow => ("float_overflow", None),
            Self::UndefinedEscape(letter) => ("undefined_char_escape", Some(letter)),
            Self::IllegalCode => ("Illegal character code", None),
            Self::IllegalCharacter(_) => ("illegal_character", None),
            Self::Dict => ("dicts_not_offered", None),
            Self::Rational => ("rationals_not_offered", None),
        };
        let culprit = culprit.map(|character| heap.new_char(character));
        heap.new_term(name, culprit.as_slice())
    }

    pub(super) fn at(self, span: Span) -> SyntaxError {
        SyntaxError {
            problem: self,
            span,
            hint: None,
        }
    }
}

/// A text that is not Prolog: what is wrong, where, and the likely cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("syntax error: {problem}")]
pub struct SyntaxError {
    pub problem: Problem,
    pub span: Span,
    pub hint: Option<String>,
}

impl SyntaxError {
    pub(super) fn hinting(self, hint: impl Into<String>) -> SyntaxError {
        let hint = Some(hint.into());
        SyntaxError { hint, ..self }
    }

    /// The error as a report on `text`, which is called `file`.
    pub fn diagnostic(&self, file: &str, text: &str) -> Diagnostic {
        self.diagnostic_at(Location::new(file, text, self.span.clone()))
    }

    /// The error as a report, given the location of its span.
    pub fn diagnostic_at(&self, location: Location) -> Diagnostic {
        let hint = self.hint.clone();
        let report = Diagnostic::new(Severity::Error, self.to_string()).at(location);
        Diagnostic { hint, ..report }
    }
}
