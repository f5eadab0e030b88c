//! The function symbols of a problem, each with the laws it obeys.

use super::Node;
use crate::Term;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub(super) u32);

/// How the applications of a symbol compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Argument by argument.
    Free,
    Commutative,
    /// Associative, perhaps with a unit: the arguments are a sequence.
    Word(Option<Node>),
    /// Associative and commutative, perhaps with a unit: the arguments are a multiset.
    Bag(Option<Node>),
    /// In a way that only one calculus knows.
    Interpreted,
    /// Rewrite rules apply to it. An application is a *call*, until it is known that no rule will
    /// ever apply there: then it takes the `settled` twin of the symbol.
    Defined {
        settled: Symbol,
    },
    /// The twin of a defined symbol. It prints the same, and compares as a free symbol does.
    Settled {
        defined: Symbol,
    },
}

impl Kind {
    pub fn is_associative(self) -> bool {
        matches!(self, Kind::Word(_) | Kind::Bag(_))
    }

    pub fn is_free(self) -> bool {
        matches!(self, Kind::Free | Kind::Settled { .. })
    }

    pub fn unit(self) -> Option<Node> {
        match self {
            Kind::Word(unit) | Kind::Bag(unit) => unit,
            _ => None,
        }
    }
}

#[derive(Default)]
pub struct Symbols {
    /// For each symbol, the constant or the atom that names it, and its kind.
    entries: Vec<(Term, Kind)>,
    by_name: FxHashMap<(Term, usize), Symbol>,
    units: Vec<Node>,
}

impl Symbols {
    fn add(&mut self, name: Term, kind: Kind) -> Symbol {
        self.entries.push((name, kind));
        Symbol(self.entries.len() as u32 - 1)
    }

    /// The symbol of this name and arity, which is free if it is new. An associative symbol also
    /// stands for its name with more arguments.
    pub fn intern(&mut self, name: Term, arity: usize) -> Symbol {
        let key = (name, arity);
        if let Some(&symbol) = self.by_name.get(&key) {
            return symbol;
        }
        let binary = self.by_name.get(&(key.0.clone(), 2)).copied();
        let flattened = binary.filter(|&binary| arity > 2 && self.kind(binary).is_associative());
        let symbol = flattened.unwrap_or_else(|| self.add(key.0.clone(), Kind::Free));
        self.by_name.insert(key, symbol);
        symbol
    }

    /// The symbol at the top of a term that is not a variable.
    pub fn of(&mut self, term: &Term) -> Symbol {
        let name = term.name().map_or_else(|| term.clone(), Term::atom);
        self.intern(name, term.args().len())
    }

    /// Gives a symbol its laws. This must come before its first application.
    pub fn declare(&mut self, name: &str, arity: usize, kind: Kind) -> Symbol {
        let symbol = self.intern(Term::atom(name), arity);
        self.entries[symbol.0 as usize].1 = kind;
        self.units.extend(kind.unit());
        symbol
    }

    /// Makes a symbol a defined one. This must come before its first application.
    pub fn define(&mut self, defined: Symbol) {
        if self.kind(defined) == Kind::Free {
            let settled = self.add(self.name(defined).clone(), Kind::Settled { defined });
            self.entries[defined.0 as usize].1 = Kind::Defined { settled };
        }
    }

    pub fn name(&self, symbol: Symbol) -> &Term {
        &self.entries[symbol.0 as usize].0
    }

    pub fn kind(&self, symbol: Symbol) -> Kind {
        self.entries[symbol.0 as usize].1
    }

    /// The symbol that this one is the settled twin of, or else itself.
    pub fn plain(&self, symbol: Symbol) -> Symbol {
        match self.kind(symbol) {
            Kind::Settled { defined } => defined,
            _ => symbol,
        }
    }

    /// The constants that are the unit of some symbol.
    pub fn units(&self) -> &[Node] {
        &self.units
    }
}
