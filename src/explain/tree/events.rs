//! What each of the engine's events does to the tree.

use super::growth::{Grower, IF_THEN_ELSE, Role, current, move_to, node_of};
use super::model::{Edge, NodeId, Status, Via};
use crate::engine::{Event, Exception, Machine, Observer, Outcome, Port, Stop, Verdict};
use crate::explain::mismatch::builtin_failure;
use crate::explain::naming::GOAL;
use crate::explain::source::procedure_of;
use crate::term::{Atom, Cell, Functor, Heap, Relocation};

/// A search that was cut off is not known to fail, so nothing may follow from its failure.
const UNDECIDED: &str = "it depends on a search that was cut off";

impl Observer for Grower {
    fn observe(&mut self, m: &mut Machine, event: Event) -> Outcome<Verdict> {
        match event {
            _ if self.is_full => {}
            Event::Port {
                port: Port::Call,
                goal,
                ..
            } => return self.select(m, goal, Grower::call),
            Event::Construct { goal } => return self.select(m, goal, Grower::construct),
            Event::Cut {
                height,
                is_explicit: true,
            } => {
                return self.select(m, Atom::CUT.into(), |grower, m, node, _| {
                    grower.cut(m, node, height)
                });
            }
            Event::Cut { height, .. } => self.prune(m, height, "committing to a solution")?,
            Event::Try {
                clause,
                goal,
                instance,
            } => self.try_clause(m, clause, goal, instance)?,
            Event::Tried {
                clause,
                goal,
                instance,
                mismatch,
            } => self.resolve(m, goal, (clause, instance), mismatch)?,
            Event::Port {
                port: Port::Exit,
                goal,
                note,
                ..
            } => return self.exit(m, goal, note),
            Event::Port {
                port: Port::Fail,
                goal,
                note,
                ..
            } => self.fail(m, node_of(m, note), goal),
            Event::Exception { goal, note, ball } => self.raise(m, node_of(m, note), goal, ball)?,
            Event::Port {
                port: Port::Redo, ..
            }
            | Event::Occurs { .. } => {}
        }
        Ok(Verdict::Continue)
    }

    fn relocate(&mut self, relocation: &Relocation) {
        self.naming.relocate(relocation);
    }
}

/// The edge for a solution of a builtin, such as `is/2`.
fn step(m: &Machine, goal: Cell) -> Edge {
    let (name, arity) = m.heap.indicator(goal).unwrap_or((Atom::CALL, 1));
    Edge::plain(Via::Step(format!("{}/{arity}", m.heap.name(name))))
}

fn is_negation(heap: &Heap, goal: Cell) -> bool {
    heap.deref(goal).has_functor(Functor::NOT) || heap.unpack_named::<1>(goal, "not").is_some()
}

impl Grower {
    /// Finds or makes the node whose first goal this is, and `act`s on it if the bounds allow.
    fn select(
        &mut self,
        m: &mut Machine,
        goal: Cell,
        act: impl FnOnce(&mut Grower, &mut Machine, NodeId, Cell) -> Outcome<()>,
    ) -> Outcome<Verdict> {
        let at = current(m);
        let is_done = self.tree[at].status != Status::Branch;
        let node = match (self.buds[at.0].role, self.buds[at.0].owner) {
            (Role::Fresh, Some(owner)) if is_done => {
                self.descend(m, owner, Edge::plain(Via::SubSearch), Some(goal))?
            }
            (Role::Fresh, _) if !is_done => {
                // `call/N` gives way to its goal, and a woken goal comes before those expected.
                if self.tree[at].goals.first() != Some(&self.naming.show(m, goal, GOAL)) {
                    self.tree[at].goals = self.resolvent(m, Some(goal));
                }
                at
            }
            (Role::Construct(_), _) => {
                let is_else =
                    self.buds[at.0].role == IF_THEN_ELSE && !self.tree[at].children.is_empty();
                let branch = self.descend(m, at, self.next_branch(at), Some(goal))?;
                if is_else && self.latest_cut_off > Some(at) {
                    self.cut_off(branch, UNDECIDED.to_owned());
                    return Ok(Verdict::Fail);
                }
                branch
            }
            _ => self.descend(m, at, Edge::plain(Via::SubSearch), Some(goal))?,
        };
        self.latest = node;
        if let Some(limit) = self.limit_at(node) {
            self.cut_off(node, limit);
            return Ok(Verdict::Fail);
        }
        act(self, m, node, goal).map(|()| Verdict::Continue)
    }

    pub fn next_branch(&self, node: NodeId) -> Edge {
        let word = match self.buds[node.0].role {
            Role::Construct(words) => words[self.tree[node].children.len().min(words.len() - 1)],
            _ => "other solutions",
        };
        Edge::plain(Via::Step(word.to_owned()))
    }

    fn call(&mut self, m: &mut Machine, node: NodeId, goal: Cell) -> Outcome<()> {
        let (names, variables): (_, Vec<Cell>) = self.naming.variables(m, goal).into_iter().unzip();
        let equation = m
            .heap
            .unpack(goal, Functor::EQUALS)
            .and_then(|sides| self.equation(m, sides));
        let is_phrase = m
            .heap
            .indicator(goal)
            .is_some_and(|(name, arity)| matches!((m.heap.name(name), arity), ("phrase", 2 | 3)));
        let bud = &mut self.buds[node.0];
        bud.role = if is_phrase {
            Role::Construct(&["phrase"])
        } else {
            Role::Opaque
        };
        (bud.variables, bud.equation) = (names, equation);
        move_to(m, node, &variables);
        Ok(())
    }

    fn construct(&mut self, m: &mut Machine, node: NodeId, goal: Cell) -> Outcome<()> {
        let is_if = |goal: Cell| {
            [Functor::IF, Functor::SOFT_IF]
                .iter()
                .any(|&arrow| m.heap.deref(goal).has_functor(arrow))
        };
        let has_condition =
            is_if(goal) || m.heap.args(goal).first().is_some_and(|&left| is_if(left));
        self.buds[node.0].role = if has_condition {
            IF_THEN_ELSE
        } else {
            Role::Construct(&["either", "or"])
        };
        self.choosers.insert(m.choice_height(), node);
        Ok(())
    }

    fn cut(&mut self, m: &mut Machine, node: NodeId, height: usize) -> Outcome<()> {
        self.buds[node.0].role = Role::Resolved;
        self.prune(m, height, "the cut")?;
        self.descend(m, node, Edge::plain(Via::Step("cut".to_owned())), None)?;
        self.end_sub_search(m);
        Ok(())
    }

    fn exit(&mut self, m: &mut Machine, goal: Cell, note: Cell) -> Outcome<Verdict> {
        let node = node_of(m, note);
        let bud = &self.buds[node.0];
        if bud.role == Role::Opaque {
            // Like `\+` and `findall/3`, it has succeeded after its sub-search failed.
            let is_undecided = bud.is_incomplete && current(m) == node;
            let (names, equation) = (bud.variables.clone(), bud.equation.clone());
            let variables = m.heap.list_items(m.heap.args(note)[1]).0;
            let outcome = Ok(self.bindings(m, names.into_iter().zip(variables)));
            let child = self.descend(
                m,
                node,
                Edge {
                    outcome,
                    equation,
                    ..step(m, goal)
                },
                None,
            )?;
            if is_undecided {
                self.cut_off(child, UNDECIDED.to_owned());
                return Ok(Verdict::Fail);
            }
        }
        self.end_sub_search(m);
        Ok(Verdict::Continue)
    }

    pub fn end_sub_search(&mut self, m: &mut Machine) {
        let node = current(m);
        if self.buds[node.0].owner.is_some()
            && self.tree[node].goals.is_empty()
            && self.is_unfinished(node)
        {
            self.tree[node].status = Status::Success("solved".to_owned());
        }
    }

    pub fn answer(&mut self, m: &mut Machine, answer: String) -> Outcome<()> {
        let mut node = current(m);
        if !self.is_unfinished(node) || !self.tree[node].goals.is_empty() {
            node = self.add(
                m,
                node,
                Edge::plain(Via::Step("answer".to_owned())),
                Vec::new(),
            )?;
        }
        self.tree[node].status = Status::Success(answer);
        Ok(())
    }

    fn fail(&mut self, m: &mut Machine, node: NodeId, goal: Cell) {
        if !self.is_unfinished(node) {
            return;
        }
        self.tree[node].status = if is_negation(&m.heap, goal) {
            Status::Failure("the negated goal has a solution".to_owned())
        } else if self.buds[node.0].is_incomplete {
            Status::Limit(UNDECIDED.to_owned())
        } else if procedure_of(m, goal).is_some_and(|it| it.declarations.tabled) {
            Status::Failure("its table has no answers so far".to_owned())
        } else {
            let reason = builtin_failure(m, &mut self.naming, goal);
            Status::Failure(match (reason, self.naming.show(m, goal, GOAL)) {
                (Some(reason), _) => reason,
                (None, goal) if goal == "fail" || goal == "false" => "fails".to_owned(),
                (None, goal) => goal + " fails",
            })
        };
    }

    /// An exception leaves the node's goal.
    fn raise(&mut self, m: &mut Machine, node: NodeId, goal: Cell, ball: Cell) -> Outcome<()> {
        let status = Status::Error(self.naming.show_ball(m, ball));
        let has_ended = self.tree[node].status != Status::Branch;
        if self.buds[node.0].role == Role::Opaque && !self.is_unfinished(node) && !has_ended {
            self.add_leaf(m, node, step(m, goal), status.clone())?;
        }
        for node in [self.latest, node] {
            if self.is_unfinished(node) {
                self.tree[node].status = status.clone();
            }
        }
        Ok(())
    }

    /// An exception has ended the search.
    pub fn end_by(&mut self, m: &mut Machine, exception: Exception) {
        let status = match exception {
            Exception::Error(ball) | Exception::Ball(ball) => {
                Status::Error(self.naming.show_ball(m, ball))
            }
            Exception::Stop(Stop::Halt(code)) => Status::Error(format!("halt({code})")),
            Exception::Stop(Stop::Abort) => Status::Error("abort".to_owned()),
            Exception::Stop(Stop::Interrupt) => Status::Limit("an interrupt".to_owned()),
            Exception::Stop(Stop::Timeout) => Status::Limit("the time limit".to_owned()),
            Exception::Stop(Stop::Inferences) => {
                Status::Limit("the limit on inferences".to_owned())
            }
        };
        let (latest, parent) = (self.latest, self.tree[self.latest].parent);
        match (self.is_unfinished(latest), parent) {
            (false, Some(parent)) if matches!(status, Status::Limit(_)) => {
                let rest = self.tree.add(
                    Some(parent),
                    Edge::plain(Via::Step("the rest".to_owned())),
                    Vec::new(),
                );
                self.tree[rest].status = status.clone();
            }
            _ => {}
        }
        self.end_unfinished(latest, &status);
    }
}
