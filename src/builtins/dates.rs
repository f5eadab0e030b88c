//! Dates: between time stamps, `date/9` terms and text.

use crate::engine::{Exception, Machine, Outcome, Solved, Topic, builtin};
use crate::syntax::Quotes;
use crate::term::{Atom, Cell, Number};
use chrono::{DateTime, Datelike, FixedOffset, Local, NaiveDate, TimeZone, Timelike, Utc};
use std::fmt::Write;

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Dates",
    builtins: &[
        builtin!(stamp_date_time, "stamp_date_time(+Stamp, -DateTime, +Zone)", "DateTime is date(Y, M, D, H, Min, S, Offset, Name, DST) for Stamp in Zone: local, 'UTC', or seconds west of Greenwich."),
        builtin!(date_time_stamp, "date_time_stamp(+DateTime, -Stamp)", "Stamp is the time of a date/9 or date/3 term, whose fields may overflow; an unbound Offset means local time."),
        builtin!(time_text, "'$time_text'(+Format, +Time, -String)", "String is a stamp or a date, laid out by strftime's directives."),
    ],
};

type Moment = DateTime<FixedOffset>;

const NANOSECONDS: f64 = 1e9;

fn out_of_range(m: &mut Machine) -> Exception {
    m.representation_error("time")
}

/// The moment of a stamp, in the zone that is `west` seconds behind Greenwich, or in the local one.
fn moment(m: &mut Machine, stamp: f64, west: Option<i64>) -> Outcome<Moment> {
    // A float holds today's stamps to about a microsecond, and digits beyond that are noise.
    let utc =
        DateTime::from_timestamp_micros((stamp * 1e6).round() as i64).filter(|_| stamp.is_finite());
    let found = utc.and_then(|utc| match west {
        None => Some(utc.with_timezone(&Local).fixed_offset()),
        Some(west) => Some(utc.with_timezone(&FixedOffset::west_opt(west.try_into().ok()?)?)),
    });
    found.ok_or_else(|| out_of_range(m))
}

/// Whether the local clock is ahead of where it stands in January or in July.
fn is_summer_time(local: Moment) -> bool {
    let starts = [1, 7].map(|month| {
        Local
            .with_ymd_and_hms(local.year(), month, 1, 0, 0, 0)
            .earliest()
    });
    starts
        .into_iter()
        .flatten()
        .any(|start| start.offset().local_minus_utc() < local.offset().local_minus_utc())
}

fn stamp_date_time(m: &mut Machine, [stamp, date, zone]: [Cell; 3]) -> Solved {
    let (stamp, [local, utc]) = (
        m.expect_float(stamp)?,
        ["local", "UTC"].map(|name| m.heap.new_atom(name)),
    );
    let west = match m.expect_bound(zone)?.as_small() {
        _ if zone == local => None,
        _ if zone == utc => Some(0),
        Some(west) => Some(west),
        None => return Err(m.domain_error("timezone", zone)),
    };
    let (time, unknown) = (moment(m, stamp, west)?, Cell::from(Atom::MINUS));
    let offset = time.offset().utc_minus_local();
    let [month, day, hour, minute] = [time.month(), time.day(), time.hour(), time.minute()]
        .map(|field| Cell::count(field as usize));
    let second = m
        .heap
        .new_float(f64::from(time.second()) + f64::from(time.nanosecond()) / NANOSECONDS);
    let name = if offset == 0 && zone.as_small().is_none() {
        utc
    } else {
        unknown
    };
    let summer = if zone == local {
        Cell::truth(is_summer_time(time))
    } else {
        unknown
    };
    let fields = [
        Cell::int(time.year()),
        month,
        day,
        hour,
        minute,
        second,
        Cell::int(offset),
        name,
        summer,
    ];
    let made = m.heap.new_term("date", &fields);
    m.unify(date, made)
}

/// The stamp of a `date/9` or `date/3` term, and its offset if it has one.
fn expect_date(m: &mut Machine, date: Cell) -> Outcome<(f64, Option<i64>)> {
    let (zero, unbound) = (Cell::count(0), m.heap.new_var());
    let short = m
        .heap
        .unpack_named(date, "date")
        .map(|[year, month, day]| [year, month, day, zero, zero, zero, unbound, zero, zero]);
    let fields = m.heap.unpack_named(date, "date").or(short);
    let [year, month, day, hour, minute, second, west, _, _] =
        fields.ok_or_else(|| m.expected("time", date))?;
    let months = 12 * i128::from(m.expect_int(year)?) + i128::from(m.expect_int(month)?) - 1;
    let first = i32::try_from(months.div_euclid(12))
        .ok()
        .and_then(|year| NaiveDate::from_ymd_opt(year, months.rem_euclid(12) as u32 + 1, 1));
    let first = first
        .ok_or_else(|| out_of_range(m))?
        .and_time(Default::default());
    let hours = 24.0 * (m.expect_int(day)? as f64 - 1.0) + m.expect_int(hour)? as f64;
    let seconds = 60.0 * (60.0 * hours + m.expect_int(minute)? as f64) + m.expect_float(second)?;
    let on_clock = Utc.from_utc_datetime(&first).timestamp() as f64 + seconds;
    let west = m.if_bound(west, Machine::expect_int)?;
    let behind = match west {
        Some(west) => west as f64,
        None => {
            let clock = moment(m, on_clock, Some(0))?.naive_utc();
            let offset = Local.offset_from_local_datetime(&clock).earliest();
            offset
                .unwrap_or_else(|| Local.offset_from_utc_datetime(&clock))
                .utc_minus_local()
                .into()
        }
    };
    Ok((on_clock + behind, west))
}

fn date_time_stamp(m: &mut Machine, [date, stamp]: [Cell; 2]) -> Solved {
    let (found, _) = expect_date(m, date)?;
    m.unify_number(stamp, &Number::Float(found))
}

fn time_text(m: &mut Machine, [format, time, string]: [Cell; 3]) -> Solved {
    // The two directives that SWI-Prolog means differently.
    let translate = |part: &str| part.replace("%+", "%c").replace("%f", "%6f");
    let layout = m
        .expect_text(format)?
        .split("%%")
        .map(translate)
        .collect::<Vec<_>>()
        .join("%%");
    let (stamp, west) = if time.is_compound() {
        expect_date(m, time)?
    } else {
        (m.expect_float(time)?, None)
    };
    let (time, mut text) = (moment(m, stamp, west)?, String::new());
    let written = match time.offset().local_minus_utc() {
        0 => write!(text, "{}", time.to_utc().format(&layout)),
        _ => write!(text, "{}", time.format(&layout)),
    };
    written.map_err(|_| m.domain_error("time_format", format))?;
    m.unify_text(string, Quotes::String, &text)
}
