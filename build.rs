//! Generates the parser from its grammar, and the index of the Prolog library from its comments.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-changed=src/syntax");
    println!("cargo:rerun-if-changed=src/library");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    lalrpop::Configuration::new()
        .set_in_dir("src")
        .set_out_dir(&out)
        .process()?;
    fs::write(out.join("library.rs"), library_index()?)?;
    Ok(())
}

/// A `LibraryFile` expression for each file in `src/library`, so that start-up parses no Prolog.
fn library_index() -> Result<String, Box<dyn Error>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir("src/library")? {
        paths.push(entry?.path());
    }
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "pl"));
    paths.sort();
    let mut index = String::from("&[\n");
    for path in &paths {
        writeln!(index, "{},", library_file(path)?)?;
    }
    Ok(index + "]")
}

/// A file exports each predicate that has a `%! name(Modes)` line, followed by its description.
fn library_file(path: &Path) -> Result<String, Box<dyn Error>> {
    let text = fs::read_to_string(path)?;
    let lines: Vec<&str> = text.lines().collect();
    let comment = |line: &str| line.trim_start_matches('%').trim().to_owned();
    let mut exports = String::new();
    for (number, line) in lines.iter().enumerate() {
        let Some(modes) = line.strip_prefix("%! ") else {
            continue;
        };
        let summary = lines[number..].iter().find(|line| !line.starts_with("%!"));
        let summary = summary.filter(|line| line.starts_with('%'));
        let summary = summary.ok_or(format!("{}: no description of {modes}", path.display()))?;
        let (modes, summary) = (modes.trim(), comment(summary));
        write!(exports, "Doc::new({modes:?}, {summary:?}),")?;
    }
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let title = comment(lines.first().unwrap_or(&""));
    let autoload = !lines.contains(&":- needs_import.");
    Ok(format!(
        "LibraryFile {{ name: {name:?}, title: {title:?}, autoload: {autoload}, exports: &[{exports}], \
         text: include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/src/library/{name}.pl\")) }}"
    ))
}
