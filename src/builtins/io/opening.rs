//! Opening, closing and choosing streams (ISO 8.11).

use super::access::Direction;
use super::options::{Choices, Known};
use super::stream::{Buffering, Channel, EofAction, Input, Mode, Output, Sink, Source};
use super::stream::{Stream, StreamId, Unit};
use crate::engine::{Machine, Outcome, Solved, Topic, builtin};
use crate::syntax::Encoding;
use crate::term::Cell;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Cursor, SeekFrom};

#[rustfmt::skip]
pub const STREAMS: Topic = Topic {
    title: "Streams",
    builtins: &[
        builtin!(|m, [file, mode, stream]| open(m, [file, mode, stream, Cell::NIL]), "open(+File, +Mode, -Stream)", "Opens File to read, write, append or update."),
        builtin!(open, "open(+File, +Mode, -Stream, +Options)", "As open/3, with type, alias, eof_action, reposition, encoding, bom and buffer."),
        builtin!(open_string, "open_string(+Text, -Stream)", "A stream that reads Text."),
        builtin!(open_null_stream, "open_null_stream(-Stream)", "A stream that discards what is written to it."),
        builtin!(|m, [stream]| close(m, [stream, Cell::NIL]), "close(+Stream)", "Closes Stream. The standard streams stay open."),
        builtin!(close, "close(+Stream, +Options)", "As close/1; with force(true), errors are ignored."),
        builtin!(|m, [stream]| current(m, stream, Direction::Input), "current_input(?Stream)", "Stream is the current input."),
        builtin!(|m, [stream]| current(m, stream, Direction::Output), "current_output(?Stream)", "Stream is the current output."),
        builtin!(set_input, "set_input(+Stream)", "Makes Stream the current input."),
        builtin!(set_output, "set_output(+Stream)", "Makes Stream the current output."),
        builtin!(|m, []| flush(m, None), "flush_output", "Passes on what is buffered for the current output."),
        builtin!(|m, [stream]| flush(m, Some(stream)), "flush_output(+Stream)", "Passes on what is buffered for Stream."),
        builtin!(|m, [stream]| Ok(m.find_stream(stream).is_some()), "is_stream(@Term)", "Term names an open stream."),
        builtin!(prompt, "prompt(-Old, +New)", "Changes what a terminal shows when the program reads."),
    ],
};

pub(super) const MODES: Choices<Mode> = &[
    ("read", Mode::Read),
    ("write", Mode::Write),
    ("append", Mode::Append),
    ("update", Mode::Update),
];
pub(super) const UNITS: Choices<Unit> = &[("text", Unit::Text), ("binary", Unit::Binary)];
pub(super) const EOF_ACTIONS: Choices<EofAction> = &[
    ("error", EofAction::Error),
    ("eof_code", EofAction::EofCode),
    ("reset", EofAction::Reset),
];
pub(super) const BUFFERINGS: Choices<Buffering> = &[
    ("full", Buffering::Full),
    ("line", Buffering::Line),
    ("false", Buffering::Off),
];

/// How much of a file its encoding is guessed from.
const SAMPLE_BYTES: usize = 1 << 16;

struct OpenOptions {
    unit: Unit,
    aliases: Vec<String>,
    eof_action: EofAction,
    buffering: Buffering,
    reposition: Option<bool>,
    encoding: Option<Encoding>,
    bom: Option<bool>,
}

fn open_options(m: &mut Machine, list: Cell) -> Outcome<OpenOptions> {
    let mut options = OpenOptions {
        unit: Unit::Text,
        aliases: Vec::new(),
        eof_action: if m.is_strict() {
            EofAction::Error
        } else {
            EofAction::EofCode
        },
        buffering: Buffering::Full,
        reposition: None,
        encoding: None,
        bom: None,
    };
    m.each_option(list, "stream_option", |m, name, value| {
        match name {
            "type" => options.unit = m.expect_choice(value, "type", UNITS)?,
            "eof_action" => options.eof_action = m.expect_choice(value, name, EOF_ACTIONS)?,
            "buffer" => options.buffering = m.expect_choice(value, name, BUFFERINGS)?,
            "reposition" => options.reposition = Some(m.expect_bool(value)?),
            "encoding" => options.encoding = Some(m.expect_encoding(value)?),
            "bom" => options.bom = Some(m.expect_bool(value)?),
            "alias" => {
                let alias = m.expect_atom(value)?;
                options.aliases.push(m.heap.name(alias).to_owned());
            }
            _ => return Ok(Known::No),
        }
        Ok(Known::Yes)
    })?;
    if options.unit == Unit::Binary {
        (options.encoding, options.bom) = (Some(Encoding::Latin1), Some(false));
    }
    Ok(options)
}

/// Refuses an alias that is taken, and repositioning where it is not possible.
fn check_permissions(m: &mut Machine, can_seek: bool, options: &OpenOptions) -> Outcome<()> {
    let taken = options
        .aliases
        .iter()
        .find(|alias| m.streams().named(alias).is_some());
    let (option, value) = match taken {
        Some(alias) => ("alias", alias.as_str()),
        None if !can_seek && options.reposition == Some(true) => ("reposition", "true"),
        None => return Ok(()),
    };
    let value = m.heap.new_atom(value);
    let culprit = m.heap.new_term(option, &[value]);
    Err(m.permission_error("open", "source_sink", culprit))
}

fn open(m: &mut Machine, [file, mode, stream, options]: [Cell; 4]) -> Solved {
    m.expect_bound(file)?;
    let mode = m.expect_choice(mode, "io_mode", MODES)?;
    let options = open_options(m, options)?;
    if !stream.is_ref() {
        return Err(m.uninstantiation_error(stream));
    }
    if m.is_strict() && file.as_atom().is_none() && m.heap.string(file).is_none() {
        return Err(m.domain_error("source_sink", file));
    }
    let path = m.expect_path(file)?;
    let is_device = fs::metadata(&path).is_ok_and(|found| !found.is_file() && !found.is_dir());
    let can_seek = mode != Mode::Append && !is_device;
    check_permissions(m, can_seek, &options)?;
    let channel = match mode {
        Mode::Read => open_input(&path, is_device, &options).map(Channel::Input),
        _ => open_output(&path, mode, &options).map(Channel::Output),
    };
    let channel = channel.map_err(|error| m.file_error(&error, "open", "source_sink", file))?;
    let file_name = if m.is_strict() {
        path
    } else {
        super::files::absolute(&path)
    };
    let id = m.streams().add(Stream {
        channel,
        mode,
        unit: options.unit,
        file_name: Some(file_name),
        reposition: options.reposition.unwrap_or(can_seek),
    });
    for alias in &options.aliases {
        m.streams().set_alias(alias, id);
    }
    unify_stream(m, stream, id)
}

fn open_input(path: &str, is_device: bool, options: &OpenOptions) -> io::Result<Input> {
    let mut file = BufReader::with_capacity(SAMPLE_BYTES, File::open(path)?);
    // A terminal or a pipe would make the program wait for a sample.
    let sample = if is_device { &[] } else { file.fill_buf()? };
    let looks_for_mark = options
        .bom
        .unwrap_or(options.encoding != Some(Encoding::Latin1));
    let (marked, mark_len) = Encoding::from_bom(sample)
        .filter(|_| looks_for_mark)
        .unzip();
    let encoding = marked
        .or(options.encoding)
        .unwrap_or_else(|| Encoding::guess(sample));
    let mut input = Input::new(Source::Bytes(Box::new(file)), encoding, options.eof_action);
    if let Some(len) = mark_len {
        input.seek(SeekFrom::Start(len as u64))?;
    }
    Ok(input)
}

fn open_output(path: &str, mode: Mode, options: &OpenOptions) -> io::Result<Output> {
    let mut file = File::options();
    file.write(true)
        .create(true)
        .append(mode == Mode::Append)
        .truncate(mode == Mode::Write);
    let sink = Sink::File(BufWriter::new(file.open(path)?));
    let encoding = options.encoding.unwrap_or(Encoding::UTF8);
    let mut output = Output::new(sink, encoding, options.buffering);
    if options.bom == Some(true) && mode == Mode::Write {
        output.write("\u{feff}")?;
        output.position = Default::default();
    }
    Ok(output)
}

fn unify_stream(m: &mut Machine, term: Cell, id: StreamId) -> Solved {
    let stream = m.stream_term(id);
    m.unify(term, stream)
}

fn open_string(m: &mut Machine, [text, stream]: [Cell; 2]) -> Solved {
    let bytes = Cursor::new(m.expect_text(text)?.into_bytes());
    let input = Input::new(
        Source::Bytes(Box::new(bytes)),
        Encoding::UTF8,
        EofAction::EofCode,
    );
    let id = m.streams().add(Stream {
        reposition: true,
        ..Stream::new(Channel::Input(input))
    });
    unify_stream(m, stream, id)
}

fn open_null_stream(m: &mut Machine, [stream]: [Cell; 1]) -> Solved {
    let sink = Sink::Host(BufWriter::new(Box::new(io::sink())));
    let output = Output::new(sink, Encoding::UTF8, Buffering::Full);
    let id = m.streams().add(Stream::new(Channel::Output(output)));
    unify_stream(m, stream, id)
}

fn close(m: &mut Machine, [stream, options]: [Cell; 2]) -> Solved {
    m.expect_bound(stream)?;
    let mut force = false;
    m.each_option(options, "close_option", |m, name, value| {
        if name != "force" {
            return Ok(Known::No);
        }
        force = m.expect_bool(value)?;
        Ok(Known::Yes)
    })?;
    let id = m.expect_stream(stream)?;
    let flushed = m.streams().stream(id).flush();
    m.streams().remove(id);
    Ok(force || m.io_outcome(flushed, "write", id).map(|()| true)?)
}

fn current(m: &mut Machine, stream: Cell, direction: Direction) -> Solved {
    let id = m.stream_for(None, direction, None)?;
    if stream.is_ref() {
        return unify_stream(m, stream, id);
    }
    if m.is_strict() && m.find_stream(stream).is_none() {
        return Err(m.domain_error("stream", stream));
    }
    Ok(m.expect_stream(stream)? == id)
}

fn set_input(m: &mut Machine, [stream]: [Cell; 1]) -> Solved {
    m.streams().current_input = m.stream_for(Some(stream), Direction::Input, None)?;
    Ok(true)
}

fn set_output(m: &mut Machine, [stream]: [Cell; 1]) -> Solved {
    m.streams().current_output = m.stream_for(Some(stream), Direction::Output, None)?;
    Ok(true)
}

fn flush(m: &mut Machine, stream: Option<Cell>) -> Solved {
    let id = m.stream_for(stream, Direction::Output, None)?;
    let flushed = m.streams().stream(id).flush();
    m.io_outcome(flushed, "write", id).map(|()| true)
}

fn prompt(m: &mut Machine, [old, new]: [Cell; 2]) -> Solved {
    let prompt = m.streams().prompt.clone();
    let prompt = m.heap.new_atom(&prompt);
    if !m.unify(old, prompt)? {
        return Ok(false);
    }
    m.streams().prompt = m.expect_text(new)?;
    Ok(true)
}
