//! The comparisons of library(clpfd), and what its Prolog files need of the solver.

use crate::clpfd::{Comparison, Consistent, Partial, Selection, Store, require};
use crate::engine::{Machine, Solved, Topic, builtin};
use crate::term::Cell;

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Comparisons of library(clpfd)",
    builtins: &[
        builtin!(|m, sides| Comparison::Equal.post(m, sides), "'#='(?X, ?Y)", "The integer expressions X and Y are equal. Either may hold variables."),
        builtin!(|m, sides| Comparison::Different.post(m, sides), "'#\\='(?X, ?Y)", "The integer expressions X and Y differ."),
        builtin!(|m, sides| Comparison::Less.post(m, sides), "'#<'(?X, ?Y)", "The integer expression X is less than Y."),
        builtin!(|m, sides| Comparison::Greater.post(m, sides), "'#>'(?X, ?Y)", "The integer expression X is greater than Y."),
        builtin!(|m, sides| Comparison::AtMost.post(m, sides), "'#=<'(?X, ?Y)", "The integer expression X is at most Y."),
        builtin!(|m, sides| Comparison::AtLeast.post(m, sides), "'#>='(?X, ?Y)", "The integer expression X is at least Y."),
        builtin!(restrict, "'$fd_in'(+Xs, +Domain)", "Each of Xs is in Domain."),
        builtin!(post, "'$fd_post'(+Constraint, +Watched)", "Adds a propagator that the variables of Watched wake."),
        builtin!(variable_for, "'$fd_variable'(+Expression, -X, -Conditions)", "X is the value of Expression if each of Conditions is 1; if not, it has none."),
        builtin!(accept, "'$fd_accept'(+Attribute, +Value)", "A constrained variable has been bound to Value."),
        builtin!(bounds, "'$fd_bounds'(+X, -Min, -Max)", "The ends of the domain of X."),
        builtin!(domain, "'$fd_domain'(+X, -Domain)", "The domain of X."),
        builtin!(size, "'$fd_size'(+X, -Size)", "The size of the domain of X."),
        builtin!(degree, "'$fd_degree'(+X, -Degree)", "The number of constraints that X has been given."),
        builtin!(normalise, "'$fd_normalise'(+Domain, -Normal)", "Normal is Domain as an ascending union of disjoint ranges."),
        builtin!(select, "'$fd_select'(+Selection, +Xs, -X)", "X is the variable of Xs to label next. Fails if there is none."),
    ],
};

fn restrict(m: &mut Machine, [xs, domain]: [Cell; 2]) -> Solved {
    Store::run(m, |store| {
        let xs = store.m.expect_list(xs)?;
        xs.iter().try_for_each(|&x| store.mention(x))?;
        let domain = store.read_domain(domain)?;
        xs.iter().try_for_each(|&x| {
            store.constrain(x);
            store.restrict(x, &domain)
        })
    })
}

fn post(m: &mut Machine, [constraint, watched]: [Cell; 2]) -> Solved {
    Store::run(m, |store| store.post_term(constraint, watched))
}

fn variable_for(m: &mut Machine, [expression, x, conditions]: [Cell; 3]) -> Solved {
    Store::run(m, |store| {
        let mut found = Vec::new();
        let value = store.variable_for(expression, Partial::Reify(&mut found))?;
        let found = store.m.heap.new_list(&found);
        store.unify(x, value)?;
        store.unify(conditions, found)
    })
}

fn accept(m: &mut Machine, [attribute, value]: [Cell; 2]) -> Solved {
    Store::run(m, |store| store.accept(attribute, value))
}

/// Unifies `answer` with something about a variable or an integer.
fn inspect(
    m: &mut Machine,
    [x, answer]: [Cell; 2],
    about: impl FnOnce(&mut Store) -> Consistent<Cell>,
) -> Solved {
    Store::run(m, |store| {
        store.expect_variable(x)?;
        let found = about(store)?;
        store.unify(answer, found)
    })
}

fn bounds(m: &mut Machine, [x, min, max]: [Cell; 3]) -> Solved {
    inspect(m, [x, max], |store| {
        let bounds = store.bounds(x);
        let least = store.term(&bounds.min);
        store.unify(min, least)?;
        Ok(store.term(&bounds.max))
    })
}

fn domain(m: &mut Machine, [x, domain]: [Cell; 2]) -> Solved {
    inspect(m, [x, domain], |store| {
        Ok(store.domain_term(&store.domain(x)))
    })
}

fn size(m: &mut Machine, [x, size]: [Cell; 2]) -> Solved {
    inspect(m, [x, size], |store| Ok(store.term(&store.size(x))))
}

fn degree(m: &mut Machine, [x, degree]: [Cell; 2]) -> Solved {
    inspect(m, [x, degree], |store| Ok(Cell::count(store.degree(x))))
}

fn normalise(m: &mut Machine, [domain, normal]: [Cell; 2]) -> Solved {
    Store::run(m, |store| {
        let domain = store.read_domain(domain)?;
        let written = store.domain_term(&domain);
        store.unify(normal, written)
    })
}

fn select(m: &mut Machine, [option, xs, x]: [Cell; 3]) -> Solved {
    let selection = option
        .as_atom()
        .and_then(|name| Selection::named(m.heap.name(name)));
    let selection = selection.ok_or_else(|| m.domain_error("labeling_option", option))?;
    Store::run(m, |store| match store.select(selection, xs) {
        Some(best) => store.unify(x, best),
        None => require(false),
    })
}
