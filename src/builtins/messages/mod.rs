//! Telling the user what went wrong.
//!
//! An error term becomes a sentence ([`sentences`]), and an uncaught one also gets its place in the
//! program ([`places`]) and its likely cause ([`hints`], [`recursion`]).

mod hints;
mod message;
mod places;
mod printing;
mod recursion;
mod sentences;
mod variables;

pub use hints::is_near;
pub use message::{Line, Message};
pub use printing::MESSAGES;
pub use variables::name_variables;

use crate::builtins::io::StreamId;
use crate::engine::{Indicator, Machine, Module, Outcome, Source};
use crate::syntax::{Names, Paint, Spacing, WriteOptions, is_symbol, term_to_string};
use crate::term::{Atom, Cell};
use std::fmt::Display;
use std::path::Path;

/// A term in a message is cut at this depth, and at about this many bytes.
const SHOWN_DEPTH: usize = 12;
const SHOWN_BYTES: usize = 300;

/// Where messages go.
#[derive(Default)]
pub struct Messages {
    /// Whether informational messages are dropped.
    pub quiet: bool,
    pub paint: Paint,
    /// If present, takes the errors and warnings in place of standard error.
    pub collected: Option<Vec<Message>>,
    /// How many errors there have been.
    pub errors: usize,
}

/// `a, b and c`.
pub fn listed(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} {conjunction} {last}", items.join(", "))
    }
}

impl Machine {
    pub fn messages(&mut self) -> &mut Messages {
        self.states.get()
    }

    pub fn report(&mut self, message: impl Into<Message>) -> Outcome<()> {
        let (message, messages) = (message.into(), self.messages());
        messages.errors += usize::from(message.is_error());
        match &mut messages.collected {
            _ if message.is_information() && messages.quiet => Ok(()),
            Some(collected) if !message.is_information() => {
                collected.push(message);
                Ok(())
            }
            _ => {
                let text = message.render(messages.paint) + "\n";
                self.put(StreamId::ERROR, &text)
            }
        }
    }

    /// A source's path, from the working directory if it is under that.
    pub fn file_name(&self, file: Atom) -> String {
        let path = Path::new(self.heap.name(file));
        let inside = std::env::current_dir()
            .ok()
            .and_then(|here| path.strip_prefix(here).ok());
        inside.unwrap_or(path).to_string_lossy().into_owned()
    }

    pub fn line(&self, place: Source) -> Line {
        Line {
            file: self.file_name(place.file),
            number: place.line.get() as usize,
        }
    }

    /// `Name/Arity`, with its module if that is one of the program's own.
    pub fn show_indicator(&mut self, mut indicator: Indicator) -> String {
        if indicator.module == Module::SYSTEM || self.program.library_of(indicator.module).is_some()
        {
            indicator.module = Module::USER;
        }
        let name = self.show(indicator.name.into());
        let name = if name.starts_with(is_symbol) {
            format!("({name})")
        } else {
            name
        };
        match indicator.module {
            Module::USER => format!("{name}/{}", indicator.arity()),
            module => format!(
                "{}:{name}/{}",
                self.show(module.0.into()),
                indicator.arity()
            ),
        }
    }

    /// A term for a message: short, and with its variables named for the occasion.
    pub fn quote(&self, term: Cell) -> String {
        self.quote_named(term, &Names::default())
    }

    fn quote_named(&self, term: Cell, names: &Names) -> String {
        let mut options = WriteOptions {
            spacing: Spacing::NextArgument,
            max_depth: Some(SHOWN_DEPTH),
            max_bytes: SHOWN_BYTES,
            names: names.clone(),
            ..WriteOptions::writeq()
        };
        name_variables(&self.heap, &[term], &mut options.names, |_| false);
        term_to_string(&self.heap, &self.ops, term, &options)
    }
}
