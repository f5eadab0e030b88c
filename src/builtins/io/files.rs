//! Files and directories. Every path that is used comes through [`Machine::expect_path`].

use crate::engine::{Exception, Machine, Outcome, Solved, Topic, builtin};
use crate::syntax::Quotes;
use crate::term::Cell;
use std::io::{self, ErrorKind};
use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf};
use std::time::UNIX_EPOCH;
use std::{env, fs};

#[rustfmt::skip]
pub const FILES: Topic = Topic {
    title: "Files and directories",
    builtins: &[
        builtin!(|m, [file]| Ok(Path::new(&m.expect_path(file)?).is_file()), "exists_file(+File)", "File is a file."),
        builtin!(|m, [path]| Ok(Path::new(&m.expect_path(path)?).is_dir()), "exists_directory(+Directory)", "Directory is a directory."),
        builtin!(access_file, "access_file(+File, +Mode)", "File can be opened to read, write or append, or Mode is exist or none."),
        builtin!(|m, [file]| change(m, file, "delete", "file", |path| fs::remove_file(path)), "delete_file(+File)", "Removes File."),
        builtin!(|m, [path]| change(m, path, "create", "directory", |path| fs::create_dir(path)), "make_directory(+Directory)", "Creates Directory."),
        builtin!(|m, [path]| change(m, path, "delete", "directory", |path| fs::remove_dir(path)), "delete_directory(+Directory)", "Removes an empty Directory."),
        builtin!(same_file, "same_file(+File, +Other)", "The two names are equal, or lead to one file."),
        builtin!(rename_file, "rename_file(+Old, +New)", "Gives a file another name."),
        builtin!(size_file, "size_file(+File, -Bytes)", "The size of File."),
        builtin!(time_file, "time_file(+File, -Time)", "When File was last changed, in seconds since 1970."),
        builtin!(directory_files, "directory_files(+Directory, -Names)", "The names in Directory, with '.' and '..'."),
        builtin!(working_directory, "working_directory(-Old, +New)", "Changes the process's directory from Old to New."),
        builtin!(absolute_file_name, "absolute_file_name(+File, -Absolute)", "The path of File from the root."),
        builtin!(|m, [file]| Ok(Path::new(&m.expect_text(file)?).is_absolute()), "is_absolute_file_name(+File)", "The path File starts at the root."),
        builtin!(tmp_file, "tmp_file(+Base, -File)", "A new name for a temporary file."),
    ],
};

impl Machine {
    /// Raises a permission error if the host has turned file access off.
    pub fn check_file_access(&mut self, culprit: Cell) -> Outcome<()> {
        if self.streams().files_allowed {
            return Ok(());
        }
        let error = self.permission_error("open", "source_sink", culprit);
        Err(self.with_message(error, "file access is turned off"))
    }

    /// The name of a file that the program may use.
    pub(super) fn expect_path(&mut self, term: Cell) -> Outcome<String> {
        if self.heap.number(term).is_some() {
            return Err(self.type_error("text", term));
        }
        let path = self.expect_text(term)?;
        self.check_file_access(term).map(|()| path)
    }

    /// The error for an `action` that the system refused on the `kind` of thing `culprit` names.
    pub fn file_error(
        &mut self,
        error: &io::Error,
        action: &str,
        kind: &str,
        culprit: Cell,
    ) -> Exception {
        let formal = match error.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory => self.existence_error(kind, culprit),
            _ => self.permission_error(action, kind, culprit),
        };
        self.with_system_message(formal, error)
    }
}

/// The path from the root, without `.` and `..`. Links are not followed.
pub fn absolute(path: &str) -> String {
    let mut clean = PathBuf::new();
    for component in env::current_dir()
        .unwrap_or_default()
        .join(path)
        .components()
    {
        match component {
            Component::ParentDir => _ = clean.pop(),
            other => clean.push(other),
        }
    }
    clean.to_string_lossy().into_owned()
}

/// Does an `action` to the file or directory that `term` names.
fn attempt<T>(
    m: &mut Machine,
    term: Cell,
    action: &str,
    kind: &str,
    work: impl FnOnce(&str) -> io::Result<T>,
) -> Outcome<T> {
    work(&m.expect_path(term)?).map_err(|error| m.file_error(&error, action, kind, term))
}

fn change(
    m: &mut Machine,
    term: Cell,
    action: &str,
    kind: &str,
    work: impl FnOnce(&str) -> io::Result<()>,
) -> Solved {
    attempt(m, term, action, kind, work).map(|()| true)
}

fn access_file(m: &mut Machine, [file, mode]: [Cell; 2]) -> Solved {
    type Test = fn(&Path) -> bool;
    let is_writable: Test = |path| {
        let existing = fs::metadata(path).or_else(|_| fs::metadata(path.parent().unwrap_or(path)));
        existing.is_ok_and(|found| !found.permissions().readonly())
    };
    let tests: [(&str, Test); 5] = [
        ("none", |_| true),
        ("exist", Path::exists),
        ("read", |path| {
            path.exists() && (!path.is_file() || fs::File::open(path).is_ok())
        }),
        ("write", is_writable),
        ("append", is_writable),
    ];
    let path = absolute(&m.expect_path(file)?);
    Ok(m.expect_choice(mode, "io_mode", &tests)?(Path::new(&path)))
}

fn same_file(m: &mut Machine, [file, other]: [Cell; 2]) -> Solved {
    let resolve = |path: String| fs::canonicalize(&path).unwrap_or(path.into());
    Ok(resolve(m.expect_path(file)?) == resolve(m.expect_path(other)?))
}

fn rename_file(m: &mut Machine, [old, new]: [Cell; 2]) -> Solved {
    let new = m.expect_path(new)?;
    change(m, old, "rename", "file", |old| fs::rename(old, new))
}

fn size_file(m: &mut Machine, [file, bytes]: [Cell; 2]) -> Solved {
    let size = attempt(m, file, "size", "file", |path| fs::metadata(path))?.len();
    m.unify(bytes, Cell::count(size as usize))
}

fn time_file(m: &mut Machine, [file, time]: [Cell; 2]) -> Solved {
    let changed = attempt(m, file, "time", "file", |path| {
        fs::metadata(path)?.modified()
    })?;
    let seconds = changed
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default()
        .as_secs_f64();
    let seconds = m.heap.new_float(seconds);
    m.unify(time, seconds)
}

fn directory_files(m: &mut Machine, [directory, names]: [Cell; 2]) -> Solved {
    let list = |path: &str| {
        fs::read_dir(path)?
            .map(|entry| Ok(entry?.file_name()))
            .collect()
    };
    let mut found: Vec<_> = attempt(m, directory, "read", "directory", list)?;
    found.extend([".".into(), "..".into()]);
    found.sort();
    let found: Vec<Cell> = found
        .iter()
        .map(|name| m.heap.new_atom(&name.to_string_lossy()))
        .collect();
    let found = m.heap.new_list(&found);
    m.unify(names, found)
}

fn working_directory(m: &mut Machine, [old, new]: [Cell; 2]) -> Solved {
    m.check_file_access(new)?;
    let current = format!(
        "{}{MAIN_SEPARATOR}",
        absolute("").trim_end_matches(MAIN_SEPARATOR)
    );
    Ok(m.unify_text(old, Quotes::Atom, &current)?
        && change(m, new, "chdir", "directory", |path| {
            env::set_current_dir(absolute(path))
        })?)
}

fn absolute_file_name(m: &mut Machine, [file, absolute_name]: [Cell; 2]) -> Solved {
    let path = absolute(&m.expect_path(file)?);
    m.unify_text(absolute_name, Quotes::Atom, &path)
}

/// The names that `tmp_file/2` has given. Their files go when the machine does.
#[derive(Default)]
struct TemporaryFiles(Vec<PathBuf>);

impl Drop for TemporaryFiles {
    fn drop(&mut self) {
        for path in &self.0 {
            // The program may never have made the file, or have removed it.
            let _ = fs::remove_file(path);
        }
    }
}

fn tmp_file(m: &mut Machine, [base, file]: [Cell; 2]) -> Solved {
    let name = format!(
        "herbrand_{}_{:016x}",
        m.expect_path(base)?,
        fastrand::u64(..)
    );
    let path = env::temp_dir().join(name);
    m.states.get::<TemporaryFiles>().0.push(path.clone());
    m.unify_text(file, Quotes::Atom, &path.to_string_lossy())
}
