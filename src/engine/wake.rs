//! Running the goals that binding an attributed variable wakes.

use super::code::Label;
use super::frames::Continuation;
use super::instruction::{Reg, Step};
use super::{Machine, Module};
use crate::term::{Cell, Functor, Woken};
use smallvec::SmallVec;

impl Machine {
    /// Makes `Module:attr_unify_hook(Attribute, Value)` the next thing to do, for each attribute of
    /// each variable that was bound, in order.
    #[cold]
    pub(super) fn schedule_woken(&mut self) {
        let hook = self.heap.intern("attr_unify_hook");
        while let Some(Woken { attributes, value }) = self.heap.woken.pop() {
            let links = self.heap.attribute_links(attributes);
            let links: SmallVec<[_; 2]> = links
                .map(|(module, link)| (module, self.heap.at(link.plus(1))))
                .collect();
            for (module, attribute) in links.into_iter().rev() {
                let goal = self.heap.new_compound(hook, &[attribute, value]);
                let module = module.as_atom().map_or(Module::USER, Module);
                self.push_goal(goal, self.opaque_context(module));
            }
        }
    }

    /// Puts a clause aside in mid-flight, to go on at `pc` after the woken goals.
    #[cold]
    pub(super) fn interrupt(&mut self, pc: Label) -> Label {
        let live = self.liveness.at(&self.code, &self.links, pc);
        let values: SmallVec<[Cell; 16]> = live
            .registers
            .iter()
            .map(|reg| self.registers[Reg(reg)])
            .collect();
        let values = self.heap.new_list(&values);
        if live.has_frame {
            // The clause's continuation is safe in its frame, and this says which slots are live.
            self.frames.label = pc;
        }
        let resume = Continuation {
            label: pc,
            frame: Default::default(),
        }
        .to_cell();
        self.frames.push_step(
            Step::Resume,
            [resume, Cell::opaque(self.entry_height), values],
        );
        self.proceed()
    }

    /// Calls `arg/3` as if it had been woken, since it may raise an error or leave a choice.
    #[inline(never)]
    pub(super) fn call_arg(
        &mut self,
        module: Module,
        [position, term]: [Cell; 2],
        to: Reg,
        next: Label,
    ) -> Label {
        if term.is_compound() && position.as_small().is_some_and(|position| position >= 0) {
            return Label::FAIL;
        }
        self.registers[to] = self.heap.new_var();
        let goal = self
            .heap
            .new_term("arg", &[position, term, self.registers[to]]);
        self.interrupt(next);
        self.push_goal(goal, self.opaque_context(module));
        Label::PROCEED
    }

    pub(super) fn resume(&mut self) -> Label {
        let [resume, entry_height, mut values] = self.frames.pop_step();
        let pc = Continuation::from_cell(resume).label;
        for reg in self
            .liveness
            .at(&self.code, &self.links, pc)
            .registers
            .iter()
        {
            if let Some([value, rest]) = self.heap.unpack(values, Functor::LIST) {
                (self.registers[Reg(reg)], values) = (value, rest);
            }
        }
        self.entry_height = entry_height.as_opaque();
        pc
    }
}
