//! Importing `library(Name)`.
//!
//! Nearly all of the library is there without an import, so most imports only check the name.

use super::modules::Imports;
use crate::engine::{Definition, Indicator, LibraryFile, Machine, Module, Outcome};
use crate::term::Cell;

/// Libraries of SWI-Prolog whose usual predicates are built in, or in a file of another name.
const ELSEWHERE: &str = "ansi_term apply_macros backcomp between check codesio dialect \
    edit files format gui_tracer iso_ext make operators pio porter_stem pprint \
    prolog_code prolog_stack pure_input read_util streams string tables time tty varnumbers";

/// Other names for library files.
const ALIASES: [(&str, &str); 2] = [("clp_clpfd", "clpfd"), ("http_dcg_basics", "dcg_basics")];

#[derive(Clone, Copy)]
pub enum Library {
    File(&'static LibraryFile),
    Elsewhere,
}

impl Machine {
    /// The library `a/b` is the file `a_b`.
    pub(super) fn find_library(&mut self, path: Cell) -> Outcome<Option<Library>> {
        let name = self
            .path_text(path)?
            .trim_end_matches(".pl")
            .replace('/', "_");
        let name = ALIASES
            .iter()
            .find(|alias| alias.0 == name)
            .map_or(name.as_str(), |alias| alias.1);
        let elsewhere = || {
            ELSEWHERE
                .split(' ')
                .any(|known| known == name)
                .then_some(Library::Elsewhere)
        };
        Ok(self
            .catalog()
            .library_file(name)
            .map(Library::File)
            .or_else(elsewhere))
    }

    /// The library that a term names, if it is `library(Name)` and not a file of the program's.
    pub(super) fn expect_library(&mut self, name: Cell) -> Outcome<Option<Library>> {
        let Some([path]) = self.heap.unpack_named(name, "library") else {
            return Ok(None);
        };
        self.find_library(path)
    }

    pub(super) fn import_library(
        &mut self,
        library: Library,
        context: Module,
        imports: &Imports,
    ) -> Outcome<()> {
        let (mut home, mut exports) = (Module::SYSTEM, Vec::new());
        if let Library::File(file) = library {
            let expands = file.text.contains("\ngoal_expansion(");
            if expands || !file.autoload || !imports.takes_rest {
                home = self.load_library(file);
                self.adopt_expander(home);
            }
            if !file.autoload {
                exports.extend(
                    file.exports
                        .iter()
                        .map(|doc| Indicator::new(home, self.heap.intern(doc.name), doc.arity)),
                );
            }
            if imports.takes_operators {
                self.import_library_ops(file);
            }
        }
        for (target, name) in imports.select(home, &exports) {
            let name = Indicator::new(context, name, target.arity());
            match self.resolve(target) {
                Some(Definition::Procedure(id)) => {
                    self.import_as(name, self.program[id].indicator, imports)?
                }
                Some(Definition::Builtin) if name.name != target.name => {
                    self.rename_builtin(name, target)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn adopt_expander(&mut self, module: Module) {
        let hook = Indicator::new(module, self.heap.intern("goal_expansion"), 2);
        if self.program.find(hook).is_some() && !self.loader().expanders.contains(&module) {
            self.loader().expanders.push(module);
        }
    }

    /// Only a procedure can be imported, so a builtin's other name is a clause that calls it.
    fn rename_builtin(&mut self, name: Indicator, builtin: Indicator) -> Outcome<()> {
        let head = self.general_head(name);
        let args = self.heap.args(head).to_vec();
        let goal = if args.is_empty() {
            builtin.name.into()
        } else {
            self.heap.new_compound(builtin.name, &args)
        };
        let body = self.qualify(Module::SYSTEM, goal);
        let id = self.declare(name)?;
        self.erase_if(id, |_| true);
        self.add_rule(id, head, body, None)
    }
}
