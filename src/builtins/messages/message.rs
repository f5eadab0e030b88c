//! A message, and how it is laid out.

use crate::syntax::{Diagnostic, Location, Paint, Severity};
use std::fmt;

/// A line of a source. It displays as `FILE:LINE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub file: String,
    pub number: usize,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.number)
    }
}

/// An error or a warning about a program, with its place if that is known.
///
/// It displays as the `herbrand` command prints it, with the source line or the goal, and a hint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(Box<Parts>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Parts {
    diagnostic: Diagnostic,
    /// Whether it only informs, whatever the diagnostic's severity.
    is_information: bool,
    /// Whether to show the first line alone.
    is_brief: bool,
    /// The place, if the diagnostic has none.
    line: Option<Line>,
    /// Further lines, below the sentence.
    notes: Vec<String>,
}

impl From<Diagnostic> for Message {
    fn from(diagnostic: Diagnostic) -> Message {
        Message(Box::new(Parts {
            diagnostic,
            is_information: false,
            is_brief: false,
            line: None,
            notes: Vec::new(),
        }))
    }
}

impl Message {
    /// Whether this is an error, and not a warning.
    pub fn is_error(&self) -> bool {
        self.0.diagnostic.severity == Severity::Error
    }

    /// What is wrong, in one sentence.
    pub fn text(&self) -> &str {
        &self.0.diagnostic.message
    }

    /// The likely cause, or what to do about it.
    pub fn hint(&self) -> Option<&str> {
        self.0.diagnostic.hint.as_deref()
    }

    /// The name of the source.
    pub fn file(&self) -> Option<&str> {
        let marked = self.location().map(|location| location.file.as_str());
        marked.or(self.0.line.as_ref().map(|line| line.file.as_str()))
    }

    /// The line in the source, from 1.
    pub fn line(&self) -> Option<usize> {
        let marked = self.location().map(|location| location.line);
        marked.or(self.0.line.as_ref().map(|line| line.number))
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> Option<usize> {
        self.location().map(|location| location.column)
    }

    fn location(&self) -> Option<&Location> {
        self.0.diagnostic.location.as_ref()
    }

    pub(crate) fn error(text: impl Into<String>) -> Message {
        Diagnostic::new(Severity::Error, text).into()
    }

    pub(crate) fn warning(text: impl Into<String>) -> Message {
        Diagnostic::new(Severity::Warning, text).into()
    }

    pub(crate) fn information(text: impl Into<String>) -> Message {
        let mut message = Message::warning(text);
        message.0.is_information = true;
        message
    }

    pub(crate) fn is_information(&self) -> bool {
        self.0.is_information
    }

    pub(crate) fn brief(mut self) -> Message {
        self.0.is_brief = true;
        self
    }

    pub(crate) fn hinting(mut self, hint: Option<String>) -> Message {
        self.0.diagnostic.hint = hint.or(self.0.diagnostic.hint);
        self
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Message {
        self.0.notes.push(note.into());
        self
    }

    /// Gives the message a place, unless it has one.
    pub(crate) fn on_line(mut self, line: Line) -> Message {
        self.0.line.get_or_insert(line);
        self
    }

    /// Marks the term that was being loaded, or mentions it if the message has a place already.
    pub(crate) fn while_loading(mut self, location: Location) -> Message {
        if self.0.line.is_some() {
            return self.note(format!("while loading {location}"));
        }
        self.0.diagnostic.location = Some(location);
        self
    }

    /// The message, without a final newline.
    pub(crate) fn render(&self, paint: Paint) -> String {
        let Parts {
            diagnostic,
            is_information,
            is_brief,
            line,
            notes,
        } = &*self.0;
        if *is_information {
            return format!("% {}", diagnostic.message.replace('\n', "\n% "));
        }
        let mut diagnostic = diagnostic.clone();
        diagnostic
            .message
            .extend(notes.iter().flat_map(|note| ["\n  ", note]));
        let mut text = diagnostic.render(paint);
        if let Some(end) = text.find('\n').filter(|_| *is_brief) {
            text.truncate(end);
        }
        match line.as_ref().filter(|_| diagnostic.location.is_none()) {
            Some(line) => format!("{line}: {text}"),
            None => text,
        }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.render(Paint::Plain))
    }
}
