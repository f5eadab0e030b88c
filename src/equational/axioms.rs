//! Which symbols obey which laws.

use crate::Term;
use crate::term::tree::TermKind;
use crate::textbook::Problem;
use std::str::FromStr;

/// The laws of one binary symbol `*`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theory {
    /// Commutative: `x*y = y*x`.
    C,
    /// Associative: `(x*y)*z = x*(y*z)`.
    A,
    /// Associative, with this constant as unit: `x*e = x = e*x`.
    AU(Term),
    /// Associative and commutative.
    AC,
    /// Associative and commutative, with this constant as unit.
    ACU(Term),
    /// Associative, commutative and idempotent: `x*x = x`. It combines with no other theory.
    ACI,
}

/// An equational theory. The default has no laws: every symbol is free.
///
/// It parses from declarations such as `+:AC`, `f:AU(e)`, `ring:boolean` and `group:abelian`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Axioms(pub(super) Laws);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Laws {
    /// Any mixture of C, A, AU, AC and ACU symbols.
    Combined(Vec<(String, Theory)>),
    /// One ACI symbol.
    Sets(String),
    BooleanRing,
    AbelianGroup,
}

impl Default for Laws {
    fn default() -> Laws {
        Laws::Combined(Vec::new())
    }
}

/// Why some axioms cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AxiomError {
    /// The declaration names no known theory.
    #[error(
        "`{0}` is not an axiom: write SYMBOL:THEORY, where THEORY is C, A, AU(UNIT), AC, \
         ACU(UNIT) or ACI, or else ring:boolean or group:abelian"
    )]
    Unknown(String),
    /// A unit is a variable or a compound.
    #[error("a unit must be a constant, and {0} is not")]
    UnitNotConstant(Term),
    /// This symbol has two different theories.
    #[error("`{0}` is declared with two different theories")]
    DeclaredTwice(String),
    /// This theory was declared together with another.
    #[error("{0} cannot be combined with other axioms")]
    CannotCombine(&'static str),
    /// The theory takes only variables and free constants, and the problem has more.
    #[error("{theory} takes only variables and free constants, not the symbol {name}/{arity}")]
    ForeignSymbol {
        /// The theory, as it is declared.
        theory: &'static str,
        /// The symbol's name.
        name: String,
        /// Its number of arguments.
        arity: usize,
    },
}

impl Axioms {
    /// Boolean rings: `+` is exclusive or, `*` is and, and the constants are `0` and `1`.
    pub fn boolean_ring() -> Axioms {
        Axioms(Laws::BooleanRing)
    }

    /// Abelian groups, written with `+`, `-` and `0`.
    pub fn abelian_group() -> Axioms {
        Axioms(Laws::AbelianGroup)
    }

    /// The theory in which the binary symbol of this name obeys these laws. An associative symbol
    /// may also be written with more than two arguments.
    pub fn new(symbol: &str, theory: Theory) -> Result<Axioms, AxiomError> {
        match theory {
            Theory::AU(unit) | Theory::ACU(unit) if unit.is_var() || !unit.args().is_empty() => {
                Err(AxiomError::UnitNotConstant(unit))
            }
            Theory::ACI => Ok(Axioms(Laws::Sets(symbol.to_owned()))),
            theory => Ok(Axioms(Laws::Combined(vec![(symbol.to_owned(), theory)]))),
        }
    }

    /// The laws of both.
    pub fn and(self, other: Axioms) -> Result<Axioms, AxiomError> {
        match (self.0, other.0) {
            (Laws::Combined(mut symbols), Laws::Combined(more)) => {
                for (name, theory) in more {
                    match symbols.iter().find(|(known, _)| *known == name) {
                        None => symbols.push((name, theory)),
                        Some((_, known)) if *known == theory => {}
                        Some(_) => return Err(AxiomError::DeclaredTwice(name)),
                    }
                }
                Ok(Axioms(Laws::Combined(symbols)))
            }
            (first, second) if first == second || first == Laws::default() => Ok(Axioms(second)),
            (first, second) if second == Laws::default() => Ok(Axioms(first)),
            (Laws::Combined(_), alone) | (alone, _) => Err(AxiomError::CannotCombine(alone.name())),
        }
    }

    /// The axioms of a declaration `symbol:theory(unit)`, given in parts. The case of the
    /// theory's name does not matter.
    pub(crate) fn declared(symbol: &str, theory: &str, unit: Option<Term>) -> Option<Declared> {
        let theory = match (symbol, theory.to_ascii_uppercase().as_str(), unit) {
            ("ring", "BOOLEAN", None) => return Some(Ok(Axioms::boolean_ring())),
            ("group", "ABELIAN", None) => return Some(Ok(Axioms::abelian_group())),
            (_, "C", None) => Theory::C,
            (_, "A", None) => Theory::A,
            (_, "AU", Some(unit)) => Theory::AU(unit),
            (_, "AC", None) => Theory::AC,
            (_, "ACU", Some(unit)) => Theory::ACU(unit),
            (_, "ACI", None) => Theory::ACI,
            _ => return None,
        };
        Some(Axioms::new(symbol, theory))
    }

    /// Parses a declaration, with `read` for its symbol and its unit.
    pub(crate) fn parse_with(text: &str, read: impl Fn(&str) -> Option<Term>) -> Declared {
        let parse = || {
            let (head, unit) = match text.trim().strip_suffix(')') {
                Some(open) => open
                    .rsplit_once('(')
                    .map(|(head, unit)| (head, Some(unit)))?,
                None => (text, None),
            };
            let (symbol, theory) = head.rsplit_once(':')?;
            let symbol = Some(symbol.trim()).filter(|symbol| !symbol.is_empty())?;
            // Reading removes quotes and brackets. What does not read as an atom stands as it is.
            let atom = read(symbol).filter(|term| matches!(term.kind(), TermKind::Atom(_)));
            let symbol = atom.as_ref().and_then(Term::name).unwrap_or(symbol);
            let unit = match unit {
                Some(unit) => Some(read(unit)?),
                None => None,
            };
            Axioms::declared(symbol, theory.trim(), unit)
        };
        parse().unwrap_or_else(|| Err(AxiomError::Unknown(text.to_owned())))
    }

    /// Checks that the theory's algorithm takes every symbol of the problem.
    pub(super) fn admit(&self, problem: &Problem) -> Result<(), AxiomError> {
        let sides = problem.sets().iter().flatten();
        let foreign = Term::nodes(sides, |_| true).find_map(|term| match term.kind() {
            TermKind::Compound(name, args) if !self.0.takes(name, args.len()) => {
                Some(AxiomError::ForeignSymbol {
                    theory: self.0.name(),
                    name: name.to_owned(),
                    arity: args.len(),
                })
            }
            _ => None,
        });
        foreign.map_or(Ok(()), Err)
    }
}

type Declared = Result<Axioms, AxiomError>;

impl FromStr for Axioms {
    type Err = AxiomError;

    fn from_str(text: &str) -> Result<Axioms, AxiomError> {
        Axioms::parse_with(text, |part| part.parse().ok())
    }
}

impl Laws {
    fn name(&self) -> &'static str {
        match self {
            Laws::Combined(_) => "a combination of theories",
            Laws::Sets(_) => "ACI",
            Laws::BooleanRing => "ring:boolean",
            Laws::AbelianGroup => "group:abelian",
        }
    }

    fn takes(&self, name: &str, arity: usize) -> bool {
        match self {
            Laws::Combined(_) => true,
            Laws::Sets(symbol) => name == symbol && arity >= 2,
            Laws::BooleanRing => matches!((name, arity), ("+" | "*", 2..)),
            Laws::AbelianGroup => matches!((name, arity), ("+", 2..) | ("-", 1 | 2)),
        }
    }
}
