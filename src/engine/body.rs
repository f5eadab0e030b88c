//! Converting a term to a clause body (ISO 13211-1, 7.6.2).

use super::conditions::Tags;
use super::{Machine, Module, Outcome};
use crate::term::{Cell, Functor};
use smallvec::SmallVec;

/// Whether a dereferenced goal is made of two others, or of a module and another.
#[inline]
pub fn is_construct(goal: Cell) -> bool {
    use Functor as F;
    goal.is_compound()
        && matches!(
            goal.functor(),
            F::AND | F::OR | F::BAR | F::IF | F::SOFT_IF | F::COLON
        )
}

impl Machine {
    /// [`Machine::convert_body`] for a goal that is to be called now, and so must be bound.
    #[inline]
    pub(super) fn expect_body(&mut self, goal: Cell) -> Outcome<Cell> {
        let goal = self.heap.deref(goal);
        if goal.is_ref() {
            return Err(self.instantiation_error());
        }
        if Tags::CALLABLE.accepts(goal) && !is_construct(goal) {
            return Ok(goal);
        }
        self.convert_body(goal)
    }

    /// Checks that each goal is callable, and wraps each that is a variable in `call/1`, so that it
    /// does not become a cut by being bound later.
    pub fn convert_body(&mut self, body: Cell) -> Outcome<Cell> {
        let body = self.heap.deref(body);
        let (mut pending, mut has_variable) = (SmallVec::<[Cell; 8]>::from_slice(&[body]), false);
        // Only a cyclic body, or one shared beyond all use, has more goals than this.
        let mut allowance = self.heap.top().index() + (1 << 20);
        while let Some(goal) = pending.pop() {
            if let Some(parts) = self.subgoals(goal) {
                parts
                    .into_iter()
                    .flatten()
                    .for_each(|part| pending.push(part));
                allowance -= 1;
                if allowance == 0 {
                    return Err(self.representation_error("cyclic_term"));
                }
            } else if goal.is_ref() {
                has_variable = true;
            } else if !Tags::CALLABLE.accepts(goal) {
                let (_, culprit) = self.strip_module(Module::USER, body);
                return Err(self.type_error("callable", culprit));
            }
        }
        Ok(if has_variable {
            self.wrap_variables(body)
        } else {
            body
        })
    }

    /// The arguments of a construct that are goals. Under an unknown module there are none yet.
    #[inline]
    fn subgoals(&self, goal: Cell) -> Option<[Option<Cell>; 2]> {
        let [left, right] =
            is_construct(goal).then(|| self.heap.unpack(goal, goal.functor()))??;
        match goal.functor() {
            Functor::COLON => left.as_atom().map(|_| [None, Some(right)]),
            _ => Some([Some(left), Some(right)]),
        }
    }

    /// Rebuilds the constructs, from the leaves up.
    fn wrap_variables(&mut self, body: Cell) -> Cell {
        enum Task {
            Convert(Cell),
            Keep(Cell),
            Build(Functor),
        }
        let (mut tasks, mut done) = (vec![Task::Convert(body)], Vec::new());
        while let Some(task) = tasks.pop() {
            let built = match task {
                Task::Convert(goal) if goal.is_ref() => self.heap.build(Functor::CALL, &[goal]),
                Task::Convert(goal) => match self.subgoals(goal) {
                    Some([left, right]) => {
                        tasks.push(Task::Build(goal.functor()));
                        tasks.extend(right.map(Task::Convert));
                        tasks.push(left.map_or(Task::Keep(self.heap.args(goal)[0]), Task::Convert));
                        continue;
                    }
                    None => goal,
                },
                Task::Keep(module) => module,
                Task::Build(functor) => {
                    let args = done.split_off(done.len() - 2);
                    self.heap.build(functor, &args)
                }
            };
            done.push(built);
        }
        done[0]
    }
}
