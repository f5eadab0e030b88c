//! Prolog inside a Rust program. Run it with `cargo run --example embed`.

use herbrand::{Capture, Error, OccursCheck, Prolog, Term};
use std::thread;
use std::time::Duration;

const ROUTES: &str = "
    route(From, To, Stops, Km) :- walk(From, To, [From], Reversed, Km), reverse(Reversed, Stops).

    walk(Town, Town, Visited, Visited, 0).
    walk(From, To, Visited, Stops, Km) :-
        road(From, Next, First),
        \\+ memberchk(Next, Visited),
        walk(Next, To, [Next|Visited], Stops, Rest),
        Km is First + Rest.
";

const ROADS: [(&str, &str, u32); 4] = [
    ("Paris", "Lyon", 465),
    ("Lyon", "Grenoble", 110),
    ("Lyon", "L'Alpe d'Huez", 160),
    ("Grenoble", "L'Alpe d'Huez", 65),
];

fn main() -> Result<(), Error> {
    let output = Capture::default();
    let mut prolog = Prolog::builder()
        .occurs_check(OccursCheck::On)
        .stack_limit(64 << 20)
        .timeout(Duration::from_secs(10))
        .output(output.clone())
        .file_access(false)
        .build();

    // A predicate in Rust gives a row of terms for each solution.
    prolog.register("road", 3, |_| {
        Ok(ROADS.map(|(from, to, km)| vec![Term::atom(from), Term::atom(to), km.into()]))
    })?;
    prolog.consult_text("routes", ROUTES)?;

    // Values go in as terms, so the quotes in this one do no harm.
    let goal = Term::atom("L'Alpe d'Huez");
    for answer in prolog.query_with("route('Paris', To, Stops, Km)", [("To", goal)])? {
        let answer = answer?;
        let (stops, km): (Vec<String>, u32) = (answer.value("Stops")?, answer.value("Km")?);
        println!("{km} km: {}", stops.join(", "));
    }

    prolog.query("format('~2f', [pi])")?.next().transpose()?;
    println!("captured: {}", output.take());
    println!("answers to X = f(X): {}", prolog.query("X = f(X)")?.count());

    // Errors are values, and the machine goes on after each.
    for query in ["X is 1 / 0", "open(secrets, read, _)", "halt(3)"] {
        match prolog.query(query)?.next() {
            Some(Err(Error::Exception { ball, .. })) => println!("raised {}", ball.args()[0]),
            Some(Err(Error::Halted(status))) => println!("halted with {status}"),
            other => println!("{other:?}"),
        }
    }

    // A machine can move to another thread, and be stopped from this one.
    let interrupter = prolog.interrupter();
    let worker = thread::spawn(move || prolog.query("repeat, fail")?.next().transpose());
    while !worker.is_finished() {
        thread::sleep(Duration::from_millis(20));
        interrupter.interrupt();
    }
    println!("{:?}", worker.join().expect("the worker does not panic"));
    Ok(())
}
