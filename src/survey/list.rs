//! From a survey's number to the records and items behind it.

use super::{
    SurveyOptions,
    counting::{self, Counting},
    tally::NO_FORM,
};
use crate::{
    formats::{Origin, Visit},
    judge::{Classification, ClassifiedItem, Judgement, scope::Standing},
    record::MarcRecord,
    report::{Finding, Reporter},
    rules::{Axis, Error, Options, Role, names, position},
};
use serde::{Deserialize, Serialize};

/// One of a survey's numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selector {
    /// A row of a sorting, by their ids.
    Row {
        /// Such as `book-1`.
        sorting: String,
        /// Such as `1.1`.
        row: String,
    },
    /// A physical form's code, or `none`.
    Form(String),
    /// A rule's id.
    Rule(String),
    /// The items that a reading would move.
    Reading(String),
    /// `counted`, `outOfScope`, `undated`, `deleted`, `provisional` or `unreadable`.
    Status(String),
}

/// A record behind a number.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(js, derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Listed<R> {
    /// Where it stands.
    pub origin: Origin,
    /// 000 `$x`.
    pub id: Option<String>,
    /// The first 200 `$a`.
    pub title: Option<String>,
    /// Its items behind the number. For a rule, those that have a finding, or else all.
    pub items: Vec<ListedItem>,
    /// For a rule, its findings; for an unreadable record, the reason.
    pub findings: Vec<Finding>,
    /// The whole record, unless it is unreadable.
    pub record: Option<R>,
}

/// An item behind a number.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(js, derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ListedItem {
    /// The index of its 996 or 997.
    pub field: usize,
    /// Its `$f`.
    pub inventory_number: Option<String>,
}

enum Wanted {
    Classes(Axis, Vec<usize>),
    Form(Option<usize>),
    Check(usize),
    Reading(usize),
    Status(Status),
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Status {
    Counted,
    OutOfScope,
    Undated,
    Deleted,
    Provisional,
    Unreadable,
}

impl Wanted {
    fn of(selector: &Selector, options: &Options) -> Result<Self, Error> {
        let (sortings, forms) = (&options.rules.bibsist.sortings, &options.rules.forms.codes.codes);
        Ok(match selector {
            Selector::Row { sorting, row } => {
                let sorting = &sortings[position("sorting", sorting, sortings.iter().map(|sorting| sorting.id))?];
                let rows: Vec<_> = sorting.all_rows().collect();
                Self::Classes(
                    sorting.axis,
                    rows[position("row", row, rows.iter().map(|row| row.class.id))?].members.clone(),
                )
            }
            Selector::Form(code) if code == NO_FORM => Self::Form(None),
            Selector::Form(code) => Self::Form(Some(position("form", code, forms.iter().map(|form| form.code))?)),
            Selector::Rule(id) => Self::Check(options.check_index(id)?),
            Selector::Reading(id) => Self::Reading(options.reading_index(id)?),
            Selector::Status(name) => Self::Status(names::parse("status", name)?),
        })
    }
}

pub struct Lister {
    counting: Counting,
    wanted: Wanted,
}

impl Lister {
    pub fn new(options: &Options, survey: &SurveyOptions, selector: &Selector) -> Result<Self, Error> {
        Ok(Self { counting: Counting::new(options, survey)?, wanted: Wanted::of(selector, options)? })
    }

    /// The record, if it is behind the number.
    pub fn select(&self, Visit { parsed, origin, arena, .. }: Visit) -> Option<Listed<MarcRecord>> {
        let (options, readable) = (&self.counting.options, parsed.readable);
        let judgement = Judgement::of(parsed, options, arena);
        let record = judgement.classification.as_ref();
        let findings = || Reporter::new(&judgement, options, None, arena).findings();

        let (items, findings) = match self.wanted {
            Wanted::Status(Status::Unreadable) => (!readable).then(|| (Vec::new(), findings()))?,
            Wanted::Check(check) => {
                let has_one =
                    judgement.faults.iter().any(|fault| fault.check() == check && options.severity_of(fault).is_some());
                let mut findings = (has_one && !judgement.is_deleted()).then(findings)?;
                findings.retain(|finding| finding.rule == options.checks()[check].id);
                (items_with(&findings, record.map_or(&[], |record| record.items)), findings)
            }
            _ => (Some(self.items(record?)).filter(|items| !items.is_empty())?, Vec::new()),
        };
        let listed = |item: &&ClassifiedItem| ListedItem {
            field: item.field,
            inventory_number: item.inventory_number().map(String::from),
        };
        Some(Listed {
            origin,
            id: judgement.first(Role::Id).map(String::from),
            title: judgement.first(Role::Title).map(String::from),
            items: items.iter().map(listed).collect(),
            findings,
            record: readable.then(|| MarcRecord::copy_of(&judgement.record)),
        })
    }

    fn items<'a>(&self, record: &Classification<'a>) -> Vec<&'a ClassifiedItem<'a>> {
        let swaying = self.counting.swaying(record);
        let is_wanted = |item: &&ClassifiedItem| match (&self.wanted, self.counting.standing(record, item)) {
            (Wanted::Status(Status::Counted), Standing::Counted)
            | (Wanted::Status(Status::OutOfScope), Standing::OutOfScope)
            | (Wanted::Status(Status::Undated), Standing::Undated)
            | (Wanted::Status(Status::Deleted), Standing::Deleted) => true,
            (Wanted::Status(Status::Provisional), Standing::Counted) => item.is_provisional(),
            (Wanted::Classes(axis, members), Standing::Counted) => {
                members.iter().any(|&class| counting::is_in(*axis, class, record, item))
            }
            (Wanted::Form(form), Standing::Counted) => item.form == *form,
            (Wanted::Reading(reading), Standing::Counted) => {
                self.counting.moving(record, item, &swaying).contains(reading)
            }
            _ => false,
        };
        record.items.iter().filter(is_wanted).collect()
    }
}

fn items_with<'a>(findings: &[Finding], items: &'a [ClassifiedItem<'a>]) -> Vec<&'a ClassifiedItem<'a>> {
    let fields: Vec<usize> = findings.iter().filter_map(|finding| finding.location.field).collect();
    let at_fault: Vec<_> = items.iter().filter(|item| fields.binary_search(&item.field).is_ok()).collect();
    if at_fault.is_empty() { items.iter().collect() } else { at_fault }
}
