//! Plain text: its letters, its slips of spacing, and places in it.

pub mod letters;
mod offsets;
mod span;
pub mod tidy;

pub use offsets::{Offsets, Unit, utf16_units};
pub use span::Span;
