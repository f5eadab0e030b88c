//! Output streams.

use super::Position;
use crate::syntax::Encoding;
use std::fs::File;
use std::io::{self, BufWriter, Seek, SeekFrom, Write};

/// When output is passed on without being asked to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Buffering {
    /// When the buffer is full.
    Full,
    /// At each newline.
    Line,
    /// At once.
    Off,
}

pub enum Sink {
    Host(BufWriter<Box<dyn Write + Send>>),
    File(BufWriter<File>),
    Text(String),
}

pub struct Output {
    pub sink: Sink,
    pub encoding: Encoding,
    pub position: Position,
    pub buffering: Buffering,
    /// The offset in the sink of the next byte.
    pub offset: usize,
}

impl Output {
    pub fn new(sink: Sink, encoding: Encoding, buffering: Buffering) -> Output {
        Output {
            sink,
            encoding,
            position: Position::default(),
            buffering,
            offset: 0,
        }
    }

    /// Writes text. The error is of the kind `InvalidData` if the encoding lacks a character.
    pub fn write(&mut self, text: &str) -> io::Result<()> {
        let bytes = self
            .encoding
            .encode(text)
            .ok_or(io::ErrorKind::InvalidData)?;
        self.position = self.position.after(text);
        self.offset += bytes.len();
        match &mut self.sink {
            Sink::Host(writer) => writer.write_all(&bytes)?,
            Sink::File(file) => file.write_all(&bytes)?,
            Sink::Text(buffer) => buffer.push_str(text),
        }
        match self.buffering {
            Buffering::Off => self.flush(),
            Buffering::Line if text.contains('\n') => self.flush(),
            _ => Ok(()),
        }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        match &mut self.sink {
            Sink::Host(writer) => writer.flush(),
            Sink::File(file) => file.flush(),
            Sink::Text(_) => Ok(()),
        }
    }

    /// Goes to an offset in the file, and gives it as counted from the start.
    pub fn seek(&mut self, target: SeekFrom) -> io::Result<usize> {
        let Sink::File(file) = &mut self.sink else {
            return Err(io::ErrorKind::NotSeekable.into());
        };
        self.offset = file.seek(target)? as usize;
        Ok(self.offset)
    }
}
