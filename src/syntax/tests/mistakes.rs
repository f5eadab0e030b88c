//! Each mistake is named, marked where it is, and costs only its own clause.

use super::*;

/// A text with `‸` where the mark belongs, and words of the hint.
const MISTAKES: &[(&str, &str)] = &[
    ("a(1)‸", "full stop"),
    ("a :- b,\n    c‸", "full stop"),
    ("a :- b‸,\nc :- d.", "make this `,` a full stop"),
    ("a :- b‸\n:- c.", "full stop"),
    ("a(1)‸ a(2).", "full stop"),
    ("a(1)‸.a(2).", "needs a space"),
    ("a :-\n    b‸\n    c.", "comma"),
    ("a :-\nb‸\nc.", "comma"),
    ("a(b‸ c).", "comma"),
    ("a([1‸ 2]).", "comma"),
    ("a(b‸. c).", "did you mean a comma"),
    ("a :- b‸, .", "unfinished"),
    ("a ‸:- .", "unfinished"),
    ("a(b‸,).", "remove this `,`"),
    ("a‸(b, c.", "no `)`"),
    ("a(‸[b, c).", "needs `]`"),
    ("a(b)‸).", "no bracket is open"),
    ("a :- write(‸'b),\n    nl.", "no closing `'`"),
    ("a :- write(‸\"b).", "no closing `\"`"),
    ("a('it's‸').", "written twice"),
    ("a(X) :- X ‸!= 1.", "`\\=`"),
    ("a(X) :- X ‸<= 1.", "`=<`"),
    ("a(X) :- X ‸=> 1, b.", "`>=`"),
    ("a(X) :- X ‸!== 1.", "`\\==`"),
    ("a(X) :- X ‸=\\ 1.", "`=\\=`"),
    ("a(X) ‸-: b(X).", "`:-`"),
    ("a(X) :- X > ‸= 1.", "write `>=`"),
    ("a :- b ; ‸; c.", "missing between `;` and `;`"),
    ("a :- b, ‸; c.", "missing between `,` and `;`"),
    ("a :- b |‸| c.", "write `;`"),
    ("a :- ‸!b.", "negation is"),
    ("a(X) :- ‸if X > 1 then b else c.", "Condition -> Then"),
    ("a(X) :- ‸if (X > 1) b.", "Condition -> Then"),
    ("a(X) :- 0 is X‸ % 2.", "`mod`"),
    ("a‸（b，c）.", "type `(`"),
    ("a(X) :- X‸=-1.", "`= -`"),
    ("a :- write(‸“b. c”).", "typographic quote"),
    ("a(‸‘b’).", "typographic quote"),
    ("a(X) :- X is 2 ‸– 1.", "typographic dash"),
    ("a‸ (X) :- b(X).", "remove the space"),
    ("‸Likes(a, b).", "`likes(...)`"),
    ("a :- ‸not b.", "`\\+ Goal`"),
    ("a(X) :- X ‸#= 1.", "library(clpfd)"),
    ("a(X) :- X ‸in 1..2.", "library(clpfd)"),
    ("john ‸likes mary.", "op(700, xfx, likes)"),
    ("‸// it's a comment. Really\n// and more", "use `%`"),
    ("‸# a comment", "use `%`"),
    ("a :- b, ‸// then\n    c.", "use `%`"),
    ("a('C:‸\\docs').", "backslash"),
    ("a(X) :- X = ‸\\+ b.", "parentheses"),
];

#[test]
fn mistakes_are_explained_and_the_next_clause_is_kept() {
    let mut wrong = Vec::new();
    for (marked, words) in MISTAKES {
        let text = format!("first.\n{}\nnext('x').\nlast.\n", marked.replace('‸', ""));
        let (clauses, errors) = consult(&text);
        let mark = "first.\n".len() + marked.find('‸').unwrap();
        let is_explained = matches!(&errors[..], [error]
            if error.span.start == mark && error.hint.as_ref().is_some_and(|hint| hint.contains(words)));
        if !is_explained || !clauses.ends_with(&["next(x)".to_owned(), "last".to_owned()]) {
            wrong.push(format!("{marked:?}: {errors:?} {clauses:?}"));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn the_end_of_the_text_is_noticed() {
    for (text, problem, offset) in [
        ("a :- b", Problem::EndOfFile, 6),
        ("a :- b,\n", Problem::EndOfFile, 6),
        ("a. /* b\nc.", Problem::UnclosedComment, 3),
    ] {
        let error = &consult(text).1[0];
        assert_eq!(
            (error.problem, error.span.start),
            (problem, offset),
            "{text}"
        );
    }
}

#[test]
fn a_full_stop_typed_for_a_comma_is_suspected() {
    for (text, suspected) in [
        ("a(X) :-\n    b(X).\n    c(X).", true),
        ("a :- b. c, d.", true),
        ("a(X) :-\n    b(X).\nc(X).", false),
        ("a :- b.\n    c :- d.", false),
        ("a.\n    b(X).", false),
    ] {
        let (mut heap, ops, mut reader) = (Heap::new(), Ops::default(), Reader::new(text));
        let mut next = || {
            reader
                .next_term(&mut heap, &ops, &ReadOptions::default())
                .unwrap()
        };
        next();
        assert_eq!(next().unwrap().early_stop.is_some(), suspected, "{text}");
    }
}

#[test]
fn a_report_shows_the_place() {
    let text = "a.\né(X) :- X <= 1.\n";
    let expected = "\
f.pl:2:11: error: syntax error: operator expected
  |
2 | é(X) :- X <= 1.
  |           ^^
  |
  = hint: Prolog has no `<=`: write `=<`";
    assert_eq!(
        consult(text).1[0].diagnostic("f.pl", text).to_string(),
        expected
    );
}

#[test]
fn a_long_line_is_cut() {
    let text = format!("f({0} b c, {0} d).", "a,".repeat(5000));
    let report = consult(&text).1[0].diagnostic("f.pl", &text).to_string();
    assert!(
        report.starts_with("f.pl:1:10005:") && report.len() < 500,
        "{report}"
    );
}
