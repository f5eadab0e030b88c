//! The notations for numbers (ISO 6.4.4 and 6.4.5), in both directions.

use super::chars::{is_layout, prefix_len};
use super::lexer::{Kind, Lexer};
use super::quoted::escape;
use super::{Dialect, Problem};
use crate::term::Number;
use dashu_int::IBig;
use std::fmt::Write;

/// A number as written, without a sign. Finding its extent does not yet convert it.
pub(super) struct Numeral<'a> {
    form: Form<'a>,
    pub len: usize,
}

enum Form<'a> {
    Integer { digits: &'a str, radix: u32 },
    Float(&'a str),
    Special(f64),
    Code(char),
    Invalid(Problem),
}

impl<'a> Numeral<'a> {
    /// The longest numeral at the start of `text`, which is a digit.
    pub fn scan(text: &'a str, dialect: Dialect) -> Numeral<'a> {
        let leading = prefix_len(text, |c| c.is_ascii_digit());
        let based = match (&text[..leading], text.as_bytes().get(leading)) {
            ("0", Some(b'\'')) => character_code(text, dialect),
            ("0", Some(b'x')) => integer(text, 2, 16, dialect),
            ("0", Some(b'o')) => integer(text, 2, 8, dialect),
            ("0", Some(b'b')) => integer(text, 2, 2, dialect),
            (radix, Some(b'\'')) if dialect == Dialect::Swi => (radix.parse().ok())
                .filter(|radix| (2..=36).contains(radix))
                .and_then(|radix| integer(text, leading + 1, radix, dialect)),
            (_, Some(b'.' | b'e' | b'E')) => float(text, leading, dialect),
            (_, Some(b'r')) if dialect == Dialect::Swi => integer(text, leading + 1, 10, dialect)
                .map(|denominator| Form::Invalid(Problem::Rational).of_len(denominator.len)),
            _ => None,
        };
        let decimal = based.or_else(|| integer(text, 0, 10, dialect));
        decimal.unwrap_or(Form::Invalid(Problem::IllegalNumber).of_len(0))
    }

    pub fn value(&self) -> Result<Number, Problem> {
        match self.form {
            Form::Integer { digits, radix } => i64::from_str_radix(digits, radix)
                .map(Number::Int)
                .or_else(|_| {
                    let digits = digits.replace(|c: char| !c.is_digit(radix), "");
                    IBig::from_str_radix(&digits, radix).map(Number::from)
                })
                .map_err(|_| Problem::IllegalNumber),
            Form::Float(text) => (text.parse().ok())
                .filter(|value: &f64| value.is_finite())
                .map(Number::Float)
                .ok_or(Problem::FloatOverflow),
            Form::Special(value) => Ok(Number::Float(value)),
            Form::Code(character) => Ok(Number::Int(u32::from(character).into())),
            Form::Invalid(problem) => Err(problem),
        }
    }
}

impl<'a> Form<'a> {
    fn of_len(self, len: usize) -> Numeral<'a> {
        Numeral { form: self, len }
    }
}

/// The digits from `start` on, in groups that are joined by `_` and optional layout.
fn integer(text: &str, start: usize, radix: u32, dialect: Dialect) -> Option<Numeral<'_>> {
    let group_end = |from: usize| {
        let len = prefix_len(&text[from..], |c| c.is_digit(radix));
        (len > 0).then_some(from + len)
    };
    let mut end = group_end(start)?;
    while dialect == Dialect::Swi
        && let Some(rest) = text[end..].strip_prefix('_')
        && let Some(further) = group_end(end + 1 + prefix_len(rest, is_layout))
    {
        end = further;
    }
    let digits = &text[start..end];
    Some(Form::Integer { digits, radix }.of_len(end))
}

/// A float whose whole part has `leading` digits. Only the standard insists on a fraction.
fn float(text: &str, leading: usize, dialect: Dialect) -> Option<Numeral<'_>> {
    let digits_after = |from: usize, marks: &[&str]| {
        marks.iter().find_map(|mark| {
            let len = prefix_len(text[from..].strip_prefix(mark)?, |c| c.is_ascii_digit());
            (len > 0).then_some(from + mark.len() + len)
        })
    };
    let fraction = digits_after(leading, &["."]);
    if dialect == Dialect::Swi {
        for (name, value) in [(INFINITY, f64::INFINITY), (NAN, f64::NAN)] {
            if text.starts_with(name) {
                return Some(Form::Special(value).of_len(name.len()));
            }
        }
    }
    let mantissa = fraction.or((dialect == Dialect::Swi).then_some(leading))?;
    let end = digits_after(mantissa, &["e", "e-", "e+", "E", "E-", "E+"]).or(fraction)?;
    Some(Form::Float(&text[..end]).of_len(end))
}

/// `0'c`. `None` if the quote starts an atom instead.
fn character_code(text: &str, dialect: Dialect) -> Option<Numeral<'_>> {
    let rest = &text[2..];
    let illegal = Form::Invalid(Problem::IllegalNumber);
    let (form, len) = match (rest.chars().next(), dialect) {
        (None, _) => (illegal, 0),
        (Some('\''), _) if rest.starts_with("''") => (Form::Code('\''), 2),
        (Some('\''), Dialect::Iso) => return None,
        (Some('\\'), _) => {
            let escape = escape(&rest[1..], dialect);
            match escape.meaning {
                Ok(Some(character)) => (Form::Code(character), 1 + escape.len),
                Ok(None) if dialect == Dialect::Iso => return None,
                _ => (illegal, 1 + escape.len),
            }
        }
        (Some(character), Dialect::Iso) if character.is_ascii_control() => (illegal, 1),
        (Some(character), _) => (Form::Code(character), character.len_utf8()),
    };
    Some(form.of_len(2 + len))
}

/// The negation of a numeral's value, which is not negative.
pub(super) fn negate(number: Number) -> Number {
    match number {
        Number::Int(value) => Number::Int(-value),
        Number::Big(value) => Number::from(-value),
        Number::Float(value) => Number::Float(-value),
    }
}

/// The number that is the whole text, with an optional sign, as `atom_number/2` reads it.
pub fn parse_number(text: &str) -> Option<Number> {
    let number = parse_number_in(text, Dialect::Swi).ok();
    number.filter(|_| !text.starts_with(is_layout))
}

/// The number that is the whole text after any layout, as `number_codes/2` reads it.
pub fn parse_number_in(text: &str, dialect: Dialect) -> Result<Number, Problem> {
    let skip_layout = |text| match dialect {
        Dialect::Swi => prefix_len(text, is_layout),
        Dialect::Iso => (Lexer::new(text, 0, dialect).find(|token| token.kind != Kind::Comment))
            .map_or(text.len(), |token| token.start),
    };
    let text = &text[skip_layout(text)..];
    let digits = match (text.strip_prefix('-'), dialect) {
        // A comment cannot touch the sign, since `-/*` is a name.
        (Some(rest), Dialect::Iso) if !rest.starts_with('/') => &rest[skip_layout(rest)..],
        (Some(rest), _) => rest,
        (None, Dialect::Iso) => text,
        (None, Dialect::Swi) => text.strip_prefix('+').unwrap_or(text),
    };
    if !digits.starts_with(|c: char| c.is_ascii_digit()) {
        return Err(Problem::IllegalNumber);
    }
    let numeral = Numeral::scan(digits, dialect);
    match numeral.value()? {
        _ if numeral.len < digits.len() => Err(Problem::IllegalNumber),
        number if text.starts_with('-') => Ok(negate(number)),
        number => Ok(number),
    }
}

const INFINITY: &str = "1.0Inf";
const NAN: &str = "1.5NaN";

/// The shortest text that reads back as the float.
pub fn float_to_string(value: f64) -> String {
    if value.is_nan() {
        return NAN.to_owned();
    }
    if value.is_infinite() {
        return format!("{}{INFINITY}", if value < 0.0 { "-" } else { "" });
    }
    let is_plain = value == 0.0 || (1e-4..1e15).contains(&value.abs());
    let text = match is_plain {
        true => format!("{value}"),
        false => format!("{value:e}"),
    };
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, ""));
    let fraction = if mantissa.contains('.') { "" } else { ".0" };
    let mark = match exponent.chars().next() {
        None => "",
        Some('-') => "e",
        Some(_) => "e+",
    };
    [mantissa, fraction, mark, exponent].concat()
}

pub(super) fn push_number(out: &mut String, number: &Number) {
    // Writing to a string cannot fail.
    let _ = match number {
        Number::Int(value) => write!(out, "{value}"),
        Number::Big(value) => write!(out, "{value}"),
        Number::Float(value) => out.write_str(&float_to_string(*value)),
    };
}

/// The number as `write/1` writes it.
pub fn number_to_string(number: &Number) -> String {
    let mut text = String::new();
    push_number(&mut text, number);
    text
}
