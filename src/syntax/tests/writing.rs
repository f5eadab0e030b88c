//! How terms are written.

use super::*;
use crate::syntax::writer::TooLong;
use crate::term::{Cell, Functor};

#[test]
fn writeq() {
    let table = r#"
        [-(1),-(-(1)),-(-1),-(1)^2,-(1^2),-1^2]   ⟹ [- 1,- - 1,- -1,(- 1)^2,- 1^2,-1^2]
        [-(a),-(-(a)),-(a+b),-([1]),-({a}),+(1)]  ⟹ [-a,- -a,- (a+b),-[1],- {a},+1]
        [-(-),(-)-(-),a=(\+),f(-),[-|-],{-}]      ⟹ [- (-),(-)-(-),a=(\+),f(-),[-|-],{-}]
        [1-(2-3),(1-2)-3,1-(-1),a-(b,c)]          ⟹ [1-(2-3),1-2-3,1- -1,a-(b,c)]
        [a mod (b+c),(a+b) mod c,f(a) is [b]]     ⟹ [a mod (b+c),(a+b)mod c,f(a)is[b]]
        [(a:-b),(a,b),(a|b),{a,b},\+ (a,b)]       ⟹ [(a:-b),(a,b),(a|b),{a,b},\+ (a,b)]
        :- dynamic a/1, b/2                       ⟹ :-dynamic a/1,b/2
        [(a+b)!,-(3!),a fact fact,(-a)fact]       ⟹ [(a+b)!,- 3!,a fact fact,(-a)fact]
        ['A' likes "b",1 'A b' 2,neg(-1),neg 1]   ⟹ ['A'likes"b",1 'A b' 2,neg-1,neg 1]
        [',','|',;,!,'','.','/*',..,'1st','[]']   ⟹ [',','|',;,!,'','.','/*',..,'1st',[]]
        '\a\n\\\'"\x1\\xa0\'                      ⟹ '\a\n\\\'"\x1\\xA0\'
        ['$VAR'(1),'$VAR'(27),'$VAR'('Foo')]      ⟹ [B,B1,Foo]
        '$VAR'(x)                                 ⟹ '$VAR'(x)
        [1.0e15,1.0e14,0.0001,0.00001,-0.0]       ⟹ [1.0e+15,100000000000000.0,0.0001,1.0e-5,-0.0]
        [0.30000000000000004,1.5NaN]              ⟹ [0.30000000000000004,1.5NaN]"#;
    check(table, &WriteOptions::writeq());
}

#[test]
fn the_standard_keeps_a_minus_apart_from_digits() {
    let mut options = WriteOptions::writeq();
    options.dialect = ISO;
    check(
        "[-(1),-(1^2),-(-1),-(a)] ⟹ [- (1),- (1^2),- -1,-a]",
        &options,
    );
}

#[test]
fn spacing_follows_commas() {
    let mut options = WriteOptions::write();
    options.spacing = Spacing::NextArgument;
    check(
        "f('A',[1,2|T],(a:-b,c)) ⟹ f(A, [1, 2|T], (a:-b, c))",
        &options,
    );
}

#[test]
fn depth_is_limited() {
    for (depth, expected) in [
        (1, "f(...,...,...)"),
        (2, "f([...|...],g(...),... + ...)"),
        (3, "f([1|...],g(h(...)),... + ... + c)"),
        (5, "f([1,2,3],g(h(i)),a+b+c)"),
    ] {
        let mut options = WriteOptions::write();
        options.max_depth = Some(depth);
        assert_eq!(rewrite("f([1,2,3],g(h(i)),a+b+c)", options), expected);
    }
}

#[test]
fn cycles_are_named() {
    let (mut heap, ops, mut options) = (Heap::new(), Ops::default(), WriteOptions::write());
    let list = heap.new_list(&[Cell::int(1)]);
    heap.assign(list.addr().plus(1), list);
    assert_eq!(
        term_to_string(&heap, &ops, list, &options),
        "@(S_1,[S_1=[1|S_1]])"
    );
    options.names.insert(&heap, list, "X");
    options.expand_root = true;
    assert_eq!(term_to_string(&heap, &ops, list, &options), "[1|X]");
}

#[test]
fn an_exponential_text_stops_at_the_limit() {
    let (mut heap, mut options) = (Heap::new(), WriteOptions::write());
    let term = (0..100).fold(Cell::NIL, |half, _| {
        heap.build(Functor::PAIR, &[half, half])
    });
    options.max_bytes = 10_000;
    let written = write_term(&mut String::new(), &heap, &Ops::default(), term, &options);
    assert_eq!(written, Err(TooLong));
}

#[test]
fn deep_and_long_terms_need_no_stack() {
    let shapes = [
        ("f(", ")"),
        ("[", "]"),
        ("{", "}"),
        ("a,", ""),
        ("", "-a"),
        ("a^", ""),
    ];
    for (left, right) in shapes {
        let text = [left.repeat(30_000), "x".to_owned(), right.repeat(30_000)].concat();
        assert!(
            rewrite(&text, WriteOptions::writeq()) == text,
            "{left}x{right}"
        );
    }
}
