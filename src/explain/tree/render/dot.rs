//! The tree in Graphviz's language.

use super::card::{Card, colours};
use crate::explain::tree::model::{Tree, Via};
use std::fmt::Write;

const OPENING: &str = r#"digraph sld {
  ordering=out;
  node [shape=box, style="rounded,filled", fontname="monospace", fontsize=11];
  edge [fontname="monospace", fontsize=10];
"#;

pub fn render(tree: &Tree) -> String {
    let mut out = OPENING.to_owned();
    for (id, node) in tree.iter() {
        let (card, (fill, outline)) = (Card::new(tree, node), colours(&node.status));
        let (id, body, label) = (id.0, quote(&card.body), quote(&card.label));
        let _ = writeln!(
            out,
            r#"  n{id} [label={body}, fillcolor="{fill}", color="{outline}"];"#
        );
        if let Some(parent) = node.parent {
            let is_dashed = node.edge.via == Via::SubSearch || !node.was_tried();
            let style = if is_dashed { ", style=dashed" } else { "" };
            let _ = writeln!(out, "  n{} -> n{id} [label={label}{style}];", parent.0);
        }
    }
    out + "}\n"
}

/// Graphviz reads backslashes and HTML's entities in a string.
fn quote(lines: &[String]) -> String {
    let escape = |line: &String| {
        line.replace('\\', r"\\")
            .replace('"', r#"\""#)
            .replace('&', "&amp;")
    };
    format!(
        "\"{}\"",
        lines.iter().map(escape).collect::<Vec<_>>().join(r"\n")
    )
}
