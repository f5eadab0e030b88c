//! From the name that a program gives a file to the file's text.

use crate::builtins::io::absolute;
use crate::builtins::messages::Message;
use crate::engine::{Exception, Machine, Module, Outcome};
use crate::syntax::{Diagnostic, Encoding, Location, Severity, decode};
use crate::term::{Atom, Cell, Functor};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Tried in order after the name as it was given.
const EXTENSIONS: [&str; 4] = [".pl", ".prolog", ".pro", ".plt"];

const MAX_FILE_BYTES: u64 = 1 << 30;

/// More than any path has, and so a bound on a cyclic term.
const MAX_SEGMENTS: usize = 256;

/// What tells whether a file has changed.
#[derive(Clone, Copy, PartialEq)]
pub struct Stamp(Option<(SystemTime, u64)>);

impl Stamp {
    pub fn of(path: &str) -> Stamp {
        let metadata = fs::metadata(path).ok();
        Stamp(metadata.and_then(|file| Some((file.modified().ok()?, file.len()))))
    }
}

/// The file in `directory` that a name stands for. `NAME.pl` is preferred to a bare `NAME`.
fn find_in(directory: &Path, name: &str) -> Option<String> {
    let path = match (name.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => directory.join(name),
    };
    let path = absolute(&path.to_string_lossy());
    let mut candidates = EXTENSIONS
        .map(|extension| path.clone() + extension)
        .to_vec();
    let has_extension = Path::new(name).extension().is_some();
    candidates.insert(usize::from(!has_extension), path);
    let is_file = |path: &String| fs::metadata(path).is_ok_and(|found| !found.is_dir());
    candidates.into_iter().find(is_file)
}

#[cfg(feature = "cli")]
pub fn has_source_extension(name: &str) -> bool {
    EXTENSIONS.iter().any(|extension| name.ends_with(extension))
}

/// Whether a name has one of Prolog's extensions, or leaves out that of a file.
#[cfg(feature = "cli")]
pub fn names_source(name: &str) -> bool {
    let found = || find_in(Path::new(""), name);
    has_source_extension(name) || found().is_some_and(|path| has_source_extension(&path))
}

impl Machine {
    /// The text of a path, which may be written without quotes as `folder/name`.
    pub(super) fn path_text(&mut self, mut path: Cell) -> Outcome<String> {
        let mut segments = Vec::new();
        while let Some([folder, name]) = self.heap.unpack(path, Functor::SLASH)
            && segments.len() < MAX_SEGMENTS
        {
            segments.push(self.expect_text(name)?);
            path = folder;
        }
        if self.heap.deref(path).is_compound() && !self.heap.deref(path).has_functor(Functor::LIST)
        {
            return Err(self.missing_source(path));
        }
        segments.push(self.expect_text(path)?);
        segments.reverse();
        Ok(segments.join("/"))
    }

    pub(super) fn missing_source(&mut self, name: Cell) -> Exception {
        let error = self.existence_error("source_sink", name);
        self.without_context(error)
    }

    /// The absolute path of a source file. A relative name is looked for beside the file that
    /// names it, then in the working directory.
    pub(super) fn find_source(&mut self, name: Cell) -> Outcome<Option<Atom>> {
        self.check_file_access(name)?;
        self.search_for_source(name)
    }

    /// [`Machine::find_source`] for the host, which file access does not bind.
    pub(super) fn search_for_source(&mut self, name: Cell) -> Outcome<Option<Atom>> {
        let paths = self.search_paths(name)?;
        let beside = self.naming_file();
        let beside = beside.and_then(|file| Path::new(self.heap.name(file)).parent());
        let mut directories = beside
            .map(Path::to_owned)
            .into_iter()
            .chain([PathBuf::new()]);
        let found = directories
            .find_map(|directory| paths.iter().find_map(|path| find_in(&directory, path)));
        Ok(found.map(|path| self.heap.intern(&path)))
    }

    /// The file whose directive or initialization goal is the innermost one running.
    fn naming_file(&mut self) -> Option<Atom> {
        let loader = self.loader();
        match loader.initializing {
            Some((file, loads)) if loads == loader.loads.len() => Some(file),
            _ => loader.loads.last().map(|load| load.place.file),
        }
    }

    /// The paths that a name stands for: one, unless it is `Alias(Path)`.
    fn search_paths(&mut self, name: Cell) -> Outcome<Vec<String>> {
        if self.heap.args(name).len() != 1 {
            return Ok(vec![self.path_text(name)?]);
        }
        let paths = self.heap.new_var();
        let goal = self.heap.new_term("$search_paths", &[name, paths]);
        self.once(Module::SYSTEM, goal)?;
        let paths = self.expect_list(paths)?.into_iter();
        paths.map(|path| self.expect_text(path)).collect()
    }

    pub(super) fn expect_source(&mut self, name: Cell) -> Outcome<Atom> {
        self.find_source(name)?
            .ok_or_else(|| self.missing_source(name))
    }

    /// Reads and decodes a file, with a warning if its encoding has to be guessed.
    pub(super) fn source_text(
        &mut self,
        file: Atom,
        encoding: Option<Encoding>,
    ) -> Outcome<String> {
        let mut bytes = Vec::new();
        let opened = File::open(self.heap.name(file));
        let read = opened.and_then(|opened| opened.take(MAX_FILE_BYTES).read_to_end(&mut bytes));
        read.map_err(|error| self.file_error(&error, "open", "source_sink", file.into()))?;
        if bytes.len() as u64 == MAX_FILE_BYTES {
            return Err(self.resource_error("file_size"));
        }
        let decoded = decode(&bytes, encoding.or(self.loader().encoding));
        let name = self.file_name(file).to_string();
        let place = |offset| Location::new(&name, &decoded.text, offset..offset);
        if let Some(guess) = decoded.guessed {
            let warning = format!(
                "the file is not UTF-8, and was read as {guess}; `:- encoding({}).` or --encoding settles it",
                guess.name()
            );
            let first = decoded.text.find(|next: char| !next.is_ascii());
            let warning = Diagnostic::new(Severity::Warning, warning).at(place(first.unwrap_or(0)));
            self.report(Message::from(warning).brief())?;
        }
        if let Some(offset) = decoded.first_stray {
            let warning = "the file is UTF-8 but for some bytes, from here on, which were read as windows-1252";
            self.report(Diagnostic::new(Severity::Warning, warning).at(place(offset)))?;
        }
        Ok(decoded.text)
    }
}
