//! Input and output: the machine's streams ([`stream`]), and the builtins on them, by topic.

mod access;
mod characters;
mod conversion;
mod files;
mod format;
mod lines;
mod opening;
mod operators;
mod options;
mod properties;
mod reading;
mod stream;
mod writing;

pub use characters::CHARACTERS;
pub use conversion::{CONVERSION, CharConversion};
pub use files::{FILES, absolute};
pub use format::FORMAT;
pub use lines::LINES;
pub use opening::STREAMS;
pub use operators::OPERATORS;
pub use options::{Choices, Known, name_of};
pub use properties::PROPERTIES;
pub use reading::READING;
pub use stream::{Buffering, ReaderSource, StreamId};
#[cfg(feature = "cli")]
pub use stream::{LineSource, Prompt};
pub use writing::WRITING;
