//! The steps of a derivation, as data.

use super::convert::Names;
use super::limits::Bounded;
use super::state::{Event, Goal, History};
use super::terms::{Bindings, Node, Terms, Var};
use crate::Term;
use crate::textbook::{Equation, Substitution};

/// An inference rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inference {
    /// Drops an equation whose sides are equal.
    Trivial,
    /// Equates the arguments of one symbol, in order.
    Decompose,
    /// Equates the arguments of a commutative symbol, crosswise.
    Commute,
    /// Replaces a variable everywhere.
    Eliminate,
    /// Pairs off what both sides of an associative equation begin or end with.
    Cancel,
    /// Guesses how the variable that begins one side lines up with the other side.
    Split,
    /// Guesses that a variable is a unit.
    Unit,
    /// Guesses that a variable is not a unit.
    NonUnit,
    /// Solves the Diophantine equation of an AC or ACU equation.
    Basis,
    /// Chooses some solutions from the basis.
    Subset,
    /// Chooses, for ACI, which variables hold each element.
    Cover,
    /// Rewrites both sides to normal form.
    Normalise,
    /// Unifies a subterm with a rule's left side, and puts the right side in its place.
    Narrow,
    /// Equates the arguments of one side with those of a rule's left side, and the rule's right
    /// side with the other side.
    Mutate,
    /// Binds a variable to the other side's symbol over new variables.
    Imitate,
    /// Fails, because the sides cannot be made equal.
    Clash,
    /// Fails, because a variable would have to contain itself.
    Occurs,
}

impl Inference {
    /// The rule's name, in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Inference::Trivial => "trivial",
            Inference::Decompose => "decompose",
            Inference::Commute => "commute",
            Inference::Eliminate => "eliminate",
            Inference::Cancel => "cancel",
            Inference::Split => "split",
            Inference::Unit => "unit",
            Inference::NonUnit => "non-unit",
            Inference::Basis => "basis",
            Inference::Subset => "subset",
            Inference::Cover => "cover",
            Inference::Normalise => "normalise",
            Inference::Narrow => "narrow",
            Inference::Mutate => "mutate",
            Inference::Imitate => "imitate",
            Inference::Clash => "clash",
            Inference::Occurs => "occurs",
        }
    }
}

/// One step on the path to a unifier.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What was done.
    pub inference: Inference,
    /// The equation that was taken. For a guess, the equation that was assumed or denied; for
    /// narrowing, the subterm and the rule's left side.
    pub equation: Equation,
    /// The rewrite rule that was used, with its variables renamed.
    pub rule: Option<Equation>,
    /// What [`Inference::Basis`] found.
    pub diophantine: Option<Diophantine>,
    /// The solutions that [`Inference::Subset`] chose, as indices into the last basis.
    pub subset: Vec<usize>,
    /// The equations left to solve.
    pub goals: Vec<Equation>,
    /// The substitution so far, on the problem's variables.
    pub substitution: Substitution,
}

/// The equation `a1·x1 + ... + am·xm = b1·y1 + ... + bn·yn` over the natural numbers, in which
/// each unknown counts the copies of one new variable in one operand of an AC equation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diophantine<T = Term> {
    /// The distinct operands on the left, each with the number of times it occurs.
    pub left: Vec<(usize, T)>,
    /// The same for the right.
    pub right: Vec<(usize, T)>,
    /// The minimal solutions, each with its new variable. Those that would give two parts to an
    /// operand that is not a variable, or equate operands that clash, are left out.
    pub basis: Vec<(T, Vec<usize>)>,
}

/// What a step used besides its equation.
#[derive(Clone, Debug)]
pub(super) enum Detail {
    None,
    Rule(Goal),
    Basis(Diophantine<Node>),
    Subset(Vec<usize>),
}

/// A step as the search records it. The goals do not yet have the bindings applied.
pub(super) struct Record {
    pub inference: Inference,
    pub equation: Goal,
    pub detail: Detail,
    pub goals: Vec<Goal>,
}

/// The steps in a history.
pub(super) fn replay(
    history: &History,
    terms: &mut Terms,
    names: &mut Names,
) -> Bounded<Vec<Step>> {
    let events: Vec<&Event> = history.newest_first().collect();
    let mut bindings = Bindings::default();
    let mut steps = Vec::new();
    for event in events.into_iter().rev() {
        match event {
            Event::Bound(var, term) => drop(bindings.insert(*var, *term)),
            Event::Step(record) => steps.push(record.export(&bindings, terms, names)?),
            Event::Visited(_) => {}
        }
    }
    Ok(steps)
}

impl Record {
    fn export(&self, bindings: &Bindings, terms: &mut Terms, names: &mut Names) -> Bounded<Step> {
        let mut images = Vec::new();
        for var in (0..names.given()).map(Var) {
            let node = terms.variable(var);
            let image = terms.resolve(node, bindings)?;
            images.push((names.name(var), names.export(terms, image)));
        }
        let mut step = Step {
            inference: self.inference,
            equation: names.export_equation(terms, self.equation),
            rule: None,
            diophantine: None,
            subset: Vec::new(),
            goals: Vec::new(),
            substitution: Substitution::of(images),
        };
        for &(left, right) in &self.goals {
            let goal = (
                terms.resolve(left, bindings)?,
                terms.resolve(right, bindings)?,
            );
            step.goals.push(names.export_equation(terms, goal));
        }
        match &self.detail {
            Detail::None => {}
            Detail::Rule(rule) => step.rule = Some(names.export_equation(terms, *rule)),
            Detail::Basis(found) => step.diophantine = Some(found.export(terms, names)),
            Detail::Subset(chosen) => step.subset.clone_from(chosen),
        }
        Ok(step)
    }
}

impl Diophantine<Node> {
    fn export(&self, terms: &Terms, names: &mut Names) -> Diophantine {
        let mut side = |side: &[(usize, Node)]| {
            let export = |&(count, node)| (count, names.export(terms, node));
            side.iter().map(export).collect()
        };
        let (left, right) = (side(&self.left), side(&self.right));
        let solution =
            |(var, values): &(Node, Vec<usize>)| (names.export(terms, *var), values.clone());
        let basis = self.basis.iter().map(solution).collect();
        Diophantine { left, right, basis }
    }
}
