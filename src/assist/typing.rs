//! Whether a value that is wrong as it stands may only be unfinished.

use super::path::{ParsedPath, Part};
use crate::rules::{Options, Role, shapes};

pub fn begins_value(path: &str, text: &str, options: &Options) -> bool {
    let fields = &options.rules.fields;
    let Some(part) = ParsedPath::of(path, fields).and_then(|path| path.part(fields)) else { return false };
    match (part.list(), part) {
        (Some(list), _) => shapes::is_beginning(list, text),
        (None, Part::Subfield(def)) if def.is(Role::Link) => matches!(text.as_bytes(), [] | [b'0'..=b'9']),
        (None, Part::Subfield(def)) if def.is(Role::System) => {
            options.system_codes.iter().any(|code| code.starts_with(text))
        }
        _ => false,
    }
}
