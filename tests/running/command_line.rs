//! The options, the exit statuses, and queries from a pipe.

use crate::common::{Folder, herbrand, run};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

#[test]
fn statuses_and_output() {
    #[rustfmt::skip]
    let rows: &[(&[&str], i32, &str, &str)] = &[
        (&["-e", "append(X, Y, [a])"], 0, "X = [], Y = [a].\nX = [a], Y = [].\n", ""),
        (&["-e", "fail", "--query", "true."], 1, "false.\ntrue.\n", ""),
        (&["-e", "?- X = 1."], 0, "X = 1.\n", ""),
        (&["-e", "-1 < 0"], 0, "true.\n", ""),
        (&["-n", "2", "-e", "between(1, inf, X)"], 0, "X = 1.\nX = 2.\n", ""),
        (&["--occurs-check", "true", "-e", "X = f(X)"], 1, "false.\n", ""),
        (&["--occurs-check", "error", "-e", "X = f(X)"], 2, "", "occurs check"),
        (&["-e", "X = 1 ; throw(up)", "-e", "fail"], 2, "X = 1.\nfalse.\n", "unhandled exception: up"),
        (&["-e", "foo("], 2, "", "syntax error"),
        (&["-e", "a. b"], 2, "", "text after the full stop"),
        (&["-e", "write(a), halt(7)", "-e", "write(b)"], 7, "a", ""),
        (&["--timeout", "0.05", "-e", "repeat, fail"], 3, "", "--timeout"),
        (&["--timeout", "0.05", "-g", "catch((repeat, fail), _, true)"], 3, "", "--timeout"),
        (&["--max-inferences", "500", "-e", "length(_, _), fail", "-e", "true"], 3, "true.\n", "--max-inferences"),
        (&["--stack-limit", "2m", "-e", "current_prolog_flag(stack_limit, X)"], 0, "X = 2097152.\n", ""),
        (&["--stack-limit", "1m", "-e", "numlist(1, 10000000, _)"], 2, "", "stack limit (1 MB)"),
        (&["-q", "-g", "write(a)", "-g", "write(b)", "-t", "halt"], 0, "ab", ""),
        (&["-g", "fail", "-g", "write(b)"], 1, "", "`fail` failed"),
        (&["-g", "throw(up)"], 2, "", "up"),
        (&["-t", "fail"], 1, "", "failed"),
        (&["-g", "at_halt(write(bye))", "-t", "halt(4)"], 4, "bye", ""),
        (&["-e", "current_prolog_flag(argv, X)", "--", "a", "-b"], 0, "X = [a, '-b'].\n", ""),
        (&["-g", "print_message(informational, format(hi, []))"], 0, "", "% hi"),
        (&["-q", "-g", "print_message(informational, format(hi, []))"], 0, "", ""),
        (&["-g", "current_prolog_flag(argv, X), print(X)", "examples/family", "examples/queens", "Cargo.toml", "a.pl", "--", "b"], 0, "['Cargo.toml','a.pl',b]", ""),
        (&["-g", "true", "examples/family", "missing.pl"], 2, "", "does not exist"),
        (&["--format", "json", "--textbook", "subst", "compose", "{x = a}", "{}"], 0, "{\"x\":\"a\"}\n", ""),
        (&["--occurs-check=true", "unify", "X", "-1"], 0, "Most general unifier: {X = -1}\n", ""),
        (&["-g", "assertz(check)", "-e", "check"], 0, "true.\n", ""),
        (&["-q", "-q", "-n", "1", "-n", "2", "-e", "between(1, 3, X)"], 0, "X = 1.\nX = 2.\n", ""),
        (&["unify", "--format", "latex", "--format", "text", "X", "a"], 0, "Most general unifier: {X = a}\n", ""),
        (&["no such file", "-e", "true"], 2, "", "`no such file` does not exist"),
        (&["src", "-e", "true"], 2, "", "does not exist"),
        (&["--stack-limit", "lots"], 2, "", "such as 64m"),
        (&["--timeout=-1"], 2, "", "seconds"),
        (&["--encoding", "morse"], 2, "", "expected an encoding"),
        (&["-n", "0"], 2, "", "invalid value"),
    ];
    for &(args, status, out, err) in rows {
        let ran = run(args, "");
        assert_eq!(
            (ran.status, &*ran.out),
            (status, out),
            "{args:?}: {}",
            ran.err
        );
        assert!(
            ran.err.contains(err) && ran.err.is_empty() == err.is_empty(),
            "{args:?}: {}",
            ran.err
        );
    }
}

#[test]
fn piped_queries_go_on_after_an_error() {
    let ran = run(
        &[],
        "X is foo.\nfoo bar.\nX =\n  1. Y = 2. % two\nfail.\nZ = 3",
    );
    assert_eq!(
        (ran.status, &*ran.out),
        (0, "X = 1.\nY = 2.\nfalse.\nZ = 3.\n")
    );
    assert_eq!(ran.err.matches("error: ").count(), 4, "{}", ran.err);
}

#[test]
fn piped_queries_go_on_after_an_unclosed_quote() {
    let ran = run(&[], "W = 'two\nlines'.\nX = 'a.\nY = 'b'.\nZ = 3.\n");
    assert_eq!(ran.out, "W = 'two\\nlines'.\nY = b.\nZ = 3.\n");
    assert!(ran.err.contains("unclosed quote"), "{}", ran.err);
}

#[test]
fn a_program_shares_the_pipe_with_the_queries() {
    let input = "read(X).\nhello.\nread_line_to_string(user_input, S).\nsome text\n[user].\np(1).\nend_of_file.\np(X).\nhalt(5).\np(X).";
    let ran = run(&[], input);
    assert_eq!(
        (ran.status, &*ran.out),
        (5, "X = hello.\nS = \"some text\".\ntrue.\nX = 1.\n")
    );
}

#[test]
fn an_answer_arrives_before_the_next_query_is_sent() {
    let mut child = herbrand(&[])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut line) = (child.stdin.take().unwrap(), String::new());
    writeln!(input, "X is 6 * 7.").unwrap();
    BufReader::new(child.stdout.take().unwrap())
        .read_line(&mut line)
        .unwrap();
    drop(input);
    assert_eq!(
        (&*line, child.wait().unwrap().code()),
        ("X = 42.\n", Some(0))
    );
}

#[test]
fn a_time_limit_ends_the_wait_for_input_and_loses_none() {
    let patient = "catch(call_with_time_limit(0.01, read(_)), Ball, true)";
    let mut child = herbrand(&["-e", patient, "-e", "read(X)"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(
        lines.next().unwrap().unwrap(),
        "Ball = time_limit_exceeded."
    );
    writeln!(child.stdin.as_ref().unwrap(), "late.").unwrap();
    assert_eq!(lines.next().unwrap().unwrap(), "X = late.");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_missing_main_is_not_blamed_on_the_library() {
    let ran = run(&["-g", "main"], "");
    assert!(
        ran.err.contains("unknown procedure main/0") && !ran.err.contains("library"),
        "{}",
        ran.err
    );
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for query in ["repeat", "repeat, writeln(a), fail"] {
        let mut child = herbrand(&["-e", query])
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn a_script_runs_its_main_goal_and_halts() {
    let folder = Folder::with(&[(
        "script.pl",
        "#!/usr/bin/env herbrand\n:- initialization(main, main).\nmain([Word]) :- write(Word).",
    )]);
    let ran = folder.run(&["script.pl", "--", "hello"], "write(never).");
    assert_eq!((ran.status, &*ran.out, &*ran.err), (0, "hello", ""));
    assert_eq!(folder.run(&["script.pl"], "").status, 1);
    assert_eq!(
        folder.run(&["script.pl", "-e", "X = 1"], "").out,
        "X = 1.\n"
    );
}

#[test]
fn a_limit_also_ends_a_directive() {
    let folder = Folder::with(&[("loop.pl", "p :- p.\n:- p.")]);
    assert_eq!(
        folder
            .run(&["--max-inferences", "100", "loop.pl"], "")
            .status,
        3
    );
}

#[test]
fn check_runs_no_goal_of_the_program() {
    let program = ":- write(a), op(700, xfx, is_a), halt(9).\n:- initialization(halt(9)).\n\
        term_expansion(_, _) :- halt(9).\n:- if(halt(9)).\ncat is_a pet.\n:- endif.\n\
        style_check(_) :- halt(9).\n:- style_check(-singleton).\n";
    let folder = Folder::with(&[
        ("good.pl", program),
        ("bad.pl", "p(."),
        ("doubtful.pl", "p(X) :- q."),
    ]);
    let good = folder.run(&["check", "good.pl"], "");
    assert_eq!((good.status, &*good.out, &*good.err), (0, "", ""));
    let status = |file| folder.run(&["check", file, "good.pl"], "").status;
    assert_eq!(
        ["doubtful.pl", "bad.pl", "missing.pl"].map(status),
        [0, 1, 2]
    );
}

#[test]
fn help_has_examples_and_completions_have_the_options() {
    assert!(
        run(&["--help"], "")
            .out
            .contains("herbrand -q -g main -t halt")
    );
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            run(&["completions", shell], "")
                .out
                .contains("occurs-check")
        );
    }
}

#[test]
fn after_an_option_a_file_may_have_a_subcommands_name() {
    let ran = Folder::with(&[("tree.pl", "leaf.")]).run(&["-e", "leaf", "tree"], "");
    assert_eq!((ran.status, &*ran.out), (0, "true.\n"));
}
