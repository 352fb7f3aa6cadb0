//! The record that callers build and keep.

use super::{BLANK, Record};
use bumpalo::Bump;
use serde::{Deserialize, Serialize};

/// A bibliographic record with its holdings.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(js, derive(tsify::Tsify))]
pub struct MarcRecord {
    /// COMARC records often have none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub leader: Option<String>,
    /// The fields, in order.
    pub fields: Vec<Field>,
}

/// A field of a record.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(js, derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Field {
    /// A field with indicators and subfields. In COMARC, 001 is one too.
    Data {
        /// Three characters.
        tag: String,
        /// A blank is a space.
        #[serde(default = "blank")]
        ind1: String,
        /// A blank is a space.
        #[serde(default = "blank")]
        ind2: String,
        /// The subfields, in order.
        subfields: Vec<Subfield>,
    },
    /// A flat control field.
    Control {
        /// Three characters.
        tag: String,
        /// Its whole content.
        value: String,
    },
}

/// A subfield of a field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(js, derive(tsify::Tsify))]
pub struct Subfield {
    /// One character.
    pub code: String,
    /// Its text.
    pub value: String,
}

fn blank() -> String {
    BLANK.into()
}

impl Field {
    /// A field with blank indicators, from pairs of subfield code and value.
    pub fn new(tag: &str, subfields: &[(&str, &str)]) -> Self {
        let subfields = subfields.iter().map(|&(code, value)| Subfield { code: code.into(), value: value.into() });
        Self::Data { tag: tag.into(), ind1: blank(), ind2: blank(), subfields: subfields.collect() }
    }

    pub(crate) fn tag(&self) -> &str {
        let (Self::Data { tag, .. } | Self::Control { tag, .. }) = self;
        tag
    }

    pub(crate) fn subfields(&self) -> &[Subfield] {
        if let Self::Data { subfields, .. } = self { subfields } else { &[] }
    }
}

impl MarcRecord {
    pub(crate) fn view<'a>(&'a self, arena: &'a Bump) -> Record<'a> {
        let fields = self.fields.iter().map(|field| match field {
            Field::Control { tag, value } => super::Field::flat(tag, value),
            Field::Data { tag, ind1, ind2, subfields } => {
                let subfields = subfields.iter().map(|subfield| super::Subfield::new(&subfield.code, &subfield.value));
                super::Field::new(tag, [ind1, ind2], arena.alloc_slice_fill_iter(subfields))
            }
        });
        Record { leader: self.leader.as_deref(), fields: arena.alloc_slice_fill_iter(fields), ..Record::default() }
    }

    pub(crate) fn copy_of(record: &Record) -> Self {
        let fields = record.fields.iter().map(|field| match field.flat {
            Some(value) => Field::Control { tag: field.tag.into(), value: value.into() },
            None => Field::Data {
                tag: field.tag.into(),
                ind1: field.indicators[0].into(),
                ind2: field.indicators[1].into(),
                subfields: field
                    .subfields
                    .iter()
                    .map(|subfield| Subfield { code: subfield.code.into(), value: subfield.value.into() })
                    .collect(),
            },
        });
        Self { leader: record.leader.map(String::from), fields: fields.collect() }
    }
}
