//! Martelli and Montanari, "An Efficient Unification Algorithm" (1982).
//!
//! Each variable is on the left of exactly one *multi-equation* `{x, y} = (s, t)`, which counts
//! how often its variables occur in the terms of the unsolved ones. Repeat:
//!
//! 1. Take a multi-equation whose count is 0. If there is none, there is a cycle.
//! 2. Split its terms into their *common part*, which ends wherever one of them has a variable,
//!    and their *frontier*, a multi-equation for each such place. Two symbols may clash here.
//! 3. The variables equal the common part: that is solved, and needs applying nowhere.
//! 4. Merge the frontier into the multi-equations that share a variable with it.
//!
//! No term is ever copied, and each symbol joins a common part only once.

use super::partition::{Element, Partition};
use super::run::{Run, Stop};
use crate::Term;
use crate::textbook::triangular::resolve;
use crate::textbook::{Action, Equation, Failure, MultiEquation, Problem, State, Substitution};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

#[derive(Default)]
struct System {
    /// A multi-equation is left empty once it is taken.
    unsolved: Partition<Counted>,
    /// The variables, numbered in the order of their first occurrence.
    elements: FxHashMap<Term, Element>,
    /// The multi-equations whose count is 0. No merge can reach them.
    ready: VecDeque<Element>,
    solved: Vec<MultiEquation>,
}

#[derive(Default)]
struct Counted {
    equation: MultiEquation,
    occurrences: usize,
}

pub fn solve(problem: &Problem, run: &mut Run) -> Result<Substitution, Stop> {
    run.hold(problem.size());
    run.check_work()?;
    let mut system = System::new(problem);
    run.start(|| system.state());
    while let Some(root) = system.ready.pop_front() {
        let chosen = if run.is_recording() {
            system.position(root)
        } else {
            0
        };
        let taken = std::mem::take(&mut system.unsolved.class(root).equation);
        if !is_worth_showing(&taken) {
            continue;
        }
        let (common_part, frontier) =
            split(&taken.terms, run).map_err(|clash| run.fail(chosen, clash))?;
        let (variables, terms) = (taken.variables.clone(), Vec::from_iter(common_part.clone()));
        system.solved.push(MultiEquation { variables, terms });
        system.absorb(&frontier);
        run.step(
            chosen,
            Action::Reduce {
                taken,
                common_part,
                frontier,
            },
            || system.state(),
        )?;
    }
    match system.cycle() {
        Some((root, cycle)) => Err(run.fail(system.position(root), Failure::Occurs(cycle))),
        None => Ok(system.unifier().restrict(problem.variables())),
    }
}

/// The common part and the frontier of some terms. No terms have no common part.
fn split(terms: &[Term], run: &mut Run) -> Result<(Option<Term>, Vec<MultiEquation>), Failure> {
    enum Task<'a> {
        /// Find the common part of the subterms at one position.
        Compare(Vec<&'a Term>),
        /// Put this term's symbol over the last common parts found.
        Build(&'a Term),
    }
    let (mut parts, mut frontier) = (Vec::new(), Vec::new());
    let mut tasks =
        Vec::from_iter((!terms.is_empty()).then(|| Task::Compare(terms.iter().collect())));
    while let Some(task) = tasks.pop() {
        let here = match task {
            Task::Compare(here) => here,
            Task::Build(model) => {
                let args = parts.split_off(parts.len() - model.args().len());
                parts.push(model.with_args(args));
                continue;
            }
        };
        run.visit(here.len());
        if let Some(&variable) = here.iter().find(|term| term.is_var()) {
            parts.push(variable.clone());
            frontier.push(multi_equation(here));
        } else if let Some(&other) = here.iter().find(|term| !term.same_symbol(here[0])) {
            return Err(Failure::Clash(Equation::new(here[0], other)));
        } else {
            tasks.push(Task::Build(here[0]));
            let column = |i| Task::Compare(here.iter().map(|term| &term.args()[i]).collect());
            tasks.extend((0..here[0].args().len()).rev().map(column));
        }
    }
    Ok((parts.pop(), frontier))
}

fn multi_equation<'a>(members: impl IntoIterator<Item = &'a Term>) -> MultiEquation {
    let (variables, terms) = members.into_iter().cloned().partition(Term::is_var);
    MultiEquation { variables, terms }
}

/// `{x} = ()` says nothing.
fn is_worth_showing(equation: &MultiEquation) -> bool {
    equation.variables.len() + equation.terms.len() > 1
}

impl System {
    fn new(problem: &Problem) -> System {
        let mut system = System::default();
        for variable in problem.variables() {
            let element = system.add(multi_equation([variable]));
            system.elements.insert(variable.clone(), element);
        }
        for set in problem.sets() {
            let equation = multi_equation(set);
            system.count_occurrences(&equation.terms);
            match equation.variables.is_empty() {
                true => system.add(equation),
                false => system.merge(&equation),
            };
        }
        let free = system
            .unsolved
            .classes()
            .filter(|(_, class)| class.occurrences == 0);
        system.ready = free.map(|(root, _)| root).collect();
        system
    }

    fn add(&mut self, equation: MultiEquation) -> Element {
        self.unsolved.add(|_| Counted {
            equation,
            occurrences: 0,
        })
    }

    fn count_occurrences(&mut self, terms: &[Term]) {
        let mut pending: Vec<&Term> = terms.iter().collect();
        while let Some(term) = pending.pop() {
            if term.is_var() {
                self.unsolved.class(self.elements[term]).occurrences += 1;
            }
            pending.extend(term.args());
        }
    }

    /// Compaction: merges a multi-equation with all that share one of its variables.
    fn merge(&mut self, equation: &MultiEquation) -> Element {
        let first = self.elements[&equation.variables[0]];
        for variable in &equation.variables[1..] {
            self.unsolved
                .union(first, self.elements[variable], |class, other| {
                    class.equation.variables.extend(other.equation.variables);
                    class.equation.terms.extend(other.equation.terms);
                    class.occurrences += other.occurrences;
                });
        }
        self.unsolved
            .class(first)
            .equation
            .terms
            .extend_from_slice(&equation.terms);
        self.unsolved.find(first)
    }

    /// Merges a frontier, whose variables have just left the terms they occurred in.
    fn absorb(&mut self, frontier: &[MultiEquation]) {
        for equation in frontier {
            let root = self.merge(equation);
            let class = self.unsolved.class(root);
            class.occurrences -= equation.variables.len();
            if class.occurrences == 0 {
                self.ready.push_back(root);
            }
        }
    }

    /// The variable that stands for the others of a multi-equation.
    fn representative<'a>(&self, equation: &'a MultiEquation) -> Option<&'a Term> {
        equation
            .variables
            .iter()
            .max_by_key(|&variable| self.elements[variable])
    }

    /// Binds the representative to `term`, and the other variables to the representative.
    fn bindings(&self, equation: &MultiEquation, term: Option<&Term>) -> Vec<(Term, Term)> {
        let Some(chief) = self.representative(equation) else {
            return Vec::new();
        };
        let value = |variable| {
            if variable == chief {
                term.unwrap_or(chief)
            } else {
                chief
            }
        };
        let variables = equation.variables.iter();
        variables
            .map(|variable| (variable.clone(), value(variable).clone()))
            .collect()
    }

    fn unifier(&self) -> Substitution {
        let solved = self.solved.iter();
        let bindings = solved.flat_map(|equation| self.bindings(equation, equation.terms.first()));
        resolve(Substitution::of(bindings)).values
    }

    /// A multi-equation on a cycle, and the variable that occurs in its own term, if any are left
    /// unsolved. Each of those is held by a term of another, so following holders leads to a cycle.
    fn cycle(&mut self) -> Option<(Element, Equation)> {
        let terms = self.shown().flat_map(|(root, equation)| {
            equation.terms.iter().map(move |term| (root, term.clone()))
        });
        let terms: Vec<(Element, Term)> = terms.collect();
        let mut holders = FxHashMap::default();
        for (holder, term) in &terms {
            for variable in term.variables() {
                holders.insert(self.unsolved.find(self.elements[variable]), (*holder, term));
            }
        }
        let (mut root, mut passed) = (terms.first()?.0, FxHashSet::default());
        while passed.insert(root) {
            root = holders[&root].0;
        }
        let mut bindings = Vec::new();
        while let Some((holder, term)) = holders.remove(&root) {
            let equation = std::mem::take(&mut self.unsolved.class(holder).equation);
            bindings.extend(self.bindings(&equation, Some(term)));
            self.unsolved.class(holder).equation = equation;
            root = holder;
        }
        Some((root, resolve(Substitution::of(bindings)).cycle?))
    }

    fn shown(&self) -> impl Iterator<Item = (Element, &MultiEquation)> {
        let all = self
            .unsolved
            .classes()
            .map(|(root, class)| (root, &class.equation));
        all.filter(|(_, equation)| is_worth_showing(equation))
    }

    fn position(&self, root: Element) -> usize {
        self.shown().take_while(|&(other, _)| other < root).count()
    }

    fn state(&self) -> State {
        let solved = self
            .solved
            .iter()
            .filter(|equation| !equation.variables.is_empty());
        State::Multi {
            unsolved: self.shown().map(|(_, equation)| equation.clone()).collect(),
            solved: solved.cloned().collect(),
        }
    }
}
