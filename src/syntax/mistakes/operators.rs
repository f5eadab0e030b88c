//! Mistakes that leave two terms side by side, or two operators at odds.

use super::Case;
use crate::syntax::chars::is_symbol;
use crate::syntax::lexer::{Kind, Token};
use crate::syntax::{Dialect, Problem, SyntaxError};

/// Operators of other languages and slips of the pen, and what Prolog has for them.
#[rustfmt::skip]
const FOREIGN_OPERATORS: &[(&str, &str)] = &[
    ("!= <> /= ≠ ~=", "`\\=` (does not unify), `\\==` (is not identical) or `=\\=` (differs as a number)"),
    ("!== /==", "`\\==`"),
    ("=/= =\\", "`=\\=`"),
    ("<= ≤", "`=<`"),
    ("≥", "`>=`"),
    ("===", "`==`"),
    ("&& and", "a comma"),
    ("or", "`;`"),
    ("<- ← -:", "`:-`"),
];

/// Words that other languages put before a goal, and what Prolog has for them.
const FOREIGN_PREFIXES: &[(&str, &str)] = &[
    ("not", "`\\+ Goal` or `not(Goal)`"),
    ("if", "`( Condition -> Then ; Else )`"),
];

/// Operators that come with a library.
const LIBRARY_OPERATORS: &[(&str, &str)] = &[(
    "clpfd",
    "#= #\\= #< #> #=< #>= #<==> #==> #<== #\\/ #/\\ #\\ in ins ..",
)];

fn is_symbolic(name: &str) -> bool {
    name.starts_with(is_symbol)
}

impl Case<'_> {
    /// Two terms stand side by side: the culprit, and the one that ends just before it.
    pub(super) fn operator_expected(&self) -> SyntaxError {
        let token = self.clause.tokens[self.culprit];
        let Some(before) = self.clause.before(self.culprit) else {
            return self.error.clone();
        };
        (self.misplaced_bracket(before, token))
            .or_else(|| self.misplaced_dot(before, token))
            .or_else(|| self.adjacent_operators(before))
            .or_else(|| self.known_operator(before, token))
            .or_else(|| self.unknown_operator(before, token))
            .unwrap_or_else(|| self.missing_separator(before, token))
    }

    fn blame(&self, token: Token, hint: impl Into<String>) -> Option<SyntaxError> {
        Some(self.error.problem.at(token.span()).hinting(hint))
    }

    fn misplaced_bracket(&self, before: Token, token: Token) -> Option<SyntaxError> {
        let (name, touches) = (self.clause.source(before), before.touches(token));
        match (before.kind, self.clause.first_char(token)) {
            (Kind::Variable | Kind::Name, '{') if touches => {
                let hint = "use a compound term, a list of pairs or library(assoc)";
                Some(Problem::Dict.at(before.start..token.end).hinting(hint))
            }
            (Kind::Variable, '(') if touches => {
                let mut letters = name.trim_start_matches('_').chars();
                let small: String = letters.next()?.to_lowercase().chain(letters).collect();
                let hint = format!(
                    "`{name}` is a variable, as it starts with a capital letter or `_`: \
                     write `{small}(...)` in lowercase, or use `call({name}, ...)`"
                );
                self.blame(before, hint)
            }
            (Kind::Name, '(')
                if !self.breaks_line(before, token) && !["!", "if"].contains(&name) =>
            {
                let hint = format!("remove the space between `{name}` and its `(`");
                Some(self.error.problem.at(before.end..token.start).hinting(hint))
            }
            _ => None,
        }
    }

    /// A dot that no layout follows is not a full stop.
    fn misplaced_dot(&self, before: Token, token: Token) -> Option<SyntaxError> {
        let (source, next) = (
            self.clause.source(token),
            self.clause.tokens[self.culprit + 1],
        );
        if source == "." && before.kind == Kind::Variable && next.kind.is_name() {
            let hint = "`Dict.key` needs dicts; if a comma or a full stop was meant, write that, and a space";
            return Some(Problem::Dict.at(token.span()).hinting(hint));
        }
        if source == "." {
            return self.blame(
                token,
                "a full stop needs a space or a new line after it; or did you mean a comma?",
            );
        }
        let is_doubled = source == ".." && self.clause.text[token.end..].starts_with(['\n', '\r']);
        is_doubled.then(|| self.blame(token, "one full stop ends a clause"))?
    }

    /// Two infix operators in a row, of which `second` has been taken for an atom.
    fn adjacent_operators(&self, second: Token) -> Option<SyntaxError> {
        let clause = self.clause;
        let first = clause.before(self.culprit - 1)?;
        let is_infix =
            |token: Token| token.kind == Kind::Name && clause.definitions(token).infix.is_some();
        if !is_infix(second) || !(is_infix(first) || first.kind == Kind::Comma) {
            return None;
        }
        let (left, right) = (clause.source(first), clause.source(second));
        let hint = match clause.ops.is_op(&[left, right].concat()) {
            true => format!("an operator has no space in it: write `{left}{right}`"),
            false => format!(
                "a term is missing between `{left}` and `{right}`, or one of them is too many"
            ),
        };
        self.blame(second, hint)
    }

    /// An operator of another language, or of a library that is not loaded.
    fn known_operator(&self, before: Token, token: Token) -> Option<SyntaxError> {
        let clause = self.clause;
        let next = clause.tokens[self.culprit + 1];
        let is_bang_equals =
            clause.source(token) == "!" && token.touches(next) && clause.first_char(next) == '=';
        let end = if is_bang_equals { next.end } else { token.end };
        let name = &clause.text[token.start..end];
        let is_named = |row: &&(&str, &str)| row.0.split(' ').any(|foreign| foreign == name);
        if let Some((_, advice)) = FOREIGN_OPERATORS.iter().find(is_named) {
            let hint = format!("Prolog has no `{name}`: write {advice}");
            return self.blame(Token { end, ..token }, hint);
        }
        let word = clause.source(before);
        if let Some((_, advice)) = FOREIGN_PREFIXES.iter().find(|row| row.0 == word) {
            return self.blame(
                before,
                format!("`{word}` is not an operator: write {advice}"),
            );
        }
        if word == "!" && before.touches(token) {
            return self.blame(
                before,
                "`!` is the cut, and needs a comma after it; negation is `\\+ Goal`",
            );
        }
        [token, before].into_iter().find_map(|token| {
            let name = clause.source(token);
            let has_name = |row: &&(&str, &str)| row.1.split(' ').any(|op| op == name);
            let (library, _) = LIBRARY_OPERATORS.iter().find(has_name)?;
            let hint = format!(
                "`{name}` is an operator of library({library}): put `:- use_module(library({library})).` first"
            );
            (!clause.definitions(token).any()).then(|| self.blame(token, hint))?
        })
    }

    /// A name between two terms, or symbols that have run together.
    fn unknown_operator(&self, before: Token, token: Token) -> Option<SyntaxError> {
        let clause = self.clause;
        let (name, next) = (clause.source(token), clause.tokens[self.culprit + 1]);
        if !token.kind.is_name() || self.breaks_line(before, token) {
            return None;
        }
        let is_pair = |&cut: &usize| {
            let (first, second) = name.split_at(cut);
            clause.ops.definitions(first).infix.is_some()
                && clause.ops.definitions(second).prefix.is_some()
        };
        if is_symbolic(name)
            && let Some(cut) = name
                .char_indices()
                .map(|(cut, _)| cut)
                .take(8)
                .find(is_pair)
        {
            let (first, second) = name.split_at(cut);
            return self.blame(
                token,
                format!("`{name}` reads as one name: put a space in `{first} {second}`"),
            );
        }
        let ends_term =
            next.kind.is_closing() || next.kind.is_separator() || next.kind == Kind::End;
        let is_between =
            token.kind == Kind::Name && !ends_term && !clause.definitions(next).follows_operand();
        let hint = format!(
            "`{name}` is not an infix operator: declare it first, as in `:- op(700, xfx, {name}).`, or add a missing comma"
        );
        (name != "!" && (is_between || is_symbolic(name))).then(|| self.blame(token, hint))?
    }

    fn missing_separator(&self, before: Token, token: Token) -> SyntaxError {
        let clause = self.clause;
        let earlier = &clause.tokens[..self.culprit];
        let count = |class: fn(Kind) -> bool| earlier.iter().filter(|t| class(t.kind)).count();
        let is_nested = count(Kind::is_opening) > count(Kind::is_closing);
        let is_neck = |token: &Token| matches!(clause.source(*token), ":-" | "-->" | "?-");
        let (in_body, rule_follows) = (
            earlier.iter().any(is_neck),
            clause.tokens[self.culprit..].iter().any(is_neck),
        );
        let is_word = |token: Token| clause.first_char(token).is_alphanumeric();
        let hint = if before.touches(token) && before.kind == Kind::Number && is_word(token) {
            "a name cannot start with a digit unless it is quoted; a product needs `*`"
        } else if before.touches(token) && clause.first_char(before) == '\'' && is_word(token) {
            "a quote inside quoted text is written twice, `''`, or as `\\'`"
        } else if is_nested && is_word(before) && is_word(token) {
            "is a comma missing here? A name with spaces needs quotes"
        } else if is_nested || (in_body && !rule_follows) {
            "is a comma missing here?"
        } else if in_body || rule_follows {
            "is a full stop missing here?"
        } else {
            "is a full stop, a comma or `:-` missing here?"
        };
        self.error.problem.at(before.end..before.end).hinting(hint)
    }

    pub(super) fn operator_clash(&self) -> SyntaxError {
        let clause = self.clause;
        let token = clause.tokens[self.culprit];
        let arrow = clause
            .tokens
            .iter()
            .find(|&&token| clause.source(token) == "=>");
        let hint = "`=>` is not a comparison: write `>=` for greater than or equal";
        arrow
            .and_then(|&arrow| self.blame(arrow, hint))
            .unwrap_or_else(|| {
                let name = clause.source(token);
                self.error.clone().hinting(match clause.dialect {
                    Dialect::Swi => format!("put parentheses around the term that `{name}` makes"),
                    Dialect::Iso => {
                        format!("put parentheses around `{name}`, or around the term that it makes")
                    }
                })
            })
    }
}
