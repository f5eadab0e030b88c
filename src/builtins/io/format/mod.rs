//! Formatted output, and output into atoms, strings and lists.

mod columns;
mod directives;
mod numbers;

use super::stream::StreamId;
use crate::engine::{Machine, Outcome, Solved, Topic, builtin};
use crate::syntax::Quotes;
use crate::term::{Cell, View};
use columns::Columns;

#[rustfmt::skip]
pub const FORMAT: Topic = Topic {
    title: "Formatted output",
    builtins: &[
        builtin!(|m, [f]| format_to(m, None, f, Cell::NIL), "format(+Format)", "Writes Format, which takes no arguments."),
        builtin!(|m, [f, a]| format_to(m, None, f, a), "format(+Format, +Arguments)", "Writes Format, with Arguments in place of its ~ directives."),
        builtin!(format, "format(+Output, +Format, +Arguments)", "As format/2, to a stream, or into atom(A), string(S), codes(Cs) or chars(Cs)."),
        builtin!(with_output_to, "with_output_to(+Output, :Goal)", "Runs Goal once, with its output going into atom(A), string(S), codes(Cs) or chars(Cs)."),
        builtin!(colour_output, "'$colour_output'", "The current output is a terminal that may be coloured."),
    ],
};

/// A term such as `atom(A)` or `codes(Codes, Tail)`, which asks for output as a term.
struct Collector {
    form: Quotes,
    result: Cell,
    tail: Cell,
}

impl Collector {
    fn from_term(m: &Machine, term: Cell) -> Option<Collector> {
        let View::Compound(compound) = m.heap.view(term) else {
            return None;
        };
        let form = Quotes::from_name(m.heap.name(compound.name))?;
        let (result, tail) = match (m.heap.args(term), form) {
            (&[result], _) => (result, Cell::NIL),
            (&[result, tail], Quotes::Codes | Quotes::Chars) => (result, tail),
            _ => return None,
        };
        Some(Collector { form, result, tail })
    }

    fn deliver(self, m: &mut Machine, text: &str) -> Solved {
        if matches!(self.form, Quotes::Codes | Quotes::Chars) {
            m.reserve(2 * text.len())?;
        }
        let term = self.form.build(&mut m.heap, text, self.tail);
        m.unify(self.result, term)
    }
}

impl Machine {
    /// The text that `format/2` would write at the start of a line.
    pub fn format_text(&mut self, template: Cell, arguments: Cell) -> Outcome<String> {
        let mut out = Columns::starting_at(0);
        directives::format(self, template, arguments, &mut out)?;
        Ok(out.text)
    }

    /// The stream for an `Output` argument that is not a collector.
    fn output_argument(&mut self, output: Option<Cell>) -> Outcome<StreamId> {
        match output {
            Some(term) if term.is_compound() && self.stream_number(term).is_none() => {
                Err(self.type_error("output", term))
            }
            _ => self.sink(output),
        }
    }
}

fn format_to(m: &mut Machine, stream: Option<Cell>, template: Cell, arguments: Cell) -> Solved {
    let id = m.output_argument(stream)?;
    let mut out = Columns::starting_at(m.streams().stream(id).position().column);
    let solved = directives::format(m, template, arguments, &mut out);
    m.put(id, &out.text).and(solved)
}

fn format(m: &mut Machine, [output, template, arguments]: [Cell; 3]) -> Solved {
    let Some(collector) = Collector::from_term(m, output) else {
        return format_to(m, Some(output), template, arguments);
    };
    let mut out = Columns::starting_at(0);
    Ok(directives::format(m, template, arguments, &mut out)? && collector.deliver(m, &out.text)?)
}

fn with_output_to(m: &mut Machine, [output, goal]: [Cell; 2]) -> Solved {
    let module = m.context();
    let collector = Collector::from_term(m, output);
    let stream = collector
        .is_none()
        .then(|| m.output_argument(Some(output)))
        .transpose()?;
    let (solved, text) = m.capture(|m| m.once(module, goal))?;
    stream.map(|id| m.put(id, &text)).transpose()?;
    Ok(solved && collector.map_or(Ok(true), |collector| collector.deliver(m, &text))?)
}

fn colour_output(m: &mut Machine, []: [Cell; 0]) -> Solved {
    let out = m.current_output();
    Ok(m.takes_colour(out))
}
