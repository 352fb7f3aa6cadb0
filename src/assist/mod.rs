//! Pickers, help and completion.

mod annotate;
mod complete;
mod describe;
mod path;
mod pickers;

pub use annotate::{Annotation, AnnotationKind, annotate};
pub use complete::{Completion, CompletionKind, Completions, complete};
pub use describe::{Description, describe};
pub use path::ParsedPath;
pub use pickers::{FormRule, Requirement, codes, forms};
