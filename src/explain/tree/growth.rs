//! A tree while it grows: adding nodes within the bounds, and reading their texts off the machine.
//!
//! The observer's note is `Node-Variables`: the node that the search is at, so that backtracking
//! finds it again, and once its goal is called, the variables of that goal.

use super::Bounds;
use super::model::{ClauseId, ClauseText, Edge, NodeId, Status, Tree, Via};
use crate::engine::{ClauseRef, Exception, Machine, Outcome, Pending, Stop, Untried};
use crate::explain::naming::{GOAL, Naming, Renaming, SIDE};
use crate::explain::source::{Place, clause_text};
use crate::term::tree::FromHeap;
use crate::term::{Cell, Functor};
use crate::textbook::Equation;
use rustc_hash::FxHashMap;

/// The most goals shown of a resolvent.
const GOALS: usize = 50;
/// The most symbols in a term whose unification is worked out rule by rule.
const WORKED: usize = 150;

/// What the search has done with a node's first goal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Nothing yet.
    Fresh,
    /// It has tried the program's clauses, each of which gives a child.
    Resolved,
    /// It has called a builtin or the library. Each solution gives a child, and the program's goals
    /// that are called on the way are sub-searches.
    Opaque,
    /// It has entered a control construct. Each of these branches gives a child.
    Construct(&'static [&'static str]),
}

pub const IF_THEN_ELSE: Role = Role::Construct(&["if", "else"]);

/// What is known of a node until the tree is finished.
pub struct Bud {
    pub role: Role,
    pub depth: usize,
    /// The node whose sub-search this is in.
    pub owner: Option<NodeId>,
    /// Whether one of its sub-searches has been cut off.
    pub is_incomplete: bool,
    /// Whether its goal is tabled, and whether it is in the sub-search of one that is.
    pub is_tabled: bool,
    pub fills_table: bool,
    /// The names of the variables in the note.
    pub variables: Vec<String>,
    /// The two sides, if the goal is a unification.
    pub equation: Option<Equation>,
}

pub struct Grower {
    pub tree: Tree,
    /// One for each node.
    pub buds: Vec<Bud>,
    pub bounds: Bounds,
    pub naming: Naming,
    /// The node that made the choice point at each height.
    pub choosers: FxHashMap<usize, NodeId>,
    /// The variables of the goal and the head that are being unified, and the two as they were.
    pub trial: (Vec<(String, Cell)>, Option<Equation>),
    /// The node that was last added or arrived at.
    pub latest: NodeId,
    pub latest_cut_off: Option<NodeId>,
    pub is_full: bool,
    /// The height of the choice stack below the search.
    base: usize,
    /// By place and generation.
    clause_ids: FxHashMap<(ClauseRef, Option<u64>), ClauseId>,
}

pub fn node_of(m: &Machine, note: Cell) -> NodeId {
    NodeId(
        m.heap
            .unpack(note, Functor::PAIR)
            .map_or(0, |[node, _]| node.as_count()),
    )
}

pub fn current(m: &mut Machine) -> NodeId {
    let note = m.note();
    node_of(m, note)
}

pub fn move_to(m: &mut Machine, node: NodeId, variables: &[Cell]) {
    let variables = m.heap.new_list(variables);
    let note = m
        .heap
        .build(Functor::PAIR, &[Cell::count(node.0), variables]);
    m.set_note(note);
}

impl Grower {
    pub fn new(m: &mut Machine, goal: Cell, bounds: Bounds) -> Grower {
        let mut grower = Grower {
            tree: Tree {
                nodes: Vec::new(),
                clauses: Vec::new(),
                ops: m.ops.clone(),
            },
            buds: Vec::new(),
            bounds,
            naming: Naming::new(m, Renaming::Always),
            choosers: FxHashMap::default(),
            trial: Default::default(),
            latest: Tree::ROOT,
            latest_cut_off: None,
            is_full: false,
            base: m.choice_height(),
            clause_ids: FxHashMap::default(),
        };
        let goals = m.heap.conjuncts(goal).take(GOALS + 1).collect();
        let goals = grower.texts(m, goals);
        grower.push(None, Edge::plain(Via::Query), goals);
        move_to(m, Tree::ROOT, &[]);
        grower
    }

    fn push(&mut self, parent: Option<NodeId>, edge: Edge, goals: Vec<String>) -> NodeId {
        let above = parent.map(|parent| &self.buds[parent.0]);
        self.buds.push(Bud {
            role: Role::Fresh,
            depth: above.map_or(0, |above| above.depth + 1),
            owner: if edge.via == Via::SubSearch {
                parent
            } else {
                above.and_then(|above| above.owner)
            },
            is_incomplete: false,
            is_tabled: false,
            fills_table: above.is_some_and(|above| {
                above.fills_table || above.is_tabled && edge.via == Via::SubSearch
            }),
            variables: Vec::new(),
            equation: None,
        });
        self.latest = self.tree.add(parent, edge, goals);
        self.latest
    }

    /// Adds a child, unless the room that is left is needed to mark the branches that are still
    /// open. Then it marks them, and stops the search.
    pub fn add(
        &mut self,
        m: &Machine,
        parent: NodeId,
        edge: Edge,
        goals: Vec<String>,
    ) -> Outcome<NodeId> {
        let room = self.bounds.nodes.saturating_sub(self.buds.len());
        if room > 1 + m.choice_height() {
            return Ok(self.push(Some(parent), edge, goals));
        }
        let open = m
            .untried(self.base)
            .filter_map(|(height, untried)| self.chooser(m, height, &untried));
        let open: Vec<NodeId> = open.filter(|&node| node != parent).collect();
        if room > 1 + open.len() {
            return Ok(self.push(Some(parent), edge, goals));
        }
        let limit = Status::Limit(format!("the limit of {} nodes", self.bounds.nodes));
        for node in [parent]
            .into_iter()
            .chain(open.into_iter().rev())
            .take(room)
        {
            let rest = self.push(
                Some(node),
                Edge::plain(Via::Step("the rest".to_owned())),
                Vec::new(),
            );
            self.tree[rest].status = limit.clone();
        }
        self.end_unfinished(parent, &limit);
        self.is_full = true;
        Err(Exception::Stop(Stop::Abort))
    }

    /// Adds a child at which the branch ends.
    pub fn add_leaf(
        &mut self,
        m: &Machine,
        parent: NodeId,
        edge: Edge,
        status: Status,
    ) -> Outcome<NodeId> {
        let leaf = self.add(m, parent, edge, Vec::new())?;
        self.tree[leaf].status = status;
        Ok(leaf)
    }

    /// Adds a child and goes on from it. Its goals are those of `first`, then those that wait.
    pub fn descend(
        &mut self,
        m: &mut Machine,
        parent: NodeId,
        edge: Edge,
        first: Option<Cell>,
    ) -> Outcome<NodeId> {
        let goals = self.resolvent(m, first);
        let child = self.add(m, parent, edge, goals)?;
        move_to(m, child, &[]);
        Ok(child)
    }

    /// The node that a choice point would give more children.
    pub fn chooser(&self, m: &Machine, height: usize, untried: &Untried) -> Option<NodeId> {
        let &Untried::Solutions { note } = untried else {
            return self.choosers.get(&height).copied();
        };
        // If it has a sub-search, that shows its choices.
        let node = node_of(m, note);
        let is_plain = self.tree[node]
            .children
            .first()
            .is_some_and(|&first| self.tree[first].edge.via != Via::SubSearch);
        (self.buds[node.0].role == Role::Opaque && is_plain).then_some(node)
    }

    /// Whether nothing yet says how the branch goes on from the node, or ends there.
    pub fn is_unfinished(&self, node: NodeId) -> bool {
        let mut children = self.tree[node].children.iter().rev();
        self.tree[node].status == Status::Branch
            && children.all(|&child| self.tree[child].edge.via == Via::SubSearch)
    }

    /// Ends the node, and those whose sub-searches it is in.
    pub fn end_unfinished(&mut self, node: NodeId, status: &Status) {
        let mut next = Some(node);
        while let Some(node) = next {
            if self.is_unfinished(node) {
                self.tree[node].status = status.clone();
            }
            next = self.buds[node.0].owner;
        }
    }

    /// The limit that keeps a node from having children, if any does. An infinite tree can have
    /// any number of nodes within the depth limit. So that those to the left do not take all the
    /// room, the depth that is allowed shrinks with the room once half of that is gone.
    pub fn limit_at(&self, node: NodeId) -> Option<String> {
        let (Bounds { depth, nodes }, at) = (self.bounds, self.buds[node.0].depth);
        let room = nodes.saturating_sub(self.buds.len()) as f64 / nodes as f64;
        // A table would be taken for complete, and outlast the tree.
        if self.buds[node.0].fills_table {
            return None;
        }
        if at >= depth {
            return Some(format!("the depth limit of {depth}"));
        }
        let is_crowded = self.latest_cut_off.is_some() && at as f64 >= 2.0 * room * depth as f64;
        is_crowded.then(|| format!("the limit of {nodes} nodes is near"))
    }

    /// Ends a branch that the search would have gone on with.
    pub fn cut_off(&mut self, node: NodeId, reason: String) {
        self.tree[node].status = Status::Limit(reason);
        self.latest_cut_off = Some(node);
        let mut next = self.buds[node.0].owner;
        while let Some(owner) = next {
            self.buds[owner.0].is_incomplete = true;
            next = self.buds[owner.0].owner;
        }
    }

    pub fn finish(mut self, m: &Machine) -> Tree {
        for node in (0..self.buds.len()).map(NodeId) {
            // Only a woken goal of the library fails and is not reported.
            if self.is_unfinished(node) {
                self.tree[node].status = Status::Failure("a constraint does not hold".to_owned());
            }
        }
        Tree {
            ops: m.ops.clone(),
            ..self.tree
        }
    }

    pub fn resolvent(&mut self, m: &mut Machine, first: Option<Cell>) -> Vec<String> {
        let waiting = m.pending().map_while(|pending| match pending {
            Pending::Goal(goal) => Some(Some(goal)),
            // What comes after a builtin is not part of its sub-search.
            Pending::Exit { note, .. } => {
                (self.buds[node_of(m, note).0].role != Role::Opaque).then_some(None)
            }
        });
        let goals = first
            .into_iter()
            .chain(waiting.flatten())
            .flat_map(|body| m.heap.conjuncts(body));
        let goals = goals.take(GOALS + 1).collect();
        self.texts(m, goals)
    }

    fn texts(&mut self, m: &mut Machine, goals: Vec<Cell>) -> Vec<String> {
        let text = |(index, goal)| {
            if index < GOALS {
                self.naming.show(m, goal, GOAL)
            } else {
                "...".to_owned()
            }
        };
        goals.into_iter().enumerate().map(text).collect()
    }

    /// Those of the variables that are now bound, with their values.
    pub fn bindings(
        &mut self,
        m: &mut Machine,
        variables: impl IntoIterator<Item = (String, Cell)>,
    ) -> Vec<(String, String)> {
        let binding = |(name, var): (String, Cell)| match m.heap.deref(var).is_compound() {
            true => Some((name.clone(), self.naming.show_value(m, &name, var))),
            false => {
                Some((name, self.naming.show(m, var, SIDE))).filter(|(name, value)| name != value)
            }
        };
        variables.into_iter().filter_map(binding).collect()
    }

    /// The two terms as they are now, if they are small and finite.
    pub fn equation(&mut self, m: &mut Machine, sides: [Cell; 2]) -> Option<Equation> {
        let mut copies = FromHeap::default();
        for side in sides {
            if m.heap.subterms(side).nth(WORKED).is_some() {
                return None;
            }
            for (name, var) in self.naming.variables(m, side) {
                copies.name(&m.heap, var, &name);
            }
        }
        let [left, right] = sides.map(|side| copies.copy(&m.heap, side));
        (copies.cycles.is_empty() && left.size().max(right.size()) <= WORKED)
            .then(|| Equation::new(left, right))
    }

    pub fn via(&mut self, m: &mut Machine, clause: ClauseRef) -> Via {
        let born = m.program.clause(clause).map(|clause| clause.born.0);
        let clauses = &mut self.tree.clauses;
        Via::Clause(*self.clause_ids.entry((clause, born)).or_insert_with(|| {
            clauses.push(ClauseText {
                place: Place::of(m, clause),
                path: m
                    .program
                    .clause(clause)
                    .and_then(|it| it.source)
                    .map(|source| m.file_name(source.file)),
                text: clause_text(m, clause),
            });
            ClauseId(clauses.len() - 1)
        }))
    }
}
