//! `herbrand unify` with `--axioms` and `--rewrite`.

use crate::common::run;
use serde_json::{Value, json};
use std::io::Write;

/// The exit status, standard output and standard error.
fn unify(args: &[&str]) -> (i32, String, String) {
    let ran = run(&[&["unify"], args].concat(), "");
    (ran.status, ran.out, ran.err)
}

fn json(args: &[&str]) -> (i32, Value) {
    let (status, out, _) = unify(&[&["--format", "json"], args].concat());
    (status, serde_json::from_str(&out).unwrap())
}

fn rule_file(text: &str) -> tempfile::NamedTempFile {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    file
}

#[test]
fn json_tells_the_three_verdicts_apart() {
    let complete = json!({"unifiable": true, "unifiers": [{"X": "b", "Y": "a"}], "complete": true});
    assert_eq!(json(&["--axioms", "*:C", "X*a", "Y*b"]), (0, complete));
    let none = json!({"unifiable": false, "unifiers": [], "complete": true, "reason": "clash"});
    assert_eq!(json(&["--axioms", "*:A", "X*a", "b*X"]), (1, none));
    let (status, stopped) = json(&["--axioms", "*:AC", "--max-steps", "10", "X*Y", "U*V"]);
    assert_eq!(
        (status, &stopped["unifiable"], &stopped["complete"]),
        (3, &Value::Null, &json!(false))
    );
}

#[test]
fn a_bound_on_answers_leaves_the_set_complete_only_if_it_cut_nothing() {
    for (theory, equation, most, is_complete) in [
        ("*:AC", "X*Y = U*V", 7, true),
        ("*:AC", "X*Y = U*V", 6, false),
        ("*:A", "X*Y = U*V", 3, true),
        ("*:A", "X*a = a*X", 120, false),
    ] {
        let (status, found) = json(&["--axioms", theory, "-n", &most.to_string(), equation]);
        assert_eq!(
            (status, found["unifiers"].as_array().unwrap().len()),
            (0, most)
        );
        assert_eq!(found["complete"], is_complete, "{equation}");
    }
}

#[test]
fn an_infinite_set_is_bounded_by_default() {
    let (status, out, _) = unify(&["--axioms", "*:A", "X*a", "a*X"]);
    assert_eq!(status, 0);
    assert!(
        out.ends_with("100 unifiers so far: there may be more, and -n says how many to print.\n")
    );
}

#[test]
fn a_finite_set_is_printed_whole() {
    for all in [&[][..], &["--all"]] {
        let (_, found) = json(&[all, &["--axioms", "*:A", "A*B*C*D*E", "P*Q*R*S*T"]].concat());
        assert_eq!(found["unifiers"].as_array().unwrap().len(), 321);
    }
}

#[test]
fn steps_say_which_unifier_they_lead_to() {
    let file = "examples/rewrite/append.trs";
    let (_, found) = json(&[
        "--textbook",
        "--steps",
        "--rewrite",
        file,
        "app(x, y) = cons(a, nil)",
    ]);
    let steps = found["steps"].as_array().unwrap();
    assert_eq!(steps[0]["rule"], "narrow");
    assert_eq!(
        steps[0]["rewrite_rule"],
        json!({"left": "app(nil, z1)", "right": "z1"})
    );
    let last = steps.last().unwrap();
    assert_eq!(
        (&last["unifier"], &last["substitution"]),
        (&json!(1), &found["unifiers"][1])
    );
}

#[test]
fn latex_is_one_document() {
    let (status, out, _) = unify(&[
        "--format", "latex", "--steps", "--axioms", "&:AC", "&(X, Y)", "&(a, b)",
    ]);
    assert_eq!((status, out.matches(r"\begin{document}").count()), (0, 1));
    assert!(out.contains(r"\symbol{38}") && out.ends_with("\\end{document}\n"));
}

#[test]
fn a_bad_rule_is_refused_with_its_line() {
    for (rule, complaint) in [
        ("X -> a.", "cannot be the variable X"),
        ("g(X) -> Y.", "the variable Y is on the right"),
    ] {
        let file = rule_file(&format!("% Rules.\nf(X) -> X.\n{rule}\n"));
        let (status, _, error) = unify(&["--rewrite", file.path().to_str().unwrap(), "a", "a"]);
        assert_eq!(status, 2);
        assert!(
            error.contains(":3: ") && error.contains(complaint),
            "{error}"
        );
    }
}

#[test]
fn rules_in_the_other_notation_get_a_warning() {
    let (_, _, error) = unify(&["--rewrite", "examples/rewrite/append.trs", "a", "a"]);
    assert!(
        error.contains("have no variables; with --textbook"),
        "{error}"
    );
}

#[test]
fn options_that_do_not_go_together_are_errors() {
    let rules = "examples/rewrite/peano.trs";
    for args in [
        &["--axioms", "f:X"][..],
        &["--axioms", "f:ACI", "--axioms", "g:C"],
        &["--axioms", "f:C", "--rewrite", rules],
        &["--axioms", "f:C", "--occurs-check", "false"],
        &["--rewrite", rules, "--algorithm", "graph"],
        &["--rewrite", "no/such/file"],
    ] {
        let (status, out, error) = unify(&[args, &["a", "a"]].concat());
        assert_eq!((status, out.as_str()), (2, ""), "{args:?}");
        assert!(error.starts_with("error: "), "{error}");
    }
}
