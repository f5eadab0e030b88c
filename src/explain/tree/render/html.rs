//! The tree as one page that needs no network: the picture, each node's details as JSON, and a
//! script that only ever sets text.

use super::placement::{GAP, Size};
use super::svg::{draw, escape};
use crate::explain::tree::model::{Node, Tree, Via};
use crate::textbook::layout::{Line, Style};
use crate::textbook::report::reason;
use crate::textbook::{Algorithm, Equation, Options, Outcome, Printer, Problem, State};
use serde_json::{Value, json};

pub fn render(tree: &Tree) -> String {
    let drawing = draw(tree);
    let printer = &mut Printer::with_ops(tree.ops.clone());
    let nodes = tree.nodes.iter().zip(&drawing.sizes);
    let data = json!({
        "gap": [GAP.width, GAP.height],
        "nodes": nodes.map(|(node, &size)| details(tree, node, size, printer)).collect::<Value>(),
    });
    format!(
        include_str!("page.html"),
        query = escape(&tree.query()),
        style = include_str!("page.css"),
        picture = drawing.elements,
        // No `</script>` can be left in it.
        data = data.to_string().replace('<', r"\u003c"),
        script = include_str!("page.js"),
    )
}

fn details(tree: &Tree, node: &Node, size: Size, printer: &mut Printer) -> Value {
    json!({
        "parent": node.parent.map(|parent| parent.0),
        "width": size.width,
        "height": size.height,
        "status": node.status.name(),
        "startsSearch": node.edge.via == Via::SubSearch,
        "isMismatch": node.is_mismatch,
        "goals": node.goals,
        "origin": tree.origin(node),
        "clause": tree.clause(&node.edge).map(|clause| &clause.text),
        "unifier": node.unifier(),
        "verdict": node.verdict(),
        "working": node.edge.equation.as_ref().map(|equation| working(equation, node, printer)),
    })
}

/// The unification rule by rule: each step's rule, equation and reason, and what is then solved.
fn working(equation: &Equation, node: &Node, printer: &mut Printer) -> Value {
    let derivation =
        Algorithm::Rules.unify(&Problem::system([equation.clone()]), Options::with_steps());
    let mut text = |line: Line| line.abridged().text(printer, Style::Plain);
    let befores = derivation
        .start
        .iter()
        .chain(derivation.steps.iter().flat_map(|step| &step.after));
    let mut steps = Vec::new();
    for (step, before) in derivation.steps.iter().zip(befores) {
        if let State::Rules { problems, .. } = before {
            steps.push([
                step.action.rule().to_owned(),
                text((&problems[step.chosen]).into()),
                text(reason(&step.action)),
            ]);
        }
    }
    let result = match &derivation.outcome {
        Outcome::Unifier(unifier) => format!("Most general unifier: {}", text(unifier.into())),
        Outcome::Failure(_) if node.edge.outcome.is_ok() => {
            "The occurs check is off, so Prolog goes on and builds a cyclic term.".to_owned()
        }
        Outcome::Failure(_) => "There is no unifier.".to_owned(),
        Outcome::Limit(_) => "The terms grow too large to go on by hand.".to_owned(),
    };
    json!({"steps": steps, "result": result})
}
