//! Writing terms (ISO 8.14.2).

use super::options::{Choices, Known};
use crate::engine::{Indicator, Machine, Module, Outcome, Solved, Topic, builtin};
use crate::syntax::{
    self, CodeEscape, Lists, Names, Spacing, WriteOptions, is_word, starts_variable, variable_name,
};
use crate::term::{Addr, AddrSet, Cell, Functor, Heap, ListEnd};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

#[rustfmt::skip]
pub const WRITING: Topic = Topic {
    title: "Writing terms",
    builtins: &[
        builtin!(|m, [t]| write(m, None, t, Style::Write), "write(+Term)", "Writes Term with operators and without quotes."),
        builtin!(|m, [s, t]| write(m, Some(s), t, Style::Write), "write(+Stream, +Term)", "Writes Term with operators and without quotes."),
        builtin!(|m, [t]| write(m, None, t, Style::Line), "writeln(+Term)", "As write/1, then nl/0."),
        builtin!(|m, [s, t]| write(m, Some(s), t, Style::Line), "writeln(+Stream, +Term)", "As write/2, then nl/1."),
        builtin!(|m, [t]| write(m, None, t, Style::Quoted), "writeq(+Term)", "Writes Term with the quotes that it needs to read back."),
        builtin!(|m, [s, t]| write(m, Some(s), t, Style::Quoted), "writeq(+Stream, +Term)", "Writes Term with the quotes that it needs to read back."),
        builtin!(|m, [t]| write(m, None, t, Style::Print), "print(+Term)", "As writeq/1, but offers each subterm to portray/1 first."),
        builtin!(|m, [s, t]| write(m, Some(s), t, Style::Print), "print(+Stream, +Term)", "As writeq/2, but offers each subterm to portray/1 first."),
        builtin!(|m, [t]| write(m, None, t, Style::Canonical), "write_canonical(+Term)", "Writes Term quoted and without operators."),
        builtin!(|m, [s, t]| write(m, Some(s), t, Style::Canonical), "write_canonical(+Stream, +Term)", "Writes Term quoted and without operators."),
        builtin!(|m, [t, o]| write(m, None, t, Style::Options(o)), "write_term(+Term, +Options)", "Writes Term as quoted, ignore_ops, numbervars, variable_names, max_depth and others say."),
        builtin!(|m, [s, t, o]| write(m, Some(s), t, Style::Options(o)), "write_term(+Stream, +Term, +Options)", "As write_term/2, to Stream."),
    ],
};

const SPACINGS: Choices<Spacing> = &[
    ("standard", Spacing::Standard),
    ("next_argument", Spacing::NextArgument),
];

/// The longest text of a term in a message, in bytes.
const SHOWN_BYTES: usize = 4000;

/// The ways in which the builtins write.
#[derive(Clone, Copy)]
pub(super) enum Style {
    Write,
    Line,
    Quoted,
    Print,
    Canonical,
    /// The list that `write_term/2` takes.
    Options(Cell),
}

fn write(m: &mut Machine, stream: Option<Cell>, term: Cell, style: Style) -> Solved {
    let id = m.sink(stream)?;
    // Most of what programs write is an atom, which needs no writer.
    if let (Style::Write, Some(atom)) = (style, term.as_atom()) {
        return m.put(id, &m.heap.symbols.shared_name(atom)).map(|()| true);
    }
    let text = m.styled(term, style)?;
    m.put(id, &text).map(|()| true)
}

/// The writer's options, and those of `write_term/2` that are carried out here.
#[derive(Default)]
struct Request {
    options: WriteOptions,
    portray: bool,
    newline: bool,
}

impl Machine {
    /// The text of a term under the `iso` flag, or a resource error if memory would not hold it.
    pub fn term_text(&mut self, term: Cell, mut options: WriteOptions) -> Outcome<String> {
        self.term_text_with(term, &mut options)
    }

    /// [`Machine::term_text`], with options that will be used again.
    pub fn term_text_with(&mut self, term: Cell, options: &mut WriteOptions) -> Outcome<String> {
        options.dialect = self.dialect();
        options.max_bytes = options
            .max_bytes
            .max(4 * self.heap.bytes())
            .min(self.limits.stack_bytes);
        if self.flags.iso {
            options.escapes = CodeEscape::Octal;
            if options.ignore_ops {
                (options.lists, options.braces) = (Lists::Compounds, false);
            }
        }
        let mut text = String::new();
        let written = syntax::write_term(&mut text, &self.heap, &self.ops, term, options);
        self.charge(text.len() / 32);
        written
            .map(|()| text)
            .map_err(|_| self.resource_error("memory"))
    }

    /// A term as `writeq/1` writes it, cut short if it is too long for a message.
    pub fn show(&self, term: Cell) -> String {
        let mut options = WriteOptions::writeq();
        options.max_bytes = SHOWN_BYTES;
        syntax::term_to_string(&self.heap, &self.ops, term, &options)
    }

    pub(super) fn styled(&mut self, term: Cell, style: Style) -> Outcome<String> {
        let mut request = Request::default();
        match style {
            Style::Write => request.options = WriteOptions::write(),
            Style::Line => (request.options, request.newline) = (WriteOptions::write(), true),
            Style::Quoted => request.options = WriteOptions::writeq(),
            Style::Print => {
                (request.options, request.portray) = (WriteOptions::writeq(), true);
                request.options.escapes = CodeEscape::Unicode;
            }
            Style::Canonical => {
                let options = &mut request.options;
                (options.quoted, options.ignore_ops, options.braces) = (true, true, false);
                if !self.flags.iso {
                    options.names = letter_names(&self.heap, term);
                }
            }
            Style::Options(list) => {
                request.options.escapes = CodeEscape::Unicode;
                self.each_option(list, "write_option", |m, name, value| {
                    request.set(m, name, value)
                })?;
            }
        }
        if request.portray {
            self.portray(term, &mut request.options.names)?;
        }
        let end = match (request.newline, request.options.full_stop) {
            (true, _) => "\n",
            (false, true) => " ",
            (false, false) => "",
        };
        Ok(self.term_text(term, request.options)? + end)
    }

    /// Offers the subterms to the user's `portray/1`, from the top down, and notes what it writes.
    fn portray(&mut self, term: Cell, names: &mut Names) -> Outcome<()> {
        let portray = self.heap.intern("portray");
        let found = self.program.find(Indicator::new(Module::USER, portray, 1));
        if found.is_none_or(|id| self.program[id].clause_count() == 0) {
            return Ok(());
        }
        let (mut waiting, mut seen) = (vec![term], AddrSet::default());
        while let Some(term) = waiting.pop().map(|term| self.heap.deref(term)) {
            if term.is_ref() || (!self.heap.args(term).is_empty() && !seen.insert(term.addr())) {
                continue;
            }
            let (portrayed, text) = self.capture(|m| {
                m.scoped(|m| {
                    let goal = m.heap.new_compound(portray, &[term]);
                    m.once(Module::USER, goal)
                })
            })?;
            match self.heap.list_items(term) {
                _ if portrayed => names.insert(&self.heap, term, text),
                (items, ListEnd::Other(_)) if items.is_empty() => {
                    waiting.extend(self.heap.args(term).iter().rev());
                }
                (items, ListEnd::Other(tail)) => {
                    waiting.extend([tail].iter().chain(items.iter().rev()))
                }
                (items, _) => waiting.extend(items.iter().rev()),
            }
        }
        Ok(())
    }
}

impl Request {
    fn set(&mut self, m: &mut Machine, name: &str, value: Cell) -> Outcome<Known> {
        let options = &mut self.options;
        match name {
            "quoted" => options.quoted = m.expect_bool(value)?,
            "ignore_ops" => options.ignore_ops = m.expect_bool(value)?,
            "numbervars" => options.number_vars = m.expect_bool(value)?,
            "dotlists" | "no_lists" if !m.expect_bool(value)? => {}
            "dotlists" => options.lists = Lists::Dots,
            "no_lists" => options.lists = Lists::Compounds,
            "fullstop" => options.full_stop = m.expect_bool(value)?,
            "nl" => self.newline = m.expect_bool(value)?,
            "portray" | "portray_clause" => self.portray = m.expect_bool(value)?,
            // Cycles and braces are always written as these ask.
            "cycles" | "brace_terms" => _ = m.expect_bool(value)?,
            "spacing" => options.spacing = m.expect_choice(value, name, SPACINGS)?,
            "priority" => options.priority = m.expect_priority(value)?,
            "max_depth" => {
                options.max_depth = usize::try_from(m.expect_int(value)?)
                    .ok()
                    .filter(|&depth| depth > 0);
            }
            "variable_names" => name_variables(m, value, &mut options.names)?,
            _ => return Ok(Known::No),
        }
        Ok(Known::Yes)
    }
}

/// Takes in `[Name = Variable, ...]`. A variable's first name counts.
fn name_variables(m: &mut Machine, bindings: Cell, names: &mut Names) -> Outcome<()> {
    for binding in m.expect_list(bindings)? {
        let Some([name, variable]) = m.heap.unpack(binding, Functor::EQUALS) else {
            return Err(m.expected("variable_assignment", binding));
        };
        let atom = m.expect_atom(name)?;
        let text = m.heap.name(atom);
        if !(m.flags.iso || (text.starts_with(starts_variable) && is_word(text))) {
            return Err(m.domain_error("variable_name", name));
        }
        if variable.is_ref() {
            names.insert(&m.heap, variable, text);
        }
    }
    Ok(())
}

/// `A`, `B` and so on for the variables of a term, and `_` for those that are written only once.
fn letter_names(heap: &Heap, term: Cell) -> Names {
    // Two visits to a shared subterm show that its variables are written more than once.
    let mut visits: FxHashMap<Addr, u8> = FxHashMap::default();
    let mut is_repeated: IndexMap<Cell, bool> = IndexMap::new();
    let mut waiting = vec![term];
    while let Some(term) = waiting.pop().map(|term| heap.deref(term)) {
        if term.is_ref() {
            is_repeated
                .entry(term)
                .and_modify(|repeated| *repeated = true)
                .or_insert(false);
        } else if !heap.args(term).is_empty()
            && let count @ 0..2 = visits.entry(term.addr()).or_default()
        {
            *count += 1;
            waiting.extend(heap.args(term).iter().rev());
        }
    }
    let (mut names, mut letters) = (Names::default(), (0..).map(variable_name));
    for (variable, repeated) in is_repeated {
        let letter = repeated.then(|| letters.next()).flatten();
        names.insert(heap, variable, letter.unwrap_or_else(|| "_".to_owned()));
    }
    names
}
