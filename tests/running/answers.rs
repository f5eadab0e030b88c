//! How an answer is written.

use crate::common::{check, run};

const ANSWERS: &[(&str, &str)] = &[
    ("atom(a)", "true."),
    ("X = Y", "X = Y."),
    ("X = Y, Y = Z, W = f(X)", "X = Y, Y = Z, W = f(Z)."),
    ("X = f(Y, _, _Z)", "X = f(Y, _, _Z)."),
    ("_Hidden = 1, Shown = 2", "Shown = 2."),
    ("length(L, 2)", "L = [_, _]."),
    ("length(L, 1), K = f(L)", "L = [_A], K = f([_A])."),
    ("length(L, 1), K = f(L, _A)", "L = [_B], K = f([_B], _A)."),
    (
        "X = 'A b', Y = \"s\", Z = '$VAR'(1)",
        "X = 'A b', Y = \"s\", Z = '$VAR'(1).",
    ),
    (
        "X = (a :- b), Y = (a, b), Z = (-), W = 1 - 2",
        "X = (a:-b), Y = (a, b), Z = (-), W = 1-2.",
    ),
    ("X = @@@ , true", "X = @@@ ."),
    (
        "numlist(1, 12, L)",
        "L = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].",
    ),
    ("X = f(X)", "X = f(X)."),
    ("X = [a|X], Y = f(X), Z = X", "X = [a|X], Y = f(X), Z = X."),
    ("X = f(_Y), _Y = g(_Y)", "X = f(_Y), _Y = g(_Y)."),
    (
        "assertz((knot(f(_Y)) :- _Y = g(_Y))), knot(X)",
        "X = f(_S1), _S1 = g(_S1).",
    ),
    ("dif(X, a)", "dif(X, a)."),
    (
        "X = f(Y), freeze(Y, write(Y))",
        "X = f(Y), freeze(Y, write(Y)).",
    ),
];

#[test]
fn answers_keep_the_names_of_the_query() {
    check("", ANSWERS);
}

#[test]
fn an_answer_pasted_back_is_its_own_answer() {
    let rows: Vec<_> = ANSWERS
        .iter()
        .map(|&(_, answer)| (answer, answer))
        .collect();
    check("", &rows);
}

#[test]
fn an_answer_starts_on_a_line_of_its_own() {
    assert_eq!(
        run(&["-e", "write(a)", "-e", "write(b), nl, fail"], "").out,
        "a\ntrue.\nb\nfalse.\n"
    );
}

#[test]
fn json_has_an_object_for_each_answer() {
    let queries = [
        "member(X, [f(a), \"q\"])",
        "true",
        "fail",
        "X = f(Y), dif(Y, 1)",
    ];
    let args: Vec<&str> = queries
        .into_iter()
        .flat_map(|query| ["-e", query])
        .collect();
    let ran = run(&[&args[..], &["--format", "json"]].concat(), "");
    let expected = [
        r#"{"X":"f(a)"}"#,
        r#"{"X":"\"q\""}"#,
        "{}",
        r#"{"X":"f(Y)","$goals":["dif(Y, 1)"]}"#,
    ];
    assert_eq!(ran.out.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn a_deep_answer_is_written_whole() {
    let ran = run(
        &[
            "-e",
            "length(_L, 50000), foldl([_, T, s(T)]>>true, _L, z, X)",
        ],
        "",
    );
    assert_eq!(
        ran.out,
        format!("X = {}z{}.\n", "s(".repeat(50000), ")".repeat(50000))
    );
}
