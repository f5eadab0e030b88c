//! Global variables, and the counters of `flag/3`.
//!
//! A global variable is a frozen compound in the heap, so that the trail can undo `b_setval/2` as
//! it does `setarg/3`. Its arguments are the value, and a [`Status`].

use crate::engine::{Machine, Outcome, Solved, Topic, builtin, control};
use crate::term::{Addr, Atom, Attributes, Cell, Functor, Number};
use rustc_hash::FxHashMap;

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Global variables",
    builtins: &[
        builtin!(nb_setval, "nb_setval(+Name, +Value)", "Gives the global variable Name a copy of Value, which backtracking leaves."),
        builtin!(nb_linkval, "nb_linkval(+Name, +Value)", "Like nb_setval/2, without the copy."),
        builtin!(b_setval, "b_setval(+Name, +Value)", "Gives the global variable Name this Value until backtracking."),
        builtin!(getval, "nb_getval(+Name, -Value)", "Value is the value of the global variable Name."),
        builtin!(getval, "b_getval(+Name, -Value)", "The same as nb_getval/2."),
        control!(nb_current, "nb_current(?Name, ?Value)", "Name is a global variable with this Value."),
        builtin!(nb_delete, "nb_delete(+Name)", "Removes the global variable Name."),
        builtin!(flag, "flag(+Key, -Old, +New)", "Old is the value of the counter Key, at first 0, which then becomes the atom or the value of the expression New."),
        builtin!(get_flag, "get_flag(+Key, -Value)", "Value is the value of the counter Key."),
        builtin!(set_flag, "set_flag(+Key, +Value)", "Gives the counter Key an atom or a number."),
        builtin!(key_term, "'$key'(+Term, -Key)", "Key is Term as a key of flag/3 or recorda/2: a compound loses its arguments."),
    ],
};

#[derive(Clone, Copy)]
enum Status {
    Unset,
    /// The trail has no earlier value to bring back.
    Lasting,
    Backtrackable,
}

impl Status {
    fn cell(self) -> Cell {
        Cell::count(self as usize)
    }
}

#[derive(Clone, Copy)]
struct Global {
    value: Addr,
    status: Addr,
}

impl Global {
    fn of(holder: Cell) -> Global {
        Global {
            value: holder.addr(),
            status: holder.addr().plus(1),
        }
    }

    #[inline]
    fn find(m: &Machine, name: Atom) -> Option<Global> {
        // The engine keeps terms of other shapes there too.
        let holder = m
            .globals
            .get(&name)
            .filter(|holder| holder.has_functor(Functor::PAIR));
        holder.copied().map(Global::of)
    }

    fn create(m: &mut Machine, name: Atom, value: Cell, status: Status) -> Global {
        let holder = m.heap.build(Functor::PAIR, &[value, status.cell()]);
        m.heap.freeze();
        m.globals.insert(name, holder);
        Global::of(holder)
    }

    fn is(self, m: &Machine, status: Status) -> bool {
        m.heap.at(self.status) == status.cell()
    }
}

#[inline]
fn value_of(m: &Machine, name: Atom) -> Option<Cell> {
    let global = Global::find(m, name).filter(|global| !global.is(m, Status::Unset))?;
    Some(m.heap.at(global.value))
}

fn nb_setval(m: &mut Machine, [name, value]: [Cell; 2]) -> Solved {
    let copy = m.copy_with(value, |heap, value| heap.duplicate(value, Attributes::Keep))?;
    nb_linkval(m, [name, copy])
}

#[inline]
fn nb_linkval(m: &mut Machine, [name, value]: [Cell; 2]) -> Solved {
    let name = m.expect_atom(name)?;
    match Global::find(m, name) {
        Some(global) if global.is(m, Status::Lasting) => m.heap.assign_forever(global.value, value),
        _ => _ = Global::create(m, name, value, Status::Lasting),
    }
    Ok(true)
}

fn b_setval(m: &mut Machine, [name, value]: [Cell; 2]) -> Solved {
    let name = m.expect_atom(name)?;
    let global =
        Global::find(m, name).unwrap_or_else(|| Global::create(m, name, Cell::NIL, Status::Unset));
    if !global.is(m, Status::Backtrackable) {
        m.heap.assign(global.status, Status::Backtrackable.cell());
    }
    m.heap.assign(global.value, value);
    Ok(true)
}

fn getval(m: &mut Machine, [key, value]: [Cell; 2]) -> Solved {
    let name = m.expect_atom(key)?;
    let found = value_of(m, name).ok_or_else(|| m.existence_error("variable", key))?;
    m.unify(value, found)
}

fn nb_current(m: &mut Machine, [key, value]: [Cell; 2]) -> Solved {
    let names: Vec<Atom> = match m.if_bound(key, Machine::expect_atom)? {
        Some(name) => vec![name],
        None => m.globals.keys().copied().collect(),
    };
    m.solutions([key, value], names, |m, terms, name| {
        value_of(m, name).map_or(Ok(false), |found| {
            m.unify_pairs(terms, [name.into(), found])
        })
    })
}

fn nb_delete(m: &mut Machine, [name]: [Cell; 1]) -> Solved {
    let name = m.expect_atom(name)?;
    m.globals.remove(&name);
    Ok(true)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Integer(i64),
    Atom(Atom),
    Functor(Functor),
}

#[derive(Clone)]
enum Value {
    Number(Number),
    Atom(Atom),
}

impl Value {
    fn bytes(&self) -> usize {
        match self {
            Value::Number(Number::Big(big)) => {
                size_of::<(Key, Value)>() + size_of_val(big.as_sign_words().1)
            }
            _ => size_of::<(Key, Value)>(),
        }
    }
}

impl Machine {
    /// Counts against the stack limit a value of `new` bytes that is kept in place of one of `old`.
    pub(super) fn hold(&mut self, old: usize, new: usize) {
        self.limits.held_bytes = (self.limits.held_bytes + new).saturating_sub(old);
        self.charge(new / 512);
    }
}

/// The values of `flag/3`.
#[derive(Clone, Default)]
pub struct Counters(FxHashMap<Key, Value>);

fn expect_key(m: &mut Machine, term: Cell) -> Outcome<Key> {
    match (term.as_small(), term.as_atom()) {
        (Some(integer), _) => Ok(Key::Integer(integer)),
        (_, Some(atom)) => Ok(Key::Atom(atom)),
        _ if term.is_compound() => Ok(Key::Functor(term.functor())),
        _ => Err(m.expected("key", term)),
    }
}

fn key_term(m: &mut Machine, [term, key]: [Cell; 2]) -> Solved {
    let bare = match expect_key(m, term)? {
        Key::Functor(functor) => m
            .heap
            .new_skeleton(m.heap.symbols.functor_name(functor), m.heap.arity(term)),
        _ => term,
    };
    m.unify(key, bare)
}

fn get_flag(m: &mut Machine, [key, value]: [Cell; 2]) -> Solved {
    let key = expect_key(m, key)?;
    let found = match m.states.get::<Counters>().0.get(&key) {
        None => Cell::count(0),
        Some(Value::Atom(atom)) => (*atom).into(),
        Some(Value::Number(number)) => m.heap.new_number(number),
    };
    m.unify(value, found)
}

fn set_flag(m: &mut Machine, [key, value]: [Cell; 2]) -> Solved {
    let key = expect_key(m, key)?;
    if let Key::Atom(name) = key {
        m.heap.symbols.pin(name);
    }
    let value = match (m.heap.number(value), value.as_atom()) {
        (Some(number), _) => Value::Number(number),
        (_, Some(atom)) => Value::Atom(m.heap.symbols.pin(atom)),
        _ => return Err(m.expected("flag_value", value)),
    };
    let bytes = value.bytes();
    let old = m.states.get::<Counters>().0.insert(key, value);
    m.hold(old.map_or(0, |old| old.bytes()), bytes);
    Ok(true)
}

fn flag(m: &mut Machine, [key, old, new]: [Cell; 3]) -> Solved {
    if !get_flag(m, [key, old])? {
        return Ok(false);
    }
    let new = m.heap.deref(new);
    let value = if new.as_atom().is_some() {
        new
    } else {
        m.value_of(new)?
    };
    set_flag(m, [m.heap.deref(key), value])
}
