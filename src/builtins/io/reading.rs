//! Reading terms from streams and from text (ISO 8.14.1).

use super::conversion::CharConversion;
use super::options::{Choices, Known};
use super::stream::{Position, StreamId, Unit};
use crate::builtins::terms::MAX_STANDARD_ARITY;
use crate::engine::{Exception, Machine, Outcome, Solved, Topic, builtin};
use crate::syntax::{ClauseScanner, FullStop, Problem, Quotes, ReadOptions, ReadTerm, Reader};
use crate::syntax::{Scratch, SyntaxError, Variable, WriteOptions};
use crate::term::{Atom, Cell, Functor, Heap};

#[rustfmt::skip]
pub const READING: Topic = Topic {
    title: "Reading terms",
    builtins: &[
        builtin!(|m, [t]| read_term(m, None, t, Cell::NIL), "read(-Term)", "Reads a term that ends in a full stop, or end_of_file."),
        builtin!(|m, [s, t]| read_term(m, Some(s), t, Cell::NIL), "read(+Stream, -Term)", "Reads a term that ends in a full stop, or end_of_file."),
        builtin!(|m, [t, o]| read_term(m, None, t, o), "read_term(-Term, +Options)", "As read/1, with variable_names, variables, singletons, term_position, double_quotes and syntax_errors."),
        builtin!(|m, [s, t, o]| read_term(m, Some(s), t, o), "read_term(+Stream, -Term, +Options)", "As read_term/2, from Stream."),
        builtin!(read_term_from_atom, "read_term_from_atom(+Text, -Term, +Options)", "As read_term/2, from Text, whose full stop is optional."),
        builtin!(|m, [t, a]| convert(m, t, a, Heap::new_atom), "term_to_atom(?Term, ?Atom)", "Atom is the text of Term, quoted."),
        builtin!(|m, [t, s]| convert(m, t, s, Heap::new_string), "term_string(?Term, ?String)", "String is the text of Term, quoted."),
    ],
};

/// What a syntax error does.
#[derive(Clone, Copy, PartialEq)]
enum OnError {
    Raise,
    Fail,
    ReportAndFail,
    ReportAndGoOn,
}

const ON_ERROR: Choices<OnError> = &[
    ("error", OnError::Raise),
    ("quiet", OnError::Fail),
    ("fail", OnError::ReportAndFail),
    ("dec10", OnError::ReportAndGoOn),
];

impl OnError {
    /// Deals with the error, and tells whether to read the next term instead.
    fn handle(self, m: &mut Machine, error: Exception) -> Outcome<bool> {
        match self {
            OnError::Raise => Err(error),
            OnError::Fail => Ok(false),
            OnError::ReportAndFail | OnError::ReportAndGoOn => {
                let message = m.explain(error);
                m.report(message).map(|()| self == OnError::ReportAndGoOn)
            }
        }
    }
}

/// What `read_term/2` can tell about the term besides.
#[derive(Clone, Copy)]
enum Report {
    Variables,
    VariableNames,
    Singletons,
    TermPosition,
}

struct Request {
    syntax: ReadOptions,
    on_error: OnError,
    reports: Vec<(Report, Cell)>,
}

impl Machine {
    /// The options that the flags give the reader.
    pub fn reading(&self) -> ReadOptions {
        let dialect = self.dialect();
        ReadOptions {
            dialect,
            ..self.read_options
        }
    }

    pub fn syntax_error(&mut self, problem: Problem) -> Exception {
        let problem = problem.to_term(&mut self.heap);
        self.error("syntax_error", &[], &[problem])
    }

    /// `error(syntax_error(Problem), Place)`.
    fn syntax_error_at(&mut self, problem: Problem, place: Cell) -> Exception {
        let problem = problem.to_term(&mut self.heap);
        let formal = self.heap.new_term("syntax_error", &[problem]);
        Exception::Ball(self.heap.build(Functor::ERROR, &[formal, place]))
    }

    /// The first term of a text. A term takes at most two cells for each byte.
    fn parse(
        &mut self,
        text: &str,
        options: &ReadOptions,
    ) -> Outcome<Result<Option<ReadTerm>, SyntaxError>> {
        self.reserve(2 * text.len())?;
        let mut reader = Reader::new(text);
        std::mem::swap(&mut reader.scratch, self.states.get::<Scratch>());
        let read = reader.next_term(&mut self.heap, &self.ops, options);
        *self.states.get() = reader.scratch;
        if let Ok(Some(read)) = &read
            && self.flags.iso
            && text.len() > MAX_STANDARD_ARITY
            && (self.heap.subterms(read.term))
                .any(|term| self.heap.args(term).len() > MAX_STANDARD_ARITY)
        {
            return Err(self.representation_error("max_arity"));
        }
        Ok(read)
    }

    /// Reads through the next full stop, or to the end of the stream.
    pub fn clause_text(&mut self, id: StreamId) -> Outcome<String> {
        let (text, is_blank) = match self.states.get::<CharConversion>().is_active() {
            true => self.converted_clause(id)?,
            false => self.plain_clause(id)?,
        };
        let input = self.input(id);
        if is_blank {
            input.pass_end();
        }
        // Whoever types a term does not mean its Enter for the next read.
        if input.is_terminal() && input.unread().trim().is_empty() {
            input.consume(input.unread().len());
        }
        Ok(text)
    }

    /// The next clause as it stands, and whether it is blank.
    fn plain_clause(&mut self, id: StreamId) -> Outcome<(String, bool)> {
        let mut scanner = ClauseScanner::new(self.dialect());
        loop {
            let unread = self.input(id).unread();
            let (end, len) = (scanner.clause_end(unread), unread.len());
            if end.is_some() || !self.fetch(id)? {
                let text = self.input(id).consume(end.unwrap_or(len));
                return Ok((text.to_owned(), scanner.is_blank()));
            }
        }
    }
}

fn request(m: &mut Machine, options: Cell) -> Outcome<Request> {
    let mut request = Request {
        syntax: m.reading(),
        on_error: OnError::Raise,
        reports: Vec::new(),
    };
    m.each_option(options, "read_option", |m, name, value| {
        if m.is_strict() && matches!(name, "variables" | "variable_names" | "singletons") {
            m.expect_partial_list(value)?;
        }
        match name {
            "variables" => request.reports.push((Report::Variables, value)),
            "variable_names" => request.reports.push((Report::VariableNames, value)),
            "singletons" => request.reports.push((Report::Singletons, value)),
            "term_position" => request.reports.push((Report::TermPosition, value)),
            "syntax_errors" => request.on_error = m.expect_choice(value, name, ON_ERROR)?,
            "double_quotes" => {
                request.syntax.double_quotes = m.expect_choice(value, name, Quotes::NAMES)?
            }
            "back_quotes" => {
                request.syntax.back_quotes = m.expect_choice(value, name, Quotes::NAMES)?
            }
            _ => return Ok(Known::No),
        }
        Ok(Known::Yes)
    })?;
    Ok(request)
}

/// A text that is being read, and the position and offset at which it starts in its stream.
struct Passage<'a> {
    text: &'a str,
    start: (Position, usize),
}

fn read_term(m: &mut Machine, stream: Option<Cell>, term: Cell, options: Cell) -> Solved {
    stream.map(|stream| m.expect_bound(stream)).transpose()?;
    let request = request(m, options)?;
    let id = m.source(stream, Unit::Text)?;
    let wants_offset = request
        .reports
        .iter()
        .any(|report| matches!(report.0, Report::TermPosition));
    loop {
        let input = m.input(id);
        let offset = if wants_offset { input.offset() } else { 0 };
        let start = (input.position, offset);
        let text = m.clause_text(id)?;
        let error = match m.parse(&text, &request.syntax)? {
            Ok(read) => return answer(m, term, read, &request, &Passage { text: &text, start }),
            Err(error) => error,
        };
        let place = place_in_stream(m, id, start.0.after(&text[..error.span.start]));
        let error = m.syntax_error_at(error.problem, place);
        if !request.on_error.handle(m, error)? {
            return Ok(false);
        }
    }
}

/// `file(Name, Line, Column, Characters)`, or the same with `stream(Stream, ...)`.
fn place_in_stream(m: &mut Machine, id: StreamId, at: Position) -> Cell {
    let (kind, source) = match m.streams().stream(id).file_name.clone() {
        Some(name) => ("file", m.heap.new_atom(&name)),
        None => ("stream", m.stream_term(id)),
    };
    let [line, column, characters] = [at.line, at.column, at.characters].map(Cell::count);
    m.heap.new_term(kind, &[source, line, column, characters])
}

fn read_term_from_atom(m: &mut Machine, [text, term, options]: [Cell; 3]) -> Solved {
    let text = match text {
        Cell::NIL => "[]".to_owned(),
        _ => m.expect_text(text)?,
    };
    let mut request = request(m, options)?;
    request.syntax.full_stop = FullStop::Optional;
    let start = (Position::default(), 0);
    match m.parse(&text, &request.syntax)? {
        Ok(read) => answer(m, term, read, &request, &Passage { text: &text, start }),
        Err(error) => {
            let offset = Cell::count(text[..error.span.start].chars().count());
            let text = m.heap.new_string(&text);
            let place = m.heap.new_term("string", &[text, offset]);
            let error = m.syntax_error_at(error.problem, place);
            request.on_error.handle(m, error).map(|_| false)
        }
    }
}

/// Unifies the term that was read, and each report on it.
fn answer(
    m: &mut Machine,
    term: Cell,
    read: Option<ReadTerm>,
    request: &Request,
    passage: &Passage,
) -> Solved {
    let (found, variables, offset) = match read {
        Some(read) => (read.term, read.variables, read.span.start),
        None => (Atom::END_OF_FILE.into(), Vec::new(), passage.text.len()),
    };
    // Every report is made before anything is bound.
    let mut pairs = vec![(term, found)];
    for &(report, wanted) in &request.reports {
        let value = match report {
            Report::Variables => m.heap.new_list(&m.heap.variables(found)),
            Report::VariableNames => bindings(m, variables.iter()),
            Report::Singletons => bindings(m, variables.iter().filter(|v| v.occurrences == 1)),
            Report::TermPosition => {
                let (position, start) = passage.start;
                m.position_term(position.after(&passage.text[..offset]), start + offset)
            }
        };
        pairs.push((wanted, value));
    }
    for (wanted, value) in pairs {
        if !m.unify(wanted, value)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// `[Name = Variable, ...]`.
fn bindings<'a>(m: &mut Machine, variables: impl Iterator<Item = &'a Variable>) -> Cell {
    let pairs: Vec<Cell> = variables
        .map(|variable| {
            let name = m.heap.new_atom(&variable.name);
            m.heap.build(Functor::EQUALS, &[name, variable.cell])
        })
        .collect();
    m.heap.new_list(&pairs)
}

/// Reads `text` if it is bound, and otherwise writes `term` and makes the text with `make`.
fn convert(m: &mut Machine, term: Cell, text: Cell, make: fn(&mut Heap, &str) -> Cell) -> Solved {
    if !text.is_ref() {
        return read_term_from_atom(m, [text, term, Cell::NIL]);
    }
    let written = m.term_text(term, WriteOptions::quoted())?;
    let written = make(&mut m.heap, &written);
    m.unify(text, written)
}
