//! What a path in a house rule names. It need not be defined anywhere.

use crate::rules::{FORM_PATH, FieldRole, Fields, ParsedPath, intern, tag_number};

/// A set of tags of three digits.
#[derive(Clone, Copy, Default)]
pub struct Tags([u64; 16]);

impl Tags {
    /// `X` is any digit, but `99X` is the items' fields. `None` if it is no tag.
    pub fn add(&mut self, written: &str, fields: &Fields) -> Option<()> {
        if written == "99X" {
            let mut items = fields.all.iter().filter(|def| def.is(FieldRole::Item));
            return items.try_for_each(|def| self.add(def.tag, fields));
        }
        let &[hundreds, tens, ones] = written.as_bytes() else { return None };
        let digits = |sign: u8| if sign == b'X' { b'0'..=b'9' } else { sign..=sign };
        for hundreds in digits(hundreds) {
            for tens in digits(tens) {
                for ones in digits(ones) {
                    self.insert(tag_number(&[hundreds, tens, ones])?);
                }
            }
        }
        Some(())
    }

    pub fn insert(&mut self, number: usize) {
        self.0[number / 64] |= 1 << (number % 64);
    }

    #[inline(always)]
    pub fn has(&self, number: usize) -> bool {
        self.0[number / 64] & 1 << (number % 64) != 0
    }

    pub fn contains(&self, tag: &str) -> bool {
        tag_number(tag.as_bytes()).is_some_and(|number| self.has(number))
    }
}

#[derive(Clone)]
pub struct Target {
    /// In its usual spelling: `117b`, `70X4`, `200 ind1`.
    pub path: &'static str,
    pub tags: Tags,
    /// The number of its tag, unless that has an `X`.
    pub only_tag: Option<usize>,
    pub part: TargetPart<'static>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TargetPart<'a> {
    Field,
    /// Indicator 0 or 1.
    Indicator(usize),
    Subfield(&'a str),
    /// An element of a holdings subfield, as in `996g\o`.
    Element(&'a str, char),
}

impl Target {
    pub fn of(written: &str, fields: &Fields) -> Result<Self, String> {
        Self::parse(written, fields)
            .ok_or_else(|| format!("`{written}` is no path. Paths look like 117, 117b, 609 ind1 or 996g\\o"))
    }

    fn parse(written: &str, fields: &Fields) -> Option<Self> {
        let ParsedPath { indicator, code, element, .. } = ParsedPath::of(written, fields)?;
        let (tag, mut tags) = (if written == FORM_PATH { "99X" } else { &written[..3] }, Tags::default());
        tags.add(tag, fields)?;
        if !code.into_iter().chain(element).all(|sign| sign.is_ascii_lowercase() || sign.is_ascii_digit()) {
            return None;
        }
        let part = match (indicator, code.map(|code| intern(&String::from(code))), element) {
            (Some(number), ..) => TargetPart::Indicator(usize::from(number) - 1),
            (_, Some(code), Some(element)) => TargetPart::Element(code, element),
            (_, Some(code), None) => TargetPart::Subfield(code),
            (_, None, _) => TargetPart::Field,
        };
        Some(Self { path: intern(&part.path(tag)), tags, only_tag: tag_number(tag.as_bytes()), part })
    }

    /// As it is written: it may have an `X`.
    pub fn tag(&self) -> &'static str {
        &self.path[..3]
    }
}

impl TargetPart<'_> {
    pub fn path(self, tag: &str) -> String {
        match self {
            Self::Field => tag.into(),
            Self::Indicator(which) => crate::rules::indicator_path(tag, which),
            Self::Subfield(code) => [tag, code].concat(),
            Self::Element(code, element) => format!("{tag}{code}\\{element}"),
        }
    }
}
