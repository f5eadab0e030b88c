//! The tracer: Byrd's box model (1980), with a line for each clause that is passed over.
//!
//! The observer's note is the depth of the goal whose clause is running.

mod keys;

use super::mismatch::{Conflict, Run, builtin_failure};
use super::naming::{GOAL, Naming, Renaming};
use super::source::Place;
use crate::builtins::io::StreamId;
use crate::engine::{self, Event, Machine, Observer, Outcome, Verdict};
use crate::term::{Atom, Cell, Relocation};
use indexmap::IndexSet;

/// What goes before a line that is not a port's.
const MARGIN: &str = "         ";

/// The tracer's own switches, which it does not show.
const HIDDEN: [&str; 4] = ["trace", "notrace", "debug", "nodebug"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Port {
    Call,
    Exit,
    Redo,
    Fail,
    Exception,
}

impl Port {
    pub const ALL: [Port; 5] = [
        Port::Call,
        Port::Exit,
        Port::Redo,
        Port::Fail,
        Port::Exception,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Port::Call => "Call",
            Port::Exit => "Exit",
            Port::Redo => "Redo",
            Port::Fail => "Fail",
            Port::Exception => "Exception",
        }
    }
}

/// Which port is shown next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// The very next.
    Creep,
    /// The next of a goal at this depth or less.
    Skip(usize),
    /// The very next, until the goal at this depth is left, and then as for `Leap`. This is what a
    /// spy point does when there is nobody to ask.
    Within(usize),
    /// The next of a predicate with a spy point.
    Leap,
}

/// A pinned name, and an arity or any.
pub type SpyPoint = (Atom, Option<usize>);

/// What the user has set. It outlasts the tracer.
#[derive(Default)]
pub struct Settings {
    pub spy_points: IndexSet<SpyPoint>,
    /// The ports at which the tracer does not wait for a key.
    pub unleashed: IndexSet<Port>,
    /// `None` when the debugger is off.
    mode: Option<Mode>,
}

impl Settings {
    /// Removes those that overlap this one, and tells whether there were any.
    pub fn remove_spy_point(&mut self, (name, arity): SpyPoint) -> bool {
        let before = self.spy_points.len();
        self.spy_points.retain(|point| {
            point.0 != name || point.1.zip(arity).is_some_and(|(one, other)| one != other)
        });
        self.spy_points.len() < before
    }
}

struct Tracer {
    naming: Naming,
    mismatches: Run,
}

/// A goal at one of its ports.
#[derive(Clone, Copy)]
struct Stop {
    port: Port,
    depth: usize,
    goal: Cell,
}

pub fn settings(m: &mut Machine) -> &mut Settings {
    m.states.get()
}

pub fn mode(m: &mut Machine) -> Option<Mode> {
    settings(m).mode
}

pub fn is_tracing(m: &mut Machine) -> bool {
    !matches!(mode(m), None | Some(Mode::Leap))
}

/// Turns the debugger on in a mode, or off. Does nothing inside `why/1` and its kin.
pub fn set_mode(m: &mut Machine, mode: Option<Mode>) {
    let is_installed = m.with_observer(|_, _: &mut Tracer| ()).is_some();
    if m.is_observed() && !is_installed {
        return;
    }
    settings(m).mode = mode;
    if mode.is_none() {
        m.set_observer(None);
    } else if !is_installed {
        let tracer = Tracer {
            naming: Naming::new(m, Renaming::WhenTaken),
            mismatches: Run::default(),
        };
        m.set_observer(Some(Box::new(tracer)));
    }
}

fn depth_of(note: Cell) -> usize {
    note.as_small().unwrap_or(0) as usize
}

fn has_spy_point(m: &mut Machine, goal: Cell) -> bool {
    let Some((name, arity)) = m.heap.indicator(goal) else {
        return false;
    };
    let points = &settings(m).spy_points;
    points.contains(&(name, Some(arity))) || points.contains(&(name, None))
}

/// Writes on a line of its own, even if the program has left one unfinished on the same terminal.
fn print(m: &mut Machine, text: &str) -> Outcome<()> {
    if m.streams().is_interactive() && m.streams().output_column() > 0 {
        m.put(StreamId::OUTPUT, "\n")?;
    }
    m.put(StreamId::ERROR, text)
}

fn print_remarks(m: &mut Machine, lines: impl IntoIterator<Item = String>) -> Outcome<()> {
    lines
        .into_iter()
        .try_for_each(|line| print(m, &format!("{MARGIN}{line}\n")))
}

impl Tracer {
    fn pass(&mut self, m: &mut Machine, stop: Stop, ball: Option<Cell>) -> Outcome<Verdict> {
        let is_spied = has_spy_point(m, stop.goal);
        let is_hidden = |name| HIDDEN.contains(&m.heap.name(name));
        if stop.goal.as_atom().is_some_and(is_hidden) {
            return Ok(Verdict::Continue);
        }
        let is_interactive = m.streams().is_interactive();
        let is_leaving = !matches!(stop.port, Port::Call | Port::Redo);
        settings(m).mode = Some(match mode(m) {
            Some(Mode::Creep) => Mode::Creep,
            Some(Mode::Skip(depth)) if stop.depth <= depth => Mode::Creep,
            Some(Mode::Within(depth)) if stop.depth <= depth && is_leaving => Mode::Leap,
            Some(Mode::Within(depth)) => Mode::Within(depth),
            Some(Mode::Leap) if is_spied && is_interactive => Mode::Creep,
            Some(Mode::Leap) if is_spied && is_leaving => Mode::Leap,
            Some(Mode::Leap) if is_spied => Mode::Within(stop.depth),
            _ => return Ok(Verdict::Continue),
        });
        print_remarks(m, self.mismatches.end())?;
        let remark = match ball {
            Some(ball) => Some(format!("raises {}", self.naming.show_ball(m, ball))),
            None if stop.port == Port::Fail => builtin_failure(m, &mut self.naming, stop.goal),
            None => None,
        };
        print_remarks(m, remark)?;
        if is_interactive && (is_spied || !settings(m).unleashed.contains(&stop.port)) {
            return self.ask(m, stop);
        }
        let line = self.line(m, stop);
        print(m, &(line + "\n")).map(|()| Verdict::Continue)
    }

    fn line(&mut self, m: &mut Machine, Stop { port, depth, goal }: Stop) -> String {
        let mark = if has_spy_point(m, goal) { '*' } else { ' ' };
        format!(
            " {mark} {}: ({depth}) {}",
            port.name(),
            self.naming.show(m, goal, GOAL)
        )
    }
}

impl Observer for Tracer {
    fn observe(&mut self, m: &mut Machine, event: Event) -> Outcome<Verdict> {
        match event {
            Event::Port {
                port, goal, note, ..
            } => {
                let (port, depth, inside) = match (port, depth_of(note)) {
                    (engine::Port::Call, outer) => (Port::Call, outer + 1, outer + 1),
                    (engine::Port::Exit, depth) => (Port::Exit, depth, depth.saturating_sub(1)),
                    (engine::Port::Redo, depth) => (Port::Redo, depth, depth),
                    (engine::Port::Fail, depth) => (Port::Fail, depth, depth),
                };
                m.set_note(Cell::count(inside));
                return self.pass(m, Stop { port, depth, goal }, None);
            }
            Event::Exception { goal, note, ball } => {
                return self.pass(
                    m,
                    Stop {
                        port: Port::Exception,
                        depth: depth_of(note),
                        goal,
                    },
                    Some(ball),
                );
            }
            Event::Tried {
                clause,
                instance,
                mismatch: None,
                ..
            } => {
                self.naming.enter(m, clause, instance);
                print_remarks(m, self.mismatches.end())?;
            }
            Event::Tried {
                clause,
                goal,
                instance,
                mismatch: Some(mismatch),
            } if matches!(mode(m), Some(Mode::Creep | Mode::Within(_))) => {
                self.naming.enter(m, clause, instance);
                let conflict =
                    Conflict::in_head(m, &mut self.naming, goal, (clause, instance), mismatch);
                let ended = self.mismatches.add(Place::of(m, clause), conflict);
                print_remarks(m, ended)?;
            }
            _ => {}
        }
        Ok(Verdict::Continue)
    }

    fn relocate(&mut self, relocation: &Relocation) {
        self.naming.relocate(relocation);
    }
}
