//! `why/1`: the proof tree of each answer.
//!
//! The observer's note is a list of what has happened on the current branch, newest first: a goal
//! is called, a clause is used, a goal exits. Backtracking takes the failed attempts off it, so at
//! an answer it is the proof, under the answer's bindings.

use super::naming::{GOAL, Naming, Renaming};
use super::source::{Place, as_query};
use super::{outline, watch};
use crate::engine::{Event, Machine, Module, Observer, Outcome, Port, Solved, Verdict};
use crate::term::{Cell, Functor, Relocation};
use indexmap::IndexSet;

/// The most answers to prove, and the most goals to show of each proof.
const PROOFS: usize = 100;
const LINES: usize = 10_000;

/// The entry for an exit. That for a call is `call(Goal)`, and that for a clause is the position of
/// its place.
const EXIT: Cell = Cell::NIL;

struct Prover {
    naming: Naming,
    places: IndexSet<Place>,
}

/// Prints the proofs, and tells whether there was one.
pub fn why(m: &mut Machine, module: Module, goal: Cell) -> Solved {
    as_query(m, goal, |m| {
        m.set_note(Cell::NIL);
        let prover = Prover {
            naming: Naming::new(m, Renaming::WhenTaken),
            places: IndexSet::new(),
        };
        let (out, mut count) = (m.current_output(), 0);
        let (_, outcome) = watch(m, prover, module, goal, |m, prover| {
            count += 1;
            if count > PROOFS {
                return m
                    .put(
                        out,
                        &format!("Stopped after {PROOFS} proofs. There are more.\n"),
                    )
                    .map(|()| false);
            }
            let text = format!("Proof {count}: {}\n{}\n", m.answer_line()?, prover.proof(m));
            m.put(out, &text).map(|()| true)
        });
        outcome.inspect_err(|_| m.keep_backtrace())?;
        if count == 0 {
            m.put(out, "There is no proof. why_not/1 shows what stops it.\n")?;
        }
        Ok(count > 0)
    })
}

impl Prover {
    fn proof(&mut self, m: &mut Machine) -> String {
        let log = m.note();
        let (mut lines, mut depth) = (Vec::<(usize, String)>::new(), 0_usize);
        for entry in m.heap.list_items(log).0.into_iter().rev() {
            if let Some([goal]) = m.heap.unpack(entry, Functor::CALL) {
                if lines.len() == LINES {
                    lines.push((0, format!("… The proof has more than {LINES} goals.")));
                    break;
                }
                lines.push((depth, self.naming.show(m, goal, GOAL)));
                depth += 1;
            } else if entry == EXIT {
                depth = depth.saturating_sub(1);
            } else if let Some((_, goal)) = lines.last_mut() {
                *goal += &format!("   % {}", self.places[entry.as_count()]);
            }
        }
        outline::draw(&lines)
    }
}

impl Observer for Prover {
    fn observe(&mut self, m: &mut Machine, event: Event) -> Outcome<Verdict> {
        let entry = match event {
            Event::Port {
                port: Port::Call,
                goal,
                ..
            } => m.heap.build(Functor::CALL, &[goal]),
            Event::Port {
                port: Port::Exit, ..
            } => EXIT,
            Event::Tried {
                clause,
                instance,
                mismatch: None,
                ..
            } => {
                self.naming.enter(m, clause, instance);
                Cell::count(self.places.insert_full(Place::of(m, clause)).0)
            }
            _ => return Ok(Verdict::Continue),
        };
        let log = m.note();
        let log = m.heap.build(Functor::LIST, &[entry, log]);
        m.set_note(log);
        Ok(Verdict::Continue)
    }

    fn relocate(&mut self, relocation: &Relocation) {
        self.naming.relocate(relocation);
    }
}
