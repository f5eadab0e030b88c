//! Abelian groups with free constants, by elimination over the integers, after Lankford, Butler
//! and Brady.
//!
//! An equation is a linear form that must be zero. Let `x` have the smallest coefficient, `m`.
//! Replacing `x` by `x' - Σ (c div m)·y` leaves every other coefficient `c` smaller than `m`, as in
//! Euclid's algorithm, until the form is zero or `m` fails to divide a constant's coefficient.

use super::constant;
use crate::Term;
use crate::equational::calculus::{Branches, Calculus, Move, listed};
use crate::equational::limits::{Bounded, check_size};
use crate::equational::state::{Goal, State};
use crate::equational::terms::{Kind, Node, Symbol, Terms};
use crate::equational::{Inference, Obstacle};
use std::collections::BTreeMap;

/// The coefficients, other than zero, of variables and constants. None exceeds the size of the
/// term it came from, so they cannot overflow.
type Form = BTreeMap<Node, i64>;

fn add(mut form: Form, other: &Form, factor: i64) -> Form {
    for (&leaf, coefficient) in other {
        let entry = form.entry(leaf).or_default();
        *entry += factor * coefficient;
        if *entry == 0 {
            form.remove(&leaf);
        }
    }
    form
}

pub struct AbelianGroup {
    sum: Symbol,
    inverse: Symbol,
    minus: Symbol,
    zero: Node,
}

impl AbelianGroup {
    pub fn new(terms: &mut Terms) -> Bounded<AbelianGroup> {
        let zero = constant(terms, &Term::int(0))?;
        Ok(AbelianGroup {
            sum: terms.symbols.declare("+", 2, Kind::Bag(Some(zero))),
            inverse: terms.symbols.declare("-", 1, Kind::Interpreted),
            minus: terms.symbols.declare("-", 2, Kind::Interpreted),
            zero,
        })
    }

    /// The form that is zero when the goal holds.
    fn difference(&self, terms: &Terms, (left, right): Goal) -> Bounded<Form> {
        let mut form = Form::new();
        // How many times each subterm is added. A term is taken before its arguments.
        let mut pending = add(Form::from([(left, 1)]), &Form::from([(right, 1)]), -1);
        while let Some((node, times)) = pending.pop_last() {
            let args = terms.args(node);
            terms.budget.spend(1 + args.len())?;
            if args.is_empty() && node != self.zero && times != 0 {
                form.insert(node, times);
            }
            let is_minus = terms.symbol(node) != Some(self.sum);
            for (at, &arg) in args.iter().enumerate() {
                let is_negated = is_minus && at + 1 == args.len();
                *pending.entry(arg).or_default() += if is_negated { -times } else { times };
            }
        }
        Ok(form)
    }

    /// What is added comes first, and then what is subtracted: `b+c-a`, or `-a-b`.
    fn term(&self, terms: &mut Terms, form: &Form) -> Bounded<Node> {
        check_size(
            form.values()
                .map(|times| times.unsigned_abs() as usize)
                .sum(),
        )?;
        let leaves = |sign: i64| {
            let copies = move |(&leaf, times): (&Node, &i64)| {
                std::iter::repeat_n(leaf, (sign * times).max(0) as usize)
            };
            form.iter().flat_map(copies)
        };
        let added = terms.apply(self.sum, &leaves(1).collect::<Vec<_>>())?;
        leaves(-1).try_fold(added, |rest, leaf| match rest == self.zero {
            true => terms.apply(self.inverse, &[leaf]),
            false => terms.apply(self.minus, &[rest, leaf]),
        })
    }
}

/// The variable with the smallest coefficient, and that coefficient, unless the form cannot be
/// zero: it has no variable, or only one, whose coefficient does not divide the others.
fn pivot(terms: &Terms, form: &Form) -> Option<(Node, i64)> {
    let variables = || form.iter().filter(|entry| terms.is_var(*entry.0));
    let (&var, &least) = variables().min_by_key(|entry| entry.1.abs())?;
    let can_go_on = variables().count() > 1 || form.values().all(|other| other % least == 0);
    can_go_on.then_some((var, least))
}

impl Calculus for AbelianGroup {
    fn reduce(&mut self, terms: &mut Terms, _: &State, goal: Goal) -> Bounded<Move> {
        let form = self.difference(terms, goal)?;
        Ok(match pivot(terms, &form) {
            Some(_) => Move::Wait,
            None if form.is_empty() => Move::Replace(Some(Inference::Trivial), Vec::new()),
            None => Move::Fail(Obstacle::Clash),
        })
    }

    fn branch(&mut self, terms: &mut Terms, state: &mut State) -> Bounded<Box<dyn Branches>> {
        let mut form = self.difference(terms, state.goals[0])?;
        let Some((var, least)) = pivot(terms, &form) else {
            return Ok(listed(Vec::new()));
        };
        form.remove(&var);
        let quotients = form.iter().map(|(&leaf, other)| (leaf, -(other / least)));
        let mut value: Form = quotients.filter(|entry| entry.1 != 0).collect();
        let mut remainder = add(form, &value, least);
        let mut child = state.replacing(0, []);
        if !remainder.is_empty() {
            let renamed = child.fresh(terms);
            value.insert(renamed, 1);
            remainder.insert(renamed, least);
            child
                .goals
                .insert(0, (self.term(terms, &remainder)?, self.zero));
        }
        let value = self.term(terms, &value)?;
        child.bind(var, value);
        child.note(Inference::Eliminate, (var, value));
        Ok(listed(vec![child]))
    }

    fn is_irredundant(&self, _: &Terms, _: &State) -> bool {
        true
    }

    fn normal_form(&mut self, terms: &mut Terms, term: Node) -> Bounded<Node> {
        let form = self.difference(terms, (term, self.zero))?;
        self.term(terms, &form)
    }
}
