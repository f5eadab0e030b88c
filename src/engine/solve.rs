//! Solving a goal that is a term: a query, the argument of `call/1`, or a stored clause's body.

use super::choice::Alternative;
use super::code::Label;
use super::frames::{Frame, Frames};
use super::instruction::Step;
use super::{ClauseRef, Event, Machine, Module, Outcome, Solved, Verdict};
use crate::term::{Atom, Cell, Functor};

/// What a goal's meaning depends on.
#[derive(Clone, Copy, Debug)]
pub struct Context {
    /// The choice stack's height that a cut goes back to.
    pub cut_height: usize,
    pub module: Module,
    /// The clause that the goal is in.
    pub clause: Option<ClauseRef>,
}

impl Context {
    /// The goal and the context in a [`Step::Solve`] frame.
    #[inline]
    pub fn of(frames: &Frames, frame: Frame) -> (Cell, Context) {
        let [goal, cut_height, module, clause] = frames.slots(frame);
        let context = Context {
            cut_height: cut_height.as_opaque(),
            module: Module(module.as_atom().unwrap_or(Atom::USER)),
            clause: ClauseRef::from_cell(clause),
        };
        (goal, context)
    }
}

impl Machine {
    /// Makes a converted body the next thing to do on success.
    #[inline]
    pub(super) fn push_goal(&mut self, goal: Cell, context: Context) {
        let clause = context.clause.map_or(Cell::NIL, ClauseRef::to_cell);
        let slots = [
            goal,
            Cell::opaque(context.cut_height),
            context.module.0.into(),
            clause,
        ];
        self.frames.push_step(Step::Solve, slots);
    }

    /// A context in which a cut removes no choice point that exists now.
    pub(super) fn opaque_context(&self, module: Module) -> Context {
        Context {
            cut_height: self.choices.height(),
            module,
            clause: None,
        }
    }

    /// For a `control!` builtin to return: has `goal` called, as by `call/1`, once the builtin has
    /// succeeded. Of several goals, the one given last runs first.
    pub fn then_call(&mut self, module: Module, goal: Cell) -> Solved {
        let goal = self.expect_body(goal)?;
        self.push_goal(goal, self.opaque_context(module));
        Ok(true)
    }

    pub(super) fn solve_next(&mut self) -> Outcome<Label> {
        let (goal, context) = Context::of(&self.frames, self.frames.current);
        self.frames.deallocate();
        let solved = self.solve(goal, context);
        solved.inspect_err(|_| self.interpreted = self.interpreted.or(context.clause))
    }

    /// Takes control constructs apart down to the first goal, and calls that.
    fn solve(&mut self, mut goal: Cell, mut context: Context) -> Outcome<Label> {
        loop {
            goal = self.heap.deref(goal);
            if goal == Atom::CUT.into() {
                let succeeded = self.cut_observed(context.cut_height, context.module)?;
                return Ok(self.conclude(succeeded));
            }
            if !super::body::is_construct(goal) {
                return match self.is_observing(context.module) {
                    true => self.call_observed(goal, context),
                    false => self.call_term(context.module, goal),
                };
            }
            let [left, right] = [0, 1].map(|arg| self.heap.at(goal.addr().plus(arg)));
            goal = match goal.functor() {
                Functor::AND => {
                    self.push_goal(right, context);
                    left
                }
                Functor::COLON => {
                    let (module, plain) = self.strip_module(context.module, goal);
                    if plain.has_functor(Functor::COLON) {
                        return self.call_term(module, plain);
                    }
                    if self.is_observing(context.module) && self.enters_library(module, plain) {
                        return self.call_observed(goal, context);
                    }
                    context.module = module;
                    plain
                }
                _ => {
                    if self.is_observing(context.module)
                        && self.notify(Event::Construct { goal })? == Verdict::Fail
                    {
                        return Ok(Label::FAIL);
                    }
                    self.branch(goal, left, right, &mut context)
                }
            };
        }
    }

    /// Sets up a disjunction or an if-then-else, and gives the goal to go on with.
    fn branch(&mut self, goal: Cell, left: Cell, right: Cell, context: &mut Context) -> Cell {
        let height = self.choices.height();
        let is_disjunction = matches!(goal.functor(), Functor::OR | Functor::BAR);
        let first = if is_disjunction {
            self.heap.deref(left)
        } else {
            goal
        };
        if is_disjunction {
            self.push_branch(right, *context);
        }
        let hard = self
            .heap
            .unpack(first, Functor::IF)
            .map(|parts| (parts, Step::Commit));
        let soft = || {
            self.heap
                .unpack(first, Functor::SOFT_IF)
                .map(|parts| (parts, Step::SoftCommit))
        };
        let Some(([condition, then], commit)) = hard.or_else(soft) else {
            return first;
        };
        self.push_goal(then, *context);
        if is_disjunction || commit == Step::Commit {
            self.frames.push_step(commit, [Cell::opaque(height)]);
        }
        // A cut in the condition is local to it.
        context.cut_height = self.choices.height();
        condition
    }

    /// Leaves a choice point that solves `goal`.
    fn push_branch(&mut self, goal: Cell, context: Context) {
        self.push_goal(goal, context);
        self.push_choice(Alternative::Branch, 0);
        self.frames.deallocate();
    }

    pub(super) fn commit(&mut self, step: Step) -> Outcome<()> {
        let [height] = self.frames.pop_step();
        if step == Step::Commit {
            return self
                .cut_observed(height.as_opaque(), Module::SYSTEM)
                .map(|_| ());
        }
        self.soft_cut(height.as_opaque());
        Ok(())
    }

    /// For a `control!` builtin to return: `\+ Goal`.
    pub fn then_negate(&mut self, module: Module, goal: Cell) -> Solved {
        let (goal, height) = (self.expect_body(goal)?, self.choices.height());
        let system = self.opaque_context(Module::SYSTEM);
        self.push_choice(Alternative::Branch, 0);
        self.push_goal(Atom::FAIL.into(), system);
        self.frames.push_step(Step::Commit, [Cell::opaque(height)]);
        self.push_goal(goal, self.opaque_context(module));
        Ok(true)
    }

    /// For a `control!` builtin to return: `once(Goal)`, or `ignore(Goal)` if it `may_fail`.
    pub fn then_once(&mut self, module: Module, goal: Cell, may_fail: bool) -> Solved {
        let height = self.choices.height();
        if may_fail {
            self.push_choice(Alternative::Branch, 0);
        }
        self.frames.push_step(Step::Commit, [Cell::opaque(height)]);
        self.then_call(module, goal)
    }
}
