//! The text of a comparison: the answers side by side, the sites, and the verdict.

use super::sites::{Callee, Site};
use super::texts::Texts;
use super::{Comparison, Ending, Finding, Limit, Run};
use std::fmt::{self, Formatter};
use unicode_width::UnicodeWidthStr;

/// An answer wider than this has its row to itself.
const COLUMN: usize = 56;
/// The most characters of an answer.
const LONGEST: usize = 500;
const SHOWN_SITES: usize = 20;

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.write_answers(out)?;
        let Comparison { without, with } = self;
        let later = with
            .sites
            .iter()
            .filter(|(site, _)| !without.sites.contains_key(*site));
        let mut sites = without.sites.iter().chain(later);
        for (site, (texts, times)) in sites.by_ref().take(SHOWN_SITES) {
            let reached = match [without, with].map(|run| run.sites.contains_key(site)) {
                [true, false] => ", reached only without the check",
                [false, true] => ", reached only with the check",
                _ => "",
            };
            write!(out, "\n{site}{reached}")?;
            match times {
                1 => writeln!(out)?,
                _ => writeln!(out, ", the first of {times} times")?,
            }
            write_unification(out, site, texts)?;
        }
        if sites.next().is_some() {
            writeln!(out, "\nThere are more such places.")?;
        }
        writeln!(out, "\n{}", self.verdict())
    }
}

impl Comparison {
    fn write_answers(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let left = self.without.column("Without the occurs check");
        let right = self.with.column("With the occurs check");
        let widths = left.iter().map(|cell| cell.width());
        let width = widths.filter(|&width| width <= COLUMN).max().unwrap_or(0);
        for row in 0..left.len().max(right.len()) {
            let [mut left, right] =
                [&left, &right].map(|it| it.get(row).map_or("", String::as_str));
            if left.width() > width {
                writeln!(out, "{}", std::mem::take(&mut left))?;
            }
            let gap = " ".repeat(width - left.width());
            writeln!(out, "{}", format!("{left}{gap} | {right}").trim_end())?;
        }
        Ok(())
    }

    fn verdict(&self) -> &'static str {
        let Comparison { without, with } = self;
        let is_alike = without.digest == with.digest && without.last_word() == with.last_word();
        match (self.finding(), without.is_stopped(), with.is_stopped()) {
            (Finding::Matters, true, false) => {
                "The occurs check matters: the query ends with it, and runs into a limit without it."
            }
            (Finding::Matters, false, true) => {
                "The occurs check matters: the query ends without it, and runs into a limit with it."
            }
            (Finding::Matters, ..) if is_alike => {
                "The occurs check matters: without it a cyclic term is made, though no answer shows it."
            }
            (Finding::Matters, ..) => "The occurs check matters: it changes the answers.",
            (Finding::NeverMatters, ..) if is_alike => {
                "The occurs check makes no difference to this query."
            }
            (Finding::NeverMatters, ..) => {
                "The occurs check decides no unification here. The runs differ for another reason."
            }
            (Finding::Raised(_), ..) => {
                "No verdict: the occurs check made no difference up to the error."
            }
            (Finding::Undecided, ..) => {
                "No verdict: the occurs check made no difference up to the limit."
            }
        }
    }
}

impl Run {
    fn column(&self, title: &str) -> Vec<String> {
        let abridged = |line: &String| match line.char_indices().nth(LONGEST) {
            Some((end, _)) => format!("{} ...", &line[..end]),
            None => line.clone(),
        };
        let mut cells = vec![title.to_owned()];
        cells.extend(self.shown.iter().map(abridged));
        let hidden = self.count - self.shown.len();
        cells.extend((hidden > 0).then(|| format!("(and {hidden} more)")));
        cells.extend(self.last_word());
        cells
    }

    /// What follows the answers.
    fn last_word(&self) -> Option<String> {
        Some(match &self.ending {
            Ending::Exhausted if self.count > 0 => return None,
            Ending::Exhausted => "false.".to_owned(),
            Ending::Halted => "(halted)".to_owned(),
            Ending::Raised(_, text) => format!("error: {text}"),
            Ending::Stopped(Limit::Answers(1)) => "(stopped at 1 answer)".to_owned(),
            Ending::Stopped(Limit::Answers(count)) => format!("(stopped at {count} answers)"),
            Ending::Stopped(Limit::Inferences(count)) => format!("(stopped at {count} inferences)"),
            Ending::Stopped(Limit::Time(time)) => {
                format!("(stopped after {} s)", time.as_secs_f64())
            }
            Ending::Stopped(Limit::Memory) => "(stopped for lack of memory)".to_owned(),
        })
    }
}

impl fmt::Display for Site {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match (&self.callee, &self.caller) {
            (Callee::Clause(place), Some(caller)) => write!(out, "{place}, called from {caller}"),
            (Callee::Clause(place), None) | (_, Some(place)) => write!(out, "{place}"),
            (_, None) => write!(out, "In the query"),
        }
    }
}

fn write_unification(out: &mut Formatter<'_>, site: &Site, texts: &Texts) -> fmt::Result {
    if let Some(source) = texts
        .source
        .as_ref()
        .filter(|&source| *source != texts.goal)
    {
        writeln!(out, "    written  {source}")?;
    }
    writeln!(out, "    goal     {}", texts.goal)?;
    if let Some(head) = &texts.head {
        writeln!(out, "    head     {head}")?;
    }
    if let Callee::Builtin(indicator) = &site.callee {
        writeln!(out, "    builtin  {indicator}")?;
    }
    writeln!(
        out,
        "    cycle    {} occurs in {}",
        texts.variable, texts.term
    )
}
