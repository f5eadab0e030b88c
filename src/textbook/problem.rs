//! What is to be unified.

use crate::Term;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::hash::Hash;

/// Two terms that are to be made equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Equation {
    /// The left side.
    pub left: Term,
    /// The right side.
    pub right: Term,
}

impl Equation {
    /// `left = right`.
    pub fn new(left: impl Into<Term>, right: impl Into<Term>) -> Equation {
        Equation {
            left: left.into(),
            right: right.into(),
        }
    }

    pub(crate) fn sides(&self) -> [&Term; 2] {
        [&self.left, &self.right]
    }

    /// Whether it has the form `term = variable`, where the term is no variable.
    pub(crate) fn is_misoriented(&self) -> bool {
        !self.left.is_var() && self.right.is_var()
    }

    pub(crate) fn flipped(&self) -> Equation {
        Equation::new(&self.right, &self.left)
    }

    pub(crate) fn map(&self, mut change: impl FnMut(&Term) -> Term) -> Equation {
        Equation::new(change(&self.left), change(&self.right))
    }

    /// The equations between the two sides' arguments.
    pub(crate) fn arguments(&self) -> impl DoubleEndedIterator<Item = Equation> {
        let pairs = self.left.args().iter().zip(self.right.args());
        pairs.map(|(left, right)| Equation::new(left, right))
    }
}

/// A unification problem: some sets of terms, each to be made one term. Two terms are one set,
/// and a system of equations is a set for each equation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    sets: Vec<Vec<Term>>,
}

impl Problem {
    /// Make all these terms equal.
    pub fn terms(terms: impl IntoIterator<Item = Term>) -> Problem {
        let set: Vec<Term> = terms.into_iter().collect();
        Problem {
            sets: if set.is_empty() {
                Vec::new()
            } else {
                vec![set]
            },
        }
    }

    /// Solve all these equations at once.
    pub fn system(equations: impl IntoIterator<Item = Equation>) -> Problem {
        let set = |Equation { left, right }| vec![left, right];
        Problem {
            sets: equations.into_iter().map(set).collect(),
        }
    }

    /// The sets, none of them empty.
    pub(crate) fn sets(&self) -> &[Vec<Term>] {
        &self.sets
    }

    /// The problem as a system: each term of a set equals the next.
    pub fn equations(&self) -> Vec<Equation> {
        let neighbours = self.sets.iter().flat_map(|set| set.windows(2));
        neighbours
            .map(|pair| Equation::new(&pair[0], &pair[1]))
            .collect()
    }

    /// The distinct variables, in the order of their first occurrence.
    pub fn variables(&self) -> Vec<&Term> {
        Term::variables_of(self.sets.iter().flatten())
            .into_iter()
            .collect()
    }

    /// The number of symbols and variables.
    pub(crate) fn size(&self) -> usize {
        total_size(self.sets.iter().flatten())
    }
}

/// The number of symbols and variables in some terms, up to `usize::MAX`.
pub(crate) fn total_size<'a>(terms: impl IntoIterator<Item = &'a Term>) -> usize {
    terms
        .into_iter()
        .map(Term::size)
        .fold(0, usize::saturating_add)
}

/// The items without repetitions, in the order of their first occurrence.
pub(crate) fn distinct<T: Hash + Eq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    Vec::from_iter(IndexSet::<T, FxBuildHasher>::from_iter(items))
}
