//! Standard input and output as a process sees them.

use crate::common::{Folder, herbrand, run};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut command = herbrand(&["-q", "-g", "repeat, catch(writeln(y), _, true), fail"]);
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 2])
        .unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn output_is_passed_on_before_waiting_for_input() {
    let mut command = herbrand(&[
        "-q",
        "-g",
        "writeln(name), read(X), writeln(hello(X))",
        "-t",
        "halt",
    ]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "name");
    child.stdin.take().unwrap().write_all(b"ann.\n").unwrap();
    assert_eq!(lines.next().unwrap().unwrap(), "hello(ann)");
    assert!(child.wait().unwrap().success());
}

#[test]
fn queries_and_the_program_share_standard_input() {
    let input = "read(X).\nfoo(\n1).\nread_line_to_string(user_input, L).\na line.\nget_char(C).\n";
    let expected = "X = foo(1).\nL = \"a line.\".\nC = end_of_file.\n";
    assert_eq!(run(&[], input).out, expected);
}

#[test]
fn halting_flushes_files_that_are_still_open() {
    let folder = Folder::with(&[]);
    let ran = folder.run(&["-q", "-g", "tell(out), write(kept), halt(4)"], "");
    let written = std::fs::read_to_string(folder.path().join("out")).unwrap();
    assert_eq!((ran.status, written.as_str()), (4, "kept"));
}

#[cfg(unix)]
#[test]
fn a_device_cannot_be_repositioned() {
    let row = (
        "open('/dev/null', read, _, [reposition(true)])",
        "error: permission_error(open,source_sink,reposition(true))",
    );
    crate::common::check("", &[row]);
}
