//! The predefined flags.

use crate::builtins::io::{CharConversion, Choices, name_of};
use crate::builtins::terms::MAX_STANDARD_ARITY;
use crate::engine::{Machine, Outcome, Unknown};
use crate::syntax::Quotes;
use crate::term::Cell;
use crate::unify::OccursCheck;
use Flag::{Fixed, Kept, Live, Reported};

type Get = fn(&mut Machine) -> Cell;
type Set = fn(&mut Machine, Cell) -> Outcome<()>;

pub enum Flag {
    /// A part of the machine's state.
    Live(Get, Set),
    /// A part of the machine's state that programs may only read.
    Reported(Get),
    /// This term, always.
    Fixed(&'static str),
    /// At first this term. A new value is kept for whoever asks.
    Kept(&'static str),
}

const OCCURS_CHECK: Choices<OccursCheck> = &[
    ("false", OccursCheck::Off),
    ("true", OccursCheck::On),
    ("error", OccursCheck::Error),
];

/// Whether informational messages are dropped.
const VERBOSE: Choices<bool> = &[("normal", false), ("silent", true), ("full", false)];

const UNKNOWN: Choices<Unknown> = &[
    ("error", Unknown::Error),
    ("warning", Unknown::Warning),
    ("fail", Unknown::Fail),
];

#[rustfmt::skip]
pub static FLAGS: &[(&str, Flag)] = &[
    // The standard's
    ("bounded", Fixed("false")),
    ("max_integer", Fixed("9223372036854775807")),
    ("min_integer", Fixed("-9223372036854775808")),
    ("integer_rounding_function", Fixed("toward_zero")),
    ("char_conversion", Live(|m| switch(m, char_conversion), |m, value| set_switch(m, char_conversion, value))),
    ("debug", Live(|m| switch(m, debug), |m, value| set_switch(m, debug, value))),
    ("max_arity", Reported(max_arity)),
    ("unknown", Live(
        |m| m.heap.new_atom(name_of(UNKNOWN, &m.flags.unknown)),
        |m, value| m.expect_choice(value, "unknown", UNKNOWN).map(|choice| m.flags.unknown = choice),
    )),
    ("double_quotes", Live(
        |m| m.heap.new_atom(name_of(Quotes::NAMES, &m.read_options.double_quotes)),
        |m, value| m.expect_choice(value, "double_quotes", Quotes::NAMES).map(|choice| m.read_options.double_quotes = choice),
    )),
    // The engine's
    ("occurs_check", Live(
        |m| m.heap.new_atom(name_of(OCCURS_CHECK, &m.occurs_check())),
        |m, value| m.expect_choice(value, "occurs_check", OCCURS_CHECK).map(|mode| m.set_occurs_check(mode)),
    )),
    ("iso", Live(|m| Cell::truth(m.flags.iso), set_iso)),
    ("back_quotes", Live(
        |m| m.heap.new_atom(name_of(Quotes::NAMES, &m.read_options.back_quotes)),
        |m, value| m.expect_choice(value, "back_quotes", Quotes::NAMES).map(|choice| m.read_options.back_quotes = choice),
    )),
    ("stack_limit", Live(|m| Cell::count(m.limits.stack_bytes), set_stack_limit)),
    ("gc_stress", Live(|m| Cell::truth(m.gc_stress()), |m, value| m.expect_bool(value).map(|is_on| m.set_gc_stress(is_on)))),
    ("max_procedure_arity", Reported(|_| Cell::count(crate::engine::MAX_ARITY))),
    ("max_char_code", Reported(|_| Cell::count(char::MAX as usize))),
    ("max_tagged_integer", Fixed("1152921504606846975")),
    ("min_tagged_integer", Fixed("-1152921504606846976")),
    ("float_max", Reported(|m| m.heap.new_float(f64::MAX))),
    ("float_min", Reported(|m| m.heap.new_float(f64::MIN_POSITIVE))),
    ("float_overflow", Fixed("error")),
    ("float_zero_div", Fixed("error")),
    ("float_undefined", Fixed("error")),
    ("float_underflow", Fixed("ignore")),
    ("float_rounding", Fixed("to_nearest")),
    ("prefer_rationals", Fixed("false")),
    ("character_escapes", Fixed("true")),
    ("threads", Fixed("false")),
    // The system's. Portable programs choose their code by the dialect and its version.
    ("dialect", Fixed("swi")),
    ("version", Fixed("90004")),
    ("version_data", Fixed("swi(9, 0, 4, [])")),
    ("herbrand_version", Reported(|m| m.heap.new_atom(env!("CARGO_PKG_VERSION")))),
    ("unix", Reported(|_| Cell::truth(cfg!(unix)))),
    ("windows", Reported(|_| Cell::truth(cfg!(windows)))),
    ("pid", Reported(|_| Cell::count(std::process::id() as usize))),
    ("argv", Reported(Machine::argument_list)),
    ("verbose", Live(
        |m| { let word = name_of(VERBOSE, &m.messages().quiet); m.heap.new_atom(word) },
        |m, value| m.expect_choice(value, "verbose", VERBOSE).map(|quiet| m.messages().quiet = quiet),
    )),
    ("answer_write_options", Kept("[quoted(true), spacing(next_argument)]")),
    // Programs set these for SWI-Prolog, and they change nothing here.
    ("autoload", Kept("true")),
    ("debug_on_error", Kept("true")),
    ("debugger_write_options", Kept("[quoted(true), portray(true), max_depth(10), spacing(next_argument)]")),
    ("encoding", Kept("utf8")),
    ("gc", Kept("true")),
    ("generate_debug_info", Kept("true")),
    ("last_call_optimisation", Kept("true")),
    ("optimise", Kept("false")),
];

/// The standard's `debug` flag, whose effect it leaves open.
#[derive(Default)]
struct Debug(bool);

fn debug(m: &mut Machine) -> &mut bool {
    &mut m.states.get::<Debug>().0
}

fn char_conversion(m: &mut Machine) -> &mut bool {
    &mut m.states.get::<CharConversion>().enabled
}

/// The standard's switches are `on` and `off`.
fn switch(m: &mut Machine, place: fn(&mut Machine) -> &mut bool) -> Cell {
    let is_on = *place(m);
    match m.flags.iso {
        true => m.heap.new_atom(if is_on { "on" } else { "off" }),
        false => Cell::truth(is_on),
    }
}

fn set_switch(m: &mut Machine, place: fn(&mut Machine) -> &mut bool, value: Cell) -> Outcome<()> {
    m.expect_bool(value).map(|is_on| *place(m) = is_on)
}

fn max_arity(m: &mut Machine) -> Cell {
    match m.flags.iso {
        true => Cell::count(MAX_STANDARD_ARITY),
        false => m.heap.new_atom("unbounded"),
    }
}

fn set_iso(m: &mut Machine, value: Cell) -> Outcome<()> {
    let is_on = m.expect_bool(value)?;
    // The standard has no strings.
    let quotes = |is_iso| {
        if is_iso {
            Quotes::Codes
        } else {
            Quotes::String
        }
    };
    if m.read_options.double_quotes == quotes(m.flags.iso) {
        m.read_options.double_quotes = quotes(is_on);
    }
    (m.flags.iso, m.arithmetic.iso) = (is_on, is_on);
    m.heap.symbols.follow_standard(is_on);
    Ok(())
}

fn set_stack_limit(m: &mut Machine, value: Cell) -> Outcome<()> {
    // With less than this, not even the error could be handled.
    const LEAST_BYTES: usize = 16 << 10;
    let bytes = m.expect_count(value)?.min(usize::MAX >> 4);
    if bytes < LEAST_BYTES || bytes > m.limits.stack_ceiling {
        return Err(m.permission_error("limit", "stacks", value));
    }
    m.limits.stack_bytes = bytes;
    m.request_collection();
    Ok(())
}
