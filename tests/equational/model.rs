//! Normal forms and matching, written as plainly as possible and apart from the code under test.
//!
//! The symbols: `c` is C, `a` is A, `au` is AU(`e`), `ac` is AC, `acu` is ACU(`e`), `bcu` is
//! ACU(`k`), and `aci` is ACI.

use herbrand::Term;
use herbrand::textbook::Substitution;
use std::collections::BTreeMap;

type Bindings = BTreeMap<Term, Term>;

fn unit(name: &str) -> Option<Term> {
    match name {
        "au" | "acu" => Some(Term::atom("e")),
        "bcu" => Some(Term::atom("k")),
        _ => None,
    }
}

fn is_associative(name: &str) -> bool {
    matches!(name, "a" | "au" | "ac" | "acu" | "bcu" | "aci")
}

fn operands(name: &str, term: &Term) -> Vec<Term> {
    match term {
        _ if unit(name).as_ref() == Some(term) => Vec::new(),
        _ if term.name() == Some(name) => term.args().to_vec(),
        _ => vec![term.clone()],
    }
}

/// The term with these operands, if there is one.
fn join(name: &str, mut operands: Vec<Term>) -> Option<Term> {
    match operands.len() {
        0 => unit(name),
        1 => operands.pop(),
        _ => Some(Term::compound(name, operands)),
    }
}

pub fn normalise(term: &Term) -> Term {
    let Some(name) = term.name().filter(|_| !term.args().is_empty()) else {
        return term.clone();
    };
    let mut args: Vec<Term> = term.args().iter().map(normalise).collect();
    if is_associative(name) {
        args = args.iter().flat_map(|arg| operands(name, arg)).collect();
    }
    if matches!(name, "c" | "ac" | "acu" | "bcu" | "aci") {
        args.sort();
    }
    if name == "aci" {
        args.dedup();
    }
    match is_associative(name) {
        true => join(name, args).unwrap(),
        false => Term::compound(name, args),
    }
}

/// Whether `specific` is an instance of `general` on these variables.
pub fn is_instance(specific: &Substitution, general: &Substitution, variables: &[&Term]) -> bool {
    let pair = |&var| {
        (
            normalise(&general.apply(var)),
            normalise(&specific.apply(var)),
        )
    };
    let pairs: Vec<_> = variables.iter().map(pair).collect();
    match pairs
        .iter()
        .any(|(pattern, _)| pattern.name() == Some("aci"))
    {
        true => matches_sets(&pairs),
        false => matches(pairs, Bindings::new()),
    }
}

/// A variable loses nothing by taking every element that all its subjects share.
fn matches_sets(pairs: &[(Term, Term)]) -> bool {
    let mut most: BTreeMap<&Term, Vec<Term>> = BTreeMap::new();
    for (pattern, subject) in pairs {
        let elements = operands("aci", subject);
        for variable in pattern.variables() {
            most.entry(variable)
                .or_insert(elements.clone())
                .retain(|one| elements.contains(one));
        }
    }
    let values = most
        .into_iter()
        .map(|(variable, set)| Some((variable.clone(), join("aci", set)?)));
    values.collect::<Option<Vec<_>>>().is_some_and(|values| {
        let witness = Substitution::new(values).unwrap();
        pairs
            .iter()
            .all(|(pattern, subject)| normalise(&witness.apply(pattern)) == *subject)
    })
}

fn matches(mut pairs: Vec<(Term, Term)>, mut bindings: Bindings) -> bool {
    let Some((pattern, subject)) = pairs.pop() else {
        return true;
    };
    if pattern.is_var() {
        return *bindings.entry(pattern).or_insert(subject.clone()) == subject
            && matches(pairs, bindings);
    }
    let mut ways = ways(&pattern, &subject).into_iter();
    ways.any(|more| matches([pairs.clone(), more].concat(), bindings.clone()))
}

/// Every way to take the subject apart as the top of the pattern demands.
fn ways(pattern: &Term, subject: &Term) -> Vec<Vec<(Term, Term)>> {
    let (name, args) = (pattern.name().unwrap(), pattern.args());
    if is_associative(name) {
        let rest = join(name, args[1..].to_vec()).unwrap();
        let way = |(first, others)| {
            Some(vec![
                (rest.clone(), join(name, others)?),
                (args[0].clone(), join(name, first)?),
            ])
        };
        return divisions(name, &operands(name, subject))
            .into_iter()
            .filter_map(way)
            .collect();
    }
    if subject.name() != Some(name) {
        return Vec::new();
    }
    let mut orders = vec![subject.args().to_vec()];
    if name == "c" {
        orders.push(subject.args().iter().rev().cloned().collect());
    }
    orders
        .into_iter()
        .map(|order| args.iter().cloned().zip(order).collect())
        .collect()
}

/// Every way to divide operands in two.
fn divisions(name: &str, operands: &[Term]) -> Vec<(Vec<Term>, Vec<Term>)> {
    if matches!(name, "a" | "au") {
        return (0..=operands.len())
            .map(|at| (operands[..at].to_vec(), operands[at..].to_vec()))
            .collect();
    }
    let mut all = vec![(Vec::new(), Vec::new())];
    for operand in operands {
        let with = |part: &Vec<Term>| [part.clone(), vec![operand.clone()]].concat();
        let places = |(left, right): &(Vec<Term>, Vec<Term>)| {
            [(with(left), right.clone()), (left.clone(), with(right))]
        };
        all = all.iter().flat_map(places).collect();
        all.sort();
        all.dedup();
    }
    all
}

/// The normal form under some rules, by rewriting innermost first.
pub fn rewrite(rules: &[Term], term: &Term) -> Term {
    let term = match term.name() {
        Some(name) => Term::compound(name, term.args().iter().map(|arg| rewrite(rules, arg))),
        None => term.clone(),
    };
    let step =
        |rule: &Term| Some(Substitution::matching(&rule.args()[0], &term)?.apply(&rule.args()[1]));
    rules
        .iter()
        .find_map(step)
        .map_or(term.clone(), |next| rewrite(rules, &next))
}
