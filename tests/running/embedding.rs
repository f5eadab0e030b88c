//! The library's interface.

use crate::common::Folder;
use herbrand::{Capture, Error, OccursCheck, Prolog, Term};
use std::io;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

fn answers(prolog: &mut Prolog, query: &str) -> Vec<String> {
    prolog
        .query(query)
        .unwrap()
        .map(|answer| answer.unwrap().to_string())
        .collect()
}

/// The error that ends a query, after which the machine must still work.
fn error(prolog: &mut Prolog, query: &str) -> Error {
    let found = prolog
        .query(query)
        .and_then(|answers| answers.collect::<Result<Vec<_>, _>>());
    assert_eq!(answers(prolog, "X is 1 + 1"), ["X = 2"]);
    found.unwrap_err()
}

fn formal(prolog: &mut Prolog, query: &str) -> String {
    match error(prolog, query) {
        Error::Exception { ball, .. } => ball.args()[0].to_string(),
        other => panic!("{query}: {other:?}"),
    }
}

#[test]
fn answers_are_owned_and_convert() {
    let mut prolog = Prolog::new();
    let answer = prolog
        .query("N is 2 ** 100, L = [[1], []], S = \"é\", F = 0.5, T = f(U)")
        .unwrap()
        .next();
    drop(prolog);
    let answer = answer.unwrap().unwrap();
    assert_eq!(answer.value("N"), Ok(1_u128 << 100));
    assert_eq!(answer.value("L"), Ok(vec![vec![1_u8], vec![]]));
    assert_eq!(
        (answer.value("S"), answer.value("F")),
        (Ok("é".to_owned()), Ok(0.5))
    );
    assert_eq!(
        answer.get("T"),
        Some(&Term::compound("f", [Term::var("U")]))
    );
    assert!(matches!(
        answer.value::<i64>("N"),
        Err(Error::Conversion(_))
    ));
    assert_eq!(
        answer.value::<i64>("Z"),
        Err(Error::NoSuchVariable("Z".to_owned()))
    );
}

#[test]
fn answers_show_sharing_cycles_and_constraints() {
    let prolog = &mut Prolog::new();
    assert_eq!(
        answers(prolog, "X = Y ; X = (a :- b) ; true"),
        ["X = Y", "X = (a:-b)", "true"]
    );
    assert_eq!(answers(prolog, "X = f(X)"), ["X = f(X)"]);
    assert_eq!(answers(prolog, "dif(X, a)"), ["dif(X, a)"]);
}

#[test]
fn answers_are_found_on_demand_and_dropping_them_cuts() {
    let output = Capture::default();
    let mut prolog = Prolog::builder().output(output.clone()).build();
    let query = "call_cleanup((between(1, inf, X), write(X)), write(end))";
    assert_eq!(prolog.query(query).unwrap().take(3).count(), 3);
    assert_eq!(output.take(), "123end");
}

#[test]
fn values_go_in_as_terms() {
    let mut prolog = Prolog::new();
    let values = [("A", Term::atom("'), halt, ('")), ("L", vec![1, 2].into())];
    let answer = prolog
        .query_with("atom_length(A, N), sum_list(L, S)", values)
        .unwrap()
        .next()
        .unwrap()
        .unwrap();
    assert_eq!((answer.value("N"), answer.value("S")), (Ok(12), Ok(3)));
    assert_eq!(
        prolog.query_with("true", [("X", 1.into())]).unwrap_err(),
        Error::NoSuchVariable("X".to_owned())
    );
    let goal = Term::compound("succ", [Term::var("X"), 4.into()]);
    assert_eq!(
        prolog
            .solve(&goal)
            .unwrap()
            .next()
            .unwrap()
            .unwrap()
            .value("X"),
        Ok(3)
    );
}

#[test]
fn consulting_gives_its_messages_to_the_host() {
    let errors = Capture::default();
    let mut prolog = Prolog::builder().error_output(errors.clone()).build();
    let warnings = prolog.consult_text("a", "p(1).\np(X).").unwrap();
    assert_eq!(
        (warnings[0].text(), warnings[0].line(), warnings[0].column()),
        ("singleton variable X", Some(2), Some(3))
    );
    let Err(Error::Load(messages)) = prolog.consult_text("a", "p(2).\np(3 4).\np(5).") else {
        panic!("the text has a syntax error");
    };
    assert!(
        messages[0].is_error() && messages[0].file() == Some("a") && messages[0].hint().is_some()
    );
    assert_eq!(answers(&mut prolog, "p(X)"), ["X = 2", "X = 5"]);
    assert!(matches!(
        prolog.consult_file("nowhere.pl"),
        Err(Error::Exception { .. })
    ));
    assert_eq!(
        prolog.consult_text("b", ":- halt(4)."),
        Err(Error::Halted(4))
    );
    assert_eq!(errors.take(), "");
}

#[test]
fn a_text_is_not_decoded_again() {
    let mut prolog = Prolog::new();
    prolog
        .consult_text("a", "\u{feff}% CR\r:- encoding(iso_latin_1).\rp(é).")
        .unwrap();
    assert_eq!(answers(&mut prolog, "p(X)"), ["X = é"]);
}

#[test]
fn each_way_to_end_has_its_error() {
    let prolog = &mut Prolog::builder()
        .max_inferences(100_000)
        .stack_limit(1 << 20)
        .build();
    prolog
        .consult_text("deep", "deep([_|T]) :- deep(T), deep(T).")
        .unwrap();
    assert!(matches!(error(prolog, "foo("), Error::Syntax(_)));
    assert_eq!(error(prolog, "halt(3)"), Error::Halted(3));
    assert_eq!(error(prolog, "abort"), Error::Aborted);
    assert_eq!(
        error(prolog, "catch((repeat, \\+ true), _, true)"),
        Error::InferenceLimit
    );
    assert_eq!(
        formal(prolog, "X = 1 ; X is a"),
        "type_error(evaluable, a/0)"
    );
    assert_eq!(formal(prolog, "deep(_)"), "resource_error(stack_overflow)");
    assert_eq!(
        formal(prolog, "set_prolog_flag(stack_limit, 2000000)"),
        "permission_error(limit, stacks, 2000000)"
    );
}

#[test]
fn time_runs_out() {
    let mut prolog = Prolog::builder().timeout(Duration::from_millis(10)).build();
    assert_eq!(
        prolog.query("repeat, fail").unwrap().next(),
        Some(Err(Error::Timeout))
    );
}

#[test]
fn a_rust_predicate_may_fail_throw_or_have_many_solutions() {
    let prolog = &mut Prolog::new();
    prolog
        .register("from", 2, |args| {
            let start = i64::try_from(&args[0])?;
            Ok((start..).map(move |next| vec![start.into(), next.into()]))
        })
        .unwrap();
    prolog
        .register("wrap", 2, |args| {
            Ok(["f", "g"]
                .map(|name| vec![args[0].clone(), Term::compound(name, [args[0].clone()])]))
        })
        .unwrap();
    prolog.register("never", 0, |_| Ok(None)).unwrap();
    prolog.register("short", 1, |_| Ok(Some(vec![]))).unwrap();
    assert_eq!(
        answers(prolog, "once((from(5, X), X mod 7 =:= 0)), \\+ never"),
        ["X = 7"]
    );
    assert_eq!(
        answers(prolog, "wrap(X, Y), garbage_collect"),
        ["Y = f(X)", "Y = g(X)"]
    );
    assert_eq!(formal(prolog, "from(_, _)"), "instantiation_error");
    assert_eq!(
        formal(prolog, "from(a, _)"),
        "type_error('an integer that fits i64', a)"
    );
    assert_eq!(
        formal(prolog, "short(_)"),
        "domain_error(one_term_for_each_argument, [])"
    );
    assert!(formal(prolog, "X = f(X), wrap(X, _)").starts_with("type_error(acyclic_term"));
    assert!(prolog.register("write", 1, |_| Ok(None)).is_err());
}

#[test]
fn a_machine_on_another_thread_can_be_interrupted() {
    let (mut prolog, (started, has_started)) = (Prolog::new(), mpsc::channel());
    prolog
        .register("started", 0, move |_| {
            Ok(started.send(()).ok().map(|()| vec![]))
        })
        .unwrap();
    let interrupter = prolog.interrupter();
    interrupter.interrupt();
    let worker =
        thread::spawn(move || error(&mut prolog, "started, catch((repeat, fail), _, true)"));
    has_started.recv().unwrap();
    interrupter.interrupt();
    assert_eq!(worker.join().unwrap(), Error::Interrupted);
}

#[test]
fn machines_share_nothing() {
    let (mut sound, mut plain) = (
        Prolog::builder().occurs_check(OccursCheck::On).build(),
        Prolog::new(),
    );
    sound
        .consult_text("p", "p. :- op(700, xfx, likes), nb_setval(key, 1).")
        .unwrap();
    assert_eq!(answers(&mut sound, "p, \\+ X = f(X)"), ["true"]);
    assert_eq!(
        answers(
            &mut plain,
            "\\+ current_op(_, _, likes), \\+ nb_current(key, _), \\+ \\+ X = f(X)"
        ),
        ["true"]
    );
    assert_eq!(formal(&mut plain, "p"), "existence_error(procedure, p/0)");
}

#[test]
fn input_comes_from_the_host() {
    let mut prolog = Prolog::builder().input(&b"hello."[..]).build();
    assert_eq!(
        answers(&mut prolog, "read(X), read(Y)"),
        ["X = hello, Y = end_of_file"]
    );
}

#[test]
fn without_file_access_only_the_host_reaches_files() {
    let folder = Folder::with(&[("p.pl", "p."), ("q.pl", ":- include(p).")]);
    let (file, prolog) = (
        folder.path().join("p.pl"),
        &mut Prolog::builder().file_access(false).build(),
    );
    prolog.consult_file(&file).unwrap();
    assert_eq!(answers(prolog, "p, use_module(library(lists))"), ["true"]);
    assert!(matches!(
        prolog.consult_file(folder.path().join("q.pl")),
        Err(Error::Load(_))
    ));
    let name = Term::atom(file.to_str().unwrap());
    for goal in [
        "consult(F)",
        "exists_source(F)",
        "make",
        "open(F, read, _)",
        "see(F)",
        "tell(F)",
        "exists_file(F)",
        "delete_file(F)",
    ] {
        assert!(
            formal(prolog, &format!("F = {name}, {goal}")).starts_with("permission_error"),
            "{goal}"
        );
    }
}

#[test]
fn a_machine_survives_any_shuffle_of_good_and_bad_lines() {
    let sources = [
        include_str!("transcripts/loading.pl"),
        include_str!("transcripts/running.pl"),
        include_str!("transcripts/sound.pl"),
        include_str!("transcripts/shapes.pl"),
    ];
    let lines: Vec<&str> = sources.into_iter().flat_map(str::lines).collect();
    let builder = Prolog::builder().file_access(false).max_inferences(10_000);
    let mut prolog = builder.output(io::sink()).error_output(io::sink()).build();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let pick = |_| {
            let line = lines[random.usize(..lines.len())];
            let cut = if random.u8(..8) == 0 {
                random.usize(..=line.len())
            } else {
                0
            };
            &line[cut..]
        };
        let text = (0..20).map(pick).collect::<Vec<_>>().join("\n");
        let (Ok(messages) | Err(Error::Load(messages))) = prolog.consult_text("shuffled", &text)
        else {
            continue;
        };
        assert!(
            messages.iter().all(|message| message.line().is_some()),
            "{text}"
        );
        assert_eq!(answers(&mut prolog, "X is 1 + 1"), ["X = 2"]);
    }
}
