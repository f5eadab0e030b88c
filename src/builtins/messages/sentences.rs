//! Error terms in words.

use crate::engine::{Indicator, Machine, Module, Stop};
use crate::syntax::Names;
use crate::term::{Cell, Functor, ListEnd, View};

/// `error(Formal, context(Predicate, Remark))`, taken apart.
pub struct ErrorParts {
    pub name: String,
    pub args: Vec<Cell>,
    pub formal: Cell,
    pub context: Cell,
    pub predicate: Option<Indicator>,
    remark: Option<Cell>,
}

impl ErrorParts {
    /// The culprit of `name(kind, Culprit)`.
    pub fn culprit(&self, m: &Machine, name: &str, kind: &str) -> Option<Cell> {
        let [found, culprit] = m.heap.unpack_named(self.formal, name)?;
        (m.heap.name(found.as_atom()?) == kind).then_some(culprit)
    }

    pub fn is_stack_overflow(&self, m: &Machine) -> bool {
        self.name == "resource_error"
            && self
                .args
                .iter()
                .map(|&arg| m.show(arg))
                .eq(["stack_overflow"])
    }
}

pub fn stop_sentence(stop: Stop) -> String {
    match stop {
        Stop::Halt(status) => format!("the program halted with status {status}"),
        Stop::Abort => "execution aborted".to_owned(),
        Stop::Interrupt => "interrupted".to_owned(),
        Stop::Timeout => "time limit exceeded (--timeout)".to_owned(),
        Stop::Inferences => "inference limit exceeded (--max-inferences)".to_owned(),
    }
}

fn size(bytes: usize) -> String {
    let units = [(30, "GB"), (20, "MB"), (10, "KB")];
    let unit = units
        .into_iter()
        .find(|unit| bytes.trailing_zeros() >= unit.0 || bytes >> unit.0 >= 100);
    let (shift, unit) = unit.unwrap_or((0, "bytes"));
    format!("{} {unit}", bytes >> shift)
}

impl Machine {
    pub(super) fn error_parts(&mut self, ball: Cell) -> Option<ErrorParts> {
        let [formal, context] = self.heap.unpack(ball, Functor::ERROR)?;
        let name = self.heap.name(self.heap.indicator(formal)?.0).to_owned();
        let args = self
            .heap
            .args(formal)
            .iter()
            .map(|&arg| self.heap.deref(arg))
            .collect();
        let inner = self.heap.unpack_named(context, "context");
        Some(ErrorParts {
            name,
            args,
            formal,
            context,
            predicate: inner
                .and_then(|[predicate, _]| self.expect_indicator(Module::USER, predicate).ok()),
            remark: inner
                .map(|[_, remark]| remark)
                .filter(|remark| !remark.is_ref()),
        })
    }

    /// What a ball means, or `None` if it is not one of the system's.
    pub(super) fn sentence(&mut self, ball: Cell) -> Option<String> {
        if self.heap.deref(ball) == self.heap.new_atom("time_limit_exceeded") {
            return Some("time limit exceeded".to_owned());
        }
        let error = self.error_parts(ball)?;
        let mut text = self.formal_sentence(&error)?;
        let is_missing = error
            .culprit(self, "existence_error", "procedure")
            .is_some();
        let names_nobody =
            is_missing || error.is_stack_overflow(self) || error.name == "occurs_check";
        if let Some(predicate) = error
            .predicate
            .filter(|predicate| !names_nobody && !self.heap.name(predicate.name).starts_with('$'))
        {
            text = format!("{}: {text}", self.show_indicator(predicate));
        }
        if let Some(remark) = error.remark {
            text += &format!(" ({})", self.plain_text(remark));
        }
        Some(text)
    }

    /// Text without its quotes, and any other term as it is written.
    fn plain_text(&self, term: Cell) -> String {
        match self.heap.view(term) {
            View::Atom(atom) => self.heap.name(atom).to_owned(),
            _ => self.heap.string(term).unwrap_or_else(|| self.quote(term)),
        }
    }

    fn formal_sentence(&mut self, error: &ErrorParts) -> Option<String> {
        if let Some(culprit) = error.culprit(self, "existence_error", "procedure") {
            let named = self
                .expect_indicator(Module::USER, culprit)
                .map(|name| self.show_indicator(name));
            return Some(format!(
                "unknown procedure {}",
                named.unwrap_or_else(|_| self.quote(culprit))
            ));
        }
        let mut names = Names::default();
        super::name_variables(&self.heap, &[error.formal], &mut names, |_| false);
        let term = |index: usize| self.quote_named(error.args[index], &names);
        let word = |index: usize| self.plain_text(error.args[index]);
        let words = |index: usize| word(index).replace('_', " ");
        let first = if error.args.is_empty() {
            String::new()
        } else {
            word(0)
        };
        Some(
            match (error.name.as_str(), error.args.len(), first.as_str()) {
                ("instantiation_error", 0, _) => {
                    "arguments are not sufficiently instantiated".to_owned()
                }
                ("uninstantiation_error", 1, _) => {
                    format!("expected an unbound variable, found `{}`", term(0))
                }
                ("type_error", 2, "evaluable") => format!(
                    "type error: `{}` is not an arithmetic function (evaluable)",
                    term(1)
                ),
                ("type_error", 2, _) => format!(
                    "type error: expected {first}, found `{}` ({})",
                    term(1),
                    self.kind_of(error.args[1])
                ),
                ("domain_error", 2, _) => {
                    format!("domain error: expected {first}, found `{}`", term(1))
                }
                ("existence_error", 2, "source_sink")
                    if self
                        .heap
                        .unpack_named::<1>(error.args[1], "library")
                        .is_some() =>
                {
                    format!("{} does not exist", term(1))
                }
                ("existence_error", 2, "source_sink") => {
                    format!("the file `{}` does not exist", word(1))
                }
                ("existence_error", 2, "matching_rule") => format!("no rule matches `{}`", term(1)),
                ("existence_error", 2, _) => format!("{} `{}` does not exist", words(0), term(1)),
                ("existence_error", 3, _) => {
                    format!("{} `{}` does not exist in `{}`", words(0), term(1), term(2))
                }
                ("permission_error", 3, _) if word(1) == "source_sink" => {
                    format!("no permission to {first} the file `{}`", word(2))
                }
                ("permission_error", 3, _) => {
                    format!("no permission to {} {} `{}`", words(0), words(1), term(2))
                }
                ("representation_error", 1, _) => {
                    format!("representation error: cannot represent due to `{first}`")
                }
                ("evaluation_error", 1, "zero_divisor") => {
                    "evaluation error: division by zero (zero_divisor)".to_owned()
                }
                ("evaluation_error", 1, "undefined") => {
                    "evaluation error: the result is undefined".to_owned()
                }
                ("evaluation_error", 1, _) => format!("evaluation error: {}", words(0)),
                ("resource_error", 1, "stack_overflow") => format!(
                    "resource error: stack limit ({}) exceeded",
                    size(self.limits.stack_bytes)
                ),
                ("resource_error", 1, _) => format!("resource error: out of {}", words(0)),
                ("syntax_error", 1, _) => format!(
                    "syntax error: {}{}",
                    words(0),
                    self.syntax_place(error.context)
                ),
                ("occurs_check", 2, _) => format!(
                    "occurs check: cannot unify `{}` with `{}`, in which it occurs",
                    term(0),
                    term(1)
                ),
                ("assertion_error", 2, _) => {
                    let goal = self
                        .heap
                        .unpack(error.args[1], Functor::COLON)
                        .map_or(error.args[1], |[_, goal]| goal);
                    format!("assertion failed: `{}`", self.quote(goal))
                }
                ("not_offered", 1, _) => format!("{} are not offered", words(0)),
                ("io_error", 2, _) => {
                    format!("input or output error: cannot {first} `{}`", term(1))
                }
                ("format", 1 | 2, _) => format!("format error: {first}"),
                ("format_argument_type", 2, _) => {
                    format!("format error: ~{first} cannot print `{}`", term(1))
                }
                _ => return None,
            },
        )
    }

    fn kind_of(&self, term: Cell) -> &'static str {
        match self.heap.view(term) {
            View::Var(_) => "a variable",
            View::Int(_) | View::Big => "an integer",
            View::Float(_) => "a float",
            View::Atom(_) if term == Cell::NIL => "the empty list",
            View::Atom(_) => "an atom",
            View::String => "a string",
            View::Compound(_) if self.heap.skip_list(term).1 == ListEnd::Nil => "a list",
            View::Compound(_) => "a compound",
        }
    }

    /// Where `read/1` or its kin met a syntax error.
    fn syntax_place(&self, context: Cell) -> String {
        if let Some([file, line, ..]) = self.heap.unpack_named::<4>(context, "file") {
            format!(", reading {}:{}", self.plain_text(file), self.quote(line))
        } else if let Some([_, line, ..]) = self.heap.unpack_named::<4>(context, "stream") {
            format!(", on line {} of the input", self.quote(line))
        } else if let Some([text, _]) = self.heap.unpack_named(context, "string") {
            format!(", in {}", self.quote(text))
        } else {
            String::new()
        }
    }
}
