//! Unification modulo equations, with a unifier on each backtrack.

use crate::Term;
use crate::engine::{Attempt, Exception, Machine, Outcome, Solved, Stop, Topic, control};
use crate::equational::{self, Axioms, Limit, Options, RewriteSystem, Unifier, Unifiers};
use crate::term::Cell;
use crate::term::tree::{FromHeap, ToHeap};
use crate::textbook::Problem;

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Unification modulo equations",
    builtins: &[
        control!(unify_modulo, "unify_modulo(+Axioms, ?S, ?T)", "Unifies S and T in each way that Axioms, such as [(+):ac, f:au(e)], allow."),
        control!(narrow, "narrow(+Rules, ?S, ?T)", "Unifies S and T in each way that a convergent list of rules Left -> Right allows."),
    ],
};

/// How many steps of a search count as one inference.
const STEPS_PER_INFERENCE: u64 = 16;

fn unify_modulo(m: &mut Machine, [declarations, left, right]: [Cell; 3]) -> Solved {
    let mut axioms = Axioms::default();
    for declaration in m.one_or_list(declarations)? {
        let more = declared(m, declaration)?;
        let both = axioms.and(more);
        axioms = both.map_err(|error| refusal(m, "axioms", declarations, error))?;
    }
    let (problem, variables) = problem(m, left, right)?;
    let unifiers = equational::unify_modulo(&axioms, &problem, &options(m));
    let unifiers = unifiers.map_err(|error| refusal(m, "axioms", declarations, error))?;
    enumerate(m, unifiers, variables)
}

fn narrow(m: &mut Machine, [rules, left, right]: [Cell; 3]) -> Solved {
    let mut system = RewriteSystem::default();
    for rule in m.one_or_list(rules)? {
        m.expect_bound(rule)?;
        let added = system.add_term(&finite(m, &mut FromHeap::default(), rule)?);
        added.map_err(|error| refusal(m, "rewrite_rule", rule, error))?;
    }
    let (problem, variables) = problem(m, left, right)?;
    let unifiers = equational::narrow(&system, &problem, &options(m));
    enumerate(m, unifiers, variables)
}

/// The axioms of `Symbol:Theory`, of `Theory(Symbol)` with perhaps a unit, or of a text such as
/// the command line takes.
fn declared(m: &mut Machine, declaration: Cell) -> Outcome<Axioms> {
    let term = finite(m, &mut FromHeap::default(), declaration)?;
    if !term.is_ground() {
        let error = m.instantiation_error();
        return Err(m.with_message(error, "write a theory in lower case, as in f:ac"));
    }
    let in_parts = |symbol: &Term, theory: &Term, unit: &[Term]| {
        let symbol = symbol.name().filter(|_| symbol.args().is_empty())?;
        let theory = theory.name().filter(|_| unit.len() <= 1)?;
        Axioms::declared(symbol, theory, unit.first().cloned())
    };
    let axioms = match (term.name(), term.args()) {
        (Some(":"), [symbol, theory]) => in_parts(symbol, theory, theory.args()),
        (_, [symbol, unit @ ..]) => in_parts(symbol, &term, unit),
        (Some(text), []) => Some(text.parse()),
        (None, []) => m.heap.string(declaration).map(|text| text.parse()),
    };
    let unknown = || Err(equational::AxiomError::Unknown(term.to_string()));
    let axioms = axioms.unwrap_or_else(unknown);
    axioms.map_err(|error| refusal(m, "axiom", declaration, error))
}

fn refusal(m: &mut Machine, domain: &str, culprit: Cell, reason: impl ToString) -> Exception {
    let error = m.domain_error(domain, culprit);
    m.with_message(error, &reason.to_string())
}

fn finite(m: &mut Machine, copier: &mut FromHeap, term: Cell) -> Outcome<Term> {
    let copy = copier.copy(&m.heap, term);
    if !copier.cycles.is_empty() {
        return Err(m.type_error("acyclic_term", term));
    }
    Ok(copy)
}

/// The problem, and each of its variables with the cell that it stands for.
fn problem(m: &mut Machine, left: Cell, right: Cell) -> Outcome<(Problem, Vec<(Term, Cell)>)> {
    let mut copier = FromHeap::default();
    let sides = [
        finite(m, &mut copier, left)?,
        finite(m, &mut copier, right)?,
    ];
    let mut variables: Vec<_> = copier.variables().collect();
    variables.sort_by_key(|(_, cell)| cell.addr());
    Ok((Problem::terms(sides), variables))
}

/// Holds a search to the limits of the query.
fn options(m: &Machine) -> Options {
    let steps = |inferences: u64| inferences.saturating_mul(STEPS_PER_INFERENCE);
    Options {
        interrupt: Some(m.limits.interrupt.clone()),
        timeout: m.time_left(),
        max_steps: m.inferences_left().map(steps),
        ..Options::default()
    }
}

fn enumerate(m: &mut Machine, mut unifiers: Unifiers, variables: Vec<(Term, Cell)>) -> Solved {
    let (names, cells): (Vec<Term>, Vec<Cell>) = variables.into_iter().unzip();
    let list = m.heap.new_list(&cells);
    let mut ahead = None;
    m.attempts([list], move |m, [list]| {
        let unifier = ahead.take().or_else(|| unifiers.next());
        // Looking one ahead spares the last unifier its choice point.
        if !unifiers.may_be_endless() {
            ahead = unifiers.next();
        }
        let limit = match unifiers.outcome() {
            Some(equational::Outcome::Stopped(limit)) => Some(limit),
            _ => None,
        };
        let succeeded = match (unifier, limit) {
            (Some(unifier), _) => bind(m, &unifier, &names, list)?,
            (None, Some(limit)) => return Err(stopped(m, limit)),
            (None, None) => false,
        };
        let has_more = ahead.is_some() || limit.is_some() || unifiers.outcome().is_none();
        Ok(Attempt {
            succeeded,
            has_more,
        })
    })
}

/// Unifies the list of the problem's variables, which have these names, with their images.
fn bind(m: &mut Machine, unifier: &Unifier, names: &[Term], list: Cell) -> Solved {
    let mut copier = ToHeap::default();
    let (cells, _) = m.heap.list_items(list);
    copier.variables.extend(names.iter().cloned().zip(cells));
    let images = names.iter().map(|name| unifier.substitution.apply(name));
    let images = copier.copy(&mut m.heap, &Term::list(images.collect::<Vec<_>>()));
    m.unify(list, images)
}

/// A search that was cut short must not fail, for that would say there is no other unifier.
fn stopped(m: &mut Machine, limit: &Limit) -> Exception {
    if let Err(exception) = m.poll() {
        return exception;
    }
    if matches!(limit, Limit::Steps(_)) && m.inferences_left().is_some() {
        return Exception::Stop(Stop::Inferences);
    }
    let error = m.resource_error("unification_search");
    m.with_message(error, &limit.to_string())
}
