//! The instruction set. The names are the WAM's where the meaning is.

use super::builtin::{BuiltinId, Operands};
use super::code::{Label, SwitchId};
use super::link::LinkId;
use super::{Module, Orderings, Tags};
use crate::arithmetic::Function;
use crate::term::{Cell, Functor};

use std::ops::{Index, IndexMut};

/// The most arguments that a procedure can have.
pub const MAX_ARITY: usize = 1024;

/// A register. A call's arguments are in the first ones, and no register survives a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reg(pub u8);

impl Reg {
    /// It receives what is not wanted, and holds nothing for long.
    pub const SCRATCH: Reg = Reg(u8::MAX);
}

/// A variable's place in its clause's frame, where it survives calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Local(pub u8);

/// There is room for any call's arguments, and a body besides for `clause/2`.
pub struct Registers(pub [Cell; MAX_ARITY + 1]);

impl Registers {
    /// How many of them instructions can name.
    pub const NAMED: usize = 256;
}

impl Default for Registers {
    fn default() -> Registers {
        Registers([Cell::NIL; MAX_ARITY + 1])
    }
}

impl Index<Reg> for Registers {
    type Output = Cell;

    #[inline(always)]
    fn index(&self, reg: Reg) -> &Cell {
        &self.0[usize::from(reg.0)]
    }
}

impl IndexMut<Reg> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, reg: Reg) -> &mut Cell {
        &mut self.0[usize::from(reg.0)]
    }
}

/// One argument of a compound that is being matched or built.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arg {
    /// A variable's first occurrence: the register receives the argument.
    Variable(Reg),
    /// The argument is the register's term.
    Value(Reg),
    /// An atom or a small integer.
    Constant(Cell),
}

/// A run of moves, each `[to, from]`. As one instruction they are dispatched only once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moves {
    count: u8,
    moves: [[u8; 2]; 7],
}

impl Moves {
    pub fn one(to: u8, from: u8) -> Moves {
        Moves {
            count: 1,
            moves: [[to, from]; 7],
        }
    }

    #[inline(always)]
    pub fn all(&self) -> &[[u8; 2]] {
        &self.moves[..usize::from(self.count & 7)]
    }

    fn append(&mut self, more: Moves) -> bool {
        let Some(room) = self.moves[self.count.into()..].get_mut(..more.count.into()) else {
            return false;
        };
        room.copy_from_slice(more.all());
        self.count += more.count;
        true
    }
}

/// The functions that have a quick path. `Other` is any of the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Modulo,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Min,
    Max,
    Remainder,
    FlooredQuotient,
    Power,
    Negate,
    Absolute,
    Other,
}

/// A continuation that the engine itself provides. Its frame's slots are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// The query has an answer.
    Answer,
    /// Goal, cut height, module, clause: solve a goal that is a term.
    Solve,
    /// Height: a condition has succeeded, so cut back.
    Commit,
    /// Height: the condition of `*->` has succeeded, so drop the else branch alone.
    SoftCommit,
    /// Label, entry height, registers as a term: go back into a clause after a wake-up.
    Resume,
    /// Height, flag: the goal of `catch/3` has succeeded.
    ExitCatch,
    /// Height: the goal of `setup_call_cleanup/3` has succeeded.
    ExitCleanup,
    /// Template, bag: `findall/3` has a solution.
    Collect,
    /// Height, goal, note: an observed goal has succeeded.
    ExitPort,
    /// Ball, continuation: the goal of `reset/3` has succeeded.
    Delimit,
    /// Goal, with its module: run the clauses of a tabled procedure.
    Resolve,
}

impl Step {
    pub const ALL: [Step; 11] = [
        Step::Answer,
        Step::Solve,
        Step::Commit,
        Step::SoftCommit,
        Step::Resume,
        Step::ExitCatch,
        Step::ExitCleanup,
        Step::Collect,
        Step::ExitPort,
        Step::Delimit,
        Step::Resolve,
    ];

    pub fn slots(self) -> usize {
        match self {
            Step::Answer => 0,
            Step::Commit | Step::SoftCommit | Step::ExitCleanup | Step::Resolve => 1,
            Step::ExitCatch | Step::Collect | Step::Delimit => 2,
            Step::Resume | Step::ExitPort => 3,
            Step::Solve => 4,
        }
    }
}

/// A test goes on if it holds, and otherwise jumps to `otherwise`, which may be [`Label::FAIL`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub enum Instruction {
    // Unifying a register with a term of the clause.
    GetConstant { reg: Reg, constant: Cell },
    GetValue { reg: Reg, other: Reg },
    /// Followed by an `Arg...` for each argument, which it reads itself.
    GetStructure { reg: Reg, functor: Functor, arity: u16 },
    /// `GetStructure` and its two arguments in one, by their kinds: variable or value.
    GetVarVar { reg: Reg, functor: Functor, args: [Reg; 2] },
    GetVarVal { reg: Reg, functor: Functor, args: [Reg; 2] },
    GetValVar { reg: Reg, functor: Functor, args: [Reg; 2] },
    GetValVal { reg: Reg, functor: Functor, args: [Reg; 2] },

    // Making a term of the clause in a register.
    PutConstant { reg: Reg, constant: Cell },
    PutFloat { reg: Reg, value: f64 },
    PutVariable { reg: Reg },
    /// Followed by its arguments too.
    PutStructure { reg: Reg, functor: Functor, arity: u16 },
    PutValVal { reg: Reg, functor: Functor, args: [Reg; 2] },
    /// Followed by the cells of a stored term.
    PutLiteral { reg: Reg, cells: u32 },
    
    // Parts of the instruction before them.
    ArgVariable(Reg),
    ArgValue(Reg),
    ArgConstant(Cell),
    Data(Cell),

    // Moving terms between registers, from registers to the frame, and back.
    Move(Moves),
    Save(Moves),
    Load(Moves),

    // Calls.
    Allocate { locals: u16 },
    Deallocate,
    Call(LinkId),
    /// A last call: the callee returns to this clause's caller.
    Execute(LinkId),
    Proceed,
    Builtin { id: BuiltinId, module: Module, operands: Operands },
    /// `arg/3`, inline where the position is known, and otherwise as a call.
    Argument { module: Module, to: Reg, args: [Reg; 2] },
    Step(Step),

    // Choices.
    /// Picks the clauses that can match, and tries the first.
    Select(SwitchId),
    /// Shortcuts past `Select`, for a key that only one clause has.
    OnFunctor { reg: Reg, functor: Functor, clause: Label },
    OnConstant { reg: Reg, constant: Cell, clause: Label },
    /// Leaves a choice point for another branch of this clause.
    TryMeElse(Label),
    Jump(Label),
    Fail,
    /// A cut before the clause's first call.
    NeckCut,
    SaveEntryHeight(Local),
    SaveHeight(Local),
    Cut(Local),
    SoftCut(Local),

    // Tests.
    Type { tags: Tags, reg: Reg, otherwise: Label },
    Order { accept: Orderings, args: [Reg; 2], otherwise: Label },
    Unifiable { expected: bool, args: [Reg; 2], otherwise: Label },
    /// `GetConstant` as a condition.
    Match { reg: Reg, constant: Cell, otherwise: Label },
    /// The same for a compound of fresh variables.
    MatchFunctor { reg: Reg, functor: Functor, otherwise: Label },
    /// Whether a unification with a term of this principal functor is worth a choice point.
    MayMatch { reg: Reg, key: Cell, otherwise: Label },
    Compare { accept: Orderings, args: [Reg; 2], otherwise: Label },
    CompareInt { accept: Orderings, reg: Reg, int: i32, otherwise: Label },

    // Arithmetic. An operand is any expression; the result is a number.
    Evaluate { to: Reg, from: Reg },
    Unary { operation: Operation, function: Function, to: Reg, from: Reg },
    Binary { operation: Operation, function: Function, to: Reg, args: [Reg; 2] },
    BinaryInt { operation: Operation, function: Function, to: Reg, from: Reg, int: i32 },
    /// Computes an operation on small integers, and otherwise builds it as a term.
    Fold { operation: Operation, functor: Functor, to: Reg, args: [Reg; 2] },
}

const _: () = assert!(size_of::<Instruction>() == 16);

impl Instruction {
    pub fn argument(arg: Arg) -> Instruction {
        match arg {
            Arg::Variable(reg) => Instruction::ArgVariable(reg),
            Arg::Value(reg) => Instruction::ArgValue(reg),
            Arg::Constant(constant) => Instruction::ArgConstant(constant),
        }
    }

    /// Takes over the work of the next instruction, if it can.
    pub fn absorb(&mut self, next: Instruction) -> bool {
        use Instruction::{Load, Move, Save};
        match (self, next) {
            (Move(own), Move(more)) | (Save(own), Save(more)) | (Load(own), Load(more)) => {
                own.append(more)
            }
            _ => false,
        }
    }

    /// Where it may jump to.
    pub fn target(&mut self) -> Option<&mut Label> {
        match self {
            Instruction::TryMeElse(label)
            | Instruction::Jump(label)
            | Instruction::OnFunctor { clause: label, .. }
            | Instruction::OnConstant { clause: label, .. }
            | Instruction::Type {
                otherwise: label, ..
            }
            | Instruction::Order {
                otherwise: label, ..
            }
            | Instruction::Unifiable {
                otherwise: label, ..
            }
            | Instruction::Match {
                otherwise: label, ..
            }
            | Instruction::MatchFunctor {
                otherwise: label, ..
            }
            | Instruction::MayMatch {
                otherwise: label, ..
            }
            | Instruction::Compare {
                otherwise: label, ..
            }
            | Instruction::CompareInt {
                otherwise: label, ..
            } => Some(label),
            _ => None,
        }
    }
}
