//! The benchmark: `cargo run --release --example bench [-- WORD...]` runs the programs whose path
//! has one of the words, or all of them, and prints Markdown tables.
//!
//! Each program defines `bench/0`, which checks its own result. SWI-Prolog runs beside herbrand if
//! `swipl` is installed.

mod measure;

use measure::{Check, Cost, Job, System};
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

/// One system's cost on one program, with the check in some mode. `None` if it was not run or did
/// not finish.
type Row = [Option<Cost>; 4];

const CONTESTANTS: [(System, Check); 4] = [
    (System::Herbrand, Check::Off),
    (System::Swipl, Check::Off),
    (System::Herbrand, Check::On),
    (System::Swipl, Check::On),
];

/// A heading, and which contestant's cost is divided by which.
struct Ratio(&'static str, fn(Cost) -> Option<f64>, [usize; 2]);

const RATIOS: [Ratio; 4] = [
    Ratio("Time to swipl's", |cost| Some(cost.seconds), [0, 1]),
    Ratio("Memory to swipl's", |cost| cost.megabytes, [0, 1]),
    Ratio("Check on to off", |cost| Some(cost.seconds), [2, 0]),
    Ratio("swipl's on to off", |cost| Some(cost.seconds), [3, 1]),
];

impl Ratio {
    fn of(&self, row: &Row) -> Option<f64> {
        let Ratio(_, measure, [above, below]) = self;
        Some(measure(row[*above]?)? / measure(row[*below]?)?)
    }
}

fn main() -> io::Result<ExitCode> {
    // Cargo builds no binary for an example, so this one stands in for it.
    if env::var_os(measure::AS_HERBRAND).is_some() {
        return Ok(herbrand::cli::main());
    }
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/bench");
    let scratch = tempfile::tempdir()?;
    let mut scale = programs(&folder.join("scale"))?;
    scale.extend([many_facts(scratch.path())?, Job::StartUp]);
    table("classic", programs(&folder)?, 4)?;
    table("scale", scale, 2)?;
    table("occurs", programs(&folder.join("occurs"))?, 4)?;
    table("extensions", programs(&folder.join("extensions"))?, 2)?;
    Ok(ExitCode::SUCCESS)
}

fn programs(folder: &Path) -> io::Result<Vec<Job>> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths: Vec<PathBuf> = paths.collect::<io::Result<_>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "pl"));
    paths.sort();
    Ok(paths.into_iter().map(Job::Program).collect())
}

/// A million facts, each of which is then looked up by its second argument.
fn many_facts(folder: &Path) -> io::Result<Job> {
    let mut text =
        String::from("bench :- forall(between(1, 1000000, N), (K is N * 7, fact(_, K, _))).\n");
    for number in 1..=1_000_000 {
        let _ = writeln!(
            text,
            "fact(item{number}, {}, group{}).",
            number * 7,
            number % 100
        );
    }
    let path = folder.join("many_facts.pl");
    fs::write(&path, text)?;
    Ok(Job::Program(path))
}

/// Runs the jobs with the first `width` contestants.
fn table(title: &str, mut jobs: Vec<Job>, width: usize) -> io::Result<()> {
    let words: Vec<String> = env::args().skip(1).collect();
    jobs.retain(|job| {
        words.is_empty()
            || words
                .iter()
                .any(|word| format!("{title}/{}", job.name()).contains(word))
    });
    if jobs.is_empty() {
        return Ok(());
    }
    let ratios = &RATIOS[..width];
    let line = |name: &str, seconds: Option<f64>, figure: &dyn Fn(&Ratio) -> Option<f64>| {
        let figures = ratios
            .iter()
            .map(|ratio| figure(ratio).map_or("-".into(), |it| format!("{it:.2}")));
        let seconds = seconds.map_or(String::new(), |it| format!("{it:.3}"));
        println!(
            "| {name} | {seconds} | {} |",
            figures.collect::<Vec<_>>().join(" | ")
        );
    };
    let headings: Vec<&str> = ratios.iter().map(|ratio| ratio.0).collect();
    println!(
        "| {title} | Seconds | {} |\n|---|{}",
        headings.join(" | "),
        "--:|".repeat(width + 1)
    );
    let mut rows = Vec::new();
    for job in &jobs {
        let mut row = Row::default();
        for (place, cost) in row
            .iter_mut()
            .zip(measure::race(job, &CONTESTANTS[..width])?)
        {
            *place = cost;
        }
        line(&job.name(), row[0].map(|cost| cost.seconds), &|ratio| {
            ratio.of(&row)
        });
        rows.push(row);
    }
    line("geometric mean", None, &|ratio| {
        let logarithms: Option<f64> = rows.iter().map(|row| ratio.of(row).map(f64::ln)).sum();
        Some((logarithms? / rows.len() as f64).exp())
    });
    println!();
    Ok(())
}
