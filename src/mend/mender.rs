//! Each record with the changes that are safe, accepted or given.

use super::{Change, Replacement, changes::changes_of, replacement::Replacer};
use crate::{
    formats::{Encoding, Origin, Parsed, Visit},
    judge::Judgement,
    record::{MarcRecord, Place, Record},
    repair::{Edit, apply},
    report::{Finding, FixId, Reporter},
    rules::{Error, Fault, Options, Problem, Role, Severity},
};
use serde::Serialize;

/// What is to be changed. Where two changes touch one place, an accepted fix goes first, then a replacement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MendOptions {
    /// Applies all safe fixes. It is on unless turned off.
    pub safe: bool,
    /// The ids of slips' fixes, each applied wherever its slip offers it.
    pub accept: Vec<String>,
    /// Values to replace, whether or not a rule finds fault with them.
    pub replace: Vec<Replacement>,
    /// The file's encoding, where it is not UTF-8 and it does not say.
    pub encoding: Option<Encoding>,
}

impl Default for MendOptions {
    fn default() -> Self {
        Self { safe: true, accept: Vec::new(), replace: Vec::new(), encoding: None }
    }
}

/// A record of a file, mended.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(js, derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Mended {
    /// Where it stands.
    pub origin: Origin,
    /// 000 `$x`.
    pub id: Option<String>,
    /// The first 200 `$a`, before any change.
    pub title: Option<String>,
    /// 001a is `d`.
    pub deleted: bool,
    /// Its bytes do not fit the encoding, so `record` has wrong letters and should not be stored.
    pub misread: bool,
    /// With the changes made. None where it could not be read.
    pub record: Option<MarcRecord>,
    /// What was wrong with its bytes or its syntax, whatever the library's severities.
    pub findings: Vec<Finding>,
    /// The messages of those findings that are of something which `record` lacks.
    pub losses: Vec<String>,
    /// In the record's order.
    pub changes: Vec<Change>,
}

pub struct Mender {
    options: Options,
    /// A policy that silences a rule must not let damage pass unseen.
    for_damage: Options,
    safe: bool,
    accepted: Vec<FixId>,
    replacers: Vec<Replacer>,
}

/// The edits of one fix or replacement, with its approval.
type Approved = (Vec<Edit>, Option<String>);

impl Mender {
    pub fn new(options: &Options, MendOptions { safe, accept, replace, .. }: &MendOptions) -> Result<Self, Error> {
        Ok(Self {
            options: options.clone(),
            for_damage: options.clone().with_usual_severities(),
            safe: *safe,
            accepted: accept.iter().map(|id| id.parse()).collect::<Result<_, _>>()?,
            replacers: replace.iter().map(|it| Replacer::new(it, &options.rules.fields)).collect::<Result<_, _>>()?,
        })
    }

    pub fn mend(&self, Visit { parsed, origin, arena, .. }: Visit) -> Mended {
        let read = parsed.readable.then(|| MarcRecord::copy_of(&parsed.record));
        let misread = parsed.faults.iter().any(Fault::is_misreading);
        let of_reader = Judgement::of_reader(parsed);
        let reader = Reporter::new(&of_reader, &self.for_damage, None, arena);
        let is_loss = |fault: &&Fault| match fault.place {
            Place::Loose(..) => true,
            place => read.is_none() || place == Place::Record && self.options.usual_severity(fault) == Severity::Error,
        };
        let losses = of_reader.faults.iter().filter(is_loss).map(|fault| reader.message(fault)).collect();
        let (id, title, record, findings, changes) = (None, None, None, reader.findings(), Vec::new());
        let lost = Mended { origin, id, title, deleted: false, misread, record, findings, losses, changes };
        let Some(read) = read else { return lost };

        // It is judged as `fix` would judge the record, whatever the notation of its file.
        let mut parsed = Parsed::of(read.view(arena), &self.options.rules.fields, arena);
        // Only a reader sees a mark inside a value, and a slip may offer its fix.
        let is_in_field = |fault: &&Fault| fault.place.field().is_some() && !matches!(fault.problem, Problem::Garbled);
        if parsed.readable {
            of_reader.faults.iter().filter(is_in_field).for_each(|&fault| parsed.faults.push(fault));
        }
        let judgement = Judgement::of(parsed, &self.options, arena);
        let approved = self.approved(&judgement.record, &Reporter::new(&judgement, &self.options, None, arena));
        let edits = apply::compatible(&Vec::from_iter(approved.iter().map(|(edits, _)| &edits[..])));
        Mended {
            id: judgement.first(Role::Id).map(String::from),
            title: judgement.first(Role::Title).map(String::from),
            deleted: judgement.is_deleted(),
            record: Some(apply::to_record(&read, &Vec::from_iter(edits.iter().map(|edit| edit.1))).over(&read)),
            changes: changes_of(edits.iter().map(|&(fix, edit)| (edit, approved[fix].1.as_deref())), &judgement),
            ..lost
        }
    }

    /// In the order of their precedence.
    fn approved(&self, record: &Record, reporter: &Reporter) -> Vec<Approved> {
        let replaced = |replacer: &Replacer, place| {
            replacer.edit(place, record).map(|edit| (vec![edit], Some(replacer.name.clone())))
        };
        let (mut accepted, mut given, mut safe) = (Vec::new(), Vec::new(), Vec::new());
        for replacer in &self.replacers {
            given.extend(replacer.places(record).into_iter().filter_map(|place| replaced(replacer, place)));
        }
        for (fault, _) in reporter.reported() {
            let slip = reporter.slip(fault);
            let named = self.replacers.iter().find(|replacer| replacer.names(&slip, &self.options.rules.fields));
            given.extend(named.and_then(|replacer| replaced(replacer, fault.place)));

            let of_slip = self.accepted.iter().any(|id| id.0 == slip.id).then(|| reporter.fixes_by_id(fault, slip.id));
            if let Some((id, fix)) = of_slip.into_iter().flatten().find(|(id, _)| self.accepted.contains(id)) {
                accepted.push((fix.edits, Some(id.to_string())));
            } else if self.safe {
                safe.extend(reporter.fixes(fault).into_iter().find(|fix| fix.safe).map(|fix| (fix.edits, None)));
            }
        }
        accepted.into_iter().chain(given).chain(safe).collect()
    }
}
