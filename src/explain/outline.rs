//! Lines of text, each indented under an earlier one.

/// Below this depth the margin stops growing, and the depth is written out.
const DEEPEST: usize = 30;

/// Draws lines, given in preorder with their depths, as trees.
pub fn draw(lines: &[(usize, String)]) -> String {
    // Whether each line has a later sibling.
    let (mut has_sibling, mut open) = (vec![false; lines.len()], Vec::new());
    for (index, &(depth, _)) in lines.iter().enumerate().rev() {
        open.resize(depth + 1, false);
        has_sibling[index] = std::mem::replace(&mut open[depth], true);
    }
    let mut out = String::new();
    for (&(depth, ref text), has_sibling) in lines.iter().zip(has_sibling) {
        open.resize(depth, false);
        out.extend(
            open.iter()
                .take(DEEPEST)
                .skip(1)
                .map(|&goes_on| if goes_on { "│  " } else { "   " }),
        );
        match depth {
            0 => {}
            1..=DEEPEST => out += if has_sibling { "├─ " } else { "└─ " },
            _ => out += &format!("({depth}) "),
        }
        out.extend([text, "\n"]);
        open.push(has_sibling);
    }
    out
}
