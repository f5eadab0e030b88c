//! The builtins, by tables: in each `.txt` file here, a `?- ` line is a query, and the line after
//! it is what the query prints. A table's queries run in order, against `program.pl`.

#[path = "../common/mod.rs"]
pub mod common;
mod limits;

fn check_table(table: &str) {
    let mut lines = table
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('%'));
    let mut rows = Vec::new();
    while let Some(line) = lines.next() {
        let query = line.strip_prefix("?- ").expect("a row starts with a query");
        rows.push((query, lines.next().expect("a query has an answer")));
    }
    common::check(include_str!("program.pl"), &rows);
}

macro_rules! tables {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            check_table(include_str!(concat!(stringify!($name), ".txt")));
        }
    )*};
}

tables!(
    terms, order, text, characters, numbers, state, reflection, system, iso
);
