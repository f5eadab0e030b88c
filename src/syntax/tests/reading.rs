//! What texts mean.

use super::*;

fn canonical(dialect: Dialect) -> WriteOptions {
    WriteOptions {
        ignore_ops: true,
        dialect,
        ..WriteOptions::quoted()
    }
}

#[test]
fn operators() {
    let table = r"
        a:-b,c;d->e      ⟹ :-(a,;(','(b,c),->(d,e)))
        1-2-3            ⟹ -(-(1,2),3)
        a:b:c            ⟹ :(a,:(b,c))
        - 1              ⟹ -(1)
        -1^2             ⟹ ^(-1,2)
        - 1^2            ⟹ -(^(1,2))
        -(1)^2           ⟹ ^(-(1),2)
        1 -1             ⟹ -(1,1)
        a- - 1           ⟹ -(a,-(1))
        a-(b,c)          ⟹ -(a,','(b,c))
        a-(b:-c,d)       ⟹ -(a,:-(b,','(c,d)))
        -(b:-c,d)        ⟹ -(:-(b,c),d)
        \+ (a,b)         ⟹ \+(','(a,b))
        \+a = b          ⟹ \+(=(a,b))
        \+ =(a,b)        ⟹ \+(=(a,b))
        - = -            ⟹ =(-,-)
        - - -            ⟹ -(-(-))
        * * *            ⟹ *(*,*)
        - mod 2          ⟹ mod(-,2)
        \+ mod           ⟹ \+(mod)
        table/1          ⟹ /(table,1)
        a = -, b         ⟹ ','(=(a,-),b)
        '-'-1            ⟹ -(-,1)
        f(:-, a)         ⟹ f(:-,a)
        f(dynamic a,b)   ⟹ f(dynamic(a),b)
        [a:-b,c|d:-e]    ⟹ [:-(a,b),c|:-(d,e)]
        f(a|b)           ⟹ f('|'(a,b))
        - 3 fact fact    ⟹ -(fact(fact(3)))
        3! + 1           ⟹ +(!(3),1)
        a 'A b' b        ⟹ 'A b'(a,b)
        a=b=c            ⟹ operator_clash
        a = \+b          ⟹ operator_clash
        2**3**4          ⟹ operator_clash
        a=               ⟹ operator_balance
        a b              ⟹ operator_expected";
    check(table, &canonical(SWI));
}

#[test]
fn brackets() {
    let table = r"
        foo()       ⟹ foo()
        [ ](a)      ⟹ [](a)
        { }         ⟹ {}
        {}(a)       ⟹ {a}
        '[|]'(a,b)  ⟹ [a|b]
        [a|b,c]     ⟹ list_rest
        f(,a)       ⟹ quoted_punctuation
        f(a,)       ⟹ cannot_start_term
        f(a))       ⟹ cannot_start_term
        ()          ⟹ cannot_start_term
        f(a         ⟹ operator_expected
        X(a)        ⟹ operator_expected
        _{a:1}      ⟹ dicts_not_offered
        X = Y.key   ⟹ dicts_not_offered
        a. b        ⟹ end_of_clause_expected";
    check(table, &canonical(SWI));
}

#[test]
fn tokens() {
    let table = r#"
        [0'a,0''',0'',0'\n,0' ,0'é]          ⟹ [97,39,39,10,32,233]
        [0xFF_FF,0o17,0b11,36'zz,1_000]      ⟹ [65535,15,3,1295,1000]
        -9223372036854775808                 ⟹ -9223372036854775808
        123456789012345678901234567890       ⟹ 123456789012345678901234567890
        [1e10,1.5E-3,1.0e-400,-1.0Inf]       ⟹ [10000000000.0,0.0015,0.0,-1.0Inf]
        1.0e400                              ⟹ float_overflow
        1.0e                                 ⟹ operator_expected
        1r3                                  ⟹ rationals_not_offered
        ['\x41\b','\101\','\u00e9','\x41']   ⟹ ['Ab','A',é,'A']
        ['a\c   b','\s\e','it''s']           ⟹ [ab,' \x1B\','it\'s']
        '\z'                                 ⟹ undefined_char_escape(z)
        '\xD800\'                            ⟹ 'Illegal character code'
        f("a""b", `ab`)                      ⟹ f("a\"b",[97,98])
        f(é, Éa, 日本, →, Ünï_1)             ⟹ f(é,Éa,日本,→,Ünï_1)
        a /* b */ + /**/ c % d               ⟹ +(a,c)
        "abc                                 ⟹ end_of_file_in_quoted('"')
        a /* b                               ⟹ end_of_file_in_block_comment"#;
    check(table, &canonical(SWI));
}

#[test]
fn the_standard_is_stricter() {
    let table = r"
        - 1          ⟹ -1
        '.'(a,[])    ⟹ [a]
        f(-, [-|-])  ⟹ f(-,[-|-])
        (-) = (-)    ⟹ =(-,-)
        - = -        ⟹ operator_clash
        f(a:-b)      ⟹ operator_clash
        foo()        ⟹ cannot_start_term
        1e10         ⟹ operator_expected
        1_000        ⟹ operator_expected
        0''          ⟹ operator_expected
        '\e'         ⟹ undefined_char_escape(e)
        '\x41'       ⟹ 'Illegal character code'";
    check(table, &canonical(ISO));
    assert_eq!(rewrite("'a\nb'", canonical(ISO)), "illegal_character");
    assert_eq!(rewrite("'a\nb'", canonical(SWI)), r"'a\nb'");
}

#[test]
fn numbers_alone() {
    let read = |text, dialect| {
        parse_number_in(text, dialect)
            .map(|n| number_to_string(&n))
            .ok()
    };
    for (text, swi, iso) in [
        (" \n42", Some("42"), Some("42")),
        ("-0x1", Some("-1"), Some("-1")),
        ("+1", Some("1"), None),
        ("/**/- 1", None, Some("-1")),
        ("42 ", None, None),
        ("1.", None, None),
        ("--9", None, None),
        ("", None, None),
    ] {
        assert_eq!(read(text, SWI).as_deref(), swi, "{text:?}");
        assert_eq!(read(text, ISO).as_deref(), iso, "{text:?}");
    }
    assert_eq!(parse_number(" 1"), None);
}

#[test]
fn clauses_know_their_lines_and_variables() {
    let (mut heap, ops) = (Heap::new(), Ops::default());
    let mut reader = Reader::new("#!/usr/bin/env herbrand\na.\n\n% c\nb(X, _,\u{a0}Y, X).");
    let mut next = || {
        reader
            .next_term(&mut heap, &ops, &ReadOptions::default())
            .unwrap()
    };
    assert_eq!(next().unwrap().line, 2);
    let second = next().unwrap();
    let counts = second
        .variables
        .iter()
        .map(|v| (v.name.as_str(), v.occurrences));
    assert_eq!(second.line, 5);
    assert_eq!(counts.collect::<Vec<_>>(), [("X", 2), ("Y", 1)]);
    assert!(next().is_none());
}

#[test]
fn a_clause_ends_only_at_a_real_full_stop() {
    let (mut scanner, mut buffer) = (ClauseScanner::default(), String::new());
    for line in [
        "% a.\n",
        "/* b.\n",
        "*/ f(0'., 'c.\n",
        "d.\n",
        "', X =.. Y\n",
    ] {
        buffer.push_str(line);
        assert_eq!(scanner.clause_end(&buffer), None, "{buffer}");
        assert_eq!(scanner.is_blank(), line == "% a.\n");
    }
    buffer.push_str("). g.\n");
    assert_eq!(
        scanner.clause_end(&buffer),
        Some(buffer.len() - " g.\n".len())
    );
}

#[test]
fn files_decode_however_they_were_saved() {
    let (western, russian) = ("père(zoé, 'Müller').\n", "отец(иван, Кто).\n");
    let save = |name, text: &str| {
        Encoding::from_name(name)
            .unwrap()
            .encode(text)
            .unwrap()
            .to_vec()
    };
    let marked = format!("\u{feff}{russian}");
    for (bytes, text, guessed) in [
        (save("utf8", russian), russian, None),
        (save("utf8", &marked), russian, None),
        (save("utf16le", &marked), russian, None),
        (save("utf16be", &marked), russian, None),
        (save("utf16le", russian), russian, Some("UTF-16LE")),
        (save("utf16be", western), western, Some("UTF-16BE")),
        (save("cp1252", western), western, Some("windows-1252")),
        (save("windows_1251", russian), russian, Some("windows-1251")),
        (b"a.\r\nb.\rc.\x1a".to_vec(), "a.\nb.\nc.\n", None),
        (b"% caf\xe9".to_vec(), "% café\n", Some("windows-1252")),
        (
            b":- encoding(cp1251).\n\xe9.".to_vec(),
            ":- encoding(cp1251).\nй.\n",
            None,
        ),
    ] {
        let decoded = decode(&bytes, None);
        assert_eq!(decoded.text, text);
        assert_eq!(decoded.guessed.map(|e| e.to_string()).as_deref(), guessed);
    }
    let mixed = decode(&["été.\n".as_bytes(), b"caf\xe9."].concat(), None);
    assert_eq!(
        (&*mixed.text, mixed.first_stray),
        ("été.\ncafé.\n", Some(10))
    );
    assert_eq!(decode(b"\xe9.", Encoding::from_name("cp1251")).text, "й.\n");
}
