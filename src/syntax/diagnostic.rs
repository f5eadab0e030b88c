//! Errors and warnings as a compiler shows them: the place, the source line, a mark and a hint.

use super::Span;
use super::chars::{count_newlines, line_end, line_start};
use annotate_snippets::renderer::{AnsiColor, Style};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use std::fmt;

/// How many characters of a long line are shown on each side of the mark's start.
const CONTEXT: usize = 70;
const ELLIPSIS: &str = "...";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Warning,
    Error,
}

/// Whether to use a terminal's colours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Paint {
    #[default]
    Plain,
    Colour,
}

/// A place in a file, with enough of its line to show it. It displays as `FILE:LINE:COLUMN`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub file: String,
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    excerpt: String,
    mark: Span,
}

impl Location {
    /// Locates a span of `text`. [`super::Reader::location`] is quicker for many spans of one text.
    pub fn new(file: &str, text: &str, span: Span) -> Location {
        let line = 1 + count_newlines(&text[..span.start]);
        Location::on_line(file, text, span, line)
    }

    /// Locates a span of `text` that is known to start on this line of the file.
    pub fn on_line(file: &str, text: &str, span: Span, line: usize) -> Location {
        let before = &text[line_start(text, span.start)..span.start];
        let after = text[span.start..line_end(text, span.start)].trim_end_matches('\r');
        let mut excerpt = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => [ELLIPSIS, &before[cut..]].concat(),
            None => before.to_owned(),
        };
        let shown = after.char_indices().nth(CONTEXT);
        let shown = shown.map_or(after.len(), |(cut, _)| cut);
        let mark = excerpt.len()..excerpt.len() + span.len().min(shown);
        excerpt.extend([
            &after[..shown],
            if shown < after.len() { ELLIPSIS } else { "" },
        ]);
        Location {
            file: file.to_owned(),
            line,
            column: 1 + before.chars().count(),
            excerpt,
            mark,
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// A report for the user. It displays without colour, and without a final newline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub location: Option<Location>,
    pub hint: Option<String>,
}

impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity,
            message: message.into(),
            location: None,
            hint: None,
        }
    }

    pub fn at(mut self, location: Location) -> Diagnostic {
        self.location = Some(location);
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Diagnostic {
        self.hint = Some(hint.into());
        self
    }

    /// The report, without a final newline. Its first line has the form that editors jump from.
    pub fn render(&self, paint: Paint) -> String {
        let (label, colour, level) = match self.severity {
            Severity::Warning => ("warning", AnsiColor::Yellow, Level::WARNING),
            Severity::Error => ("error", AnsiColor::BrightRed, Level::ERROR),
        };
        let (renderer, style) = match paint {
            Paint::Plain => (Renderer::plain(), Style::new()),
            Paint::Colour => (Renderer::styled(), colour.on_default().bold()),
        };
        let headline = format!("{style}{label}{style:#}: {}", self.message);
        let Some(location) = &self.location else {
            let hint = self.hint.iter().map(|hint| format!("\n  = hint: {hint}"));
            return headline + &hint.collect::<String>();
        };
        let snippet = Snippet::source(&location.excerpt)
            .line_start(location.line)
            .annotation(AnnotationKind::Primary.span(location.mark.clone()));
        let hint = (self.hint.as_ref()).map(|hint| Level::HELP.with_name("hint").message(hint));
        let group = Group::with_level(level).element(snippet).elements(hint);
        // The excerpt is cut already.
        let body = renderer.term_width(20 * CONTEXT).render(&[group]);
        format!("{location}: {headline}\n{body}")
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.render(Paint::Plain))
    }
}
