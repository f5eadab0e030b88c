//! Alarms, on which the library builds its time and inference limits.

use crate::engine::{Alarm, AlarmId, Machine, Solved, Topic, builtin};
use crate::term::{Attributes, Cell, View};
use std::time::{Duration, Instant};

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Alarms",
    builtins: &[
        builtin!(after_seconds, "'$alarm_after_seconds'(+Seconds, +Ball, -Alarm)", "Has Ball thrown after a time."),
        builtin!(after_inferences, "'$alarm_after_inferences'(+Count, +Ball, -Alarm)", "Has Ball thrown after so many calls."),
        builtin!(clear, "'$clear_alarm'(+Alarm)", "Takes an alarm back, unless it has gone off."),
    ],
};

/// Longer than any run, and short enough for any clock.
const LONGEST_SECONDS: f64 = 1e9;

fn after_seconds(m: &mut Machine, [seconds, ball, id]: [Cell; 3]) -> Solved {
    let seconds = match m.heap.view(seconds) {
        View::Int(value) => value as f64,
        View::Float(value) => value,
        View::Big => LONGEST_SECONDS,
        _ => return Err(m.expected("number", seconds)),
    };
    let delay = Duration::try_from_secs_f64(seconds.min(LONGEST_SECONDS)).unwrap_or_default();
    set(m, Alarm::At(Instant::now() + delay), ball, id)
}

fn after_inferences(m: &mut Machine, [count, ball, id]: [Cell; 3]) -> Solved {
    let last = m.inferences().saturating_add(m.expect_count(count)? as u64);
    set(m, Alarm::AfterInference(last), ball, id)
}

fn set(m: &mut Machine, alarm: Alarm, ball: Cell, id: Cell) -> Solved {
    let ball = m.heap.store(ball, Attributes::Drop);
    let AlarmId(number) = m.set_alarm(alarm, ball);
    m.unify(id, Cell::count(number))
}

fn clear(m: &mut Machine, [id]: [Cell; 1]) -> Solved {
    let id = AlarmId(m.expect_count(id)?);
    m.clear_alarm(id);
    Ok(true)
}
