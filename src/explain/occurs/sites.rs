//! Finding the unifications that the occurs check decides, and where in the program they are.

use super::texts::{Texts, Unification};
use crate::engine::{ClauseRef, Event, Machine, Observer, Outcome, Port, Verdict};
use crate::explain::naming::{Naming, Renaming};
use crate::explain::source::Place;
use crate::term::{Attributes, Cell, Functor, Heap, Relocation, StoredTerm};
use indexmap::IndexMap;

/// The most sites that one run keeps.
const MOST_SITES: usize = 100;
/// How many subterms of a body are searched for a goal.
const SEARCHED: usize = 10_000;

/// A goal of the program, and what it calls.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Site {
    /// The clause that the goal is in, unless it is in the query.
    pub caller: Option<Place>,
    /// Which subterm of the body the goal is.
    position: Option<usize>,
    pub callee: Callee,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Callee {
    Clause(Place),
    /// The indicator of a builtin, or of a predicate of the library.
    Builtin(String),
}

/// For each site, the first unification there, and how many there were.
pub type Sites = IndexMap<Site, (Texts, usize)>;

/// Where the search is. The observer's note is a list of these, three elements to each, from the
/// innermost goal out.
#[derive(Clone, Copy)]
struct Frame {
    /// `[]` between the goals of the body.
    goal: Cell,
    clause: Option<ClauseRef>,
    /// The running copy of the clause's body, or of the query.
    body: Cell,
    outer: Cell,
}

impl Frame {
    fn of(heap: &Heap, note: Cell) -> Option<Frame> {
        let [goal, rest] = heap.unpack(note, Functor::LIST)?;
        let [clause, rest] = heap.unpack(rest, Functor::LIST)?;
        let [body, outer] = heap.unpack(rest, Functor::LIST)?;
        let clause = ClauseRef::from_cell(clause);
        Some(Frame {
            goal,
            clause,
            body,
            outer,
        })
    }

    fn enter(self, m: &mut Machine) {
        let clause = self.clause.map_or(Cell::NIL, ClauseRef::to_cell);
        let note = m
            .heap
            .new_partial_list(&[self.goal, clause, self.body], self.outer);
        m.set_note(note);
    }

    fn enter_body(m: &mut Machine, clause: Option<ClauseRef>, body: Cell, outer: Cell) {
        Frame {
            goal: Cell::NIL,
            clause,
            body,
            outer,
        }
        .enter(m);
    }

    /// The position of the goal in the body, and what a fresh copy of the body has there. A goal
    /// that was built at run time counts as the one that ran it.
    fn locate(self, heap: &Heap, fresh_body: Cell) -> Option<(usize, Cell)> {
        let frames = std::iter::successors(Some(self), |frame| Frame::of(heap, frame.outer));
        let is_in_body = |frame: &Frame| frame.goal != Cell::NIL && frame.body == self.body;
        frames.take_while(is_in_body).find_map(|frame| {
            let mut pending = vec![(fresh_body, frame.body)];
            for position in 0..SEARCHED {
                let (fresh, running) = pending.pop()?;
                if !heap.is_var(fresh) && heap.deref(running) == frame.goal {
                    return Some((position, fresh));
                }
                let pairs = heap.args(fresh).iter().zip(heap.args(running));
                pending.extend(pairs.rev().map(|(&fresh, &running)| (fresh, running)));
            }
            None
        })
    }
}

pub struct Detector {
    pub naming: Naming,
    pub sites: Sites,
    /// The query as it was before it ran, and then its named variables, as a list.
    query: StoredTerm,
    /// The clause whose head is being unified.
    trying: Option<ClauseRef>,
}

impl Detector {
    pub fn new(m: &mut Machine, query: Cell) -> Detector {
        Frame::enter_body(m, None, query, Cell::NIL);
        let variables = m.query_names().iter().map(|named| named.1);
        let parts: Vec<Cell> = [query].into_iter().chain(variables).collect();
        let parts = m.heap.new_list(&parts);
        Detector {
            naming: Naming::new(m, Renaming::WhenTaken),
            sites: Sites::default(),
            query: m.heap.store(parts, Attributes::Drop),
            trying: None,
        }
    }

    /// A new copy of a clause's body, or of the query, with the names of its variables.
    fn fresh_body(
        &self,
        m: &mut Machine,
        clause: Option<ClauseRef>,
    ) -> (Cell, Vec<(String, Cell)>) {
        if let Some(clause) = clause.and_then(|clause| m.program.clause(clause)) {
            let instance = clause.instance(&mut m.heap);
            let names = clause.variable_names(instance);
            let names = names.map(|(name, var)| (m.heap.name(name).to_owned(), var));
            return (instance.body, names.collect());
        }
        let parts = m.heap.restore(&self.query);
        let (parts, _) = m.heap.list_items(parts);
        let names = m.query_names().iter().map(|named| named.0.clone());
        (parts[0], names.zip(parts[1..].iter().copied()).collect())
    }

    /// It leaves bindings, for the caller to undo.
    fn record(&mut self, m: &mut Machine, sides: [Cell; 2]) -> Option<()> {
        let note = m.note();
        let frame = Frame::of(&m.heap, note)?;
        let (body, names) = self.fresh_body(m, frame.clause);
        let found = frame.locate(&m.heap, body);
        let goal = match (self.trying, frame.goal) {
            (Some(_), _) => sides[0],
            (None, Cell::NIL) => m.heap.build(Functor::EQUALS, &sides),
            (None, goal) => goal,
        };
        let (name, arity) = m.heap.indicator(goal)?;
        let site = Site {
            caller: frame.clause.map(|clause| Place::of(m, clause)),
            position: found.map(|found| found.0),
            callee: match self.trying {
                Some(clause) => Callee::Clause(Place::of(m, clause)),
                None => Callee::Builtin(format!("{}/{arity}", m.heap.name(name))),
            },
        };
        if let Some((_, times)) = self.sites.get_mut(&site) {
            *times += 1;
        } else if self.sites.len() < MOST_SITES {
            let unification = Unification {
                source: found.map(|found| (found.1, names)),
                goal,
                head: self.trying.map(|_| sides[1]),
                sides,
            };
            self.sites
                .insert(site, (unification.texts(m, &mut self.naming)?, 1));
        }
        Some(())
    }
}

impl Observer for Detector {
    fn observe(&mut self, m: &mut Machine, event: Event) -> Outcome<Verdict> {
        match event {
            Event::Port {
                port: Port::Call,
                goal,
                note,
                clause,
            } => {
                if let Some(frame) = Frame::of(&m.heap, note) {
                    // A continuation is resumed far from its clause's body.
                    let clause = clause.or(frame.clause);
                    let body = if clause == frame.clause {
                        frame.body
                    } else {
                        Cell::NIL
                    };
                    Frame {
                        goal,
                        clause,
                        body,
                        outer: note,
                    }
                    .enter(m);
                }
            }
            Event::Port {
                port: Port::Exit,
                note,
                ..
            } => {
                m.set_note(Frame::of(&m.heap, note).map_or(note, |frame| frame.outer));
            }
            Event::Try {
                clause, instance, ..
            } => {
                self.naming.enter(m, clause, instance);
                self.trying = Some(clause);
            }
            Event::Tried { instance, .. } => {
                let outer = m.note();
                Frame::enter_body(m, self.trying.take(), instance.body, outer);
            }
            Event::Occurs { left, right } => {
                m.scoped(|m| Ok(self.record(m, [left, right])))?;
            }
            _ => {}
        }
        Ok(Verdict::Continue)
    }

    fn watches_cycles(&self) -> bool {
        true
    }

    fn relocate(&mut self, relocation: &Relocation) {
        self.naming.relocate(relocation);
    }
}
