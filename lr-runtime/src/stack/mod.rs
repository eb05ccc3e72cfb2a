//! The parser's stacks: one of states, and one for each type of value.

mod states;
mod values;

pub use states::{Mark, Slot, Slots, States};
#[cfg(feature = "alloc")]
pub use values::Heap;
pub use values::{Cursor, Window, hold, release};
