//! The predicates that print messages.

use super::Message;
use crate::builtins::io::StreamId;
use crate::engine::{Indicator, Machine, Module, Outcome, Solved, Topic, builtin};
use crate::term::{Cell, Functor};

#[rustfmt::skip]
pub const MESSAGES: Topic = Topic {
    title: "Messages",
    builtins: &[
        builtin!(print_message, "print_message(+Kind, +Message)", "Prints an error term, format(Format, Arguments) or a term of prolog:message//1 on standard error. Kind is error, warning, informational or silent."),
        builtin!(print_message_lines, "print_message_lines(+Stream, +Prefix, +Lines)", "Prints a list of Format-Arguments, text and nl, with Prefix before each line."),
        builtin!(message_to_string, "message_to_string(+Message, -String)", "String is what print_message/2 would say."),
    ],
};

fn print_message(m: &mut Machine, [kind, term]: [Cell; 2]) -> Solved {
    let text = m.scoped(|m| message_text(m, term))?;
    let format = m.heap.new_atom("~w");
    let argument = m.heap.new_string(&text);
    let arguments = m.heap.new_list(&[argument]);
    let line = m.heap.build(Functor::PAIR, &[format, arguments]);
    let lines = m.heap.new_list(&[line]);
    if m.scoped(|m| call_hook(m, Module::USER, "message_hook", &[term, kind, lines]))? {
        return Ok(true);
    }
    match m.expect_bound(kind).map(|kind| m.show(kind))?.as_str() {
        "error" => m.report_while_loading(Message::error(text))?,
        "warning" => m.report_while_loading(Message::warning(text))?,
        "silent" => {}
        "help" => m.put(StreamId::ERROR, &(text + "\n"))?,
        _ => m.report(Message::information(text))?,
    }
    Ok(true)
}

/// Calls a predicate that the program may have defined.
fn call_hook(m: &mut Machine, module: Module, name: &str, args: &[Cell]) -> Solved {
    let hook = Indicator::new(module, m.heap.intern(name), args.len());
    let goal = m.heap.new_compound(hook.name, args);
    Ok(m.own_or_imported(hook).is_some() && m.once(module, goal)?)
}

fn message_text(m: &mut Machine, term: Cell) -> Outcome<String> {
    let (prolog, lines) = (Module(m.heap.intern("prolog")), m.heap.new_var());
    let formal = m
        .heap
        .unpack(term, Functor::ERROR)
        .map(|[formal, _]| formal)
        .filter(|formal| !formal.is_ref());
    for (hook, subject) in [
        ("message", Some(term).filter(|term| !term.is_ref())),
        ("error_message", formal),
    ] {
        if let Some(subject) = subject
            && call_hook(m, prolog, hook, &[subject, lines, Cell::NIL])?
        {
            return lines_text(m, lines);
        }
    }
    if let Some([template, arguments]) = m.heap.unpack_named(term, "format") {
        return Ok(m
            .format_text(template, arguments)?
            .trim_end_matches('\n')
            .to_owned());
    }
    Ok(m.sentence(term)
        .unwrap_or_else(|| format!("unknown message: {}", m.quote(term))))
}

fn lines_text(m: &mut Machine, lines: Cell) -> Outcome<String> {
    let mut text = String::new();
    for element in m.expect_list(lines)? {
        let styled = m
            .heap
            .unpack_named(element, "ansi")
            .map(|[_, template, arguments]| [template, arguments]);
        let [template, arguments] = styled
            .or(m.heap.unpack(element, Functor::PAIR))
            .unwrap_or([element, Cell::NIL]);
        match element.as_atom().map(|atom| m.heap.name(atom)) {
            Some("nl") => text.push('\n'),
            Some("flush" | "at_same_line") => {}
            _ => text += &m.format_text(template, arguments)?,
        }
    }
    Ok(text)
}

fn print_message_lines(m: &mut Machine, [stream, prefix, lines]: [Cell; 3]) -> Solved {
    let prefix = match m.heap.unpack_named(prefix, "kind") {
        Some([kind]) => format!("{}: ", m.show(kind)),
        None => m.format_text(prefix, Cell::NIL)?,
    };
    let text: String = lines_text(m, lines)?
        .lines()
        .flat_map(|line| [&prefix, line, "\n"])
        .collect();
    let stream = m.text_output(stream)?;
    m.put(stream, &text).map(|()| true)
}

fn message_to_string(m: &mut Machine, [term, string]: [Cell; 2]) -> Solved {
    let text = m.scoped(|m| message_text(m, term))?;
    let text = m.heap.new_string(&text);
    m.unify(string, text)
}
