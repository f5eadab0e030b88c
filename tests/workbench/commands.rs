//! `herbrand unify` and `herbrand subst`: formats, exit statuses and bad input.

use super::common::{herbrand, run};
use std::process::Stdio;

#[track_caller]
fn check_json(args: &[&str], status: i32, expected: &str) {
    let ran = run(&[args, &["--format", "json"]].concat(), "");
    assert_eq!(
        (ran.status, ran.out.trim_end(), &*ran.err),
        (status, expected, "")
    );
}

fn exponential(n: usize) -> String {
    let left: Vec<String> = (1..=n).map(|i| format!("f(X{i},X{i})")).collect();
    let right: Vec<String> = (2..=n).map(|i| format!("X{i}")).collect();
    format!("p({}) = p({},Y)", left.join(","), right.join(","))
}

#[test]
fn unify_prints_json_and_exits_by_the_verdict() {
    let unifier =
        |pairs: &str| format!(r#"{{"unifiable":true,"unifiers":[{{{pairs}}}],"complete":true}}"#);
    let none = |why: &str| {
        format!(r#"{{"unifiable":false,"unifiers":[],"complete":true,"reason":"{why}"}}"#)
    };
    check_json(
        &["unify", "p(X, b)", "p(a, Y)"],
        0,
        &unifier(r#""X":"a","Y":"b""#),
    );
    check_json(&["unify", "a", "a"], 0, &unifier(""));
    check_json(
        &["unify", "X", r#"'"\\'"#],
        0,
        &unifier(r#""X":"'\"\\\\'""#),
    );
    check_json(
        &["unify", "f(_, _)", "f(a, b)"],
        0,
        &unifier(r#""_1":"a","_2":"b""#),
    );
    check_json(&["unify", "X", "f(X)"], 1, &none("occurs"));
    check_json(&["unify", "f(a)", "f(a, b)"], 1, &none("clash"));
    check_json(
        &["unify", "--occurs-check", "false", "X = f(X), a = b"],
        1,
        &none("clash"),
    );
    let cyclic = r#"{"unifiable":true,"unifiers":[{"X":"f(X)"}],"complete":true,"cyclic":true}"#;
    check_json(
        &["unify", "--occurs-check", "false", "X", "f(X)"],
        0,
        cyclic,
    );
}

#[test]
fn a_term_may_start_with_a_minus() {
    assert_eq!(
        run(&["unify", "-1", "X", "-1"], "").out,
        "Most general unifier: {X = -1}\n"
    );
    let ran = run(&["unify", "-x", "-nil", "--textbook", "-n", "1"], "");
    assert_eq!(ran.out, "Most general unifier: {x = nil}\n");
    assert_eq!(run(&["subst", "apply", "{X = a}", "-X"], "").out, "-a\n");
}

#[test]
fn standard_input_holds_terms_or_equations() {
    for input in [
        "f(X,\n b)\nf(a, Y)\n",
        "f(X, b). f(a, Y).",
        "X = a\nY =\n b",
        "X = a,\nY = b. % done",
    ] {
        assert_eq!(
            run(&["unify", "-"], input).out,
            "Most general unifier: {X = a, Y = b}\n",
            "{input}"
        );
    }
    assert_eq!(
        run(&["unify", "f(X)", "-"], "f(a)").out,
        "Most general unifier: {X = a}\n"
    );
}

#[test]
fn the_exponential_family_is_triangular_or_refused() {
    let problem = exponential(2000);
    for algorithm in ["multi", "graph"] {
        let ran = run(&["unify", "--algorithm", algorithm, "-"], &problem);
        assert!(
            ran.out
                .starts_with("Most general unifier, in triangular form")
        );
        assert!(
            ran.out
                .ends_with("X2000 = f(X1999, X1999)\nY = f(X2000, X2000)\n")
        );
        assert_eq!((ran.status, ran.out.lines().count()), (0, 2002));
    }
    let ran = run(&["unify", "-"], &problem);
    assert!(
        ran.out.contains("size limit of 1000000 symbols") && ran.out.contains("--algorithm graph")
    );
    assert_eq!(ran.status, 3);
    let ran = run(&["unify", "--format", "json", "-"], &problem);
    assert!(
        ran.out
            .starts_with(r#"{"unifiable":null,"unifiers":[],"complete":false,"#)
    );
}

#[test]
fn a_closed_pipe_is_no_error() {
    let problem = exponential(2000);
    let mut command = herbrand(&["unify", "--algorithm", "graph", &problem]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn an_answer_is_marked() {
    let mark = |answer, status, expected| {
        check_json(
            &["unify", "--check", answer, "f(X)", "f(Y)"],
            status,
            expected,
        )
    };
    mark("{Y = X}", 0, r#"{"verdict":"most-general"}"#);
    mark(
        "{X = a}",
        1,
        r#"{"verdict":"not-a-unifier","instances":["f(a)","f(Y)"]}"#,
    );
    mark(
        "{X = a, Y = a}",
        1,
        r#"{"verdict":"not-most-general","most_general":{"X":"Y"},"witness":{"Y":"a"}}"#,
    );
}

#[test]
fn subst_prints_json() {
    check_json(
        &["subst", "apply", "{X = Y, Y = X}", "f(X, Y)"],
        0,
        r#"{"term":"f(Y, X)"}"#,
    );
    check_json(
        &["subst", "compose", "{X/f(Y), Y/Z}", "{X/a, Y/b, Z/Y}"],
        0,
        r#"{"X":"f(b)","Z":"Y"}"#,
    );
    check_json(
        &["subst", "compare", "{X = a, Y = a}", "{X = Y}"],
        0,
        r#"{"relation":"more-specific","witness":{"Y":"a"}}"#,
    );
    check_json(
        &["subst", "match", "f(X, X)", "f(a, b)"],
        1,
        r#"{"instance":false,"witness":null}"#,
    );
    let info = r#"{"domain":["X"],"range":["f(Y)"],"variable_range":["Y"],"idempotent":true,"renaming":false,"inverse":null}"#;
    check_json(&["subst", "info", "{X = f(Y)}"], 0, info);
}

#[test]
fn latex_escapes_what_the_user_wrote() {
    let ran = run(
        &[
            "unify",
            "--format",
            "latex",
            "X1",
            r"f('$%', a_b, α, {x}^中)",
        ],
        "",
    );
    let expected = concat!(
        r"$\{X_{1} = f(\mbox{\texttt{\symbol{39}\symbol{36}\symbol{37}\symbol{39}}}, \mathit{a\_b}, ",
        r"\mbox{\itshape $\alpha$}, \{x\}\mbox{\texttt{\symbol{94}}}\mbox{\itshape [U+4E2D]})\}$",
    );
    assert!(ran.out.contains(expected), "{}", ran.out);
    assert!(ran.out.starts_with(r"\documentclass") && ran.out.ends_with("\\end{document}\n"));
}

#[test]
fn bad_input_is_explained() {
    for (args, message) in [
        (&["unify", "f(X", "a"][..], "unclosed `(`"),
        (&["unify", "f(X)"], "two or more terms"),
        (&["unify", "-"], "two or more terms"),
        (&["unify", "", "a"], "a term is missing"),
        (&["unify", "--textbook", "x(a)", "b"], "take no arguments"),
        (
            &["unify", "--algorithm", "narrowing", "a", "b"],
            "--rewrite",
        ),
        (&["unify", "--timeout", "-1", "a", "b"], "seconds"),
        (&["subst", "info", "{x = a}"], "x is not a variable"),
        (&["subst", "info", "{X = a, X = b}"], "two different terms"),
    ] {
        let ran = run(args, "");
        assert!(ran.err.contains(message), "{args:?}: {}", ran.err);
        assert_eq!((ran.status, &*ran.out), (2, ""));
    }
}
