//! What happens to a term between reading and loading: the program's `term_expansion/2`, the
//! translation of grammar rules, and `goal_expansion/2`.

use crate::builtins::goals::goal_arguments;
use crate::engine::{Indicator, Machine, Module, Outcome, Solved, Topic, builtin};
use crate::term::{Cell, Functor, ListEnd};
use smallvec::{SmallVec, smallvec};

#[rustfmt::skip]
pub const EXPANSION: Topic = Topic {
    title: "Expansion",
    builtins: &[
        builtin!(expand_term, "expand_term(+Term, -Expanded)", "Expanded is what loading would make of Term: a clause, or a list of them."),
        builtin!(expand_goal, "expand_goal(+Goal, -Expanded)", "Expanded is Goal after goal_expansion/2."),
    ],
};

/// How often one goal's expansion is expanded again.
const MAX_ROUNDS: usize = 64;

type Terms = SmallVec<[Cell; 1]>;

fn expand_term(m: &mut Machine, [term, expanded]: [Cell; 2]) -> Solved {
    let terms = m.expand_term(m.context(), term)?;
    let result = if let [only] = terms[..] {
        only
    } else {
        m.heap.new_list(&terms)
    };
    m.unify(expanded, result)
}

fn expand_goal(m: &mut Machine, [goal, expanded]: [Cell; 2]) -> Solved {
    let result = m.expand_goal(m.context(), goal)?;
    m.unify(expanded, result)
}

impl Machine {
    /// The hooks of this name for code in `module`, in the order they are asked.
    fn hooks(&mut self, module: Module, name: &str) -> SmallVec<[Indicator; 4]> {
        let name = self.heap.intern(name);
        let mut modules: SmallVec<[Module; 4]> = smallvec![module, Module::USER, Module::SYSTEM];
        modules.dedup();
        let loader = self.loader();
        if loader.survey.is_some() {
            return SmallVec::new();
        }
        modules.extend_from_slice(&loader.expanders);
        let hooks = modules
            .into_iter()
            .flat_map(|module| [4, 2].map(|arity| Indicator::new(module, name, arity)));
        let has_clauses = |id| self.program[id].clause_count() > 0;
        hooks
            .filter(|&hook| self.program.find(hook).is_some_and(has_clauses))
            .collect()
    }

    /// A hook of four arguments has a layout after each term, which is left unbound.
    fn ask_hook(&mut self, hook: Indicator, term: Cell) -> Outcome<Option<Cell>> {
        if self.heap.is_var(term) {
            return Ok(None);
        }
        let goal = self.general_head(hook);
        let args = self.heap.args(goal);
        let (given, result) = (args[0], args[hook.arity() / 2]);
        let is_expanded = self.unify(given, term)? && self.once(hook.module, goal)?;
        Ok(is_expanded.then(|| self.heap.deref(result)))
    }

    pub(super) fn expand_term(&mut self, module: Module, term: Cell) -> Outcome<Terms> {
        let mut terms: Terms = smallvec![term];
        for hook in self.hooks(module, "term_expansion") {
            for term in std::mem::take(&mut terms) {
                let result = self.ask_hook(hook, term)?;
                match result.map(|result| self.heap.list_items(result)) {
                    Some((items, ListEnd::Nil)) => terms.extend(items),
                    _ => terms.push(result.unwrap_or(term)),
                }
            }
        }
        for term in &mut terms {
            if term.has_functor(Functor::GRAMMAR_RULE) {
                *term = self.translate_rule(*term)?;
            }
            if let Some([head, body]) = self.heap.unpack(*term, Functor::RULE) {
                let body = self.expand_goal(module, body)?;
                *term = self.heap.build(Functor::RULE, &[head, body]);
            } else if let Some([goal]) = self.heap.unpack(*term, Functor::DIRECTIVE) {
                let goal = self.expand_goal(module, goal)?;
                *term = self.heap.build(Functor::DIRECTIVE, &[goal]);
            }
        }
        Ok(terms)
    }

    /// Rebuilds a body from the top down: each goal's expansion is bound to the hole left for it.
    pub fn expand_goal(&mut self, module: Module, body: Cell) -> Outcome<Cell> {
        let hooks = self.hooks(module, "goal_expansion");
        if hooks.is_empty() {
            return Ok(body);
        }
        let (start, result) = (self.heap.top(), self.heap.new_var());
        let mut pending = vec![(body, result, 0)];
        while let Some((goal, hole, rounds)) = pending.pop() {
            self.reserve(self.heap.top().index() - start.index())?;
            self.poll()?;
            let mut goal = self.heap.deref(goal);
            if rounds < MAX_ROUNDS
                && let Some(expanded) = self.expand_once(&hooks, goal)?
            {
                pending.push((expanded, hole, rounds + 1));
                continue;
            }
            let mut args = self.heap.args(goal).to_vec();
            let inner = goal_arguments(&self.heap, goal)
                .iter()
                .filter(|argument| argument.extra == 0);
            for argument in inner.rev() {
                let hole = self.heap.new_var();
                pending.push((
                    std::mem::replace(&mut args[argument.position], hole),
                    hole,
                    rounds,
                ));
            }
            if args != self.heap.args(goal) {
                goal = self.heap.build(goal.functor(), &args);
            }
            self.unify(hole, goal)?;
        }
        Ok(self.heap.deref(result))
    }

    fn expand_once(&mut self, hooks: &[Indicator], goal: Cell) -> Outcome<Option<Cell>> {
        for &hook in hooks {
            let expanded = self.ask_hook(hook, goal)?;
            if expanded.is_some_and(|expanded| !self.heap.identical(expanded, goal)) {
                return Ok(expanded);
            }
        }
        Ok(None)
    }
}
