//! Pickers, help and completion.

mod annotate;
mod complete;
mod describe;
mod path;
mod pickers;
mod typing;

pub use annotate::{Annotation, AnnotationKind, annotate};
pub use complete::{Completion, CompletionKind, Completions, complete};
pub use describe::{Description, describe};
pub use path::ParsedPath;
pub use pickers::{FormRule, Requirement, codes, forms};
pub use typing::begins_value;
