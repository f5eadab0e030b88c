//! Programs of several files, and the command lines that run them.

use crate::common::Folder;

#[test]
fn tables_in_files() {
    let folder = Folder::with(&[("people.csv", "name,age\n\"Ann, Jr\",31\n")]);
    let rows = [
        (
            "csv_read_file('people.csv', Rows, [functor(p)])",
            "Rows = [p(name, age), p('Ann, Jr', 31)].",
        ),
        (
            "csv_read_file_row('people.csv', Row, [line(2), convert(false)])",
            "Row = row('Ann, Jr', '31').",
        ),
        (
            "csv_write_file('o.tsv', [r(a, 1)]), read_file_to_codes('o.tsv', Codes, [type(binary)])",
            "Codes = [97, 9, 49, 13, 10].",
        ),
        ("ls('*.csv')", "% people.csv true."),
    ];
    folder.check(&[], &rows);
}

#[test]
fn an_alias_stands_for_its_directories() {
    let main = "file_search_path(top, src).\nfile_search_path(parts, nowhere).\n\
        file_search_path(parts, top(parts)).\nfile_search_path(library, src).\n\
        file_search_path(ring, ring(on)).\n\
        :- use_module(parts(wheel)).\n:- use_module(library(axle)).";
    let folder = Folder::with(&[
        ("main.pl", main),
        ("src/parts/wheel.pl", ":- module(wheel, [wheel/0]).\nwheel."),
        ("src/axle.pl", ":- module(axle, [axle/0]).\naxle."),
    ]);
    let rows = [
        ("wheel, axle", "true."),
        (
            "absolute_file_name(top('axle.pl'), _File, [access(read)]), source_file(_File)",
            "true.",
        ),
        (
            "consult(ring(x))",
            "error: existence_error(source_sink,ring(x))",
        ),
    ];
    folder.check(&["main.pl"], &rows);
}

#[test]
fn expansion_hooks_may_take_layouts() {
    let program = "term_expansion(twice(X), _, [X, X], _).\n\
        goal_expansion(old(X), _, new(X), _).\ntwice(new(1)).\nuses(X) :- old(X).";
    crate::common::check(program, &[("uses(X)", "X = 1. X = 1.")]);
}

#[test]
fn a_script_takes_the_words_after_it() {
    let script =
        "#!/usr/bin/env herbrand\n:- initialization(main, main).\nmain(Args) :- print(Args).";
    let folder = Folder::with(&[("echo.pl", script)]);
    let ran = folder.run(&["echo.pl", "a", "b.pl", "--", "-c"], "");
    assert_eq!((ran.status, ran.out.as_str()), (0, "[a,'b.pl','-c']"));
}

#[test]
fn make_loads_what_has_changed() {
    let folder = Folder::with(&[("facts.pl", "fact(old).")]);
    let rewrite = "tell('facts.pl'), portray_clause(fact(longer)), told, make";
    let rows = [(rewrite, "true."), ("fact(X)", "X = longer.")];
    folder.check(&["facts.pl"], &rows);
}
