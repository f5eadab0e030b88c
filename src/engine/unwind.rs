//! Throwing: popping choice points until a `catch/3` takes the ball.

use super::backtrace::{Backtrace, Position};
use super::choice::Alternative;
use super::code::Label;
use super::instruction::Instruction;
use super::{Exception, Indicator, Machine, Module, Outcome, Port, Stop};
use crate::term::{Attributes, Cell, StoredTerm};

/// An exception that undoing the heap does not harm.
enum Thrown {
    Ball(StoredTerm),
    Stop(Stop),
}

/// Where an exception was raised. Most are caught, so the backtrace is worked out only when it is
/// wanted or the frames are about to be overwritten.
struct Origin {
    position: Position,
    backtrace: Option<Backtrace>,
}

impl Origin {
    fn settle(&mut self, m: &Machine) -> &mut Backtrace {
        self.backtrace
            .get_or_insert_with(|| m.backtrace_from(self.position))
    }
}

impl Machine {
    /// For a builtin that is about to pass on its query's exception: the backtrace stays that
    /// query's.
    pub fn keep_backtrace(&mut self) {
        self.kept_backtrace = Some(std::mem::take(&mut self.backtrace));
    }

    /// Tells where the recovery goal starts, or ends the query with the exception.
    #[cold]
    pub(super) fn unwind(&mut self, exception: Exception) -> Outcome<Label> {
        let mut thrown = self.lift(exception);
        let mut origin = Origin {
            position: self.position(),
            backtrace: self.kept_backtrace.take(),
        };
        self.interpreted = None;
        // Goals from this height up have succeeded, so the exception does not leave them.
        let mut exited = usize::MAX;
        loop {
            self.heap.woken.clear();
            let position = self.choices.height() - 1;
            match self.choices.top().alternative {
                Alternative::Barrier { .. } => {
                    self.backtrace = std::mem::take(origin.settle(self));
                    self.restore_choice();
                    return Err(self.lower(&thrown));
                }
                Alternative::Catch => match self.offer(&thrown) {
                    Ok(Some(recovery)) => return Ok(recovery),
                    Ok(None) => {}
                    Err(exception) => thrown = self.lift(exception),
                },
                Alternative::Cleanup => {
                    origin.settle(self);
                    self.restore_choice();
                    // A copy in the heap keeps the ball's atoms. The handler's own error is dropped.
                    self.lower(&thrown);
                    let _ = self.cut(position);
                }
                Alternative::Port {
                    port: Port::Redo,
                    height,
                } => exited = exited.min(height as usize),
                Alternative::Port { .. }
                    if position < exited && matches!(thrown, Thrown::Ball(_)) =>
                {
                    origin.settle(self);
                    self.restore_choice();
                    if let Exception::Ball(ball) = self.lower(&thrown)
                        && let Err(exception) = self.pass_exception_port(ball)
                    {
                        thrown = self.lift(exception);
                    }
                }
                _ => {}
            }
            self.choices
                .truncate(position, &mut self.heap, &mut self.frames);
        }
    }

    /// Offers the ball to the `catch/3` whose choice point is the newest.
    fn offer(&mut self, thrown: &Thrown) -> Outcome<Option<Label>> {
        let has_exited = self.choices.saved[self.choices.saved_from(self.choices.height() - 1)];
        let (Thrown::Ball(ball), true) = (thrown, self.heap.is_var(has_exited)) else {
            return Ok(None);
        };
        self.restore_choice();
        let [_, catcher, recovery, module] = std::array::from_fn(|index| self.registers.0[index]);
        let ball = self.heap.restore(ball);
        if !self.unify(catcher, ball)? {
            return Ok(None);
        }
        self.pop_choice();
        self.push_call(module.as_atom().map_or(Module::USER, Module), recovery);
        Ok(Some(Label::PROCEED))
    }

    fn lift(&mut self, exception: Exception) -> Thrown {
        let ball = match exception {
            Exception::Stop(stop) => return Thrown::Stop(stop),
            Exception::Ball(ball) => ball,
            Exception::Error(formal) => {
                let culprit = self.culprit();
                self.error_in(formal, culprit, None)
            }
        };
        Thrown::Ball(self.heap.store_unpinned(ball, Attributes::Keep).0)
    }

    fn lower(&mut self, thrown: &Thrown) -> Exception {
        match thrown {
            Thrown::Ball(ball) => Exception::Ball(self.heap.restore(ball)),
            Thrown::Stop(stop) => Exception::Stop(*stop),
        }
    }

    /// The predicate that an error's context names: the builtin, even if it was compiled inline, or
    /// the procedure whose head was being unified.
    fn culprit(&mut self) -> Cell {
        let is_inline = !matches!(
            self.code[self.here],
            Instruction::Builtin { .. } | Instruction::Call(_) | Instruction::Execute(_)
        );
        let Some(site) = self.code.site(self.here).filter(|_| is_inline) else {
            return self.running_indicator();
        };
        let indicator = match site
            .goal
            .filter(|&goal| goal != site.clause.head() && goal.is_compound())
        {
            Some(goal) => {
                let name = self.heap.symbols.functor_name(goal.functor());
                Indicator::new(Module::SYSTEM, name, self.heap.arity(goal))
            }
            None => site.procedure,
        };
        self.indicator_term(indicator)
    }
}
