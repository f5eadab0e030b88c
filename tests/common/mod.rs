//! Running the `herbrand` binary from a test.
//!
//! Declare it as `pub mod common;`, so that a test target need not use all of it.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use tempfile::TempDir;

/// How a run ended, and what it wrote.
#[derive(Debug, PartialEq)]
pub struct Ran {
    /// The exit status.
    pub status: i32,
    /// Standard output.
    pub out: String,
    /// Standard error.
    pub err: String,
}

/// The binary with these arguments, to be run from the project's root.
pub fn herbrand(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_herbrand"));
    command.args(args).current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

/// Runs a command to its end, with this standard input.
pub fn finish(command: &mut Command, input: &str) -> Ran {
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A program may end without reading all of its input.
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let (out, err) = (text(output.stdout), text(output.stderr));
    let status = output
        .status
        .code()
        .unwrap_or_else(|| panic!("killed by a signal: {err}"));
    Ran { status, out, err }
}

/// Runs the binary from the project's root, with this standard input.
pub fn run(args: &[&str], input: &str) -> Ran {
    finish(&mut herbrand(args), input)
}

/// A temporary folder of files to run the binary in.
pub struct Folder(TempDir);

impl Folder {
    /// A folder with these names and contents. A name may have folders in it.
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        files
            .iter()
            .for_each(|(name, text)| folder.write(name, text));
        folder
    }

    /// Where the folder is.
    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// Adds or replaces a file.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }

    /// Runs the binary in the folder.
    pub fn run(&self, args: &[&str], input: &str) -> Ran {
        finish(herbrand(args).current_dir(self.path()), input)
    }

    /// Checks rows of a query and what it prints, with a space for each newline. They run in order
    /// in one process, which is given `args`. An uncaught `error(Formal, _)` prints `error: Formal`.
    #[track_caller]
    pub fn check(&self, args: &[&str], rows: &[(&str, &str)]) {
        const SEPARATOR: &str = "<next row>\ntrue.\n";
        let mut input = String::new();
        for (query, _) in rows {
            let query = query.trim_end().trim_end_matches('.');
            input += &format!(
                "catch(({query}), error(_Formal, _), (format('~Nerror: ~q~n<raised>~n', [_Formal]), fail)).\n"
            );
            input += "format('~N<next row>~n').\n";
        }
        let ran = self.run(args, &input);
        let outputs: Vec<&str> = ran.out.split_terminator(SEPARATOR).collect();
        let mut faults = String::new();
        for ((query, expected), output) in rows.iter().zip(&outputs) {
            let output = output
                .replace("<raised>\nfalse.\n", "")
                .replace("<raised>\n", "");
            let output = output.trim_end().replace('\n', " ");
            if output != *expected {
                faults += &format!("?- {query}\n  expected: {expected}\n     found: {output}\n");
            }
        }
        assert!(
            faults.is_empty() && outputs.len() == rows.len(),
            "{} of {} rows ran\n{faults}{}",
            outputs.len(),
            rows.len(),
            ran.err
        );
    }
}

/// [`Folder::check`] of the queries against a program's text, and again with the collector stressed.
#[track_caller]
pub fn check(program: &str, rows: &[(&str, &str)]) {
    for goal in ["true", "set_prolog_flag(gc_stress, true)"] {
        Folder::with(&[("program.pl", program)]).check(&["program.pl", "-g", goal], rows);
    }
}

/// [`check`] of a table: each `?- ` line is a query, and the line after it is what it prints.
#[track_caller]
pub fn check_table(program: &str, table: &str) {
    let mut lines = table
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('%'));
    let mut rows = Vec::new();
    while let Some(line) = lines.next() {
        let query = line.strip_prefix("?- ").expect("a row starts with a query");
        rows.push((query, lines.next().expect("a query has an answer")));
    }
    check(program, &rows);
}

/// Makes a test of each table `NAME.txt` beside the caller, against the `program.pl` there.
#[macro_export]
macro_rules! tables {
    ($($name:ident),* $(,)?) => {$(
        #[test]
        fn $name() {
            let table = include_str!(concat!(stringify!($name), ".txt"));
            common::check_table(include_str!("program.pl"), table);
        }
    )*};
}
