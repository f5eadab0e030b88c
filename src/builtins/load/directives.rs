//! Running a file's directives, and its initialization goals.

use super::reading::Item;
use super::sources::Initializations;
use crate::builtins::messages::Message;
use crate::engine::{Exception, Machine, Module, Outcome};
use crate::syntax::{Encoding, Severity};
use crate::term::Cell;

impl Machine {
    pub(super) fn load_directive(&mut self, goal: Cell, item: &mut Item) -> Outcome<()> {
        let module = self.source_module();
        if let Some([file]) = self.heap.unpack_named(goal, "include") {
            self.include(file)
        } else if let Some([name, exports]) = self.heap.unpack_named(goal, "module") {
            self.begin_module(name, exports, item.location())
        } else if let Some([name]) = self.heap.unpack_named(goal, "encoding") {
            // Decoding has obeyed it already.
            let known = Encoding::from_name(&self.expect_text(name)?);
            known
                .map(|_| ())
                .ok_or_else(|| self.domain_error("encoding", name))
        } else if self.is_surveying() {
            self.survey_directive(module, goal, item)
        } else {
            self.run_directive(module, goal, item)
        }
    }

    pub(super) fn run_directive(
        &mut self,
        module: Module,
        goal: Cell,
        item: &mut Item,
    ) -> Outcome<()> {
        if self.once(module, goal)? {
            return Ok(());
        }
        self.report(item.diagnostic(Severity::Warning, "the goal of this directive failed"))
    }

    pub(super) fn initialize(&mut self, goals: Initializations) -> Outcome<()> {
        goals.iter().try_for_each(|(goal, place)| {
            self.scoped(|m| {
                let goal = m.heap.restore(goal);
                let (module, goal) = m.strip_module(Module::USER, goal);
                let loader = m.loader();
                let outer = loader
                    .initializing
                    .replace((place.file, loader.loads.len()));
                let solved = m.once(module, goal);
                m.loader().initializing = outer;
                let message = match solved {
                    Ok(true) => return Ok(()),
                    Ok(false) => Message::warning(format!(
                        "the initialization goal `{}` failed",
                        m.quote(goal)
                    )),
                    Err(stop @ Exception::Stop(_)) => return Err(stop),
                    Err(error) => m.explain(error),
                };
                m.report(message.on_line(m.line(*place)))
            })
        })
    }
}
