//! What the user sees, in full. `UPDATE_GOLDENFILES=1 cargo test` writes the `.txt` files anew.

use crate::common::{finish, herbrand};
use goldenfile::Mint;
use std::io::Write;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/running/transcripts");

/// Runs each list of arguments, and compares all that they print with `NAME.txt`.
fn transcript(name: &str, runs: &[Vec<&str>]) {
    let mut mint = Mint::new(FOLDER);
    let mut golden = mint.new_goldenfile(format!("{name}.txt")).unwrap();
    for args in runs {
        let ran = finish(herbrand(args).current_dir(FOLDER), "");
        writeln!(
            golden,
            "$ herbrand {}\n{}{}[{}]\n",
            args.join(" "),
            ran.out,
            ran.err,
            ran.status
        )
        .unwrap();
    }
}

fn asking<'a>(args: &[&'a str], queries: &[&'a str]) -> Vec<Vec<&'a str>> {
    queries
        .iter()
        .map(|query| [args, &["-e", query]].concat())
        .collect()
}

#[test]
fn errors_while_loading() {
    transcript("loading", &asking(&["loading.pl"], &["colour(X)"]));
}

#[test]
fn errors_at_run_time() {
    let queries = [
        "len([a], N)",
        "grandparent(tom, X)",
        "report",
        "adopt(ann)",
        "score(X)",
        "parent(X)",
        "lenght([], N)",
        "likes(ann, tea)",
        "happy(X) :- rich(X)",
        "X = 1, Y is Z + X",
        "X is two + 1",
        "atom_length(f(X), N)",
        "phrase(digits(X), `1`)",
        "thread_create(true, _, [])",
        "use_module(library(http/json))",
        "use_module(library(clpr))",
        "findall(X, Y^parent(X, Y), Xs)",
        "term_to_atom(X, 'a b')",
        "set_prolog_flag(occurs_check, error), nest(X)",
    ];
    transcript("running", &asking(&["running.pl"], &queries));
}

#[test]
fn queries_that_do_not_end() {
    let deep = [
        "ancestor(tom, X)",
        "phrase(sum(X), [1])",
        "even(X)",
        "count(0)",
    ];
    let runs = [
        asking(&["running.pl", "--stack-limit", "1m"], &deep),
        asking(
            &["running.pl", "--max-inferences", "1000"],
            &["married(a, b)"],
        ),
    ];
    transcript("runaway", &runs.concat());
}

#[test]
fn checking() {
    transcript(
        "check",
        &[vec!["check", "running.pl"], vec!["check", "sound.pl"]],
    );
}
