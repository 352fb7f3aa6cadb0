//! Writing records in any format.

use super::{iso2709, json, lines, xml};
use crate::{
    record::{Notation, Record},
    rules::{Fields, Text},
};

/// A format that records are written in. All are UTF-8.
#[derive(Clone, Copy, PartialEq, Eq, Debug, serde::Serialize, serde::Deserialize)]
#[cfg_attr(js, derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// One field a line: `117 ## $aaq`.
    Text,
    /// MARCMaker.
    Mrk,
    /// MARCXML, which is COMARC XML too.
    Xml,
    /// The binary exchange format.
    Iso2709,
    /// One record object a line.
    Json,
}

/// Why a format cannot hold a record, and the tag of the field at fault.
pub struct Unwritable<'a>(pub Text, pub &'a str);

impl Format {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Text => "Text",
            Self::Mrk => "MARCMaker",
            Self::Xml => "XML",
            Self::Iso2709 => "ISO 2709",
            Self::Json => "JSON",
        }
    }

    /// What a file has before its first record.
    pub(crate) fn opening(self) -> &'static str {
        if self == Self::Xml { xml::OPENING } else { "" }
    }

    pub(crate) fn separator(self) -> &'static str {
        if matches!(self, Self::Text | Self::Mrk) { "\n" } else { "" }
    }

    pub(crate) fn closing(self) -> &'static str {
        if self == Self::Xml { xml::CLOSING } else { "" }
    }
}

pub fn write<'a>(record: &Record<'a>, format: Format, defs: &Fields, out: &mut String) -> Result<(), Unwritable<'a>> {
    match format {
        Format::Text => lines::write(record, Notation::Dollar, defs, out),
        Format::Mrk => lines::write(record, Notation::Mrk, defs, out),
        Format::Xml => xml::write(record, out),
        Format::Iso2709 => iso2709::write(record, defs, out),
        Format::Json => {
            json::write(record, out);
            out.push('\n');
            Ok(())
        }
    }
}

/// Text as it must be written inside a value of that notation.
pub fn escape(text: &str, notation: Notation) -> String {
    let mut escaped = String::new();
    match notation {
        Notation::Dollar | Notation::Mrk => lines::escape::push(text, &mut escaped),
        Notation::Bracket | Notation::Yaz => escaped += text,
        Notation::Xml => xml::push_escaped(text, &mut escaped),
        Notation::Json => json::push_escaped(text, &mut escaped),
    }
    escaped
}
