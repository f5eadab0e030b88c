//! Clocks, statistics and the process's environment.

use crate::arithmetic::{cpu_seconds, epoch_seconds};
use crate::engine::{Machine, Outcome, Solved, Topic, builtin};
use crate::syntax::Quotes;
use crate::term::{Cell, Number};
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Clocks, statistics and the environment",
    builtins: &[
        builtin!(|m, [time]| m.unify_number(time, &Number::Float(epoch_seconds())), "get_time(-Seconds)", "Seconds have passed since the start of 1970."),
        builtin!(sleep, "sleep(+Seconds)", "Waits for this long."),
        builtin!(statistics, "statistics(+Key, -Value)", "Value is a figure such as cputime, inferences or stack; for runtime and walltime, [Milliseconds, SinceLastAsked]."),
        builtin!(collect, "garbage_collect", "Frees the memory that is no longer in use, which also happens by itself."),
        builtin!(collect, "garbage_collect_atoms", "The same as garbage_collect/0."),
        builtin!(collect, "trim_stacks", "The same as garbage_collect/0."),
        builtin!(getenv, "getenv(+Name, -Value)", "Value is the environment variable Name; fails if that is not set."),
        builtin!(|m, [name, value]| change_variable(m, name, Some(value)), "setenv(+Name, +Value)", "Sets an environment variable for getenv/2."),
        builtin!(|m, [name]| change_variable(m, name, None), "unsetenv(+Name)", "Hides an environment variable from getenv/2."),
    ],
};

fn sleep(m: &mut Machine, [seconds]: [Cell; 1]) -> Solved {
    const BETWEEN_LOOKS: Duration = Duration::from_millis(10);
    let seconds = m.expect_float(seconds)?.max(0.0);
    let (start, span) = (
        Instant::now(),
        Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX),
    );
    // What was written should show meanwhile. A failure will come up again at the next write.
    let _ = m.streams().flush_all();
    while let Some(left) = span.checked_sub(start.elapsed()) {
        std::thread::sleep(left.min(BETWEEN_LOOKS));
        m.poll()?;
    }
    Ok(true)
}

fn collect(m: &mut Machine, []: [Cell; 0]) -> Solved {
    m.request_collection();
    Ok(true)
}

/// What each clock showed when it was last asked.
#[derive(Default)]
struct Readings(BTreeMap<String, usize>);

/// `[Now, SinceLastAsked]`.
fn lap(m: &mut Machine, clock: &str, now: f64) -> Cell {
    let now = now as usize;
    let last = m.states.get::<Readings>().0.insert(clock.to_owned(), now);
    counts(m, [now, now.saturating_sub(last.unwrap_or(0))])
}

fn counts<const N: usize>(m: &mut Machine, counts: [usize; N]) -> Cell {
    m.heap.new_list(&counts.map(Cell::count))
}

fn statistics(m: &mut Machine, [key, value]: [Cell; 2]) -> Solved {
    let name = m.atom_name(key)?;
    let (stacks, limit) = (m.stack_bytes(), m.limits.stack_bytes);
    let (heap, program, free) = (
        m.heap.bytes(),
        m.program.bytes(),
        limit.saturating_sub(stacks),
    );
    let age = |m: &Machine| m.started.elapsed().as_secs_f64();
    let found = match &*name {
        "inferences" => Cell::count(m.inferences() as usize),
        "cputime" | "process_cputime" => m.heap.new_float(cpu_seconds()),
        "runtime" => lap(m, &name, 1000.0 * cpu_seconds()),
        "walltime" => lap(m, &name, 1000.0 * age(m)),
        "real_time" => lap(m, &name, epoch_seconds()),
        "epoch" | "process_epoch" => m.heap.new_float(epoch_seconds() - age(m)),
        "stack" => Cell::count(stacks),
        "stack_limit" => Cell::count(limit),
        "global" | "globalused" => Cell::count(size_of_val(m.heap.cells())),
        "trail" | "trailused" => Cell::count(heap - size_of_val(m.heap.cells())),
        "local" | "localused" => Cell::count(stacks - heap),
        "heapused" => Cell::count(program),
        "global_stack" => counts(m, [heap, free]),
        "local_stack" => counts(m, [stacks - heap, free]),
        "program" | "program_space" | "heap" => counts(m, [program, 0]),
        "memory" | "core" => counts(m, [stacks + program, free]),
        "atoms" => Cell::count(m.heap.symbols.atom_count()),
        "predicates" => Cell::count(m.program.procedures().count()),
        "collections" => Cell::count(m.collections() as usize),
        "threads" => Cell::count(1),
        _ => return Err(m.domain_error("statistics_key", key)),
    };
    m.unify(value, found)
}

/// The program's changes to the environment. The process's own belongs to the host.
#[derive(Default)]
struct Environment(BTreeMap<String, Option<String>>);

fn variable(m: &mut Machine, name: Cell) -> Outcome<Option<String>> {
    let name = m.expect_text(name)?;
    if let Some(changed) = m.states.get::<Environment>().0.get(&name) {
        return Ok(changed.clone());
    }
    // A program that may not read the host's files may not read its environment either.
    Ok(std::env::var(name)
        .ok()
        .filter(|_| m.streams().files_allowed))
}

fn getenv(m: &mut Machine, [name, value]: [Cell; 2]) -> Solved {
    variable(m, name)?.map_or(Ok(false), |text| m.unify_text(value, Quotes::Atom, &text))
}

fn change_variable(m: &mut Machine, name: Cell, value: Option<Cell>) -> Solved {
    let (name, value) = (
        m.expect_text(name)?,
        value.map(|value| m.expect_text(value)).transpose()?,
    );
    m.states.get::<Environment>().0.insert(name, value);
    Ok(true)
}
