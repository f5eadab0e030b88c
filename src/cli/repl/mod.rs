//! The prompt: reading a query, and showing its answers one at a time.

mod completion;
mod terminal;

pub use terminal::Terminal;

use super::session::{Session, Status, print_line, start_line};
use crate::builtins::io::StreamId;
use crate::builtins::messages::Message;
use crate::engine::{Machine, Outcome};
use crate::toplevel::{Question, Search};
use std::io::ErrorKind;
use std::num::NonZeroUsize;
use std::sync::atomic::Ordering;
use std::time::Instant;

const BANNER: &str = concat!(
    "herbrand ",
    env!("CARGO_PKG_VERSION"),
    ". End a query with a full stop. `help.` shows the way, and Ctrl-D or `halt.` leaves.\n\n"
);

const KEYS: &str = "\n% `;` or space: the next answer.  `a`: all the rest.  `.` or Enter: stop.\n";

const CYCLIC_NOTE: &str = "This answer is a cyclic term: a variable was bound to a term that it occurs in.\n\
    Prolog leaves out the occurs check. `set_prolog_flag(occurs_check, true).` turns it on.";

/// What to do after an answer that may not be the last.
#[derive(Clone, Copy, PartialEq)]
enum Reply {
    Next,
    All,
    Stop,
}

pub struct Repl {
    terminal: Terminal,
    max_answers: Option<NonZeroUsize>,
    has_met_cycle: bool,
}

impl Repl {
    pub fn new(terminal: Terminal, max_answers: Option<NonZeroUsize>) -> Repl {
        Repl {
            terminal,
            max_answers,
            has_met_cycle: false,
        }
    }

    pub fn run(mut self, session: &mut Session) -> Result<Status, Status> {
        if !session.m.messages().quiet {
            let _ = session.m.put(StreamId::ERROR, BANNER);
        }
        loop {
            self.terminal.prepare(&mut session.m);
            let (_, dialect) = (start_line(&mut session.m), session.m.dialect());
            let query = match session.m.streams().read_query(dialect) {
                Ok(Some(query)) => query,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                // The end of the input, or of the terminal.
                Ok(None) | Err(_) => return Ok(Status::YES),
            };
            self.terminal.remember(&query);
            session.m.limits.interrupt.store(false, Ordering::Relaxed);
            session.ask(&query, |session, question| self.answer(session, question))?;
            let _ = print_line(&mut session.m, String::new());
        }
    }

    fn answer(&mut self, session: &mut Session, question: &Question) -> Outcome<Status> {
        let had_met_cycle = self.has_met_cycle;
        let depth = answer_depth(&mut session.m);
        session.search(question, |m, search| {
            self.show_answers(m, search, question, depth)
        })?;
        if self.has_met_cycle && !had_met_cycle {
            session.m.report(Message::information(CYCLIC_NOTE))?;
        }
        Ok(Status::YES)
    }

    fn show_answers(
        &mut self,
        m: &mut Machine,
        search: &mut Search,
        question: &Question,
        depth: Option<usize>,
    ) -> Outcome<()> {
        let (mut reply, mut count) = (Reply::Next, 0);
        while search.next(m)? {
            count += 1;
            let answer = m.answer_to_depth(&question.variables, depth)?;
            self.has_met_cycle |= answer.is_cyclic;
            let text = answer.text(",\n");
            start_line(m)?;
            if !search.has_alternatives(m)
                || self.max_answers.is_some_and(|most| count == most.get())
            {
                return m.put(StreamId::OUTPUT, &(text + ".\n"));
            }
            m.put(StreamId::OUTPUT, &format!("{text} "))?;
            if reply != Reply::All {
                let asked = Instant::now();
                reply = await_reply(m, &text)?;
                search.excuse(m, asked.elapsed());
            }
            if reply == Reply::Stop {
                return m.put(StreamId::OUTPUT, ".\n");
            }
            m.put(StreamId::OUTPUT, ";\n")?;
        }
        print_line(m, "false.".to_owned())
    }
}

fn await_reply(m: &mut Machine, answer: &str) -> Outcome<Reply> {
    loop {
        match m.streams().read_key() {
            Some(Ok(';' | ' ' | 'n' | 'r' | '\t')) => return Ok(Reply::Next),
            Some(Ok('a' | '*')) => return Ok(Reply::All),
            Some(Ok('.' | '\n' | '\r' | 'c' | 'q' | '\x04') | Err(_)) | None => {
                return Ok(Reply::Stop);
            }
            Some(Ok(_)) => m.put(StreamId::OUTPUT, &format!("{KEYS}{answer} "))?,
        }
    }
}

/// The `max_depth` in the `answer_write_options` flag, if the user has set one.
fn answer_depth(m: &mut Machine) -> Option<usize> {
    let flag = m.heap.intern("answer_write_options");
    let options = m.flag(flag)?;
    let mut options = m.heap.list_items(options).0.into_iter();
    let [depth] = options.find_map(|option| m.heap.unpack_named(option, "max_depth"))?;
    usize::try_from(depth.as_small()?)
        .ok()
        .filter(|&depth| depth > 0)
}
