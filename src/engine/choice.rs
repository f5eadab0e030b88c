//! Choice points: making them, cutting them away, and backtracking into them.

use super::attempts::Retry;
use super::code::Label;
use super::frames::{Continuation, Frame, Frames};
use super::instruction::Operation;
use super::machine::Running;
use super::search::Purpose;
use super::store::{Cursor, Generation};
use super::{Machine, Outcome, Port, ProcedureId};
use crate::term::{Bag, Cell, Heap, Mark};
use crate::unify::unify_constant;

/// What there is left to try.
#[derive(Clone, Copy, Debug)]
pub enum Alternative {
    /// The rest of a compiled procedure's clauses: a bit for each entry of a table of jumps.
    Clauses { table: Label, remaining: u64 },
    /// The rest of a stored procedure's clauses.
    Search {
        procedure: ProcedureId,
        cursor: Cursor,
        purpose: Purpose,
    },
    /// Another branch of a disjunction, which is the choice point's continuation.
    Branch,
    /// The rest of `between/3`'s small integers.
    Count { next: Cell, last: Cell },
    /// More solutions of a builtin.
    Builtin,
    /// The end of `findall/3`.
    Bag,
    /// Nothing, but exceptions look here.
    Catch,
    /// Nothing, but a handler must run when this goes.
    Cleanup,
    /// Nothing, but the observer is told.
    Port { port: Port, height: u32 },
    /// Nothing any more.
    Spent,
    /// The start of a query, with the instruction that it was started from.
    Barrier { caller: Label },
}

/// The state to come back to.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub alternative: Alternative,
    pub continuation: Continuation,
    pub mark: Mark,
    protected: Frame,
    /// Where its registers start in [`Choices::saved`].
    saved: u32,
}

impl Choice {
    pub fn is_barrier(&self) -> bool {
        matches!(self.alternative, Alternative::Barrier { .. })
    }
}

/// What a choice point owns.
pub enum Resource {
    /// The function is taken out while it runs.
    Builtin(Running, Option<Retry>),
    Bag(Bag),
    Cleanup,
}

#[derive(Default)]
pub struct Choices {
    pub stack: Vec<Choice>,
    /// The registers of each choice point, in order.
    pub saved: Vec<Cell>,
    /// Each with the position of its choice point.
    pub resources: Vec<(usize, Resource)>,
    /// The size of all the bags.
    pub bag_cells: usize,
}

impl Choices {
    #[inline(always)]
    pub fn height(&self) -> usize {
        self.stack.len()
    }

    /// The newest. While a query runs there is at least its barrier.
    #[inline(always)]
    pub fn top(&mut self) -> &mut Choice {
        let last = self.stack.len().wrapping_sub(1);
        &mut self.stack[last]
    }

    /// The position in `saved` of the registers of the choice point at `position` and above.
    pub fn saved_from(&self, position: usize) -> usize {
        self.stack
            .get(position)
            .map_or(self.saved.len(), |choice| choice.saved as usize)
    }

    #[inline(always)]
    fn owns_above(&self, height: usize) -> bool {
        self.resources
            .last()
            .is_some_and(|resource| resource.0 >= height)
    }

    /// Removes the choice points above a height, none of which owns anything.
    #[inline(always)]
    fn discard(&mut self, height: usize, heap: &mut Heap, frames: &mut Frames) {
        let Some(lowest) = self.stack.get(height) else {
            return;
        };
        self.saved.truncate(lowest.saved as usize);
        self.stack.truncate(height);
        let (mark, protected) = self
            .stack
            .last()
            .map_or_else(Default::default, |c| (c.mark, c.protected));
        heap.release_to(mark);
        frames.protected = protected;
    }

    /// Removes the choice points above a height, without running cleanup handlers.
    pub fn truncate(&mut self, height: usize, heap: &mut Heap, frames: &mut Frames) {
        while self.owns_above(height) {
            self.take_resource();
        }
        self.discard(height, heap, frames);
    }

    pub fn take_resource(&mut self) -> Option<Resource> {
        let (_, resource) = self.resources.pop()?;
        if let Resource::Bag(bag) = &resource {
            self.bag_cells -= bag.cells().len();
        }
        Some(resource)
    }

    /// When each call that is still among this procedure's clauses started, in order.
    pub fn open_generations(&self, id: ProcedureId) -> Vec<Generation> {
        let generation = |choice: &Choice| match choice.alternative {
            Alternative::Search {
                procedure, cursor, ..
            } if procedure == id => Some(cursor.generation),
            _ => None,
        };
        self.stack.iter().filter_map(generation).collect()
    }

    pub fn bytes(&self) -> usize {
        // A resource also has a block of its own, of about its size.
        let resources = 2 * size_of_val(&self.resources[..]) + self.bag_cells * size_of::<Cell>();
        size_of_val(&self.stack[..]) + size_of_val(&self.saved[..]) + resources
    }
}

impl Machine {
    /// How many choice points there are.
    pub fn choice_height(&self) -> usize {
        self.choices.height()
    }

    /// Makes a choice point that restores the first `registers`.
    #[inline(always)]
    pub(super) fn push_choice(&mut self, alternative: Alternative, registers: usize) {
        self.frames.protected = self.frames.top();
        self.choices.stack.push(Choice {
            alternative,
            continuation: self.frames.continuation(),
            mark: self.heap.mark(),
            protected: self.frames.protected,
            saved: self.choices.saved.len() as u32,
        });
        // For so few, a loop is quicker than a call of `memcpy`.
        let (saved, registers) = (&mut self.choices.saved, &self.registers.0[..registers]);
        match registers.len() {
            0..=4 => registers.iter().for_each(|&cell| saved.push(cell)),
            _ => saved.extend_from_slice(registers),
        }
    }

    /// Makes a choice point that restores these cells to the first registers.
    pub(super) fn push_choice_with(&mut self, alternative: Alternative, cells: &[Cell]) {
        self.push_choice(alternative, 0);
        self.choices.saved.extend_from_slice(cells);
    }

    /// Gives the newest choice point something to own.
    pub(super) fn push_resource(&mut self, resource: Resource) {
        self.choices
            .resources
            .push((self.choices.height() - 1, resource));
    }

    /// Goes back to the state of the newest choice point.
    #[inline(always)]
    pub(super) fn restore_choice(&mut self) {
        let choice = self.choices.top();
        self.heap.undo_to(choice.mark);
        self.frames.return_to(choice.continuation);
        let start = choice.saved as usize;
        let (saved, registers) = (&self.choices.saved[start..], &mut self.registers.0);
        match *saved {
            [] => {}
            [a] => registers[0] = a,
            [a, b] => registers[..2].copy_from_slice(&[a, b]),
            [a, b, c] => registers[..3].copy_from_slice(&[a, b, c]),
            [a, b, c, d] => registers[..4].copy_from_slice(&[a, b, c, d]),
            _ => registers[..saved.len()].copy_from_slice(saved),
        }
    }

    /// Removes the newest choice point, which owns nothing.
    #[inline(always)]
    pub(super) fn pop_choice(&mut self) {
        let height = self.choices.height() - 1;
        self.choices
            .discard(height, &mut self.heap, &mut self.frames);
    }

    /// Removes the choice points above a height.
    #[inline]
    pub fn cut(&mut self, height: usize) -> Outcome<()> {
        self.cut_plain(height)
            .map_or_else(|| self.cut_resources(height), Ok)
    }

    /// [`Machine::cut`], if none of the choice points owns anything.
    #[inline(always)]
    pub(super) fn cut_plain(&mut self, height: usize) -> Option<()> {
        if self.choices.owns_above(height) {
            return None;
        }
        self.choices
            .discard(height, &mut self.heap, &mut self.frames);
        Some(())
    }

    /// [`Machine::cut`] to a height that a program names. It stops short of the query's start.
    pub fn cut_within_query(&mut self, height: usize) -> Outcome<()> {
        let above = self.choices.stack.iter().skip(height).rev();
        let count = above.take_while(|choice| !choice.is_barrier()).count();
        self.cut(self.choices.height() - count)
    }

    /// Runs every cleanup handler on the way, and gives the first error.
    #[inline(never)]
    fn cut_resources(&mut self, height: usize) -> Outcome<()> {
        let mut outcome = Ok(());
        while let Some(&(position, ref resource)) = self.choices.resources.last()
            && position >= height
        {
            let is_cleanup = matches!(resource, Resource::Cleanup);
            let handler = is_cleanup.then(|| self.choices.saved[self.choices.saved_from(position)]);
            self.choices
                .truncate(position, &mut self.heap, &mut self.frames);
            if let Some(handler) = handler {
                outcome = outcome.and(self.clean_up(handler));
            }
        }
        self.choices
            .discard(height, &mut self.heap, &mut self.frames);
        outcome
    }

    /// Gives up the alternative at `position`, and keeps those above it.
    pub(super) fn soft_cut(&mut self, position: usize) {
        if position + 1 == self.choices.height() {
            self.choices
                .truncate(position, &mut self.heap, &mut self.frames);
        } else if let Some(choice) = self.choices.stack.get_mut(position) {
            choice.alternative = Alternative::Spent;
        }
    }

    /// Goes back to the newest choice point. If its alternative is compiled code, takes that and tells
    /// where it is; the others are for [`Machine::retry`].
    #[inline(always)]
    pub(super) fn backtrack(&mut self) -> Option<Label> {
        self.heap.woken.clear();
        self.restore_choice();
        self.entry_height = self.choices.height() - 1;
        match &mut self.choices.top().alternative {
            Alternative::Clauses { table, remaining } => {
                let jump = table.plus(remaining.trailing_zeros() as usize);
                *remaining &= *remaining - 1;
                if *remaining == 0 {
                    self.pop_choice();
                }
                Some(self.follow(jump))
            }
            Alternative::Branch => {
                self.pop_choice();
                Some(self.frames.label)
            }
            _ => None,
        }
    }

    /// Takes one of the rarer alternatives, whose state has been restored. `None` when the query has failed.
    #[inline(never)]
    pub(super) fn retry(&mut self) -> Outcome<Option<Label>> {
        let registers = self.choices.saved.len() - self.choices.top().saved as usize;
        let succeeded = match self.choices.top().alternative {
            Alternative::Barrier { .. } => return Ok(None),
            Alternative::Search {
                procedure,
                cursor,
                purpose,
            } => {
                self.tick(|_| registers)?;
                return self.resume_search(procedure, cursor, purpose).map(Some);
            }
            Alternative::Count { next, last } => {
                self.tick(|_| registers)?;
                match Operation::Add
                    .of_small(next, Cell::int(1))
                    .filter(|_| next != last)
                {
                    Some(next) => {
                        self.choices.top().alternative = Alternative::Count { next, last }
                    }
                    None => self.pop_choice(),
                }
                unify_constant(&mut self.heap, self.registers.0[0], next)
            }
            Alternative::Builtin => {
                self.tick(|_| registers)?;
                self.retry_builtin()?
            }
            Alternative::Bag => self.finish_bag()?,
            Alternative::Cleanup => self.cut(self.choices.height() - 1).map(|()| false)?,
            Alternative::Port { port, .. } => self.pass_port_backwards(port).map(|()| false)?,
            _ => {
                self.pop_choice();
                false
            }
        };
        Ok(Some(self.conclude(succeeded)))
    }
}
