//! Tokens (ISO 6.4). A token is a kind and a span: its value is worked out when it is needed.
//!
//! The patterns cover ASCII. Callbacks carry a token on through other scripts, and through the
//! parts that no pattern describes, such as digits that depend on a radix.

use super::chars::{self, is_alphanumeric, is_layout, is_symbol, prefix_len};
use super::numbers::Numeral;
use super::quoted::closing_quote;
use super::{Dialect, Span};
use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(extras = Dialect)]
#[logos(skip r"[ \t\n\r\x0b\x0c]+")]
#[logos(subpattern symbol = r"[#$&*+\-./:<=>?@^~\\]")]
pub enum Kind {
    #[regex("[a-z][a-zA-Z0-9_]*", |lexer| extend(lexer, is_alphanumeric, Kind::Name))]
    #[regex(r"[#$&*+\-.:<=>?@^~\\](?&symbol)*", symbols)]
    #[regex(r"/([#$&+\-./:<=>?@^~\\](?&symbol)*)?", symbols)]
    #[regex(r"[^\x00-\x7f]", beyond_ascii)]
    #[token("!")]
    #[token(";")]
    #[token("'", |lexer| quoted(lexer, Kind::Name))]
    Name,
    /// A name that `(` follows at once. The clause's collector tells these from other names.
    Functor,
    #[regex("[A-Z_][a-zA-Z0-9_]*", |lexer| extend(lexer, is_alphanumeric, Kind::Variable))]
    Variable,
    #[regex("[0-9]", number)]
    Number,
    /// Text in double quotes or back quotes.
    #[regex("[\"`]", |lexer| quoted(lexer, Kind::Text))]
    Text,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenList,
    #[token("]")]
    CloseList,
    #[token("{")]
    OpenCurly,
    #[token("}")]
    CloseCurly,
    #[token(",")]
    Comma,
    #[token("|")]
    Bar,
    /// The full stop.
    End,
    /// A comment, or layout beyond ASCII.
    #[token("%", |lexer| extend(lexer, |c| c != '\n', Kind::Comment))]
    #[token("/*", block_comment)]
    Comment,
    /// A quote or comment that runs to the end of the text.
    Unclosed,
    Illegal,
}

type Cursor<'a> = logos::Lexer<'a, Kind>;

fn extend(lexer: &mut Cursor, class: impl Fn(char) -> bool, kind: Kind) -> Kind {
    lexer.bump(prefix_len(lexer.remainder(), class));
    kind
}

fn symbols(lexer: &mut Cursor) -> Kind {
    let next = lexer.remainder().chars().next();
    if lexer.slice() == "." && next.is_none_or(|c| c == '%' || is_layout(c)) {
        return Kind::End;
    }
    extend(lexer, is_symbol, Kind::Name)
}

fn beyond_ascii(lexer: &mut Cursor) -> Kind {
    match lexer.slice().chars().next() {
        Some(c) if chars::starts_variable(c) => extend(lexer, is_alphanumeric, Kind::Variable),
        Some(c) if chars::starts_name(c) => extend(lexer, is_alphanumeric, Kind::Name),
        Some(c) if is_symbol(c) => extend(lexer, is_symbol, Kind::Name),
        Some(c) if is_layout(c) => Kind::Comment,
        _ => Kind::Illegal,
    }
}

fn number(lexer: &mut Cursor) -> Kind {
    let numeral = Numeral::scan(&lexer.source()[lexer.span().start..], lexer.extras);
    lexer.bump(numeral.len - 1);
    Kind::Number
}

fn quoted(lexer: &mut Cursor, kind: Kind) -> Kind {
    let end = closing_quote(lexer.remainder(), lexer.slice().as_bytes()[0]);
    close(lexer, end, kind)
}

fn block_comment(lexer: &mut Cursor) -> Kind {
    close(lexer, closing_comment(lexer.remainder()), Kind::Comment)
}

/// The offset just past `*/`, in a text that starts inside a comment.
pub fn closing_comment(text: &str) -> Option<usize> {
    text.find("*/").map(|offset| offset + 2)
}

fn close(lexer: &mut Cursor, end: Option<usize>, kind: Kind) -> Kind {
    lexer.bump(end.unwrap_or(lexer.remainder().len()));
    end.map_or(Kind::Unclosed, |_| kind)
}

impl Kind {
    pub fn is_opening(self) -> bool {
        matches!(self, Kind::Open | Kind::OpenList | Kind::OpenCurly)
    }

    pub fn is_closing(self) -> bool {
        matches!(self, Kind::Close | Kind::CloseList | Kind::CloseCurly)
    }

    pub fn is_separator(self) -> bool {
        matches!(self, Kind::Comma | Kind::Bar)
    }

    pub fn is_name(self) -> bool {
        matches!(self, Kind::Name | Kind::Functor)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn span(self) -> Span {
        self.start..self.end
    }

    /// Whether `next` follows with no layout between.
    pub fn touches(self, next: Token) -> bool {
        self.end == next.start
    }
}

/// The tokens of a text, comments included. Every text has some sequence of them.
pub struct Lexer<'a>(Cursor<'a>);

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, offset: usize, dialect: Dialect) -> Lexer<'a> {
        let mut cursor = Kind::lexer_with_extras(text, dialect);
        cursor.bump(offset);
        Lexer(cursor)
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        let kind = self.0.next()?.unwrap_or(Kind::Illegal);
        let Span { start, end } = self.0.span();
        Some(Token { kind, start, end })
    }
}
