//! Running programs: loading, answers, messages, the command line, the prompt and embedding.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
pub mod common;

mod answers;
mod command_line;
mod embedding;
mod files;
mod loading;
mod modules;
#[cfg(unix)]
mod terminal;
mod transcripts;
