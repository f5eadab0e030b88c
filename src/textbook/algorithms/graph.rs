//! Huet's algorithm (1976), after Baader and Snyder, "Unification Theory", section 2.3.
//!
//! The problem is a graph with one node for each distinct subterm. Nodes that must be equal are
//! put in one class, which keeps one node that is not a variable as its *schema*. To merge two
//! classes that both have a schema, check that the symbols agree, and merge the arguments too.
//! Every merge leaves one class fewer, so this ends, even when the classes form a cycle.
//!
//! The classes then solve the problem over rational trees. One search for a cycle takes the place
//! of all the occurs checks, and reads off the unifier if it finds none.

use super::Options;
use super::partition::{Element, Partition};
use super::run::{Run, Stop};
use crate::Term;
use crate::term::tree::Memo;
use crate::textbook::triangular::{Solution, resolve};
use crate::textbook::{Action, Equation, Failure, Problem, State, Substitution};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

type Node = Element;

#[derive(Default)]
struct Graph {
    /// Each node's subterm and arguments.
    nodes: Vec<(Term, Vec<Node>)>,
    classes: Partition<Class>,
    /// The pairs yet to be merged, the next one last.
    pending: Vec<(Node, Node)>,
}

#[derive(Default)]
struct Class {
    schema: Option<Node>,
    /// The variable that stands for the others.
    variable: Option<Node>,
    /// Only for showing the steps.
    members: SmallVec<[Node; 2]>,
}

/// What makes two subterms the same node.
#[derive(PartialEq, Eq, Hash)]
enum Label {
    Leaf(Term),
    Compound(String, Vec<Node>),
}

pub fn solve(problem: &Problem, run: &mut Run) -> Result<Substitution, Stop> {
    let solution = solve_rational(problem, run)?;
    if let Some(cycle) = solution.cycle {
        return Err(run.fail(0, Failure::Occurs(cycle)));
    }
    run.last_step(0, Action::Acyclic);
    Ok(solution.values)
}

/// Unifies as Prolog does without the occurs check, so that only a clash can fail it. A pair
/// such as `X = f(X)` in the result is an equation that describes an infinite term.
pub fn unify_rational(problem: &Problem) -> Result<Substitution, Failure> {
    match solve_rational(problem, &mut Run::new(problem, Options::default())) {
        Ok(solution) => Ok(solution.values),
        Err(Stop::Failure(clash)) => Err(clash),
        Err(Stop::Limit(_)) => unreachable!("only time limits this algorithm, and none was set"),
    }
}

fn solve_rational(problem: &Problem, run: &mut Run) -> Result<Solution, Stop> {
    let mut graph = Graph::new(problem);
    run.hold(graph.nodes.len());
    run.start(|| graph.state());
    while let Some((left, right)) = graph.pending.pop() {
        run.visit(2);
        let action = if graph.classes.find(left) == graph.classes.find(right) {
            Action::Trivial(graph.equation(left, right))
        } else {
            let [first, second] = [left, right].map(|node| graph.members_to_show(node, run));
            graph
                .merge(left, right)
                .map_err(|clash| run.fail(0, clash))?;
            Action::Merge(first, second)
        };
        run.step(0, action, || graph.state())?;
    }
    run.visit(graph.nodes.len());
    Ok(resolve(graph.bindings()))
}

impl Graph {
    fn new(problem: &Problem) -> Graph {
        let (mut graph, mut labels, mut memo) =
            (Graph::default(), FxHashMap::default(), Memo::default());
        let mut pairs = Vec::new();
        for equation in problem.equations() {
            let [left, right] = equation.sides().map(|side| {
                side.fold(
                    &mut memo,
                    |_| None,
                    |term, args| graph.node(&mut labels, term, args),
                )
            });
            pairs.push((left, right));
        }
        graph.pending.extend(pairs.into_iter().rev());
        graph
    }

    fn node(&mut self, labels: &mut FxHashMap<Label, Node>, term: &Term, args: Vec<Node>) -> Node {
        let label = match term.name() {
            Some(name) if !args.is_empty() => Label::Compound(name.to_owned(), args.clone()),
            _ => Label::Leaf(term.clone()),
        };
        *labels.entry(label).or_insert_with(|| {
            self.nodes.push((term.clone(), args));
            self.classes.add(|node| Class {
                schema: (!term.is_var()).then_some(node),
                variable: term.is_var().then_some(node),
                members: smallvec![node],
            })
        })
    }

    fn merge(&mut self, left: Node, right: Node) -> Result<(), Failure> {
        if let [Some(left), Some(right)] = [left, right].map(|node| self.classes.class(node).schema)
        {
            let [(first, lefts), (second, rights)] =
                [left, right].map(|node| &self.nodes[node.index()]);
            if !first.same_symbol(second) {
                return Err(Failure::Clash(Equation::new(first, second)));
            }
            let arguments = lefts.iter().copied().zip(rights.iter().copied());
            self.pending.extend(arguments.rev());
        }
        self.classes.union(left, right, |class, other| {
            class.schema = class.schema.or(other.schema);
            class.variable = class.variable.max(other.variable);
            class.members.extend(other.members);
        });
        Ok(())
    }

    /// Binds each class's variable to its schema, and its other variables to that one.
    fn bindings(&mut self) -> Substitution {
        let mut bindings = Vec::new();
        for node in self.classes.elements() {
            let Class {
                schema, variable, ..
            } = *self.classes.class(node);
            let value = if variable == Some(node) {
                schema
            } else {
                variable
            };
            if let Some(value) = value.filter(|_| self.term(node).is_var()) {
                bindings.push((self.term(node).clone(), self.term(value).clone()));
            }
        }
        Substitution::of(bindings)
    }

    fn term(&self, node: Node) -> &Term {
        &self.nodes[node.index()].0
    }

    fn equation(&self, left: Node, right: Node) -> Equation {
        Equation::new(self.term(left), self.term(right))
    }

    fn terms(&self, nodes: &[Node]) -> Vec<Term> {
        nodes.iter().map(|&node| self.term(node).clone()).collect()
    }

    /// Nothing when no steps are recorded: listing a class takes as long as it is large.
    fn members_to_show(&mut self, node: Node, run: &Run) -> Vec<Term> {
        if !run.is_recording() {
            return Vec::new();
        }
        let members = self.classes.class(node).members.clone();
        self.terms(&members)
    }

    fn state(&self) -> State {
        let pending = self.pending.iter().rev();
        let merged = self
            .classes
            .classes()
            .filter(|(_, class)| class.members.len() > 1);
        State::Graph {
            pending: pending
                .map(|&(left, right)| self.equation(left, right))
                .collect(),
            classes: merged
                .map(|(_, class)| self.terms(&class.members))
                .collect(),
        }
    }
}
