//! From a syntax error to its likely cause, and to the place where reading should go on.
//!
//! Nothing here runs on a good clause. The suspects are tried in turn: first those that garble a
//! whole clause, such as an unclosed quote, then those that explain one token.

mod operators;
mod structure;

use super::clause::{Clause, Ending};
use super::lexer::Kind;
use super::{FullStop, Problem, SyntaxError};

pub struct Diagnosis {
    pub error: SyntaxError,
    /// Where the next clause starts, if not after this one's last token.
    pub resume: Option<usize>,
}

impl From<SyntaxError> for Diagnosis {
    fn from(error: SyntaxError) -> Diagnosis {
        Diagnosis {
            error,
            resume: None,
        }
    }
}

impl SyntaxError {
    fn resuming(self, resume: Option<usize>) -> Diagnosis {
        Diagnosis {
            error: self,
            resume,
        }
    }
}

/// A clause that could not be read.
struct Case<'a> {
    clause: &'a Clause<'a>,
    error: SyntaxError,
    /// The index of the token at which reading failed.
    culprit: usize,
}

pub fn diagnose(clause: &Clause, error: SyntaxError, full_stop: FullStop) -> Diagnosis {
    let following = clause
        .tokens
        .partition_point(|token| token.start <= error.span.start);
    let culprit = following.saturating_sub(1);
    let case = Case {
        clause,
        error,
        culprit,
    };
    let mut diagnosis = (case.foreign_comment())
        .or_else(|| case.runaway_quote())
        .or_else(|| case.typography())
        .or_else(|| case.unbalanced_bracket())
        .or_else(|| case.unfinished())
        .or_else(|| case.second_neck())
        .unwrap_or_else(|| case.single_token().into());
    if let Ending::NextClause(start) = clause.ending {
        diagnosis.resume.get_or_insert(start);
    }
    let is_cut_off = clause.ending == Ending::EndOfText && full_stop == FullStop::Required;
    if is_cut_off
        && matches!(
            diagnosis.error.problem,
            Problem::OperandExpected | Problem::TermExpected
        )
    {
        diagnosis.error.problem = Problem::EndOfFile;
    }
    diagnosis
}

impl Case<'_> {
    /// `X % 2`: the clause ends in an operand, and a comment that starts with a number.
    fn is_cut_by_percent(&self) -> bool {
        let rest = self.clause.text[self.clause.end().end..].trim_start_matches(' ');
        let comment = rest
            .strip_prefix('%')
            .map(|comment| comment.trim_start_matches(' '));
        let last = self.clause.before(self.clause.tokens.len() - 1);
        last.is_some_and(|last| matches!(last.kind, Kind::Variable | Kind::Number))
            && comment.is_some_and(|comment| comment.starts_with(|c: char| c.is_ascii_digit()))
    }

    fn single_token(&self) -> SyntaxError {
        let hint = match self.error.problem {
            Problem::OperatorExpected => return self.operator_expected(),
            Problem::OperatorClash => return self.operator_clash(),
            Problem::OperandExpected => {
                "put a term after it, or put it in parentheses to use it as an atom"
            }
            Problem::TermExpected => match self.clause.before(self.culprit) {
                Some(before) if before.kind.is_separator() => {
                    let hint = format!(
                        "remove this `{}`, or put a term after it",
                        self.clause.source(before)
                    );
                    return self.error.problem.at(before.span()).hinting(hint);
                }
                Some(_) => "parentheses must hold a term",
                None => "there is nothing before this full stop",
            },
            Problem::StraySeparator('|')
                if self.clause.text[..self.error.span.start].ends_with('|') =>
            {
                "Prolog has no `||`: write `;`"
            }
            Problem::StraySeparator(_) => "a term is missing before it; as an atom it needs quotes",
            Problem::ListRest => "the tail is one list: write `[A, B|Rest]`",
            Problem::UnclosedComment => "the comment that starts here has no `*/`",
            Problem::MissingFullStop | Problem::EndOfFile if self.is_cut_by_percent() => {
                "`%` starts a comment, which hides the rest of the line; a remainder is `mod`"
            }
            Problem::MissingFullStop | Problem::EndOfFile => "end the clause with a full stop here",
            Problem::UndefinedEscape(_) | Problem::IllegalCode => {
                "to mean a backslash itself, write `\\\\`"
            }
            Problem::IllegalNumber => "`0'` is followed by one character, as in `0'a` or `0'\\n`",
            Problem::IllegalCharacter(_) => {
                "remove it, or write it between quotes as an escape sequence"
            }
            Problem::Rational => "use a float, or a term such as `1/3`",
            _ => return self.error.clone(),
        };
        self.error.clone().hinting(hint)
    }
}
