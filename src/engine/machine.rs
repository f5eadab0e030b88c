//! The machine's state.

use super::Exception;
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
use crate::arithmetic::Evaluator;
use crate::syntax::{Ops, ReadOptions};
use crate::term::{Atom, Cell, Functor, Heap};
use crate::unify::OccursCheck;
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
    /// Where the Rust stack stood when the outermost running query was entered.
    pub(super) stack_base: Option<usize>,
    /// What the last unification has to raise, if it failed.
    pub(super) objection: Option<Exception>,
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
            stack_base: None,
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
}
