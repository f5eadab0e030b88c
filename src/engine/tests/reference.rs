//! A plain interpreter to compare the engine with. It makes the occurs check at every binding.

use super::programs::{Program, Tree, VARIABLES, fun};

/// Why a search ends early.
enum Exit {
    /// A cut, on its way back to the goal that it cuts.
    Cut(usize),
    /// The run is too long, or would make a cycle with the check off.
    Unsuitable,
}

type Search = Result<(), Exit>;

struct Reference<'p> {
    program: &'p Program,
    bindings: Vec<Option<Tree>>,
    frozen: Vec<[Tree; 2]>,
    is_checking: bool,
    steps: usize,
    answers: Vec<Tree>,
    refusals: usize,
}

/// The instances of the query's variables, and how many bindings the check refused.
pub fn run(program: &Program, is_checking: bool) -> Option<(Vec<Tree>, usize)> {
    let mut reference = Reference {
        program,
        bindings: vec![None; VARIABLES],
        frozen: Vec::new(),
        is_checking,
        steps: 0,
        answers: Vec::new(),
        refusals: 0,
    };
    let template = Tree::Fun("answer", (0..VARIABLES).map(Tree::Var).collect());
    let search = reference.opaque(&program.query, &mut |r| {
        r.answers.push(r.resolve(&template));
        Ok(())
    });
    search
        .ok()
        .map(|()| (reference.answers, reference.refusals))
}

fn rename(tree: &Tree, base: usize) -> Tree {
    match tree {
        Tree::Var(number) => Tree::Var(base + number),
        Tree::Int(_) => tree.clone(),
        Tree::Fun(name, args) => {
            Tree::Fun(name, args.iter().map(|arg| rename(arg, base)).collect())
        }
    }
}

fn occurs(var: &Tree, tree: &Tree) -> bool {
    var == tree || matches!(tree, Tree::Fun(_, args) if args.iter().any(|arg| occurs(var, arg)))
}

impl Reference<'_> {
    fn resolve(&self, tree: &Tree) -> Tree {
        match tree {
            Tree::Var(number) => self.bindings[*number]
                .as_ref()
                .map_or(tree.clone(), |it| self.resolve(it)),
            Tree::Int(_) => tree.clone(),
            Tree::Fun(name, args) => {
                Tree::Fun(name, args.iter().map(|arg| self.resolve(arg)).collect())
            }
        }
    }

    fn unify(&mut self, left: &Tree, right: &Tree) -> Result<bool, Exit> {
        match (self.resolve(left), self.resolve(right)) {
            (left, right) if left == right => {}
            (Tree::Var(number), tree) | (tree, Tree::Var(number)) => {
                if occurs(&Tree::Var(number), &tree) {
                    self.refusals += 1;
                    return if self.is_checking {
                        Ok(false)
                    } else {
                        Err(Exit::Unsuitable)
                    };
                }
                self.bindings[number] = Some(tree);
            }
            (Tree::Fun(name, lefts), Tree::Fun(other, rights)) if name == other => {
                for (left, right) in lefts.iter().zip(&rights) {
                    if !self.unify(left, right)? {
                        return Ok(false);
                    }
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Unifies, runs the frozen equations that are due, goes on, and undoes it all.
    fn unify_then(
        &mut self,
        left: &Tree,
        right: &Tree,
        next: &mut dyn FnMut(&mut Self) -> Search,
    ) -> Search {
        let before = (self.bindings.clone(), self.frozen.clone());
        let mut search = Ok(());
        if self.unify(left, right)? {
            let due = self
                .frozen
                .iter()
                .position(|[var, _]| !matches!(self.resolve(var), Tree::Var(_)));
            search = match due.map(|position| self.frozen.remove(position)) {
                Some([_, goal]) => self.opaque(&goal, next),
                None => next(self),
            };
        }
        (self.bindings, self.frozen) = before;
        search
    }

    /// Runs `search` with a new name for its cut.
    fn with_cut(&mut self, search: impl FnOnce(&mut Self, usize) -> Search) -> Search {
        self.steps += 1;
        let cut = self.steps;
        match search(self, cut) {
            Err(Exit::Cut(target)) if target == cut => Ok(()),
            outcome => outcome,
        }
    }

    fn opaque(&mut self, goal: &Tree, next: &mut dyn FnMut(&mut Self) -> Search) -> Search {
        self.with_cut(|r, cut| r.solve(goal, cut, next))
    }

    fn solve(
        &mut self,
        goal: &Tree,
        cut: usize,
        next: &mut dyn FnMut(&mut Self) -> Search,
    ) -> Search {
        self.steps += 1;
        let (Tree::Fun(name, args), 0..400) = (goal, self.steps) else {
            return Err(Exit::Unsuitable);
        };
        let (truth, falsity) = (fun("true", []), fun("fail", []));
        match (*name, &args[..]) {
            ("!", []) => next(self).and(Err(Exit::Cut(cut))),
            (",", [first, second]) => self.solve(first, cut, &mut |r| r.solve(second, cut, next)),
            (";", [Tree::Fun(arrow @ ("->" | "*->"), parts), otherwise]) => {
                self.branch(*arrow == "->", [&parts[0], &parts[1], otherwise], cut, next)
            }
            (";", [first, second]) => self
                .solve(first, cut, next)
                .and_then(|()| self.solve(second, cut, next)),
            ("\\+", [inner]) => self.branch(true, [inner, &falsity, &truth], cut, next),
            ("\\=", _) => self.branch(
                true,
                [&Tree::Fun("=", args.clone()), &falsity, &truth],
                cut,
                next,
            ),
            ("call", [inner]) => self.opaque(inner, next),
            ("=", [left, right]) => self.unify_then(left, right, next),
            ("is", [result, Tree::Fun(_, terms)]) => match self.resolve(&terms[0]) {
                Tree::Int(value) => self.unify_then(result, &Tree::Int(value + 1), next),
                _ => Err(Exit::Unsuitable),
            },
            ("arg", [position, Tree::Fun(_, terms), argument]) => {
                if matches!(self.resolve(position), Tree::Fun(..)) {
                    return Err(Exit::Unsuitable);
                }
                let wanted = fun("f", [position.clone(), argument.clone()]);
                let mut pairs = (1..)
                    .zip(terms)
                    .map(|(at, term)| fun("f", [Tree::Int(at), term.clone()]));
                pairs.try_for_each(|pair| self.unify_then(&wanted, &pair, next))
            }
            ("freeze", [var, equation]) => {
                self.frozen.push([var.clone(), equation.clone()]);
                let search = self.unify_then(var, var, next);
                self.frozen.pop();
                search
            }
            ("set_prolog_flag", [_, mode]) => {
                self.is_checking = *mode == truth;
                next(self)
            }
            _ => match self.test(goal) {
                Some(true) => next(self),
                Some(false) => Ok(()),
                None => self.with_cut(|r, cut| r.try_clauses(goal, cut, next)),
            },
        }
    }

    fn test(&self, goal: &Tree) -> Option<bool> {
        let Tree::Fun(name, args) = self.resolve(goal) else {
            return None;
        };
        Some(match (name, &args[..]) {
            ("true" | "fail", []) => name == "true",
            ("var" | "nonvar", [term]) => matches!(term, Tree::Var(_)) == (name == "var"),
            ("integer", [term]) => matches!(term, Tree::Int(_)),
            (">", [Tree::Int(left), Tree::Int(right)]) => left > right,
            ("==", [left, right]) => left == right,
            _ => return None,
        })
    }

    fn try_clauses(
        &mut self,
        goal: &Tree,
        cut: usize,
        next: &mut dyn FnMut(&mut Self) -> Search,
    ) -> Search {
        for clause in &self.program.clauses {
            let base = self.bindings.len();
            self.bindings.resize(base + VARIABLES, None);
            let [head, body] = clause.each_ref().map(|part| rename(part, base));
            self.unify_then(goal, &head, &mut |r| r.solve(&body, cut, next))?;
            self.bindings.truncate(base);
        }
        Ok(())
    }

    fn branch(
        &mut self,
        commits: bool,
        [condition, then, otherwise]: [&Tree; 3],
        cut: usize,
        next: &mut dyn FnMut(&mut Self) -> Search,
    ) -> Search {
        let mut held = false;
        self.with_cut(|r, commit| {
            r.opaque(condition, &mut |r| {
                held = true;
                r.solve(then, cut, next)?;
                if commits {
                    Err(Exit::Cut(commit))
                } else {
                    Ok(())
                }
            })
        })?;
        if held {
            Ok(())
        } else {
            self.solve(otherwise, cut, next)
        }
    }
}
