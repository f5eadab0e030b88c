//! Conversions between terms and Rust values.

use super::{Term, TermKind};
use dashu_int::IBig;

/// A term was not of the kind, or in the range, that a Rust type holds.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {expected}, found {found}")]
#[non_exhaustive]
pub struct ConversionError {
    /// What the type holds, such as "a list".
    pub expected: &'static str,
    /// The term or subterm that did not fit.
    pub found: Term,
}

fn expect<T>(value: Option<T>, expected: &'static str, term: &Term) -> Result<T, ConversionError> {
    value.ok_or_else(|| ConversionError {
        expected,
        found: term.clone(),
    })
}

/// Converts a term, owned or borrowed, by a function that gives an `Option`.
macro_rules! from_term {
    ($type:ty, $expected:expr, $convert:expr) => {
        impl TryFrom<&Term> for $type {
            type Error = ConversionError;

            fn try_from(term: &Term) -> Result<Self, ConversionError> {
                expect($convert(term), $expected, term)
            }
        }

        impl TryFrom<Term> for $type {
            type Error = ConversionError;

            fn try_from(term: Term) -> Result<Self, ConversionError> {
                Self::try_from(&term)
            }
        }
    };
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl From<$type> for Term {
            fn from(value: $type) -> Term {
                Term::int(value)
            }
        }

        from_term!($type, concat!("an integer that fits ", stringify!($type)), integer);
    )*};
}

integers!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, IBig
);
from_term!(f64, "a number", float);
from_term!(bool, "true or false", boolean);
from_term!(String, "an atom or a string", text);

fn integer<T: TryFrom<IBig>>(term: &Term) -> Option<T> {
    match term.kind() {
        TermKind::Int(value) => IBig::from(value).try_into().ok(),
        TermKind::BigInt(value) => value.clone().try_into().ok(),
        _ => None,
    }
}

fn float(term: &Term) -> Option<f64> {
    match term.kind() {
        TermKind::Float(value) => Some(value),
        _ => Some(integer::<IBig>(term)?.to_f64().value()).filter(|value| value.is_finite()),
    }
}

fn boolean(term: &Term) -> Option<bool> {
    match term.kind() {
        TermKind::Atom(name) => name.parse().ok(),
        _ => None,
    }
}

fn text(term: &Term) -> Option<String> {
    match term.kind() {
        TermKind::Atom(text) | TermKind::String(text) => Some(text.to_owned()),
        _ => None,
    }
}

impl<T: TryFrom<Term>> TryFrom<&Term> for Vec<T>
where
    ConversionError: From<T::Error>,
{
    type Error = ConversionError;

    fn try_from(term: &Term) -> Result<Self, ConversionError> {
        let items = expect(term.as_list(), "a list", term)?.into_iter();
        items.map(|item| Ok(item.clone().try_into()?)).collect()
    }
}

impl<T: TryFrom<Term>> TryFrom<Term> for Vec<T>
where
    ConversionError: From<T::Error>,
{
    type Error = ConversionError;

    fn try_from(term: Term) -> Result<Self, ConversionError> {
        Self::try_from(&term)
    }
}

/// Lets a list convert to `Vec<Term>`, whose elements cannot fail to.
impl From<std::convert::Infallible> for ConversionError {
    fn from(never: std::convert::Infallible) -> Self {
        match never {}
    }
}

impl From<f64> for Term {
    fn from(value: f64) -> Term {
        Term::float(value)
    }
}

/// The atom `true` or `false`.
impl From<bool> for Term {
    fn from(value: bool) -> Term {
        Term::atom(value.to_string())
    }
}

/// A Prolog string. [`Term::atom`] makes an atom.
impl From<&str> for Term {
    fn from(text: &str) -> Term {
        Term::string(text)
    }
}

/// A Prolog string. [`Term::atom`] makes an atom.
impl From<String> for Term {
    fn from(text: String) -> Term {
        Term::string(text)
    }
}

impl From<&Term> for Term {
    fn from(term: &Term) -> Term {
        term.clone()
    }
}

/// A list.
impl<T: Into<Term>> From<Vec<T>> for Term {
    fn from(items: Vec<T>) -> Term {
        Term::list(items.into_iter().map(T::into))
    }
}
