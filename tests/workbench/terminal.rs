//! The tracer's keys, at a terminal.

use super::common::herbrand;
use super::folder;

/// Runs a query, waits for each text in turn, and presses the key that goes with it.
fn converse(query: &str, turns: &[(&str, &str)]) {
    let (folder, mut command) = (folder(), herbrand(&["p.pl", "-n", "1", "-e", query]));
    command.current_dir(folder.path());
    let mut terminal = rexpect::session::spawn_command(command, Some(60_000)).unwrap();
    for (text, key) in turns {
        let skipped = terminal.exp_string(text).unwrap();
        assert!(!skipped.contains(": ("), "a port before {text}: {skipped}");
        terminal.send(key).and_then(|_| terminal.flush()).unwrap();
    }
}

#[test]
fn creep_skip_goals_and_up() {
    converse(
        "trace, len([a, b], N)",
        &[
            ("Call: (1) len([a, b], N) ? ", "c"),
            ("Call: (2) len([b], M) ? ", "g"),
            ("[1] len([a, b], N)", ""),
            ("Call: (2) len([b], M) ? ", "s"),
            ("Exit: (2) len([b], 1) ? ", "u"),
            ("Exit: (1) len([a, b], 2) ? ", " "),
            ("N = 2", ""),
        ],
    );
}

#[test]
fn leap_fail_and_abort() {
    converse(
        "spy(parent/2), leash(-fail), grandparent(tom, W)",
        &[
            ("* Call: (2) parent(tom, Y) ? ", "l"),
            ("* Exit: (2) parent(tom, bob) ? ", "f"),
            ("* Redo: (2) parent(tom, bob) ? ", "-"),
            ("  Redo: (2) parent(tom, bob) ? ", "c"),
            ("Exit: (2) parent(tom, liz) ? ", "c"),
            ("Call: (2) parent(liz, W) ? ", "s"),
            ("Fail: (2) parent(liz, W)\r\n", ""),
            ("Redo: (2) parent(tom, liz) ? ", "a"),
            ("aborted", ""),
        ],
    );
}
