//! Five unification algorithms, a file each, and what they have in common.

mod diff;
mod graph;
mod multi;
mod partition;
mod robinson;
mod rules;
mod run;

pub use graph::unify_rational;

use super::{Derivation, Problem};
use run::Run;
use std::time::Duration;

/// A way to find a most general unifier. The first three are exponential at worst, the last two
/// near-linear.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Robinson's: resolve the leftmost disagreement of a set of terms, and repeat.
    Robinson,
    /// Herbrand and Robinson's: collect all the differences, reduce one, and repeat.
    Diff,
    /// Six rules that rewrite a system of equations into solved form.
    #[default]
    Rules,
    /// Martelli and Montanari's, on multi-equations.
    Multi,
    /// Huet's: union-find on a term graph, then one test for a cycle.
    Graph,
}

/// Which of the problems [`Algorithm::Rules`] takes next. The unifiers are equivalent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Choice {
    /// The leftmost.
    #[default]
    First,
    /// The rightmost.
    Last,
}

/// How to run an algorithm.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether to record the steps. They are not by default.
    pub steps: bool,
    /// Which problem `rules` takes next.
    pub choice: Choice,
    /// The most symbols that the three naive algorithms may hold. They may visit 100 times as
    /// many.
    pub max_size: usize,
    /// The most time to take. There is no limit by default.
    pub timeout: Option<Duration>,
}

impl Options {
    /// The default of [`max_size`](Self::max_size).
    pub const MAX_SIZE: usize = 1_000_000;

    /// The defaults, but recording the steps.
    pub fn with_steps() -> Options {
        Options {
            steps: true,
            ..Options::default()
        }
    }
}

impl Default for Options {
    fn default() -> Options {
        Options {
            steps: false,
            choice: Choice::First,
            max_size: Options::MAX_SIZE,
            timeout: None,
        }
    }
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Algorithm] = &[
        Algorithm::Robinson,
        Algorithm::Diff,
        Algorithm::Rules,
        Algorithm::Multi,
        Algorithm::Graph,
    ];

    /// The name that `--algorithm` takes.
    pub fn name(self) -> &'static str {
        match self {
            Algorithm::Robinson => "robinson",
            Algorithm::Diff => "diff",
            Algorithm::Rules => "rules",
            Algorithm::Multi => "multi",
            Algorithm::Graph => "graph",
        }
    }

    /// The algorithm of this name.
    pub fn named(name: &str) -> Option<Algorithm> {
        Algorithm::ALL
            .iter()
            .copied()
            .find(|algorithm| algorithm.name() == name)
    }

    /// Finds a most general unifier, or the reason why there is none.
    pub fn unify(self, problem: &Problem, options: Options) -> Derivation {
        let solve = match self {
            Algorithm::Robinson => robinson::solve,
            Algorithm::Diff => diff::solve,
            Algorithm::Rules => rules::solve,
            Algorithm::Multi => multi::solve,
            Algorithm::Graph => graph::solve,
        };
        let mut run = Run::new(problem, options);
        let result = solve(problem, &mut run);
        run.finish(self, problem, result)
    }
}
