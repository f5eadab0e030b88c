//! `why_not/1`: how far each clause got, and what stopped it.
//!
//! A goal that fails without ever having succeeded is an obstacle to the clause that called it.
//! Each clause keeps the obstacle that it met furthest into its body, and the last of those.

use super::mismatch::{Conflict, Run, builtin_failure};
use super::naming::{GOAL, Naming, Renaming};
use super::source::{Place, as_query};
use super::{outline, watch};
use crate::engine::{ClauseRef, Event, Machine, Module, Observer, Outcome, Port, Untried, Verdict};
use crate::term::{Cell, Functor, Heap, Relocation};

/// Calls nested deeper than this are not explained.
const DEPTH: usize = 12;
/// The most lines kept for the clauses of one goal.
const LINES: usize = 200;

/// Lines of the explanation, with their depths.
type Lines = Vec<(usize, String)>;

/// Where the search is: the observer's note.
#[derive(Clone, Copy, Default)]
struct Position {
    /// The call whose clause is running.
    call: usize,
    /// The goals of that clause that have succeeded.
    solved: usize,
    /// How many calls there are on this branch.
    calls: usize,
    /// How many calls are running below `call` that are too deep to be recorded.
    unrecorded: usize,
}

#[derive(Default)]
struct Call {
    caller: Position,
    depth: usize,
    has_succeeded: bool,
    /// What became of the clauses that are done with.
    lines: Lines,
    mismatches: Run,
    /// The clause that is running. A builtin that calls goals has none.
    clause: Option<Place>,
    obstacle: Option<Obstacle>,
    /// Whether a cut in that clause has removed others.
    has_cut: bool,
    kind: Kind,
    /// The solution that makes a negation fail, in words.
    counterexample: Option<String>,
}

/// What it takes to explain a call's failure.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Kind {
    /// The failure of a goal that it calls.
    #[default]
    Plain,
    /// The success of one, as for `\+` and `forall/2`.
    Negative,
    /// Neither, as for `findall/3`.
    Collecting,
}

struct Obstacle {
    solved: usize,
    /// The goal, and why it fails.
    text: String,
    details: Lines,
    /// How many other goals failed at the same point before it.
    earlier: usize,
}

struct Inquiry {
    naming: Naming,
    /// The first stands for the query.
    calls: Vec<Call>,
}

/// Prints why the goal fails, or that it does not.
pub fn why_not(m: &mut Machine, module: Module, goal: Cell) -> Outcome<()> {
    let text = as_query(m, goal, |m| {
        Position {
            calls: 1,
            ..Position::default()
        }
        .save(m);
        let inquiry = Inquiry {
            naming: Naming::new(m, Renaming::WhenTaken),
            calls: vec![Call::default()],
        };
        let mut answer = None;
        let (mut inquiry, outcome) = watch(m, inquiry, module, goal, |m, _| {
            answer = Some(m.answer_line()?);
            Ok(false)
        });
        outcome.inspect_err(|_| m.keep_backtrace())?;
        Ok(match (answer, inquiry.calls.swap_remove(0).obstacle) {
            (Some(answer), _) => {
                format!("The goal does not fail: {answer}\nwhy/1 shows the proof.\n")
            }
            (None, Some(obstacle)) => outline::draw(&obstacle.lines(0, "")),
            (None, None) => "The goal fails.\n".to_owned(),
        })
    })?;
    let out = m.current_output();
    m.put(out, &text)
}

impl Position {
    fn of(m: &Machine, note: Cell) -> Position {
        let field = |index: usize| {
            m.heap
                .args(note)
                .get(index)
                .map_or(0, |cell| cell.as_count())
        };
        let [call, solved, calls, unrecorded] = std::array::from_fn(field);
        Position {
            call,
            solved,
            calls,
            unrecorded,
        }
    }

    fn save(self, m: &mut Machine) {
        let fields = [self.call, self.solved, self.calls, self.unrecorded];
        let note = m.heap.new_term("position", &fields.map(Cell::count));
        m.set_note(note);
    }
}

impl Kind {
    fn of(heap: &Heap, goal: Cell) -> Kind {
        match heap
            .indicator(goal)
            .map(|(name, arity)| (heap.name(name), arity))
        {
            Some(("\\+" | "not", 1) | ("forall", 2)) => Kind::Negative,
            Some(("findall" | "aggregate_all", 3 | 4)) => Kind::Collecting,
            _ => Kind::Plain,
        }
    }
}

impl Obstacle {
    fn lines(self, depth: usize, opening: &str) -> Lines {
        let tries = match self.earlier {
            0 => String::new(),
            earlier => format!(" (the last of {} tries)", earlier + 1),
        };
        let mut lines = vec![(depth, format!("{opening}{}{tries}", self.text))];
        lines.extend(self.details);
        lines
    }
}

impl Call {
    fn is_explained(&self) -> bool {
        self.depth <= DEPTH && !self.has_succeeded
    }

    fn add(&mut self, lines: impl IntoIterator<Item = String>) {
        let depth = self.depth;
        self.extend(lines.into_iter().map(|line| (depth, line)).collect());
    }

    fn extend(&mut self, lines: Lines) {
        if self.lines.len() < LINES {
            self.lines.extend(lines);
        } else if !lines.is_empty() && self.lines.last().is_some_and(|last| last.1 != "…") {
            self.lines.push((self.depth, "…".to_owned()));
        }
    }

    /// Writes down what became of the clause that was running, or of a builtin's goals.
    fn end_clause(&mut self) {
        match (self.clause.take(), self.obstacle.take()) {
            (Some(place), Some(obstacle)) => {
                let opening = match obstacle.solved {
                    0 => format!("{place} matches, but "),
                    1 => format!("{place} gets past 1 goal, but "),
                    solved => format!("{place} gets past {solved} goals, but "),
                };
                self.extend(obstacle.lines(self.depth, &opening));
            }
            (Some(place), None) => {
                self.add([format!("{place} matches, but a constraint does not hold")])
            }
            (None, Some(obstacle)) if self.kind == Kind::Plain => {
                self.extend(obstacle.lines(self.depth, ""))
            }
            (None, _) => {}
        }
        if std::mem::take(&mut self.has_cut) {
            self.add(["its cut rules out the clauses after it".to_owned()]);
        }
    }

    fn end_mismatches(&mut self) {
        let lines = self.mismatches.end();
        self.add(lines);
    }

    fn meet(&mut self, mut obstacle: Obstacle) {
        match &self.obstacle {
            Some(known) if known.solved > obstacle.solved => return,
            // The condition of an if-then-else and its other branch are not tries of one goal.
            Some(known) if known.solved == obstacle.solved && obstacle.solved > 0 => {
                obstacle.earlier = known.earlier + 1
            }
            _ => {}
        }
        self.obstacle = Some(obstacle);
    }
}

impl Inquiry {
    fn call(&mut self, m: &mut Machine, caller: Position, goal: Cell) {
        let depth = self.calls[caller.call].depth + 1;
        if depth > DEPTH + 1 {
            let unrecorded = caller.unrecorded + 1;
            return Position {
                unrecorded,
                ..caller
            }
            .save(m);
        }
        self.calls.push(Call {
            caller,
            depth,
            kind: Kind::of(&m.heap, goal),
            ..Call::default()
        });
        Position {
            call: caller.calls,
            solved: 0,
            calls: caller.calls + 1,
            unrecorded: 0,
        }
        .save(m);
    }

    fn exit(&mut self, m: &mut Machine, entry: Position, goal: Cell) {
        if let Some(unrecorded) = entry.unrecorded.checked_sub(1) {
            return Position {
                unrecorded,
                ..entry
            }
            .save(m);
        }
        let caller = self.calls[entry.call].caller;
        self.calls[entry.call].has_succeeded = true;
        let outer = &mut self.calls[caller.call];
        if outer.kind == Kind::Negative && outer.is_explained() {
            outer.counterexample = Some(match m.heap.unpack(goal, Functor::NOT) {
                Some([negated]) => self.naming.show(m, negated, GOAL) + " fails",
                None => self.naming.show(m, goal, GOAL) + " succeeds",
            });
        }
        Position {
            solved: caller.solved + 1,
            calls: self.calls.len(),
            ..caller
        }
        .save(m);
    }

    fn fail(&mut self, m: &mut Machine, call: usize, goal: Cell) {
        let mut call = std::mem::take(&mut self.calls[call]);
        if call.has_succeeded || !self.calls[call.caller.call].is_explained() {
            return;
        }
        call.end_clause();
        call.end_mismatches();
        let reason = call
            .counterexample
            .or_else(|| builtin_failure(m, &mut self.naming, goal));
        let reason = reason
            .map(|reason| format!(": {reason}"))
            .unwrap_or_default();
        let more = if call.depth > DEPTH { " …" } else { "" };
        let text = format!("{} fails{reason}{more}", self.naming.show(m, goal, GOAL));
        self.calls[call.caller.call].meet(Obstacle {
            solved: call.caller.solved,
            text,
            details: call.lines,
            earlier: 0,
        });
    }

    fn tried(
        &mut self,
        m: &mut Machine,
        call: usize,
        clause: ClauseRef,
        conflict: Option<Conflict>,
    ) {
        let (call, place) = (&mut self.calls[call], Place::of(m, clause));
        call.end_clause();
        match conflict {
            Some(conflict) => {
                let lines = call.mismatches.add(place, conflict);
                call.add(lines);
            }
            None => {
                call.end_mismatches();
                call.clause = Some(place);
            }
        }
    }
}

impl Observer for Inquiry {
    fn observe(&mut self, m: &mut Machine, event: Event) -> Outcome<Verdict> {
        let note = m.note();
        let at = Position::of(m, note);
        self.calls.truncate(at.calls);
        match event {
            Event::Port {
                port: Port::Call,
                goal,
                ..
            } => self.call(m, at, goal),
            Event::Port {
                port: Port::Exit,
                goal,
                note,
                ..
            } => self.exit(m, Position::of(m, note), goal),
            Event::Port {
                port: Port::Fail,
                goal,
                ..
            } if at.unrecorded == 0 => self.fail(m, at.call, goal),
            Event::Tried {
                clause,
                goal,
                instance,
                mismatch,
            } => {
                self.naming.enter(m, clause, instance);
                if !self.calls[at.call].is_explained() {
                    return Ok(Verdict::Continue);
                }
                let conflict = mismatch
                    .map(|it| Conflict::in_head(m, &mut self.naming, goal, (clause, instance), it));
                self.tried(m, at.call, clause, conflict);
            }
            Event::Cut {
                height,
                is_explicit: true,
            } => {
                let lowest = m.untried(height).next().filter(|found| found.0 == height);
                let has_pruned = matches!(lowest, Some((_, Untried::Clauses(_))));
                self.calls[at.call].has_cut |= has_pruned && self.calls[at.call].is_explained();
                Position {
                    solved: at.solved + 1,
                    ..at
                }
                .save(m);
            }
            _ => {}
        }
        Ok(Verdict::Continue)
    }

    fn relocate(&mut self, relocation: &Relocation) {
        self.naming.relocate(relocation);
    }
}
