//! Terms as text, in Prolog's notation or that of logic texts.

use crate::term::tree::{Term, TermKind};
use std::fmt;

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            TermKind::Compound(name, args) => write!(out, "{name}{args:?}"),
            TermKind::Var(name) | TermKind::Atom(name) => out.write_str(name),
            other => write!(out, "{other:?}"),
        }
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
