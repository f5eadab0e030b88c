//! The resolution loop.

use super::choice::Alternative;
use super::code::Label;
use super::instruction::Arg::{Value, Variable};
use super::instruction::Instruction::*;
use super::instruction::{Local, Reg, Step as Continue};
use super::{Machine, Outcome, Solved};
use crate::term::Cell;
use crate::unify;

impl Machine {
    /// Runs until the query has an answer, has no more, or raises what nothing catches.
    pub(super) fn run(&mut self, mut start: Label) -> Solved {
        loop {
            match self.execute(start) {
                Ok(solved) => return Ok(solved),
                Err(exception) => start = self.unwind(exception)?,
            }
        }
    }

    /// Each instruction gives the label of the next. Failure is a jump to [`Label::FAIL`].
    #[rustfmt::skip]
    fn execute(&mut self, mut pc: Label) -> Solved {
        macro_rules! jump {
            ($label:expr) => {{ pc = $label; continue }};
        }
        /// Goes on if the test holds, and otherwise jumps.
        macro_rules! require {
            ($test:expr, $otherwise:expr) => { if !$test { jump!($otherwise) } };
        }
        /// Notes where an error was raised. With `common, else general`, the general case runs only
        /// if the common one, which can raise nothing, gives `None`.
        macro_rules! attempt {
            ($common:expr, else $general:expr) => {
                match $common { Some(value) => value, None => attempt!($general) }
            };
            ($outcome:expr) => {
                match $outcome { Ok(value) => value, Err(error) => { self.here = pc; return Err(error) } }
            };
        }
        /// Goes on if the terms have unified.
        macro_rules! unified {
            ($test:expr) => { require!($test, { attempt!(self.objection()); Label::FAIL }) };
        }
        /// Goals woken by a unification run before the next instruction that could tell.
        macro_rules! wake_first {
            () => { require!(self.heap.woken.is_empty(), self.interrupt(pc)) };
        }
        macro_rules! call {
            ($link:expr) => { jump!(attempt!(self.call_code($link), else { self.here = pc; self.call($link) })) };
        }
        macro_rules! cut {
            ($height:expr) => { attempt!(self.cut_plain($height), else { self.here = pc; self.cut($height) }) };
        }

        loop {
            match self.code[pc] {
                GetConstant { reg, constant } => require!(self.get_constant(reg, constant), Label::FAIL),
                GetValue { reg, other } => unified!(self.unifies(self.registers[reg], self.registers[other])),
                GetStructure { reg, functor, arity } => {
                    unified!(self.get_structure(reg, functor, pc, arity.into()));
                    pc = pc.plus(arity.into());
                }
                GetVarVar { reg, functor, args: [a, b] } => unified!(self.get_pair(reg, functor, Variable(a), Variable(b))),
                GetVarVal { reg, functor, args: [a, b] } => unified!(self.get_pair(reg, functor, Variable(a), Value(b))),
                GetValVar { reg, functor, args: [a, b] } => unified!(self.get_pair(reg, functor, Value(a), Variable(b))),
                GetValVal { reg, functor, args: [a, b] } => unified!(self.get_pair(reg, functor, Value(a), Value(b))),

                PutConstant { reg, constant } => self.registers[reg] = constant,
                PutFloat { reg, value } => self.registers[reg] = self.heap.new_float(value),
                PutVariable { reg } => self.registers[reg] = self.heap.new_free_var(),
                PutStructure { reg, functor, arity } => {
                    self.put_structure(reg, functor, pc, arity.into());
                    pc = pc.plus(arity.into());
                }
                PutValVal { reg, functor, args } => self.put_pair(reg, functor, args),
                PutLiteral { reg, cells } => {
                    self.registers[reg] = self.literal(pc, cells as usize);
                    pc = pc.plus(cells as usize);
                }
                ArgVariable(_) | ArgValue(_) | ArgConstant(_) | Data(_) => {}

                Move(ref moves) => for &[to, from] in moves.all() {
                    self.registers[Reg(to)] = self.registers[Reg(from)];
                },
                Save(ref moves) => for &[to, from] in moves.all() {
                    self.frames.save(Local(to), self.registers[Reg(from)]);
                },
                Load(ref moves) => for &[to, from] in moves.all() {
                    self.registers[Reg(to)] = self.frames.load(Local(from));
                },

                Allocate { locals } => self.frames.allocate(locals.into()),
                Deallocate => self.frames.deallocate(),
                Call(link) => {
                    wake_first!();
                    self.frames.label = pc.plus(1);
                    call!(link);
                }
                Execute(link) => {
                    wake_first!();
                    call!(link);
                }
                Proceed => jump!(self.proceed()),
                Builtin { id, module, operands } => {
                    wake_first!();
                    self.here = pc;
                    require!(attempt!(self.run_builtin(id, module, operands)), Label::FAIL);
                }
                Argument { module, to, args: [position, term] } => {
                    wake_first!();
                    let (position, term) = (self.argument(position), self.argument(term));
                    match self.heap.argument_at(position, term) {
                        Some(argument) => self.registers[to] = argument,
                        None => jump!(self.call_arg(module, [position, term], to, pc.plus(1))),
                    }
                }
                Step(Continue::Answer) => return Ok(true),
                Step(step) => {
                    self.here = pc;
                    jump!(attempt!(self.take_step(step)));
                }

                Select(switch) => jump!(self.select(switch)),
                OnFunctor { reg, functor, clause } => require!(!self.settle(reg).has_functor(functor), clause),
                OnConstant { reg, constant, clause } => require!(self.settle(reg) != constant, clause),
                TryMeElse(branch) => {
                    wake_first!();
                    self.frames.label = branch;
                    self.push_choice(Alternative::Branch, 0);
                }
                Jump(label) => jump!(label),
                Fail => {
                    require!(pc == Label::FAIL || self.heap.woken.is_empty(), self.interrupt(pc));
                    pc = Label::FAIL;
                    match attempt!(self.backtrack().map(Some), else self.retry()) {
                        Some(alternative) => jump!(alternative),
                        None => return Ok(false),
                    }
                }
                NeckCut => {
                    wake_first!();
                    cut!(self.entry_height);
                }
                SaveEntryHeight(local) => self.frames.save(local, Cell::opaque(self.entry_height)),
                SaveHeight(local) => {
                    wake_first!();
                    self.frames.save(local, Cell::opaque(self.choices.height()));
                }
                Cut(local) => {
                    wake_first!();
                    cut!(self.frames.load(local).as_opaque());
                }
                SoftCut(local) => {
                    wake_first!();
                    self.soft_cut(self.frames.load(local).as_opaque());
                }

                Type { tags, reg, otherwise } => {
                    wake_first!();
                    require!(tags.holds_of(self.settle(reg), self.flags.iso), otherwise);
                }
                Order { accept, args: [a, b], otherwise } => {
                    wake_first!();
                    require!(self.is_ordered(accept, self.argument(a), self.argument(b)), otherwise);
                }
                Unifiable { expected, args: [a, b], otherwise } => {
                    wake_first!();
                    let (a, b) = (self.argument(a), self.argument(b));
                    let unifiable = attempt!(unify::at_a_glance(a, b), else { self.here = pc; self.would_unify(a, b) });
                    require!(unifiable == expected, otherwise);
                }
                Match { reg, constant, otherwise } => {
                    wake_first!();
                    let term = self.argument(reg);
                    let matched = attempt!(self.match_constant(term, constant), else { self.here = pc; self.unify_and_wake(term, constant) });
                    require!(matched, otherwise);
                }
                MatchFunctor { reg, functor, otherwise } => {
                    wake_first!();
                    let term = self.settle(reg);
                    let known = (!term.is_ref()).then(|| term.has_functor(functor));
                    require!(attempt!(known, else { self.here = pc; self.match_skeleton(term, functor) }), otherwise);
                }
                MayMatch { reg, key, otherwise } => {
                    wake_first!();
                    require!(unify::at_a_glance(self.settle(reg), key) != Some(false), otherwise);
                }
                Compare { accept, args: [a, b], otherwise } => {
                    wake_first!();
                    let (a, b) = (self.argument(a), self.argument(b));
                    require!(attempt!(accept.of_small(a, b), else self.compare_values(accept, a, b)), otherwise);
                }
                CompareInt { accept, reg, int, otherwise } => {
                    wake_first!();
                    let (a, b) = (self.argument(reg), Cell::int(int));
                    require!(attempt!(accept.of_small(a, b), else self.compare_values(accept, a, b)), otherwise);
                }

                Evaluate { to, from } => {
                    wake_first!();
                    self.registers[to] = attempt!(self.value_of(self.registers[from]));
                }
                Unary { operation, function, to, from } => {
                    wake_first!();
                    let a = self.argument(from);
                    self.registers[to] = attempt!(operation.of_small(a, a), else self.apply(function, [a]));
                }
                Binary { operation, function, to, args: [a, b] } => {
                    wake_first!();
                    let (a, b) = (self.argument(a), self.argument(b));
                    self.registers[to] = attempt!(operation.of_small(a, b), else self.operate(operation, function, a, b));
                }
                BinaryInt { operation, function, to, from, int } => {
                    wake_first!();
                    let (a, b) = (self.argument(from), Cell::int(int));
                    self.registers[to] = attempt!(operation.of_small(a, b), else self.operate(operation, function, a, b));
                }
                Fold { operation, functor, to, args: [a, b] } => match operation.of_small(self.argument(a), self.argument(b)) {
                    Some(value) => self.registers[to] = value,
                    None => self.put_pair(to, functor, [a, b]),
                },
            }
            pc = pc.plus(1);
        }
    }

    /// Carries out one of the engine's own continuations.
    #[inline(never)]
    fn take_step(&mut self, step: Continue) -> Outcome<Label> {
        match step {
            Continue::Answer => return Ok(Label::of(step)),
            Continue::Solve => return self.solve_next(),
            Continue::Resume => return Ok(self.resume()),
            Continue::Collect => return Ok(self.add_to_bag()),
            Continue::ExitPort => return self.pass_exit_port(),
            Continue::Delimit => return self.leave_reset(),
            Continue::Resolve => return self.resolve_past_table(),
            Continue::Commit | Continue::SoftCommit => self.commit(step)?,
            Continue::ExitCatch => self.exit_catch(),
            Continue::ExitCleanup => self.exit_cleanup()?,
        }
        Ok(self.proceed())
    }
}
