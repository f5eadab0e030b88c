//! The steps of a derivation as a table: a row for each state, and between two states a line
//! that names the rule and gives the reason.

use super::{clash, occurrence, symbol};
use crate::textbook::layout::{Line, Page, Row, phrase};
use crate::textbook::{Action, Derivation, Equation, Failure, State};

pub fn tabulate(derivation: &Derivation, page: &mut Page) {
    if let Some(start) = &derivation.start {
        let mut rows = vec![Row::Heading([&[""], headings(start)].concat())];
        let mut state = Some(start);
        for (number, step) in (1_usize..).zip(&derivation.steps) {
            rows.extend(state.map(|state| row(state, Some(step.chosen))));
            let note = phrase![Line::strong(step.action.rule()), ": ", reason(&step.action)];
            rows.push(Row::Note(number.into(), note.abridged()));
            state = step.after.as_ref();
        }
        rows.extend(state.map(|state| row(state, None)));
        page.table(rows);
    }
    if derivation.omitted_steps > 0 {
        let omitted = derivation.omitted_steps;
        page.line(format!(
            "Steps left out, because they are too large to show: {omitted}."
        ));
    }
}

fn headings(state: &State) -> &'static [&'static str] {
    match state {
        State::Robinson { .. } => &["set", "disagreement set", "substitution"],
        State::Diff { .. } => &["terms", "difference", "substitution"],
        State::Rules { .. } => &["problems", "solved", "measure"],
        State::Multi { .. } => &["unsolved", "solved"],
        State::Graph { .. } => &["pairs to merge", "classes"],
    }
}

fn row(state: &State, chosen: Option<usize>) -> Row {
    let cells = match state {
        State::Robinson {
            sets,
            disagreement,
            substitution,
        } => vec![
            Line::list(sets.iter().map(Line::set)),
            choose(
                (!disagreement.is_empty()).then(|| Line::set(disagreement)),
                chosen.map(|_| 0),
            ),
            substitution.into(),
        ],
        State::Diff {
            equations,
            difference,
            substitution,
        } => vec![
            Line::list(equations.iter().flat_map(Equation::sides)),
            choose(
                difference.iter().map(|pair| Line::set(pair.sides())),
                chosen,
            ),
            substitution.into(),
        ],
        State::Rules {
            problems,
            solved,
            measure,
        } => vec![
            choose(problems, chosen),
            solved.into(),
            Line::tuple([measure.variables, measure.symbols, measure.misoriented]),
        ],
        State::Multi { unsolved, solved } => vec![choose(unsolved, chosen), choose(solved, None)],
        State::Graph { pending, classes } => {
            vec![
                choose(pending, chosen),
                choose(classes.iter().map(Line::set), None),
            ]
        }
    };
    let cells = std::iter::once(Line::default()).chain(cells);
    Row::Cells(cells.map(Line::abridged).collect())
}

/// A list with one item highlighted.
fn choose(items: impl IntoIterator<Item = impl Into<Line>>, chosen: Option<usize>) -> Line {
    let mut items: Vec<Line> = items
        .into_iter()
        .map(|item| item.into().unbroken())
        .collect();
    if let Some(item) = chosen.and_then(|index| items.get_mut(index)) {
        *item = std::mem::take(item).chosen();
    }
    if items.is_empty() {
        "none".into()
    } else {
        Line::list(items)
    }
}

pub fn reason(action: &Action) -> Line {
    match action {
        Action::Trivial(_) => "the two sides are already equal".into(),
        Action::Decomposition(Equation { left, .. }) => {
            phrase![
                "both sides are ",
                symbol(left),
                ", so equate their arguments"
            ]
        }
        Action::Orient(Equation { right, .. }) => {
            phrase!["put the variable ", right, " on the left"]
        }
        Action::Elimination(Equation { left, right }) => {
            phrase![
                left,
                " does not occur in ",
                right,
                ", so replace it everywhere"
            ]
        }
        Action::Bind(pair) => phrase![
            &pair.left,
            " does not occur in ",
            &pair.right,
            ", so apply ",
            Line::set([pair])
        ],
        Action::Reduce {
            common_part: None, ..
        } => "these variables occur nowhere else, and need only be equal".into(),
        Action::Reduce {
            taken,
            common_part: Some(common_part),
            frontier,
        } => match &taken.terms[..] {
            [_] => "its variables occur nowhere else, and its one term is the common part".into(),
            _ => phrase![
                "the common part is ",
                common_part,
                "; merge the frontier: ",
                choose(frontier, None)
            ],
        },
        Action::Merge(left, right) => {
            let schemas = [left, right].map(|class| class.iter().find(|term| !term.is_var()));
            let merged = phrase![
                Line::set(left),
                " and ",
                Line::set(right),
                " become one class"
            ];
            match schemas {
                [Some(schema), Some(_)] => {
                    phrase![merged, "; pair the arguments of ", symbol(schema)]
                }
                _ => merged,
            }
        }
        Action::Acyclic => "no class contains itself, so read off the unifier".into(),
        Action::Fail(Failure::Clash(pair)) => clash(pair),
        Action::Fail(Failure::Occurs(pair)) => occurrence(pair),
    }
}
