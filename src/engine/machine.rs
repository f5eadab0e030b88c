//! The machine's state.

use super::backtrace::Backtrace;
use super::builtin::{Builtin, BuiltinId, Catalog};
use super::choice::Choices;
use super::code::{Code, Label};
use super::collect::Collector;
use super::frames::Frames;
use super::instruction::{Operation, Registers};
use super::limits::{Limits, Meter};
use super::link::Links;
use super::liveness::Liveness;
use super::observe::Observation;
use super::store::{ClauseRef, Module, Program};
use super::{Exception, Outcome, Solved};
use crate::arithmetic::Evaluator;
use crate::syntax::{Ops, ReadOptions};
use crate::term::{Atom, Cell, Functor, Heap};
use crate::unify::{self, Mismatch, OccursCheck};
use rustc_hash::FxHashMap;
use std::any::{Any, TypeId};
use std::time::Instant;

/// What calling an undefined procedure does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unknown {
    #[default]
    Error,
    /// Calls `print_message/2`, then fails.
    Warning,
    Fail,
}

/// The flags that the engine reads and that need no more than setting.
#[derive(Clone, Debug, Default)]
pub struct Flags {
    pub iso: bool,
    pub unknown: Unknown,
}

/// What the builtins keep, by type, each made on first use. It must hold no pointer into the
/// heap, since the collector moves cells, and no atom that is not pinned.
#[derive(Default)]
pub struct States(FxHashMap<TypeId, Box<dyn Any + Send>>);

impl States {
    pub fn get<T: Any + Default + Send>(&mut self) -> &mut T {
        let state = self.0.entry(TypeId::of::<T>());
        let state = state.or_insert_with(|| Box::new(T::default()));
        state
            .downcast_mut()
            .expect("a state is kept under its own type")
    }
}

/// The builtin that is running, and the module it was called from.
#[derive(Clone, Copy)]
pub(super) struct Running {
    pub builtin: BuiltinId,
    pub module: Module,
}

/// A Prolog machine. A builtin's cells stay valid until it returns, even if it runs a query.
pub struct Machine {
    pub heap: Heap,
    pub program: Program,
    pub ops: Ops,
    pub read_options: ReadOptions,
    pub flags: Flags,
    pub arithmetic: Evaluator,
    pub limits: Limits,
    pub states: States,
    /// Terms that the collector keeps, by pinned name. Each must be frozen, see [`Heap::freeze`].
    pub globals: FxHashMap<Atom, Cell>,
    /// Where the last exception that ended a query was raised.
    pub backtrace: Backtrace,
    pub started: Instant,

    pub(super) occurs_check: OccursCheck,
    pub(super) catalog: &'static Catalog,
    pub(super) builtins: Vec<&'static Builtin>,
    pub(super) code: Code,
    pub(super) links: Links,
    pub(super) liveness: Liveness,
    pub(super) operations: FxHashMap<Functor, Operation>,
    pub(super) meter: Meter,
    pub(super) collector: Collector,
    pub(super) observation: Option<Observation>,
    pub(super) query_names: Vec<(String, Cell)>,

    pub(super) registers: Registers,
    pub(super) frames: Frames,
    pub(super) choices: Choices,
    /// The choice stack's height when the running procedure was called: the WAM's B0.
    pub(super) entry_height: usize,
    /// The last instruction that could raise an error or run a query.
    pub(super) here: Label,
    /// The uncompiled clause that the exception in flight was raised in.
    pub(super) interpreted: Option<ClauseRef>,
    pub(super) kept_backtrace: Option<Backtrace>,
    pub(super) running: Running,
    objection: Option<Exception>,
}

impl Machine {
    pub fn new(catalog: &'static Catalog) -> Machine {
        let heap = Heap::new();
        Machine {
            ops: Ops::default(),
            heap,
            program: Program::default(),
            read_options: ReadOptions::default(),
            flags: Flags::default(),
            arithmetic: Evaluator::default(),
            limits: Limits::default(),
            states: States::default(),
            globals: FxHashMap::default(),
            backtrace: Backtrace::default(),
            started: Instant::now(),
            occurs_check: OccursCheck::Off,
            catalog,
            builtins: catalog.builtins().collect(),
            code: Code::default(),
            links: Links::default(),
            liveness: Liveness::default(),
            operations: FxHashMap::default(),
            meter: Meter::default(),
            collector: Collector::default(),
            observation: None,
            query_names: Vec::new(),
            registers: Registers::default(),
            frames: Frames::default(),
            choices: Choices::default(),
            entry_height: 0,
            here: Label::FAIL,
            interpreted: None,
            kept_backtrace: None,
            objection: None,
            running: Running {
                builtin: BuiltinId::default(),
                module: Module::USER,
            },
        }
    }

    pub fn catalog(&self) -> &'static Catalog {
        self.catalog
    }

    /// The module that the running builtin was called from. Read it before running a query.
    pub fn context(&self) -> Module {
        self.running.module
    }

    /// The variables of the user's query, by name.
    pub fn query_names(&self) -> &[(String, Cell)] {
        &self.query_names
    }

    /// Replaces [`Machine::query_names`], returning the old ones. The cells must be older than the
    /// query, and be taken away again before their scope ends.
    pub fn set_query_names(&mut self, names: Vec<(String, Cell)>) -> Vec<(String, Cell)> {
        std::mem::replace(&mut self.query_names, names)
    }

    pub fn occurs_check(&self) -> OccursCheck {
        self.occurs_check
    }

    pub fn set_occurs_check(&mut self, mode: OccursCheck) {
        // Clauses are compiled to build whole terms when an error has to show them.
        if (mode == OccursCheck::Error) != (self.occurs_check == OccursCheck::Error) {
            self.discard_code();
        }
        self.occurs_check = mode;
        self.heap.track_reach(mode != OccursCheck::Off);
    }

    /// Unifies under the `occurs_check` flag. After `false` the builtin must fail, since some
    /// bindings may remain; [`Machine::try_unify`] leaves none.
    #[inline(always)]
    pub fn unify(&mut self, left: Cell, right: Cell) -> Solved {
        if self.unifies(left, right) {
            return Ok(true);
        }
        self.objection().map(|()| false)
    }

    /// [`Machine::unify`] for the resolution loop, which asks for the [`Machine::objection`] only
    /// after `false`.
    #[inline(always)]
    pub(super) fn unifies(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.heap.deref(left), self.heap.deref(right));
        let (var, value) = match (left.is_ref(), right.is_ref()) {
            (true, false) => (left, right),
            (false, true) => (right, left),
            _ => {
                return unify::at_a_glance(left, right)
                    .unwrap_or_else(|| self.unify_terms(left, right));
            }
        };
        // Only a binding to a compound can close a cycle, and a loose variable is in no compound.
        let is_watched = self.heap.reach.is_tracking() || self.observation.is_some();
        if is_watched && value.is_compound() && !self.heap.reach.is_loose(var) {
            return self.bind_checked(var, value) || self.unify_terms(left, right);
        }
        unify::bind(&mut self.heap, var, value);
        true
    }

    /// Binds a variable to a compound, unless it occurs there.
    #[inline(never)]
    fn bind_checked(&mut self, var: Cell, compound: Cell) -> bool {
        let is_safe =
            self.observation.is_none() && !unify::occurs_in(&mut self.heap, var, compound);
        if is_safe {
            unify::bind(&mut self.heap, var, compound);
        }
        is_safe
    }

    #[inline(never)]
    fn unify_terms(&mut self, left: Cell, right: Cell) -> bool {
        if self.observation.is_some()
            && let Err(exception) = self.report_cycle(left, right)
        {
            self.objection = Some(exception);
            return false;
        }
        let mismatch = self.mismatch(left, right);
        if let Some(Mismatch::Occurs { var, term }) = mismatch {
            self.object_to_cycle(var, term);
        }
        mismatch.is_none()
    }

    /// Raises what the unification that has just failed calls for, if anything.
    #[inline(always)]
    pub(super) fn objection(&mut self) -> Outcome<()> {
        match self.objection {
            None => Ok(()),
            Some(exception) => {
                self.objection = None;
                Err(exception)
            }
        }
    }

    /// Unifies under the flag, or says why not. Raises nothing.
    #[inline(always)]
    pub fn mismatch(&mut self, left: Cell, right: Cell) -> Option<Mismatch> {
        match self.occurs_check {
            OccursCheck::Off => unify::unify(&mut self.heap, left, right).err(),
            _ => unify::unify_with_occurs_check(&mut self.heap, left, right).err(),
        }
    }

    /// Notes that `var` occurs in `term`, which is an error if the flag says so.
    #[cold]
    pub(super) fn object_to_cycle(&mut self, var: Cell, term: Cell) {
        if self.occurs_check == OccursCheck::Error {
            let formal = self.heap.new_term("occurs_check", &[var, term]);
            self.objection = Some(Exception::Error(formal));
        }
    }

    /// Unifies, or leaves everything as it was.
    pub fn try_unify(&mut self, left: Cell, right: Cell) -> Solved {
        let trial = self.heap.begin_trial();
        let unified = self.unify(left, right);
        self.heap.end_trial(trial, !matches!(unified, Ok(false)));
        unified
    }

    /// Whether the terms would unify, attributes aside. Binds nothing.
    pub fn can_unify(&mut self, left: Cell, right: Cell) -> Solved {
        let trial = self.heap.begin_trial();
        let unified = self.unify(left, right);
        self.heap.end_trial(trial, unified.is_err());
        unified
    }
}
