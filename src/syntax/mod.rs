//! Prolog text: reading it into terms, and writing terms as it.
//!
//! Text becomes tokens (`lexer`), a tree of brackets (`grammar.lalrpop`) and then a term
//! (`resolver`), one clause at a time. Operators change at run time, so the grammar leaves them in
//! flat runs for the resolver. When any stage fails, `mistakes` looks for the cause.

mod brackets;
mod chars;
mod clause;
mod conversion;
mod diagnostic;
mod encoding;
mod error;
mod lexer;
mod mistakes;
mod numbers;
mod ops;
mod quoted;
mod reader;
mod resolver;
mod scanner;
#[cfg(test)]
mod tests;
mod writer;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/syntax/grammar.rs"
);

pub use chars::{is_alphanumeric, is_symbol, is_word, starts_name, starts_variable};
pub use conversion::convert_clause;
pub use diagnostic::{Diagnostic, Location, Paint, Severity};
pub use encoding::{Encoding, decode};
pub use error::{Problem, SyntaxError};
pub use lexer::{Kind, Lexer, Token};
pub use numbers::{number_to_string, parse_number, parse_number_in};
pub use ops::{Fixity, Op, OpError, OpType, Ops, Priority};
pub use quoted::CodeEscape;
pub use reader::{FullStop, Quotes, ReadOptions, ReadTerm, Reader, Scratch, Variable, parse_term};
pub use scanner::ClauseScanner;
pub use writer::{Lists, Names, Spacing, WriteOptions, term_to_string, variable_name, write_term};

/// A range of bytes in a text.
pub type Span = std::ops::Range<usize>;

/// Whose rules apply where SWI-Prolog and the standard differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Swi,
    Iso,
}

type Parsed<T> = Result<T, SyntaxError>;
