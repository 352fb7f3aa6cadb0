//! What a profile may ask of a value besides being in its list. The built-in rules ask none of it.

use serde::Deserialize;
use std::{panic::RefUnwindSafe, sync::Arc};

#[derive(Clone, Default)]
pub struct Demands {
    pub pattern: Option<Matcher>,
    pub format: Option<ValueFormat>,
    /// The code of the subfield that keeps a standard number which is known to be wrong.
    pub wrong_in: Option<&'static str>,
    pub others: Others,
    /// To Avram a value of only spaces is a value.
    pub counts_spaces: bool,
}

/// Which values pass, though they are neither in the list nor of the format.
#[derive(Clone, Default)]
pub enum Others {
    #[default]
    None,
    Matching(Matcher),
    /// The list is not whole.
    Unlisted,
}

impl Demands {
    pub fn asks_anything(&self) -> bool {
        self.pattern.is_some() || self.format.is_some()
    }

    pub fn exempts(&self, value: &str) -> bool {
        matches!(&self.others, Others::Matching(others) if others.matches(value))
    }

    pub fn takes_unlisted(&self, value: &str) -> bool {
        matches!(self.others, Others::Unlisted) || self.exempts(value)
    }
}

/// The kinds of value that a pattern cannot judge, or could not explain.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ValueFormat {
    Isbn,
    Issn,
    Ismn,
    Year,
    Date,
    Udc,
    /// Words, each in Latin or in Cyrillic.
    OneScript,
    /// No two in a record are equal.
    InventoryNumber,
}

/// A regular expression.
#[derive(Clone)]
pub struct Matcher {
    pub source: &'static str,
    pub test: Arc<dyn Fn(&str) -> bool + Send + Sync + RefUnwindSafe>,
}

impl Matcher {
    pub fn matches(&self, value: &str) -> bool {
        (self.test)(value)
    }
}
