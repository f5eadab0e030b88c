//! Standard input on a terminal: one line editor for the prompt and for the program's own reading.

use super::completion::Completion;
use crate::builtins::io::{Buffering, LineSource, Prompt};
use crate::engine::Machine;
use crate::explain::tracer;
use console::{Key, Term};
use rustyline::config::{Behavior, CompletionType, Config};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const HISTORY_LENGTH: usize = 1000;

/// A line that the program has begun is not drawn again if it is longer than this.
const MAX_PROMPT_BYTES: usize = 1024;

type Editor = rustyline::Editor<Completion, FileHistory>;

#[derive(Clone, Default)]
pub struct Terminal(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    /// Made when first needed, so that a program that reads nothing does not pay for it.
    editor: Option<Editor>,
    /// What has been written since the last newline. The editor clears that line, so it is given
    /// this as its prompt.
    begun: Vec<u8>,
    /// What the prompt says of the debugger.
    mode: &'static str,
}

fn history_file() -> Option<PathBuf> {
    let chosen = std::env::var_os("HERBRAND_HISTORY").map(PathBuf::from);
    chosen.or_else(|| Some(std::env::home_dir()?.join(".herbrand_history")))
}

fn new_editor() -> rustyline::Result<Editor> {
    let behavior = if io::stdout().is_terminal() {
        Behavior::Stdio
    } else {
        Behavior::PreferTerm
    };
    let config = Config::builder().max_history_size(HISTORY_LENGTH)?;
    let config = config
        .completion_type(CompletionType::List)
        .behavior(behavior);
    let mut editor = Editor::with_config(config.build())?;
    editor.set_helper(Some(Completion::default()));
    // There is none on the first run.
    let _ = history_file().map(|file| editor.load_history(&file));
    Ok(editor)
}

impl State {
    fn editor(&mut self) -> rustyline::Result<&mut Editor> {
        let editor = self.editor.take().map_or_else(new_editor, Ok)?;
        Ok(self.editor.insert(editor))
    }
}

impl Terminal {
    /// Takes over the machine's standard input, if that is a terminal.
    pub fn attach(m: &mut Machine) -> Option<Terminal> {
        let terminal = io::stdin().is_terminal().then(Terminal::default)?;
        m.streams().set_input(Box::new(terminal.clone()));
        if io::stdout().is_terminal() {
            m.streams()
                .set_output(Box::new(terminal.clone()), Buffering::Off);
        }
        Some(terminal)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Brings the prompt and the names to complete up to date.
    pub fn prepare(&self, m: &mut Machine) {
        let mut state = self.state();
        state.mode = match tracer::mode(m) {
            _ if tracer::is_tracing(m) => "[trace] ",
            Some(_) => "[debug] ",
            None => "",
        };
        if let Ok(editor) = state.editor() {
            editor.set_helper(Some(Completion::of(m)));
        }
    }

    /// Adds a query to the history. One that cannot be saved is still there for this run.
    pub fn remember(&self, query: &str) {
        if let Ok(editor) = self.state().editor() {
            let _ = editor.add_history_entry(query);
            let _ = history_file().map(|file| editor.append_history(&file));
        }
    }
}

impl Write for Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        io::stdout().write_all(bytes)?;
        let begun = &mut self.state().begun;
        let line_start = bytes
            .iter()
            .rposition(|byte| matches!(byte, b'\n' | b'\r'))
            .map(|at| at + 1);
        if line_start.is_some() {
            begun.clear();
        }
        if begun.len() <= MAX_PROMPT_BYTES {
            begun.extend(&bytes[line_start.unwrap_or(0)..]);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

impl LineSource for Terminal {
    fn read_line(&mut self, prompt: Prompt, line: &mut Vec<u8>) -> io::Result<()> {
        let mut state = self.state();
        let begun = std::mem::take(&mut state.begun);
        let prompt = match prompt {
            Prompt::Query => format!("{}?- ", state.mode).into(),
            Prompt::Continuation => "|    ".into(),
            Prompt::Program(own) if begun.is_empty() || begun.len() > MAX_PROMPT_BYTES => {
                own.into()
            }
            Prompt::Program(_) => String::from_utf8_lossy(&begun),
        };
        if !begun.is_empty() {
            io::stdout().write_all(if begun.len() > MAX_PROMPT_BYTES {
                b"\n"
            } else {
                b"\r"
            })?;
            io::stdout().flush()?;
        }
        match state.editor().and_then(|editor| editor.readline(&*prompt)) {
            Ok(text) => line.extend(text.bytes().chain([b'\n'])),
            Err(ReadlineError::Eof) => {}
            Err(ReadlineError::Interrupted) => return Err(ErrorKind::Interrupted.into()),
            Err(error) => return Err(io::Error::other(error)),
        }
        Ok(())
    }

    fn read_key(&mut self) -> Option<io::Result<char>> {
        let term = [Term::stdout(), Term::stderr()]
            .into_iter()
            .find(Term::is_term)?;
        Some(term.read_key_raw().and_then(|key| match key {
            Key::CtrlC => Err(ErrorKind::Interrupted.into()),
            Key::Char(character) => Ok(character),
            Key::Enter => Ok('\r'),
            Key::Tab => Ok('\t'),
            Key::Backspace => Ok('\x7f'),
            _ => Ok('\x1b'),
        }))
    }

    fn is_terminal(&self) -> bool {
        true
    }
}
