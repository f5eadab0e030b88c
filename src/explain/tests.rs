//! Properties on random programs: what the observers show is what the unobserved engine does.

use super::source::as_query;
use super::tracer::{self, Mode};
use super::tree::{self, Bounds, Format};
use super::why::why;
use super::why_not::why_not;
use crate::builtins::CATALOG;
use crate::engine::{Machine, Module, Outcome};
use crate::term::Cell;
use crate::unify::OccursCheck;
use fastrand::Rng;
use serde_json::Value;
use std::io::{Read, Seek};

const PREDICATES: usize = 4;
const UNBOUNDED: Bounds = Bounds {
    depth: usize::MAX,
    nodes: usize::MAX,
};

fn term(rng: &mut Rng, depth: u8) -> String {
    match rng.u8(..if depth == 0 { 8 } else { 10 }) {
        0..5 => rng.char('W'..='Z').to_string(),
        5..8 => rng.char('a'..='b').to_string(),
        8 => format!("f({})", term(rng, depth - 1)),
        _ => format!("[{}|{}]", term(rng, depth - 1), term(rng, depth - 1)),
    }
}

/// A goal that calls only the predicates below `level`, so that every search ends.
fn goal(rng: &mut Rng, level: usize, depth: u8) -> String {
    let kind = rng.u8(if level == 0 { 8 } else { 0 }..if depth == 0 { 16 } else { 28 });
    let [s, t] = [(); 2].map(|()| term(rng, 1));
    let [p, q, r] = [(); 3].map(|()| {
        if kind < 16 {
            String::new()
        } else {
            goal(rng, level, depth - 1)
        }
    });
    match kind {
        0..7 => format!("p{}({s}, {t})", rng.usize(..level)),
        7 => format!("call(p{}({s}), {t})", rng.usize(..level)),
        8 | 9 => format!("{s} = {t}"),
        10 => "!".to_owned(),
        11 => format!("member({s}, [a, {t}])"),
        12 => format!("dif({s}, {t})"),
        13 => format!("assertz(fact({}))", rng.char('a'..='b')),
        14 => format!("once(fact({s}) ; true)"),
        15 => format!("({s} == a -> throw(ball) ; true)"),
        16 | 17 => format!("({p}, {q})"),
        18 | 19 => format!("({p} ; {q})"),
        20 => format!("({p} -> {q} ; {r})"),
        21 => format!("({p} *-> {q} ; {r})"),
        22 => format!("\\+ ({p})"),
        23 => format!("findall({s}, ({p}), {t})"),
        24 => format!("catch(({p}), _, ({q}))"),
        25 => format!("forall(({p}), ({q}))"),
        26 => format!("freeze({s}, ({p}))"),
        _ => format!("call(({p}))"),
    }
}

struct Case {
    program: String,
    mode: OccursCheck,
}

fn cases(count: u64) -> impl Iterator<Item = Case> {
    (0..count).map(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let mut program = ":- style_check(-singleton).\n:- dynamic fact/1.\n".to_owned();
        for level in 0..PREDICATES {
            for _ in 0..rng.usize(2..4) {
                let body: Vec<String> = (0..rng.usize(..3)).map(|_| goal(rng, level, 2)).collect();
                let neck = if body.is_empty() { "" } else { " :- " };
                program += &format!(
                    "p{level}({}, {}){neck}{}.\n",
                    term(rng, 1),
                    term(rng, 1),
                    body.join(", ")
                );
            }
        }
        let modes = [OccursCheck::Off, OccursCheck::On, OccursCheck::Error];
        Case {
            program,
            mode: modes[seed as usize % 3],
        }
    })
}

impl Case {
    /// Gives `work` a new machine with the program, and the query.
    fn run<T>(&self, work: impl FnOnce(&mut Machine, Cell) -> T) -> T {
        let m = &mut Machine::new(&CATALOG);
        m.consult_text("random.pl", self.program.clone()).unwrap();
        m.set_occurs_check(self.mode);
        let goal = m
            .read_question(&format!("p{}(A, B)", PREDICATES - 1))
            .ok()
            .unwrap()
            .goal;
        as_query(m, goal, |m| Ok(work(m, goal))).unwrap()
    }

    fn tree(&self, bounds: Bounds, format: Format, is_stressed: bool) -> String {
        self.run(|m, goal| {
            m.set_gc_stress(is_stressed);
            tree::grow(m, Module::USER, goal, bounds).0.render(format)
        })
    }
}

/// The answers, and whether an exception came after them.
fn answers(m: &mut Machine, goal: Cell) -> (Vec<String>, bool) {
    let (mut query, mut lines) = (m.open(Module::USER, goal).unwrap(), Vec::new());
    let mut search = || -> Outcome<()> {
        while m.next_answer(&mut query)? {
            lines.push(m.answer_line()?);
        }
        Ok(())
    };
    let has_raised = search().is_err();
    m.close(query).unwrap();
    (lines, has_raised)
}

/// The nodes in preorder, going down through these members.
fn nodes(json: &str, members: &[&str]) -> Vec<Value> {
    let (mut pending, mut found) = (
        vec![serde_json::from_str::<Value>(json).unwrap()],
        Vec::new(),
    );
    while let Some(node) = pending.pop() {
        let below = members.iter().filter_map(|member| node[member].as_array());
        pending.extend(below.flatten().rev().cloned());
        found.push(node);
    }
    found
}

#[test]
fn the_successes_of_the_tree_are_the_answers_of_the_engine_in_order() {
    let mut statuses = std::collections::BTreeSet::new();
    for case in cases(150) {
        let nodes = nodes(&case.tree(UNBOUNDED, Format::Json, false), &["children"]);
        let successes: Vec<&str> = nodes
            .iter()
            .filter_map(|node| node["answer"].as_str())
            .collect();
        let (answers, has_raised) = case.run(answers);
        assert_eq!(successes, answers, "{}", case.program);
        assert_eq!(
            nodes.iter().any(|node| node["status"] == "error"),
            has_raised,
            "{}",
            case.program
        );
        for node in nodes {
            assert_eq!(
                node["status"] == "branch",
                node["children"] != Value::Array(Vec::new()),
                "{}",
                case.program
            );
            statuses.insert(node["status"].to_string());
        }
    }
    assert_eq!(
        statuses.len(),
        6,
        "every status but `limit` is met: {statuses:?}"
    );
}

#[test]
fn collecting_garbage_loses_no_name() {
    for case in cases(30) {
        let [calm, stressed] =
            [false, true].map(|is_stressed| case.tree(UNBOUNDED, Format::Text, is_stressed));
        // The number of a variable that was collected is not used again.
        let [calm, stressed] = [calm, stressed].map(|tree| tree.replace(char::is_numeric, ""));
        assert_eq!(calm, stressed, "{}", case.program);
    }
}

#[test]
fn a_tree_keeps_within_its_number_of_nodes_and_says_so() {
    for (case, most) in cases(40).zip(1..) {
        let all = |bounds| {
            nodes(
                &case.tree(bounds, Format::Json, false),
                &["subsearches", "children"],
            )
        };
        let (whole, part) = (
            all(UNBOUNDED),
            all(Bounds {
                nodes: most,
                ..UNBOUNDED
            }),
        );
        let is_marked = part.iter().any(|node| node["status"] == "limit");
        assert!(
            part.len() <= most && (is_marked || part == whole),
            "{most} nodes of\n{}",
            case.program
        );
    }
}

#[test]
fn tracing_changes_no_answer_and_its_boxes_nest() {
    for case in cases(60) {
        let mut file = tempfile::tempfile().unwrap();
        let traced = case.run(|m, goal| {
            m.streams().set_error(Box::new(file.try_clone().unwrap()));
            tracer::settings(m).unleashed.extend(tracer::Port::ALL);
            tracer::set_mode(m, Some(Mode::Creep));
            answers(m, goal)
        });
        assert_eq!(traced, case.run(answers), "{}", case.program);
        let (mut trace, mut depth) = (String::new(), 0);
        file.rewind()
            .and_then(|()| file.read_to_string(&mut trace))
            .unwrap();
        for (port, rest) in trace
            .lines()
            .filter_map(|line| line.trim().split_once(": ("))
        {
            let is_entry = matches!(port, "Call" | "Redo");
            assert!(
                rest.starts_with(&format!("{}) ", depth + usize::from(is_entry))),
                "{}\n{trace}",
                case.program
            );
            depth = if is_entry { depth + 1 } else { depth - 1 };
        }
        assert!(depth == 0 && !trace.is_empty());
    }
}

#[test]
fn why_proves_each_answer_and_why_not_explains_their_absence() {
    for case in cases(60) {
        let (answers, false) = case.run(answers) else {
            continue;
        };
        let proofs = case.run(|m, goal| m.capture(|m| why(m, Module::USER, goal)).unwrap().1);
        let headings = proofs
            .lines()
            .filter_map(|line| line.strip_prefix("Proof ")?.split_once(": "));
        assert!(
            headings
                .map(|(_, answer)| answer)
                .eq(answers.iter().take(100)),
            "{}",
            case.program
        );
        let reasons = case.run(|m, goal| m.capture(|m| why_not(m, Module::USER, goal)).unwrap().1);
        assert_eq!(
            reasons.starts_with("p3(A, B) fails\n"),
            answers.is_empty(),
            "{}\n{reasons}",
            case.program
        );
    }
}
