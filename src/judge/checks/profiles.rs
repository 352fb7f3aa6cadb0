//! Runs the checks once more, by the profiles' definitions, and keeps the faults that are news.

use super::{codes, demands, house, links, structure};
use crate::{
    judge::Values,
    record::{Place, Record},
    rules::{About, Fault, Faults, Options, Problem, Severity, profile::Profiles, tag_number},
};
use bumpalo::Bump;
use rustc_hash::FxHashMap;

pub fn check<'a>(
    record: &Record<'a>,
    profiles: &'a Profiles,
    options: &'a Options,
    arena: &'a Bump,
    faults: &mut Faults<'a>,
) {
    let (values, mut found) = (Values::read(record, options, &profiles.fields, arena), Faults::new(arena));
    structure::check(record, &values, &mut found);
    if values.fields.len() < record.fields.len() {
        check_tags(record, profiles, &mut found);
    }
    links::check(&values, &mut found);
    codes::check(record, &values, &mut found);
    demands::check(record, &values, &mut found);
    let as_read = house::as_read(record, faults.iter().chain(found.iter()), arena);
    house::check(record, &as_read, &profiles.rules, arena, &mut found);
    if !found.is_empty() {
        merge(&found, options, faults);
    }
}

fn check_tags(record: &Record, profiles: &Profiles, faults: &mut Faults) {
    let Some(local_tags) = &profiles.local_tags else { return };
    for (index, field) in record.fields.iter().enumerate() {
        // A tag with a letter in it is a slip, or belongs to some system's export.
        let is_number = tag_number(field.tag.as_bytes()).is_some();
        if is_number && profiles.fields.find(field.tag).is_none() && !local_tags.contains(field.tag) {
            faults.push(Fault::new(Problem::UnknownField, Place::Tag(index)));
        }
    }
}

/// Of the findings of one fault the gravest stays. Of equals it is the first, but a later profile's house rule
/// takes the place of an earlier one's.
fn merge<'a>(found: &[Fault<'a>], options: &Options, faults: &mut Faults<'a>) {
    let mut reported = FxHashMap::default();
    for (index, fault) in faults.iter().enumerate() {
        reported.extend(options.severity_of(fault).map(|severity| (Matter::of(fault), (index, severity))));
    }
    for &fault in found {
        // A profile's tables are less sure than the manuals, so they give no error unless the library asks for one.
        let is_error = fault.rule().is_none() && options.usual_severity(&fault) == Severity::Error;
        let fault = if is_error { fault.warning() } else { fault };
        let Some(severity) = options.severity_of(&fault) else { continue };
        let matter = Matter::of(&fault);
        match reported.get(&matter).and_then(|&(index, first)| Some((index, faults.get(index)?, first))) {
            Some((_, earlier, _)) if are_of_one_profile(earlier, &fault) => faults.push(fault),
            Some((.., first)) if first.is_graver_than(severity) => {}
            Some((_, earlier, first)) if first == severity && !are_of_two_profiles(earlier, &fault) => {}
            Some((index, earlier, _)) if earlier.repair.is_none() => {
                faults.replace(index, fault);
                reported.insert(matter, (index, severity));
            }
            // A safe fix is never taken away.
            _ => {
                reported.insert(matter, (faults.len(), severity));
                faults.push(fault);
            }
        }
    }
}

/// Who writes two rules on one subfield wants to hear of both.
fn are_of_one_profile(a: &Fault, b: &Fault) -> bool {
    a.rule().zip(b.rule()).is_some_and(|(a, b)| a.profile == b.profile && a.check != b.check)
}

fn are_of_two_profiles(a: &Fault, b: &Fault) -> bool {
    a.rule().zip(b.rule()).is_some_and(|(a, b)| a.profile != b.profile)
}

/// What a fault is a matter of. Two findings on one matter are one fault.
#[derive(PartialEq, Eq, Hash)]
enum Matter<'a> {
    /// A path that a field, or the record, lacks.
    Missing(Option<usize>, &'a str),
    /// What an indicator or a subfield holds.
    Content(Place),
    Surplus(Place),
    Other(usize, Place),
}

impl<'a> Matter<'a> {
    fn of(fault: &Fault<'a>) -> Self {
        use Problem::*;
        let path = match fault.about {
            About::ItsPlace => "",
            About::Field(def) => def.tag,
            About::Subfield(def) => def.path,
            About::Path(path) => path,
        };
        let place = fault.place.subfield().map_or(fault.place, |(field, subfield)| Place::Value(field, subfield));
        match fault.problem {
            MissingDescriptor | MissingDescriptorInObject | MissingDescriptorAfterBlank => Self::Missing(None, path),
            MissingField | MissingFieldForType { .. } | RecordLacks { .. } => Self::Missing(None, path),
            MissingSubfield | MissingSystemCode | FieldLacks { .. } => Self::Missing(place.field(), path),
            RepeatedField | RepeatedSubfield | TooMany { .. } => Self::Surplus(place),
            IndicatorNotBlank { .. }
            | IndicatorNotListed { .. }
            | IndicatorNotTheOne { .. }
            | MistypedTag { .. }
            | MalformedTag
            | SlipLabel { .. }
            | IndicatorNotAmong { .. }
            | IndicatorMismatch { .. }
            | UnknownCode
            | MalformedCode
            | AmbiguousCyrillic { .. }
            | InvalidLink
            | UnlistedSystemCode { .. }
            | SlipCyrillic { .. }
            | SlipCase { .. }
            | SlipHidden { .. }
            | SlipOther { .. }
            | MixedScript { .. }
            | MalformedElement { .. }
            | PatternMismatch { .. }
            | InvalidYear
            | InvalidDate
            | InvalidUdc { .. }
            | IsbnForm
            | IssnForm
            | IsmnForm
            | NotAllowed { .. }
            | RuleMismatch { .. }
            | YearDiffers { .. }
            | YearTooEarly { .. } => Self::Content(place),
            Unmet { .. } if matches!(fault.place, Place::Value(..) | Place::Part(..) | Place::Indicator(..)) => {
                Self::Content(place)
            }
            _ => Self::Other(fault.check(), fault.place),
        }
    }
}
