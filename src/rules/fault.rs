//! What readers and checks find: a problem and its place. Words come later, if at all.

use super::{Class, Code, CodeList, FieldDef, Severity, SubfieldDef, Text, profile::HouseRule};
use crate::record::{Place, limits};
use bumpalo::{Bump, collections::Vec};

include!(concat!(env!("OUT_DIR"), "/problems.rs"));

/// A problem's check, by its index in the ruleset, and its text.
#[derive(Clone, Copy)]
pub struct Message {
    pub check: usize,
    pub text: Text,
}

/// What fills a placeholder in a message or in the label of a fix.
#[derive(Clone, Copy)]
pub enum Arg<'a> {
    Str(&'a str),
    Strs(&'a [String]),
    Number(usize),
    Word(Text),
    /// Shown as `U+00A0`.
    Character(char),
    /// Shown with its label.
    Code(&'a Code),
    /// The codes of a list, bar the blank.
    Codes(&'a CodeList),
    Category(&'a Class),
    Mark(&'a SubfieldDef),
    /// The subfield marks of a field.
    Marks(&'a FieldDef),
    Clues(&'a [Clue<'a>]),
    /// Shown with commas between them.
    Several(&'a [Arg<'a>]),
    /// Shown as the condition that it requires.
    Rule(&'a HouseRule),
}

impl<'a> Arg<'a> {
    /// The two sides of an "or": all but the last, and the last.
    pub fn alternatives(all: impl ExactSizeIterator<Item = Self>, arena: &'a Bump) -> (Self, Self) {
        let all = &*arena.alloc_slice_fill_iter(all);
        let (most, last) = all.split_at(all.len().saturating_sub(1));
        (Self::Several(most), Self::Several(last))
    }

    /// A value of a subfield: with its label, if the subfield's list has it.
    pub fn value(subfield: &'a SubfieldDef, value: &'a str) -> Self {
        subfield.list.as_ref().and_then(|list| list.find(value)).map_or(Self::Str(value), Self::Code)
    }
}

/// One reason for a form or a category, as a sentence names it.
#[derive(Clone, Copy)]
pub enum Clue<'a> {
    Value(&'a SubfieldDef, &'a str),
    /// The record has no value at this path.
    Absence(&'static str),
}

/// What a fault is about. That may be something missing or mistyped, which its place cannot say.
#[derive(Clone, Copy)]
pub enum About<'a> {
    ItsPlace,
    Field(&'a FieldDef),
    Subfield(&'a SubfieldDef),
    /// What a house rule names, which need have no definition. It begins with a tag.
    Path(&'a str),
}

#[derive(Clone, Copy)]
pub struct Fault<'a> {
    pub problem: Problem<'a>,
    pub place: Place,
    pub about: About<'a>,
    /// `None` for its check's usual one.
    pub severity: Option<Severity>,
    /// What its place is read as, if it has a safe fix.
    pub repair: Option<&'a str>,
}

impl<'a> Fault<'a> {
    pub fn new(problem: Problem<'a>, place: Place) -> Self {
        Self { problem, place, about: About::ItsPlace, severity: None, repair: None }
    }

    /// A fault of the whole record.
    pub fn whole(problem: Problem<'a>) -> Self {
        Self::new(problem, Place::Record)
    }

    pub fn too_many_bytes() -> Self {
        Self::whole(Problem::TooManyBytes { limit: limits::RECORD_MEBIBYTES })
    }

    pub fn too_many_fields() -> Self {
        Self::whole(Problem::TooManyFields { limit: limits::FIELDS })
    }

    pub fn too_deep() -> Self {
        Self::whole(Problem::TooDeep { limit: limits::DEPTH })
    }

    pub fn about(self, subfield: &'a SubfieldDef) -> Self {
        Self { about: About::Subfield(subfield), ..self }
    }

    pub fn about_field(self, field: &'a FieldDef) -> Self {
        Self { about: About::Field(field), ..self }
    }

    pub fn about_path(self, path: &'a str) -> Self {
        Self { about: About::Path(path), ..self }
    }

    pub fn repaired(self, value: &'a str) -> Self {
        Self { repair: Some(value), ..self }
    }

    pub fn severity(self, severity: Severity) -> Self {
        Self { severity: Some(severity), ..self }
    }

    pub fn warning(self) -> Self {
        self.severity(Severity::Warning)
    }

    /// The index of its check in the ruleset.
    pub fn check(&self) -> usize {
        self.problem.message().check
    }

    /// The record's bytes do not fit the encoding that they were read in.
    pub fn is_misreading(&self) -> bool {
        matches!(self.problem, Problem::InvalidBytes { .. } | Problem::LooksLikeUtf8 { .. })
    }

    /// The house rule that it breaks, if any.
    pub fn rule(&self) -> Option<&'a HouseRule> {
        if let Some(Arg::Rule(rule)) = self.problem.arg("rule") { Some(rule) } else { None }
    }

    pub fn subfield(&self) -> Option<&'a SubfieldDef> {
        if let About::Subfield(def) = self.about { Some(def) } else { None }
    }
}

/// The faults of one record, up to the limit.
pub struct Faults<'a>(Vec<'a, Fault<'a>>);

impl<'a> Faults<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        Self(Vec::new_in(arena))
    }

    pub fn push(&mut self, fault: Fault<'a>) {
        if self.0.len() < limits::FINDINGS {
            self.0.push(fault);
        } else if self.0.len() == limits::FINDINGS {
            self.0.push(Fault::whole(Problem::TooManyFindings { limit: limits::FINDINGS }));
        }
    }

    pub fn replace(&mut self, index: usize, fault: Fault<'a>) {
        self.0[index] = fault;
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}

impl<'a> std::ops::Deref for Faults<'a> {
    type Target = [Fault<'a>];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
