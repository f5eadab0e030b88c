//! The iterator over unifiers, and its verdict.

use super::calculus::Calculus;
use super::convert::Names;
use super::limits::{Bounded, Budget, Limit, Options};
use super::minimal::{Answer, Sieve, Strictness};
use super::search::{Progress, Search};
use super::state::{Event, History, State};
use super::steps::{self, Inference, Step};
use super::terms::{Bindings, Node, Terms, Var};
use crate::textbook::{Equation, Problem, Substitution};

/// How many steps a search that may not end runs before its first unifier is given out. If it
/// ends within them, its unifiers are minimised as a whole.
const LOOK_AHEAD: u64 = 1_000_000;

/// A member of a complete set of unifiers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unifier {
    /// It is idempotent, and binds only the problem's variables.
    pub substitution: Substitution,
    /// The path to it, if [`Options::steps`] asked for that.
    pub steps: Vec<Step>,
}

/// How an enumeration ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// There are unifiers, and each is an instance of one that was given.
    Complete,
    /// It is proved that there is no unifier.
    NoUnifier(Obstacle),
    /// There may be unifiers besides those that were given.
    Stopped(Limit),
}

/// Why there is no unifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// Some terms that must be equal cannot be made so.
    Clash,
    /// Every attempt needs a variable to contain itself.
    Occurs,
}

impl Obstacle {
    /// The inference that fails for this reason.
    pub fn inference(self) -> Inference {
        match self {
            Obstacle::Clash => Inference::Clash,
            Obstacle::Occurs => Inference::Occurs,
        }
    }
}

/// A lazy iterator over a complete set of unifiers, which may be infinite.
///
/// When it returns `None`, [`outcome`](Self::outcome) says why.
pub struct Unifiers {
    terms: Terms,
    names: Names,
    /// Absent if a limit was reached in reading the problem.
    search: Option<Search>,
    sieve: Sieve,
    records_steps: bool,
    /// What is left of [`LOOK_AHEAD`].
    look_ahead: u64,
    found_any: bool,
    /// Set when the search ends, which may be before the sieve is emptied.
    ending: Option<Outcome>,
}

impl Unifiers {
    pub(super) fn new(
        problem: &Problem,
        options: &Options,
        calculus: impl FnOnce(&mut Terms) -> Bounded<Box<dyn Calculus>>,
    ) -> Unifiers {
        let sides = problem.sets().iter().flatten();
        let names = Names::of(sides, &options.fresh_prefix);
        let mut terms = Terms::new(Budget::new(options));
        let start = |terms: &mut Terms| {
            let calculus = calculus(terms)?;
            let mut goals = Vec::new();
            for Equation { left, right } in &problem.equations() {
                goals.push((names.import(terms, left)?, names.import(terms, right)?));
            }
            Search::new(
                calculus,
                terms,
                State::new(goals, names.given(), options.steps),
            )
        };
        let search = start(&mut terms);
        let strictness = match &search {
            Ok(search) if search.is_irredundant => Strictness::KeepAll,
            _ if options.minimise => Strictness::DropInstances,
            Ok(search) if search.is_finitary => Strictness::KeepAll,
            _ => Strictness::DropRepeats,
        };
        if search.as_ref().is_ok_and(|search| !search.is_finitary) {
            terms.budget.renew();
            terms.budget.bound();
        }
        Unifiers {
            terms,
            names,
            ending: search.as_ref().err().cloned().map(Outcome::Stopped),
            search: search.ok(),
            sieve: Sieve::new(strictness),
            records_steps: options.steps,
            look_ahead: LOOK_AHEAD,
            found_any: false,
        }
    }

    /// How the enumeration ended, once it is known that no more unifiers will come.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.ending.as_ref().filter(|_| !self.sieve.holds_any())
    }

    /// Whether unifiers might keep coming for ever. This can turn false as the search goes on.
    pub fn may_be_endless(&self) -> bool {
        self.ending.is_none()
            && self
                .search
                .as_ref()
                .is_some_and(|search| !search.is_finitary)
    }

    /// The steps of one attempt that failed, if [`Options::steps`] asked for steps. It is meant
    /// to illustrate [`Outcome::NoUnifier`].
    pub fn failed_attempt(&mut self) -> Vec<Step> {
        let history = self
            .search
            .as_ref()
            .and_then(|search| search.dead_end.as_ref());
        let steps = history.map(|path| steps::replay(path, &mut self.terms, &mut self.names));
        steps.and_then(Result::ok).unwrap_or_default()
    }

    /// Whether the answers in the sieve must wait, for more general ones or for the verdict.
    fn must_hold(&self, search: &Search) -> bool {
        if search.is_finitary {
            return self.sieve.strictness == Strictness::DropInstances;
        }
        self.look_ahead > 0 && !search.is_endless
    }

    /// Searches until an answer can be given out, or else to the end.
    fn fill(&mut self, search: &mut Search) -> Bounded<Option<Outcome>> {
        while !self.sieve.holds_any() || self.must_hold(search) {
            let before = self.terms.budget.spent();
            let progress = search.advance(&mut self.terms)?;
            self.look_ahead = self
                .look_ahead
                .saturating_sub(self.terms.budget.spent() - before);
            match progress {
                Progress::Working => {}
                Progress::Solution(history) => {
                    let answer = self.answer(&mut *search.calculus, &history)?;
                    self.found_any = true;
                    self.sieve
                        .offer(answer, &*search.calculus, &mut self.terms)?;
                }
                Progress::Exhausted => {
                    search.calculus.vouch(&mut self.terms, &mut self.names)?;
                    let none = Outcome::NoUnifier(search.obstacle.unwrap_or(Obstacle::Clash));
                    return Ok(Some(if self.found_any {
                        Outcome::Complete
                    } else {
                        none
                    }));
                }
            }
        }
        Ok(None)
    }

    /// The answer at the end of a path, by back substitution.
    fn answer(&mut self, calculus: &mut dyn Calculus, history: &History) -> Bounded<Answer> {
        let terms = &mut self.terms;
        let mut values = Bindings::with_capacity_and_hasher(16, Default::default());
        for event in history.newest_first() {
            if let &Event::Bound(var, term) = event {
                let value = terms.substitute(term, &values)?;
                values.insert(var, calculus.normal_form(terms, value)?);
            }
        }
        let variables = (0..self.names.given()).map(|number| terms.variable(Var(number)));
        let images: Vec<Node> = variables
            .map(|var| *values.get(&var).unwrap_or(&var))
            .collect();
        let tidy = tidy(terms, &images)?;
        if !self.records_steps {
            return Ok(Answer {
                images: tidy,
                derivation: None,
            });
        }
        let steps = steps::replay(history, terms, &mut self.names)?;
        Ok(Answer {
            images: tidy,
            derivation: Some((images, steps)),
        })
    }

    fn export(&mut self, answer: Answer) -> Unifier {
        let (images, steps) = answer.derivation.unwrap_or((answer.images, Vec::new()));
        let pair = |(number, image)| {
            (
                self.names.name(Var(number)),
                self.names.export(&self.terms, image),
            )
        };
        let substitution = Substitution::of(images.into_iter().enumerate().map(pair));
        Unifier {
            substitution,
            steps,
        }
    }
}

/// Renames the new variables in the images of the problem's variables. One that is a whole image
/// takes the name of the variable it replaced, and the others are numbered in order.
fn tidy(terms: &mut Terms, images: &[Node]) -> Bounded<Vec<Node>> {
    let first_new = Var(images.len());
    let is_new = |terms: &Terms, node| terms.as_var(node) >= Some(first_new);
    let mut renaming = Bindings::default();
    for (number, &image) in images.iter().enumerate() {
        if is_new(terms, image) && !renaming.contains_key(&image) {
            renaming.insert(image, terms.variable(Var(number)));
        }
    }
    let mut others = terms.variables_of(images)?;
    others.retain(|var| is_new(terms, *var) && !renaming.contains_key(var));
    renaming.extend(terms.numbering(&others, first_new));
    images
        .iter()
        .map(|&image| terms.substitute(image, &renaming))
        .collect()
}

impl Iterator for Unifiers {
    type Item = Unifier;

    fn next(&mut self) -> Option<Unifier> {
        if self.ending.is_none() {
            let mut search = self.search.take()?;
            let ending = self.fill(&mut search);
            self.ending = ending.unwrap_or_else(|limit| Some(Outcome::Stopped(limit)));
            self.search = Some(search);
        }
        let answer = self.sieve.release()?;
        self.terms.budget.renew();
        Some(self.export(answer))
    }
}

impl std::iter::FusedIterator for Unifiers {}

impl std::fmt::Debug for Unifiers {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = out.debug_struct("Unifiers");
        fields
            .field("outcome", &self.outcome())
            .finish_non_exhaustive()
    }
}
