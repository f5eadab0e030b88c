//! The tree as a picture. Each node is a group drawn round its own origin, so that the page's
//! script can move it.

use super::card::{Card, colours, columns};
use super::placement::{GAP, Point, Size, place};
use crate::explain::tree::model::{Node, Tree, Via};
use std::fmt::Write;

const LINE_HEIGHT: i64 = 15;
/// Of a column of the 12-pixel font, in tenths of a pixel.
const COLUMN_WIDTH: i64 = 73;
const PADDING: i64 = 6;

const STYLE: &str = r##"font-family="ui-monospace,'DejaVu Sans Mono',Menlo,Consolas,monospace" font-size="12" text-anchor="middle" fill="#1f2328""##;

pub struct Drawing {
    /// The elements inside `<svg>`.
    pub elements: String,
    pub sizes: Vec<Size>,
    pub whole: Size,
}

pub fn render(tree: &Tree) -> String {
    let Drawing {
        elements,
        whole: Size { width, height },
        ..
    } = draw(tree);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
<title>{}</title>
<rect width="100%" height="100%" fill="white"/>
{elements}</svg>
"#,
        escape(&tree.query())
    )
}

pub fn draw(tree: &Tree) -> Drawing {
    let cards: Vec<Card> = tree.iter().map(|(_, node)| Card::new(tree, node)).collect();
    let sizes: Vec<Size> = cards.iter().map(size).collect();
    let (points, whole) = place(tree, &sizes);
    let mut elements = format!("<g id=\"tree\" {STYLE}>\n");
    for (id, node) in tree.iter() {
        let Point { x, y } = points[id.0];
        let _ = write!(
            elements,
            r#"<g class="node {}" transform="translate({x} {y})">"#,
            node.status.name()
        );
        if let Some(parent) = node.parent {
            let from = points[parent.0];
            elements += &edge(
                node,
                Point {
                    x: from.x - x,
                    y: from.y + sizes[parent.0].height - y,
                },
            );
        }
        elements += &contents(node, &cards[id.0]);
        elements += "</g>\n";
    }
    Drawing {
        elements: elements + "</g>\n",
        sizes,
        whole,
    }
}

fn width(lines: &[String]) -> i64 {
    (columns(lines) as i64 * COLUMN_WIDTH / 20 + PADDING + 1) * 2
}

fn label_height(card: &Card) -> i64 {
    match card.label.len() as i64 {
        0 => 0,
        lines => lines * LINE_HEIGHT + PADDING,
    }
}

fn size(card: &Card) -> Size {
    Size {
        width: width(&card.label).max(width(&card.body)),
        height: label_height(card) + card.body.len() as i64 * LINE_HEIGHT + 2 * PADDING,
    }
}

/// A line from the bottom of the parent's box, across, and down to the label.
fn edge(node: &Node, Point { x, y }: Point) -> String {
    let is_dashed = node.edge.via == Via::SubSearch || !node.was_tried();
    let dashes = if is_dashed {
        r#" stroke-dasharray="4 3""#
    } else {
        ""
    };
    let turn = -GAP.height / 2;
    format!(
        r##"<path class="edge" d="M{x} {y}V{turn}H0V0" fill="none" stroke="#8c959f"{dashes}/>"##
    )
}

fn contents(node: &Node, card: &Card) -> String {
    let (top, width, (fill, outline)) =
        (label_height(card), width(&card.body), colours(&node.status));
    let (left, height) = (-width / 2, size(card).height - top);
    let mut out = format!(
        r#"<rect class="box" x="{left}" y="{top}" width="{width}" height="{height}" rx="5" fill="{fill}" stroke="{outline}"/>"#
    );
    let parts = [
        (&card.label, 0, r##" class="label" fill="#0550ae""##),
        (&card.body, top + PADDING, ""),
    ];
    for (lines, top, attributes) in parts {
        for (row, line) in (1..).zip(lines) {
            let baseline = top + row * LINE_HEIGHT - 3;
            let _ = write!(
                out,
                r#"<text y="{baseline}"{attributes}>{}</text>"#,
                escape(line)
            );
        }
    }
    out
}

/// Text for the inside of an XML or HTML element.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
