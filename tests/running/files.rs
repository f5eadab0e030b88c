//! Files as people save them.

use crate::common::Folder;
use encoding_rs::{Encoding, KOI8_R, WINDOWS_1251, WINDOWS_1252};

const WESTERN: &str = "% Données\nword(café).\nword('Größe').\n";
const CYRILLIC: &str = "% Список слов\nword(привет).\nword('Москва').\n";

fn encoded(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    encoding.encode(text).0.into_owned()
}

/// Checks that the bytes give the words of `text`, and gives the warnings.
#[track_caller]
fn load(text: &str, bytes: impl AsRef<[u8]>, options: &[&str]) -> String {
    let folder = Folder::with(&[]);
    folder.write("words.pl", bytes);
    let ran = folder.run(&[&["words.pl", "-e", "word(X)"], options].concat(), "");
    let words = text
        .lines()
        .filter_map(|line| line.strip_prefix("word(")?.strip_suffix(")."));
    assert_eq!(
        ran.out,
        words
            .map(|word| format!("X = {word}.\n"))
            .collect::<String>()
    );
    ran.err
}

#[test]
fn marks_and_line_endings_make_no_difference() {
    for text in [WESTERN, CYRILLIC] {
        let marked = format!("\u{feff}{text}");
        let variants = [
            marked.clone(),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.trim_end().to_owned(),
            text.replace("(", "(\u{a0}"),
            format!("{text}\x1a"),
        ];
        let utf16 = [u16::to_le_bytes, u16::to_be_bytes]
            .map(|order| marked.encode_utf16().flat_map(order).collect());
        for bytes in variants.map(String::into_bytes).into_iter().chain(utf16) {
            assert_eq!(load(text, bytes, &[]), "");
        }
    }
}

#[test]
fn a_guessed_encoding_is_named_in_one_line() {
    for (text, encoding) in [(WESTERN, WINDOWS_1252), (CYRILLIC, WINDOWS_1251)] {
        let warning = load(text, encoded(text, encoding), &[]);
        assert!(
            warning.starts_with("words.pl:1:")
                && warning.contains(encoding.name())
                && warning.lines().count() == 1,
            "{warning}"
        );
    }
}

#[test]
fn a_directive_or_an_option_settles_the_encoding() {
    let declared = encoded(&format!(":- encoding(koi8_r).\n{CYRILLIC}"), KOI8_R);
    assert_eq!(load(CYRILLIC, declared, &[]), "");
    assert_eq!(
        load(
            CYRILLIC,
            encoded(CYRILLIC, KOI8_R),
            &["--encoding", "koi8-r"]
        ),
        ""
    );
}

#[test]
fn the_extension_may_be_left_out() {
    let files = [
        ("a.pl", "a."),
        ("a", "not_a."),
        ("b.pro", "b."),
        ("c.prolog", "c."),
        ("d.plt", "d."),
        ("e", "e."),
        ("мои файлы/f.1.pl", "f."),
    ];
    Folder::with(&files).check(
        &["a", "b", "c", "d", "e", "мои файлы/f.1"],
        &[("a, b, c, d, e, f", "true.")],
    );
}

#[test]
fn a_relative_path_starts_at_the_file_that_names_it() {
    let folder = Folder::with(&[
        (
            "app/main.pl",
            ":- [lib/first].\n:- include('lib/part').\n:- ensure_loaded(\"top\").",
        ),
        (
            "app/lib/first.pl",
            "first.\n:- consult('../second.pl').\n:- initialization([late]).",
        ),
        ("app/lib/late.pl", ":- ['more/last']."),
        ("app/lib/more/last.pl", ":- [end]."),
        ("app/lib/more/end.pl", "end."),
        ("app/second.pl", "second."),
        ("second.pl", "wrong."),
        ("app/lib/part.pl", ":- include(rest)."),
        ("app/lib/rest.pl", "rest."),
        ("top.pl", "top."),
    ]);
    folder.check(&["app/main"], &[("first, second, rest, top, end", "true.")]);
}

#[test]
fn a_stray_byte_is_placed() {
    let bytes = ["% été\r\nword(caf".as_bytes(), b"\xe9).\r\n"].concat();
    let warning = load("word(café).", bytes, &[]);
    assert!(warning.starts_with("words.pl:2:9: warning"), "{warning}");
}
