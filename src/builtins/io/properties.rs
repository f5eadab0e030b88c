//! Asking about a stream, and changing it (ISO 8.11.8 and 8.11.9).

use super::access::Direction;
use super::opening::{BUFFERINGS, EOF_ACTIONS, MODES, UNITS};
use super::options::name_of;
use super::stream::{Buffering, Channel, EndOfStream, Position, StreamId, Unit};
use crate::engine::{Machine, Outcome, Solved, Topic, builtin, control};
use crate::syntax::Encoding;
use crate::term::{Cell, Functor, View};
use std::io::SeekFrom;

#[rustfmt::skip]
pub const PROPERTIES: Topic = Topic {
    title: "Stream properties",
    builtins: &[
        control!(stream_property, "stream_property(?Stream, ?Property)", "An open Stream has Property, such as alias(A), mode(M) or position(P)."),
        builtin!(set_stream, "set_stream(+Stream, +Property)", "Sets an alias, or the buffer, encoding, eof_action, line_position or type."),
        builtin!(set_stream_position, "set_stream_position(+Stream, +Position)", "Goes back or on to a position that stream_property/2 gave."),
        builtin!(seek, "seek(+Stream, +Offset, +From, -NewOffset)", "Goes to a byte, counted from bof, current or eof."),
        builtin!(|m, []| at_end(m, None), "at_end_of_stream", "The current input has no more."),
        builtin!(|m, [stream]| at_end(m, Some(stream)), "at_end_of_stream(+Stream)", "Stream has no more."),
        builtin!(|m, args| count(m, args, |at| at.line), "line_count(+Stream, -Line)", "The line that Stream has got to, from 1."),
        builtin!(|m, args| count(m, args, |at| at.column), "line_position(+Stream, -Column)", "The column that Stream has got to, from 0."),
        builtin!(|m, args| count(m, args, |at| at.characters), "character_count(+Stream, -Count)", "The number of characters read or written."),
        builtin!(byte_count, "byte_count(+Stream, -Count)", "The number of bytes read or written."),
    ],
};

/// The names of the properties that have a value.
const VALUED: [&str; 11] = [
    "file_name",
    "mode",
    "alias",
    "position",
    "end_of_stream",
    "eof_action",
    "reposition",
    "type",
    "encoding",
    "buffer",
    "tty",
];

fn stream_property(m: &mut Machine, [stream, property]: [Cell; 2]) -> Solved {
    if m.flags.iso {
        check_standard_arguments(m, stream, property)?;
    }
    let ids = match stream.is_ref() {
        true => m.streams().ids(),
        false => vec![m.expect_stream(stream)?],
    };
    let mut pairs = Vec::new();
    for id in ids {
        let name = if stream.is_ref() {
            m.stream_term(id)
        } else {
            stream
        };
        for found in properties(m, id)? {
            pairs.push(m.heap.build(Functor::PAIR, &[name, found]));
        }
    }
    let wanted = m.heap.build(Functor::PAIR, &[stream, property]);
    m.unify_each(wanted, &pairs)
}

fn check_standard_arguments(m: &mut Machine, stream: Cell, property: Cell) -> Outcome<()> {
    if !stream.is_ref() && m.find_stream(stream).is_none() {
        return Err(m.domain_error("stream", stream));
    }
    match m
        .heap
        .indicator(property)
        .map(|(name, arity)| (m.heap.name(name), arity))
    {
        Some(("input" | "output", 0)) => Ok(()),
        Some((name, 1)) if VALUED.contains(&name) => Ok(()),
        _ if property.is_ref() => Ok(()),
        _ => Err(m.domain_error("stream_property", property)),
    }
}

fn properties(m: &mut Machine, id: StreamId) -> Outcome<Vec<Cell>> {
    let end = end_of_stream(m, id)?;
    let aliases = m.streams().aliases_of(id);
    let stream = m.streams().stream(id);
    let (position, offset) = (*stream.position(), stream.offset());
    let mut words: Vec<(&str, String)> = Vec::new();
    let mut add = |name, value: &str| words.push((name, value.to_owned()));
    stream
        .file_name
        .iter()
        .for_each(|name| add("file_name", name));
    add("mode", name_of(MODES, &stream.mode));
    aliases.iter().for_each(|alias| add("alias", alias));
    end.iter().for_each(|end| add("end_of_stream", end));
    let (direction, is_terminal) = match &stream.channel {
        Channel::Input(input) => {
            add("eof_action", name_of(EOF_ACTIONS, &input.eof_action));
            ("input", input.is_terminal())
        }
        Channel::Output(output) => {
            add(
                "eof_action",
                if id.is_standard() {
                    "reset"
                } else {
                    "eof_code"
                },
            );
            add("buffer", name_of(BUFFERINGS, &output.buffering));
            (
                "output",
                id == StreamId::OUTPUT && output.buffering == Buffering::Line,
            )
        }
    };
    add("reposition", &stream.reposition.to_string());
    add("type", name_of(UNITS, &stream.unit));
    match stream.unit {
        Unit::Text => add("encoding", &stream.encoding().name()),
        Unit::Binary => add("encoding", "octet"),
    }
    if is_terminal {
        add("tty", "true");
    }
    let position = m.position_term(position, offset);
    let mut found = vec![
        m.heap.new_atom(direction),
        m.heap.new_term("position", &[position]),
    ];
    for (name, value) in words {
        let value = m.heap.new_atom(&value);
        found.push(m.heap.new_term(name, &[value]));
    }
    Ok(found)
}

/// The value of an input's `end_of_stream` property. Finding it out waits for nobody.
fn end_of_stream(m: &mut Machine, id: StreamId) -> Outcome<Option<&'static str>> {
    let Channel::Input(input) = &m.streams().stream(id).channel else {
        return Ok(None);
    };
    let (end, may_wait) = (input.end, input.may_wait());
    Ok(Some(match end {
        EndOfStream::Past => "past",
        EndOfStream::Not if may_wait => "not",
        _ => m.peek(id)?.map_or("at", |_| "not"),
    }))
}

fn at_end(m: &mut Machine, stream: Option<Cell>) -> Solved {
    let id = m.stream_for(stream, Direction::Input, None)?;
    Ok(m.peek(id)?.is_none())
}

fn count(m: &mut Machine, [stream, count]: [Cell; 2], field: fn(Position) -> usize) -> Solved {
    let id = m.expect_stream(stream)?;
    let value = field(*m.streams().stream(id).position());
    m.unify(count, Cell::count(value))
}

fn byte_count(m: &mut Machine, [stream, count]: [Cell; 2]) -> Solved {
    let id = m.expect_stream(stream)?;
    let offset = m.streams().stream(id).offset();
    m.unify(count, Cell::count(offset))
}

fn set_stream(m: &mut Machine, [stream, property]: [Cell; 2]) -> Solved {
    let id = m.expect_stream(stream)?;
    let property = m.expect_bound(property)?;
    let (name, value) = match m.heap.view(property) {
        View::Compound(found) if found.arity == 1 => (found.name, m.heap.arg(found, 0)),
        _ => return Err(m.domain_error("stream_property", property)),
    };
    match &*m.heap.symbols.shared_name(name) {
        "alias" => {
            let alias = m.expect_atom(value)?;
            let alias = m.heap.symbols.shared_name(alias);
            m.streams().set_alias(&alias, id);
        }
        "encoding" => {
            let encoding = m.expect_encoding(value)?;
            m.streams().stream(id).set_encoding(encoding);
        }
        "type" => {
            let unit = m.expect_choice(value, "type", UNITS)?;
            let stream = m.streams().stream(id);
            stream.unit = unit;
            stream.set_encoding(if unit == Unit::Text {
                Encoding::UTF8
            } else {
                Encoding::Latin1
            });
        }
        "eof_action" => {
            let action = m.expect_choice(value, "eof_action", EOF_ACTIONS)?;
            if let Channel::Input(input) = &mut m.streams().stream(id).channel {
                input.eof_action = action;
            }
        }
        "buffer" => {
            let buffering = m.expect_choice(value, "buffer", BUFFERINGS)?;
            if let Channel::Output(output) = &mut m.streams().stream(id).channel {
                output.buffering = buffering;
            }
        }
        "line_position" => {
            m.streams().stream(id).position().column =
                m.expect_count(value)?.min(u32::MAX as usize);
        }
        // These tune what streams here do not have.
        "tty" | "newline" | "close_on_abort" | "record_position" | "buffer_size" => {}
        _ => return Err(m.domain_error("stream_property", property)),
    }
    Ok(true)
}

/// Moves a stream that was opened with repositioning, and gives the new offset.
fn reposition(m: &mut Machine, stream: Cell, target: SeekFrom) -> Outcome<usize> {
    let id = m.expect_stream(stream)?;
    if !m.streams().stream(id).reposition {
        return Err(m.permission_error("reposition", "stream", stream));
    }
    let offset = m.streams().stream(id).seek(target);
    m.io_outcome(offset, "seek", id)
}

fn set_stream_position(m: &mut Machine, [stream, position]: [Cell; 2]) -> Solved {
    m.expect_bound(position)?;
    let id = m.expect_stream(stream)?;
    let (position, offset) = m.expect_position(position)?;
    reposition(m, stream, SeekFrom::Start(offset as u64))?;
    *m.streams().stream(id).position() = position;
    Ok(true)
}

fn seek(m: &mut Machine, [stream, offset, from, new_offset]: [Cell; 4]) -> Solved {
    let (id, distance) = (m.expect_stream(stream)?, m.expect_int(offset)?);
    let here = m.streams().stream(id).offset() as u64;
    let from_start = |base: u64| base.checked_add_signed(distance).map(SeekFrom::Start);
    let targets = [
        ("bof", from_start(0)),
        ("current", from_start(here)),
        ("eof", Some(SeekFrom::End(distance))),
    ];
    let target = m.expect_choice(from, "seek_method", &targets)?;
    let target = target.ok_or_else(|| m.domain_error("position", offset))?;
    let reached = reposition(m, stream, target)?;
    m.unify(new_offset, Cell::count(reached))
}
