//! Faults as findings: messages, paths and fixes.

use super::{
    Finding, Reporter,
    wording::{shortened, spell},
};
use crate::{
    record::Place,
    repair::{self, Fix, Proposal},
    rules::{About, Arg, Fault, Role, Severity, word},
};

impl<'r, 'a> Reporter<'r, 'a> {
    /// The faults whose checks are on, in the record's order.
    pub(super) fn reported(&self) -> Vec<(&'r Fault<'a>, Severity)> {
        let faults = self.judgement.faults.iter();
        let mut reported: Vec<_> = faults.filter_map(|fault| Some((fault, self.options.severity_of(fault)?))).collect();
        reported.sort_by_key(|(fault, _)| fault.place.order());
        reported
    }

    pub fn findings(&self) -> Vec<Finding> {
        self.reported().iter().map(|&(fault, severity)| self.finding(fault, severity)).collect()
    }

    /// Why an unreadable record is so, even if its check is off.
    pub fn first_message(&self) -> String {
        self.judgement.faults.first().map(|fault| self.message(fault)).unwrap_or_default()
    }

    fn finding(&self, fault: &Fault<'a>, severity: Severity) -> Finding {
        let proposals = repair::propose(fault, &self.judgement.record, self.options, self.arena);
        Finding {
            rule: self.options.rules.checks[fault.check()].id,
            severity,
            message: self.message(fault),
            path: self.path(fault),
            location: self.location(fault.place),
            fixes: proposals.iter().filter_map(|proposal| self.fix(proposal)).collect(),
        }
    }

    /// `None` if some part of it cannot be done in the caller's input.
    fn fix(&self, proposal: &Proposal) -> Option<Fix> {
        let mut edits = Vec::new();
        for change in &proposal.changes {
            edits.push(repair::lower(change, &self.judgement.record, self.offsets.as_ref())?);
        }
        let arg = |wanted: &str| proposal.args.iter().find(|(name, _)| *name == wanted).map(|&(_, arg)| arg);
        Some(Fix { label: self.words.fill(proposal.label, &|name| self.spell(arg(name))), safe: proposal.safe, edits })
    }

    fn message(&self, fault: &Fault) -> String {
        self.words.fill(fault.problem.message().text, &|name| match name {
            "tag" => shortened(self.tag_and_code(fault).0),
            "code" => format!("${}", shortened(self.tag_and_code(fault).1)),
            "path" => self.path(fault),
            "value" => shortened(fault.place.text(&self.judgement.record)),
            "name" => self.spell(match fault.about {
                About::ItsPlace => None,
                About::Field(def) => Some(Arg::Word(def.label)),
                About::Subfield(def) => {
                    Some(Arg::Word(if def.is(Role::Elements) { word::ITEM_FORM } else { def.label }))
                }
            }),
            _ => self.spell(fault.problem.arg(name)),
        })
    }

    fn spell(&self, arg: Option<Arg>) -> String {
        debug_assert!(arg.is_some(), "a placeholder has no argument");
        arg.map(|arg| spell(arg, self.words)).unwrap_or_default()
    }

    fn tag_and_code(&self, fault: &Fault) -> (&'a str, &'a str) {
        let fields = self.judgement.record.fields;
        match fault.about {
            About::Subfield(def) => (def.tag(), def.code),
            About::Field(def) => (def.tag, ""),
            About::ItsPlace => (
                fault.place.field().map_or("", |field| fields[field].tag),
                fault.place.subfield().map_or("", |(field, at)| fields[field].subfields[at].code),
            ),
        }
    }

    fn path(&self, fault: &Fault) -> String {
        match (fault.about, fault.place) {
            (About::Subfield(def), Place::Part(..)) => def.value_path(),
            _ => <[&str; 2]>::from(self.tag_and_code(fault)).concat(),
        }
    }
}
