//! The numeric directives of `format/2`. Floats are rounded exactly, as C's `printf` does.

use dashu_base::UnsignedAbs;
use dashu_int::IBig;

/// No float has a digit other than 0 beyond this many.
const EXACT_DIGITS: usize = 1100;

/// How the digits of a whole part are grouped.
#[derive(Clone, Copy)]
pub struct Grouping {
    pub size: usize,
    pub separator: char,
}

fn sign(value: &IBig) -> &'static str {
    if *value < IBig::ZERO { "-" } else { "" }
}

fn point(fraction: &str) -> &'static str {
    if fraction.is_empty() { "" } else { "." }
}

/// `~Nd`: the integer, with a point before its last `decimals` digits.
pub fn decimal(value: &IBig, decimals: usize, grouping: Option<Grouping>) -> String {
    let mut digits = value.unsigned_abs().to_string();
    digits.insert_str(0, &"0".repeat((decimals + 1).saturating_sub(digits.len())));
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let mut text = sign(value).to_owned();
    for (index, digit) in whole.char_indices() {
        let starts_group =
            |grouping: &Grouping| index > 0 && (whole.len() - index).is_multiple_of(grouping.size);
        text.extend(
            grouping
                .filter(starts_group)
                .map(|grouping| grouping.separator),
        );
        text.push(digit);
    }
    text + point(fraction) + fraction
}

/// `~Nf` of an integer, which loses none of its digits.
pub fn fixed_integer(value: &IBig, decimals: usize) -> String {
    let zeros = "0".repeat(decimals);
    format!("{value}{}{zeros}", point(&zeros))
}

fn special(value: f64) -> Option<String> {
    (!value.is_finite()).then(|| value.to_string().to_lowercase())
}

/// `~Nf`.
pub fn fixed(value: f64, decimals: usize) -> String {
    let exact = decimals.min(EXACT_DIGITS);
    special(value).unwrap_or_else(|| format!("{value:.exact$}") + &"0".repeat(decimals - exact))
}

/// The mantissa, rounded to this many decimals, and the exponent of a finite float.
fn scientific(value: f64, decimals: usize) -> (String, i32) {
    let exact = decimals.min(EXACT_DIGITS);
    let text = format!("{value:.exact$e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, ""));
    (
        mantissa.to_owned() + &"0".repeat(decimals - exact),
        exponent.parse().unwrap_or(0),
    )
}

/// `~Ne`.
pub fn exponential(value: f64, decimals: usize) -> String {
    special(value).unwrap_or_else(|| {
        let (mantissa, exponent) = scientific(value, decimals);
        format!("{mantissa}e{exponent:+03}")
    })
}

/// `~Ng`: so many significant digits, in the shorter notation, without trailing zeros.
pub fn general(value: f64, digits: usize) -> String {
    let trim = |text: &str| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text.to_owned(),
    };
    special(value).unwrap_or_else(|| {
        let decimals = digits.clamp(1, EXACT_DIGITS) - 1;
        let (mantissa, exponent) = scientific(value, decimals);
        match decimals.checked_add_signed(-exponent as isize) {
            Some(decimals) if exponent >= -4 => trim(&fixed(value, decimals)),
            _ => format!("{}e{exponent:+03}", trim(&mantissa)),
        }
    })
}
