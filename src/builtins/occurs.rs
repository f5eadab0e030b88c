//! Running a goal without the occurs check and with it, so that neither run affects the other or
//! the session.

use super::globals::Counters;
use crate::engine::{Exception, Machine, Module, Outcome, Solved, Topic, builtin};
use crate::explain::occurs::{Bounds, Comparison, Finding, Run};
use crate::explain::source::as_query;
use crate::term::{Attributes, Cell};
use crate::unify::OccursCheck;

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "The occurs check",
    builtins: &[
        builtin!(compare_occurs, "compare_occurs(:Goal)", "Prints the answers of Goal without the occurs check and with it, and where the check decides a unification. Binds and changes nothing."),
    ],
};

fn compare_occurs(m: &mut Machine, [goal]: [Cell; 1]) -> Solved {
    let module = m.context();
    let comparison = as_query(m, goal, |m| m.compare_occurs(module, goal, Bounds::DEFAULT))?;
    m.print_comparison(&comparison).map(|()| true)
}

impl Machine {
    /// The answers are to [`Machine::query_names`]. It must be called in a scope.
    pub fn compare_occurs(
        &mut self,
        module: Module,
        goal: Cell,
        bounds: Bounds,
    ) -> Outcome<Comparison> {
        let run = |m: &mut Machine, check| {
            m.in_isolation(goal, |m, goal| Run::new(m, (module, goal), check, bounds))
        };
        let mut recording = self.streams().record();
        let comparison = run(self, OccursCheck::Off).and_then(|without| {
            self.streams().replay(&mut recording);
            let with = run(self, OccursCheck::On)?;
            Ok(Comparison { without, with })
        });
        self.streams().end_recording(recording);
        comparison
    }

    /// Prints the report, and raises the goal's own error if that is all there is to find.
    pub fn print_comparison(&mut self, comparison: &Comparison) -> Outcome<()> {
        let out = self.current_output();
        let break_line = if self.streams().column(out) > 0 {
            "\n"
        } else {
            ""
        };
        self.put(out, &format!("{break_line}{comparison}"))?;
        match comparison.finding() {
            Finding::Raised(ball) => Err(Exception::Ball(self.heap.restore(ball))),
            _ => Ok(()),
        }
    }

    /// Gives `work` a copy of the goal, and then takes back what it has done to the machine.
    fn in_isolation<T>(
        &mut self,
        goal: Cell,
        work: impl FnOnce(&mut Machine, Cell) -> Outcome<T>,
    ) -> Outcome<T> {
        let (program, flags, tables) =
            (self.snapshot(), self.save_flags(), self.set_tables_aside());
        let (ops, random, loader) = (
            self.ops.clone(),
            self.arithmetic.random.clone(),
            self.loader().clone(),
        );
        let (counters, globals) = (self.states.get::<Counters>().clone(), self.globals.clone());
        let names = self.query_names().to_vec();
        let outcome = self.scoped(|m| {
            let goal = m.switch_to_copies(goal);
            work(m, goal)
        });
        // A run tracks the heap whatever the flag says.
        self.set_occurs_check(self.occurs_check());
        self.set_query_names(names);
        (*self.states.get(), self.globals) = (counters, globals);
        (self.ops, self.arithmetic.random) = (ops, random);
        *self.loader() = loader;
        *self.states.get() = tables;
        self.roll_back(program);
        self.restore_flags(flags).and(outcome)
    }

    /// Copies the goal, the query's variables and the global ones, all at once so that they share
    /// what they shared. Backtracking alone would not undo `nb_setarg/3` on the originals.
    fn switch_to_copies(&mut self, goal: Cell) -> Cell {
        let mut names = self.query_names().to_vec();
        let mut goal = goal;
        let places = names.iter_mut().map(|named| &mut named.1);
        let places: Vec<&mut Cell> = places
            .chain(self.globals.values_mut())
            .chain([&mut goal])
            .collect();
        let originals: Vec<Cell> = places.iter().map(|place| **place).collect();
        let originals = self.heap.new_list(&originals);
        let copies = self.heap.duplicate(originals, Attributes::Keep);
        self.heap.freeze();
        for (place, copy) in places.into_iter().zip(self.heap.list_items(copies).0) {
            *place = copy;
        }
        self.set_query_names(names);
        goal
    }
}
