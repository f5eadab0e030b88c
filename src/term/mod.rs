//! Terms: tagged cells in a growable heap, the trail that undoes changes to them, and the
//! traversals that everything else shares. No traversal recurses, and all survive cycles.

mod addresses;
mod attributes;
mod boxed;
mod build;
mod cell;
mod compact;
mod heap;
mod number;
mod order;
mod pairs;
mod reach;
mod renaming;
mod stored;
mod symbols;
mod trail;
pub mod tree;
mod walk;

pub use addresses::AddrSet;
pub use attributes::Woken;
pub use boxed::box_at;
pub use cell::{Addr, Cell, Tag};
pub use compact::{Compaction, Relocation};
pub use heap::{Compound, Heap, View};
pub use number::Number;
pub use pairs::{PairWalk, Run};
pub use reach::Colour;
pub use stored::{Attributes, Bag, StoredTerm};
pub use symbols::{Atom, AtomSet, Functor, Symbols};
pub use trail::Mark;
pub use walk::ListEnd;
