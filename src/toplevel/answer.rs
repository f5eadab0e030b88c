//! An answer as text that can be pasted back as a query.

use crate::builtins::messages::name_variables;
use crate::engine::{Machine, Module, Outcome};
use crate::syntax::{Names, Spacing, WriteOptions, is_symbol};
use crate::term::{Cell, Functor, Heap};
use rustc_hash::{FxHashMap, FxHashSet};

/// The right side of `=`, and an operand of `,`.
const VALUE_PRIORITY: u16 = 699;
const GOAL_PRIORITY: u16 = 999;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Answer {
    /// A variable's name, and the text of its value.
    pub bindings: Vec<(String, String)>,
    /// The constraints that are still pending.
    pub goals: Vec<String>,
    pub is_cyclic: bool,
}

impl Answer {
    /// The bindings and goals with `separator` between them, and no full stop.
    pub fn text(&self, separator: &str) -> String {
        let bindings = self
            .bindings
            .iter()
            .map(|(name, value)| format!("{name} = {value}"));
        let parts: Vec<String> = bindings.chain(self.goals.iter().cloned()).collect();
        let mut text = if parts.is_empty() {
            "true".to_owned()
        } else {
            parts.join(separator)
        };
        if text.ends_with(is_symbol) {
            text.push(' ');
        }
        text
    }

    /// The line that `-e` prints.
    pub fn line(&self) -> String {
        self.text(", ") + "."
    }

    /// An object from name to text. Pending goals are a list under `$goals`, which is no variable.
    #[cfg(feature = "cli")]
    pub fn json(&self) -> serde_json::Value {
        let mut object: serde_json::Map<_, _> = self
            .bindings
            .iter()
            .map(|(name, value)| (name.clone(), value.as_str().into()))
            .collect();
        if !self.goals.is_empty() {
            object.insert("$goals".to_owned(), self.goals.clone().into());
        }
        object.into()
    }
}

impl Machine {
    /// The answer that the present bindings of these variables make.
    pub fn answer(&mut self, variables: &[(String, Cell)]) -> Outcome<Answer> {
        self.answer_to_depth(variables, None)
    }

    /// The line that `-e` would print now for the user's query.
    pub fn answer_line(&mut self) -> Outcome<String> {
        let variables = self.query_names().to_vec();
        Ok(self.answer(&variables)?.line())
    }

    /// [`Machine::answer`], with `...` for what is deeper than `depth`.
    pub fn answer_to_depth(
        &mut self,
        variables: &[(String, Cell)],
        depth: Option<usize>,
    ) -> Outcome<Answer> {
        self.scoped(|m| {
            let (values, goals) =
                m.with_residual_goals(variables.iter().map(|variable| variable.1).collect())?;
            let names = variables.iter().map(|variable| variable.0.clone());
            m.write_answer(&names.zip(values).collect::<Vec<_>>(), &goals, depth)
        })
    }

    /// The values, dereferenced, and the goals pending on them. If there are any, all are copies.
    pub fn with_residual_goals(&mut self, values: Vec<Cell>) -> Outcome<(Vec<Cell>, Vec<Cell>)> {
        let list = self.heap.new_list(&values);
        if self.heap.subterms(list).any(Cell::is_attributed) {
            let [copy, goals] = [(); 2].map(|()| self.heap.new_var());
            let goal = self.heap.new_term("copy_term", &[list, copy, goals]);
            if self.once(Module::SYSTEM, goal)? {
                let goals = self
                    .expect_list(goals)?
                    .into_iter()
                    .map(|goal| self.unqualified(goal))
                    .collect();
                return Ok((self.expect_list(copy)?, goals));
            }
        }
        Ok((self.heap.list_items(list).0, Vec::new()))
    }

    fn is_library(&self, module: Module) -> bool {
        self.program
            .library_of(module)
            .or(self.catalog().library_file(self.heap.name(module.0)))
            .is_some()
    }

    /// A goal without the qualifiers, on it and its arguments, that a query does not need.
    fn unqualified(&mut self, goal: Cell) -> Cell {
        let plain = |term: Cell| match self
            .heap
            .unpack(term, Functor::COLON)
            .map(|[module, rest]| (module.as_atom().map(Module), rest))
        {
            Some((Some(module), rest)) if module == Module::USER || self.is_library(module) => rest,
            _ => term,
        };
        let goal = plain(goal);
        match (
            self.heap
                .unpack_named(goal, "freeze")
                .or(self.heap.unpack_named(goal, "when")),
            goal,
        ) {
            (Some([trigger, delayed]), goal) => {
                self.heap.build(goal.functor(), &[trigger, plain(delayed)])
            }
            _ => goal,
        }
    }

    fn write_answer(
        &mut self,
        variables: &[(String, Cell)],
        goals: &[Cell],
        depth: Option<usize>,
    ) -> Outcome<Answer> {
        let mut naming = Naming::new(&self.heap, variables);
        let roots: Vec<Cell> = naming
            .shown
            .iter()
            .map(|variable| variable.1)
            .chain(goals.iter().copied())
            .collect();
        let all = self.heap.new_list(&roots);
        let cycles = self.heap.cycle_entries(all);
        naming.name_cycles(&self.heap, &cycles);
        let Naming {
            shown,
            mut names,
            taken,
            ..
        } = naming;
        name_variables(&self.heap, &roots, &mut names, |name| taken.contains(name));
        let mut options = WriteOptions {
            spacing: Spacing::NextArgument,
            priority: VALUE_PRIORITY,
            operand: true,
            max_depth: depth,
            names,
            ..WriteOptions::quoted()
        };
        let mut answer = Answer {
            is_cyclic: !cycles.is_empty(),
            ..Answer::default()
        };
        // Going backwards, so that each unbound variable finds the next that shares with it.
        let mut sharers = FxHashMap::default();
        for (name, value) in shown.into_iter().rev() {
            options.expand_root = options.names.get(&self.heap, value) == Some(&name);
            let text = match value.is_ref() {
                true => sharers.insert(value, name.clone()),
                false => Some(self.term_text_with(value, &mut options)?),
            };
            answer.bindings.extend(text.map(|text| (name, text)));
        }
        answer.bindings.reverse();
        (options.priority, options.expand_root) = (GOAL_PRIORITY, false);
        for &goal in goals {
            self.poll()?;
            answer.goals.push(self.term_text_with(goal, &mut options)?);
        }
        Ok(answer)
    }
}

/// What an answer calls its variables and its cyclic terms.
struct Naming<'q> {
    /// The left and right sides of the answer's equations.
    shown: Vec<(String, Cell)>,
    hidden: Vec<(String, Cell)>,
    names: Names,
    /// The query's names.
    taken: FxHashSet<&'q str>,
}

impl Naming<'_> {
    /// Of variables that share, the last names them all, so that `X = Y` is answered `X = Y`. One
    /// whose name starts with `_` is not shown.
    fn new<'q>(heap: &Heap, variables: &'q [(String, Cell)]) -> Naming<'q> {
        let (hidden, shown): (Vec<_>, Vec<_>) = variables
            .iter()
            .cloned()
            .partition(|variable| variable.0.starts_with('_'));
        let mut names = Names::default();
        for (name, value) in shown
            .iter()
            .rev()
            .chain(&hidden)
            .filter(|variable| variable.1.is_ref())
        {
            names.insert(heap, *value, name);
        }
        let taken = variables
            .iter()
            .map(|variable| variable.0.as_str())
            .collect();
        Naming {
            shown,
            hidden,
            names,
            taken,
        }
    }

    /// Names each term after the variable whose value it is, or else anew. A name that was not
    /// shown gets its equation.
    fn name_cycles(&mut self, heap: &Heap, entries: &[Cell]) {
        let mut invented = (1..)
            .map(|number| format!("_S{number}"))
            .filter(|name| !self.taken.contains(name.as_str()));
        let asked = self.shown.len();
        for &entry in entries {
            let owner = |variables: &[(String, Cell)]| {
                Some(
                    variables
                        .iter()
                        .find(|variable| variable.1 == entry)?
                        .0
                        .clone(),
                )
            };
            let name = owner(&self.shown[..asked]).unwrap_or_else(|| {
                let name = owner(&self.hidden)
                    .or_else(|| invented.next())
                    .unwrap_or_default();
                self.shown.push((name.clone(), entry));
                name
            });
            self.names.insert(heap, entry, name);
        }
    }
}
