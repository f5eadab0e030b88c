//! Code that puts a call's arguments in place.

use super::generator::{Generator, Plan};
use super::goals::{Goal, Kind};
use crate::engine::Module;
use crate::engine::builtin::{BuiltinId, Operands};
use crate::engine::instruction::{Instruction, Moves, Reg};
use crate::engine::link::LinkId;
use crate::term::Cell;

impl Generator<'_> {
    /// Looks ahead to the first call on each path through the goals.
    pub fn plan_for(&mut self, goals: &[Goal]) {
        self.plan = Plan::default();
        self.look_ahead(goals);
    }

    fn look_ahead(&mut self, goals: &[Goal]) {
        for goal in goals {
            match &goal.kind {
                Kind::Call(_, args) => {
                    let wishes = (0..)
                        .zip(args)
                        .filter_map(|(reg, &arg)| Some((self.variables.get(arg)?, Reg(reg))));
                    self.plan.wishes.extend(wishes);
                    self.plan.width = self.plan.width.max(args.len());
                    return;
                }
                Kind::Or([first, _]) => return self.look_ahead(first),
                Kind::If(_, branches) => {
                    return branches.iter().for_each(|branch| self.look_ahead(branch));
                }
                _ => {}
            }
        }
    }

    pub fn builtin(
        &mut self,
        id: BuiltinId,
        module: Module,
        goal: Cell,
        put: fn(&mut Self, Cell) -> Reg,
    ) {
        let regs: Vec<Reg> = self
            .args(goal)
            .into_iter()
            .map(|arg| put(self, arg))
            .collect();
        self.emit(Instruction::Builtin {
            id,
            module,
            operands: Operands::new(&regs),
        });
        regs.into_iter().for_each(|reg| self.release(reg));
    }

    pub fn call(&mut self, link: LinkId, args: &[Cell], is_last: bool) {
        let later = self.later;
        if !is_last {
            // What is saved need not keep its register.
            self.spill(later);
            self.later = later - self.path.saved;
        }
        let (mut moves, mut loads) = (Vec::new(), Vec::new());
        for (reg, &arg) in (0..).map(Reg).zip(args) {
            match self.variables.get(arg) {
                Some(var) if self.unseen(arg).is_none() && self.register_of(var).is_none() => {
                    loads.push(Instruction::Load(Moves::one(reg.0, self.slot(var).0)));
                }
                None if !arg.is_pointer() => {
                    loads.push(Instruction::PutConstant { reg, constant: arg })
                }
                _ => moves.push((reg, self.put(arg, Some(reg)))),
            }
        }
        if !is_last {
            self.spill(later);
        }
        self.move_all(moves);
        loads.sort_by_key(|load| matches!(load, Instruction::Load(_)));
        loads.into_iter().for_each(|load| self.emit(load));
        if is_last {
            return self.leave(Instruction::Execute(link));
        }
        self.emit(Instruction::Call(link));
        self.lose_registers();
    }

    /// Makes the moves, each a pair `(to, from)`, as if all at once.
    fn move_all(&mut self, mut moves: Vec<(Reg, Reg)>) {
        moves.retain(|(to, from)| to != from);
        while let Some(&(first, _)) = moves.first() {
            let ready = moves
                .iter()
                .position(|&(to, _)| moves.iter().all(|other| other.1 != to));
            let (to, from) = ready
                .map(|position| moves.remove(position))
                .unwrap_or_else(|| {
                    // They form rings: break one by setting a register aside.
                    moves
                        .iter_mut()
                        .filter(|other| other.1 == first)
                        .for_each(|other| other.1 = Reg::SCRATCH);
                    (Reg::SCRATCH, first)
                });
            self.emit(Instruction::Move(Moves::one(to.0, from.0)));
        }
    }

    /// Ends a path through the clause.
    pub fn leave(&mut self, last: Instruction) {
        if self.path.has_frame {
            self.emit(Instruction::Deallocate);
        }
        self.emit(last);
    }
}
