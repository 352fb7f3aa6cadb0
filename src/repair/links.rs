//! Suggestions for a heading or a variant that lacks its partner.

use super::{Action, MOST_SUGGESTIONS, PlannedEdit, Workshop};
use crate::{
    judge::slips,
    record::Place,
    rules::{Arg, FieldDef, Problem, Role, word},
    text::letters,
};

/// In a larger record partners are not looked for, as each fault would go through all of it.
const MOST_FIELDS: usize = 2000;
/// Nor among more fields of one tag, where the first few would be a mere guess.
const MOST_ENDS: usize = 30;

/// A field that can have a link.
struct End<'a> {
    index: usize,
    /// Where its link subfield stands, if it has one.
    at: Option<usize>,
    number: Option<&'a str>,
    /// Its authority record rules a link out.
    is_authorised: bool,
}

impl<'a> Workshop<'a, '_> {
    pub(super) fn link(&mut self) {
        let (Some(index), Some(number_def)) = (self.fault.place.field(), self.fault.subfield()) else { return };
        let defs = self.options.described();
        let Some((def, link)) = defs.find(number_def.tag()).and_then(|def| Some((def, def.link?))) else { return };
        let (partner_def, code) = (&defs.all[link.partner], number_def.code);
        let (peers, partners) =
            self.ends(def, code).and_then(|peers| Some((peers, self.ends(partner_def, code)?))).unwrap_or_default();
        if let Some(own) = peers.iter().find(|end| end.index == index) {
            let (headings, variants) = if link.is_variant { (&partners, &peers) } else { (&peers, &partners) };
            let is_taken = |ends: &[End], number| ends.iter().any(|end| end.number == Some(number));
            let usable = partners.iter().filter(|end| !end.is_authorised && end.at.is_some() == end.number.is_some());
            let wanted =
                usable.filter(|end| link.is_variant || end.number.is_some_and(|number| !is_taken(headings, number)));
            for partner in wanted.take(MOST_SUGGESTIONS - 1) {
                let unused = || {
                    (1..100)
                        .map(|number| format!("{number:02}"))
                        .find(|number| headings.iter().chain(variants).all(|end| end.number != Some(number)))
                };
                let Some(number) = partner.number.or(own.number).or_else(|| Some(self.keep(&unused()?))) else {
                    continue;
                };
                self.join([own, partner], code, number);
            }
        }
        match self.fault.problem {
            Problem::LinkWithoutPartner { .. } | Problem::LinkTaken { .. } => self.remove_subfield(),
            _ => self.make_heading(index, partner_def, code),
        }
    }

    fn ends(&self, def: &FieldDef, code: &str) -> Option<Vec<End<'a>>> {
        let fields = Some(self.record.fields).filter(|fields| fields.len() <= MOST_FIELDS)?;
        let authority = def.subfield_for(Role::Authority).map(|own| own.code);
        let own = fields.iter().enumerate().filter(|(_, field)| field.tag == def.tag && field.has_values());
        if own.clone().nth(MOST_ENDS).is_some() {
            return None;
        }
        let ends = own.map(|(index, field)| {
            let at = field.subfields.iter().position(|subfield| subfield.code == code);
            let number = at.and_then(|at| slips::link_meanings(field.subfields[at].value).only());
            let is_authorised = field
                .subfields
                .iter()
                .any(|subfield| Some(subfield.code) == authority && !letters::is_blank(subfield.value));
            End { index, at, number: number.map(|number| self.keep(&number)), is_authorised }
        });
        Some(ends.collect())
    }

    fn join(&mut self, ends: [&End<'a>; 2], code: &'a str, number: &'a str) {
        let mut changes = Vec::new();
        for end in ends.iter().filter(|end| end.number != Some(number)) {
            let Some(last) = self.record.fields[end.index].subfields.len().checked_sub(1) else { return };
            changes.push(match end.at {
                Some(at) => PlannedEdit::set(Action::SetValue, Place::Value(end.index, at), number),
                None => {
                    PlannedEdit::insert(Action::InsertSubfields, Place::Subfield(end.index, last), vec![(code, number)])
                }
            });
        }
        let partner = &self.record.fields[ends[1].index];
        let heading = partner.subfields.iter().find(|subfield| subfield.code != code).map_or("", |first| first.value);
        self.offer(word::FIX_LINK, &[("tag", Arg::Str(partner.tag)), ("heading", Arg::Str(heading))], changes);
    }

    fn make_heading(&mut self, index: usize, heading: &FieldDef, code: &str) {
        let mut changes = vec![PlannedEdit::set(Action::SetTag, Place::Tag(index), heading.tag)];
        let numbers =
            self.record.fields[index].subfields.iter().enumerate().filter(|(_, subfield)| subfield.code == code);
        changes.extend(
            numbers.take(1).map(|(at, _)| PlannedEdit::set(Action::RemoveSubfield, Place::Subfield(index, at), "")),
        );
        self.offer(word::FIX_MAKE_HEADING, &[("tag", Arg::Str(heading.tag))], changes);
    }
}
