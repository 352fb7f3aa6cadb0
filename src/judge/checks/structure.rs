//! A pass over the record as it is written: which fields it has, their indicators and their subfields.

use super::subfields;
use crate::{
    judge::{Values, own_part, slips},
    record::{BLANK, Field, Place, Record, is_blank_indicator},
    rules::{FactId, Fault, Faults, FieldDef, FieldRole, Fields, IndicatorDef, Problem, Severity, tag_number},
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
    let defs = values.defs;
    let presence: &mut [Presence] = values.arena().alloc_slice_fill_default(defs.all.len());
    let mut read = values.fields.iter().peekable();
    for (index, field) in record.fields.iter().enumerate() {
        // Most fields have been looked up already. A second 001 has not.
        let as_read = read.next_if(|known| known.index == index).map(|known| known.def);
        if let Some(def) = as_read.or_else(|| defs.find(field.tag)) {
            let is_repeat = std::mem::replace(&mut presence[def.index], Presence::Present) == Presence::Present;
            if is_repeat && !def.repeats {
                faults.push(Fault::new(Problem::RepeatedField, Place::Field(index)).about_field(def));
            }
            if can_be_wrong(def, field, values) && !(is_repeat && def.is(FieldRole::Descriptor)) {
                check_field(def, index, field, values, faults);
            }
        } else if let Some(meant) = meant_tag(field.tag, defs) {
            if presence[meant.index] == Presence::Absent {
                presence[meant.index] = Presence::Mistyped;
            }
            faults.push(Fault::new(Problem::MistypedTag { meant: meant.tag }, Place::Tag(index)));
        } else if let Some(severity) = malformed(field.tag, defs) {
            faults.push(Fault::new(Problem::MalformedTag, Place::Tag(index)).severity(severity));
        }
    }
    check_missing(record, values, presence, faults);
}

/// Of most fields the built-in rules know only a few subfields, so only a mistyped mark can be found in them.
#[inline(always)]
fn can_be_wrong(def: &FieldDef, field: &Field, values: &Values) -> bool {
    def.counts_subfields
        || field.flat.is_some()
        || def.for_type.is_some()
        || def.indicators.iter().any(IndicatorDef::is_defined)
        || values.has_odd_marks && field.subfields.iter().any(|subfield| !slips::is_plain_code(subfield.code))
}

/// The field that `6O9` or `l17` was meant to be.
fn meant_tag<'a>(tag: &str, defs: &'a Fields) -> Option<&'a FieldDef> {
    if tag_number(tag.as_bytes()).is_some() || tag.chars().all(letters::is_letter) {
        return None;
    }
    defs.find(&letters::retyped(tag, letters::as_digit))
}

/// Other systems have tags with letters, such as `CAT` and `Z30`. Only one that is nearly a number is doubted.
fn malformed(tag: &str, defs: &Fields) -> Option<Severity> {
    let bytes = tag.as_bytes();
    if tag_number(bytes).is_some() {
        return None;
    }
    if bytes.len() != 3 || !bytes.iter().all(u8::is_ascii_alphanumeric) {
        return Some(Severity::Error);
    }
    let is_nearly_an_item = || defs.all.iter().any(|def| def.is(FieldRole::Item) && def.tag[1..] == tag[1..]);
    (bytes[0].is_ascii_digit() || is_nearly_an_item()).then_some(Severity::Warning)
}

fn check_missing<'a>(record: &Record, values: &Values<'a>, presence: &[Presence], faults: &mut Faults<'a>) {
    let called_for = values.defs.called_for.iter().map(|&index| &values.defs.all[index]);
    for def in called_for.filter(|def| presence[def.index] == Presence::Absent) {
        if def.required {
            faults.push(Fault::whole(missing(def, record)).about_field(def));
        } else if let Some(record_type) = values.first(FactId::RECORD_TYPE).filter(|value| value.code == def.for_type) {
            let problem = Problem::MissingFieldForType { record_type: record_type.text };
            faults.push(Fault::new(problem, record_type.place(record)).about_field(def).warning());
        }
    }
}

fn missing<'a>(def: &FieldDef, record: &Record) -> Problem<'a> {
    match record {
        _ if !def.is(FieldRole::Descriptor) => Problem::MissingField,
        Record { is_object: true, .. } => Problem::MissingDescriptorInObject,
        Record { follows_blank_line: true, .. } => Problem::MissingDescriptorAfterBlank,
        _ => Problem::MissingDescriptor,
    }
}

fn check_field<'a>(def: &'a FieldDef, index: usize, field: &Field<'a>, values: &Values<'a>, faults: &mut Faults<'a>) {
    if def.notes_clutter && !field.has_values() {
        return faults.push(Fault::new(Problem::EmptyField, Place::Field(index)));
    }
    // Where subfields are counted, the missing ones tell of it.
    let has_subfields = def.checked && !def.counts_subfields && !def.subfields.is_empty() && !def.tag.starts_with("00");
    if has_subfields && field.flat.is_some_and(|text| !letters::is_blank(text)) {
        faults.push(Fault::new(Problem::FlatField, Place::Field(index)).warning());
    }
    if def.deprecated {
        faults.push(Fault::new(Problem::DeprecatedField, Place::Field(index)).about_field(def));
    }
    for (which, own) in def.indicators.iter().enumerate().filter(|(_, own)| own.is_defined()) {
        if let Some(problem) = wrong_indicator(own, which + 1, field.indicators[which]) {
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
    subfields::check(def, index, &own_part(def, field), values, faults);
}

fn wrong_indicator<'a>(def: &'a IndicatorDef, number: usize, written: &str) -> Option<Problem<'a>> {
    let sign = if is_blank_indicator(written) { BLANK } else { written };
    match (def.list.as_deref(), &def.pattern) {
        _ if def.is_blank && sign != BLANK => Some(Problem::IndicatorNotBlank { number }),
        (Some(codes), _) if codes.position(sign).is_none() => Some(match codes.position(BLANK) {
            Some(_) if codes.codes.len() == 1 => Problem::IndicatorNotBlank { number },
            Some(_) if codes.codes.len() == 2 => Problem::IndicatorNotTheOne { number, codes },
            Some(_) => Problem::IndicatorNotListed { number, codes },
            None => Problem::IndicatorNotAmong { number, codes },
        }),
        (_, Some(pattern)) if !pattern.matches(sign) => {
            Some(Problem::IndicatorMismatch { number, pattern: pattern.source })
        }
        (Some(codes), _) if codes.find(sign).is_some_and(|code| code.deprecated) => Some(Problem::DeprecatedCode),
        _ => None,
    }
}
