//! Every predefined predicate, called with odd arguments: none may panic, hang, or leave the
//! machine unusable. `ODD_ROUNDS` and `ODD_SEED` in the environment make a longer or another run.

use super::CATALOG;
use super::io::{Buffering, ReaderSource};
use crate::engine::{Doc, Machine, Module, Outcome, Solved};
use crate::syntax::{ReadOptions, parse_term};
use fastrand::Rng;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// Goals that bind `@` to an argument. `X` and `Y` are shared between the arguments of a call.
#[rustfmt::skip]
const ARGUMENTS: &[&str] = &[
    "true", "true", "true", "true", "true", "true", "@ = X", "@ = X", "freeze(@, true)", "dif(@, Y)",
    "@ = a", "@ = a", "@ = ''", "@ = []", "@ = '{}'", "@ = 'añ→😀'", "@ = true", "@ = user", "@ = (<)",
    "@ = user_input", "@ = user_output", "@ = end_of_file", "@ = '~a~*c~t~50|~w'",
    "@ = 0", "@ = 1", "@ = 1", "@ = 2", "@ = -1", "@ = 97", "@ = 55296", "@ = 4294967296", "@ = 10000000000",
    "@ is 2**60 - 1", "@ is 2**63 - 1", "@ is -(2**63)", "@ is 2**64", "@ is -(7**200)",
    "@ = 0.5", "@ = -0.0", "@ = 1.0e308", "@ is inf", "@ is nan",
    "@ = \"\"", "@ = \"text\"", "@ = \"é1 \\0\\ ß\"", "@ = \"f(X). \"",
    "@ = f()", "@ = f(X, Y)", "@ = a-1", "@ = fact(_)", "@ = fact/1", "@ = f/10000000000", "@ = _/_",
    "@ = (=)", "@ = (X, Y)", "@ = (fact(X) :- Y)", "@ = (a --> b)", "@ = _:_", "@ = m:a", "@ = X^fact(X)",
    "@ = atom(_)", "@ = '$VAR'(-1)", "@ = '$stream'(99)", "@ = '$clause'(3, 4)", "@ = t(a, b, c, d, e)",
    "@ = [a, b]", "@ = [2, 1, 3]", "@ = `ab`", "@ = [X, Y]", "@ = [b-1, a-X]", "@ = [[a], []]", "@ = [a = _]",
    "@ = [a|_]", "@ = [1|X]", "@ = [a|b]", "@ = [max_depth(10000000000)]", "numlist(1, 300, @)",
    "@ = f(@)", "@ = [a|@]", "@ = [@]", "@ = [X-1|@]", "@ = (true, @)", "@ = m:(@)", "@ = 1 + @", "@ = (\\+ @)",
    "deep(300, @)", "shared(50, (+), @)", "shared(50, (','), @)", "shared(50, '[|]', @)",
];

const PROGRAM: &str = "
    maplist(assertz, [
        fact(1), fact(2),
        (deep(N, T) :- N =:= 0 -> T = z ; T = s(S), M is N - 1, deep(M, S)),
        (shared(N, F, T) :- N =:= 0 -> true ; T =.. [F, S, S], M is N - 1, shared(M, F, S))
    ])";

const MODES: &[&str] = &[
    "true",
    "true",
    "set_prolog_flag(iso, true)",
    "set_prolog_flag(occurs_check, true)",
    "set_prolog_flag(occurs_check, error)",
    "set_prolog_flag(gc_stress, true)",
];

const USUAL_MODE: &str = "
    notrace, nodebug, set_prolog_flag(iso, false), set_prolog_flag(occurs_check, false),
    set_prolog_flag(gc_stress, false), set_output(user_output), set_input(user_input)";

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn solve(m: &mut Machine, text: &str) -> Solved {
    m.scoped(|m| {
        let goal = parse_term(&mut m.heap, &m.ops, &ReadOptions::default(), text);
        let goal = goal
            .unwrap_or_else(|error| panic!("{error} in {text}"))
            .term;
        m.once(Module::USER, goal)
    })
}

fn machine() -> Machine {
    let mut m = Machine::new(&CATALOG);
    m.limits.stack_bytes = 1 << 20;
    let streams = m.streams();
    streams.files_allowed = false;
    streams.set_input(Box::new(ReaderSource::new(io::empty())));
    streams.set_output(Box::new(io::sink()), Buffering::Full);
    streams.set_error(Box::new(io::sink()));
    assert_eq!(solve(&mut m, PROGRAM), Ok(true));
    m
}

/// A query that takes the first few answers of the predicate.
fn odd_call(doc: &Doc, module: &str, random: &mut Rng) -> String {
    let names: Vec<String> = (0..doc.arity).map(|index| format!("A{index}")).collect();
    let setups = names
        .iter()
        .map(|name| random.choice(ARGUMENTS).unwrap().replace('@', name) + ", ");
    let setups: String = setups.collect();
    let (name, mode) = (
        doc.name.replace('\\', "\\\\"),
        random.choice(MODES).unwrap(),
    );
    let goal = format!(
        "Goal =.. ['{name}'{}]",
        names
            .iter()
            .fold(String::new(), |all, name| all + ", " + name)
    );
    format!("{setups}{goal}, {mode}, call_nth('{module}':Goal, 3)")
}

/// Any outcome will do, if the machine works afterwards.
fn survives(m: &mut Machine, query: &str) -> bool {
    m.limit_inferences(Some(3000));
    m.limits.deadline = Some(Instant::now() + Duration::from_millis(100));
    let _: Outcome<bool> = solve(m, query);
    m.limit_inferences(None);
    m.limits.deadline = None;
    m.choice_height() == 0 && solve(m, USUAL_MODE) == Ok(true)
}

/// Tells `progress` each query before it runs, and gives those that went wrong.
fn faults(progress: mpsc::Sender<String>) -> Vec<String> {
    let mut random = Rng::with_seed(setting("ODD_SEED", 1));
    let (mut m, mut faults) = (machine(), Vec::new());
    // An alarm that nobody clears would go off in a later call.
    for (doc, file) in CATALOG
        .docs()
        .filter(|(doc, _)| !doc.name.starts_with("$alarm"))
    {
        let module = file
            .filter(|file| !file.autoload)
            .map_or("user", |file| file.name);
        for _ in 0..setting("ODD_ROUNDS", 1) * doc.arity.min(3) as u64 + 1 {
            let query = odd_call(doc, module, &mut random);
            progress.send(query.clone()).unwrap();
            if !catch_unwind(AssertUnwindSafe(|| survives(&mut m, &query))).unwrap_or(false) {
                faults.push(query);
                m = machine();
            }
        }
    }
    faults
}

#[test]
fn odd_arguments_never_panic_or_hang() {
    // Only a call that never looks at its deadline takes this long.
    const HANG: Duration = Duration::from_secs(60);
    let (sender, progress) = mpsc::channel();
    let worker = std::thread::spawn(|| faults(sender));
    let mut running = String::new();
    loop {
        match progress.recv_timeout(HANG) {
            Ok(query) => running = query,
            Err(RecvTimeoutError::Timeout) => panic!("this hangs: {running}"),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    let faults = worker.join().unwrap();
    assert!(
        faults.is_empty(),
        "these went wrong:\n{}",
        faults.join("\n")
    );
}
