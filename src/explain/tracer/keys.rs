//! What the tracer's user can do at a port.

use super::{MARGIN, Mode, Port, Stop, Tracer, depth_of, print, print_remarks, settings};
use crate::builtins::io::StreamId;
use crate::engine::{self, Exception, Machine, Outcome, Pending, Verdict};
use crate::explain::naming::GOAL;
use crate::term::Cell;

/// How many ancestors `g` shows.
const ANCESTORS: usize = 20;

#[derive(Clone, Copy)]
enum Command {
    Creep,
    Skip,
    Up,
    Leap,
    Fail,
    Goals,
    Spy,
    NoSpy,
    NoDebug,
    Abort,
    Exit,
    Help,
}

/// The keys of each command, its name, and what it does.
#[rustfmt::skip]
const COMMANDS: [(&str, Command, &str, &str); 12] = [
    ("c \r\n", Command::Creep, "creep", "go to the next port (also Enter or space)"),
    ("s", Command::Skip, "skip", "go to this goal's next port"),
    ("u", Command::Up, "up", "go to the next port of the goal that called this one"),
    ("l", Command::Leap, "leap", "go to the next spy point"),
    ("f", Command::Fail, "fail", "make this goal fail"),
    ("g", Command::Goals, "goals", "show the goals that led here"),
    ("+", Command::Spy, "spy", "put a spy point on this predicate"),
    ("-", Command::NoSpy, "nospy", "take it off"),
    ("n", Command::NoDebug, "no debug", "go on without the tracer"),
    ("a\u{3}", Command::Abort, "abort", "give up the query"),
    ("e\u{4}", Command::Exit, "exit", "leave Prolog"),
    ("h?", Command::Help, "help", "show this"),
];

impl Tracer {
    /// Shows the port and takes commands until one goes on.
    pub(super) fn ask(&mut self, m: &mut Machine, stop: Stop) -> Outcome<Verdict> {
        loop {
            let line = self.line(m, stop);
            print(m, &(line + " ? "))?;
            // Ctrl-C, or a terminal that has gone.
            let key = m.streams().read_key().and_then(Result::ok).unwrap_or('a');
            let Some(&(_, command, name, _)) = COMMANDS.iter().find(|row| row.0.contains(key))
            else {
                m.put(StreamId::ERROR, "unknown key (h for help)\n")?;
                continue;
            };
            m.put(StreamId::ERROR, &format!("{name}\n"))?;
            if let Some(verdict) = self.obey(m, command, stop)? {
                return Ok(verdict);
            }
        }
    }

    /// Gives no verdict if the tracer stays at this port.
    fn obey(&mut self, m: &mut Machine, command: Command, stop: Stop) -> Outcome<Option<Verdict>> {
        let mode = match command {
            Command::Creep => Some(Mode::Creep),
            Command::Skip => Some(Mode::Skip(stop.depth)),
            Command::Up => Some(Mode::Skip(stop.depth.saturating_sub(1).max(1))),
            Command::Leap => Some(Mode::Leap),
            Command::NoDebug => {
                m.set_observer(None);
                None
            }
            Command::Fail if matches!(stop.port, Port::Call | Port::Exit) => {
                return Ok(Some(Verdict::Fail));
            }
            Command::Fail => {
                return print(m, &format!("{MARGIN}only at Call or Exit\n")).map(|()| None);
            }
            Command::Goals => return self.print_goals(m, stop).map(|()| None),
            Command::Spy | Command::NoSpy => {
                set_spy_point(m, stop.goal, matches!(command, Command::Spy));
                return Ok(None);
            }
            Command::Help => {
                let rows = COMMANDS
                    .map(|(keys, _, name, effect)| format!("{}  {name:9} {effect}", &keys[..1]));
                return print_remarks(m, rows).map(|()| None);
            }
            Command::Abort => return Err(Exception::Stop(engine::Stop::Abort)),
            Command::Exit => return Err(Exception::Stop(engine::Stop::Halt(0))),
        };
        settings(m).mode = mode;
        Ok(Some(Verdict::Continue))
    }

    fn print_goals(&mut self, m: &mut Machine, stop: Stop) -> Outcome<()> {
        let ancestors = m.pending().filter_map(|pending| match pending {
            Pending::Exit { goal, note } => Some((depth_of(note), goal)),
            Pending::Goal(_) => None,
        });
        let goals: Vec<_> = [(stop.depth, stop.goal)]
            .into_iter()
            .chain(ancestors.take(ANCESTORS))
            .collect();
        let line = |(depth, goal)| format!("[{depth}] {}", self.naming.show(m, goal, GOAL));
        let lines: Vec<String> = goals.into_iter().map(line).collect();
        print_remarks(m, lines)
    }
}

fn set_spy_point(m: &mut Machine, goal: Cell, is_on: bool) {
    let Some((name, arity)) = m.heap.indicator(goal) else {
        return;
    };
    let point = (m.heap.symbols.pin(name), Some(arity));
    settings(m).remove_spy_point(point);
    if is_on {
        settings(m).spy_points.insert(point);
    }
}
