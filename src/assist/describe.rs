//! Help for a field, a subfield, a rule or a reading.

use super::path::{ParsedPath, Part, indicator_path};
use crate::rules::{ListKind, Options, Text, word};
use serde::Serialize;

/// What a part of a record, a rule or a reading is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(js, derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Description {
    /// The path or id, in its usual spelling.
    pub path: String,
    /// Its name.
    pub label: String,
    /// A sentence or two more.
    pub help: Option<&'static str>,
    /// The field or subfield may stand more than once.
    pub repeatable: bool,
    /// The subfield's absence is a finding.
    pub required: bool,
    /// It has a code list, and well-formed values outside that list are valid too.
    pub open_list: bool,
    /// The paths of a field's coded indicators and of the subfields that the rules know.
    pub parts: Vec<String>,
}

pub fn describe(path: &str, options: &Options) -> Option<Description> {
    let (rules, words) = (&options.rules, options.words());
    let new = |path: &str, label: Text, help: Option<Text>| Description {
        path: path.into(),
        label: words.text(label).into(),
        help: help.map(|help| words.text(help)),
        repeatable: false,
        required: false,
        open_list: false,
        parts: Vec::new(),
    };
    if let Some(check) = rules.checks.iter().find(|check| check.id == path) {
        return Some(new(path, check.label, Some(check.help)));
    }
    if let Some(reading) = rules.bibsist.readings.iter().find(|reading| reading.id == path) {
        return Some(new(path, reading.label, Some(reading.help)));
    }
    Some(match ParsedPath::of(path, &rules.fields)?.part(&rules.fields)? {
        Part::Field(def) => {
            let coded = (0..2).filter(|&which| def.indicators[which].is_some());
            let mut parts: Vec<_> = coded.map(|which| indicator_path(def.tag, which)).collect();
            parts.extend(def.subfields.iter().map(|subfield| subfield.value_path()));
            Description { repeatable: def.repeats, parts, ..new(def.tag, def.label, def.help) }
        }
        Part::Indicator(def, which) => Description {
            label: words.format(word::INDICATOR, &[("number", ["1", "2"][which])]),
            ..new(&indicator_path(def.tag, which), def.label, None)
        },
        Part::Subfield(def) => Description {
            repeatable: def.repeats,
            required: def.required.is_some(),
            open_list: def.list.as_ref().is_some_and(|list| list.kind == ListKind::Open),
            ..new(def.path, def.label, def.help)
        },
        Part::Element(def) => new(&def.value_path(), word::ITEM_FORM, Some(word::ITEM_FORM_HELP)),
    })
}
