//! Hashes of terms, which are the same in every run.

use crate::engine::{Machine, Solved, Topic, builtin};
use crate::syntax::Quotes;
use crate::term::{Cell, Heap, Tag};
use rustc_hash::{FxHashMap, FxHasher};
use std::collections::VecDeque;
use std::hash::{Hash, Hasher};

#[rustfmt::skip]
pub const HASHING: Topic = Topic {
    title: "Hashing terms",
    builtins: &[
        builtin!(term_hash, "term_hash(@Term, -Hash)", "Hash is an integer that identical terms share; it stays unbound unless Term is ground."),
        builtin!(term_hash_to_depth, "term_hash(@Term, +Depth, +Range, -Hash)", "Like term_hash/2, looking Depth levels into Term and giving an integer below Range."),
        builtin!(variant_hash, "variant_hash(@Term, -Hash)", "Hash is an integer that variants of Term share."),
        builtin!(sha1, "'$sha1'(+Text, -Digest)", "Digest is the SHA-1 of Text, as an atom of hexadecimal digits."),
    ],
};

const RANGE: u64 = 1 << 24;

/// A term is hashed as the tree that it stands for, so that sharing makes no difference. That tree
/// can be infinite, and only this many of its nodes count.
const NODES: usize = 1 << 16;

/// The hash of the top `depth` levels, and whether it met a variable there.
fn digest(heap: &Heap, term: Cell, depth: usize) -> (u64, bool) {
    let (mut hasher, mut variables) = (FxHasher::default(), FxHashMap::default());
    let (mut queue, mut room) = (VecDeque::from([(term, 0)]), NODES);
    while let Some((cell, level)) = queue.pop_front().filter(|&(_, level)| level < depth) {
        let cell = heap.deref(cell);
        (cell.tag() as u8).hash(&mut hasher);
        match (heap.indicator(cell), cell.tag()) {
            (Some((name, arity)), _) => (heap.name(name), arity).hash(&mut hasher),
            (_, Tag::Ref) => {
                let count = variables.len();
                variables
                    .entry(cell.addr())
                    .or_insert(count)
                    .hash(&mut hasher);
            }
            (_, Tag::Int) => cell.hash(&mut hasher),
            _ => heap.box_cells(cell).hash(&mut hasher),
        }
        let args = heap.args(cell).iter().take(room);
        room -= args.len();
        queue.extend(args.map(|&arg| (arg, level + 1)));
    }
    (hasher.finish(), !variables.is_empty())
}

fn unify_hash(m: &mut Machine, term: Cell, hash: u64, range: u64) -> Solved {
    m.unify(term, Cell::count((hash % range) as usize))
}

fn term_hash(m: &mut Machine, [term, hash]: [Cell; 2]) -> Solved {
    Ok(!m.heap.is_ground(term) || variant_hash(m, [term, hash])?)
}

fn variant_hash(m: &mut Machine, [term, hash]: [Cell; 2]) -> Solved {
    unify_hash(m, hash, digest(&m.heap, term, usize::MAX).0, RANGE)
}

fn term_hash_to_depth(m: &mut Machine, [term, depth, range, hash]: [Cell; 4]) -> Solved {
    let (depth, size) = (m.expect_count(depth)?, m.expect_count(range)?);
    if size == 0 {
        return Err(m.domain_error("not_less_than_one", range));
    }
    let (found, has_variable) = digest(&m.heap, term, depth);
    Ok(has_variable || unify_hash(m, hash, found, (size as u64).min(u32::MAX.into()))?)
}

fn sha1(m: &mut Machine, [text, digest]: [Cell; 2]) -> Solved {
    let found = sha1_smol::Sha1::from(m.expect_text(text)?).digest();
    m.unify_text(digest, Quotes::Atom, &found.to_string())
}
