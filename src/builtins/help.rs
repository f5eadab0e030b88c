//! The descriptions of the predefined predicates as terms, for `help/1` and the reference.

use crate::engine::{Doc, Machine, Solved, Topic, builtin};
use crate::term::{Cell, Heap};

pub const TOPIC: Topic = Topic {
    title: "Help",
    builtins: &[builtin!(
        manual,
        "'$manual'(-Sections)",
        "A section(Title, Origin, Entries) for each topic of builtins and each library file."
    )],
};

/// An origin is `builtin`, `autoloaded(File)` or `imported(File)`.
fn manual(m: &mut Machine, [list]: [Cell; 1]) -> Solved {
    let (catalog, heap) = (m.catalog(), &mut m.heap);
    let mut sections = Vec::new();
    for topic in catalog.topics {
        let origin = heap.new_atom("builtin");
        let docs = topic.builtins.iter().map(|builtin| &builtin.doc);
        sections.push(section(heap, topic.title, origin, docs));
    }
    for file in catalog.library {
        let name = heap.new_atom(file.name);
        let origin = heap.new_term(
            if file.autoload {
                "autoloaded"
            } else {
                "imported"
            },
            &[name],
        );
        sections.push(section(heap, file.title, origin, file.exports.iter()));
    }
    let sections = heap.new_list(&sections);
    m.unify(list, sections)
}

fn section<'d>(
    heap: &mut Heap,
    title: &str,
    origin: Cell,
    docs: impl Iterator<Item = &'d Doc>,
) -> Cell {
    let public = docs.filter(|doc| !doc.name.starts_with('$'));
    let entries: Vec<Cell> = public.map(|doc| entry(heap, doc)).collect();
    let parts = [heap.new_string(title), origin, heap.new_list(&entries)];
    heap.new_term("section", &parts)
}

/// `entry(Name, Arity, Modes, Summary)`.
fn entry(heap: &mut Heap, doc: &Doc) -> Cell {
    let parts = [
        heap.new_atom(doc.name),
        Cell::count(doc.arity),
        heap.new_string(doc.modes),
        heap.new_string(doc.summary),
    ];
    heap.new_term("entry", &parts)
}
