//! Watching the search: the tracer's switches, the SLD tree, proofs and their absence.

use super::io::{Known, StreamId};
use crate::engine::{Exception, Machine, Outcome, Solved, Topic, builtin};
use crate::explain::source::as_query;
use crate::explain::tracer::{self, Mode, Port, SpyPoint};
use crate::explain::tree::{self, Bounds, Format};
use crate::explain::{why, why_not};
use crate::term::{Cell, Functor};

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Tracing and explaining",
    builtins: &[
        builtin!(|m, []| switch(m, Some(Mode::Creep)), "trace", "Shows each goal at its ports from here on, and each clause that does not match."),
        builtin!(notrace, "notrace", "Stops tracing. Spy points stay in force."),
        builtin!(|m, []| Ok(tracer::is_tracing(m)), "tracing", "The tracer is showing each port."),
        builtin!(debug, "debug", "Starts to watch for spy points."),
        builtin!(|m, []| switch(m, None), "nodebug", "Stops tracing, and watching for spy points."),
        builtin!(debugging, "debugging", "Prints whether the debugger is on, and the spy points."),
        builtin!(spy, "spy(+Predicates)", "Tracing starts at a call of Name/Arity, of Name with any arity, or of any in a list."),
        builtin!(nospy, "nospy(+Predicates)", "Removes spy points."),
        builtin!(nospyall, "nospyall", "Removes every spy point."),
        builtin!(leash, "leash(+Ports)", "Where the tracer waits for a key: +Port adds, -Port removes, ?Port tests, and a name or a list of names sets. A name is call, exit, redo, fail, exception, all, full, tight, half, loose or none."),
        builtin!(|m, [goal]| sld_tree(m, [goal, Cell::NIL]), "sld_tree(:Goal)", "Prints the SLD tree of Goal. Succeeds, and binds nothing."),
        builtin!(sld_tree, "sld_tree(:Goal, +Options)", "The same, with max_depth(N), max_nodes(N), hide_mismatches(Bool), or format(F) of text, json, dot, svg or html."),
        builtin!(|m, [goal]| why::why(m, m.context(), goal), "why(:Goal)", "Prints the proof tree of each answer to Goal. Fails if there is none, and binds nothing."),
        builtin!(|m, [goal]| why_not::why_not(m, m.context(), goal).map(|()| true), "why_not(:Goal)", "Prints how far each clause for Goal gets, and what stops it. Succeeds, and binds nothing."),
    ],
};

const NODES_AT_THE_PROMPT: usize = 1000;

fn switch(m: &mut Machine, mode: Option<Mode>) -> Solved {
    tracer::set_mode(m, mode);
    Ok(true)
}

fn notrace(m: &mut Machine, []: [Cell; 0]) -> Solved {
    let is_watching = tracer::mode(m).is_some() && !tracer::settings(m).spy_points.is_empty();
    switch(m, is_watching.then_some(Mode::Leap))
}

fn debug(m: &mut Machine, []: [Cell; 0]) -> Solved {
    let mode = tracer::mode(m).or(Some(Mode::Leap));
    switch(m, mode)
}

fn debugging(m: &mut Machine, []: [Cell; 0]) -> Solved {
    let state = if tracer::mode(m).is_some() {
        "on"
    } else {
        "off"
    };
    m.put(StreamId::ERROR, &format!("% Debug mode is {state}\n"))?;
    for point in tracer::settings(m).spy_points.clone() {
        announce(m, "Spy point on", point)?;
    }
    Ok(true)
}

fn announce(m: &mut Machine, what: &str, (name, arity): SpyPoint) -> Outcome<()> {
    let predicate = arity.map_or(name.into(), |arity| m.heap.new_indicator(name, arity));
    m.put(
        StreamId::ERROR,
        &format!("% {what} {}\n", m.show(predicate)),
    )
}

/// A list's elements, or else the term alone.
fn one_or_more(m: &mut Machine, term: Cell) -> Outcome<Vec<Cell>> {
    if term == Cell::NIL || term.has_functor(Functor::LIST) {
        m.expect_list(term)
    } else {
        Ok(vec![term])
    }
}

fn spy_points(m: &mut Machine, predicates: Cell) -> Outcome<Vec<SpyPoint>> {
    let (module, predicates) = m.strip_module(m.context(), predicates);
    let predicates = one_or_more(m, predicates)?;
    let point = |predicate| match m.strip_module(module, predicate).1 {
        name if name.as_atom().is_some() => Ok((m.expect_atom(name)?, None)),
        _ => m
            .expect_indicator(module, predicate)
            .map(|found| (found.name, Some(found.arity()))),
    };
    predicates.into_iter().map(point).collect()
}

fn spy(m: &mut Machine, [predicates]: [Cell; 1]) -> Solved {
    for point in spy_points(m, predicates)? {
        tracer::settings(m).spy_points.insert(point);
        announce(m, "Spy point on", point)?;
    }
    debug(m, [])
}

fn nospy(m: &mut Machine, [predicates]: [Cell; 1]) -> Solved {
    for point in spy_points(m, predicates)? {
        if tracer::settings(m).remove_spy_point(point) {
            announce(m, "Spy point removed from", point)?;
        }
    }
    Ok(true)
}

fn nospyall(m: &mut Machine, []: [Cell; 0]) -> Solved {
    tracer::settings(m).spy_points.clear();
    Ok(true)
}

fn ports(m: &mut Machine, name: Cell) -> Outcome<Vec<Port>> {
    use Port::{Call, Exception, Fail, Redo};
    let atom = m.expect_atom(name)?;
    Ok(match m.heap.name(atom) {
        "all" | "full" => Port::ALL.to_vec(),
        "tight" => vec![Call, Redo, Fail, Exception],
        "half" => vec![Call, Redo],
        "loose" => vec![Call],
        // A port of SWI-Prolog's, at which this tracer never waits.
        "none" | "off" | "unify" => Vec::new(),
        text => match Port::ALL
            .into_iter()
            .find(|port| port.name().to_lowercase() == text)
        {
            Some(port) => vec![port],
            None => return Err(m.domain_error("port", name)),
        },
    })
}

fn leash(m: &mut Machine, [changes]: [Cell; 1]) -> Solved {
    let changes = one_or_more(m, changes)?;
    let mut unleashed = tracer::settings(m).unleashed.clone();
    if changes.iter().all(|change| !change.is_compound()) {
        unleashed.extend(Port::ALL);
    }
    for change in changes {
        let signed = |sign| Some((sign, m.heap.unpack_named(change, sign)?));
        let (sign, [name]) = ["+", "-", "?"]
            .into_iter()
            .find_map(signed)
            .unwrap_or(("+", [change]));
        let ports = ports(m, name)?;
        match sign {
            "+" => unleashed.retain(|port| !ports.contains(port)),
            "-" => unleashed.extend(ports),
            _ if ports.iter().any(|port| unleashed.contains(port)) => return Ok(false),
            _ => {}
        }
    }
    tracer::settings(m).unleashed = unleashed;
    Ok(true)
}

fn sld_tree(m: &mut Machine, [goal, options]: [Cell; 2]) -> Solved {
    let (module, goal) = (m.context(), m.expect_bound(goal)?);
    let (mut bounds, mut format, mut hides_mismatches) = (Bounds::DEFAULT, Format::Text, false);
    bounds.nodes = NODES_AT_THE_PROMPT;
    m.each_option(options, "sld_tree_option", |m, name, value| {
        match name {
            "max_depth" => bounds.depth = m.expect_count(value)?,
            "max_nodes" => bounds.nodes = m.expect_count(value)?,
            "format" => format = m.expect_choice(value, "tree_format", Format::NAMES)?,
            "hide_mismatches" => hides_mismatches = m.expect_bool(value)?,
            _ => return Ok(Known::No),
        }
        Ok(Known::Yes)
    })?;
    let (tree, stop) = as_query(m, goal, |m| Ok(tree::grow(m, module, goal, bounds)))?;
    let tree = if hides_mismatches {
        tree.without_mismatches()
    } else {
        tree
    };
    let out = m.current_output();
    m.put(out, &tree.render(format))?;
    stop.map_or(Ok(true), |stop| Err(Exception::Stop(stop)))
}
