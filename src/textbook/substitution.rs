//! The algebra of substitutions, after Baader and Snyder, "Unification Theory", section 2.1.

use super::Notation;
use super::problem::{distinct, total_size};
use crate::term::tree::{Memo, Term};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

type Pairs = IndexMap<Term, Term, FxBuildHasher>;

/// A map from finitely many variables to terms other than themselves, applied all at once.
///
/// The pairs keep the order in which they were given. Equality ignores that order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Substitution(Pairs);

/// Why some pairs are not a substitution.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.describe(Notation::Prolog))]
#[non_exhaustive]
pub enum SubstitutionError {
    /// The left side of a pair is not a variable.
    NotAVariable(Term),
    /// Two pairs give one variable different terms.
    BoundTwice(Term),
}

impl SubstitutionError {
    pub(super) fn describe(&self, notation: Notation) -> String {
        let (culprit, fault) = match self {
            SubstitutionError::NotAVariable(term) => (
                term,
                "is not a variable, so a substitution cannot replace it",
            ),
            SubstitutionError::BoundTwice(term) => (term, "is given two different terms"),
        };
        format!("{} {fault}", notation.show(culprit))
    }
}

/// What became of one pair in a composition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CompositionStep {
    /// What was done with the pair.
    pub fate: Fate,
    /// The pair's variable.
    pub variable: Term,
    /// The pair's term.
    pub before: Term,
    /// What the composition gives the variable.
    pub after: Term,
}

/// The four things that composing does with a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// A pair of the first substitution: the second was applied to its term.
    Applied,
    /// The same, but that made it `x = x`.
    Dropped,
    /// A pair of the second substitution whose variable the first leaves alone.
    Added,
    /// A pair of the second substitution whose variable the first replaces.
    Shadowed,
}

/// How one substitution relates to another. A witness is what to apply after the more general
/// one to get the other.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Generality {
    /// The first is strictly more general, with this witness.
    MoreGeneral(Substitution),
    /// The second is strictly more general, with this witness.
    MoreSpecific(Substitution),
    /// Each is as general as the other: the witnesses from the first, and back to it.
    Equivalent(Substitution, Substitution),
    /// Neither is an instance of the other.
    Incomparable,
}

impl Substitution {
    /// The substitution of these (variable, term) pairs. Pairs `x = x` are dropped.
    pub fn new(pairs: impl IntoIterator<Item = (Term, Term)>) -> Result<Self, SubstitutionError> {
        let mut map = Pairs::default();
        for (variable, term) in pairs {
            if !variable.is_var() {
                return Err(SubstitutionError::NotAVariable(variable));
            }
            if *map.entry(variable.clone()).or_insert_with(|| term.clone()) != term {
                return Err(SubstitutionError::BoundTwice(variable));
            }
        }
        Ok(Substitution::of(map))
    }

    /// The same, for pairs whose left sides are known to be distinct variables.
    pub(crate) fn of(pairs: impl IntoIterator<Item = (Term, Term)>) -> Substitution {
        let moves = |(variable, term): &(Term, Term)| variable != term;
        Substitution(pairs.into_iter().filter(moves).collect())
    }

    /// `{variable = term}`.
    pub(crate) fn single(variable: &Term, term: &Term) -> Substitution {
        Substitution::of([(variable.clone(), term.clone())])
    }

    /// The term that replaces a variable of the domain.
    pub fn get(&self, variable: &Term) -> Option<&Term> {
        self.0.get(variable)
    }

    /// The (variable, term) pairs.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Term, &Term)> {
        self.0.iter()
    }

    /// Whether this is the identity.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The symbols it takes to write the pairs down.
    pub(crate) fn size(&self) -> usize {
        total_size(self.0.values()).saturating_add(self.0.len())
    }

    /// The variables that are replaced.
    pub fn domain(&self) -> Vec<&Term> {
        self.0.keys().collect()
    }

    /// The distinct terms that replace them.
    pub fn range(&self) -> Vec<&Term> {
        distinct(self.0.values())
    }

    /// The variables of the range.
    pub fn variable_range(&self) -> Vec<&Term> {
        Term::variables_of(self.0.values()).into_iter().collect()
    }

    /// The instance of `term`.
    pub fn apply(&self, term: &Term) -> Term {
        self.applier()(term)
    }

    /// [`apply`](Self::apply) for many terms: what they share, their instances share.
    pub(crate) fn applier(&self) -> impl FnMut(&Term) -> Term {
        let mut memo = Memo::default();
        move |term| term.replace_variables(&mut memo, |variable| self.get(variable).cloned())
    }

    /// The composition that applies this substitution first, then `second`.
    pub fn then(&self, second: &Substitution) -> Substitution {
        let steps = self.composition_steps(second).into_iter();
        let kept = steps.filter(|step| matches!(step.fate, Fate::Applied | Fate::Added));
        Substitution::of(kept.map(|step| (step.variable, step.after)))
    }

    /// How [`then`](Self::then) treats each pair of the two substitutions.
    pub fn composition_steps(&self, second: &Substitution) -> Vec<CompositionStep> {
        let mut apply_second = second.applier();
        let mut steps = Vec::with_capacity(self.0.len() + second.0.len());
        let mut note = |fate, variable: &Term, before: &Term, after| {
            steps.push(CompositionStep {
                fate,
                variable: variable.clone(),
                before: before.clone(),
                after,
            });
        };
        for (variable, term) in self.iter() {
            match apply_second(term) {
                after if after == *variable => note(Fate::Dropped, variable, term, after),
                after => note(Fate::Applied, variable, term, after),
            }
        }
        for (variable, term) in second.iter() {
            match self.get(variable) {
                Some(first) => note(Fate::Shadowed, variable, term, apply_second(first)),
                None => note(Fate::Added, variable, term, term.clone()),
            }
        }
        steps
    }

    /// The pairs for these variables only, in their order.
    pub fn restrict<'a>(&self, variables: impl IntoIterator<Item = &'a Term>) -> Substitution {
        let pair = |variable: &Term| Some((variable.clone(), self.get(variable)?.clone()));
        Substitution::of(variables.into_iter().filter_map(pair))
    }

    /// The least substitution that turns `pattern` into `instance`, if there is one. The two may
    /// share variables.
    pub fn matching(pattern: &Term, instance: &Term) -> Option<Substitution> {
        Substitution::matching_all(vec![(pattern, instance)])
    }

    /// One substitution that turns each pattern into its instance.
    fn matching_all(mut pending: Vec<(&Term, &Term)>) -> Option<Substitution> {
        let (mut found, mut matched) = (Pairs::default(), FxHashSet::default());
        pending.reverse();
        while let Some((pattern, instance)) = pending.pop() {
            if pattern.is_var() {
                let value = found.entry(pattern.clone());
                if value.or_insert_with(|| instance.clone()) != instance {
                    return None;
                }
            } else if !pattern.same_symbol(instance) {
                return None;
            } else if matched.insert((pattern.id(), instance.id())) {
                pending.extend(pattern.args().iter().zip(instance.args()).rev());
            }
        }
        Some(Substitution::of(found))
    }

    /// Compares on every variable: this is more general than `other` when this, then some
    /// witness, is `other`.
    pub fn compare(&self, other: &Substitution) -> Generality {
        // A variable outside these is fixed by both, and so by the witness.
        let pairs = self.iter().chain(other.iter());
        let variables = Term::variables_of(pairs.flat_map(|(variable, term)| [variable, term]));
        self.compare_on(other, variables)
    }

    /// Compares on these variables only, as some books do with those of the problem.
    pub fn compare_on<'a>(
        &self,
        other: &Substitution,
        variables: impl IntoIterator<Item = &'a Term>,
    ) -> Generality {
        let images = |x| (self.get(x).unwrap_or(x), other.get(x).unwrap_or(x));
        let forth: Vec<_> = variables.into_iter().map(images).collect();
        let back = forth.iter().map(|&(mine, other)| (other, mine)).collect();
        match (Self::matching_all(forth), Self::matching_all(back)) {
            (Some(forth), Some(back)) => Generality::Equivalent(forth, back),
            (Some(witness), None) => Generality::MoreGeneral(witness),
            (None, Some(witness)) => Generality::MoreSpecific(witness),
            (None, None) => Generality::Incomparable,
        }
    }

    /// Whether applying it twice is applying it once: domain and variable range are disjoint.
    pub fn is_idempotent(&self) -> bool {
        let range = self.variable_range();
        range.iter().all(|variable| self.get(variable).is_none())
    }

    /// Whether it is a permutation of its domain.
    pub fn is_renaming(&self) -> bool {
        let range = self.range();
        range.len() == self.0.len() && range.iter().all(|term| self.get(term).is_some())
    }

    /// The substitution that undoes this one. Only a renaming has one.
    pub fn inverse(&self) -> Option<Substitution> {
        let swapped = self.iter().map(|(from, to)| (to.clone(), from.clone()));
        self.is_renaming().then(|| Substitution::of(swapped))
    }
}
