//! Translating grammar rules to clauses (Pereira and Warren 1980). Each nonterminal gets two more
//! arguments: the list before it, and the list after it.

use super::{Machine, Outcome};
use crate::term::{Atom, Cell, Functor, ListEnd, View};

/// What is left to do. `Translate` and `Keep` each give one goal, and `Build` joins the last two.
enum Task {
    Translate {
        body: Cell,
        before: Cell,
        after: Cell,
    },
    Keep(Cell),
    Build(Functor),
    Negate,
}

impl Machine {
    /// The clause for `Head --> Body` or `Head, Pushback --> Body`.
    pub fn translate_rule(&mut self, rule: Cell) -> Outcome<Cell> {
        let Some([head, body]) = self.heap.unpack(rule, Functor::GRAMMAR_RULE) else {
            return Err(self.expected("grammar_rule", rule));
        };
        let [before, after] = [(); 2].map(|()| self.heap.new_var());
        let (head, body) = match self.heap.unpack(head, Functor::AND) {
            None => (head, self.translate_body(body, before, after)?),
            Some([head, pushback]) => {
                let rest = self.heap.new_var();
                let goals = [
                    self.translate_body(body, before, rest)?,
                    self.terminals(pushback, after, rest)?,
                ];
                (head, self.heap.build(Functor::AND, &goals))
            }
        };
        let (module, plain) = self.strip_module(super::Module::USER, head);
        if plain == Cell::NIL || plain.has_functor(Functor::LIST) {
            return Err(self.permission_error("define", "dcg_nonterminal", plain));
        }
        let extended = self.nonterminal(plain, before, after)?;
        let head = if plain == head {
            extended
        } else {
            self.qualify(module, extended)
        };
        Ok(self.heap.build(Functor::RULE, &[head, body]))
    }

    /// The goal that holds when `body` describes the difference between two lists.
    pub fn translate_body(&mut self, body: Cell, before: Cell, after: Cell) -> Outcome<Cell> {
        let (mut tasks, mut goals) = (
            vec![Task::Translate {
                body,
                before,
                after,
            }],
            Vec::new(),
        );
        // Only a cyclic body, or one shared beyond all use, has more parts than this.
        let mut allowance = 4 * self.heap.top().index() + (1 << 16);
        while let Some(task) = tasks.pop() {
            allowance -= 1;
            let goal = match task {
                _ if allowance == 0 => return Err(self.representation_error("cyclic_term")),
                Task::Translate {
                    body,
                    before,
                    after,
                } => self.translate_part(self.heap.deref(body), before, after, &mut tasks)?,
                Task::Keep(goal) => Some(goal),
                Task::Build(functor) => {
                    let parts = goals.split_off(goals.len() - 2);
                    Some(self.heap.build(functor, &parts))
                }
                Task::Negate => goals
                    .pop()
                    .map(|goal| self.heap.build(Functor::NOT, &[goal])),
            };
            goals.extend(goal);
        }
        Ok(goals[0])
    }

    /// Gives the goal for a dereferenced body, or adds the tasks that will.
    fn translate_part(
        &mut self,
        body: Cell,
        before: Cell,
        after: Cell,
        tasks: &mut Vec<Task>,
    ) -> Outcome<Option<Cell>> {
        let part = |body, before, after| Task::Translate {
            body,
            before,
            after,
        };
        let arg = |m: &Machine, index| m.heap.args(body)[index];
        let goal = match self.heap.view(body) {
            View::Var(_) => self.heap.new_term("phrase", &[body, before, after]),
            View::Atom(Atom::CUT) => self.consuming_nothing(body, before, after),
            View::Atom(Atom::CURLY) => self.heap.build(Functor::EQUALS, &[before, after]),
            View::Atom(Atom::NIL) | View::String => self.terminals(body, before, after)?,
            View::Compound(compound) => match compound.functor {
                Functor::LIST => self.terminals(body, before, after)?,
                Functor::CURLY => self.consuming_nothing(arg(self, 0), before, after),
                functor @ (Functor::AND | Functor::IF | Functor::SOFT_IF) => {
                    let middle = self.heap.new_var();
                    let parts = [
                        part(arg(self, 1), middle, after),
                        part(arg(self, 0), before, middle),
                    ];
                    tasks.extend([Task::Build(functor)].into_iter().chain(parts));
                    return Ok(None);
                }
                Functor::OR | Functor::BAR => {
                    let parts = [
                        part(arg(self, 1), before, after),
                        part(arg(self, 0), before, after),
                    ];
                    tasks.extend([Task::Build(Functor::OR)].into_iter().chain(parts));
                    return Ok(None);
                }
                Functor::COLON => {
                    let parts = [part(arg(self, 1), before, after), Task::Keep(arg(self, 0))];
                    tasks.extend([Task::Build(Functor::COLON)].into_iter().chain(parts));
                    return Ok(None);
                }
                Functor::NOT => {
                    let same = Task::Keep(self.heap.build(Functor::EQUALS, &[after, before]));
                    let negated = part(arg(self, 0), before, self.heap.new_var());
                    tasks.extend([Task::Build(Functor::AND), same, Task::Negate, negated]);
                    return Ok(None);
                }
                _ => self.nonterminal(body, before, after)?,
            },
            _ => self.nonterminal(body, before, after)?,
        };
        Ok(Some(goal))
    }

    /// `Goal, After = Before`: the unification comes last, so that a cut is reached whatever `After` is.
    fn consuming_nothing(&mut self, goal: Cell, before: Cell, after: Cell) -> Cell {
        let same = self.heap.build(Functor::EQUALS, &[after, before]);
        self.heap.build(Functor::AND, &[goal, same])
    }

    fn nonterminal(&mut self, term: Cell, before: Cell, after: Cell) -> Outcome<Cell> {
        let Some((name, _)) = self.heap.indicator(term) else {
            return Err(self.expected("callable", term));
        };
        let args = [self.heap.args(term), &[before, after]].concat();
        Ok(self.heap.new_compound(name, &args))
    }

    /// `Before = [Terminal, ...|After]`. A string stands for its codes.
    fn terminals(&mut self, list: Cell, before: Cell, after: Cell) -> Outcome<Cell> {
        let items = match (self.heap.string(list), self.heap.list_items(list)) {
            (Some(text), _) => text.chars().map(|c| Cell::count(c as usize)).collect(),
            (_, (items, ListEnd::Nil)) => items,
            (_, (_, ListEnd::Var(_))) => return Err(self.instantiation_error()),
            _ => return Err(self.type_error("list_or_partial_list", list)),
        };
        let list = self.heap.new_partial_list(&items, after);
        Ok(self.heap.build(Functor::EQUALS, &[before, list]))
    }
}
