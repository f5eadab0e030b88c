//! The SLD tree as data. Nodes live in one vector, so nothing recurses on the tree's depth.

use crate::explain::mismatch::Conflict;
use crate::explain::source::Place;
use crate::syntax::Ops;
use crate::textbook::Equation;
use std::ops::{Index, IndexMut};

pub struct Tree {
    /// In the order in which the search came to them, so a parent is before its children.
    pub(super) nodes: Vec<Node>,
    pub(super) clauses: Vec<ClauseText>,
    /// The program's operators.
    pub(super) ops: Ops,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClauseId(pub(super) usize);

pub struct Node {
    pub parent: Option<NodeId>,
    pub edge: Edge,
    /// The resolvent. The first goal is the selected one.
    pub goals: Vec<String>,
    pub status: Status,
    /// Whether the head of its clause does not unify, or would not if it had not been pruned.
    pub is_mismatch: bool,
    /// In the order tried, sub-searches included.
    pub children: Vec<NodeId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    Branch,
    /// With the answer.
    Success(String),
    /// With the reason.
    Failure(String),
    /// The clause's head did not unify: the edge says why.
    Mismatch,
    /// With what removed it.
    Pruned(String),
    /// With the exception.
    Error(String),
    /// With the limit.
    Limit(String),
}

/// How a node follows from its parent.
pub struct Edge {
    pub via: Via,
    /// The variables that the step bound and their terms, or why it could not be taken.
    pub outcome: Result<Vec<(String, String)>, Conflict>,
    /// The two terms that were unified, unless they are too large to work through.
    pub equation: Option<Equation>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Via {
    Query,
    Clause(ClauseId),
    /// A builtin or a control construct, with a word for what it did.
    Step(String),
    /// The node is the root of a search of its own, such as that of a negation.
    SubSearch,
}

pub struct ClauseText {
    pub place: Place,
    /// The file as messages name it.
    pub path: Option<String>,
    pub text: String,
}

impl Tree {
    pub const ROOT: NodeId = NodeId(0);

    pub(super) fn add(&mut self, parent: Option<NodeId>, edge: Edge, goals: Vec<String>) -> NodeId {
        let id = NodeId(self.nodes.len());
        self.nodes.push(Node {
            parent,
            edge,
            goals,
            status: Status::Branch,
            is_mismatch: false,
            children: Vec::new(),
        });
        if let Some(parent) = parent {
            self[parent].children.push(id);
        }
        id
    }

    /// The tree as textbooks draw it, with only the clauses that match.
    pub fn without_mismatches(self) -> Tree {
        let mut tree = Tree {
            nodes: Vec::new(),
            ..self
        };
        let mut new_ids = Vec::new();
        for node in self.nodes {
            new_ids.push(NodeId(tree.nodes.len()));
            if !node.is_mismatch {
                let id = tree.add(
                    node.parent.map(|parent| new_ids[parent.0]),
                    node.edge,
                    node.goals,
                );
                tree[id].status = node.status;
            }
        }
        for node in &mut tree.nodes {
            if node.status == Status::Branch && node.children.is_empty() {
                node.status = Status::Failure("no clause matches".to_owned());
            }
        }
        tree
    }

    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = (NodeId, &Node)> {
        self.nodes
            .iter()
            .enumerate()
            .map(|(index, node)| (NodeId(index), node))
    }

    pub(super) fn clause(&self, edge: &Edge) -> Option<&ClauseText> {
        match edge.via {
            Via::Clause(id) => Some(&self.clauses[id.0]),
            _ => None,
        }
    }
}

impl Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }
}

impl IndexMut<NodeId> for Tree {
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.0]
    }
}

impl Edge {
    /// An edge that binds nothing.
    pub fn plain(via: Via) -> Edge {
        Edge {
            via,
            outcome: Ok(Vec::new()),
            equation: None,
        }
    }
}

impl Status {
    pub fn name(&self) -> &'static str {
        match self {
            Status::Branch => "branch",
            Status::Success(_) => "success",
            Status::Failure(_) => "failure",
            Status::Mismatch => "mismatch",
            Status::Pruned(_) => "pruned",
            Status::Error(_) => "error",
            Status::Limit(_) => "limit",
        }
    }
}
