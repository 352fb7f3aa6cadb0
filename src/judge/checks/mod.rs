//! The checks. One fault gives one finding, and all faults of a record come at once.

mod codes;
mod demands;
mod forms;
mod headings;
mod house;
mod leader;
mod links;
mod profiles;
mod scripts;
mod structure;
mod subfields;

use super::{Classification, Values};
use crate::{
    record::{Place, Record},
    rules::{Fault, Faults, Options, Problem},
};

/// What shows a record to be UNIMARC or MARC 21. Nothing else is then said of it.
pub fn foreign<'a>(record: &Record, values: &Values) -> Option<Fault<'a>> {
    let (problem, field) = match values.descriptor {
        Some(field) => (Problem::FlatDescriptor, record.fields[field].flat.map(|_| field)),
        None => {
            let foreign = record.fields.iter().position(|field| values.rules.fields.is_foreign(field.tag));
            (Problem::ForeignField, foreign)
        }
    };
    Some(Fault::new(problem, Place::Field(field?)))
}

/// Of two faults in one place, that of the earlier check is reported first.
pub fn run<'a>(
    record: &Record<'a>,
    classification: &Classification<'a>,
    options: &'a Options,
    faults: &mut Faults<'a>,
) {
    let values = classification.values;
    leader::check(record, values, faults);
    structure::check(record, values, faults);
    headings::check(record, values, options, faults);
    links::check(values, faults);
    codes::check(record, values, faults);
    forms::check(record, classification, faults);
    if let Some(given) = &options.profiles {
        profiles::check(record, given, options, values.arena(), faults);
    }
}
