//! The control builtins that own a choice point: `findall/4`, `catch/3` and `call_cleanup/2`.

use super::choice::{Alternative, Resource};
use super::code::Label;
use super::instruction::Step;
use super::{Machine, Module, Outcome, Solved};
use crate::term::{Bag, Cell, Functor};

impl Machine {
    /// Schedules `call(Goal)`, so that an error in `Goal` itself is raised in its proper place.
    pub(super) fn push_call(&mut self, module: Module, goal: Cell) {
        let goal = self.heap.deref(goal);
        let is_plain = super::Tags::CALLABLE.accepts(goal) && !super::body::is_construct(goal);
        let call = if is_plain {
            goal
        } else {
            self.heap.build(Functor::CALL, &[goal])
        };
        self.push_goal(call, self.opaque_context(module));
    }

    /// For a `control!` builtin to return: `findall(Template, Goal, List, Tail)`.
    pub fn then_find_all(
        &mut self,
        module: Module,
        [template, goal, list, tail]: [Cell; 4],
    ) -> Solved {
        let goal = self.expect_body(goal)?;
        self.push_choice_with(Alternative::Bag, &[list, tail]);
        let bag = Cell::opaque(self.choices.resources.len());
        self.push_resource(Resource::Bag(Bag::default()));
        self.frames.push_step(Step::Collect, [template, bag]);
        self.push_goal(goal, self.opaque_context(module));
        Ok(true)
    }

    pub(super) fn add_to_bag(&mut self) -> Label {
        let [template, bag] = self.frames.pop_step();
        if let Some((_, Resource::Bag(bag))) = self.choices.resources.get_mut(bag.as_opaque()) {
            let before = bag.cells().len();
            bag.push(&self.heap, template);
            let added = bag.cells().len() - before;
            self.choices.bag_cells += added;
            self.charge(1 + added / 16);
        }
        Label::FAIL
    }

    /// The goal has no more solutions, and the choice point has restored the list and its tail.
    pub(super) fn finish_bag(&mut self) -> Solved {
        let Some(Resource::Bag(bag)) = self.choices.take_resource() else {
            unreachable!("the choice point of findall/3 owns a bag");
        };
        self.pop_choice();
        let solutions = bag.into_list(&mut self.heap, self.registers.0[1]);
        self.unify(self.registers.0[0], solutions)
    }

    /// For a `control!` builtin to return: `catch(Goal, Catcher, Recovery)`.
    ///
    /// The choice point outlives a goal that leaves choices, and must not catch while the goal is
    /// not running. So success binds a flag, which backtracking into the goal unbinds.
    pub fn then_catch(&mut self, module: Module, [goal, catcher, recovery]: [Cell; 3]) -> Solved {
        self.enter_catch([catcher, recovery, module.0.into()]);
        self.push_call(module, goal);
        Ok(true)
    }

    pub(super) fn enter_catch(&mut self, [catcher, recovery, module]: [Cell; 3]) {
        let (has_exited, height) = (self.heap.new_var(), Cell::opaque(self.choices.height()));
        self.push_choice_with(Alternative::Catch, &[has_exited, catcher, recovery, module]);
        self.frames.push_step(Step::ExitCatch, [height, has_exited]);
    }

    pub(super) fn exit_catch(&mut self) {
        let [height, has_exited] = self.frames.pop_step();
        if height.as_opaque() + 1 == self.choices.height() {
            self.pop_choice();
        } else {
            crate::unify::unify_constant(&mut self.heap, has_exited, Cell::NIL);
        }
    }

    /// For a `control!` builtin to return: `call_cleanup(Goal, Handler)`. The handler runs when its
    /// choice point goes, whether by success, failure, a cut or an exception.
    pub fn then_clean_up(&mut self, module: Module, goal: Cell, handler: Cell) -> Solved {
        let (handler, height) = (
            self.qualify(module, handler),
            Cell::opaque(self.choices.height()),
        );
        self.push_choice_with(Alternative::Cleanup, &[handler]);
        self.push_resource(Resource::Cleanup);
        self.frames.push_step(Step::ExitCleanup, [height]);
        self.push_call(module, goal);
        Ok(true)
    }

    pub(super) fn exit_cleanup(&mut self) -> Outcome<()> {
        let [height] = self.frames.pop_step();
        if height.as_opaque() + 1 == self.choices.height() {
            self.cut(height.as_opaque())?;
        }
        Ok(())
    }

    pub(super) fn clean_up(&mut self, handler: Cell) -> Outcome<()> {
        self.once(Module::SYSTEM, handler).map(|_| ())
    }
}
