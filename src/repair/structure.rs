//! Suggestions that move, add or remove subfields, fields and indicators.

use super::{Action, Change, Workshop};
use crate::{
    record::{BLANK, Field, Place, is_blank_indicator},
    rules::{Arg, FieldDef, Problem, SubfieldDef, word},
    text::letters,
};

impl<'a> Workshop<'a, '_> {
    pub(super) fn restructure(&mut self) {
        let place = self.fault.place;
        let Some(field) = place.field().map(|index| &self.record.fields[index]) else { return };
        match self.fault.problem {
            Problem::MistypedTag { meant } => self.offer(
                word::FIX_REPLACE,
                &[("value", Arg::Str(meant))],
                vec![Change::set(Action::SetTag, place, meant)],
            ),
            Problem::AmbiguousSubfield { by_key, by_look } => {
                [by_key, by_look].into_iter().for_each(|meant| self.correct_mark(meant))
            }
            Problem::SwappedSubdivision { period } => self.move_to(period),
            Problem::UnknownSubfield { subfields } => self.foreign_subfield(subfields, field),
            Problem::IndicatorNotBlank { .. } | Problem::IndicatorNotListed { .. } => self.indicator(field),
            Problem::RepeatedSubfield => self.repeated_subfield(field),
            Problem::DuplicateCode
            | Problem::EmptySubfield
            | Problem::LinkWithAuthority
            | Problem::PreviousEqualsAuthority => self.remove_subfield(),
            Problem::DuplicateField | Problem::EmptyField => {
                let change = Change::set(Action::RemoveField, place, "");
                self.offer(word::FIX_REMOVE_FIELD, &[("tag", Arg::Str(field.tag))], vec![change]);
            }
            _ => {}
        }
    }

    pub(super) fn code_change(&self, meant: &SubfieldDef) -> Option<Change<'a>> {
        Some(Change::set(Action::SetCode, self.subfield()?, meant.code))
    }

    pub(super) fn correct_mark(&mut self, meant: &'a SubfieldDef) {
        self.offer(word::FIX_REPLACE, &[("value", Arg::Mark(meant))], Vec::from_iter(self.code_change(meant)));
    }

    fn move_to(&mut self, meant: &'a SubfieldDef) {
        self.offer(word::FIX_MOVE, &[("subfield", Arg::Mark(meant))], Vec::from_iter(self.code_change(meant)));
    }

    /// Offers the subfield that the fault misses, with this value.
    pub(super) fn add_subfield(&mut self, value: &'a str) {
        let (Some(def), Some(index)) = (self.fault.subfield(), self.fault.place.field()) else { return };
        let subfields = self.record.fields[index].subfields;
        let change = match (subfields.iter().position(|subfield| subfield.code == def.code), subfields.len()) {
            (Some(empty), _) => Change::set(Action::SetValue, Place::Value(index, empty), value),
            (None, 0) => return,
            (None, count) => {
                Change::insert(Action::InsertSubfields, Place::Subfield(index, count - 1), vec![(def.code, value)])
            }
        };
        self.offer(word::FIX_ADD, &[("subfield", Arg::Str(self.keep(&format!("${}{value}", def.code))))], vec![change]);
    }

    fn remove_subfield(&mut self) {
        let Some(place @ Place::Subfield(field, index)) = self.subfield() else { return };
        let subfield = &self.record.fields[field].subfields[index];
        let shown = Arg::Str(self.keep(&format!("${}{}", subfield.code, letters::trim(subfield.value))));
        self.offer(word::FIX_REMOVE, &[("subfield", shown)], vec![Change::set(Action::RemoveSubfield, place, "")]);
    }

    /// A code from UNIMARC or MARC 21, a look-alike, or one whose list has the value.
    fn foreign_subfield(&mut self, def: &'a FieldDef, field: &Field<'a>) {
        let Some((_, index)) = self.fault.place.subfield() else { return };
        let subfield = &field.subfields[index];
        let typed = letters::retyped(subfield.code, letters::by_key);
        let mut alike = letters::twins(subfield.code);
        alike.push(letters::retyped(subfield.code, letters::by_other_layout));
        for own in &def.subfields {
            let is_habit = own.elsewhere.bytes().any(|code| typed.as_bytes() == [code]);
            let takes_value = own.list.as_ref().is_some_and(|list| list.find(subfield.value).is_some());
            if is_habit || takes_value || alike.iter().any(|code| code == own.code) {
                self.move_to(own);
            }
        }
    }

    fn indicator(&mut self, field: &Field<'a>) {
        let Place::Indicator(index, which) = self.fault.place else { return };
        let Some(def) = self.options.rules.fields.find(field.tag) else { return };
        let set = |which, value| Change::set(Action::SetIndicator, Place::Indicator(index, which), value);
        let in_digits = letters::retyped(field.indicators[which], letters::as_digit);
        let code_of = |which: usize| def.indicators[which].as_ref()?.find(&in_digits);
        if let Some(meant) = code_of(which) {
            self.offer(word::FIX_REPLACE, &[("value", Arg::Code(meant))], vec![set(which, meant.code)]);
        } else if let Some(meant) = code_of(0).filter(|_| is_blank_indicator(field.indicators[0])) {
            self.offer(word::FIX_FIRST_INDICATOR, &[], vec![set(0, meant.code), set(1, BLANK)]);
        }
        self.offer(word::FIX_BLANK_INDICATOR, &[], vec![set(which, BLANK)]);
    }

    /// A second 117a is a second object, with a field of its own.
    fn repeated_subfield(&mut self, field: &Field<'a>) {
        let (Some((index, at)), Some(def)) = (self.fault.place.subfield(), self.fault.subfield()) else { return };
        let repeat = &field.subfields[at];
        let previous = field.subfields[..at].iter().rposition(|subfield| subfield.code == repeat.code);
        let says_nothing_new = previous.is_some_and(|previous| field.subfields[previous].value == repeat.value);
        if says_nothing_new || def.position != 0 || !self.options.rules.fields.of(def).repeats {
            return self.remove_subfield();
        }
        // What follows it is its own only if the one before had followers too.
        let followers = field.subfields[at + 1..]
            .iter()
            .take_while(|subfield| subfield.code != repeat.code && previous.is_some_and(|previous| previous + 1 < at));
        let (mut changes, mut moved) = (Vec::new(), Vec::new());
        for position in at..at + 1 + followers.count() {
            changes.push(Change::set(Action::RemoveSubfield, Place::Subfield(index, position), ""));
            moved.push((field.subfields[position].code, field.subfields[position].value));
        }
        changes.push(Change::insert(Action::InsertField, Place::Field(index), moved));
        self.offer(word::FIX_NEW_FIELD, &[("tag", Arg::Str(field.tag))], changes);
    }
}
