//! The children that a goal's clauses give it: those that are tried, and those that a cut prunes.

use super::growth::{Grower, Role, current, move_to};
use super::model::{Edge, NodeId, Status, Via};
use crate::engine::{ClauseRef, Instance, Machine, Outcome, Untried};
use crate::explain::mismatch::Conflict;
use crate::term::tree::{Term, ToHeap};
use crate::term::{Atom, Cell};
use crate::unify::{Mismatch, OccursCheck, unify};

impl Grower {
    pub fn prune(&mut self, m: &mut Machine, height: usize, cause: &str) -> Outcome<()> {
        let latest = self.latest;
        for (height, untried) in m.untried(height).collect::<Vec<_>>() {
            let Some(node) = self.chooser(m, height, &untried) else {
                continue;
            };
            let status = Status::Pruned(cause.to_owned());
            let Untried::Clauses(mut clauses) = untried else {
                self.add_leaf(m, node, self.next_branch(node), status)?;
                continue;
            };
            let first = self.tree[node].children.first();
            let goal = first
                .and_then(|&first| Some(self.tree[first].edge.equation.as_ref()?.right.clone()));
            while let Some(clause) = clauses.next(m) {
                let edge = Edge::plain(self.via(m, clause));
                let leaf = self.add_leaf(m, node, edge, status.clone())?;
                self.tree[leaf].is_mismatch = goal
                    .as_ref()
                    .is_some_and(|goal| !would_match(m, goal, clause));
            }
        }
        self.latest = latest;
        Ok(())
    }

    pub fn try_clause(
        &mut self,
        m: &mut Machine,
        clause: ClauseRef,
        goal: Cell,
        instance: Instance,
    ) -> Outcome<()> {
        let mut node = current(m);
        if m.program[clause.procedure].declarations.tabled {
            node = self.enter_table(m, node, goal)?;
        }
        self.buds[node.0].role = Role::Resolved;
        self.choosers.insert(m.choice_height() - 1, node);
        let mut variables = self.naming.variables(m, goal);
        self.naming.enter(m, clause, instance);
        // What an anonymous variable is bound to is of no interest.
        let own = self.naming.variables(m, instance.head);
        variables.extend(own.into_iter().filter(|named| !named.0.starts_with('_')));
        // With the head on the left, the rules bind its variables to the goal's, as the engine does.
        self.trial = (variables, self.equation(m, [instance.head, goal]));
        Ok(())
    }

    /// A tabled goal's clauses are a sub-search, and its children are the answers in the table.
    fn enter_table(&mut self, m: &mut Machine, node: NodeId, goal: Cell) -> Outcome<NodeId> {
        self.buds[node.0].is_tabled = true;
        let root = match self.tree[node].children.first() {
            Some(&root) => root,
            None => self.descend(m, node, Edge::plain(Via::SubSearch), Some(goal))?,
        };
        move_to(m, root, &[]);
        Ok(root)
    }

    pub fn resolve(
        &mut self,
        m: &mut Machine,
        goal: Cell,
        (clause, instance): (ClauseRef, Instance),
        mismatch: Option<Mismatch>,
    ) -> Outcome<()> {
        let (node, via) = (current(m), self.via(m, clause));
        let (variables, equation) = std::mem::take(&mut self.trial);
        let Some(mismatch) = mismatch else {
            let edge = Edge {
                via,
                outcome: Ok(self.bindings(m, variables)),
                equation,
            };
            let body = Some(instance.body).filter(|&body| body != Atom::TRUE.into());
            self.descend(m, node, edge, body)?;
            if m.heap.woken.is_empty() {
                self.end_sub_search(m);
            }
            return Ok(());
        };
        let conflict = Conflict::in_head(m, &mut self.naming, goal, (clause, instance), mismatch);
        let status = match mismatch {
            Mismatch::Occurs { .. } if m.occurs_check() == OccursCheck::Error => Status::Error(
                format!("occurs_check({}, {})", conflict.left, conflict.right),
            ),
            _ => Status::Mismatch,
        };
        let edge = Edge {
            via,
            outcome: Err(conflict),
            equation,
        };
        let leaf = self.add_leaf(m, node, edge, status)?;
        self.tree[leaf].is_mismatch = self.tree[leaf].status == Status::Mismatch;
        Ok(())
    }
}

fn would_match(m: &mut Machine, goal: &Term, clause: ClauseRef) -> bool {
    m.program.clause(clause).is_some_and(|clause| {
        m.heap.hypothetically(|heap| {
            let (goal, head) = (
                ToHeap::default().copy(heap, goal),
                clause.instance(heap).head,
            );
            unify(heap, goal, head).is_ok()
        })
    })
}
