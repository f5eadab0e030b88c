//! Marking an answer to a unification exercise.

use super::{Algorithm, Equation, Generality, Options, Outcome, Problem, Substitution};

/// What a substitution is to a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// It turns two terms that should become equal into these two.
    NotAUnifier(Equation),
    /// It is a unifier, and strictly less general than another.
    NotMostGeneral {
        /// A most general unifier.
        most_general: Substitution,
        /// What to apply after that to get the answer.
        witness: Substitution,
    },
    /// It is a most general unifier.
    MostGeneral,
}

/// The variables on which generality is judged. Books differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// All variables: `{x = z, y = z}` is less general than `{x = y}`.
    #[default]
    AllVariables,
    /// Those of the problem: for `x = y`, the two are equivalent.
    ProblemVariables,
}

impl Problem {
    /// Marks an answer.
    pub fn mark(&self, answer: &Substitution, scope: Scope) -> Mark {
        let mut apply = answer.applier();
        let mut instances = self
            .equations()
            .into_iter()
            .map(|equation| equation.map(&mut apply));
        if let Some(unsolved) = instances.find(|instance| instance.left != instance.right) {
            return Mark::NotAUnifier(unsolved);
        }
        let Outcome::Unifier(most_general) =
            Algorithm::Graph.unify(self, Options::default()).outcome
        else {
            unreachable!("a problem with a unifier has a most general one")
        };
        let generality = match scope {
            Scope::AllVariables => most_general.compare(answer),
            Scope::ProblemVariables => most_general.compare_on(answer, self.variables()),
        };
        match generality {
            Generality::MoreGeneral(witness) => Mark::NotMostGeneral {
                most_general,
                witness,
            },
            _ => Mark::MostGeneral,
        }
    }
}
