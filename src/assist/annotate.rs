//! The parts of a text, for highlighting, hover help and labels beside codes.

use crate::{
    judge::{Values, own_part},
    record::Record,
    rules::{Options, Text, indicator_path},
    text::{Offsets, Span},
};
use bumpalo::Bump;
use serde::Serialize;

/// A stretch of a text, and what it is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(js, derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Annotation {
    /// What stands there.
    pub kind: AnnotationKind,
    /// Such as `117`, `609 ind1` or `117a`.
    pub path: String,
    /// The name of the field or subfield, or the meaning of the code, if the rules know it.
    pub label: Option<&'static str>,
    /// Counted as in a location.
    pub start: usize,
    /// Just after it.
    pub end: usize,
}

/// The kinds of [`Annotation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(js, derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum AnnotationKind {
    /// A field's tag.
    Tag,
    /// One indicator.
    Indicator,
    /// A subfield's mark, such as `$a`.
    Mark,
    /// A value that is in its code list, and whose label the text does not already show.
    Code,
}

/// In the text's order.
pub fn annotate<'a>(record: &Record<'a>, offsets: &Offsets, options: &'a Options, arena: &'a Bump) -> Vec<Annotation> {
    let values = Values::read(record, options, options.described(), arena);
    let mut values = values.all.iter().peekable();
    let mut annotations = Vec::new();
    let mut add = |kind, path, label: Option<Text>, span: Span| {
        let Span { start, end } = offsets.span(span);
        annotations.extend((start < end).then(|| Annotation {
            kind,
            path,
            label: label.and_then(|label| options.words().optional(label)),
            start,
            end,
        }));
    };

    for (index, field) in record.fields.iter().enumerate() {
        let (Some(spans), def) = (field.spans, options.described().find(field.tag)) else { continue };
        add(AnnotationKind::Tag, field.tag.into(), def.map(|def| def.label), spans.tag);
        for (which, span) in spans.indicators.into_iter().enumerate().filter(|_| field.flat.is_none()) {
            let code = def.and_then(|def| def.indicators[which].list.as_ref()?.find(field.indicators[which]));
            add(AnnotationKind::Indicator, indicator_path(field.tag, which), code.map(|code| code.label), span);
        }
        let own_count = def.map_or(0, |def| own_part(def, field).subfields.len());
        for (position, subfield) in field.subfields.iter().enumerate() {
            let Some(own) = subfield.spans else { continue };
            add(
                AnnotationKind::Mark,
                [field.tag, subfield.code].concat(),
                def.filter(|_| position < own_count).and_then(|def| def.subfield(subfield.code)).map(|def| def.label),
                own.mark,
            );
            let value = values.next_if(|value| (value.field, value.subfield) == (index, position));
            let shows_label = spans.notation.is_lines() && own.value.end < own.whole.end;
            let labelled =
                value.and_then(|value| Some((value, value.listed().filter(|code| code.label != Text::NONE)?)));
            if let Some((value, code)) = labelled.filter(|_| !shows_label) {
                add(
                    AnnotationKind::Code,
                    value.def.value_path(),
                    Some(code.label),
                    value.place(record).span(record).unwrap_or_default(),
                );
            }
        }
    }
    annotations
}
