//! A term's name and arguments.

use crate::engine::{Machine, Outcome, Solved, Topic, builtin, control};
use crate::term::{Addr, AddrSet, Atom, Attributes, Cell, Functor, ListEnd};
use smallvec::SmallVec;

#[rustfmt::skip]
pub const STRUCTURE: Topic = Topic {
    title: "Building terms and taking them apart",
    builtins: &[
        builtin!(functor, "functor(?Term, ?Name, ?Arity)", "Term has this Name and Arity; an unbound Term gets fresh variables as arguments."),
        control!(arg, "arg(?Position, +Term, ?Argument)", "Argument is the argument of Term at Position, counting from 1."),
        builtin!(univ, "'=..'(?Term, ?List)", "List is the name of Term followed by its arguments."),
        builtin!(compound_name_arity, "compound_name_arity(?Compound, ?Name, ?Arity)", "Like functor/3 for compounds only, those without arguments included."),
        builtin!(compound_name_arguments, "compound_name_arguments(?Compound, ?Name, ?Arguments)", "Like =../2 for compounds only, those without arguments included."),
        builtin!(term_size, "term_size(@Term, -Cells)", "Cells counts one for the name and one for each argument of every compound in Term, and a shared compound once."),
        builtin!(setarg, "setarg(+Position, +Term, +Value)", "Replaces an argument of Term until backtracking."),
        builtin!(nb_setarg, "nb_setarg(+Position, +Term, +Value)", "Replaces an argument of Term with a copy of Value, for good."),
        builtin!(nb_linkarg, "nb_linkarg(+Position, +Term, +Value)", "Like nb_setarg/3, without the copy."),
    ],
};

/// The `max_arity` flag in the standard's mode. Otherwise only memory limits a term's arity.
pub const MAX_STANDARD_ARITY: usize = u16::MAX as usize;

/// The name of a dereferenced compound.
#[inline]
fn name_of(m: &Machine, compound: Cell) -> Cell {
    m.heap.symbols.functor_name(compound.functor()).into()
}

#[inline]
fn expect_name(m: &mut Machine, name: Cell) -> Outcome<Atom> {
    name.as_atom().ok_or_else(|| m.expected("atom", name))
}

#[inline]
fn reserve_arguments(m: &mut Machine, arity: usize) -> Outcome<()> {
    if m.is_strict() && arity > MAX_STANDARD_ARITY {
        return Err(m.representation_error("max_arity"));
    }
    m.reserve(arity)
}

/// `functor/3` and `=../2` could not tell `f()` from `f`.
#[inline]
fn refuse_empty(m: &mut Machine, term: Cell) -> Outcome<()> {
    if term.is_compound() && m.heap.arity(term) == 0 {
        return Err(m.domain_error("compound_non_zero_arity", term));
    }
    Ok(())
}

#[inline]
fn expect_compound(m: &mut Machine, term: Cell) -> Outcome<()> {
    if term.is_compound() {
        Ok(())
    } else {
        Err(m.expected("compound", term))
    }
}

fn expect_atomic(m: &mut Machine, term: Cell) -> Outcome<()> {
    if term.is_compound() || term.is_ref() {
        Err(m.expected("atomic", term))
    } else {
        Ok(())
    }
}

fn functor(m: &mut Machine, [term, name, arity]: [Cell; 3]) -> Solved {
    if term.is_compound() {
        refuse_empty(m, term)?;
    } else if !term.is_ref() {
        return m.unify_pairs([name, arity], [term, Cell::count(0)]);
    } else {
        expect_atomic(m, name)?;
        if m.expect_count(arity)? == 0 {
            return m.unify(term, name);
        }
    }
    compound_name_arity(m, [term, name, arity])
}

#[inline]
fn compound_name_arity(m: &mut Machine, [term, name, arity]: [Cell; 3]) -> Solved {
    if !term.is_ref() {
        expect_compound(m, term)?;
        let own = [name_of(m, term), Cell::count(m.heap.arity(term))];
        return m.unify_pairs([name, arity], own);
    }
    let name = expect_name(m, name)?;
    let arity = m.expect_count(arity)?;
    reserve_arguments(m, arity)?;
    let skeleton = m.heap.new_skeleton(name, arity);
    m.unify(term, skeleton)
}

/// The cell of a compound's argument, if it has one at this position.
#[inline]
fn place(m: &mut Machine, position: Cell, term: Cell) -> Outcome<Option<Addr>> {
    let position = m.expect_count(position)?;
    let exists = term.is_compound() && (1..=m.heap.arity(term)).contains(&position);
    Ok(exists.then(|| term.addr().plus(position - 1)))
}

fn arg(m: &mut Machine, [position, term, argument]: [Cell; 3]) -> Solved {
    if m.is_strict() {
        m.expect_bound(term)?;
        m.expect_count(position)?;
    }
    expect_compound(m, term)?;
    if !position.is_ref() {
        return place(m, position, term)?
            .map_or(Ok(false), |addr| m.unify(argument, m.heap.at(addr)));
    }
    let indices = 0..m.heap.arity(term);
    m.solutions(
        [position, term, argument],
        indices,
        |m, [position, term, argument], index| {
            let own = m.heap.at(term.addr().plus(index));
            m.unify_pairs([argument, position], [own, Cell::count(index + 1)])
        },
    )
}

fn argument_list(m: &mut Machine, term: Cell) -> Outcome<Cell> {
    m.reserve(3 * m.heap.args(term).len())?;
    let args = SmallVec::<[Cell; 16]>::from_slice(m.heap.args(term));
    Ok(m.heap.new_list(&args))
}

/// The compound whose arguments are a list's elements. An error shows `culprit` for the list.
fn compose(m: &mut Machine, name: Cell, list: Cell, culprit: Cell) -> Outcome<Cell> {
    let mut args = SmallVec::<[Cell; 16]>::new();
    match m.heap.walk_list(list, |arg| args.push(arg)) {
        ListEnd::Nil => {}
        ListEnd::Var(_) => return Err(m.instantiation_error()),
        _ => return Err(m.type_error("list", culprit)),
    }
    let name = expect_name(m, name)?;
    reserve_arguments(m, args.len())?;
    Ok(m.heap.new_compound(name, &args))
}

fn univ(m: &mut Machine, [term, list]: [Cell; 2]) -> Solved {
    if !term.is_ref() {
        refuse_empty(m, term)?;
        if m.is_strict() || !list.has_functor(Functor::LIST) {
            m.expect_partial_list(list)?;
        }
        let name = if term.is_compound() {
            name_of(m, term)
        } else {
            term
        };
        let parts = [name, argument_list(m, term)?];
        let parts = m.heap.build(Functor::LIST, &parts);
        return m.unify(list, parts);
    }
    let made = match m.heap.unpack(list, Functor::LIST) {
        Some([name, Cell::NIL]) => expect_atomic(m, name).map(|()| name)?,
        Some([name, args]) => compose(m, name, args, list)?,
        None if list == Cell::NIL => return Err(m.domain_error("non_empty_list", list)),
        None => return Err(m.expected("list", list)),
    };
    m.unify(term, made)
}

fn compound_name_arguments(m: &mut Machine, [term, name, args]: [Cell; 3]) -> Solved {
    if term.is_ref() {
        let made = compose(m, name, args, args)?;
        return m.unify(term, made);
    }
    expect_compound(m, term)?;
    m.expect_partial_list(args)?;
    let own = [name_of(m, term), argument_list(m, term)?];
    m.unify_pairs([name, args], own)
}

fn assignable(m: &mut Machine, position: Cell, term: Cell) -> Outcome<Option<Addr>> {
    let addr = place(m, position, term)?;
    if term.as_atom().is_none() {
        expect_compound(m, term)?;
    }
    Ok(addr)
}

fn setarg(m: &mut Machine, [position, term, value]: [Cell; 3]) -> Solved {
    let Some(addr) = assignable(m, position, term)? else {
        return Ok(false);
    };
    // A variable may live in the argument's cell, so overwriting that would be a binding.
    let old = m.heap.at(addr);
    if m.heap.is_var(old) {
        return m.unify(old, value);
    }
    m.heap.assign(addr, value);
    Ok(true)
}

fn nb_setarg(m: &mut Machine, [position, term, value]: [Cell; 3]) -> Solved {
    let copy = m.copy_with(value, |heap, value| heap.duplicate(value, Attributes::Keep))?;
    nb_linkarg(m, [position, term, copy])
}

fn nb_linkarg(m: &mut Machine, [position, term, value]: [Cell; 3]) -> Solved {
    let addr = assignable(m, position, term)?;
    Ok(addr
        .map(|addr| m.heap.assign_forever(addr, value))
        .is_some())
}

fn term_size(m: &mut Machine, [term, size]: [Cell; 2]) -> Solved {
    let mut seen = AddrSet::default();
    let is_new = |part: &Cell| part.is_compound() && seen.insert(part.addr());
    let compounds = m.heap.subterms(term).filter(is_new);
    let cells = compounds.map(|part| 1 + m.heap.args(part).len()).sum();
    m.unify(size, Cell::count(cells))
}
