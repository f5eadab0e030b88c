//! Mistakes that change where tokens and clauses start and end.

use super::{Case, Diagnosis};
use crate::syntax::Problem;
use crate::syntax::chars::line_end;
use crate::syntax::clause::{Ending, indentation};
use crate::syntax::lexer::{Kind, Lexer, Token};

/// How other languages start a comment.
const FOREIGN_COMMENTS: [&str; 3] = ["//", "#", "--"];

/// What kind of look-alike the character is, and the plain one that it stands for.
fn plain_form(character: char) -> Option<(&'static str, char)> {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    Some(match character {
        '“' | '”' | '„' | '«' | '»' => ("typographic quote", '"'),
        '‘' | '’' | '‚' | '´' => ("typographic quote", '\''),
        '‐' | '‑' | '‒' | '–' | '—' | '−' => ("typographic dash", '-'),
        '。' => ("full-width mark", '.'),
        '！'..='／' | '：'..='？' | '［'..='＾' | '｛'..='～' => (
            "full-width mark",
            char::from_u32(character as u32 - FULL_WIDTH_OFFSET)?,
        ),
        _ => return None,
    })
}

/// The end of the first line from `offset` on that ends in a full stop, going by the looks of
/// lines alone, for when the tokens cannot be trusted.
fn end_by_layout(text: &str, offset: usize) -> usize {
    let ends_clause = |code: &str| code.trim_end().ends_with('.');
    let mut end = offset;
    for line in text[offset..].split_inclusive('\n') {
        end += line.len();
        if ends_clause(line.split('%').next().unwrap_or(line))
            || (ends_clause(line) && line.trim_end().ends_with(")."))
        {
            break;
        }
    }
    end
}

fn closer(opening: char) -> char {
    match opening {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

impl Case<'_> {
    /// `// comment`, and its kin.
    pub(super) fn foreign_comment(&self) -> Option<Diagnosis> {
        let (clause, text) = (self.clause, self.clause.text);
        let (index, marker) = (0..clause.tokens.len())
            .find_map(|index| Some((index, self.comment_marker(index)?)))?;
        let token = clause.tokens[index];
        let mut resume = line_end(text, token.start);
        if index > 0 {
            resume = end_by_layout(text, resume);
        }
        while index == 0 && text[resume..].trim_start().starts_with(marker) {
            resume = line_end(text, text.len() - text[resume..].trim_start().len());
        }
        let hint =
            format!("`{marker}` does not start a comment in Prolog: use `%`, or `/* ... */`");
        Some(
            Problem::OperatorExpected
                .at(token.span())
                .hinting(hint)
                .resuming(Some(resume)),
        )
    }

    /// The marker, if the token is one and stands where no operator can, or before two words.
    fn comment_marker(&self, index: usize) -> Option<&'static str> {
        let (clause, token) = (self.clause, self.clause.tokens[index]);
        let source = clause.source(token);
        let marker = FOREIGN_COMMENTS.into_iter().find(|marker| {
            source.starts_with(marker) && source.chars().all(|c| marker.contains(c))
        })?;
        let is_word = |distance: usize| {
            let word = clause.tokens.get(index + distance);
            word.is_some_and(|&word| {
                clause.first_char(word).is_alphabetic() && !clause.definitions(word).any()
            })
        };
        let is_misplaced = clause.before(index).is_none_or(|before| {
            is_word(1) && (before.kind == Kind::Comma || clause.source(before) == ":-")
        });
        let is_prose = marker == "//" && is_word(1) && is_word(2) && self.culprit == index + 2;
        let is_operator = clause.definitions(token).prefix.is_some();
        (token.kind == Kind::Name && !is_operator && (is_misplaced || is_prose)).then_some(marker)
    }

    /// A quote that was not closed on its line, and so ran on to the next quote or to the end.
    pub(super) fn runaway_quote(&self) -> Option<Diagnosis> {
        let clause = self.clause;
        let (index, &token) = clause.tokens.iter().enumerate().find(|&(index, &token)| {
            let source = clause.source(token);
            let looks_like_code = source.split_once('\n').is_some_and(|(line, _)| {
                let is_cut = !line.ends_with('\\') && !line.ends_with("\\c");
                is_cut
                    && (self.culprit == index + 1
                        || [").", "),"].iter().any(|end| line.contains(end)))
            });
            source.starts_with(['\'', '"', '`'])
                && (token.kind == Kind::Unclosed || looks_like_code)
        })?;
        let quote = clause.first_char(token);
        // In `'it's'` the quote that is left open is the third, and the fault is the second.
        let follows_word = clause.before(index).is_some_and(|word| {
            word.touches(token) && clause.source(word).ends_with(char::is_alphanumeric)
        });
        let hint = match follows_word {
            true => format!(
                "a quote inside quoted text is written twice, `{quote}{quote}`, or as `\\{quote}`"
            ),
            false => format!("the text that starts here has no closing `{quote}`"),
        };
        let error = Problem::UnclosedQuote(quote).at(token.start..token.start + 1);
        Some(
            error
                .hinting(hint)
                .resuming(Some(end_by_layout(clause.text, token.start))),
        )
    }

    /// Marks that a word processor or an input method has replaced.
    pub(super) fn typography(&self) -> Option<Diagnosis> {
        let clause = self.clause;
        let is_bare = |token: &&Token| {
            token.kind.is_name()
                && clause.first_char(**token) != '\''
                && !clause.definitions(**token).any()
        };
        let mut found = (clause.tokens.iter().filter(is_bare))
            .flat_map(|token| {
                clause
                    .source(*token)
                    .char_indices()
                    .map(|(at, c)| (token.start + at, c))
            })
            .filter_map(|(at, c)| Some((at, c, plain_form(c)?)))
            .peekable();
        let (offset, character, (what, plain)) = *found.peek()?;
        // With an odd number of quotes, the full stop was part of the quoted text.
        let quotes = found
            .filter(|(_, _, (_, plain))| matches!(plain, '"' | '\''))
            .count();
        let resume = (quotes % 2 == 1).then(|| end_by_layout(clause.text, clause.end().start));
        let hint = format!("`{character}` is a {what}: type `{plain}` instead");
        let error = Problem::OperatorExpected.at(offset..offset + character.len_utf8());
        Some(error.hinting(hint).resuming(resume))
    }

    pub(super) fn unbalanced_bracket(&self) -> Option<Diagnosis> {
        let clause = self.clause;
        if matches!(
            self.error.problem,
            Problem::UnclosedComment | Problem::IllegalCharacter(_)
        ) {
            return None;
        }
        let mut open = Vec::new();
        for &token in clause.tokens {
            let bracket = clause.first_char(token);
            if token.kind.is_opening() {
                open.push(token);
            } else if token.kind.is_closing() {
                let Some(opening) = open.pop() else {
                    let error = Problem::UnmatchedBracket(bracket).at(token.span());
                    return Some(
                        error
                            .hinting("no bracket is open here: remove it, or add its opening")
                            .into(),
                    );
                };
                let expected = closer(clause.first_char(opening));
                if expected != bracket {
                    let hint = format!(
                        "the bracket opened here needs `{expected}` before the `{bracket}`"
                    );
                    return Some(
                        Problem::UnmatchedBracket(bracket)
                            .at(opening.span())
                            .hinting(hint)
                            .into(),
                    );
                }
            }
        }
        let opening = open.pop()?;
        let bracket = clause.first_char(opening);
        self.stop_inside_brackets(open.len() + 1).or_else(|| {
            let hint = format!(
                "the bracket opened here has no `{}` before the clause ends",
                closer(bracket)
            );
            Some(
                Problem::UnclosedBracket(bracket)
                    .at(opening.span())
                    .hinting(hint)
                    .into(),
            )
        })
    }

    /// `f(a. b).`: what follows the full stop closes the `depth` brackets that are open at it.
    fn stop_inside_brackets(&self, mut depth: usize) -> Option<Diagnosis> {
        let (clause, stop) = (self.clause, self.clause.end());
        if clause.ending != Ending::FullStop {
            return None;
        }
        let mut tokens = Lexer::new(clause.text, stop.end, clause.dialect);
        let end = tokens.find(|token| {
            depth = (depth + usize::from(token.kind.is_opening()))
                .saturating_sub(token.kind.is_closing().into());
            token.kind == Kind::End
        })?;
        let hint = "this full stop ends the clause inside brackets: did you mean a comma?";
        let error = Problem::UnclosedBracket(self.last_opening()).at(stop.span());
        (depth == 0).then(|| error.hinting(hint).resuming(Some(end.end)))
    }

    /// The innermost bracket that is open at the end of the clause.
    fn last_opening(&self) -> char {
        let mut closed = 0;
        let opening = self.clause.tokens.iter().rfind(|token| {
            closed += isize::from(token.kind.is_closing()) - isize::from(token.kind.is_opening());
            closed < 0
        });
        opening.map_or('(', |&token| self.clause.first_char(token))
    }

    /// A clause that stops after a comma or an operator.
    pub(super) fn unfinished(&self) -> Option<Diagnosis> {
        let clause = self.clause;
        let index = clause.tokens.len().checked_sub(2)?;
        let (last, problem) = (clause.tokens[index], self.error.problem);
        let is_cause = matches!(problem, Problem::OperandExpected | Problem::TermExpected);
        let source = clause.source(last);
        let hint = match (clause.ending, source) {
            (Ending::FullStop, "," | ";") => format!(
                "the clause is unfinished: remove the `{source}` before the full stop, or add a goal"
            ),
            (_, ",") => {
                "the clause is unfinished: add a goal, or make this comma a full stop".to_owned()
            }
            _ => format!(
                "the clause is unfinished: a term must follow `{source}`, and then a full stop"
            ),
        };
        (is_cause && self.culprit >= index && !last.kind.is_closing())
            .then(|| problem.at(last.span()).hinting(hint).into())
    }

    /// Two `:-` in one clause: the first rule lacks its full stop.
    pub(super) fn second_neck(&self) -> Option<Diagnosis> {
        let (clause, tokens) = (self.clause, self.clause.tokens);
        let is_neck = |token: &Token| matches!(clause.source(*token), ":-" | "-->");
        let first = tokens.iter().position(is_neck)?;
        let second = first + 1 + tokens[first + 1..].iter().position(is_neck)?;
        if self.error.problem != Problem::OperatorClash || ![first, second].contains(&self.culprit)
        {
            return None;
        }
        let starts_line = |index: &usize| indentation(clause.text, tokens[*index].start).is_some();
        let Some(head) = (first + 2..=second).rev().find(starts_line) else {
            let hint = "a clause has only one neck: is a full stop missing before this rule?";
            return Some(
                Problem::OperatorClash
                    .at(tokens[second].span())
                    .hinting(hint)
                    .into(),
            );
        };
        let last = tokens[head - 1];
        let error = match clause.source(last) {
            source @ ("," | ";") => (Problem::MissingFullStop.at(last.span())).hinting(format!(
                "a new clause starts on the next line: make this `{source}` a full stop"
            )),
            _ => Problem::MissingFullStop
                .at(last.end..last.end)
                .hinting("end the clause with a full stop here"),
        };
        let is_last_rule = !tokens[second + 1..].iter().any(is_neck);
        Some(error.resuming(is_last_rule.then_some(tokens[head].start)))
    }

    /// Whether a line ends between two tokens.
    pub(super) fn breaks_line(&self, before: Token, after: Token) -> bool {
        self.clause.text[before.end..after.start].contains('\n')
    }
}
