//! Where each node goes, after Reingold and Tilford, "Tidier Drawings of Trees" (1981): the nodes
//! of one depth share a row, subtrees stand as close as their outlines allow, and a parent is
//! centred over its children. The page's script does the same when a subtree is folded.

use crate::explain::tree::model::Tree;

/// The space between neighbours, between rows, and round the picture.
pub const GAP: Size = Size {
    width: 16,
    height: 28,
};

#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    pub width: i64,
    pub height: i64,
}

/// The middle of a node's top side.
#[derive(Clone, Copy, Debug, Default)]
pub struct Point {
    pub x: i64,
    pub y: i64,
}

/// How far a subtree reaches to the left and right in each row, from the deepest row up.
#[derive(Default)]
struct Outline {
    rows: Vec<(i64, i64)>,
    /// To be added to every figure of `rows`, so that moving an outline takes no time.
    shift: i64,
}

impl Outline {
    /// Puts `right` beside this, and tells how far it had to move. Takes time for the rows that
    /// both have, which adds up to linear.
    fn append(&mut self, mut right: Outline) -> i64 {
        let common = self.rows.iter().rev().zip(right.rows.iter().rev());
        let overlaps =
            common.map(|(mine, its)| (mine.1 + self.shift) - (its.0 + right.shift) + GAP.width);
        let distance = overlaps.max().unwrap_or(0);
        right.shift += distance;
        if right.rows.len() > self.rows.len() {
            std::mem::swap(self, &mut right);
        }
        let shift = right.shift - self.shift;
        for (deeper, other) in self.rows.iter_mut().rev().zip(right.rows.iter().rev()) {
            *deeper = (deeper.0.min(other.0 + shift), deeper.1.max(other.1 + shift));
        }
        distance
    }
}

/// The place of each node, given their sizes, and the size of the whole.
pub fn place(tree: &Tree, sizes: &[Size]) -> (Vec<Point>, Size) {
    let mut points = vec![Point::default(); sizes.len()];
    let outline = place_under_parents(tree, sizes, &mut points);
    let left = outline.rows.iter().map(|row| row.0).min().unwrap_or(0);
    let right = outline.rows.iter().map(|row| row.1).max().unwrap_or(0);
    points[0].x = GAP.width - left - outline.shift;

    let (mut depths, mut heights) = (vec![0; sizes.len()], vec![0; outline.rows.len()]);
    for (id, node) in tree.iter() {
        if let Some(parent) = node.parent {
            points[id.0].x += points[parent.0].x;
            depths[id.0] = depths[parent.0] + 1;
        }
        heights[depths[id.0]] = sizes[id.0].height.max(heights[depths[id.0]]);
    }
    let mut tops = vec![GAP.width];
    for (row, height) in heights.iter().enumerate() {
        tops.push(tops[row] + height + GAP.height);
    }
    for (point, depth) in points.iter_mut().zip(depths) {
        point.y = tops[depth];
    }
    (
        points,
        Size {
            width: right - left + 2 * GAP.width,
            height: tops[heights.len()],
        },
    )
}

/// Sets each `x` relative to the parent's, children first. Returns the root's outline.
fn place_under_parents(tree: &Tree, sizes: &[Size], points: &mut [Point]) -> Outline {
    let mut outlines: Vec<Outline> = sizes.iter().map(|_| Outline::default()).collect();
    for (id, node) in tree.iter().rev() {
        let mut outline = Outline::default();
        for child in &node.children {
            points[child.0].x = outline.append(std::mem::take(&mut outlines[child.0]));
        }
        let middle = node.children.last().map_or(0, |last| points[last.0].x / 2);
        for child in &node.children {
            points[child.0].x -= middle;
        }
        outline.shift -= middle;
        let half = sizes[id.0].width / 2;
        outline
            .rows
            .push((-half - outline.shift, half - outline.shift));
        outlines[id.0] = outline;
    }
    outlines.swap_remove(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explain::tree::model::{Edge, NodeId, Via};

    #[test]
    fn each_row_keeps_its_order_without_overlap() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let mut tree = Tree {
                nodes: Vec::new(),
                clauses: Vec::new(),
                ops: Default::default(),
            };
            for count in 0..60 {
                let parent = (count > 0).then(|| NodeId(rng.usize(count / 2..count)));
                tree.add(parent, Edge::plain(Via::Query), Vec::new());
            }
            let sizes: Vec<Size> = (0..60)
                .map(|_| Size {
                    width: 2 * rng.i64(5..99),
                    height: 20,
                })
                .collect();
            let (points, whole) = place(&tree, &sizes);
            let mut row = vec![Tree::ROOT];
            while !row.is_empty() {
                let mut edge = 0;
                for id in &row {
                    assert!(points[id.0].x - sizes[id.0].width / 2 >= edge + GAP.width);
                    edge = points[id.0].x + sizes[id.0].width / 2;
                }
                assert!(edge < whole.width && points[row[0].0].y + 20 < whole.height);
                row = row
                    .iter()
                    .flat_map(|&id| tree[id].children.clone())
                    .collect();
            }
        }
    }
}
