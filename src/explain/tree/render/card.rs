//! The few short lines that stand for a node in a picture.

use crate::explain::tree::model::{Node, Status, Tree};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

const COLUMNS: usize = 34;
/// Most nodes are mismatches, which would otherwise make the picture very wide.
const MISMATCH_COLUMNS: usize = 18;
/// Of each part. The text and the page's side panel have the rest.
const LINES: usize = 5;

pub struct Card {
    /// The clause and the unifier, on the edge.
    pub label: Vec<String>,
    /// The resolvent and the verdict, in the box.
    pub body: Vec<String>,
}

impl Card {
    pub fn new(tree: &Tree, node: &Node) -> Card {
        let columns = if node.status == Status::Mismatch {
            MISMATCH_COLUMNS
        } else {
            COLUMNS
        };
        let lines = |parts: [Option<String>; 2]| {
            parts
                .iter()
                .flatten()
                .flat_map(|part| wrap(part, columns))
                .collect()
        };
        Card {
            label: lines([Some(tree.origin(node)), node.unifier()]),
            body: lines([Some(node.goals.join(", ")), node.verdict()]),
        }
    }
}

pub fn columns(lines: &[String]) -> usize {
    lines.iter().map(|line| line.width()).max().unwrap_or(0)
}

/// The colours of a node's box: its fill and its outline.
pub fn colours(status: &Status) -> (&'static str, &'static str) {
    match status {
        Status::Branch => ("#ffffff", "#57606a"),
        Status::Success(_) => ("#dafbe1", "#1a7f37"),
        Status::Failure(_) => ("#ffebe9", "#cf222e"),
        Status::Mismatch => ("#fff8f7", "#e5a0a0"),
        Status::Pruned(_) => ("#f0f2f4", "#8c959f"),
        Status::Error(_) => ("#fbefff", "#8250df"),
        Status::Limit(_) => ("#fff8c5", "#9a6700"),
    }
}

/// Breaks a text into lines. A control character, which no picture can hold, becomes `�`.
fn wrap(mut text: &str, columns: usize) -> Vec<String> {
    let is_unprintable =
        |character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}');
    let mut lines = Vec::new();
    while !text.is_empty() && lines.len() < LINES {
        let (line, rest) = text.split_at(line_length(text, columns));
        lines.push(line.trim_end().replace(is_unprintable, "\u{fffd}"));
        text = rest.trim_start();
    }
    if let Some(last) = lines.last_mut().filter(|_| !text.is_empty()) {
        *last += " …";
    }
    lines
}

/// How much of the text goes on its first line: up to the space that is inside the fewest
/// brackets, the later the better, and one after a comma or a colon before any other.
fn line_length(text: &str, columns: usize) -> usize {
    let (mut width, mut depth, mut best) = (0, 0_isize, None);
    for (at, character) in text.char_indices() {
        match character {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            ' ' if width > columns / 4 => {
                best = best.max(Some((-depth, text[..at].ends_with([',', ':']), at)))
            }
            _ => {}
        }
        width += character.width().unwrap_or(1);
        if width > columns {
            return best.map_or(at, |(.., space)| space);
        }
    }
    text.len()
}
