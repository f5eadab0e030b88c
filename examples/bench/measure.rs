//! Timing whole processes.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, io, thread};

/// With this variable set, the benchmark's binary is `herbrand`.
pub const AS_HERBRAND: &str = "HERBRAND_BENCH_CHILD";

/// A peer that takes longer is given up on.
const PATIENCE: Duration = Duration::from_secs(20);

/// Prints the process's status where the system has one, as Linux does.
const PRINT_STATUS: &str = "catch(open('/proc/self/status', read, S), _, fail) -> \
    repeat, get_char(S, C), (C == end_of_file -> ! ; put_char(C), fail) ; true";

#[derive(Clone, Copy, PartialEq)]
pub enum System {
    Herbrand,
    Swipl,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Check {
    Off,
    On,
}

pub enum Job {
    Program(PathBuf),
    StartUp,
}

impl Job {
    pub fn name(&self) -> String {
        match self {
            Job::Program(path) => path
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into(),
            Job::StartUp => "start_up".into(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// The peak of resident memory.
    pub megabytes: Option<f64>,
}

/// Each contestant's best run. They take turns, so that a busy moment does not fall on one alone.
pub fn race(job: &Job, contestants: &[(System, Check)]) -> io::Result<Vec<Option<Cost>>> {
    let mut best: Vec<Option<Cost>> = vec![None; contestants.len()];
    for round in 0..if matches!(job, Job::StartUp) { 30 } else { 3 } {
        for (best, &(system, check)) in best.iter_mut().zip(contestants) {
            if round == 0 || best.is_some() {
                let runs = run(job, system, check)?.into_iter().chain(*best);
                *best = runs.min_by(|a, b| a.seconds.total_cmp(&b.seconds));
            }
        }
    }
    Ok(best)
}

fn command(job: &Job, system: System, check: Check) -> io::Result<Command> {
    let mut command = match system {
        System::Herbrand => Command::new(env::current_exe()?),
        System::Swipl => Command::new("swipl"),
    };
    let (goal, file) = match job {
        Job::Program(path) => ("bench", Some(path)),
        Job::StartUp => ("X = f(Y), Y = a, write(X), nl", None),
    };
    let goal = format!(
        "set_prolog_flag(occurs_check, {}), {goal}",
        check == Check::On
    );
    command
        .env(AS_HERBRAND, "1")
        .args((system == System::Swipl).then_some("-O"));
    command
        .args(["-q", "-g", &goal, "-g", PRINT_STATUS, "-t", "halt"])
        .args(file);
    command.stdin(Stdio::null()).stdout(Stdio::piped());
    Ok(command)
}

/// `None` if the peer is missing, fails or takes too long. For herbrand, those are errors.
fn run(job: &Job, system: System, check: Check) -> io::Result<Option<Cost>> {
    let start = Instant::now();
    let mut child = match command(job, system, check)?.spawn() {
        Err(_) if system == System::Swipl => return Ok(None),
        child => child?,
    };
    while child.try_wait()?.is_none() {
        if start.elapsed() > PATIENCE {
            child.kill()?;
        }
        thread::sleep(start.elapsed() / 200);
    }
    let seconds = start.elapsed().as_secs_f64();
    let output = child.wait_with_output()?;
    if !output.status.success() && system == System::Herbrand {
        return Err(io::Error::other(format!("{} failed", job.name())));
    }
    let status = String::from_utf8_lossy(&output.stdout);
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let megabytes = peak
        .and_then(|peak| peak.trim().parse().ok())
        .map(|kilobytes: f64| kilobytes / 1024.0);
    Ok(output
        .status
        .success()
        .then_some(Cost { seconds, megabytes }))
}
