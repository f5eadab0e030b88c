//! Reading terms from streams and from text (ISO 8.14.1 and 8.14.5).

use super::options::{Choices, Known};
use super::stream::{Position, StreamId, Unit};
use crate::engine::{Exception, Machine, Outcome, Solved, Topic, builtin, control};
use crate::syntax::{ClauseScanner, FullStop, Problem, Quotes, ReadOptions, ReadTerm, Reader};
use crate::syntax::{Scratch, SyntaxError, Variable, WriteOptions, convert_characters};
use crate::term::{Atom, Cell, Functor, Heap};
use std::collections::BTreeMap;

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
        builtin!(char_conversion, "char_conversion(+From, +To)", "While the char_conversion flag is on, reads an unquoted From as To."),
        control!(current_char_conversion, "current_char_conversion(?From, ?To)", "From is read as To."),
    ],
};

/// The table of `char_conversion/2`, and the flag of that name.
#[derive(Default)]
pub struct CharConversion {
    pub enabled: bool,
    table: BTreeMap<char, char>,
}

impl CharConversion {
    fn apply(&self, character: char) -> char {
        self.table.get(&character).copied().unwrap_or(character)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum OnError {
    Raise,
    Fail,
}

const ON_ERROR: Choices<OnError> = &[
    ("error", OnError::Raise),
    ("fail", OnError::Fail),
    ("quiet", OnError::Fail),
];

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
        Ok(read)
    }

    /// Reads through the next full stop, or to the end of the stream.
    pub fn clause_text(&mut self, id: StreamId) -> Outcome<String> {
        let conversion = self.states.get::<CharConversion>();
        let (text, scanner) = match conversion.enabled && !conversion.table.is_empty() {
            true => self.converted_clause(id)?,
            false => self.plain_clause(id)?,
        };
        let input = self.input(id);
        if scanner.is_blank() {
            input.pass_end();
        }
        // Whoever types a term does not mean its Enter for the next read.
        if input.is_terminal() && input.unread().trim().is_empty() {
            input.consume(input.unread().len());
        }
        Ok(text)
    }

    fn plain_clause(&mut self, id: StreamId) -> Outcome<(String, ClauseScanner)> {
        let mut scanner = ClauseScanner::new(self.dialect());
        loop {
            let unread = self.input(id).unread();
            let (end, len) = (scanner.clause_end(unread), unread.len());
            if end.is_some() || !self.fetch(id)? {
                return Ok((
                    self.input(id).consume(end.unwrap_or(len)).to_owned(),
                    scanner,
                ));
            }
        }
    }

    /// Conversion can make or unmake a full stop, so it comes before the search for one.
    fn converted_clause(&mut self, id: StreamId) -> Outcome<(String, ClauseScanner)> {
        loop {
            let unread = self.input(id).unread().to_owned();
            let conversion = self.states.get::<CharConversion>();
            let mut text = convert_characters(&unread, |c| conversion.apply(c));
            let mut scanner = ClauseScanner::new(self.dialect());
            let end = scanner.clause_end(&text);
            if end.is_some() || !self.fetch(id)? {
                text.truncate(end.unwrap_or(text.len()));
                let originals = unread.chars().take(text.chars().count());
                self.input(id).consume(originals.map(char::len_utf8).sum());
                return Ok((text, scanner));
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
    let input = m.input(id);
    let start = (
        input.position,
        if wants_offset { input.offset() } else { 0 },
    );
    let text = m.clause_text(id)?;
    match m.parse(&text, &request.syntax)? {
        Ok(read) => answer(m, term, read, &request, &Passage { text: &text, start }),
        Err(_) if request.on_error == OnError::Fail => Ok(false),
        Err(error) => {
            let place = place_in_stream(m, id, start.0.after(&text[..error.span.start]));
            Err(m.syntax_error_at(error.problem, place))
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
    let (text, mut request) = (m.expect_text(text)?, request(m, options)?);
    request.syntax.full_stop = FullStop::Optional;
    let start = (Position::default(), 0);
    match m.parse(&text, &request.syntax)? {
        Ok(read) => answer(m, term, read, &request, &Passage { text: &text, start }),
        Err(_) if request.on_error == OnError::Fail => Ok(false),
        Err(error) => {
            let offset = Cell::count(text[..error.span.start].chars().count());
            let text = m.heap.new_string(&text);
            let place = m.heap.new_term("string", &[text, offset]);
            Err(m.syntax_error_at(error.problem, place))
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

fn expect_character(m: &mut Machine, term: Cell) -> Outcome<char> {
    let character = term
        .as_atom()
        .and_then(|atom| m.heap.name(atom).parse().ok());
    character.ok_or_else(|| m.expected("character", term))
}

fn char_conversion(m: &mut Machine, [from, to]: [Cell; 2]) -> Solved {
    m.expect_bound(to)?;
    m.expect_bound(from)?;
    let (from, to) = match (expect_character(m, from), expect_character(m, to)) {
        (Ok(from), Ok(to)) => (from, to),
        _ if m.flags.iso => return Err(m.representation_error("character")),
        (Err(error), _) | (_, Err(error)) => return Err(error),
    };
    m.states.get::<CharConversion>().table.insert(from, to);
    Ok(true)
}

/// With `From` unbound, the characters up to code 255 are tried, and any others in the table.
fn current_char_conversion(m: &mut Machine, [from, to]: [Cell; 2]) -> Solved {
    let mut given = |term: Cell| {
        (!term.is_ref())
            .then(|| expect_character(m, term))
            .transpose()
    };
    let (only, _) = (given(from)?, given(to)?);
    let conversion = m.states.get::<CharConversion>();
    let others = conversion.table.keys().copied().filter(|&c| c > '\u{ff}');
    let sources: Vec<char> = only.map_or_else(
        || ('\0'..='\u{ff}').chain(others).collect(),
        |only| vec![only],
    );
    let pair = |source| {
        let pair = [source, conversion.apply(source)].map(|c| m.heap.new_char(c));
        m.heap.build(Functor::PAIR, &pair)
    };
    let pairs: Vec<Cell> = sources.into_iter().map(pair).collect();
    let wanted = m.heap.build(Functor::PAIR, &[from, to]);
    m.unify_each(wanted, &pairs)
}
