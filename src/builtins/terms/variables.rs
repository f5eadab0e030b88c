//! The variables of a term: finding, renaming and numbering them.

use crate::builtins::io::Known;
use crate::engine::{Machine, Outcome, Solved, Topic, builtin};
use crate::term::{AddrSet, Atom, Attributes, Cell, Functor, Heap};

#[rustfmt::skip]
pub const VARIABLES: Topic = Topic {
    title: "Variables, copies and cycles",
    builtins: &[
        builtin!(|m, [term]| Ok(m.heap.is_ground(term)), "ground(@Term)", "Term holds no unbound variable."),
        builtin!(nonground, "nonground(@Term, -Variable)", "Variable is the first unbound variable in Term."),
        builtin!(term_variables, "term_variables(@Term, -Variables)", "Variables holds each variable of Term once, from left to right."),
        builtin!(variables_before, "term_variables(@Term, -Variables, ?Tail)", "Like term_variables/2, with the list ending in Tail."),
        builtin!(term_singletons, "term_singletons(@Term, -Variables)", "Variables holds the variables that occur just once in Term."),
        builtin!(|m, args| copy(m, args, Attributes::Keep), "copy_term(@Term, -Copy)", "Copy is Term with fresh variables."),
        builtin!(|m, args| copy(m, args, Attributes::Drop), "copy_term_nat(@Term, -Copy)", "Like copy_term/2, without the variables' attributes."),
        builtin!(duplicate_term, "duplicate_term(@Term, -Copy)", "Like copy_term/2, and copies a ground term too, so that setarg/3 changes only one."),
        builtin!(numbervars_from_zero, "numbervars(?Term)", "Binds the variables of Term to '$VAR'(0), '$VAR'(1) and so on, which print as A, B."),
        builtin!(|m, [term, start, end]| numbervars(m, [term, start, end, Cell::NIL]), "numbervars(?Term, +Start, -End)", "Like numbervars/1, counting from Start to just before End."),
        builtin!(numbervars, "numbervars(?Term, +Start, -End, +Options)", "Like numbervars/3, with the options singletons(Bool), functor_name(Name) and attvar(bind, skip or error)."),
        builtin!(|m, [term]| Ok(!m.heap.is_acyclic(term)), "cyclic_term(@Term)", "Term is infinite: some part of it contains itself."),
        builtin!(|m, [term]| Ok(m.heap.is_acyclic(term)), "acyclic_term(@Term)", "Term is finite."),
    ],
};

impl Machine {
    /// Makes a copy, and counts it against the stack limit.
    #[inline]
    pub fn copy_with(
        &mut self,
        term: Cell,
        copy: impl FnOnce(&mut Heap, Cell) -> Cell,
    ) -> Outcome<Cell> {
        let start = self.heap.top().index();
        let copy = copy(&mut self.heap, term);
        self.reserve(self.heap.top().index() - start).map(|()| copy)
    }
}

fn copy(m: &mut Machine, [term, copy]: [Cell; 2], attributes: Attributes) -> Solved {
    let made = m.copy_with(term, |heap, term| heap.copy_term(term, attributes))?;
    m.unify(copy, made)
}

fn duplicate_term(m: &mut Machine, [term, copy]: [Cell; 2]) -> Solved {
    let made = m.copy_with(term, |heap, term| heap.duplicate(term, Attributes::Keep))?;
    m.unify(copy, made)
}

fn nonground(m: &mut Machine, [term, variable]: [Cell; 2]) -> Solved {
    let first = m.heap.subterms(term).find(|cell| cell.is_ref());
    first.map_or(Ok(false), |first| m.unify(variable, first))
}

fn term_variables(m: &mut Machine, [term, list]: [Cell; 2]) -> Solved {
    if m.flags.iso {
        m.expect_partial_list(list)?;
    }
    variables_before(m, [term, list, Cell::NIL])
}

fn variables_before(m: &mut Machine, [term, list, tail]: [Cell; 3]) -> Solved {
    let variables = m.heap.variables(term);
    m.reserve(2 * variables.len())?;
    let variables = m.heap.new_partial_list(&variables, tail);
    m.unify(list, variables)
}

/// The variables that occur more than once. Two visits to a shared compound are enough to tell.
fn repeated_variables(heap: &Heap, term: Cell) -> AddrSet {
    let (mut variables, mut compounds) = <([AddrSet; 2], [AddrSet; 2])>::default();
    let mut pending = vec![term];
    while let Some(cell) = pending.pop().map(|cell| heap.deref(cell)) {
        let count = |[once, twice]: &mut [AddrSet; 2]| {
            once.insert(cell.addr()) || twice.insert(cell.addr())
        };
        if cell.is_ref() {
            count(&mut variables);
        } else if !heap.args(cell).is_empty() && count(&mut compounds) {
            pending.extend(heap.args(cell));
        }
    }
    let [_, repeated] = variables;
    repeated
}

fn term_singletons(m: &mut Machine, [term, list]: [Cell; 2]) -> Solved {
    let (mut variables, repeated) = (m.heap.variables(term), repeated_variables(&m.heap, term));
    variables.retain(|variable| !repeated.contains(variable.addr()));
    m.unify_list(list, &variables)
}

/// What `numbervars/4` does with an attributed variable.
#[derive(Clone, Copy, PartialEq)]
enum OnAttributed {
    Bind,
    Skip,
    Error,
}

struct Numbering {
    name: Atom,
    hides_singletons: bool,
    on_attributed: OnAttributed,
}

fn numbering(m: &mut Machine, options: Cell) -> Outcome<Numbering> {
    use OnAttributed::{Bind, Error, Skip};
    let mut numbering = Numbering {
        name: m.heap.symbols.functor_name(Functor::NUMBERED_VAR),
        hides_singletons: false,
        on_attributed: Error,
    };
    m.each_option(options, "numbervar_option", |m, name, value| {
        match name {
            "functor_name" => numbering.name = m.expect_atom(value)?,
            "singletons" => numbering.hides_singletons = m.expect_bool(value)?,
            "attvar" => {
                let choices = [("bind", Bind), ("skip", Skip), ("error", Error)];
                numbering.on_attributed =
                    m.expect_choice(value, "numbervar_attvar_option", &choices)?;
            }
            _ => return Ok(Known::No),
        }
        Ok(Known::Yes)
    })?;
    Ok(numbering)
}

fn numbervars_from_zero(m: &mut Machine, [term]: [Cell; 1]) -> Solved {
    let end = m.heap.new_var();
    numbervars(m, [term, Cell::count(0), end, Cell::NIL])
}

fn numbervars(m: &mut Machine, [term, start, end, options]: [Cell; 4]) -> Solved {
    m.expect_integer(start)?;
    let mut next = start
        .as_small()
        .ok_or_else(|| m.representation_error("tagged_integer"))?;
    let numbering = numbering(m, options)?;
    let repeated = numbering
        .hides_singletons
        .then(|| repeated_variables(&m.heap, term));
    for variable in m.heap.variables(term) {
        match numbering.on_attributed {
            OnAttributed::Skip if variable.is_attributed() => continue,
            OnAttributed::Error if variable.is_attributed() => return Err(m.instantiation_error()),
            _ => {}
        }
        let label = if repeated
            .as_ref()
            .is_some_and(|set| !set.contains(variable.addr()))
        {
            m.heap.new_atom("_")
        } else {
            next += 1;
            m.heap.new_int(next - 1)
        };
        let numbered = m.heap.new_compound(numbering.name, &[label]);
        m.unify(variable, numbered)?;
    }
    let next = m.heap.new_int(next);
    m.unify(end, next)
}
