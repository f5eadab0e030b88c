//! Whole outputs, against golden files.

use crate::common::run;
use goldenfile::Mint;
use std::fs;
use std::io::Write;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn compare(file: &str, text: &str) {
    let mut mint = Mint::new(ROOT);
    let mut golden = mint.new_goldenfile(file).unwrap();
    golden.write_all(text.as_bytes()).unwrap();
}

/// The command line, all that it prints, and its status.
fn transcript(args: &[&str], input: &str) -> String {
    let ran = run(args, input);
    let (command, status) = (args.join(" "), ran.status);
    let text = format!("$ herbrand {command}\n{}{}[{status}]\n\n", ran.out, ran.err);
    text.replace(&format!("{ROOT}/"), "")
}

fn asking<'a>(file: &str, queries: impl IntoIterator<Item = &'a str>) -> String {
    let ask = |query| transcript(&[file, "-n", "8", "-e", query], "");
    queries.into_iter().map(ask).collect()
}

/// Each example's opening comment suggests some queries.
#[test]
fn suggested_queries_of_the_examples() {
    let entries = fs::read_dir(format!("{ROOT}/examples")).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<String> = names.filter(|name| name.ends_with(".pl")).collect();
    names.sort();
    let mut all = String::new();
    for file in names.iter().map(|name| format!("examples/{name}")) {
        let text = fs::read_to_string(format!("{ROOT}/{file}")).unwrap();
        let loaded = run(&[&file, "-t", "halt"], "");
        assert_eq!(loaded.err, "", "{file} loads without a warning");
        let queries = text
            .lines()
            .filter_map(|line| line.strip_prefix("%     ?- "));
        all += &asking(&file, queries);
    }
    compare("tests/library/golden/examples.txt", &all);
}

#[test]
fn the_adventure_can_be_won() {
    let moves =
        "north\neast\nTake the key!\ndance\nwest\ngo north\npick up matches\ninventory\nup\n";
    let args = ["-q", "-g", "play", "-t", "halt", "examples/adventure.pl"];
    compare(
        "tests/library/golden/adventure.txt",
        &transcript(&args, moves),
    );
}

#[test]
fn unit_tests() {
    let commands = [
        "-g run_tests -t halt examples/roman_numerals.pl",
        "-q -g run_tests -t halt tests/library/failing.plt",
        "-g run_tests(verdicts:helper) -t halt tests/library/failing.plt",
        "-f examples/roman_numerals.pl -s tests/library/pending.plt -g run_tests(exercise),halt -t halt(1)",
        "-f none -s examples/roman_numerals.pl -s tests/library/pending.plt -g run_tests(exercise),halt -- --all",
    ];
    let runs = commands.map(|line| transcript(&line.split(' ').collect::<Vec<_>>(), ""));
    compare("tests/library/golden/unit_tests.txt", &runs.concat());
}

#[test]
fn listing_and_help() {
    let queries = include_str!("printing.queries").lines();
    let text = asking("tests/library/program.pl", queries);
    compare("tests/library/golden/printing.txt", &text);
}

#[test]
fn the_reference_is_up_to_date() {
    let args = ["-g", "page", "-t", "halt", "tests/library/reference.pl"];
    let ran = run(&args, "");
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    compare("docs/reference.md", &ran.out);
}

/// Also reads each file of the library, which a debug build checks clause by clause.
#[test]
fn every_description_has_one_definition() {
    let query = "misdescribed(Predicate)";
    let ran = run(&["tests/library/reference.pl", "-e", query], "");
    assert_eq!((ran.out.as_str(), ran.err.as_str()), ("false.\n", ""));
}

/// A library predicate that calls a missing one would only show when that clause runs.
#[test]
fn the_library_calls_nothing_undefined() {
    let ran = run(&["tests/library/reference.pl", "-e", "dangling(Call)"], "");
    assert_eq!((ran.out.as_str(), ran.err.as_str()), ("false.\n", ""));
}
