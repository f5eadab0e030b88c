//! From a body that is a term to [`Goal`]s: finds the builtins, and spells out the control
//! constructs as choices and cuts.

use super::goals::{Condition, Goal, Kind, Test, Var, Variables, vars_of};
use crate::engine::builtin::{BuiltinId, Operands};
use crate::engine::link::Found;
use crate::engine::liveness::ByteSet;
use crate::engine::{Indicator, Instance, Machine, Module};
use crate::term::{Atom, Cell, Functor};

/// The widest head or call that leaves enough registers to work with.
const MAX_WIDTH: usize = 128;

/// Up to this many goals after a branching are copied into each branch, which then need not meet.
const SHORT_TAIL: usize = 4;

/// What a goal's meaning depends on.
#[derive(Clone, Copy)]
struct Scope {
    module: Module,
    cut: Var,
}

/// A goal that another is made from.
#[derive(Clone, Copy)]
enum Part {
    Term(Cell),
    Fail,
    /// `Condition, \+ Action`.
    Counterexample(Cell, Cell),
}

const TRUE: Part = Part::Term(Cell::atom(Atom::TRUE));

struct Lowering<'m> {
    m: &'m mut Machine,
    variables: Variables,
    /// How many more goals there may be. It bounds the recursion too.
    allowance: usize,
    /// The variables of the head and of the goals so far.
    mentioned: ByteSet,
}

/// `None` if the clause is to run from its term.
pub fn clause(m: &mut Machine, module: Module, clause: Instance) -> Option<(Variables, Vec<Goal>)> {
    (m.heap.args(clause.head).len() <= MAX_WIDTH).then_some(())?;
    let variables = Variables::of(&m.heap, [clause.body, clause.head])?;
    let mentioned = variables.within(&m.heap, clause.head);
    let mut lowering = Lowering {
        m,
        mentioned,
        variables,
        allowance: 500,
    };
    let mut body = lowering.part(
        Part::Term(clause.body),
        Scope {
            module,
            cut: Var::ENTRY,
        },
    )?;
    copy_tails(&mut body);
    Some((lowering.variables, body))
}

impl Lowering<'_> {
    fn goal(&mut self, kind: Kind, term: Cell) -> Goal {
        let of_both = |[first, second]: &[Vec<Goal>; 2]| vars_of(first) | vars_of(second);
        let vars = match &kind {
            Kind::Mark(var) | Kind::Cut(var) | Kind::SoftCut(var) => ByteSet::from_iter([var.0]),
            Kind::Or(branches) => of_both(branches),
            Kind::If(condition, branches) => {
                condition.vars(&self.m.heap, &self.variables) | of_both(branches)
            }
            Kind::Fail => ByteSet::default(),
            _ => self.variables.within(&self.m.heap, term),
        };
        self.mentioned = self.mentioned | vars;
        Goal { kind, term, vars }
    }

    fn part(&mut self, part: Part, scope: Scope) -> Option<Vec<Goal>> {
        let mut goals = Vec::new();
        match part {
            Part::Term(term) => self.body(term, scope, &mut goals)?,
            Part::Fail => goals.push(self.goal(Kind::Fail, Atom::FAIL.into())),
            Part::Counterexample(condition, action) => {
                self.body(condition, scope, &mut goals)?;
                goals.extend(self.if_then_else(
                    action,
                    [Part::Term(action), Part::Fail, TRUE],
                    scope,
                )?);
            }
        }
        Some(goals)
    }

    fn body(&mut self, term: Cell, scope: Scope, goals: &mut Vec<Goal>) -> Option<()> {
        self.allowance = self.allowance.checked_sub(1)?;
        let (module, term) = self.m.strip_module(scope.module, term);
        let scope = Scope { module, ..scope };
        if let Some([first, second]) = self.m.heap.unpack(term, Functor::AND) {
            self.body(first, scope, goals)?;
            return self.body(second, scope, goals);
        }
        if term.is_ref() || term.has_functor(Functor::COLON) {
            let call = self.call(Indicator::new(module, Atom::CALL, 1), vec![term]);
            goals.push(self.goal(call, term));
        } else if let Some(condition) = self.test(term) {
            goals.push(self.goal(Kind::Require(condition), term));
        } else {
            goals.extend(self.predicate(term, scope)?);
        }
        Some(())
    }

    fn call(&mut self, callee: Indicator, args: Vec<Cell>) -> Kind {
        Kind::Call(
            self.m.links.find_or_add(callee, &mut self.m.heap.symbols),
            args,
        )
    }

    fn predicate(&mut self, term: Cell, scope: Scope) -> Option<Vec<Goal>> {
        let (name, arity) = self
            .m
            .heap
            .indicator(term)
            .filter(|found| found.1 <= MAX_WIDTH)?;
        let callee = Indicator::new(scope.module, name, arity);
        let args = self
            .m
            .heap
            .args(term)
            .iter()
            .map(|&arg| self.m.heap.deref(arg))
            .collect();
        match self.m.look_up(callee) {
            Some(Found::Builtin(id)) => self.builtin(id, callee, term, args, scope),
            _ => {
                let call = self.call(callee, args);
                Some(vec![self.goal(call, term)])
            }
        }
    }

    fn builtin(
        &mut self,
        id: BuiltinId,
        callee: Indicator,
        term: Cell,
        args: Vec<Cell>,
        scope: Scope,
    ) -> Option<Vec<Goal>> {
        use Part::{Counterexample, Fail, Term};
        let builtin = self.m.builtin(id);
        let kind = match (builtin.doc.name, &args[..]) {
            // The rest of the clause has to be observed.
            ("trace", []) => return None,
            ("true", []) => return Some(Vec::new()),
            ("fail" | "false", []) => Kind::Fail,
            ("!", []) => Kind::Cut(scope.cut),
            ("=", &[left, right]) => Kind::Unify(left, right),
            ("arg", &[position, term, argument]) => {
                Kind::Arg(scope.module, [position, term, argument])
            }
            ("is", &[result, expression]) => Kind::Is(result, expression),
            (";" | "|", &[left, right]) => return self.disjunction(term, left, Term(right), scope),
            ("->" | "*->", [_, _]) => return self.disjunction(term, term, Fail, scope),
            ("\\+" | "not", &[goal]) => {
                return self.if_then_else(term, [Term(goal), Fail, TRUE], scope);
            }
            ("once", &[goal]) => return self.if_then_else(term, [Term(goal), TRUE, Fail], scope),
            ("ignore", &[goal]) => return self.if_then_else(term, [Term(goal), TRUE, TRUE], scope),
            ("forall", &[condition, action]) => {
                return self.if_then_else(
                    term,
                    [Counterexample(condition, action), Fail, TRUE],
                    scope,
                );
            }
            ("#=" | "#\\=" | "#<" | "#>" | "#=<" | "#>=", _) => Kind::Constraint(id, scope.module),
            _ if builtin.is_control || args.len() > Operands::MAX => self.call(callee, args),
            _ => Kind::Builtin(id, scope.module),
        };
        Some(vec![self.goal(kind, term)])
    }

    fn disjunction(
        &mut self,
        term: Cell,
        left: Cell,
        right: Part,
        scope: Scope,
    ) -> Option<Vec<Goal>> {
        if let Some([condition, then]) = self.m.heap.unpack(left, Functor::IF) {
            return self.if_then_else(
                term,
                [Part::Term(condition), Part::Term(then), right],
                scope,
            );
        }
        if let Some([condition, then]) = self.m.heap.unpack(left, Functor::SOFT_IF) {
            return self.commit(
                term,
                [Part::Term(condition), Part::Term(then), right],
                Kind::SoftCut,
                scope,
            );
        }
        let branches = [
            self.part(Part::Term(left), scope)?,
            self.part(right, scope)?,
        ];
        Some(vec![self.goal(Kind::Or(branches), term)])
    }

    fn if_then_else(&mut self, term: Cell, parts: [Part; 3], scope: Scope) -> Option<Vec<Goal>> {
        let [Part::Term(test), then, otherwise] = parts else {
            return self.commit(term, parts, Kind::Cut, scope);
        };
        let plain = self
            .condition(test, true)
            .map(|condition| (condition, Vec::new()));
        let Some((condition, mut first)) = plain.or_else(|| self.destructuring(test)) else {
            return self.commit(term, parts, Kind::Cut, scope);
        };
        self.mentioned = self.mentioned | self.variables.within(&self.m.heap, test);
        first.extend(self.part(then, scope)?);
        let branches = [first, self.part(otherwise, scope)?];
        Some(vec![self.goal(Kind::If(condition, branches), term)])
    }

    /// A condition that ends in `Variable = f(Fresh, ...)`: a test of the functor, and then a
    /// unification that cannot fail.
    fn destructuring(&mut self, goal: Cell) -> Option<(Condition, Vec<Goal>)> {
        if let Some([first, second]) = self.m.heap.unpack(goal, Functor::AND) {
            let test = self.pure(first)?;
            self.mentioned = self.mentioned | self.variables.within(&self.m.heap, first);
            let (rest, goals) = self.destructuring(second)?;
            return Some((test.and(rest), goals));
        }
        let [term, pattern] = self
            .m
            .heap
            .unpack(goal, Functor::EQUALS)
            .filter(|sides| sides[1].is_compound())?;
        let mut taken = self.mentioned;
        taken.insert(self.variables.get(term)?.0);
        for &arg in self.m.heap.args(pattern) {
            let var = self.variables.get(self.m.heap.deref(arg));
            taken.insert(var.filter(|var| !taken.contains(var.0))?.0);
        }
        let unification = self.goal(Kind::Unify(term, pattern), self.m.heap.deref(goal));
        Some((
            Condition::Test(Test::Match { term, pattern }, term),
            vec![unification],
        ))
    }

    /// `Mark, (Condition, Cut, Then ; Else)`. A cut in the condition is local to it.
    fn commit(
        &mut self,
        term: Cell,
        [condition, then, otherwise]: [Part; 3],
        cut: fn(Var) -> Kind,
        scope: Scope,
    ) -> Option<Vec<Goal>> {
        let (outer, inner) = (self.variables.add()?, self.variables.add()?);
        let mut first = self.part(
            condition,
            Scope {
                cut: inner,
                ..scope
            },
        )?;
        if vars_of(&first).contains(inner.0) {
            first.insert(0, self.goal(Kind::Mark(inner), term));
        }
        first.push(self.goal(cut(outer), term));
        first.extend(self.part(then, scope)?);
        let branches = [first, self.part(otherwise, scope)?];
        Some(vec![
            self.goal(Kind::Mark(outer), term),
            self.goal(Kind::Or(branches), term),
        ])
    }

    /// A goal that succeeds at most once and binds nothing. No program can redefine these.
    fn test(&mut self, goal: Cell) -> Option<Condition> {
        let (name, arity) = self.m.heap.indicator(goal)?;
        match (self.m.heap.name(name), self.m.heap.args(goal)) {
            ("\\=", [_, _]) => Some(Condition::Test(Test::Unifiable, goal).negated()),
            ("\\+", &[inner]) => Some(self.condition(inner, false)?.negated()),
            (name, _) => Some(Condition::Test(Test::named(name, arity)?, goal)),
        }
    }

    /// A goal whose first solution needs no choice point. If its bindings are not to be `kept`, it
    /// makes none; otherwise only its last test may, since no failure could undo them.
    fn condition(&mut self, goal: Cell, kept: bool) -> Option<Condition> {
        self.allowance = self.allowance.checked_sub(1)?;
        let goal = self.m.heap.deref(goal);
        if let Some([first, second]) = self.m.heap.unpack(goal, Functor::AND) {
            let first = self.pure(first)?;
            return Some(first.and(self.condition(second, kept)?));
        }
        if let Some([first, second]) = self.m.heap.unpack(goal, Functor::OR) {
            let first = self.condition(first, kept)?.negated();
            return Some(first.and(self.condition(second, kept)?.negated()).negated());
        }
        let test = match self.m.heap.unpack(goal, Functor::EQUALS) {
            None => return self.test(goal),
            Some(_) if !kept => Test::Unifiable,
            Some([term, pattern] | [pattern, term]) if !pattern.is_pointer() => {
                Test::Match { term, pattern }
            }
            Some(_) => return None,
        };
        Some(Condition::Test(test, goal))
    }

    /// A condition that binds nothing, so that its other solutions would change nothing either.
    fn pure(&mut self, goal: Cell) -> Option<Condition> {
        self.condition(goal, true)
            .filter(|condition| !condition.binds())
    }
}

/// Ends each sequence at a `fail`, and moves a short tail into the branches before it.
fn copy_tails(goals: &mut Vec<Goal>) {
    if let Some(end) = goals
        .iter()
        .position(|goal| matches!(goal.kind, Kind::Fail))
    {
        goals.truncate(end + 1);
    }
    let last = goals
        .iter()
        .rposition(|goal| matches!(goal.kind, Kind::Or(_) | Kind::If(..)));
    let short = last.filter(|last| goals.len() - last - 1 <= SHORT_TAIL);
    let tail = short.map_or(Vec::new(), |last| goals.split_off(last + 1));
    for (position, goal) in goals.iter_mut().enumerate() {
        let (Kind::Or(branches) | Kind::If(_, branches)) = &mut goal.kind else {
            continue;
        };
        for branch in branches {
            if Some(position) == short {
                branch.extend_from_slice(&tail);
                goal.vars = goal.vars | vars_of(&tail);
            }
            copy_tails(branch);
        }
    }
}
