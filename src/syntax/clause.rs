//! Collecting the tokens of one clause.

use super::chars::{is_layout, is_word, line_start};
use super::lexer::{Kind, Lexer, Token};
use super::ops::Definitions;
use super::quoted::unquote;
use super::{Dialect, FullStop, Ops, ReadOptions, Span};

/// What ended a clause's tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    FullStop,
    EndOfText,
    /// Something at this offset that cannot continue the clause, and is laid out like a new one.
    NextClause(usize),
}

/// The tokens of a clause, without comments. The last is `End`, which is empty if the text had none.
pub struct Clause<'a> {
    pub text: &'a str,
    pub ops: &'a Ops,
    pub dialect: Dialect,
    pub tokens: &'a [Token],
    pub ending: Ending,
}

impl<'a> Clause<'a> {
    /// The clause that starts at `offset`, unless only layout is left.
    pub fn collect(
        text: &'a str,
        offset: usize,
        ops: &'a Ops,
        options: &ReadOptions,
        tokens: &'a mut Vec<Token>,
    ) -> Option<Clause<'a>> {
        let dialect = options.dialect;
        let mut clause = Clause {
            text,
            ops,
            dialect,
            tokens: &[],
            ending: Ending::EndOfText,
        };
        tokens.clear();
        // Once the clause itself has used the margin, a line that starts there tells nothing.
        let mut margin_is_free = options.full_stop == FullStop::Required;
        for mut token in
            Lexer::new(text, offset, dialect).filter(|token| token.kind != Kind::Comment)
        {
            if let Some(is_variable) = options.is_variable
                && is_word(clause.source(token))
            {
                token.kind = if is_variable(clause.source(token)) {
                    Kind::Variable
                } else {
                    Kind::Name
                };
            }
            if let [first, ..] = tokens[..]
                && margin_is_free
                && !token.kind.is_closing()
                && clause.is_at_margin(token, first)
            {
                margin_is_free = false;
                if clause.starts_next_clause(tokens, token) {
                    clause.ending = Ending::NextClause(token.start);
                    break;
                }
            }
            add_token(tokens, token);
            if token.kind == Kind::End {
                clause.ending = Ending::FullStop;
                break;
            }
        }
        let end = tokens.last()?.end;
        if clause.ending != Ending::FullStop {
            let (kind, start) = (Kind::End, end);
            tokens.push(Token { kind, start, end });
        }
        clause.tokens = tokens;
        Some(clause)
    }

    /// Whether the token starts a line, no further right than `first` does.
    pub fn is_at_margin(&self, token: Token, first: Token) -> bool {
        indentation(self.text, token.start)
            .is_some_and(|depth| depth <= indentation(self.text, first.start).unwrap_or(0))
    }

    /// Whether `next` is a name that cannot follow `tokens`, whatever comes after it.
    fn starts_next_clause(&self, tokens: &[Token], next: Token) -> bool {
        let ends_operand = |last: &Token| match last.kind {
            Kind::Name => !self.definitions(*last).any(),
            kind => !kind.is_opening() && !kind.is_separator(),
        };
        let count = |class: fn(Kind) -> bool| tokens.iter().filter(|t| class(t.kind)).count();
        // Inside brackets a bare name is more likely an element that lacks its comma.
        let is_head = self.text[next.end..].starts_with('(')
            || count(Kind::is_opening) <= count(Kind::is_closing);
        next.kind == Kind::Name
            && tokens.last().is_some_and(ends_operand)
            && !self.definitions(next).follows_operand()
            && is_head
    }

    /// The full stop, or the empty token where it belongs.
    pub fn end(&self) -> Token {
        self.tokens[self.tokens.len() - 1]
    }

    pub fn span(&self) -> Span {
        self.tokens[0].start..self.end().end
    }

    pub fn before(&self, index: usize) -> Option<Token> {
        index.checked_sub(1).map(|before| self.tokens[before])
    }

    /// The token as it is written.
    pub fn source(&self, token: Token) -> &'a str {
        &self.text[token.span()]
    }

    pub fn first_char(&self, token: Token) -> char {
        self.source(token).chars().next().unwrap_or('.')
    }

    /// The atom that a name or separator stands for, using `buffer` if it has escapes.
    pub fn name<'b>(&'b self, token: Token, buffer: &'b mut String) -> super::Parsed<&'b str> {
        match self.text.as_bytes()[token.start] {
            b'\'' => unquote(self.text, token.span(), self.dialect, buffer),
            b'[' => Ok("[]"),
            b'{' => Ok("{}"),
            _ => Ok(self.source(token)),
        }
    }

    /// The operators that the token names.
    pub fn definitions(&self, token: Token) -> Definitions {
        if !token.kind.is_name() && !token.kind.is_separator() {
            return Definitions::default();
        }
        let mut buffer = String::new();
        let name = self.name(token, &mut buffer);
        name.map_or(Definitions::default(), |name| self.ops.definitions(name))
    }
}

/// Appends a token, making names of `[]` and `{}`, and a functor of a name that touches `(`.
fn add_token(tokens: &mut Vec<Token>, token: Token) {
    if let Some(last) = tokens.last_mut() {
        match (last.kind, token.kind) {
            (Kind::OpenList, Kind::CloseList) | (Kind::OpenCurly, Kind::CloseCurly) => {
                (last.kind, last.end) = (Kind::Name, token.end);
                return;
            }
            (Kind::Name, Kind::Open) if last.touches(token) => last.kind = Kind::Functor,
            _ => {}
        }
    }
    tokens.push(token);
}

/// The width of the layout before `offset`, if nothing else precedes it on its line.
pub fn indentation(text: &str, offset: usize) -> Option<usize> {
    let before = text[..offset].trim_end_matches(|c| c != '\n' && is_layout(c));
    let width = |c| if c == '\t' { 8 } else { 1 };
    (before.is_empty() || before.ends_with('\n')).then(|| {
        text[line_start(text, offset)..offset]
            .chars()
            .map(width)
            .sum()
    })
}
