//! Terms in canonical form, each stored once.
//!
//! Applications of an associative symbol are flattened, the arguments of a commutative one are
//! sorted, and units are dropped. So two terms are equal modulo C, A, AU, AC and ACU exactly when
//! they are the same [`Node`]. A node is numbered higher than its arguments.

mod symbols;
mod traverse;

pub use symbols::{Kind, Symbol};
pub use traverse::{Bindings, Visit};

use super::limits::{Bounded, Budget, check_size};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;
use std::hash::BuildHasher;
use std::ops::Range;
use symbols::Symbols;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u32);

/// A variable. Those of the problem come first, and a younger one has a higher number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub usize);

pub type Nodes = SmallVec<[Node; 8]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Head {
    Var(u32),
    Symbol(Symbol),
}

/// What is known of a whole term without walking it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Summary {
    /// The symbols and variables of the term when written out with binary applications.
    pub size: u32,
    pub has_variable: bool,
    /// Whether a defined symbol occurs.
    pub has_call: bool,
    /// Whether the settled twin of a defined symbol occurs.
    pub has_settled: bool,
}

struct Entry {
    head: Head,
    args: Range<u32>,
    summary: Summary,
}

pub struct Terms {
    pub symbols: Symbols,
    pub budget: Budget,
    entries: Vec<Entry>,
    args: Vec<Node>,
    applications: HashTable<(u64, Node)>,
    variables: Vec<Node>,
}

impl Terms {
    pub fn new(budget: Budget) -> Terms {
        Terms {
            symbols: Symbols::default(),
            budget,
            entries: Vec::new(),
            args: Vec::new(),
            applications: HashTable::new(),
            variables: Vec::new(),
        }
    }

    /// The variable as a term. Variables are made in order, so their nodes sort as they do.
    pub fn variable(&mut self, Var(number): Var) -> Node {
        while self.variables.len() <= number {
            let summary = Summary {
                size: 1,
                has_variable: true,
                ..Summary::default()
            };
            let node = self.push(Head::Var(self.variables.len() as u32), &[], summary);
            self.variables.push(node);
        }
        self.variables[number]
    }

    /// The canonical form of the symbol applied to the arguments. An associative symbol takes any
    /// number of them, but needs a unit to take none.
    pub fn apply(&mut self, symbol: Symbol, args: &[Node]) -> Bounded<Node> {
        let kind = self.symbols.kind(symbol);
        if !kind.is_associative() {
            return match *args {
                [first, second] if kind == Kind::Commutative && first > second => {
                    self.intern(symbol, &[second, first])
                }
                _ => self.intern(symbol, args),
            };
        }
        let mut flat = Nodes::new();
        for arg in args {
            flat.extend_from_slice(self.operands(symbol, arg));
            check_size(flat.len())?;
        }
        if let Kind::Bag(_) = kind {
            flat.sort_unstable();
        }
        match (&flat[..], kind.unit()) {
            (&[], Some(unit)) => Ok(unit),
            (&[only], _) => Ok(only),
            _ => self.intern(symbol, &flat),
        }
    }

    fn intern(&mut self, symbol: Symbol, args: &[Node]) -> Bounded<Node> {
        self.budget.spend(1 + args.len())?;
        let hash = FxBuildHasher.hash_one((symbol, args));
        let is_it =
            |&(_, node): &(u64, Node)| self.symbol(node) == Some(symbol) && self.args(node) == args;
        if let Some(&(_, node)) = self.applications.find(hash, is_it) {
            return Ok(node);
        }
        check_size(self.entries.len() + self.args.len() + args.len())?;
        let summary = self.summarise(symbol, args)?;
        let node = self.push(Head::Symbol(symbol), args, summary);
        self.applications
            .insert_unique(hash, (hash, node), |entry| entry.0);
        Ok(node)
    }

    fn summarise(&self, symbol: Symbol, args: &[Node]) -> Bounded<Summary> {
        let kind = self.symbols.kind(symbol);
        let parts = || args.iter().map(|&arg| self.summary(arg));
        let own_size = if kind.is_associative() {
            args.len() - 1
        } else {
            1
        };
        let size = parts().fold(own_size, |size, part| {
            size.saturating_add(part.size as usize)
        });
        check_size(size)?;
        Ok(Summary {
            size: size as u32,
            has_variable: parts().any(|part| part.has_variable),
            has_call: matches!(kind, Kind::Defined { .. }) || parts().any(|part| part.has_call),
            has_settled: matches!(kind, Kind::Settled { .. })
                || parts().any(|part| part.has_settled),
        })
    }

    fn push(&mut self, head: Head, args: &[Node], summary: Summary) -> Node {
        let start = self.args.len() as u32;
        self.args.extend_from_slice(args);
        self.entries.push(Entry {
            head,
            args: start..self.args.len() as u32,
            summary,
        });
        Node(self.entries.len() as u32 - 1)
    }

    fn entry(&self, node: Node) -> &Entry {
        &self.entries[node.0 as usize]
    }

    pub fn as_var(&self, node: Node) -> Option<Var> {
        match self.entry(node).head {
            Head::Var(number) => Some(Var(number as usize)),
            Head::Symbol(_) => None,
        }
    }

    pub fn is_var(&self, node: Node) -> bool {
        self.as_var(node).is_some()
    }

    /// The symbol at the top, unless the term is a variable.
    pub fn symbol(&self, node: Node) -> Option<Symbol> {
        match self.entry(node).head {
            Head::Symbol(symbol) => Some(symbol),
            Head::Var(_) => None,
        }
    }

    /// The kind of the symbol at the top, unless the term is a variable.
    pub fn kind(&self, node: Node) -> Option<Kind> {
        self.symbol(node).map(|symbol| self.symbols.kind(symbol))
    }

    /// The unit of the symbol at the top, if it has one.
    pub fn unit(&self, node: Node) -> Option<Node> {
        self.kind(node)?.unit()
    }

    pub fn args(&self, node: Node) -> &[Node] {
        let Range { start, end } = self.entry(node).args;
        &self.args[start as usize..end as usize]
    }

    /// The arguments of two terms, position by position.
    pub fn arg_pairs(
        &self,
        left: Node,
        right: Node,
    ) -> impl DoubleEndedIterator<Item = (Node, Node)> {
        let (left, right) = (self.args(left), self.args(right));
        left.iter().copied().zip(right.iter().copied())
    }

    /// Any term, seen as an application of an associative symbol. The unit has no operands.
    pub fn operands<'a>(&'a self, symbol: Symbol, node: &'a Node) -> &'a [Node] {
        if self.symbol(*node) == Some(symbol) {
            self.args(*node)
        } else if self.symbols.kind(symbol).unit() == Some(*node) {
            &[]
        } else {
            std::slice::from_ref(node)
        }
    }

    pub fn summary(&self, node: Node) -> Summary {
        self.entry(node).summary
    }

    pub fn is_ground(&self, node: Node) -> bool {
        !self.summary(node).has_variable
    }
}
