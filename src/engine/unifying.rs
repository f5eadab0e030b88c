//! Unifying under the `occurs_check` flag. Clause heads and builtins all come through here.

use super::{Exception, Machine, Outcome, Solved};
use crate::term::Cell;
use crate::unify::{self, Mismatch, OccursCheck};

impl Machine {
    /// Unifies under the `occurs_check` flag. After `false` the builtin must fail, since some
    /// bindings may remain; [`Machine::try_unify`] leaves none.
    #[inline(always)]
    pub fn unify(&mut self, left: Cell, right: Cell) -> Solved {
        if self.unifies(left, right) {
            return Ok(true);
        }
        self.objection().map(|()| false)
    }

    /// [`Machine::unify`] for the resolution loop, which asks for the [`Machine::objection`] only
    /// after `false`.
    #[inline(always)]
    pub(super) fn unifies(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.heap.deref(left), self.heap.deref(right));
        let (var, value) = match (left.is_ref(), right.is_ref()) {
            (true, false) => (left, right),
            (false, true) => (right, left),
            _ => {
                return unify::at_a_glance(left, right)
                    .unwrap_or_else(|| self.unify_terms(left, right));
            }
        };
        // Only a binding to a compound can close a cycle, and a loose variable is in no compound.
        let is_watched = self.heap.reach.is_tracking() || self.observation.is_some();
        if is_watched && value.is_compound() && !self.heap.reach.is_loose(var) {
            return self.bind_checked(var, value) || self.unify_terms(left, right);
        }
        unify::bind(&mut self.heap, var, value);
        true
    }

    /// Binds a variable to a compound, unless it occurs there.
    #[inline(never)]
    fn bind_checked(&mut self, var: Cell, compound: Cell) -> bool {
        let is_safe =
            self.observation.is_none() && !unify::occurs_in(&mut self.heap, var, compound);
        if is_safe {
            unify::bind(&mut self.heap, var, compound);
        }
        is_safe
    }

    #[inline(never)]
    fn unify_terms(&mut self, left: Cell, right: Cell) -> bool {
        if self.observation.is_some()
            && let Err(exception) = self.report_cycle(left, right)
        {
            self.objection = Some(exception);
            return false;
        }
        let mismatch = self.mismatch(left, right);
        if let Some(Mismatch::Occurs { var, term }) = mismatch {
            self.object_to_cycle(var, term);
        }
        mismatch.is_none()
    }

    /// Raises what the unification that has just failed calls for, if anything.
    #[inline(always)]
    pub(super) fn objection(&mut self) -> Outcome<()> {
        match self.objection {
            None => Ok(()),
            Some(exception) => {
                self.objection = None;
                Err(exception)
            }
        }
    }

    /// Unifies under the flag, or says why not. Raises nothing.
    #[inline(always)]
    pub fn mismatch(&mut self, left: Cell, right: Cell) -> Option<Mismatch> {
        match self.occurs_check {
            OccursCheck::Off => unify::unify(&mut self.heap, left, right).err(),
            _ => unify::unify_with_occurs_check(&mut self.heap, left, right).err(),
        }
    }

    /// Notes that `var` occurs in `term`, which is an error if the flag says so.
    #[cold]
    pub(super) fn object_to_cycle(&mut self, var: Cell, term: Cell) {
        if self.occurs_check == OccursCheck::Error {
            let formal = self.heap.new_term("occurs_check", &[var, term]);
            self.objection = Some(Exception::Error(formal));
        }
    }

    /// Unifies, or leaves everything as it was.
    pub fn try_unify(&mut self, left: Cell, right: Cell) -> Solved {
        let trial = self.heap.begin_trial();
        let unified = self.unify(left, right);
        self.heap.end_trial(trial, !matches!(unified, Ok(false)));
        unified
    }

    /// Whether the terms would unify, attributes aside. Binds nothing.
    pub fn can_unify(&mut self, left: Cell, right: Cell) -> Solved {
        let trial = self.heap.begin_trial();
        let unified = self.unify(left, right);
        self.heap.end_trial(trial, unified.is_err());
        unified
    }
}
