//! Code for sequences of goals, branches and cuts.

use super::arithmetic::Jumps;
use super::generator::{Generator, Path};
use super::goals::{Goal, Kind, Var, vars_of};
use crate::engine::code::Label;
use crate::engine::instruction::{Instruction, Local};
use crate::engine::liveness::ByteSet;

/// The variables that are wanted after a sequence, or `None` if the clause ends with it.
type After = Option<ByteSet>;

impl Generator<'_> {
    pub fn sequence(&mut self, goals: &[Goal], after: After) {
        for (position, goal) in goals.iter().enumerate() {
            let rest = &goals[position + 1..];
            let after = if rest.is_empty() {
                after
            } else {
                Some(vars_of(rest) | after.unwrap_or_default())
            };
            self.goal(goal, after);
            if matches!(goal.kind, Kind::Call(..) | Kind::Or(_) | Kind::If(..)) {
                if after.is_none() {
                    return;
                }
                self.plan_for(rest);
            }
        }
        if after.is_none() {
            self.leave(Instruction::Proceed);
        }
    }

    fn goal(&mut self, goal: &Goal, after: After) {
        let later = after.unwrap_or_default();
        match goal.kind {
            Kind::Call(..)
            | Kind::Builtin(..)
            | Kind::Constraint(..)
            | Kind::Unify(..)
            | Kind::Is(..)
            | Kind::Arg(..) => self.begin_goal(goal.term, later),
            _ => self.note_site(goal.term),
        }
        match &goal.kind {
            Kind::Call(link, args) => self.call(*link, args, after.is_none()),
            &Kind::Builtin(id, module) => {
                self.builtin(id, module, goal.term, |it, arg| it.put(arg, None))
            }
            &Kind::Constraint(id, module) => self.builtin(id, module, goal.term, Self::folded),
            &Kind::Unify(left, right) => self.unify(left, right),
            &Kind::Is(result, expression) => self.is(result, expression),
            &Kind::Arg(module, args) => self.arg(module, args),
            Kind::Require(condition) => _ = self.condition(condition, later),
            Kind::Fail => self.emit(Instruction::Fail),
            &Kind::Mark(height) => {
                self.allocate();
                self.emit_on_slot(Instruction::SaveHeight, height);
                self.path.seen.insert(height.0);
                self.path.saved.insert(height.0);
            }
            Kind::Cut(Var::ENTRY) if self.path.is_in_neck => self.emit(Instruction::NeckCut),
            &Kind::Cut(height) => self.emit_on_slot(Instruction::Cut, height),
            &Kind::SoftCut(height) => self.emit_on_slot(Instruction::SoftCut, height),
            Kind::Or(branches) => {
                self.spill(vars_of(&branches[1]) | later);
                let mut otherwise = self.screen(&branches[0], goal.vars | later);
                otherwise.extend(self.jump(Instruction::TryMeElse(Label::FAIL)));
                let path = self.path.clone();
                self.lose_registers();
                let second = std::mem::replace(&mut self.path, path);
                self.branches(branches, otherwise, second, after);
            }
            Kind::If(condition, branches) => {
                let otherwise = self.condition(condition, goal.vars | later);
                self.branches(branches, otherwise, self.path.clone(), after);
            }
        }
    }

    /// Jumps past a branch, before its choice point is made, if it opens with a unification that must fail.
    fn screen(&mut self, branch: &[Goal], later: ByteSet) -> Jumps {
        let Some(&Kind::Unify(left, right)) = branch.first().map(|goal| &goal.kind) else {
            return Jumps::new();
        };
        let (term, key) = if left.is_ref() {
            (left, right)
        } else {
            (right, left)
        };
        let Some(var) = self
            .variables
            .get(term)
            .filter(|_| !key.is_ref() && self.unseen(term).is_none())
        else {
            return Jumps::new();
        };
        self.keep_only(later);
        let reg = self.fetch(var);
        self.jump(Instruction::MayMatch {
            reg,
            key,
            otherwise: Label::FAIL,
        })
    }

    fn emit_on_slot(&mut self, instruction: fn(Local) -> Instruction, height: Var) {
        let local = self.slot(height);
        self.emit(instruction(local));
    }

    /// The second branch is reached by `otherwise`, in the state `second`.
    fn branches(
        &mut self,
        branches: &[Vec<Goal>; 2],
        otherwise: Jumps,
        second: Path,
        after: After,
    ) {
        let (seen, saved) = (self.path.seen, self.path.saved);
        let shared =
            after.unwrap_or_default() & (seen | vars_of(&branches[0]) | vars_of(&branches[1]));
        self.branch(&branches[0], after, shared);
        let end = after.map(|_| self.jump(Instruction::Jump(Label::FAIL)));
        self.land(otherwise);
        self.path = second;
        self.branch(&branches[1], after, shared);
        self.land(end.unwrap_or_default());
        self.lose_registers();
        (self.path.seen, self.path.saved) = (seen | shared, saved | shared);
    }

    /// Branches meet again with the `shared` variables in the frame, and nothing in registers.
    fn branch(&mut self, goals: &[Goal], after: After, shared: ByteSet) {
        self.plan_for(goals);
        self.sequence(goals, after);
        if after.is_some() {
            self.keep_only(shared);
            for var in (shared - self.path.seen).iter() {
                self.fetch(Var(var));
            }
            self.spill(shared);
        }
    }
}
