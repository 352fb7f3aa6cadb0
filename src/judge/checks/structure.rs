//! A pass over the record as it is written: which fields it has, their indicators and their subfields.

use super::subfields;
use crate::{
    judge::{Values, slips},
    record::{Field, Place, Record, is_blank_indicator},
    rules::{FactId, Fault, Faults, FieldDef, FieldRole, Fields, Problem, tag_number},
    text::letters,
};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Presence {
    #[default]
    Absent,
    /// Only under a mistyped tag, which has its own finding.
    Mistyped,
    Present,
}

pub fn check<'a>(record: &Record<'a>, values: &Values<'a>, faults: &mut Faults<'a>) {
    let defs = &values.rules.fields;
    let presence: &mut [Presence] = values.arena().alloc_slice_fill_default(defs.all.len());
    for (index, field) in record.fields.iter().enumerate() {
        if let Some(def) = defs.find(field.tag) {
            let is_repeat = std::mem::replace(&mut presence[def.index], Presence::Present) == Presence::Present;
            if is_repeat && !def.repeats {
                faults.push(Fault::new(Problem::RepeatedField, Place::Field(index)).about_field(def));
            }
            if can_be_wrong(def, field) && !(is_repeat && def.is(FieldRole::Descriptor)) {
                check_field(def, index, field, values, faults);
            }
        } else if let Some(meant) = meant_tag(field.tag, defs) {
            if presence[meant.index] == Presence::Absent {
                presence[meant.index] = Presence::Mistyped;
            }
            faults.push(Fault::new(Problem::MistypedTag { meant: meant.tag }, Place::Tag(index)));
        }
    }
    check_missing(record, values, presence, faults);
}

/// Of most fields the rules know only a few subfields, so only a mistyped mark can be found in them.
#[inline(always)]
fn can_be_wrong(def: &FieldDef, field: &Field) -> bool {
    def.counts_subfields()
        || def.for_type.is_some()
        || def.indicators.iter().any(Option::is_some)
        || field.subfields.iter().any(|subfield| !slips::is_plain_code(subfield.code))
}

/// The field that `6O9` or `l17` was meant to be.
fn meant_tag<'a>(tag: &str, defs: &'a Fields) -> Option<&'a FieldDef> {
    if tag_number(tag.as_bytes()).is_some() || tag.chars().all(letters::is_letter) {
        return None;
    }
    defs.find(&letters::retyped(tag, letters::as_digit))
}

fn check_missing<'a>(record: &Record, values: &Values<'a>, presence: &[Presence], faults: &mut Faults<'a>) {
    let defs = &values.rules.fields;
    if presence[defs.descriptor().index] == Presence::Absent {
        let problem = match record {
            Record { is_object: true, .. } => Problem::MissingDescriptorInObject,
            Record { follows_blank_line: true, .. } => Problem::MissingDescriptorAfterBlank,
            _ => Problem::MissingDescriptor,
        };
        faults.push(Fault::whole(problem).about_field(defs.descriptor()));
    }
    let Some(record_type) = values.first(FactId::RECORD_TYPE) else { return };
    for def in defs.called_for.iter().map(|&index| &defs.all[index]) {
        if def.for_type == record_type.code && presence[def.index] == Presence::Absent {
            let problem = Problem::MissingFieldForType { record_type: record_type.text };
            faults.push(Fault::new(problem, record_type.place(record)).about_field(def).warning());
        }
    }
}

fn check_field<'a>(def: &'a FieldDef, index: usize, field: &Field<'a>, values: &Values<'a>, faults: &mut Faults<'a>) {
    if def.complete && !field.has_values() {
        return faults.push(Fault::new(Problem::EmptyField, Place::Field(index)));
    }
    for (which, list) in def.indicators.iter().enumerate() {
        let (indicator, number) = (field.indicators[which], which + 1);
        let problem = match list {
            Some(codes) if codes.position(indicator).is_none() => Problem::IndicatorNotListed { number, codes },
            None if def.complete => Problem::IndicatorNotBlank { number },
            _ => continue,
        };
        if !is_blank_indicator(indicator) {
            faults.push(Fault::new(problem, Place::Indicator(index, which)));
        }
    }
    if let Some(wanted) = def.for_type
        && let Some(actual) = values.record_type().filter(|&actual| actual != wanted)
    {
        let types = &values.rules.fields.record_types.codes;
        let problem = Problem::FieldWithoutEffect { wanted: &types[wanted], actual: &types[actual] };
        faults.push(Fault::new(problem, Place::Field(index)));
    }
    subfields::check(def, index, field, faults);
}
