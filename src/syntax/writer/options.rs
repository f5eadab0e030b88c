//! The ways to write a term.

use crate::syntax::ops::TERM;
use crate::syntax::{CodeEscape, Dialect, Priority};
use crate::term::{Cell, Heap};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spacing {
    /// Only where two tokens would run together.
    #[default]
    Standard,
    /// Also after each comma.
    NextArgument,
    /// Also round the operators of control, as in `(a -> b ; c)`.
    Control,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lists {
    /// `[a]`
    Brackets,
    /// `'[|]'(a,[])`
    Compounds,
    /// `'.'(a,[])`, as the standard has it.
    Dots,
}

/// Text to write in place of variables or other subterms, which are told apart by identity.
#[derive(Clone, Debug, Default)]
pub struct Names(FxHashMap<Cell, String>);

impl Names {
    /// Names a term, unless it has a name.
    pub fn insert(&mut self, heap: &Heap, term: Cell, name: impl Into<String>) {
        self.0.entry(identity(heap, term)).or_insert(name.into());
    }

    pub fn get(&self, heap: &Heap, term: Cell) -> Option<&str> {
        if self.0.is_empty() {
            return None;
        }
        self.0.get(&identity(heap, term)).map(String::as_str)
    }
}

/// The dereferenced cell, without the flags that a variable may gain or lose.
fn identity(heap: &Heap, term: Cell) -> Cell {
    match heap.deref(term) {
        var if var.is_ref() => Cell::reference(var.addr()),
        other => other,
    }
}

/// The options of `write_term/2`. The default is that of `write_term(Term, [])`.
#[derive(Clone, Debug)]
pub struct WriteOptions {
    pub quoted: bool,
    pub ignore_ops: bool,
    /// Write `'$VAR'(0)` as `A`.
    pub number_vars: bool,
    pub lists: Lists,
    /// Write `{a}` so, and not as `{}(a)`.
    pub braces: bool,
    pub spacing: Spacing,
    pub escapes: CodeEscape,
    pub dialect: Dialect,
    /// A term of a higher priority gets parentheses.
    pub priority: Priority,
    /// The term will be an operand, so an atom that is an operator gets parentheses.
    pub operand: bool,
    /// Write `...` for whatever is deeper.
    pub max_depth: Option<usize>,
    pub names: Names,
    /// Write out a compound at the top even if it has a name, as in `X = f(X)`.
    pub expand_root: bool,
    /// Which words would read as variables, if not Prolog's.
    pub is_variable: Option<fn(&str) -> bool>,
    /// End with a full stop.
    pub full_stop: bool,
    /// Stop at about this many bytes. A term with shared parts can have an exponentially long text.
    pub max_bytes: usize,
}

impl Default for WriteOptions {
    fn default() -> WriteOptions {
        WriteOptions {
            quoted: false,
            ignore_ops: false,
            number_vars: false,
            lists: Lists::Brackets,
            braces: true,
            spacing: Spacing::Standard,
            escapes: CodeEscape::Hexadecimal,
            dialect: Dialect::Swi,
            priority: TERM,
            operand: false,
            max_depth: None,
            names: Names::default(),
            expand_root: false,
            is_variable: None,
            full_stop: false,
            max_bytes: 1 << 26,
        }
    }
}

impl WriteOptions {
    /// The options of `write/1`.
    pub fn write() -> WriteOptions {
        WriteOptions {
            number_vars: true,
            ..WriteOptions::default()
        }
    }

    /// The options of `writeq/1`.
    pub fn writeq() -> WriteOptions {
        WriteOptions {
            quoted: true,
            ..WriteOptions::write()
        }
    }

    /// Options under which every finite term reads back as it was, `'$VAR'` terms included.
    pub fn quoted() -> WriteOptions {
        WriteOptions {
            quoted: true,
            ..WriteOptions::default()
        }
    }
}

/// The name of the variable numbered `index`: `A` to `Z`, then `A1` and so on.
pub fn variable_name(index: usize) -> String {
    let letter = char::from(b'A' + (index % 26) as u8);
    match index / 26 {
        0 => letter.to_string(),
        round => format!("{letter}{round}"),
    }
}
