//! The transcripts in the README and in docs/ are what the binary prints.
//!
//! In a `console` block, each line that starts with `$ ` is run by `sh` from the project's root.
//! The lines up to the next are its standard output and standard error together, where a line of
//! just `...` stands for any lines. A command goes on after a line that ends in a backslash.
#![cfg(all(feature = "cli", unix))]

pub mod common;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Each command of a page, with the lines that it is said to print.
fn transcripts(page: &str) -> Vec<(String, Vec<&str>)> {
    let (mut found, mut lines) = (Vec::<(String, Vec<&str>)>::new(), page.lines());
    while lines.any(|line| line == "```console") {
        for line in lines.by_ref().take_while(|&line| line != "```") {
            match (line.strip_prefix("$ "), found.last_mut()) {
                (Some(command), _) => found.push((command.to_owned(), Vec::new())),
                (None, Some((command, _))) if command.ends_with('\\') => {
                    command.extend(["\n", line])
                }
                (None, Some((_, output))) => output.push(line.trim_end()),
                (None, None) => panic!("a console block starts without a command: {line}"),
            }
        }
    }
    found
}

fn matches(expected: &[&str], found: &[&str]) -> bool {
    match expected.split_first() {
        None => found.iter().all(|line| line.is_empty()),
        Some((&"...", rest)) => (0..=found.len()).any(|skip| matches(rest, &found[skip..])),
        Some((&"", rest)) if found.is_empty() => matches(rest, found),
        Some((line, rest)) => found.first() == Some(line) && matches(rest, &found[1..]),
    }
}

fn output_of(command: &str) -> String {
    let folder = Path::new(env!("CARGO_BIN_EXE_herbrand")).parent().unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1\n{command}")]);
    shell.env(
        "PATH",
        format!("{}:{}", folder.display(), env::var("PATH").unwrap()),
    );
    common::finish(shell.current_dir(env!("CARGO_MANIFEST_DIR")), "").out
}

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let entries = [root.to_owned(), root.join("docs")]
        .into_iter()
        .flat_map(|folder| fs::read_dir(folder).unwrap());
    let paths = entries.map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .collect()
}

#[test]
fn transcripts_are_true() {
    let (mut checked, mut faults) = (0, String::new());
    for path in pages() {
        for (command, expected) in transcripts(&fs::read_to_string(&path).unwrap()) {
            let output = output_of(&command);
            checked += 1;
            if !matches(
                &expected,
                &output.lines().map(str::trim_end).collect::<Vec<_>>(),
            ) {
                faults += &format!(
                    "{}:\n$ {command}\n{}\n--- but it prints:\n{output}\n",
                    path.display(),
                    expected.join("\n")
                );
            }
        }
    }
    assert!(checked > 0 && faults.is_empty(), "{faults}");
}
