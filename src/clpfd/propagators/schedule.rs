//! Tasks that share a resource, by time-tabling (Lahrichi 1982): whenever a task starts, it is
//! running from its latest start to its earliest end, and no task may start where those
//! *compulsory parts* leave it too little.

use super::{Propagated, Status};
use crate::clpfd::domain::Domain;
use crate::clpfd::int::Int;
use crate::clpfd::interval::Interval;
use crate::clpfd::store::{Store, require};
use crate::term::Cell;

/// What is certain about a task.
struct Task {
    start: Cell,
    duration: Int,
    compulsory: Interval,
    demand: Int,
}

/// The tasks that are running at any one time use at most `Limit` together.
pub fn cumulative(s: &mut Store, [starts, durations, ends, uses, limit]: [Cell; 5]) -> Propagated {
    let limit = s.integer(limit)?;
    let times = s.items(starts).into_iter().zip(s.items(ends));
    let needs = s.items(durations).into_iter().zip(s.items(uses));
    let tasks = times
        .zip(needs)
        .map(|((start, end), (duration, demand))| Task {
            start,
            duration: s.bounds(duration).min.max(Int::ONE),
            compulsory: Interval::new(s.bounds(start).max, s.bounds(end).min - Int::ONE),
            demand: s.bounds(demand).min.max(Int::ZERO),
        });
    let tasks: Vec<Task> = tasks.collect();
    let profile = profile(&tasks);
    for task in &tasks {
        s.spend(profile.len())?;
        require(task.demand <= limit)?;
        let mut excluded = Vec::new();
        for (period, load) in &profile {
            require(*load <= limit)?;
            if !task.compulsory.includes(period) && load + &task.demand > limit {
                excluded.push(Interval::new(
                    &period.min - &task.duration + Int::ONE,
                    period.max.clone(),
                ));
            }
        }
        s.restrict(
            task.start,
            &excluded.into_iter().collect::<Domain>().complement(),
        )?;
    }
    Ok(Status::Pending)
}

/// The periods in which no compulsory part starts or ends, each with the load that they add up to.
fn profile(tasks: &[Task]) -> Vec<(Interval, Int)> {
    let mut changes = Vec::new();
    for Task {
        compulsory, demand, ..
    } in tasks.iter().filter(|task| !task.compulsory.is_empty())
    {
        changes.push((compulsory.min.clone(), demand.clone()));
        changes.push((&compulsory.max + Int::ONE, -demand));
    }
    changes.sort_unstable();
    let (mut periods, mut load) = (Vec::new(), Int::ZERO);
    for ((from, change), (until, _)) in changes.iter().zip(changes.iter().skip(1)) {
        load = load + change;
        if from < until {
            periods.push((Interval::new(from.clone(), until - Int::ONE), load.clone()));
        }
    }
    periods
}
