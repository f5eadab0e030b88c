//! Delimited continuations (Schrijvers, Demoen, Desouter and Wielemaker 2013): `reset/3` marks a
//! place in the frame chain, and `shift/1` turns the frames above that place into a term.
//!
//! The term is a list of `'$frame'(Label, Slot...)`, innermost first, with the live slots only.
//! A `catch/3` among them is `'$catch'(Catcher, Recovery, Module)`.
//! It can be copied, stored and called many times. A cut in it is local to each call.

use super::code::Label;
use super::frames::Continuation;
use super::instruction::Step;
use super::{Machine, Module, Outcome, Solved};
use crate::term::{Cell, Tag};

const FRAME: &str = "$frame";
const CATCH: &str = "$catch";
const HEIGHT: &str = "$height";

/// The labels that have gone into terms. A term names one by its position here, so a made-up term
/// cannot jump just anywhere.
#[derive(Default)]
struct Captured(indexmap::IndexSet<Label, rustc_hash::FxBuildHasher>);

impl Machine {
    /// For a `control!` builtin to return: `reset(Goal, Ball, Continuation)`.
    pub fn then_reset(&mut self, module: Module, [goal, ball, continuation]: [Cell; 3]) -> Solved {
        self.frames.push_step(Step::Delimit, [ball, continuation]);
        self.then_call(module, goal)
    }

    /// The goal of `reset/3` has succeeded without a shift.
    pub(super) fn leave_reset(&mut self) -> Outcome<Label> {
        let [_, continuation] = self.frames.pop_step();
        let unified = self.unify(continuation, Cell::int(0))?;
        Ok(self.conclude(unified))
    }

    /// For a `control!` builtin to return: `shift(Ball)`. Goes on after the nearest `reset/3` whose
    /// ball unifies, with its continuation bound to `call_continuation(Frames)`.
    pub fn shift(&mut self, ball: Cell) -> Solved {
        let (mut next, mut captured) = (self.frames.continuation(), Vec::new());
        loop {
            match next.label.step() {
                // These frames cannot be left and come back to.
                Some(Step::Answer | Step::Collect) => {
                    return Err(self.existence_error("reset/3", ball));
                }
                Some(Step::Delimit) => {
                    let [pattern, continuation] = self.frames.slots(next.frame);
                    if self.try_unify(pattern, ball)? {
                        self.frames.return_to(self.frames.caller_of(next.frame));
                        let frames = self.heap.new_list(&captured);
                        let goal = self.heap.new_term("call_continuation", &[frames]);
                        return self.unify(continuation, goal);
                    }
                    captured.push(self.capture_continuation(next));
                }
                // Their choice points stay behind.
                Some(Step::ExitCatch) => {
                    let [height, has_exited] = self.frames.slots(next.frame);
                    let saved = self.choices.saved_from(height.as_opaque());
                    let handler = &self.choices.saved[saved + 1..saved + 4];
                    captured.push(self.heap.new_term(CATCH, handler));
                    crate::unify::unify_constant(&mut self.heap, has_exited, Cell::NIL);
                }
                Some(Step::ExitCleanup | Step::ExitPort | Step::SoftCommit) => {}
                _ => captured.push(self.capture_continuation(next)),
            }
            next = self.frames.caller_of(next.frame);
        }
    }

    fn capture_continuation(&mut self, Continuation { label, frame }: Continuation) -> Cell {
        let (position, is_new) = self.states.get::<Captured>().0.insert_full(label);
        if is_new {
            self.code.capture(label);
        }
        if label.step() == Some(Step::Resume) {
            self.code
                .capture(Continuation::from_cell(self.frames.words[frame.slot(0)]).label);
        }
        let mut args = vec![Cell::count(position)];
        for slot in self
            .liveness
            .at(&self.code, &self.links, label)
            .slots
            .iter()
        {
            let value = self.frames.words[frame.slot(slot.into())];
            args.push(if value.tag() == Tag::Header {
                self.heap.intern(HEIGHT).into()
            } else {
                value
            });
        }
        self.heap.new_term(FRAME, &args)
    }

    /// For a `control!` builtin to return: makes captured frames the next thing to do.
    pub fn then_continue(&mut self, frames: &[Cell]) -> Solved {
        let (name, height) = (
            self.heap.intern(FRAME),
            Cell::from(self.heap.intern(HEIGHT)),
        );
        for &frame in frames.iter().rev() {
            if let Some(handler) = self.heap.unpack_named(frame, CATCH) {
                self.enter_catch(handler);
                continue;
            }
            let is_frame = self
                .heap
                .indicator(frame)
                .is_some_and(|found| found.0 == name);
            let (position, values) = match self.heap.args(frame).split_first() {
                Some((&position, values)) if is_frame => (self.heap.deref(position), values),
                _ => return Err(self.type_error("continuation", frame)),
            };
            let labels = &self.states.get::<Captured>().0;
            let label = position
                .as_small()
                .and_then(|at| labels.get_index(at as usize))
                .copied();
            let live = label.map(|label| {
                (
                    label,
                    self.liveness.at(&self.code, &self.links, label).slots,
                )
            });
            let Some((label, slots)) = live.filter(|live| live.1.iter().count() == values.len())
            else {
                return Err(self.type_error("continuation", frame));
            };
            self.frames.allocate(self.code.frame_size(label));
            for (slot, &value) in slots.iter().zip(values) {
                let value = self.heap.deref(value);
                let value = if value == height {
                    Cell::opaque(self.choices.height())
                } else {
                    value
                };
                self.frames.save(super::instruction::Local(slot), value);
            }
            self.frames.label = label;
        }
        Ok(true)
    }
}
