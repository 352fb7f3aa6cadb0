//! Definitions of the fields and subfields that the rules know.

use super::{CodeList, FactId, Severity, Text};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The code of the holdings element that gives an item's form.
pub const FORM_ELEMENT: char = 'o';
/// That element's path, without a tag.
pub const FORM_PATH: &str = "g\\o";

/// What the checks and the statistics use a field for.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FieldRole {
    /// 001, which says what kind of record this is. Its first field and the first of each subfield count.
    Descriptor,
    Heading,
    Variant,
    Item,
}

/// What the checks and the statistics use a subfield for.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    Id,
    RecordType,
    Title,
    Place,
    Period,
    System,
    Authority,
    PreviousAuthority,
    Link,
    InventoryNumber,
    Elements,
    InventoryDate,
    Status,
    StatusDate,
    Acquisition,
}

#[derive(Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub struct Fields {
    pub all: Vec<FieldDef>,
    /// For each tag from 000 to 999.
    #[serde(deserialize_with = "super::apart")]
    pub(super) by_tag: Vec<TagUse>,
    /// Where COBISS's text view prints a label after a code, such as `1XX` and `675c`.
    pub(super) labelled: Vec<String>,
    pub(super) descriptor: usize,
    pub(super) item: usize,
    /// The fields that some type of record calls for.
    pub called_for: Vec<usize>,
    /// The codes of 001b.
    pub record_types: Arc<CodeList>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum TagUse {
    Unknown,
    /// Without a 001, it tells of a MARC 21 record.
    Foreign,
    /// The index of its definition.
    Field(usize),
}

#[derive(Serialize, Deserialize)]
pub struct FieldDef {
    pub tag: &'static str,
    /// Its place among all definitions.
    pub index: usize,
    pub role: Option<FieldRole>,
    pub repeats: bool,
    /// All its subfields and indicators are known.
    pub complete: bool,
    /// A check or a condition reads it. The others only name a record.
    pub checked: bool,
    /// The tests of one row must hold in one occurrence of it.
    pub together: bool,
    /// An indicator without a list is blank.
    pub indicators: [Option<Arc<CodeList>>; 2],
    pub link: Option<Link>,
    /// The index of the 001b that calls for this field.
    pub for_type: Option<usize>,
    pub label: Text,
    pub help: Option<Text>,
    pub subfields: Vec<SubfieldDef>,
    /// For each ASCII character, the position of the subfield with that code.
    #[serde(deserialize_with = "super::apart")]
    pub(super) by_code: Vec<Option<u8>>,
}

/// One side of a pair of fields that are linked by a number, as 609 and 969 are.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Link {
    /// The index of the other side's definition.
    pub partner: usize,
    /// Several variants may share a number; the fields that they vary may not.
    pub is_variant: bool,
}

#[derive(Serialize, Deserialize)]
pub struct SubfieldDef {
    /// `117a`
    pub path: &'static str,
    pub code: &'static str,
    /// The index of its field's definition.
    pub field: usize,
    /// Its place among that field's subfields.
    pub position: usize,
    pub role: Option<Role>,
    pub repeats: bool,
    /// The severity of its absence.
    pub required: Option<Severity>,
    pub list: Option<Arc<CodeList>>,
    /// Set if a condition reads it.
    pub fact: Option<FactId>,
    /// Values to offer where it has no list.
    pub examples: Vec<String>,
    /// The subfields that UNIMARC packs into it, a letter for each position.
    pub positions: String,
    /// Its codes in UNIMARC and MARC 21.
    pub elsewhere: String,
    pub label: Text,
    pub help: Option<Text>,
}

/// The number of a tag of three digits.
#[inline(always)]
pub fn tag_number(tag: &[u8]) -> Option<usize> {
    let &[a @ b'0'..=b'9', b @ b'0'..=b'9', c @ b'0'..=b'9'] = tag else { return None };
    Some(usize::from(a - b'0') * 100 + usize::from(b - b'0') * 10 + usize::from(c - b'0'))
}

impl Fields {
    #[inline(always)]
    pub fn find(&self, tag: &str) -> Option<&FieldDef> {
        match self.by_tag[tag_number(tag.as_bytes())?] {
            TagUse::Field(index) => Some(&self.all[index]),
            TagUse::Unknown | TagUse::Foreign => None,
        }
    }

    pub fn subfield(&self, tag: &str, code: &str) -> Option<&SubfieldDef> {
        self.find(tag)?.subfield(code)
    }

    pub fn of(&self, subfield: &SubfieldDef) -> &FieldDef {
        &self.all[subfield.field]
    }

    pub fn descriptor(&self) -> &FieldDef {
        &self.all[self.descriptor]
    }

    /// The first of the fields that are items. The others are built like it.
    pub fn item(&self) -> &FieldDef {
        &self.all[self.item]
    }

    pub fn is_foreign(&self, tag: &str) -> bool {
        tag_number(tag.as_bytes()).is_some_and(|number| self.by_tag[number] == TagUse::Foreign)
    }

    /// Whether a field with this tag can change a record's form, category or findings.
    #[inline(always)]
    pub fn matters(&self, tag: &[u8]) -> bool {
        // A tag with a letter in it may be a slip for one that is read.
        let Some(number) = tag_number(tag) else { return true };
        match self.by_tag[number] {
            TagUse::Field(index) => self.all[index].checked,
            TagUse::Foreign => true,
            TagUse::Unknown => false,
        }
    }

    /// Whether COBISS's text view prints a label after this subfield's code.
    pub fn is_labelled(&self, tag: &str, code: &str) -> bool {
        self.labelled.iter().filter_map(|path| path.split_at_checked(3)).any(|(tags, only)| {
            tags.bytes().zip(tag.bytes()).all(|(wanted, digit)| wanted == b'X' || wanted == digit)
                && (only.is_empty() || only == code)
        })
    }
}

impl FieldDef {
    pub fn is(&self, role: FieldRole) -> bool {
        self.role == Some(role)
    }

    pub fn is_heading_or_variant(&self) -> bool {
        self.is(FieldRole::Heading) || self.is(FieldRole::Variant)
    }

    /// Whether a subfield that is missing or repeated is a fault.
    pub fn counts_subfields(&self) -> bool {
        self.complete || self.is(FieldRole::Descriptor)
    }

    #[inline(always)]
    pub fn subfield(&self, code: &str) -> Option<&SubfieldDef> {
        let &[code] = code.as_bytes() else { return None };
        self.subfields.get(usize::from((*self.by_code.get(usize::from(code))?)?))
    }

    pub fn subfield_for(&self, role: Role) -> Option<&SubfieldDef> {
        self.subfields.iter().find(|subfield| subfield.is(role))
    }
}

impl SubfieldDef {
    pub fn is(&self, role: Role) -> bool {
        self.role == Some(role)
    }

    pub fn tag(&self) -> &'static str {
        &self.path[..3]
    }

    /// The path of its coded value: `117a`, or `996g\o`.
    pub fn value_path(&self) -> String {
        if self.is(Role::Elements) { format!("{}\\{FORM_ELEMENT}", self.path) } else { self.path.into() }
    }
}
