//! Running a goal from Rust.
//!
//! A query starts at a *barrier*: a choice point that failure and exceptions stop at. The collector
//! moves no cell older than the newest barrier, so the cells that Rust holds stay valid. Scopes and
//! queries nest, and must end in the reverse of the order they began in.

use super::choice::Alternative;
use super::code::Label;
use super::instruction::{Registers, Step};
use super::machine::Running;
use super::{Exception, Machine, Module, Outcome, Solved};
use crate::term::{Attributes, Cell, Woken};

/// About where the Rust stack's top is.
fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

/// A stretch of work whose cells and bindings can be thrown away together.
#[must_use]
pub struct Scope {
    /// The choice stack's height below the barrier.
    height: usize,
    woken: usize,
}

/// A goal whose answers are taken one at a time.
#[must_use]
pub struct Query {
    scope: Scope,
    /// Where the search goes on, if it can.
    resume: Option<Label>,
    caller: Caller,
}

/// The state of the clause that a builtin started the query from.
struct Caller {
    entry_height: usize,
    running: Running,
    woken: Vec<Woken>,
}

impl Machine {
    pub fn begin_scope(&mut self) -> Scope {
        self.push_barrier(0)
    }

    fn push_barrier(&mut self, registers: usize) -> Scope {
        let (height, woken) = (self.choices.height(), self.heap.woken.len());
        self.push_choice(Alternative::Barrier { caller: self.here }, registers);
        Scope { height, woken }
    }

    /// Undoes the scope's bindings and frees its cells.
    pub fn end_scope(&mut self, scope: Scope) {
        self.choices
            .truncate(scope.height + 1, &mut self.heap, &mut self.frames);
        self.restore_choice();
        self.heap.woken.truncate(scope.woken);
        self.leave(scope);
        if self.choices.height() == 0 {
            self.collect_when_idle();
        }
    }

    /// Removes the barrier, which is on top, and returns to the caller's frame.
    fn leave(&mut self, scope: Scope) {
        let barrier = self.choices.stack[scope.height];
        let saved = &self.choices.saved[self.choices.saved_from(scope.height)..];
        self.registers.0[..saved.len()].copy_from_slice(saved);
        self.frames.return_to(barrier.continuation);
        if let Alternative::Barrier { caller } = barrier.alternative {
            self.here = caller;
        }
        self.choices
            .truncate(scope.height, &mut self.heap, &mut self.frames);
    }

    /// Runs `work` in a scope. The result must hold no cell that `work` made; an exception may.
    pub fn scoped<T>(&mut self, work: impl FnOnce(&mut Machine) -> Outcome<T>) -> Outcome<T> {
        let scope = self.begin_scope();
        let (term, rebuild): (_, fn(Cell) -> Exception) = match work(self) {
            Err(Exception::Error(formal)) => (formal, Exception::Error),
            Err(Exception::Ball(ball)) => (ball, Exception::Ball),
            outcome => {
                self.end_scope(scope);
                return outcome;
            }
        };
        let stored = self.heap.store(term, Attributes::Keep);
        self.end_scope(scope);
        Err(rebuild(self.heap.restore(&stored)))
    }

    /// Starts a query, as `call/1` would. End it with [`Machine::close`].
    pub fn open(&mut self, module: Module, goal: Cell) -> Outcome<Query> {
        let used = self
            .stack_base
            .map_or(0, |base| base.abs_diff(stack_position()));
        if used > self.limits.nesting_bytes {
            return Err(self.resource_error("nested_queries"));
        }

        let caller = Caller {
            entry_height: self.entry_height,
            running: self.running,
            woken: std::mem::take(&mut self.heap.woken),
        };
        let scope = self.push_barrier(Registers::NAMED);
        self.frames.push_step(Step::Answer, []);
        self.push_call(module, goal);
        Ok(Query {
            scope,
            resume: Some(Label::PROCEED),
            caller,
        })
    }

    /// Finds the next answer. After `false` or an exception, the query's bindings are undone.
    pub fn next_answer(&mut self, query: &mut Query) -> Solved {
        let Some(start) = query.resume.take() else {
            return Ok(false);
        };
        let solved = self.measuring_stack(|m| m.run(start));
        if solved == Ok(true) {
            query.resume = Some(Label::FAIL);
        }
        solved
    }

    /// Queries inside one another take Rust stack, which is measured from the outermost.
    fn measuring_stack<T>(&mut self, work: impl FnOnce(&mut Machine) -> T) -> T {
        let outer = self.stack_base;
        self.stack_base = outer.or(Some(stack_position()));
        let result = work(self);
        self.stack_base = outer;
        result
    }

    /// Whether the last answer left a choice point.
    #[cfg(feature = "cli")]
    pub fn has_alternatives(&self, query: &Query) -> bool {
        self.choices.height() > query.scope.height + 1
    }

    /// Ends a query and keeps its bindings. An error comes from a cleanup handler.
    pub fn close(&mut self, query: Query) -> Outcome<()> {
        let cleaned = self.measuring_stack(|m| m.cut(query.scope.height + 1));
        self.leave(query.scope);

        let caller = query.caller;
        self.entry_height = caller.entry_height;
        self.running = caller.running;
        self.heap.woken = caller.woken;
        cleaned
    }

    /// Runs a goal to its first answer, and keeps the bindings.
    pub fn once(&mut self, module: Module, goal: Cell) -> Solved {
        let mut query = self.open(module, goal)?;
        let solved = self.next_answer(&mut query);
        let closed = self.close(query);
        solved.and_then(|solved| closed.map(|()| solved))
    }
}
