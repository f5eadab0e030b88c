//! The operator table (ISO 6.3.4).

use super::Dialect;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::borrow::Cow;

/// From 0, a term that binds tightest, to 1200.
pub type Priority = u16;

/// The priority of a clause, and of a term in parentheses.
pub(super) const TERM: Priority = 1200;
/// The priority of an argument or a list element: just below the comma's.
pub(super) const ARGUMENT: Priority = 999;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

/// `f` is the operator, `x` an operand of lower priority, `y` one of lower or equal priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OpType {
    Xfx,
    Xfy,
    Yfx,
    Fy,
    Fx,
    Xf,
    Yf,
}

use OpType::{Fx, Fy, Xf, Xfx, Xfy, Yf, Yfx};

impl OpType {
    pub const ALL: [OpType; 7] = [Xfx, Xfy, Yfx, Fy, Fx, Xf, Yf];

    pub fn from_name(name: &str) -> Option<OpType> {
        OpType::ALL.into_iter().find(|kind| kind.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Xfx => "xfx",
            Xfy => "xfy",
            Yfx => "yfx",
            Fy => "fy",
            Fx => "fx",
            Xf => "xf",
            Yf => "yf",
        }
    }

    pub fn fixity(self) -> Fixity {
        match self {
            Fy | Fx => Fixity::Prefix,
            Xfx | Xfy | Yfx => Fixity::Infix,
            Xf | Yf => Fixity::Postfix,
        }
    }
}

/// One definition of an operator. In a table its priority is at least 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Op {
    pub priority: Priority,
    pub kind: OpType,
}

impl Op {
    /// The highest priority of the left operand.
    pub fn left(self) -> Priority {
        self.priority - Priority::from(!matches!(self.kind, Yfx | Yf))
    }

    /// The highest priority of the right operand.
    pub fn right(self) -> Priority {
        self.priority - Priority::from(!matches!(self.kind, Xfy | Fy))
    }
}

/// All the definitions of one name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Definitions {
    pub prefix: Option<Op>,
    pub infix: Option<Op>,
    pub postfix: Option<Op>,
}

impl Definitions {
    fn slot(&mut self, fixity: Fixity) -> &mut Option<Op> {
        match fixity {
            Fixity::Prefix => &mut self.prefix,
            Fixity::Infix => &mut self.infix,
            Fixity::Postfix => &mut self.postfix,
        }
    }

    pub fn any(self) -> bool {
        self != Definitions::default()
    }

    /// Whether the name can come after an operand.
    pub fn follows_operand(self) -> bool {
        self.infix.or(self.postfix).is_some()
    }
}

/// Why `op/3` refuses a definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum OpError {
    #[error("the comma's definition cannot be changed")]
    Modify,
    #[error("this name cannot be such an operator")]
    Create,
}

/// Operators by name, so that one table serves any heap. The default is SWI-Prolog's.
#[derive(Clone, Debug)]
pub struct Ops(IndexMap<Cow<'static, str>, Definitions, FxBuildHasher>);

type Table = &'static [(Priority, OpType, &'static str)];

const STANDARD: Table = &[
    (1200, Xfx, ":- -->"),
    (1200, Fx, ":- ?-"),
    (1100, Xfy, ";"),
    (1050, Xfy, "->"),
    (1000, Xfy, ","),
    (900, Fy, "\\+"),
    (700, Xfx, "= \\= == \\== @< @> @=< @>= =.."),
    (700, Xfx, "is =:= =\\= < > =< >="),
    (500, Yfx, "+ - /\\ \\/"),
    (400, Yfx, "* / // mod rem div << >>"),
    (200, Xfx, "**"),
    (200, Xfy, "^"),
    (200, Fy, "- + \\"),
];

/// What SWI-Prolog adds.
const EXTENSIONS: Table = &[
    (1200, Xfx, "=>"),
    (1150, Fx, "dynamic discontiguous initialization multifile"),
    (1150, Fx, "meta_predicate module_transparent public table"),
    (1150, Fx, "thread_initialization thread_local volatile"),
    (1105, Xfy, "|"),
    (1050, Xfy, "*->"),
    (800, Xfx, ":="),
    (700, Xfx, "=@= \\=@= as >:< :<"),
    (600, Xfy, ":"),
    (400, Yfx, "rdiv xor"),
    (1, Fx, "$"),
];

/// Whether the name is one that a standard program takes for a plain atom, as in `xor/2`.
pub(super) fn is_extension(name: &str) -> bool {
    let mut names = EXTENSIONS.iter().flat_map(|row| row.2.split(' '));
    names.any(|extension| extension == name)
}

impl Default for Ops {
    fn default() -> Ops {
        let mut ops = Ops(IndexMap::with_capacity_and_hasher(96, FxBuildHasher));
        for &(priority, kind, names) in STANDARD.iter().chain(EXTENSIONS) {
            for name in names.split(' ') {
                ops.store(name.into(), Op { priority, kind });
            }
        }
        ops
    }
}

impl Ops {
    /// Defines an operator. Priority 0 removes the definition of that fixity.
    pub fn define(&mut self, name: &str, priority: Priority, kind: OpType) {
        self.store(name.to_owned().into(), Op { priority, kind });
    }

    fn store(&mut self, name: Cow<'static, str>, op: Op) {
        *self.0.entry(name).or_default().slot(op.kind.fixity()) = (op.priority > 0).then_some(op);
    }

    /// Whether a program may make this definition (ISO 8.14.3.3).
    pub fn permits(&self, name: &str, op: Op, dialect: Dialect) -> Result<(), OpError> {
        let (fixity, existing) = (op.kind.fixity(), self.definitions(name));
        let rival = match fixity {
            Fixity::Prefix => None,
            Fixity::Infix => existing.postfix,
            Fixity::Postfix => existing.infix,
        };
        let refused = match name {
            "," => return Err(OpError::Modify),
            "|" => fixity != Fixity::Infix || (1..=1000).contains(&op.priority),
            "[]" | "{}" => dialect == Dialect::Iso,
            _ => dialect == Dialect::Iso && op.priority > 0 && rival.is_some(),
        };
        if refused {
            Err(OpError::Create)
        } else {
            Ok(())
        }
    }

    pub(super) fn definitions(&self, name: &str) -> Definitions {
        self.0.get(name).copied().unwrap_or_default()
    }

    pub fn is_op(&self, name: &str) -> bool {
        self.definitions(name).any()
    }

    /// Every definition, oldest name first.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Op)> {
        self.0.iter().flat_map(|(name, all)| {
            let ops = [all.prefix, all.infix, all.postfix].into_iter().flatten();
            ops.map(|op| (&**name, op))
        })
    }
}
