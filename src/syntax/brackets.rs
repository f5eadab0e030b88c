//! The bracket tree that the grammar builds. It lives in an arena, so nothing recurses over it.

use super::clause::Clause;
use super::grammar::ClauseParser;
use super::lexer::Kind;
use super::{Problem, SyntaxError};
use lalrpop_util::ParseError;

/// The items between one pair of brackets, separators included, as a range of the arena.
#[derive(Clone, Copy, Debug, Default)]
pub struct Run {
    start: usize,
    end: usize,
}

impl Run {
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub fn skip_first(&mut self) {
        self.start += 1;
    }
}

/// A token, and what its brackets hold if it is a functor or an opening bracket.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub token: usize,
    pub contents: Run,
}

/// The place of an item whose closing bracket has yet to come.
pub struct Waiting(usize);

#[derive(Default)]
pub struct Tree {
    arena: Vec<Item>,
    waiting: Vec<Item>,
}

impl Tree {
    /// Replaces the tree with the clause's, and gives its outermost run.
    pub fn parse(&mut self, clause: &Clause) -> Result<Run, SyntaxError> {
        self.arena.clear();
        self.waiting.clear();
        let tokens = clause.tokens.iter().enumerate();
        let tokens = tokens.map(|(index, token)| (index, token.kind, index + 1));
        ClauseParser::new().parse(self, tokens).map_err(|error| {
            let index = match error {
                ParseError::UnrecognizedToken { token, .. } => token.0,
                _ => clause.tokens.len() - 1,
            };
            unexpected(clause, index)
        })
    }

    pub fn add(&mut self, token: usize, contents: Run) -> Waiting {
        self.waiting.push(Item { token, contents });
        Waiting(self.waiting.len() - 1)
    }

    /// Makes a run of the waiting items from `first` on.
    pub fn close(&mut self, first: Waiting) -> Run {
        let start = self.arena.len();
        self.arena.extend(self.waiting.drain(first.0..));
        let end = self.arena.len();
        Run { start, end }
    }

    pub fn items(&self, run: Run) -> &[Item] {
        &self.arena[run.start..run.end]
    }
}

/// The error for a token that the grammar does not allow where it stands.
fn unexpected(clause: &Clause, index: usize) -> SyntaxError {
    let token = clause.tokens[index];
    let first = clause.first_char(token);
    let before = clause.before(index).map(|token| token.kind);
    let lacks_term = before.is_none_or(|kind| kind.is_opening() || kind.is_separator());
    let problem = match token.kind {
        Kind::Unclosed if first == '/' => {
            return Problem::UnclosedComment.at(token.start..token.start + 2);
        }
        Kind::Unclosed => return Problem::UnclosedQuote(first).at(token.start..token.start + 1),
        Kind::Illegal => Problem::IllegalCharacter(first),
        Kind::Comma | Kind::Bar if lacks_term => Problem::StraySeparator(first),
        Kind::Comma | Kind::Bar => Problem::ListRest,
        kind if kind.is_closing() && !lacks_term => Problem::UnmatchedBracket(first),
        _ => Problem::TermExpected,
    };
    problem.at(token.span())
}
