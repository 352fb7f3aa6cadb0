//! JSON: this crate's record objects and MARC-in-JSON, as one, as an array or a line each.

mod cut;
mod parse;
mod write;

pub use cut::Cutter;
pub use parse::parse;
#[cfg(js)]
pub use parse::parse_object;
pub use write::{push_escaped, write};
