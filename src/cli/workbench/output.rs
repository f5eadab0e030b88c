//! The options that say how terms are written and results are printed.

use super::Error;
use crate::cli::session::takes_colour;
use crate::textbook::layout::{Page, Style};
use crate::textbook::{Notation, Printer};
use serde_json::Value;
use std::io::{self, Write};

#[derive(clap::Args)]
pub struct Output {
    /// Show the derivation
    #[arg(long, global = true)]
    pub steps: bool,
    /// Use the notation of logic texts: u to z, with optional digits, are the variables
    #[arg(long, global = true)]
    pub textbook: bool,
    /// How to print the result
    #[arg(long, global = true, value_enum, default_value_t = Format::Text)]
    pub format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Latex,
}

impl Output {
    pub fn notation(&self) -> Notation {
        if self.textbook {
            Notation::Textbook
        } else {
            Notation::Prolog
        }
    }

    pub fn style(&self) -> Style {
        if takes_colour(io::stdout()) {
            Style::Colour
        } else {
            Style::Plain
        }
    }

    /// Prints a result in the format asked for. Only that form of it is made.
    pub fn print(
        &self,
        out: &mut dyn Write,
        page: impl FnOnce() -> Page,
        json: impl FnOnce(&mut Printer) -> Value,
    ) -> Result<(), Error> {
        let printer = &mut Printer::new(self.notation());
        let text = match self.format {
            Format::Text => page().text(printer, self.style()),
            Format::Latex => page().latex(printer),
            Format::Json => json(printer).to_string() + "\n",
        };
        Ok(out.write_all(text.as_bytes())?)
    }
}
