//! Input streams. Bytes are fetched and decoded a line at a time, and wait in a buffer of text.
//! A binary stream is one whose characters are its bytes.

use super::Position;
use crate::syntax::Encoding;
use std::io::{self, BufRead, Read, Seek, SeekFrom};
use std::time::Duration;

/// The longest line of text, in bytes.
const MAX_LINE: usize = 1 << 28;

/// Why a line is wanted, for a source that shows a prompt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prompt<'a> {
    /// The first line of a query.
    #[cfg(feature = "cli")]
    Query,
    /// A further line of a query.
    #[cfg(feature = "cli")]
    Continuation,
    /// The program is reading. The text is empty if the program has begun the line itself.
    Program(&'a str),
}

/// Where standard input comes from.
pub trait LineSource: Send {
    /// Appends a line with its newline, or nothing at the end of the input. An error of the kind
    /// `Interrupted` stops the query.
    fn read_line(&mut self, prompt: Prompt, line: &mut Vec<u8>) -> io::Result<()>;

    /// One key, without waiting for Enter, if this is a terminal.
    fn read_key(&mut self) -> Option<io::Result<char>> {
        None
    }

    /// Whether someone types the lines, and sees them among the output.
    fn is_terminal(&self) -> bool {
        false
    }

    /// Whether a line can be had without waiting for anyone, who would need to see the output.
    fn is_ready(&self) -> bool {
        false
    }

    /// Waits for a line that is not ready, for no longer than `patience`, and says whether to go on
    /// and read it. A source that cannot give up waiting says so at once.
    fn wait(&mut self, _patience: Duration) -> bool {
        true
    }
}

/// Reads up to and including a newline, which in UTF-16 is an aligned pair of bytes.
pub(super) fn read_through(
    reader: &mut dyn BufRead,
    newline: &[u8],
    line: &mut Vec<u8>,
) -> io::Result<()> {
    let mut reader = reader.take(MAX_LINE as u64);
    while reader.read_until(b'\n', line)? > 0 {
        let missing = line.len() % newline.len();
        reader.by_ref().take(missing as u64).read_to_end(line)?;
        if line.ends_with(newline) {
            return Ok(());
        }
    }
    match reader.limit() {
        0 => Err(io::ErrorKind::OutOfMemory.into()),
        _ => Ok(()),
    }
}

/// A file, or text in memory.
pub trait Seekable: BufRead + Seek + Send {}

impl<T: BufRead + Seek + Send> Seekable for T {}

pub enum Source {
    Lines(Box<dyn LineSource>),
    Bytes(Box<dyn Seekable>),
}

/// What reading does once it has met the end (ISO 7.10.2.11).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EofAction {
    Error,
    EofCode,
    Reset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EndOfStream {
    /// The source may have more.
    Not,
    /// The source has no more, though the buffer may.
    At,
    /// The end has been read.
    Past,
}

/// A place in the buffer of an input that is held.
#[derive(Clone, Copy)]
pub struct Bookmark {
    cursor: usize,
    position: Position,
    end: EndOfStream,
}

pub struct Input {
    source: Source,
    pub encoding: Encoding,
    pub position: Position,
    pub eof_action: EofAction,
    pub end: EndOfStream,
    buffer: String,
    /// How much of the buffer has been read.
    cursor: usize,
    /// While this is above zero, the buffer keeps what has been read.
    holds: usize,
    bytes_fetched: usize,
    line: Vec<u8>,
}

impl Input {
    pub fn new(source: Source, encoding: Encoding, eof_action: EofAction) -> Input {
        Input {
            source,
            encoding,
            position: Position::default(),
            eof_action,
            end: EndOfStream::Not,
            buffer: String::new(),
            cursor: 0,
            holds: 0,
            bytes_fetched: 0,
            line: Vec::new(),
        }
    }

    /// The text that has been fetched and not yet read.
    pub fn unread(&self) -> &str {
        &self.buffer[self.cursor..]
    }

    /// Reads this many bytes of [`Input::unread`].
    pub fn consume(&mut self, len: usize) -> &str {
        let text = &self.buffer[self.cursor..][..len];
        self.cursor += len;
        self.position = self.position.after(text);
        text
    }

    /// Keeps what is read from here on, until [`Input::release`].
    pub fn hold(&mut self) -> Bookmark {
        self.holds += 1;
        self.bookmark()
    }

    fn bookmark(&self) -> Bookmark {
        let Input {
            cursor,
            position,
            end,
            ..
        } = *self;
        Bookmark {
            cursor,
            position,
            end,
        }
    }

    /// Goes to a bookmark, unless a seek has emptied the buffer, and gives the place it was at.
    pub fn go_to(&mut self, to: Bookmark) -> Bookmark {
        let from = self.bookmark();
        if self.buffer.is_char_boundary(to.cursor) {
            (self.cursor, self.position, self.end) = (to.cursor, to.position, to.end);
        }
        from
    }

    /// Ends a hold, no earlier than a bookmark.
    pub fn release(&mut self, furthest: Bookmark) {
        self.holds = self.holds.saturating_sub(1);
        if furthest.cursor > self.cursor {
            self.go_to(furthest);
        }
    }

    /// Reads the first character of [`Input::unread`].
    pub fn consume_char(&mut self) -> Option<char> {
        let next = self.unread().chars().next()?;
        self.consume(next.len_utf8());
        Some(next)
    }

    pub fn is_terminal(&self) -> bool {
        matches!(&self.source, Source::Lines(lines) if lines.is_terminal())
    }

    pub fn may_wait(&self) -> bool {
        matches!(&self.source, Source::Lines(lines) if !lines.is_ready())
    }

    /// See [`LineSource::wait`].
    pub fn wait(&mut self, patience: Duration) -> bool {
        match &mut self.source {
            Source::Lines(lines) if self.end == EndOfStream::Not => lines.wait(patience),
            _ => true,
        }
    }

    /// Adds a line to the unread text, unless the source has no more.
    pub fn fetch(&mut self, prompt: Prompt) -> io::Result<bool> {
        if self.end != EndOfStream::Not {
            return Ok(false);
        }
        if self.holds == 0 {
            self.buffer.drain(..std::mem::take(&mut self.cursor));
        }
        self.line.clear();
        let fetched = match &mut self.source {
            Source::Lines(lines) => lines.read_line(prompt, &mut self.line),
            Source::Bytes(bytes) => read_through(bytes, self.encoding.newline(), &mut self.line),
        };
        // What was typed before Ctrl-C is dropped.
        fetched.inspect_err(|_| self.buffer.truncate(self.cursor))?;
        self.bytes_fetched += self.line.len();
        self.buffer.push_str(&self.encoding.decode(&self.line));
        if self.line.is_empty() {
            self.end = EndOfStream::At;
        }
        Ok(!self.line.is_empty())
    }

    /// Notes that the end has been read.
    pub fn pass_end(&mut self) {
        self.end = match self.eof_action {
            EofAction::Reset => EndOfStream::Not,
            _ => EndOfStream::Past,
        };
    }

    pub fn read_key(&mut self) -> Option<io::Result<char>> {
        match &mut self.source {
            Source::Lines(lines) => lines.read_key(),
            Source::Bytes(_) => None,
        }
    }

    fn unread_bytes(&self) -> Vec<u8> {
        let bytes = self.encoding.encode(self.unread());
        bytes
            .unwrap_or(self.unread().as_bytes().into())
            .into_owned()
    }

    /// The offset in the source of the next character.
    pub fn offset(&self) -> usize {
        self.bytes_fetched.saturating_sub(self.unread_bytes().len())
    }

    /// Changes the encoding, also of the text that is fetched and unread.
    pub fn set_encoding(&mut self, encoding: Encoding) {
        self.buffer = encoding.decode(&self.unread_bytes()).into_owned();
        (self.encoding, self.cursor) = (encoding, 0);
    }

    /// Goes to an offset in the source, and gives it as counted from the start.
    pub fn seek(&mut self, target: SeekFrom) -> io::Result<usize> {
        let Source::Bytes(bytes) = &mut self.source else {
            return Err(io::ErrorKind::NotSeekable.into());
        };
        self.bytes_fetched = bytes.seek(target)? as usize;
        self.buffer.clear();
        (self.cursor, self.end) = (0, EndOfStream::Not);
        Ok(self.bytes_fetched)
    }
}
