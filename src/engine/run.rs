//! The resolution loop.

use super::choice::Alternative;
use super::code::Label;
use super::instruction::Arg::{Value, Variable};
use super::instruction::Instruction::*;
use super::instruction::Step as Continue;
use super::{Machine, Outcome, Solved};
use crate::term::Cell;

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
    fn execute(&mut self, mut pc: Label) -> Solved {
        /// Notes where an error was raised.
        macro_rules! attempt {
            ($outcome:expr) => {
                match $outcome {
                    Ok(value) => value,
                    Err(exception) => {
                        self.here = pc;
                        return Err(exception);
                    }
                }
            };
        }
        /// Goes on if the test holds, and otherwise jumps.
        macro_rules! require {
            ($test:expr, $otherwise:expr) => {
                if !$test {
                    pc = $otherwise;
                    continue;
                }
            };
            ($test:expr) => {
                require!($test, Label::FAIL)
            };
        }
        /// Goals woken by a unification run before the next instruction that could tell.
        macro_rules! wake_first {
            () => {
                require!(self.heap.woken.is_empty(), self.interrupt(pc))
            };
        }
        macro_rules! jump {
            ($label:expr) => {{
                pc = $label;
                continue;
            }};
        }

        loop {
            match self.code[pc] {
                GetConstant { reg, constant } => require!(self.get_constant(reg, constant)),
                GetValue { reg, other } => {
                    require!(attempt!(
                        self.unify(self.registers[reg], self.registers[other])
                    ));
                }
                GetStructure {
                    reg,
                    functor,
                    arity,
                } => {
                    require!(attempt!(self.get_structure(reg, functor, pc, arity.into())));
                    pc = pc.plus(arity.into());
                }
                GetVarVar {
                    reg,
                    functor,
                    args: [a, b],
                } => {
                    require!(attempt!(self.get_pair(
                        reg,
                        functor,
                        [Variable(a), Variable(b)]
                    )));
                }
                GetVarVal {
                    reg,
                    functor,
                    args: [a, b],
                } => {
                    require!(attempt!(self.get_pair(
                        reg,
                        functor,
                        [Variable(a), Value(b)]
                    )));
                }
                GetValVar {
                    reg,
                    functor,
                    args: [a, b],
                } => {
                    require!(attempt!(self.get_pair(
                        reg,
                        functor,
                        [Value(a), Variable(b)]
                    )));
                }
                GetValVal {
                    reg,
                    functor,
                    args: [a, b],
                } => {
                    require!(attempt!(self.get_pair(reg, functor, [Value(a), Value(b)])));
                }

                PutConstant { reg, constant } => self.registers[reg] = constant,
                PutVariable { reg } => self.registers[reg] = self.heap.new_free_var(),
                SetVariable(reg) => self.set(Variable(reg)),
                SetValue(reg) => self.set(Value(reg)),
                SetConstant(constant) => self.heap.push(constant),
                PutStructure {
                    reg,
                    functor,
                    arity,
                } => self.put_structure(reg, functor, arity.into()),
                PutValVal {
                    reg,
                    functor,
                    args: [a, b],
                } => {
                    self.set(Value(a));
                    self.set(Value(b));
                    self.put_structure(reg, functor, 2);
                }
                PutLiteral { reg, cells } => {
                    self.registers[reg] = self.literal(pc, cells as usize);
                    pc = pc.plus(cells as usize);
                }
                Data(_) => {}

                Move { to, from } => self.registers[to] = self.registers[from],
                Save { local, reg } => self.frames.save(local, self.registers[reg]),
                Load { reg, local } => self.registers[reg] = self.frames.load(local),

                Allocate { locals } => self.frames.allocate(locals.into()),
                Deallocate => self.frames.deallocate(),
                Call(link) => {
                    wake_first!();
                    (self.here, self.frames.label) = (pc, pc.plus(1));
                    jump!(attempt!(self.call(link)));
                }
                Execute(link) => {
                    wake_first!();
                    self.here = pc;
                    jump!(attempt!(self.call(link)));
                }
                Proceed => jump!(self.proceed()),
                Builtin {
                    id,
                    module,
                    operands,
                } => {
                    wake_first!();
                    self.here = pc;
                    require!(attempt!(self.run_builtin(id, module, operands)));
                }
                Step(Continue::Answer) => return Ok(true),
                Step(step) => {
                    self.here = pc;
                    jump!(attempt!(self.take_step(step)));
                }

                Select(switch) => jump!(self.select(switch)),
                OnFunctor {
                    reg,
                    functor,
                    clause,
                } => {
                    require!(!self.argument(reg).has_functor(functor), clause);
                }
                OnConstant {
                    reg,
                    constant,
                    clause,
                } => require!(self.argument(reg) != constant, clause),
                TryMeElse(branch) => {
                    wake_first!();
                    self.frames.label = branch;
                    self.push_choice(Alternative::Branch, 0);
                }
                Jump(label) => jump!(label),
                Fail => {
                    require!(
                        pc == Label::FAIL || self.heap.woken.is_empty(),
                        self.interrupt(pc)
                    );
                    pc = Label::FAIL;
                    match attempt!(self.backtrack()) {
                        Some(alternative) => jump!(alternative),
                        None => return Ok(false),
                    }
                }
                NeckCut => {
                    wake_first!();
                    self.here = pc;
                    attempt!(self.cut(self.entry_height));
                }
                SaveEntryHeight(local) => self.frames.save(local, Cell::opaque(self.entry_height)),
                SaveHeight(local) => {
                    wake_first!();
                    self.frames.save(local, Cell::opaque(self.choices.height()));
                }
                Cut(local) => {
                    wake_first!();
                    self.here = pc;
                    attempt!(self.cut(self.frames.load(local).as_opaque()));
                }
                SoftCut(local) => {
                    wake_first!();
                    self.soft_cut(self.frames.load(local).as_opaque());
                }

                Type {
                    tags,
                    reg,
                    otherwise,
                } => {
                    wake_first!();
                    require!(tags.accepts(self.argument(reg)), otherwise);
                }
                Order {
                    accept,
                    args: [a, b],
                    otherwise,
                } => {
                    wake_first!();
                    require!(
                        self.is_ordered(accept, self.registers[a], self.registers[b]),
                        otherwise
                    );
                }
                Unifiable {
                    expected,
                    args: [a, b],
                    otherwise,
                } => {
                    wake_first!();
                    self.here = pc;
                    let unifiable =
                        attempt!(self.would_unify(self.registers[a], self.registers[b]));
                    require!(unifiable == expected, otherwise);
                }
                Match {
                    reg,
                    constant,
                    otherwise,
                } => {
                    wake_first!();
                    require!(attempt!(self.match_constant(reg, constant, pc)), otherwise);
                }
                Compare {
                    accept,
                    args: [a, b],
                    otherwise,
                } => {
                    wake_first!();
                    let order = attempt!(self.compare_values(self.registers[a], self.registers[b]));
                    require!(accept.accepts(order), otherwise);
                }
                CompareInt {
                    accept,
                    reg,
                    int,
                    otherwise,
                } => {
                    wake_first!();
                    let order = attempt!(self.compare_values(self.registers[reg], Cell::int(int)));
                    require!(accept.accepts(order), otherwise);
                }

                Evaluate { to, from } => {
                    wake_first!();
                    self.registers[to] = attempt!(self.value_of(self.registers[from]));
                }
                Unary { function, to, from } => {
                    wake_first!();
                    self.registers[to] = attempt!(self.apply(function, [self.registers[from]]));
                }
                Binary {
                    operation,
                    function,
                    to,
                    args: [a, b],
                } => {
                    wake_first!();
                    let args = [self.argument(a), self.argument(b)];
                    self.registers[to] = attempt!(self.operate(operation, function, args));
                }
                BinaryInt {
                    operation,
                    function,
                    to,
                    from,
                    int,
                } => {
                    wake_first!();
                    let args = [self.argument(from), Cell::int(int)];
                    self.registers[to] = attempt!(self.operate(operation, function, args));
                }
            }
            pc = pc.plus(1);
        }
    }

    /// Carries out one of the engine's own continuations.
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
