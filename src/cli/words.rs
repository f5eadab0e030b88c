//! Changes to the process's arguments before clap reads them.

use crate::builtins::load::names_source;
use clap::Command;
use std::ffi::OsString;

/// Moves a subcommand ahead of the options before it, so that `--format json unify X a` means
/// `unify --format json X a`. There `tree` is a file only if `tree.pl` exists.
pub fn lead_with_subcommand(mut args: Vec<OsString>, command: &Command) -> Vec<OsString> {
    let mut position = 1;
    while let Some(word) = args.get(position).and_then(|word| word.to_str()) {
        if command.find_subcommand(word).is_some() && !names_source(word) {
            args[1..=position].rotate_right(1);
            break;
        }
        if word == "--" || !word.starts_with('-') {
            break;
        }
        position += 1 + usize::from(takes_next_word(command, word));
    }
    args
}

/// Whether the word is an option of the command or of a subcommand, with its value still to come.
fn takes_next_word(command: &Command, word: &str) -> bool {
    let commands = command.get_subcommands().chain([command]);
    let mut options = commands.flat_map(Command::get_arguments);
    options.any(|option| {
        let long = option.get_long().map(|name| format!("--{name}"));
        let aliases = option.get_all_short_aliases().unwrap_or_default();
        let letters = option.get_short().into_iter().chain(aliases);
        let mut spellings = letters.map(|letter| format!("-{letter}")).chain(long);
        option.get_action().takes_values() && spellings.any(|spelling| spelling == word)
    })
}

/// Puts a space before each argument of `unify` or `subst` that is a term such as `-1` or `-x`,
/// so that clap does not take it for an option. Clap's own setting for this would also swallow
/// the options that follow the first term.
pub fn protect_terms(mut args: Vec<OsString>) -> Vec<OsString> {
    if args
        .get(1)
        .is_some_and(|name| name == "unify" || name == "subst")
    {
        for arg in &mut args {
            if let Some(term) = arg.to_str().filter(|text| is_negated_term(text)) {
                *arg = format!(" {term}").into();
            }
        }
    }
    args
}

fn is_negated_term(arg: &str) -> bool {
    let is_count = |text: &str| {
        text.chars()
            .all(|next| next.is_ascii_digit() || next == '=')
    };
    match arg.strip_prefix('-') {
        None | Some("" | "h" | "-") => false,
        Some(rest) => match (rest.strip_prefix('-'), rest.strip_prefix('n')) {
            (Some(long), _) => !long.starts_with(|first: char| first.is_ascii_lowercase()),
            (_, Some(count)) => !is_count(count),
            _ => true,
        },
    }
}
