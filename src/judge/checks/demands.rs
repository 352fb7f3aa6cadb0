//! What a profile's definitions ask of a value besides being in its list: a pattern, or a format.

use super::scripts;
use crate::{
    judge::{
        identifiers::{self, Flaw},
        scope::Date,
        values::{State, Value, Values},
        years,
    },
    record::{Place, Record},
    rules::{Fault, Faults, Problem, SubfieldDef, ValueFormat, udc},
    text::letters,
};
use rustc_hash::FxHashSet;

pub fn check<'a>(record: &Record<'a>, values: &Values<'a>, faults: &mut Faults<'a>) {
    let mut inventory_numbers = FxHashSet::default();
    for value in values.all.iter().filter(|value| value.state == State::Exact) {
        let by_itself = problem_of(value.def, value.text).map(|problem| fault_at(value, problem));
        let fault = by_itself.or_else(|| match value.def.demands.format {
            Some(ValueFormat::OneScript) => scripts::mixed(value),
            Some(ValueFormat::InventoryNumber) if !inventory_numbers.insert(letters::trim(value.text)) => {
                Some(fault_at(value, Problem::DuplicateInventoryNumber))
            }
            _ => value.listed().filter(|code| code.deprecated).map(|_| fault_at(value, Problem::DeprecatedCode)),
        });
        fault.into_iter().for_each(|fault| faults.push(fault));
    }
    for known in &values.fields {
        if let (Some(def), Some(value)) = (&known.def.flat, record.fields[known.index].flat) {
            let is_unlisted = def.list.as_ref().is_some_and(|list| list.position(value).is_none());
            let problem = is_unlisted.then_some(Problem::UnknownCode).or_else(|| problem_of(def, value));
            problem
                .into_iter()
                .for_each(|problem| faults.push(Fault::new(problem, Place::Field(known.index)).about(def)));
        }
    }
}

fn fault_at<'a>(value: &Value<'a>, problem: Problem<'a>) -> Fault<'a> {
    Fault::new(problem, Place::Value(value.field, value.subfield)).about(value.def)
}

/// What is wrong with a value by itself.
fn problem_of<'a>(def: &SubfieldDef, value: &str) -> Option<Problem<'a>> {
    let demands = &def.demands;
    match &demands.pattern {
        Some(pattern) if !pattern.matches(value) => Some(Problem::PatternMismatch { pattern: pattern.source }),
        _ => misformed(demands.format?, value).filter(|_| !demands.exempts(value)),
    }
}

fn misformed<'a>(format: ValueFormat, value: &str) -> Option<Problem<'a>> {
    let as_number = |form, check_digit| {
        identifiers::flaw(format, value).map(|flaw| if flaw == Flaw::Form { form } else { check_digit })
    };
    match format {
        ValueFormat::Isbn => as_number(Problem::IsbnForm, Problem::IsbnCheckDigit),
        ValueFormat::Issn => as_number(Problem::IssnForm, Problem::IssnCheckDigit),
        ValueFormat::Ismn => as_number(Problem::IsmnForm, Problem::IsmnCheckDigit),
        ValueFormat::Year => (!years::is_year(value.trim_ascii())).then_some(Problem::InvalidYear),
        ValueFormat::Date => Date::read(value).is_none().then_some(Problem::InvalidDate),
        ValueFormat::Udc => udc::flaw(value).map(|reason| Problem::InvalidUdc { reason }),
        ValueFormat::OneScript | ValueFormat::InventoryNumber => None,
    }
}
