//! Standard input that is not a terminal: the lines of any reader, with no prompts.
//!
//! A read cannot be interrupted, so the reader is lent to a thread for a line that may be long in
//! coming. The query can then stop waiting, and the line is kept for whoever reads next.

use super::input::{LineSource, Prompt, read_through};
use std::io::{self, BufReader, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// Large, so that a thread is seldom needed for input that is all there.
const BUFFER_BYTES: usize = 64 << 10;

type Reader = BufReader<Box<dyn Read + Send>>;

/// A reader that is back from its thread, with the line that it has read.
type Returned = (Reader, io::Result<Vec<u8>>);

pub struct ReaderSource(State);

enum State {
    Idle(Reader),
    Lent(Receiver<Returned>),
    Returned(Returned),
    /// The thread could not start, or the reader has panicked on it.
    Lost,
}

impl ReaderSource {
    pub fn new(reader: impl Read + Send + 'static) -> ReaderSource {
        let reader: Reader = BufReader::with_capacity(BUFFER_BYTES, Box::new(reader));
        ReaderSource(State::Idle(reader))
    }

    fn take(&mut self) -> State {
        std::mem::replace(&mut self.0, State::Lost)
    }
}

fn lend(mut reader: Reader) -> Receiver<Returned> {
    let (sender, receiver) = mpsc::channel();
    // If no thread starts, the receiver finds the sender gone.
    let _ = thread::Builder::new().spawn(move || {
        let mut line = Vec::new();
        let line = read_through(&mut reader, b"\n", &mut line).map(|()| line);
        // The machine may have been dropped meanwhile.
        let _ = sender.send((reader, line));
    });
    receiver
}

impl LineSource for ReaderSource {
    fn read_line(&mut self, _: Prompt, line: &mut Vec<u8>) -> io::Result<()> {
        if let State::Idle(reader) = &mut self.0 {
            return read_through(reader, b"\n", line);
        }
        self.wait(Duration::MAX);
        let State::Returned((reader, read)) = self.take() else {
            return Err(io::Error::other("the reader has been lost"));
        };
        self.0 = State::Idle(reader);
        read.map(|read| line.extend(read))
    }

    fn is_ready(&self) -> bool {
        match &self.0 {
            State::Idle(reader) => reader.buffer().contains(&b'\n'),
            State::Lent(_) => false,
            State::Returned(_) | State::Lost => true,
        }
    }

    fn wait(&mut self, patience: Duration) -> bool {
        let receiver = match self.take() {
            State::Idle(reader) => lend(reader),
            State::Lent(receiver) => receiver,
            settled => {
                self.0 = settled;
                return true;
            }
        };
        self.0 = match receiver.recv_timeout(patience) {
            Ok(returned) => State::Returned(returned),
            Err(RecvTimeoutError::Timeout) => State::Lent(receiver),
            Err(RecvTimeoutError::Disconnected) => State::Lost,
        };
        self.is_ready()
    }
}
