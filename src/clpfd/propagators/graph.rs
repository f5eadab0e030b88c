//! Directed graphs whose nodes are numbered from 0.

/// The successors of all the nodes, side by side.
#[derive(Default)]
pub struct Graph {
    successors: Vec<usize>,
    /// For each node, where its successors end.
    ends: Vec<usize>,
}

impl Graph {
    pub fn push_node(&mut self, successors: impl Iterator<Item = usize>) {
        self.successors.extend(successors);
        self.ends.push(self.successors.len());
    }

    pub fn edge_count(&self) -> usize {
        self.successors.len()
    }

    pub fn successors(&self, node: usize) -> &[usize] {
        let start = node
            .checked_sub(1)
            .map_or(0, |previous| self.ends[previous]);
        &self.successors[start..self.ends[node]]
    }

    /// For each node, a number that it shares with just the nodes of its strongly connected
    /// component (Tarjan 1972).
    pub fn components(&self) -> Vec<usize> {
        const NONE: usize = usize::MAX;
        let mut components = vec![NONE; self.ends.len()];
        // A node's place on `stack` serves as its index: it matters only while the node is there.
        let (mut lowlinks, mut stack) = (components.clone(), Vec::new());
        let mut path: Vec<(usize, usize, &[usize])> = Vec::new();
        let mut roots = 0..self.ends.len();
        loop {
            let Some((node, index, unexplored)) = path.last_mut() else {
                let Some(root) = roots.find(|&root| lowlinks[root] == NONE) else {
                    return components;
                };
                lowlinks[root] = 0;
                stack.push(root);
                path.push((root, 0, self.successors(root)));
                continue;
            };
            match unexplored.first() {
                Some(&next) if lowlinks[next] == NONE => {
                    lowlinks[next] = stack.len();
                    path.push((next, stack.len(), self.successors(next)));
                    stack.push(next);
                }
                Some(&next) => {
                    if components[next] == NONE {
                        lowlinks[*node] = lowlinks[*node].min(lowlinks[next]);
                    }
                    *unexplored = &unexplored[1..];
                }
                None => {
                    if lowlinks[*node] == *index {
                        stack
                            .drain(*index..)
                            .for_each(|member| components[member] = *node);
                    }
                    path.pop();
                }
            }
        }
    }
}
