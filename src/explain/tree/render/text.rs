//! The tree as an outline, for a terminal.

use crate::explain::tree::model::{NodeId, Tree, Via};
use std::fmt::Write;

/// What is drawn before an edge's label, and before the lines below it.
type Connector = (&'static str, &'static str);

const MORE: Connector = ("├─ ", "│  ");
const LAST: Connector = ("└─ ", "   ");
const SUB_SEARCH: Connector = ("├┄ ", "┆  ");
/// An only child is not indented, so that a long derivation runs straight down.
const ONLY: Connector = ("│  ", "");

pub fn render(tree: &Tree) -> String {
    let (mut out, mut margin) = (String::new(), String::new());
    // Each node with the length of its parent's margin.
    let mut pending: Vec<(NodeId, usize, Connector)> = vec![(Tree::ROOT, 0, ("", ""))];
    while let Some((id, outer, (joint, indent))) = pending.pop() {
        let node = &tree[id];
        margin.truncate(outer);
        let mut label: Vec<String> = [tree.origin(node)]
            .into_iter()
            .chain(node.unifier())
            .collect();
        let mut below = Vec::from_iter(match id {
            Tree::ROOT => Some(tree.query()),
            _ => (!node.goals.is_empty()).then(|| node.goals.join(", ")),
        });
        match below.is_empty() && label.len() == 1 {
            true => label.extend(node.verdict()),
            false => below.extend(node.verdict()),
        }
        if id != Tree::ROOT {
            let _ = writeln!(out, "{margin}{joint}{}", label.join("  "));
        }
        margin += indent;
        for line in below {
            let _ = writeln!(out, "{margin}{line}");
        }
        for (position, &child) in node.children.iter().enumerate().rev() {
            let is_last = position + 1 == node.children.len();
            let connector = match &tree[child] {
                child if child.edge.via == Via::SubSearch => SUB_SEARCH,
                child if is_last && position == 0 && !child.goals.is_empty() => ONLY,
                _ if is_last => LAST,
                _ => MORE,
            };
            pending.push((child, margin.len(), connector));
        }
    }
    out
}
