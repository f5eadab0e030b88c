//! The unification workbench, for Prolog: the textbook algorithms on the heap's terms.

use crate::engine::{Machine, Outcome, Solved, Topic, builtin};
use crate::explain::source::as_query;
use crate::term::tree::{FromHeap, ToHeap};
use crate::term::{Cell, Functor};
use crate::textbook::layout::Style;
use crate::textbook::report::Report;
use crate::textbook::{self, Algorithm, Derivation, Options, Printer, Problem};
use crate::unify::OccursCheck;

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Unification, step by step",
    builtins: &[
        builtin!(|m, terms| explain(m, terms, Algorithm::Rules), "explain_unify(@S, @T)", "Prints the unification of S and T rule by rule, with the occurs check. Succeeds, and binds nothing."),
        builtin!(explain_by, "explain_unify(@S, @T, +Algorithm)", "The same by rules, robinson, diff, multi or graph."),
        builtin!(mgu, "mgu(@S, @T, -Equations)", "Equations is an idempotent most general unifier, as a list of Variable = Term. Fails if there is none, and binds nothing in S and T."),
    ],
};

fn problem(m: &mut Machine, copies: &mut FromHeap, terms: [Cell; 2]) -> Outcome<Problem> {
    if let Some(&cyclic) = terms.iter().find(|&&term| !m.heap.is_acyclic(term)) {
        return Err(m.type_error("acyclic_term", cyclic));
    }
    Ok(Problem::terms(terms.map(|term| copies.copy(&m.heap, term))))
}

/// Runs an algorithm within the query's time limit.
fn derive(
    m: &mut Machine,
    algorithm: Algorithm,
    problem: &Problem,
    mut options: Options,
) -> Outcome<Derivation> {
    options.timeout = m.time_left();
    let derivation = algorithm.unify(problem, options);
    m.poll().map(|()| derivation)
}

fn explain_by(m: &mut Machine, [left, right, name]: [Cell; 3]) -> Solved {
    let atom = m.expect_atom(name)?;
    match Algorithm::named(m.heap.name(atom)) {
        Some(algorithm) => explain(m, [left, right], algorithm),
        None => Err(m.domain_error("unification_algorithm", name)),
    }
}

fn explain(m: &mut Machine, terms: [Cell; 2], algorithm: Algorithm) -> Solved {
    let equation = m.heap.build(Functor::EQUALS, &terms);
    let problem = as_query(m, equation, |m| {
        let mut copies = FromHeap::default();
        for (name, var) in m.query_names() {
            copies.name(&m.heap, *var, name);
        }
        problem(m, &mut copies, terms)
    })?;
    let derivation = derive(m, algorithm, &problem, Options::with_steps())?;
    let page = Report::new(&derivation, OccursCheck::On).page();
    let out = m.current_output();
    let style = if m.takes_colour(out) {
        Style::Colour
    } else {
        Style::Plain
    };
    let text = page.text(&mut Printer::with_ops(m.ops.clone()), style);
    m.put(out, &text).map(|()| true)
}

fn mgu(m: &mut Machine, [left, right, equations]: [Cell; 3]) -> Solved {
    let mut copies = FromHeap::default();
    let problem = problem(m, &mut copies, [left, right])?;
    let derivation = derive(m, Algorithm::Graph, &problem, Options::default())?;
    let textbook::Outcome::Unifier(unifier) = derivation.outcome else {
        return Ok(false);
    };
    let mut cells = ToHeap::default();
    cells.variables.extend(copies.variables());
    let equation = |(variable, term)| {
        let sides = [variable, term].map(|side| cells.copy(&mut m.heap, side));
        m.heap.build(Functor::EQUALS, &sides)
    };
    let list: Vec<Cell> = unifier.iter().map(equation).collect();
    let list = m.heap.new_list(&list);
    m.unify(equations, list)
}
