//! Asking what has been loaded, and what is being loaded.

use crate::builtins::messages::Message;
use crate::engine::{Indicator, Machine, Module, Outcome, Solved, Topic, builtin, control};
use crate::term::{Atom, Cell, Functor};
use std::path::Path;

#[rustfmt::skip]
pub const CONTEXT: Topic = Topic {
    title: "Source files",
    builtins: &[
        control!(source_file, "source_file(?File)", "File is the absolute path of a loaded file."),
        control!(source_file_of, "source_file(:Head, ?File)", "File defines Head's predicate."),
        builtin!(source_location, "source_location(-File, -Line)", "The term that is being loaded starts on Line of File."),
        control!(prolog_load_context, "prolog_load_context(?Key, ?Value)", "The `module`, `source`, `file`, `directory` or `dialect` of the load in progress."),
    ],
};

impl Machine {
    /// The loaded source that a name stands for. It need not be a file, or be there still.
    pub(super) fn known_source(&mut self, name: Cell) -> Outcome<Option<Atom>> {
        match name
            .as_atom()
            .filter(|name| self.loader().sources.contains_key(name))
        {
            None => self.find_source(name),
            known => Ok(known),
        }
    }

    /// Reports a message at the term that is being loaded, if any.
    pub fn report_while_loading(&mut self, mut message: Message) -> Outcome<()> {
        if let Some(place) = self.load().map(|load| load.place) {
            message = message.on_line(self.line(place));
        }
        self.report(message)
    }
}

fn source_file(m: &mut Machine, [file]: [Cell; 1]) -> Solved {
    let files = m
        .loader()
        .sources
        .iter()
        .filter(|(_, source)| !source.parts.is_empty());
    let files: Vec<Cell> = files.map(|(&file, _)| file.into()).collect();
    m.unify_each(file, &files)
}

fn source_file_of(m: &mut Machine, [head, file]: [Cell; 2]) -> Solved {
    let (module, head) = m.strip_module(m.context(), head);
    let defined = m.program.procedures().filter_map(|(id, procedure)| {
        Some((id, procedure.indicator, procedure.declarations.file?))
    });
    let is_visible = |id, name: Indicator| {
        [module, Module::USER]
            .iter()
            .any(|&module| m.own_or_imported(name.within(module)) == Some(id))
    };
    let visible: Vec<_> = defined
        .filter(|&(id, name, _)| is_visible(id, name))
        .collect();
    let pair = |(_, name, file): (_, _, Atom)| {
        let head = m.general_head(name);
        m.heap.build(Functor::PAIR, &[head, file.into()])
    };
    let pairs: Vec<Cell> = visible.into_iter().map(pair).collect();
    let wanted = m.heap.build(Functor::PAIR, &[head, file]);
    m.unify_each(wanted, &pairs)
}

fn source_location(m: &mut Machine, [file, line]: [Cell; 2]) -> Solved {
    let Some(place) = m.load().map(|load| load.place) else {
        return Ok(false);
    };
    Ok(m.unify(file, place.file.into())?
        && m.unify(line, Cell::count(place.line.get() as usize))?)
}

fn prolog_load_context(m: &mut Machine, wanted: [Cell; 2]) -> Solved {
    let mut entries = vec![
        ("module", m.source_module().0),
        ("dialect", m.heap.intern("swi")),
    ];
    if let Some((source, file)) = m.load().map(|load| (load.source, load.place.file)) {
        let directory = Path::new(m.heap.name(file))
            .parent()
            .unwrap_or(Path::new(""));
        let directory = directory.to_string_lossy().into_owned();
        entries.extend([
            ("source", source),
            ("file", file),
            ("directory", m.heap.intern(&directory)),
        ]);
    }
    let pair = |(key, value): (&str, Atom)| {
        let key = m.heap.new_atom(key);
        m.heap.build(Functor::PAIR, &[key, value.into()])
    };
    let pairs: Vec<Cell> = entries.into_iter().map(pair).collect();
    let wanted = m.heap.build(Functor::PAIR, &wanted);
    m.unify_each(wanted, &pairs)
}
