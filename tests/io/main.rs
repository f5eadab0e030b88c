//! Syntax, streams and ISO conformance, through the binary.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
pub mod common;
mod iso_programs;
mod standard_streams;
mod tables;
