//! Taking terms apart, building them, and comparing them.

mod hashing;
mod lists;
mod order;
mod sorting;
mod structure;
mod variables;

pub use hashing::HASHING;
pub use lists::LISTS;
pub use order::ORDER;
pub use sorting::SORTING;
pub use structure::{MAX_STANDARD_ARITY, STRUCTURE};
pub use variables::VARIABLES;
