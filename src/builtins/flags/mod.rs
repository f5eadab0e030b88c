//! Prolog flags: reading, setting and creating them. The predefined ones are in [`table`].

mod table;

use crate::builtins::io::Known;
use crate::engine::{Exception, Machine, Outcome, Solved, Topic, builtin, control};
use crate::syntax::{ReadOptions, parse_term};
use crate::term::{Atom, Attributes, Cell, StoredTerm, Tag};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use table::{FLAGS, Flag};

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Flags",
    builtins: &[
        control!(current_prolog_flag, "current_prolog_flag(?Flag, ?Value)", "Flag, such as occurs_check, double_quotes, unknown, iso or stack_limit, has this Value."),
        builtin!(set_prolog_flag, "set_prolog_flag(+Flag, +Value)", "Gives Flag this Value, which backtracking leaves."),
        builtin!(create_prolog_flag, "create_prolog_flag(+Flag, +Value, +Options)", "Makes a flag. The options are access(read_only), and keep(true) to leave one that exists."),
    ],
};

#[derive(Clone)]
struct Setting {
    value: StoredTerm,
    is_read_only: bool,
}

/// The values that programs gave to flags that have no place of their own.
#[derive(Clone, Default)]
pub struct Settings(IndexMap<Atom, Setting, FxBuildHasher>);

fn predefined(m: &Machine, name: Atom) -> Option<&'static Flag> {
    let name = m.heap.name(name);
    FLAGS.iter().find(|row| row.0 == name).map(|row| &row.1)
}

/// The values of all the flags that can be set.
pub struct SavedFlags {
    settings: Settings,
    /// In the table's order.
    live: Vec<StoredTerm>,
}

impl Machine {
    pub fn save_flags(&mut self) -> SavedFlags {
        let mut live = Vec::new();
        for (_, flag) in FLAGS {
            if let Flag::Live(get, _) = flag {
                let value = get(self);
                live.push(self.heap.store(value, Attributes::Drop));
            }
        }
        let settings = self.states.get::<Settings>().clone();
        SavedFlags { settings, live }
    }

    pub fn restore_flags(&mut self, saved: SavedFlags) -> Outcome<()> {
        *self.states.get() = saved.settings;
        let live = FLAGS.iter().filter_map(|(_, flag)| match flag {
            Flag::Live(get, set) => Some((get, set)),
            _ => None,
        });
        // Backwards, since setting `iso` also sets a flag before it.
        for ((get, set), value) in live.rev().zip(saved.live.iter().rev()) {
            let value = self.heap.restore(value);
            if get(self) != value {
                set(self, value)?;
            }
        }
        Ok(())
    }

    /// The value of a flag, if there is one of this name.
    pub fn flag(&mut self, name: Atom) -> Option<Cell> {
        if let Some(setting) = self.states.get::<Settings>().0.get(&name) {
            return Some(self.heap.restore(&setting.value));
        }
        match *predefined(self, name)? {
            Flag::Live(get, _) | Flag::Reported(get) => Some(get(self)),
            Flag::Fixed(text) | Flag::Kept(text)
                if text.bytes().all(|byte| byte.is_ascii_lowercase()) =>
            {
                Some(self.heap.new_atom(text))
            }
            Flag::Fixed(text) | Flag::Kept(text) => {
                let read = parse_term(&mut self.heap, &self.ops, &ReadOptions::default(), text);
                read.ok().map(|read| read.term)
            }
        }
    }
}

/// The flag's name. The standard knows no way to make a flag, and takes another name for a mistake.
fn expect_flag(m: &mut Machine, term: Cell) -> Outcome<Atom> {
    let name = m.expect_atom(term)?;
    if m.flags.iso && m.flag(name).is_none() {
        return Err(m.domain_error("prolog_flag", term));
    }
    Ok(name)
}

fn current_prolog_flag(m: &mut Machine, [flag, value]: [Cell; 2]) -> Solved {
    if let Some(name) = m.if_bound(flag, expect_flag)? {
        return m
            .flag(name)
            .map_or(Ok(false), |found| m.unify(value, found));
    }
    let mut names: Vec<Atom> = FLAGS.iter().map(|row| m.heap.intern(row.0)).collect();
    let made: Vec<Atom> = m.states.get::<Settings>().0.keys().copied().collect();
    names.extend(
        made.into_iter()
            .filter(|&name| predefined(m, name).is_none()),
    );
    m.solutions([flag, value], names, |m, terms, name| {
        m.flag(name).map_or(Ok(false), |found| {
            m.unify_pairs(terms, [name.into(), found])
        })
    })
}

fn set_prolog_flag(m: &mut Machine, [flag, value]: [Cell; 2]) -> Solved {
    m.expect_bound(value)?;
    let name = expect_flag(m, flag)?;
    let (is_iso, old) = (m.flags.iso, m.flag(name));
    let is_locked = m
        .states
        .get::<Settings>()
        .0
        .get(&name)
        .is_some_and(|setting| setting.is_read_only);
    let changed = match predefined(m, name) {
        Some(Flag::Live(_, set)) => set(m, value),
        Some(Flag::Kept(_)) | None if !is_locked => {
            conform(m, old, value).and_then(|value| keep(m, name, value, false))
        }
        _ if !is_iso && old.is_some_and(|old| m.heap.identical(old, value)) => Ok(()),
        _ => return Err(m.permission_error("modify", "flag", flag)),
    };
    match changed {
        Err(Exception::Error(_)) if is_iso => {
            let pair = m.heap.new_term("+", &[flag, value]);
            Err(m.domain_error("flag_value", pair))
        }
        changed => changed.map(|()| true),
    }
}

/// Checks that a new value is of the old one's type.
fn conform(m: &mut Machine, old: Option<Cell>, value: Cell) -> Outcome<Cell> {
    match old {
        Some(old) if [Atom::TRUE.into(), Atom::FALSE.into()].contains(&old) => {
            m.expect_bool(value).map(Cell::truth)
        }
        Some(old) if old.tag() == Tag::Int => m.expect_integer(value).map(|_| value),
        Some(old) if old.tag() == Tag::Atom && old != Cell::NIL => {
            m.expect_atom(value).map(|_| value)
        }
        _ => Ok(value),
    }
}

fn keep(m: &mut Machine, name: Atom, value: Cell, is_read_only: bool) -> Outcome<()> {
    if !m.heap.is_ground(value) {
        return Err(m.instantiation_error());
    }
    let value = m.heap.store(value, Attributes::Drop);
    let (setting, size) = (
        Setting {
            value,
            is_read_only,
        },
        |setting: &Setting| size_of_val(setting.value.cells()),
    );
    let bytes = size(&setting);
    let old = m.states.get::<Settings>().0.insert(name, setting);
    m.hold(old.as_ref().map_or(0, size), bytes);
    Ok(())
}

fn create_prolog_flag(m: &mut Machine, [flag, value, options]: [Cell; 3]) -> Solved {
    let name = m.expect_atom(flag)?;
    let (mut is_read_only, mut keeps_old) = (false, false);
    m.each_option(options, "prolog_flag_option", |m, option, value| {
        match option {
            "access" => {
                is_read_only = m.expect_choice(
                    value,
                    "prolog_flag_access",
                    &[("read_only", true), ("read_write", false)],
                )?
            }
            "keep" => keeps_old = m.expect_bool(value)?,
            _ => return Ok(Known::No),
        }
        Ok(Known::Yes)
    })?;
    if keeps_old && m.flag(name).is_some() {
        return Ok(true);
    }
    match predefined(m, name) {
        Some(_) => set_prolog_flag(m, [flag, value]),
        None => keep(m, name, value, is_read_only).map(|()| true),
    }
}
