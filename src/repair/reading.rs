//! Suggestions for what went wrong on a record's way here: a foreign mark, a lost line end, a wrong encoding.

use super::{Action, PlannedEdit, Workshop};
use crate::{
    formats::{garbled, lines::strays},
    record::{LEADER_CODES, Place},
    rules::{Arg, word},
};

impl<'a> Workshop<'a, '_> {
    pub(super) fn read_as_marks(&mut self, value: &'a str, sign: &'a str) {
        let (Some(whole), (first, rest)) = (self.subfield(), strays::split(value, sign)) else { return };
        if !rest.is_empty() {
            let shortened = PlannedEdit::set(Action::SetValue, self.fault.place, first);
            let changes = vec![shortened, PlannedEdit::insert(Action::InsertSubfields, whole, rest)];
            self.offer(word::FIX_AS_MARKS, &[("sign", Arg::Str(sign))], changes);
        }
    }

    pub(super) fn start_line(&mut self, head: &str) {
        let source = self.record.source;
        let first_end = source.find(['\r', '\n']).map_or("", |at| &source[at..]);
        let line_end = ["\r\n", "\r"].into_iter().find(|end| first_end.starts_with(end)).unwrap_or("\n");
        let change = PlannedEdit::set(Action::ReplaceText, self.fault.place, self.keep(&[line_end, head].concat()));
        self.offer(word::FIX_NEW_LINE, &[], vec![change]);
    }

    /// One fix for the whole record, since one wrong conversion has garbled all of it.
    pub(super) fn decode_again(&mut self, first: &str) {
        let mut changes = Vec::new();
        for (index, field) in self.record.fields.iter().enumerate() {
            if field.flat.is_some_and(garbled::is_garbled) {
                return;
            }
            for (at, subfield) in field.subfields.iter().enumerate().filter(|(_, own)| garbled::is_garbled(own.value)) {
                let Some(meant) = garbled::mended(subfield.value) else { return };
                changes.push(PlannedEdit::set(Action::SetValue, Place::Value(index, at), self.keep(&meant)));
            }
        }
        let example = self.keep(&garbled::mended(first).unwrap_or_default());
        self.offer(word::FIX_DECODE, &[("value", Arg::Str(example))], changes);
    }

    pub(super) fn align_leader(&mut self, leader: &str, meant: &str) {
        let start = LEADER_CODES[0].0;
        let aligned = self.keep(&[&leader[..start], meant, &leader[start + meant.len()..]].concat());
        self.offer(word::FIX_LEADER, &[], vec![PlannedEdit::set(Action::SetLeader, Place::Leader, aligned)]);
    }
}
