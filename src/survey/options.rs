//! What a survey is asked for.

use crate::{
    formats::Encoding,
    judge::scope::{Date, Period, Scope},
    rules::{Bibsist, Error, ErrorKind, Words, return_form, word},
};

/// Which items a survey counts, and which sortings it gives.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SurveyOptions {
    /// Every item, unless set. A period needs a scope.
    pub scope: Option<Scope>,
    /// The period's first day: `2025-03-01`, `20250301` or `1. 3. 2025`.
    pub from: Option<String>,
    /// The period's last day.
    pub to: Option<String>,
    /// Gives only the sortings of this form, such as `F-BibSiSt-02`. It does not set a scope.
    pub return_form: Option<String>,
    /// The files' encoding, where it is not UTF-8 and they do not say.
    pub encoding: Option<Encoding>,
}

impl SurveyOptions {
    pub(super) fn period(&self, words: &Words) -> Result<Period, Error> {
        let invalid = |text, args: &[(&str, &str)]| Error::new(ErrorKind::InvalidArgument, words.format(text, args));
        let date = |name, text: &Option<String>| {
            text.as_deref()
                .map(|text| {
                    Date::read(text).ok_or_else(|| invalid(word::BAD_DATE, &[("option", name), ("value", text)]))
                })
                .transpose()
        };
        match (date("from", &self.from)?, date("to", &self.to)?) {
            (Some(from), Some(to)) if from > to => Err(invalid(word::REVERSED_PERIOD, &[])),
            (from, to) if self.scope.is_none() && from.or(to).is_some() => {
                Err(invalid(word::PERIOD_WITHOUT_SCOPE, &[]))
            }
            (from, to) => Ok(Period { from, to }),
        }
    }

    /// The indices of the sortings that are asked for. A form may be named by its number alone.
    pub(super) fn sortings(&self, tables: &Bibsist) -> Result<Vec<usize>, Error> {
        let mut wanted: Vec<usize> = (0..tables.sortings.len()).collect();
        let Some(name) = &self.return_form else { return Ok(wanted) };
        let is_named = |number: &String| number == name || return_form(number).eq_ignore_ascii_case(name);
        wanted.retain(|&index| tables.sortings[index].forms.iter().any(is_named));
        if wanted.is_empty() {
            let known: Vec<_> = tables.return_forms.iter().map(String::as_str).collect();
            return Err(Error::unknown("returnForm", name, &known));
        }
        Ok(wanted)
    }
}
