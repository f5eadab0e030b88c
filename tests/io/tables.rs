//! Tables whose rows are `goal ⟹ what the folder's driver.pl prints for it`.
//!
//! Those in `swi` hold the default behaviour. Those in `iso` go through ISO 13211-1 and its
//! corrigenda section by section, under the `iso` flag.

use crate::common::Folder;

/// Runs the rows in order, in one process and an empty folder. A line that starts with `%` is a heading.
fn check(driver: &str, table: &str) {
    let rows = table.lines().filter(|line| !line.starts_with('%'));
    let split = |row| str::split_once(row, '⟹').expect("a row has two columns");
    let rows: Vec<(&str, &str)> = rows.map(split).collect();
    let input: String = rows.iter().flat_map(|row| [row.0, "\n"]).collect();
    let folder = Folder::with(&[("driver.pl", driver)]);
    let ran = folder.run(&["-q", "-g", "main", "-t", "halt", "driver.pl"], &input);
    let faults: Vec<String> = (rows.iter().zip(ran.out.lines()))
        .filter(|((_, expected), found)| expected.trim() != found.trim())
        .map(|((goal, expected), found)| {
            format!("{goal}\n  expected:{expected}\n     found: {found}")
        })
        .collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
    assert_eq!(ran.out.lines().count(), rows.len(), "{}", ran.err);
}

/// A module for the folder, with a test for each of its tables.
macro_rules! tables {
    ($folder:ident: $($table:ident),*) => {
        mod $folder {
            $(#[test]
            fn $table() {
                super::check(
                    include_str!(concat!(stringify!($folder), "/driver.pl")),
                    include_str!(concat!(stringify!($folder), "/", stringify!($table), ".txt")),
                );
            })*
        }
    };
}

tables!(swi: format, streams, terms);
tables!(iso: syntax, control, terms, database, streams, atoms, arithmetic);
