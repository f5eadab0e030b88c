//! The tree as nested JSON. The nesting is written by hand, because a `Value` recurses.

use crate::explain::mismatch::Reason;
use crate::explain::tree::model::{Node, NodeId, Status, Tree, Via};
use serde_json::{Value, json};

enum Part {
    Node(NodeId),
    Text(&'static str),
}

pub fn render(tree: &Tree) -> String {
    let mut out = String::new();
    let mut pending = vec![Part::Text("\n"), Part::Node(Tree::ROOT)];
    while let Some(part) = pending.pop() {
        match part {
            Part::Text(text) => out += text,
            Part::Node(id) => {
                out += &members(tree, &tree[id]).to_string();
                // Reopens the object.
                out.pop();
                pending.extend(descendants(tree, &tree[id]).into_iter().rev());
            }
        }
    }
    out
}

/// The rest of a node's object. Sub-searches stand apart, since their answers are not the query's.
fn descendants(tree: &Tree, node: &Node) -> Vec<Part> {
    let list = |ids: Vec<NodeId>| {
        ids.into_iter()
            .flat_map(|id| [Part::Text(","), Part::Node(id)])
            .skip(1)
    };
    let (searches, children): (Vec<_>, Vec<_>) = node
        .children
        .iter()
        .partition(|&&child| tree[child].edge.via == Via::SubSearch);
    let mut parts = Vec::new();
    if !searches.is_empty() {
        parts.push(Part::Text(r#","subsearches":["#));
        parts.extend(list(searches));
        parts.push(Part::Text("]"));
    }
    parts.push(Part::Text(r#","children":["#));
    parts.extend(list(children));
    parts.push(Part::Text("]}"));
    parts
}

fn members(tree: &Tree, node: &Node) -> Value {
    let mut json = json!({"goals": node.goals, "status": node.status.name()});
    if let Some(clause) = tree.clause(&node.edge) {
        json["clause"] = json!({"file": clause.path, "line": clause.place.line()});
    }
    if let Via::Step(word) = &node.edge.via {
        json["step"] = json!(word);
    }
    match &node.edge.outcome {
        _ if matches!(node.edge.via, Via::Query | Via::SubSearch) => {}
        Ok(unifier) => json["unifier"] = unifier.iter().cloned().collect(),
        Err(mismatch) => {
            let reason = if mismatch.reason == Reason::Clash {
                "clash"
            } else {
                "occurs"
            };
            json["mismatch"] = json!({"reason": reason, "left": mismatch.left, "right": mismatch.right, "argument": mismatch.argument});
        }
    }
    match &node.status {
        Status::Branch | Status::Mismatch => {}
        Status::Success(answer) => json["answer"] = json!(answer),
        Status::Error(exception) => json["error"] = json!(exception),
        Status::Failure(why) | Status::Pruned(why) | Status::Limit(why) => {
            json["reason"] = json!(why)
        }
    }
    json
}
