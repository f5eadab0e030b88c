//! The table of open streams (ISO 7.10.2). It knows nothing of terms.

mod input;
mod output;
mod position;
mod reader;
mod replay;

pub use input::{EndOfStream, EofAction, Input, LineSource, Prompt, Source};
pub use output::{Buffering, Output, Sink};
pub use position::Position;
pub use reader::ReaderSource;

use crate::syntax::Encoding;
#[cfg(feature = "cli")]
use crate::syntax::{ClauseScanner, Dialect};
use std::collections::BTreeMap;
use std::io::{self, BufWriter, IsTerminal, SeekFrom, Write};
use std::time::Duration;

/// A stream's number, which is never given to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StreamId(pub(super) usize);

impl StreamId {
    pub const INPUT: StreamId = StreamId(0);
    pub const OUTPUT: StreamId = StreamId(1);
    pub const ERROR: StreamId = StreamId(2);

    pub(super) fn is_standard(self) -> bool {
        self <= StreamId::ERROR
    }
}

const STANDARD_ALIASES: [(&str, StreamId); 3] = [
    ("user_input", StreamId::INPUT),
    ("user_output", StreamId::OUTPUT),
    ("user_error", StreamId::ERROR),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Read,
    Write,
    Append,
    /// Writing over a file's start, without emptying it first.
    Update,
}

/// What a stream is a sequence of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Text,
    Binary,
}

pub enum Channel {
    Input(Input),
    Output(Output),
}

pub struct Stream {
    pub channel: Channel,
    pub mode: Mode,
    pub unit: Unit,
    pub file_name: Option<String>,
    pub reposition: bool,
}

impl Stream {
    /// A text stream that is not a file.
    pub fn new(channel: Channel) -> Stream {
        let mode = match channel {
            Channel::Input(_) => Mode::Read,
            Channel::Output(_) => Mode::Append,
        };
        Stream {
            channel,
            mode,
            unit: Unit::Text,
            file_name: None,
            reposition: false,
        }
    }

    pub fn position(&mut self) -> &mut Position {
        match &mut self.channel {
            Channel::Input(input) => &mut input.position,
            Channel::Output(output) => &mut output.position,
        }
    }

    pub fn offset(&self) -> usize {
        match &self.channel {
            Channel::Input(input) => input.offset(),
            Channel::Output(output) => output.offset,
        }
    }

    pub fn seek(&mut self, target: SeekFrom) -> io::Result<usize> {
        match &mut self.channel {
            Channel::Input(input) => input.seek(target),
            Channel::Output(output) => output.seek(target),
        }
    }

    pub fn encoding(&self) -> Encoding {
        match &self.channel {
            Channel::Input(input) => input.encoding,
            Channel::Output(output) => output.encoding,
        }
    }

    pub fn set_encoding(&mut self, encoding: Encoding) {
        match &mut self.channel {
            Channel::Input(input) => input.set_encoding(encoding),
            Channel::Output(output) => output.encoding = encoding,
        }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        match &mut self.channel {
            Channel::Input(_) => Ok(()),
            Channel::Output(output) => output.flush(),
        }
    }
}

/// One machine's streams. The three standard ones are always open, and the current ones and the
/// aliases always name open streams.
pub struct Streams {
    open: BTreeMap<StreamId, Stream>,
    next: StreamId,
    aliases: BTreeMap<String, StreamId>,
    pub(super) current_input: StreamId,
    pub(super) current_output: StreamId,
    /// What a terminal shows when the program reads at the start of a line.
    pub(super) prompt: String,
    /// Whether the terminal's last line was the program's, so that what is left of it is no query.
    is_typed_for_program: bool,
    /// Whether the program may touch the file system.
    pub files_allowed: bool,
    /// Whether `ansi_format/3` may colour standard output.
    pub colour: bool,
}

impl Default for Streams {
    /// The process's own standard streams.
    fn default() -> Streams {
        let mut streams = Streams {
            open: BTreeMap::new(),
            next: StreamId(StreamId::ERROR.0 + 1),
            aliases: BTreeMap::new(),
            current_input: StreamId::INPUT,
            current_output: StreamId::OUTPUT,
            prompt: "|: ".to_owned(),
            is_typed_for_program: false,
            files_allowed: true,
            colour: false,
        };
        let buffering = if io::stdout().is_terminal() {
            Buffering::Line
        } else {
            Buffering::Full
        };
        streams.set_input(Box::new(ReaderSource::new(io::stdin())));
        streams.set_output(Box::new(io::stdout()), buffering);
        streams.set_error(Box::new(io::stderr()));
        streams.restore_standard_aliases();
        streams
    }
}

/// What the host and the top level use.
impl Streams {
    pub fn set_input(&mut self, source: Box<dyn LineSource>) {
        let input = Input::new(Source::Lines(source), Encoding::UTF8, EofAction::Reset);
        self.open
            .insert(StreamId::INPUT, Stream::new(Channel::Input(input)));
    }

    pub fn set_output(&mut self, writer: Box<dyn Write + Send>, buffering: Buffering) {
        self.set_writer(StreamId::OUTPUT, writer, buffering);
    }

    pub fn set_error(&mut self, writer: Box<dyn Write + Send>) {
        self.set_writer(StreamId::ERROR, writer, Buffering::Off);
    }

    fn set_writer(&mut self, id: StreamId, writer: Box<dyn Write + Send>, buffering: Buffering) {
        let output = Output::new(
            Sink::Host(BufWriter::new(writer)),
            Encoding::UTF8,
            buffering,
        );
        self.open.insert(id, Stream::new(Channel::Output(output)));
    }

    /// Flushes every stream, and gives the first error.
    pub fn flush_all(&mut self) -> io::Result<()> {
        let results: Vec<_> = self.open.values_mut().map(Stream::flush).collect();
        results.into_iter().collect()
    }

    /// Whether somebody at a terminal reads standard error and can answer it.
    pub fn is_interactive(&mut self) -> bool {
        self.input(StreamId::INPUT).is_terminal() && io::stderr().is_terminal()
    }

    /// The column of standard output, from 0.
    pub fn output_column(&mut self) -> usize {
        self.column(StreamId::OUTPUT)
    }

    /// The column of an open stream.
    pub fn column(&mut self, id: StreamId) -> usize {
        self.stream(id).position().column
    }

    /// Makes the standard streams the current ones again.
    pub fn reset_current(&mut self) {
        (self.current_input, self.current_output) = (StreamId::INPUT, StreamId::OUTPUT);
    }

    /// The text of the next query on standard input, or `None` at the end. The rest of its line is
    /// dropped if it is blank, so that the program's own reading starts on the next.
    #[cfg(feature = "cli")]
    pub fn read_query(&mut self, dialect: Dialect) -> io::Result<Option<String>> {
        if std::mem::take(&mut self.is_typed_for_program) {
            let input = self.input(StreamId::INPUT);
            input.consume(input.unread().len());
        }
        let mut scanner = ClauseScanner::new(dialect);
        let end = loop {
            let end = scanner.clause_end(self.input(StreamId::INPUT).unread());
            let prompt = if scanner.is_blank() {
                Prompt::Query
            } else {
                Prompt::Continuation
            };
            if end.is_some() || !self.fetch(StreamId::INPUT, Some(prompt))? {
                break end;
            }
        };
        let input = self.input(StreamId::INPUT);
        // An unclosed quote costs only its own line, and not all the queries piped after it.
        let quote = scanner.unclosed_quote().filter(|_| !input.is_terminal());
        let line_end = |quote| Some(quote + input.unread()[quote..].find('\n')?);
        let end = end.or(quote.and_then(line_end));
        let query = input
            .consume(end.unwrap_or(input.unread().len()))
            .trim_start()
            .to_owned();
        let rest = input.unread().split_inclusive('\n').next().unwrap_or("");
        if rest
            .trim_start()
            .chars()
            .next()
            .is_none_or(|first| first == '%')
        {
            input.consume(rest.len());
        }
        input.end = EndOfStream::Not;
        Ok((!scanner.is_blank()).then_some(query))
    }

    /// One key, if standard input is a terminal.
    pub fn read_key(&mut self) -> Option<io::Result<char>> {
        match self.stream(StreamId::OUTPUT).flush() {
            Ok(()) => self.input(StreamId::INPUT).read_key(),
            Err(error) => Some(Err(error)),
        }
    }
}

/// What the builtins use.
impl Streams {
    pub(super) fn add(&mut self, stream: Stream) -> StreamId {
        let id = self.next;
        self.next.0 += 1;
        self.open.insert(id, stream);
        id
    }

    /// Takes a stream out of the table, unless it is a standard one.
    pub(super) fn remove(&mut self, id: StreamId) -> Option<Stream> {
        if id.is_standard() {
            return None;
        }
        self.aliases.retain(|_, named| *named != id);
        self.restore_standard_aliases();
        if self.current_input == id {
            self.current_input = StreamId::INPUT;
        }
        if self.current_output == id {
            self.current_output = StreamId::OUTPUT;
        }
        self.open.remove(&id)
    }

    fn restore_standard_aliases(&mut self) {
        for (alias, id) in STANDARD_ALIASES {
            if !self.aliases.contains_key(alias) {
                self.set_alias(alias, id);
            }
        }
    }

    pub(super) fn ids(&self) -> Vec<StreamId> {
        self.open.keys().copied().collect()
    }

    pub(super) fn is_open(&self, id: StreamId) -> bool {
        self.open.contains_key(&id)
    }

    pub(super) fn named(&self, alias: &str) -> Option<StreamId> {
        self.aliases.get(alias).copied()
    }

    pub(super) fn set_alias(&mut self, alias: &str, id: StreamId) {
        self.aliases.insert(alias.to_owned(), id);
    }

    pub(super) fn aliases_of(&self, id: StreamId) -> Vec<String> {
        let named = self.aliases.iter().filter(|(_, named)| **named == id);
        named.map(|(alias, _)| alias.clone()).collect()
    }

    /// A stream that the caller has found open, and has run no goal since.
    pub(super) fn stream(&mut self, id: StreamId) -> &mut Stream {
        self.open.get_mut(&id).expect("the stream was checked")
    }

    /// Likewise, a stream that was found open for input.
    pub(super) fn input(&mut self, id: StreamId) -> &mut Input {
        match &mut self.stream(id).channel {
            Channel::Input(input) => input,
            Channel::Output(_) => unreachable!("the direction was checked"),
        }
    }

    pub(super) fn output(&mut self, id: StreamId) -> io::Result<&mut Output> {
        match self.open.get_mut(&id).map(|stream| &mut stream.channel) {
            Some(Channel::Output(output)) => Ok(output),
            _ => Err(io::ErrorKind::NotFound.into()),
        }
    }

    /// Standard output is flushed before standard error is written, to keep the two in order.
    pub(super) fn write(&mut self, id: StreamId, text: &str) -> io::Result<()> {
        let flushed = match id {
            StreamId::ERROR => self.stream(StreamId::OUTPUT).flush(),
            _ => Ok(()),
        };
        self.output(id)?.write(text).and(flushed)
    }

    /// Whether a line is there to be fetched, after a wait of at most `patience`.
    pub(super) fn wait(&mut self, id: StreamId, patience: Duration) -> io::Result<bool> {
        if !self.input(id).may_wait() {
            return Ok(true);
        }
        self.stream(StreamId::OUTPUT).flush()?;
        Ok(self.input(id).wait(patience))
    }

    /// Fetches a line, with the program's prompt unless another is given. Whoever is to supply the
    /// line sees the output first.
    pub(super) fn fetch(&mut self, id: StreamId, prompt: Option<Prompt>) -> io::Result<bool> {
        if !self.input(id).may_wait() {
            return self.input(id).fetch(Prompt::Program(""));
        }
        self.stream(StreamId::OUTPUT).flush()?;
        let own = if self.output_column() == 0 {
            self.prompt.clone()
        } else {
            String::new()
        };
        let fetched = self
            .input(id)
            .fetch(prompt.unwrap_or(Prompt::Program(&own)))?;
        if fetched && self.input(id).is_terminal() {
            // The terminal has echoed the user's Enter.
            self.stream(StreamId::OUTPUT).position().column = 0;
            self.is_typed_for_program = prompt.is_none();
        }
        Ok(fetched)
    }
}
