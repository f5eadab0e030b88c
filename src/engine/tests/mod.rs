//! The engine against a plain interpreter, on random programs.

mod programs;
mod reference;

use super::{End, Machine, Module};
use crate::builtins::CATALOG;
use crate::syntax::{Reader, WriteOptions, parse_term, term_to_string, variable_name};
use crate::term::Cell;
use crate::unify::OccursCheck;
use programs::{Program, VARIABLES};

fn parse(m: &mut Machine, text: &str) -> Cell {
    parse_term(&mut m.heap, &m.ops, &m.read_options, text)
        .unwrap()
        .term
}

/// The same text for all variants of a term.
fn canonical(m: &Machine, term: Cell) -> String {
    assert!(m.heap.is_acyclic(term), "a cycle was made");
    let mut options = WriteOptions::quoted();
    for (number, var) in m.heap.variables(term).into_iter().enumerate() {
        options.names.insert(&m.heap, var, variable_name(number));
    }
    term_to_string(&m.heap, &m.ops, term, &options)
}

fn load(m: &mut Machine, text: &str, is_dynamic: bool) {
    let mut reader = Reader::new(text);
    while let Some(read) = reader
        .next_term(&mut m.heap, &m.ops, &m.read_options)
        .unwrap()
    {
        let parts = m.clause_parts(Module::USER, read.term).unwrap();
        let id = m.define(parts.indicator).unwrap();
        m.set_dynamic(id, is_dynamic);
        m.add_clause(id, parts, End::Back, None, &[]).unwrap();
    }
}

/// The answers with the query run as a term, or `as_clause`.
fn answers(m: &mut Machine, program: &Program, as_clause: bool) -> Vec<String> {
    let variables: Vec<String> = (0..VARIABLES).map(|number| format!("V{number}")).collect();
    let (template, query) = (format!("answer({})", variables.join(",")), &program.query);
    let both = match as_clause {
        true => {
            load(m, &format!("{template} :- {query}."), false);
            parse(m, &format!("{template} - {template}"))
        }
        false => parse(m, &format!("{template} - ({query})")),
    };
    let [template, goal] = [0, 1].map(|arg| m.heap.args(both)[arg]);
    let (mut query, mut answers) = (m.open(Module::USER, goal).unwrap(), Vec::new());
    while m.next_answer(&mut query).unwrap() {
        answers.push(canonical(m, template));
    }
    m.close(query).unwrap();
    answers
}

#[test]
fn random_programs_give_the_answers_of_an_interpreter_that_always_checks() {
    let cases = std::env::var("HERBRAND_CASES").map_or(1500, |cases| cases.parse().unwrap());
    let (mut compared, mut with_answers, mut with_refusals) = (0, 0, 0);
    let mut m = Machine::new(&CATALOG);
    for seed in 0..cases {
        let (program, is_checking) = (programs::program(seed), seed % 5 != 0);
        let Some((expected, refusals)) = reference::run(&program, is_checking) else {
            continue;
        };
        let scope = m.begin_scope();
        let mut text = |tree: &programs::Tree| {
            let term = parse(&mut m, &tree.to_string());
            canonical(&m, term)
        };
        let expected: Vec<String> = expected.iter().map(&mut text).collect();
        load(&mut m, &program.to_string(), seed % 4 == 0);
        m.set_gc_stress(seed % 3 == 0);
        for as_clause in [false, true] {
            m.set_occurs_check(if is_checking {
                OccursCheck::On
            } else {
                OccursCheck::Off
            });
            let found = answers(&mut m, &program, as_clause);
            assert_eq!(
                found, expected,
                "seed {seed}, {as_clause}\n{program}?- {}.",
                program.query
            );
        }
        m.end_scope(scope);
        let own = m
            .program
            .procedures()
            .filter(|(_, it)| it.indicator.module == Module::USER);
        own.map(|(id, _)| id)
            .collect::<Vec<_>>()
            .into_iter()
            .for_each(|id| m.abolish(id));
        compared += 1;
        with_answers += u64::from(!expected.is_empty());
        with_refusals += u64::from(refusals > 0);
    }
    assert!(compared > cases / 2 && with_answers > cases / 4 && with_refusals > cases / 4);
}

#[test]
fn every_library_file_loads_and_defines_what_it_exports() {
    let mut m = Machine::new(&CATALOG);
    for file in CATALOG.library {
        let module = m.load_library(file);
        for doc in file.exports {
            let name = super::Indicator::new(module, m.heap.intern(doc.name), doc.arity);
            assert!(
                m.own_or_imported(name).is_some(),
                "{}: {}",
                file.name,
                doc.modes
            );
        }
    }
}

#[test]
fn no_predicate_is_predefined_twice() {
    let mut seen = std::collections::HashSet::new();
    let docs = CATALOG
        .docs()
        .filter(|(_, file)| file.is_none_or(|file| file.autoload));
    let twice: Vec<_> = docs
        .filter(|(doc, _)| !seen.insert((doc.name, doc.arity)))
        .map(|(doc, _)| doc.modes)
        .collect();
    assert_eq!(twice, [""; 0]);
}
