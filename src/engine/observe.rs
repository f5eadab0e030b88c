//! Letting a tracer or the like watch the engine.
//!
//! While there is an observer, no clause runs as compiled code: all go through [`super::solve`] and
//! [`super::search`], which report what they do. Compiled code reports nothing, so it pays nothing.
//! Goals and clauses of the library and of `system` are not reported, but the program's goals that
//! they call are.

use super::choice::Alternative;
use super::code::Label;
use super::instruction::Step;
use super::link::LinkId;
use super::solve::Context;
use super::{ClauseRef, Instance, Machine, Module, Outcome, Solved};
use crate::term::{Atom, Cell, Heap, Relocation};
use crate::unify::{self, Mismatch};
use std::any::Any;

/// The ways in and out of a goal (Byrd 1980).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Port {
    Call,
    Exit,
    /// Backtracking enters a goal that succeeded and left a choice, outermost goal first.
    Redo,
    Fail,
}

/// What the engine is doing. The cells are valid only during the report.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// At `Call`, `clause` is the one whose body the goal is in. At the other ports, `note` is what
    /// [`Machine::note`] was just after the `Call`.
    Port {
        port: Port,
        goal: Cell,
        note: Cell,
        clause: Option<ClauseRef>,
    },
    /// An exception leaves a goal, whose bindings have been undone.
    Exception { goal: Cell, note: Cell, ball: Cell },
    /// A fresh copy of a clause is about to be unified with the goal. Every clause is tried.
    Try {
        clause: ClauseRef,
        goal: Cell,
        instance: Instance,
    },
    /// How that went. After a mismatch, whose left side is the goal's, the bindings made before it
    /// are still in place.
    Tried {
        clause: ClauseRef,
        goal: Cell,
        instance: Instance,
        mismatch: Option<Mismatch>,
    },
    /// A disjunction or an if-then-else is entered.
    Construct { goal: Cell },
    /// The choice points above `height` are about to go: by the program's `!` if `is_explicit`, and
    /// otherwise by the library's, or because the condition of `->`, `\+` or `once/1` has succeeded.
    Cut { height: usize, is_explicit: bool },
    /// These terms are about to be unified, in any mode and any code, and they unify only without
    /// the occurs check. Reported only if the observer [`Observer::watches_cycles`].
    Occurs { left: Cell, right: Cell },
}

/// What the engine is to do after a `Call`, an `Exit`, a `Try`, a `Tried`, a `Construct` or an
/// explicit `Cut`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Continue,
    Fail,
}

pub trait Observer: Any + Send {
    /// A query that this runs is not observed.
    fn observe(&mut self, m: &mut Machine, event: Event) -> Outcome<Verdict>;

    /// Such an observer is not shown the clauses that indexing rules out.
    fn watches_cycles(&self) -> bool {
        false
    }

    /// The collector has moved the heap's cells.
    fn relocate(&mut self, relocation: &Relocation);
}

pub struct Observation {
    /// Taken out while it is being told something.
    observer: Option<Box<dyn Observer>>,
}

const NOTE: &str = "$note";

impl Machine {
    /// Replaces the observer, and gives the old one. Clauses that are already running as compiled
    /// code go on so.
    pub fn set_observer(
        &mut self,
        observer: Option<Box<dyn Observer>>,
    ) -> Option<Box<dyn Observer>> {
        if observer.is_some() != self.observation.is_some() {
            self.discard_code();
        }
        let new = observer.map(|observer| Observation {
            observer: Some(observer),
        });
        std::mem::replace(&mut self.observation, new)?.observer
    }

    pub fn is_observed(&self) -> bool {
        self.observation.is_some()
    }

    /// Lends `work` the observer, if it is of this type and is not lent already. A query that
    /// `work` runs is not observed.
    pub fn with_observer<T: Observer, R>(
        &mut self,
        work: impl FnOnce(&mut Machine, &mut T) -> R,
    ) -> Option<R> {
        self.lend_observer(|m, observer| Some(work(m, (observer as &mut dyn Any).downcast_mut()?)))?
    }

    fn lend_observer<R>(
        &mut self,
        work: impl FnOnce(&mut Machine, &mut dyn Observer) -> R,
    ) -> Option<R> {
        let mut observer = self.observation.as_mut()?.observer.take()?;
        let result = work(self, &mut *observer);
        // It stays out if it has removed or replaced itself.
        if let Some(observation) = &mut self.observation {
            observation.observer.get_or_insert(observer);
        }
        Some(result)
    }

    /// The observer's own term, `[]` at first. The collector keeps it, and backtracking restores it.
    pub fn note(&mut self) -> Cell {
        self.note_at(NOTE)
    }

    pub fn set_note(&mut self, note: Cell) {
        self.set_note_at(NOTE, note);
    }

    /// A further note, which the ports do not carry.
    pub fn note_at(&mut self, key: &str) -> Cell {
        let holder = self.note_holder(key);
        self.heap.deref(self.heap.at(holder.addr()))
    }

    pub fn set_note_at(&mut self, key: &str, note: Cell) {
        let holder = self.note_holder(key);
        self.heap.assign(holder.addr(), note);
    }

    fn note_holder(&mut self, key: &str) -> Cell {
        let key = self.heap.intern(key);
        *self.globals.entry(key).or_insert_with(|| {
            let holder = self.heap.new_compound(key, &[Cell::NIL]);
            self.heap.freeze();
            holder
        })
    }

    pub(super) fn is_visible(&self, module: Module) -> bool {
        module == Module::USER
            || module != Module::SYSTEM
                && self.program.library_of(module).is_none()
                && self.library_named(module).is_none()
    }

    /// Whether the goals and clauses of this module are being reported.
    #[inline(always)]
    pub(super) fn is_observing(&self, module: Module) -> bool {
        self.observation
            .as_ref()
            .is_some_and(|it| it.observer.is_some() && self.is_visible(module))
    }

    pub(super) fn notify(&mut self, event: Event) -> Outcome<Verdict> {
        let verdict = self.lend_observer(|m, observer| observer.observe(m, event));
        verdict.unwrap_or(Ok(Verdict::Continue))
    }

    pub(super) fn report_collection(&mut self, relocation: &Relocation) {
        self.lend_observer(|_, observer| observer.relocate(relocation));
    }

    /// Whether `Module:Goal` is one call of the library, such as `lists:append(X, Y, Z)`.
    pub(super) fn enters_library(&self, module: Module, goal: Cell) -> bool {
        !self.is_visible(module) && goal.is_compound() && !super::body::is_construct(goal)
    }

    /// Whether a procedure is being called with no ports, by code that was compiled, and running,
    /// before the observer came.
    #[inline(always)]
    pub(super) fn lacks_ports(&self, link: LinkId) -> bool {
        self.is_observed()
            && self.frames.label != Label::of(Step::ExitPort)
            && self.is_observing(self.links.name(link).module)
    }

    /// Makes such a call, whose arguments are in the registers, with its ports.
    #[cold]
    pub(super) fn call_with_ports(&mut self, link: LinkId) -> Outcome<Label> {
        let callee = self.links.name(link);
        let goal = self.goal_in_registers(callee);
        self.call_observed(goal, self.opaque_context(callee.module))
    }

    /// Calls a goal between a choice point that reports its failure and a step that reports its success.
    #[cold]
    pub(super) fn call_observed(&mut self, goal: Cell, context: Context) -> Outcome<Label> {
        // What `call/N` calls is reported instead.
        if !matches!(self.heap.indicator(goal), Some((Atom::CALL, 1..))) {
            let (port, note, clause) = (Port::Call, self.note(), context.clause);
            if self.notify(Event::Port {
                port,
                goal,
                note,
                clause,
            })? == Verdict::Fail
            {
                return Ok(Label::FAIL);
            }
            let (height, note) = (self.choices.height(), self.note());
            self.push_port(Port::Fail, height, goal, note);
            self.frames
                .push_step(Step::ExitPort, [Cell::opaque(height), goal, note]);
        }
        self.call_term(context.module, goal)
    }

    fn push_port(&mut self, port: Port, height: usize, goal: Cell, note: Cell) {
        self.push_choice_with(
            Alternative::Port {
                port,
                height: height as u32,
            },
            &[goal, note],
        );
    }

    pub(super) fn pass_exit_port(&mut self) -> Outcome<Label> {
        let [height, goal, note] = self.frames.pop_step();
        if height.as_opaque() + 1 == self.choices.height() {
            self.pop_choice();
        } else {
            self.push_port(Port::Redo, height.as_opaque(), goal, note);
        }
        let verdict = self.notify(Event::Port {
            port: Port::Exit,
            goal,
            note,
            clause: None,
        })?;
        Ok(self.conclude(verdict == Verdict::Continue))
    }

    /// The port's choice point has restored the goal and the note.
    pub(super) fn pass_port_backwards(&mut self, port: Port) -> Outcome<()> {
        let (goal, note) = (self.registers.0[0], self.registers.0[1]);
        self.pop_choice();
        self.notify(Event::Port {
            port,
            goal,
            note,
            clause: None,
        })
        .map(|_| ())
    }

    pub(super) fn pass_exception_port(&mut self, ball: Cell) -> Outcome<Verdict> {
        let (goal, note) = (self.registers.0[0], self.registers.0[1]);
        self.notify(Event::Exception { goal, note, ball })
    }

    #[cold]
    pub(super) fn unify_observed(
        &mut self,
        clause: ClauseRef,
        goal: Cell,
        instance: Instance,
    ) -> Solved {
        if self.notify(Event::Try {
            clause,
            goal,
            instance,
        })? == Verdict::Fail
        {
            return Ok(false);
        }
        self.report_cycle(goal, instance.head)?;
        let mismatch = self.mismatch(goal, instance.head);
        let verdict = self.notify(Event::Tried {
            clause,
            goal,
            instance,
            mismatch,
        })?;
        match mismatch {
            Some(Mismatch::Occurs { var, term }) => {
                self.object_to_cycle(var, term);
                self.objection().map(|()| false)
            }
            _ => Ok(mismatch.is_none() && verdict == Verdict::Continue),
        }
    }

    /// Cuts, unless the observer has the cut fail. Only the program's own `!` is explicit.
    #[inline]
    pub(super) fn cut_observed(&mut self, height: usize, module: Module) -> Solved {
        if self.is_observed() {
            let is_explicit = self.is_visible(module);
            if self.notify(Event::Cut {
                height,
                is_explicit,
            })? == Verdict::Fail
            {
                return Ok(false);
            }
        }
        self.cut(height).map(|()| true)
    }

    pub(super) fn is_watching_cycles(&self) -> bool {
        let observer = self
            .observation
            .as_ref()
            .and_then(|it| it.observer.as_ref());
        observer.is_some_and(|observer| observer.watches_cycles())
    }

    /// Reports a unification that is about to be made, if the occurs check decides it.
    #[cold]
    pub(super) fn report_cycle(&mut self, left: Cell, right: Cell) -> Outcome<()> {
        let checked = |heap: &mut Heap| unify::unify_with_occurs_check(heap, left, right);
        if self.is_watching_cycles()
            && matches!(
                self.heap.hypothetically(checked),
                Err(Mismatch::Occurs { .. })
            )
            && self
                .heap
                .hypothetically(|heap| unify::unify(heap, left, right).is_ok())
        {
            self.notify(Event::Occurs { left, right })?;
        }
        Ok(())
    }
}
