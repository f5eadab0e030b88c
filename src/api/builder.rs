//! A machine's settings.

use super::Prolog;
use crate::builtins::CATALOG;
use crate::builtins::io::{Buffering, ReaderSource};
use crate::engine::Machine;
use crate::toplevel::Budget;
use crate::unify::OccursCheck;
use std::io::{self, Read, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// The settings of a machine that is yet to be built. See [`Prolog::builder`].
#[derive(Debug)]
#[must_use]
pub struct Builder(Prolog);

impl Default for Builder {
    fn default() -> Builder {
        Builder(Prolog {
            m: Box::new(Machine::new(&CATALOG)),
            budget: Budget::default(),
        })
    }
}

impl Builder {
    /// The first value of the `occurs_check` flag. The default is [`OccursCheck::Off`].
    pub fn occurs_check(mut self, mode: OccursCheck) -> Builder {
        self.0.m.set_occurs_check(mode);
        self
    }

    /// The memory for a query's terms and stacks, beyond which it raises a resource error. The
    /// program may lower its `stack_limit` flag, and cannot raise it above this. The default is 1 GB,
    /// which the program may raise.
    pub fn stack_limit(mut self, bytes: usize) -> Builder {
        self.0.m.limits.stack_bytes = bytes;
        self.0.m.limits.stack_ceiling = bytes;
        self
    }

    /// The most calls that one query or load may make. The default is any number.
    pub fn max_inferences(mut self, calls: u64) -> Builder {
        self.0.budget.inferences = Some(calls);
        self
    }

    /// The longest that one query or load may run, not counting the host's time between answers.
    /// The default is for ever.
    pub fn timeout(mut self, time: Duration) -> Builder {
        self.0.budget.time = Some(time);
        self
    }

    /// Where `user_input` comes from, in UTF-8.
    pub fn input(mut self, reader: impl Read + Send + 'static) -> Builder {
        self.0
            .m
            .streams()
            .set_input(Box::new(ReaderSource::new(reader)));
        self
    }

    /// Where `user_output` goes. It is flushed before each answer is handed over.
    pub fn output(mut self, writer: impl Write + Send + 'static) -> Builder {
        self.0
            .m
            .streams()
            .set_output(Box::new(writer), Buffering::Full);
        self
    }

    /// Where `user_error` goes.
    pub fn error_output(mut self, writer: impl Write + Send + 'static) -> Builder {
        self.0.m.streams().set_error(Box::new(writer));
        self
    }

    /// Whether the program may read, write, consult or ask about files. If not, trying raises a
    /// permission error; the library is still there. The default is that it may.
    pub fn file_access(mut self, is_allowed: bool) -> Builder {
        self.0.m.streams().files_allowed = is_allowed;
        self
    }

    /// The machine.
    pub fn build(self) -> Prolog {
        self.0
    }
}

/// A buffer for a machine's output. Give a clone to [`Builder::output`], and read from another.
#[derive(Clone, Debug, Default)]
pub struct Capture(Arc<Mutex<Vec<u8>>>);

impl Capture {
    /// Takes the text that has been written since the last time.
    pub fn take(&self) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut *self.bytes())).into_owned()
    }

    fn bytes(&self) -> MutexGuard<'_, Vec<u8>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
