//! Taking a source a term at a time. An error is reported, and the load goes on with the next term.

use super::paths::Stamp;
use crate::builtins::io::StreamId;
use crate::engine::{Exception, Machine, Outcome, Source};
use crate::syntax::{ClauseScanner, Diagnostic, Location, ReadTerm, Reader, Severity, Span};
use crate::term::{Atom, Cell, Functor};
use std::num::NonZeroU32;

/// How deep `include/1` may nest, since each level takes Rust stack.
const MAX_INCLUDES: usize = 32;

pub enum Text {
    Whole(String),
    /// Read a clause at a time, since someone may be typing it.
    Stream(StreamId),
}

/// A text that is being read.
pub struct Passage {
    pub reader: Reader<'static>,
    file: Atom,
    /// The file's name in messages.
    name: String,
    /// The lines of the file that come before this text.
    lines_before: usize,
}

impl Passage {
    pub fn locate(&mut self, span: Span) -> Location {
        let mut location = self.reader.location(&self.name, span.clone());
        if self.lines_before > 0 {
            let line = location.line + self.lines_before;
            location = Location::on_line(&self.name, self.reader.text(), span, line);
        }
        location
    }
}

/// A term, and the text that it came from.
pub struct Item<'a> {
    pub read: &'a ReadTerm,
    pub place: Source,
    pub passage: &'a mut Passage,
}

impl Item<'_> {
    /// A diagnostic that marks the whole term.
    pub fn diagnostic(&mut self, severity: Severity, text: impl Into<String>) -> Diagnostic {
        Diagnostic::new(severity, text).at(self.location())
    }

    pub fn location(&mut self) -> Location {
        self.passage.locate(self.read.span.clone())
    }
}

/// Why there was no term to load.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Text,
    /// The term `end_of_file`.
    Source,
}

impl Machine {
    pub(super) fn read_source(&mut self, file: Atom, text: Text) -> Outcome<()> {
        match text {
            Text::Whole(text) => _ = self.read_passage(file, text, 0)?,
            Text::Stream(stream) => self.read_stream(file, stream)?,
        }
        self.load_end_of_file(file)?;
        self.close_conditions()?;
        self.close_single_sided()?;
        self.check_exports()
    }

    fn read_stream(&mut self, file: Atom, stream: StreamId) -> Outcome<()> {
        let mut lines = 0;
        loop {
            // A directive may have closed the stream.
            let term = self.stream_term(stream);
            self.text_input(term)?;
            let text = self.clause_text(stream)?;
            let is_last = ClauseScanner::new(self.dialect())
                .clause_end(&text)
                .is_none();
            let before = lines;
            lines += text.matches('\n').count();
            if self.read_passage(file, text, before)? == Ending::Source || is_last {
                return Ok(());
            }
        }
    }

    /// Reads a file as if its text stood in place of the directive.
    pub(super) fn include(&mut self, name: Cell) -> Outcome<()> {
        let file = self.expect_source(name)?;
        let Some(load) = self.load() else {
            return Ok(());
        };
        let place = load.place;
        if load.source == file
            || load.including.contains(&file)
            || load.including.len() == MAX_INCLUDES
        {
            return Err(self.permission_error("include", "recursive_file", name));
        }
        let stamp = Stamp::of(self.heap.name(file));
        let text = self.source_text(file, None)?;
        if let Some(source) = self.loading_source() {
            source.parts.push((file, stamp));
        }
        if let Some(load) = self.load() {
            load.including.push(file);
        }
        let read = self.read_passage(file, text, 0);
        if let Some(load) = self.load() {
            load.including.pop();
            load.place = place;
        }
        read.map(|_| ())
    }

    fn passage(&self, file: Atom, text: String, lines_before: usize) -> Passage {
        Passage {
            reader: Reader::new(text),
            file,
            name: self.file_name(file),
            lines_before,
        }
    }

    fn read_passage(&mut self, file: Atom, text: String, lines_before: usize) -> Outcome<Ending> {
        let mut passage = self.passage(file, text, lines_before);
        loop {
            self.poll()?;
            if let Some(ending) = self.scoped(|m| m.read_item(&mut passage))? {
                return Ok(ending);
            }
        }
    }

    fn read_item(&mut self, passage: &mut Passage) -> Outcome<Option<Ending>> {
        let options = self.reading();
        self.convert_next_clause(&mut passage.reader);
        let read = match passage
            .reader
            .next_term(&mut self.heap, &self.ops, &options)
        {
            Ok(None) => return Ok(Some(Ending::Text)),
            Ok(Some(read)) if read.term == Atom::END_OF_FILE.into() => {
                return Ok(Some(Ending::Source));
            }
            Ok(Some(read)) => read,
            Err(_) if self.is_skipping() => return Ok(None),
            Err(error) => {
                let location = passage.locate(error.span.clone());
                return self.report(error.diagnostic_at(location)).map(|()| None);
            }
        };
        let line = u32::try_from(passage.lines_before + read.line)
            .ok()
            .and_then(NonZeroU32::new);
        let place = Source {
            file: passage.file,
            line: line.unwrap_or(NonZeroU32::MAX),
        };
        if let Some(load) = self.load() {
            load.place = place;
        }
        let mut item = Item {
            read: &read,
            place,
            passage,
        };
        self.reporting(&mut item, Machine::load_item).map(|()| None)
    }

    /// Gives `term_expansion/2` its last turn.
    fn load_end_of_file(&mut self, file: Atom) -> Outcome<()> {
        let Some(place) = self.load().map(|load| load.place) else {
            return Ok(());
        };
        let read = ReadTerm {
            term: Atom::END_OF_FILE.into(),
            variables: Vec::new(),
            span: 0..0,
            line: 1,
            early_stop: None,
        };
        let passage = &mut self.passage(file, "end_of_file.".to_owned(), place.line.get() as usize);
        self.reporting(
            &mut Item {
                read: &read,
                place,
                passage,
            },
            Machine::load_expansions,
        )
    }

    /// Reports what `work` raises as an error in this item. Only a stop is passed on.
    pub(super) fn reporting(
        &mut self,
        item: &mut Item,
        work: impl FnOnce(&mut Machine, &mut Item) -> Outcome<()>,
    ) -> Outcome<()> {
        self.backtrace.0.clear();
        match work(self, item) {
            Err(Exception::Error(formal)) => {
                let error = self.without_context(Exception::Error(formal));
                self.report_in(item, error)
            }
            Err(ball @ Exception::Ball(_)) => self.report_in(item, ball),
            outcome => outcome,
        }
    }

    fn report_in(&mut self, item: &mut Item, error: Exception) -> Outcome<()> {
        let names = item
            .read
            .variables
            .iter()
            .map(|variable| (variable.name.clone(), variable.cell));
        let goal = self
            .directive_goal(item.read.term)
            .unwrap_or(Atom::TRUE.into());
        let message = self.explain_in(error, goal, names.collect());
        self.report(message.while_loading(item.location()))
    }

    fn load_item(&mut self, item: &mut Item) -> Outcome<()> {
        if self.follow_condition(item)? || self.is_skipping() {
            return Ok(());
        }
        self.check_style(item)?;
        self.load_expansions(item)
    }

    fn load_expansions(&mut self, item: &mut Item) -> Outcome<()> {
        let module = self.source_module();
        for term in self.expand_term(module, item.read.term)? {
            self.reporting(item, |m, item| match m.directive_goal(term) {
                Some(goal) => m.load_directive(goal, item),
                None if term == Atom::END_OF_FILE.into() => Ok(()),
                None => m.load_clause(term, item),
            })?;
        }
        Ok(())
    }

    /// The goal of `:- Goal` or `?- Goal`.
    pub fn directive_goal(&self, term: Cell) -> Option<Cell> {
        let [goal] = self
            .heap
            .unpack(term, Functor::DIRECTIVE)
            .or_else(|| self.heap.unpack_named(term, "?-"))?;
        Some(goal)
    }
}
