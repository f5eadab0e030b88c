//! Carrying out a format string.

use super::columns::Columns;
use super::numbers::{self, Grouping};
use crate::builtins::io::writing::Style;
use crate::engine::{Exception, Machine, Module, Outcome, Solved};
use crate::syntax::Quotes;
use crate::term::{Cell, ListEnd, Number, View};
use dashu_int::IBig;
use std::str::Chars;

const DEFAULT_DECIMALS: usize = 6;

struct Formatter<'a> {
    m: &'a mut Machine,
    /// Where the goals of `~@` run.
    module: Module,
    arguments: std::vec::IntoIter<Cell>,
    out: &'a mut Columns,
}

/// Appends the formatted text. What was made before an error or a failed goal stays in `out`.
pub fn format(m: &mut Machine, template: Cell, arguments: Cell, out: &mut Columns) -> Solved {
    if m.heap.number(template).is_some() {
        return Err(m.type_error("text", template));
    }
    // `[]` is `""` only where double quotes make lists. Elsewhere it was typed as `'[]'`.
    let are_lists = matches!(m.read_options.double_quotes, Quotes::Codes | Quotes::Chars);
    let template = match m.heap.deref(template) {
        Cell::NIL if !are_lists => "[]".to_owned(),
        _ => m.expect_text(template)?,
    };
    let arguments = match m.heap.list_items(arguments) {
        (items, ListEnd::Nil) => items,
        _ => vec![m.heap.deref(arguments)],
    };
    let mut formatter = Formatter {
        module: m.context(),
        m,
        arguments: arguments.into_iter(),
        out,
    };
    formatter.run(&template)
}

impl Formatter<'_> {
    fn run(&mut self, mut template: &str) -> Solved {
        while let Some((literal, rest)) = template.split_once('~') {
            self.out.push(literal);
            let mut rest = rest.chars();
            let count = self.count(&mut rest)?;
            // The count may be a number of characters to make.
            let bytes = self.out.text.len().saturating_add(count.unwrap_or(0));
            self.m.reserve(bytes / 2)?;
            // A colon asks for the locale's grouping of digits, and there is none.
            let letter = rest.find(|&letter| letter != ':').unwrap_or('\0');
            if !self.directive(letter, count)? {
                return Ok(false);
            }
            template = rest.as_str();
        }
        self.out.push(template);
        match self.arguments.next() {
            Some(_) => Err(self.misuse("too many arguments")),
            None => Ok(true),
        }
    }

    fn misuse(&mut self, message: &str) -> Exception {
        self.m.error("format", &[message], &[])
    }

    fn wrong_type(&mut self, letter: char, argument: Cell) -> Exception {
        self.m
            .error("format_argument_type", &[&letter.to_string()], &[argument])
    }

    fn argument(&mut self) -> Outcome<Cell> {
        self.arguments
            .next()
            .ok_or_else(|| self.misuse("not enough arguments"))
    }

    /// The number before a directive's letter: digits, `*` for an argument, or `` `c `` for a code.
    fn count(&mut self, rest: &mut Chars) -> Outcome<Option<usize>> {
        let text = rest.as_str();
        if let Some(after) = text.strip_prefix('`') {
            *rest = after.chars();
            return Ok(rest.next().map(|character| character as usize));
        }
        if let Some(after) = text.strip_prefix('*') {
            *rest = after.chars();
            let count = self
                .argument()?
                .as_small()
                .and_then(|count| usize::try_from(count).ok());
            return count
                .map(Some)
                .ok_or_else(|| self.misuse("no or negative integer for `*' argument"));
        }
        let after = text.trim_start_matches(|c: char| c.is_ascii_digit());
        *rest = after.chars();
        let digits = &text[..text.len() - after.len()];
        Ok((!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX)))
    }

    fn directive(&mut self, letter: char, count: Option<usize>) -> Solved {
        match letter {
            '~' => self.out.push("~"),
            'n' => self.out.push(&"\n".repeat(count.unwrap_or(1))),
            'N' => self
                .out
                .push(if self.out.column() == 0 { "" } else { "\n" }),
            't' => self.out.fill(
                count
                    .and_then(|code| char::from_u32(code as u32))
                    .unwrap_or(' '),
            ),
            '|' => self.out.stop_at(count),
            '+' => self.out.stop_after(count),
            'i' => _ = self.argument()?,
            '@' => {
                let (module, goal) = (self.module, self.argument()?);
                let (solved, text) = self.m.capture(|m| m.scoped(|m| m.once(module, goal)))?;
                self.out.push(&text);
                return Ok(solved);
            }
            _ => {
                let text = self.conversion(letter, count)?;
                self.out.push(&text);
            }
        }
        Ok(true)
    }

    /// The text that a directive makes of its argument.
    fn conversion(&mut self, letter: char, count: Option<usize>) -> Outcome<String> {
        match letter {
            'w' => self.term(Style::Write),
            'q' => self.term(Style::Quoted),
            'p' => self.term(Style::Print),
            'k' => self.term(Style::Canonical),
            'W' => {
                let (term, options) = (self.argument()?, self.argument()?);
                self.m.styled(term, Style::Options(options))
            }
            'a' | 's' | 'c' => self.text(letter, count),
            'd' | 'D' | 'I' | 'r' | 'R' => self.integer(letter, count),
            'e' | 'f' | 'g' => self.float(letter, count.unwrap_or(DEFAULT_DECIMALS)),
            _ => {
                let letter = self.m.heap.new_char(letter);
                Err(self.m.existence_error("format_character", letter))
            }
        }
    }

    fn term(&mut self, style: Style) -> Outcome<String> {
        let term = self.argument()?;
        self.m.styled(term, style)
    }

    fn text(&mut self, letter: char, count: Option<usize>) -> Outcome<String> {
        let argument = self.argument()?;
        let text = match (letter, self.m.heap.view(argument)) {
            ('c', View::Int(code)) => (u32::try_from(code).ok().and_then(char::from_u32))
                .map(|character| character.to_string().repeat(count.unwrap_or(1))),
            ('c', _) | (_, View::Var(_)) | ('a', View::Compound(_)) => None,
            ('a', _) => Some(self.m.styled(argument, Style::Write)?),
            _ if argument == Cell::NIL => Some(String::new()),
            _ => (self.m.expect_text(argument).ok())
                .map(|text| text.chars().take(count.unwrap_or(usize::MAX)).collect()),
        };
        text.ok_or_else(|| self.wrong_type(letter, argument))
    }

    fn integer(&mut self, letter: char, count: Option<usize>) -> Outcome<String> {
        let argument = self.argument()?;
        let value = match self.m.evaluate(argument)? {
            Number::Int(value) => IBig::from(value),
            Number::Big(value) => value,
            Number::Float(_) => return Err(self.wrong_type(letter, argument)),
        };
        let grouping = |size, separator| Some(Grouping { size, separator });
        Ok(match (letter, count) {
            ('d', _) => numbers::decimal(&value, count.unwrap_or(0), None),
            ('D', _) => numbers::decimal(&value, count.unwrap_or(0), grouping(3, ',')),
            ('I', _) => numbers::decimal(&value, 0, grouping(count.unwrap_or(3), '_')),
            (_, Some(radix @ (..2 | 37..))) => {
                return Err(self.m.domain_error("radix", Cell::count(radix)));
            }
            ('r', radix) => value.in_radix(radix.unwrap_or(8) as _).to_string(),
            (_, radix) => format!("{:#}", value.in_radix(radix.unwrap_or(8) as _)),
        })
    }

    fn float(&mut self, letter: char, digits: usize) -> Outcome<String> {
        let argument = self.argument()?;
        let value = match (self.m.evaluate(argument)?, letter) {
            (Number::Int(value), 'f') => return Ok(numbers::fixed_integer(&value.into(), digits)),
            (Number::Big(value), 'f') => return Ok(numbers::fixed_integer(&value, digits)),
            (Number::Int(value), _) => value as f64,
            (Number::Big(value), _) => value.to_f64().value(),
            (Number::Float(value), _) => value,
        };
        Ok(match letter {
            'f' => numbers::fixed(value, digits),
            'e' => numbers::exponential(value, digits),
            _ => numbers::general(value, digits),
        })
    }
}
