//! Fixes, as a report gives them.

use crate::record::{OwnedSubfield, RecordLocation};
use serde::{Deserialize, Serialize};

/// A repair. Nothing is changed until it is applied.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(js, derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Fix {
    /// What it does.
    pub label: String,
    /// The slip has exactly one valid reading, and nothing is lost.
    pub safe: bool,
    /// Each location is that in the input before any edit.
    pub edits: Vec<Edit>,
}

/// One step of a fix.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(js, derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Edit {
    /// What to do.
    pub action: Action,
    /// Where.
    pub location: RecordLocation,
    /// The new text, value, code, indicator, tag or leader.
    pub value: String,
    /// The subfields to insert.
    #[cfg_attr(js, tsify(type = "Subfield[]"))]
    pub subfields: Vec<OwnedSubfield>,
}

/// What an edit does at its location.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Serialize, Deserialize)]
#[cfg_attr(js, derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Action {
    /// Puts `value` in place of the text from `start` to `end`. Text input has no other edits.
    ReplaceText,
    /// Gives the subfield a new `value`.
    SetValue,
    /// Gives the subfield the code in `value`.
    SetCode,
    /// Sets the indicator to `value`.
    SetIndicator,
    /// Gives the field the tag in `value`.
    SetTag,
    /// Adds `subfields` after the subfield.
    InsertSubfields,
    /// Removes the subfield.
    RemoveSubfield,
    /// Adds a field after the field, with its tag, blank indicators and `subfields`.
    InsertField,
    /// Removes the field.
    RemoveField,
    /// Gives the record the leader in `value`.
    SetLeader,
}
