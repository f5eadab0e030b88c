//! Completing the names of predicates and files.

use crate::engine::Machine;
use crate::syntax::{is_alphanumeric, is_word};
use rustyline::completion::Completer;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};
use std::collections::BTreeSet;
use std::fs;

/// What comes before a file's name that has no quotes.
const LOADERS: [&str; 4] = ["consult(", "ensure_loaded(", "use_module(", "load_files("];

#[derive(Default)]
pub struct Completion {
    predicates: BTreeSet<String>,
}

impl Completion {
    pub fn of(m: &Machine) -> Completion {
        let own = m
            .program
            .procedures()
            .map(|(_, procedure)| procedure.indicator);
        let own = own.filter(|own| m.program.library_of(own.module).is_none());
        let names = own
            .map(|own| m.heap.name(own.name))
            .chain(m.catalog().docs().map(|(doc, _)| doc.name));
        Completion {
            predicates: names
                .filter(|name| is_word(name))
                .map(str::to_owned)
                .collect(),
        }
    }

    /// Where the word before the cursor starts, and what it could become.
    fn candidates(&self, before: &str) -> (usize, Vec<String>) {
        if let Some(start) = open_quote(before) {
            return (start, paths(&before[start..]).collect());
        }
        let lead = before.trim_end_matches(|c| is_alphanumeric(c) || c == '/');
        if expects_file(lead) {
            let source = |path: String| {
                Some(
                    path.strip_suffix(".pl")
                        .or(path.ends_with('/').then_some(&path))?
                        .to_owned(),
                )
            };
            return (
                lead.len(),
                paths(&before[lead.len()..]).filter_map(source).collect(),
            );
        }
        let start = before.trim_end_matches(is_alphanumeric).len();
        let word = &before[start..];
        let names = self
            .predicates
            .iter()
            .filter(|name| !word.is_empty() && name.starts_with(word));
        (start, names.cloned().collect())
    }
}

/// Where the text of a quote that is still open starts.
fn open_quote(text: &str) -> Option<usize> {
    let mut open = None;
    for (at, quote) in text.match_indices(['\'', '"']) {
        open = match open {
            None => Some((at + 1, quote)),
            Some((_, opening)) if opening == quote => None,
            inside => inside,
        };
    }
    open.map(|(start, _)| start)
}

fn expects_file(lead: &str) -> bool {
    let is_list_goal = lead.trim_start().starts_with('[') && !lead.contains([']', '(']);
    is_list_goal
        || LOADERS
            .iter()
            .any(|loader| lead.trim_end_matches('[').ends_with(loader))
}

/// The paths that start with this text, in order. A directory's ends in `/`.
fn paths(start: &str) -> impl Iterator<Item = String> {
    let (folder, stem) = start.split_at(start.rfind('/').map_or(0, |slash| slash + 1));
    let entries = fs::read_dir(if folder.is_empty() { "." } else { folder })
        .into_iter()
        .flatten()
        .flatten();
    let path = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let is_offered = name.starts_with(stem) && name.starts_with('.') == stem.starts_with('.');
        is_offered.then(|| {
            format!(
                "{folder}{name}{}",
                if entry.path().is_dir() { "/" } else { "" }
            )
        })
    };
    entries
        .filter_map(path)
        .collect::<BTreeSet<_>>()
        .into_iter()
}

impl Completer for Completion {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.candidates(&line[..cursor]))
    }
}

impl Hinter for Completion {
    type Hint = String;
}

impl Highlighter for Completion {}

impl Validator for Completion {}

impl Helper for Completion {}
