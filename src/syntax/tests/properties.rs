//! Seeded properties: what is written reads back, and no text upsets the reader.

use super::*;
use crate::syntax::numbers::float_to_string;
use crate::term::Cell;
use fastrand::Rng;

const NAMES: &[&str] = &[
    "a", "b", "e", "x1", "mod", "é", "-", "+", "*", "=", "\\+", ":-", "→", ".", "..", "/*", "/",
    "!", ";", ",", "|", "[]", "{}", "", "A", "a b", "'", "\n", "\\", "1", "r3", "$VAR", "[|]",
];

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// Any table that `op/3` allows under the standard's rules.
fn random_ops(rng: &mut Rng) -> Ops {
    let mut ops = Ops::default();
    for _ in 0..rng.usize(..30) {
        let (name, kind) = (pick(rng, NAMES), pick(rng, &OpType::ALL));
        let priority = pick(rng, &[0, 1, 200, 200, 201, 700, 999, 1000, 1100, 1200]);
        if ops.permits(name, Op { priority, kind }, ISO).is_ok() {
            ops.define(name, priority, kind);
        }
    }
    ops
}

fn random_term(rng: &mut Rng, heap: &mut Heap, depth: usize) -> Cell {
    let name = pick(rng, NAMES);
    match rng.usize(..if depth == 0 { 5 } else { 16 }) {
        0 => heap.new_int(pick(rng, &[0, 1, 2, -1, 16, i64::MIN])),
        1 => heap.new_float(pick(rng, &[0.5, -0.0, 1e22, -1e-7, 5e-324])),
        2 => heap.new_string(name),
        3 | 4 => heap.new_atom(name),
        _ => {
            let arity = pick(rng, &[1, 1, 2, 2, 2, 3]);
            let args: Vec<Cell> = (0..arity)
                .map(|_| random_term(rng, heap, depth - 1))
                .collect();
            // For the standard, `'.'/2` is the list constructor.
            heap.new_term(
                if name == "." && arity == 2 {
                    "[|]"
                } else {
                    name
                },
                &args,
            )
        }
    }
}

#[test]
fn quoted_text_reads_back_under_any_operators() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let (mut heap, ops) = (Heap::new(), random_ops(&mut rng));
        for _ in 0..50 {
            let term = random_term(&mut rng, &mut heap, 3);
            let (mut reading, mut writing) = (ReadOptions::default(), WriteOptions::quoted());
            reading.dialect = pick(&mut rng, &[SWI, ISO]);
            writing.dialect = reading.dialect;
            writing.spacing = pick(&mut rng, &[Spacing::Standard, Spacing::NextArgument]);
            writing.full_stop = true;
            let text = term_to_string(&heap, &ops, term, &writing);
            let read = parse_term(&mut heap, &ops, &reading, &text);
            writing.ignore_ops = true;
            let canonical = |term| term_to_string(&heap, &ops, term, &writing);
            let read = read.map(|read| canonical(read.term));
            assert_eq!(read, Ok(canonical(term)), "{text} {:?}", writing.dialect);
        }
    }
}

#[test]
fn every_float_reads_back() {
    let mut rng = Rng::with_seed(2);
    for float in (0..5000)
        .map(|_| f64::from_bits(rng.u64(..)))
        .filter(|f| !f.is_nan())
    {
        assert_eq!(
            parse_number(&float_to_string(float)),
            Some(crate::term::Number::Float(float))
        );
    }
}

const FRAGMENTS: &[&str] = &[
    "(", ")", "[", "]", "{", "}", ",", "|", ".", ". ", ".\n", "\n", " ", "\t", "'", "\"", "`",
    "\\", "0'", "0x", "1", "1.0e", "16'", "_", "X", "a", "f(", "not ", ":-", "-", "=", "!", "=>",
    "//", "#", "/*", "*/", "%", "“", "’", "–", "é", "日", "\u{a0}", "\u{301}", "\0", "\r", "\\x",
    "\\u", "\\c",
];

const PROGRAM: &str = "\
% Lists.
app([], L, L).
app([H|T], L, [H|R]) :-
    app(T, L, R).
go :- X is -1 + 0'a * 2.5e3, /* é */ format(\"~w\\n\", ['it''s'-{X}]), \\+ (a ; b -> c).
";

/// Reads the whole text in each way, and renders each error.
fn survives(text: &str) {
    for error in consult(text).1 {
        assert!(
            error
                .diagnostic("f.pl", text)
                .to_string()
                .starts_with("f.pl:")
        );
    }
    let mut options = WriteOptions::quoted();
    options.dialect = ISO;
    assert!(!rewrite(text, options).is_empty());
    let (mut scanner, mut buffer) = (ClauseScanner::default(), String::new());
    let by_lines = text.split_inclusive('\n').find_map(|line| {
        buffer.push_str(line);
        scanner.clause_end(&buffer)
    });
    assert!(by_lines.is_none_or(|end| text[..end].ends_with('.')));
}

/// `HERBRAND_FUZZ` gives another seed, and a longer run.
#[test]
fn arbitrary_and_mutated_text_never_panics() {
    let seed = std::env::var("HERBRAND_FUZZ")
        .ok()
        .and_then(|seed| seed.parse().ok());
    let mut rng = Rng::with_seed(seed.unwrap_or(3));
    for _ in 0..seed.map_or(1500, |_| 100_000) {
        let soup: String = (0..rng.usize(..14))
            .map(|_| pick(&mut rng, FRAGMENTS))
            .collect();
        survives(&soup);
        let mut bytes = PROGRAM.as_bytes().to_vec();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..bytes.len());
            let end = bytes.len().min(start + rng.usize(..3));
            bytes.splice(start..end, pick(&mut rng, FRAGMENTS).bytes());
        }
        survives(&decode(&bytes, None).text);
    }
}
