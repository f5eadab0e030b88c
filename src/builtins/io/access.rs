//! Streams as builtins see them: named by terms, and failing with Prolog's errors.

use super::stream::{Buffering, Channel, EndOfStream, EofAction, Input, Mode, Output, Position};
use super::stream::{Sink, Stream, StreamId, Streams, Unit};
use crate::engine::{Exception, Machine, Outcome, Stop};
use crate::syntax::{Dialect, Encoding};
use crate::term::{Atom, Cell, View};
use std::io::{self, ErrorKind};
use std::time::Duration;

/// How long input is waited for between two looks at the limits.
const PATIENCE: Duration = Duration::from_millis(20);

/// A stream's term is `'$stream'(Number)`.
const STREAM: &str = "$stream";
const POSITION: &str = "$stream_position";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Input,
    Output,
}

impl Machine {
    pub fn streams(&mut self) -> &mut Streams {
        self.states.get()
    }

    pub fn dialect(&self) -> Dialect {
        if self.flags.iso {
            Dialect::Iso
        } else {
            Dialect::Swi
        }
    }

    pub fn stream_term(&mut self, id: StreamId) -> Cell {
        self.heap.new_term(STREAM, &[Cell::count(id.0)])
    }

    /// The number in a stream's term, whether or not the stream is open.
    pub(super) fn stream_number(&self, term: Cell) -> Option<StreamId> {
        let [number] = self.heap.unpack_named(term, STREAM)?;
        usize::try_from(number.as_small()?).ok().map(StreamId)
    }

    /// The open stream that a term or an alias names.
    pub(super) fn find_stream(&mut self, term: Cell) -> Option<StreamId> {
        match self.heap.view(term) {
            View::Atom(alias) => self.states.get::<Streams>().named(self.heap.name(alias)),
            _ => self
                .stream_number(term)
                .filter(|&id| self.streams().is_open(id)),
        }
    }

    pub(super) fn expect_stream(&mut self, term: Cell) -> Outcome<StreamId> {
        let term = self.expect_bound(term)?;
        // For the standard, an atom is an alias only while it names an open stream.
        let may_be_alias = term.as_atom().is_some() && !self.flags.iso;
        self.find_stream(term).ok_or_else(|| {
            match may_be_alias || self.stream_number(term).is_some() {
                true => self.existence_error("stream", term),
                false => self.domain_error("stream_or_alias", term),
            }
        })
    }

    /// The stream that `term` names, or else the current one, if it goes in this direction and
    /// carries this unit. The alias `user` names the standard stream of either direction.
    pub(super) fn stream_for(
        &mut self,
        term: Option<Cell>,
        direction: Direction,
        unit: Option<Unit>,
    ) -> Outcome<StreamId> {
        let (action, standard) = match direction {
            Direction::Input => ("input", StreamId::INPUT),
            Direction::Output => ("output", StreamId::OUTPUT),
        };
        let id = match term.map(|term| self.heap.deref(term)) {
            None if direction == Direction::Input => self.streams().current_input,
            None => self.streams().current_output,
            Some(user) if user == Atom::USER.into() => standard,
            Some(term) => self.expect_stream(term)?,
        };
        let is_lenient = !self.flags.iso;
        let stream = self.streams().stream(id);
        let kind = match stream.unit {
            _ if (stream.mode == Mode::Read) != (direction == Direction::Input) => "stream",
            actual if unit.is_none_or(|unit| unit == actual) => return Ok(id),
            _ if is_lenient && stream.encoding() == Encoding::Latin1 => return Ok(id),
            Unit::Text => "text_stream",
            Unit::Binary => "binary_stream",
        };
        let culprit = term.unwrap_or_else(|| self.stream_term(id));
        Err(self.permission_error(action, kind, culprit))
    }

    /// The stream to read from: the one that `term` names, or else the current one.
    pub(super) fn source(&mut self, term: Option<Cell>, unit: Unit) -> Outcome<StreamId> {
        let id = self.stream_for(term, Direction::Input, Some(unit))?;
        let input = self.input(id);
        if input.end == EndOfStream::Past && input.eof_action == EofAction::Error {
            let culprit = term.unwrap_or_else(|| self.stream_term(id));
            return Err(self.permission_error("input", "past_end_of_stream", culprit));
        }
        Ok(id)
    }

    /// The stream to write text to: the one that `term` names, or else the current one.
    pub(super) fn sink(&mut self, term: Option<Cell>) -> Outcome<StreamId> {
        self.stream_for(term, Direction::Output, Some(Unit::Text))
    }

    pub fn text_output(&mut self, term: Cell) -> Outcome<StreamId> {
        self.sink(Some(term))
    }

    pub fn text_input(&mut self, term: Cell) -> Outcome<StreamId> {
        self.source(Some(term), Unit::Text)
    }

    /// Passes on what is buffered for standard output.
    pub fn flush_output(&mut self) -> Outcome<()> {
        let flushed = self.streams().stream(StreamId::OUTPUT).flush();
        self.io_outcome(flushed, "write", StreamId::OUTPUT)
    }

    pub fn current_output(&mut self) -> StreamId {
        self.streams().current_output
    }

    pub(super) fn input(&mut self, id: StreamId) -> &mut Input {
        self.streams().input(id)
    }

    /// Adds a line to an input's unread text, unless it has no more.
    pub(super) fn fetch(&mut self, id: StreamId) -> Outcome<bool> {
        let unread = self.input(id).unread().len();
        self.reserve(unread / size_of::<Cell>())?;
        let fetched = loop {
            match self.streams().wait(id, PATIENCE) {
                Ok(false) => self.poll()?,
                waited => break waited.and_then(|_| self.streams().fetch(id, None)),
            }
        };
        let fetched = self.io_outcome(fetched, "read", id)?;
        self.poll().map(|()| fetched)
    }

    /// The next character, which stays unread.
    pub(super) fn peek(&mut self, id: StreamId) -> Outcome<Option<char>> {
        loop {
            let next = self.input(id).unread().chars().next();
            if next.is_some() || !self.fetch(id)? {
                return Ok(next);
            }
        }
    }

    pub fn takes_colour(&mut self, id: StreamId) -> bool {
        id == StreamId::OUTPUT && self.streams().colour
    }

    /// Writes text to an output stream.
    pub fn put(&mut self, id: StreamId, text: &str) -> Outcome<()> {
        let streams = self.streams();
        let written = streams.write(id, text);
        if let Ok(Output {
            sink: Sink::Text(buffer),
            ..
        }) = streams.output(id)
        {
            let cells = buffer.len() / size_of::<Cell>();
            self.reserve(cells)?;
        }
        self.io_outcome(written, "write", id)
    }

    /// Turns the failure of an `action` on a stream into an exception.
    pub(super) fn io_outcome<T>(
        &mut self,
        result: io::Result<T>,
        action: &str,
        id: StreamId,
    ) -> Outcome<T> {
        result.map_err(|error| {
            let stream = self.stream_term(id);
            match error.kind() {
                ErrorKind::Interrupted => Exception::Stop(Stop::Interrupt),
                ErrorKind::BrokenPipe if id.is_standard() => Exception::Stop(Stop::Halt(0)),
                ErrorKind::NotFound => self.existence_error("stream", stream),
                ErrorKind::NotSeekable => self.permission_error("reposition", "stream", stream),
                ErrorKind::InvalidData => self.representation_error("encoding"),
                ErrorKind::OutOfMemory => self.resource_error("line_length"),
                _ => {
                    let formal = self.error("io_error", &[action], &[stream]);
                    self.with_system_message(formal, &error)
                }
            }
        })
    }

    /// Adds the operating system's words to an error, without their number.
    pub(super) fn with_system_message(
        &mut self,
        formal: Exception,
        error: &io::Error,
    ) -> Exception {
        let message = error.to_string();
        self.with_message(
            formal,
            message.split(" (os error").next().unwrap_or(&message),
        )
    }

    /// Runs `work`, and collects what it writes to the current output.
    pub fn capture<T>(
        &mut self,
        work: impl FnOnce(&mut Machine) -> Outcome<T>,
    ) -> Outcome<(T, String)> {
        let streams = self.streams();
        let output = Output::new(Sink::Text(String::new()), Encoding::UTF8, Buffering::Full);
        let id = streams.add(Stream::new(Channel::Output(output)));
        let previous = std::mem::replace(&mut streams.current_output, id);
        let outcome = work(self);
        let streams = self.streams();
        let text = match streams.remove(id).map(|stream| stream.channel) {
            Some(Channel::Output(Output {
                sink: Sink::Text(text),
                ..
            })) => text,
            _ => String::new(),
        };
        if streams.is_open(previous) {
            streams.current_output = previous;
        }
        Ok((outcome?, text))
    }

    /// `'$stream_position'(Characters, Line, Column, Bytes)`.
    pub(super) fn position_term(&mut self, position: Position, offset: usize) -> Cell {
        let counts = [position.characters, position.line, position.column, offset];
        self.heap.new_term(POSITION, &counts.map(Cell::count))
    }

    pub(super) fn expect_position(&mut self, term: Cell) -> Outcome<(Position, usize)> {
        let count = |cell: Cell| usize::try_from(cell.as_small()?).ok();
        let term = self.expect_bound(term)?;
        match self
            .heap
            .unpack_named(term, POSITION)
            .map(|counts| counts.map(count))
        {
            Some([Some(characters), Some(line), Some(column), Some(offset)]) => Ok((
                Position {
                    characters,
                    line,
                    column,
                },
                offset,
            )),
            _ => Err(self.domain_error("stream_position", term)),
        }
    }
}
