//! Tests of reading and writing, which need no engine.

mod mistakes;
mod properties;
mod reading;
mod writing;

use super::*;
use crate::term::Heap;

const ISO: Dialect = Dialect::Iso;
const SWI: Dialect = Dialect::Swi;

/// The default operators, and one of each kind that they lack.
fn test_ops() -> Ops {
    let mut ops = Ops::default();
    ops.define("!", 200, OpType::Xf);
    ops.define("fact", 200, OpType::Yf);
    ops.define("likes", 700, OpType::Xfx);
    ops.define("neg", 200, OpType::Fy);
    ops.define("A b", 700, OpType::Xfx);
    ops
}

/// Reads a term and writes it with its variables' names, or gives the syntax error's term.
fn rewrite(text: &str, mut options: WriteOptions) -> String {
    let (mut heap, ops) = (Heap::new(), test_ops());
    heap.symbols.follow_standard(options.dialect == ISO);
    let reading = ReadOptions {
        dialect: options.dialect,
        ..ReadOptions::default()
    };
    let term = match parse_term(&mut heap, &ops, &reading, text) {
        Ok(read) => {
            for variable in read.variables {
                options.names.insert(&heap, variable.cell, variable.name);
            }
            read.term
        }
        Err(error) => error.problem.to_term(&mut heap),
    };
    term_to_string(&heap, &ops, term, &options)
}

/// Checks a table whose lines are `text ⟹ rewritten text`.
fn check(table: &str, options: &WriteOptions) {
    let rows = table.lines().filter(|line| !line.trim().is_empty());
    let wrong: Vec<String> = rows
        .filter_map(|row| {
            let (text, expected) = row.split_once('⟹').expect("a row has two columns");
            let found = rewrite(text.trim(), options.clone());
            (found != expected.trim()).then(|| format!("{row}, but got {found}"))
        })
        .collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

/// The clauses of a file as `writeq/1` writes them, and its errors.
fn consult(text: &str) -> (Vec<String>, Vec<SyntaxError>) {
    let (mut heap, ops, mut reader) = (Heap::new(), Ops::default(), Reader::new(text));
    let (mut clauses, mut errors) = (Vec::new(), Vec::new());
    loop {
        let before = reader.offset();
        match reader.next_term(&mut heap, &ops, &ReadOptions::default()) {
            Ok(None) => return (clauses, errors),
            Ok(Some(read)) => clauses.push(term_to_string(
                &heap,
                &ops,
                read.term,
                &WriteOptions::writeq(),
            )),
            Err(error) => errors.push(error),
        }
        assert!(reader.offset() > before, "no progress in {text:?}");
    }
}
