//! Evaluates the condition language over a record's facts, and says why a condition holds.

use super::values::{State, Value, Values};
use crate::rules::{Condition, FactId, Row, Test, TestKind};
use bumpalo::collections::Vec as ArenaVec;

pub struct Evaluator<'a> {
    values: &'a Values<'a>,
    /// The `g\o` of the item that is being classified.
    pub item_form: Option<&'a Value<'a>>,
    /// For each reading, whether it is on.
    readings: &'a [bool],
    /// For each flag that has been decided, whether it holds.
    pub flags: ArenaVec<'a, bool>,
    /// The readings that were asked about. No other can change the result.
    pub consulted: ArenaVec<'a, usize>,
}

/// One reason why a condition holds.
#[derive(Clone, Copy)]
pub enum Witness<'a> {
    Value(&'a Value<'a>),
    Absence(FactId),
}

impl<'a> Evaluator<'a> {
    pub fn new(values: &'a Values<'a>, readings: &'a [bool]) -> Self {
        let (flags, consulted) = (ArenaVec::new_in(values.arena()), ArenaVec::new_in(values.arena()));
        Self { values, item_form: None, readings, flags, consulted }
    }

    #[inline(always)]
    pub fn accepts(&mut self, row: &Row) -> bool {
        // A row begins with what all its neighbours ask for too, so its last need is the likeliest to be lacking.
        for &fact in row.needs.iter().rev() {
            if fact != FactId::ITEM_FORM && !self.values.has(fact) {
                return false;
            }
        }
        self.holds(&row.when)
    }

    /// The rows that hold, bar the mere fallbacks of another that does.
    pub fn all_accepted(&mut self, candidates: &[usize], row: &dyn Fn(usize) -> &'a Row) -> Vec<usize> {
        let accepted: Vec<usize> = candidates.iter().copied().filter(|&index| self.accepts(row(index))).collect();
        let mut telling = accepted.clone();
        telling.retain(|&index| !row(index).fallback_of.iter().any(|other| accepted.contains(other)));
        telling
    }

    pub fn holds(&mut self, condition: &Condition) -> bool {
        match condition {
            Condition::Test(test) => passing(test, self.candidates(test.fact)).is_some(),
            Condition::Together(tests) => self.occurrence_passing(tests).is_some(),
            Condition::All(parts) => parts.iter().all(|part| self.part_holds(part)),
            Condition::Any(parts) => parts.iter().any(|part| self.part_holds(part)),
            Condition::Not(inner) => !self.holds(inner),
            Condition::Flag(flag) => self.flags[*flag],
            Condition::Reading(reading) => {
                if !self.consulted.contains(reading) {
                    self.consulted.push(*reading);
                }
                self.readings[*reading]
            }
        }
    }

    /// Most parts are plain tests, which are not worth a recursive call.
    #[inline(always)]
    fn part_holds(&mut self, part: &Condition) -> bool {
        match part {
            Condition::Test(test) => passing(test, self.candidates(test.fact)).is_some(),
            _ => self.holds(part),
        }
    }

    /// Adds the witnesses of a condition that holds.
    pub fn explain(&mut self, condition: &Condition, witnesses: &mut Vec<Witness<'a>>) {
        match condition {
            Condition::Test(test) => witnesses.extend(passing(test, self.candidates(test.fact)).map(Witness::Value)),
            Condition::Together(tests) => {
                let occurrence = self.occurrence_passing(tests).unwrap_or_default();
                witnesses.extend(tests.iter().filter_map(|test| passing(test, occurrence)).map(Witness::Value));
            }
            Condition::All(parts) => parts.iter().for_each(|part| self.explain(part, witnesses)),
            Condition::Any(parts) => {
                if let Some(part) = parts.iter().find(|part| self.holds(part)) {
                    self.explain(part, witnesses);
                }
            }
            Condition::Not(inner) => {
                if let Condition::Test(Test { fact, kind: TestKind::Present, .. }) = **inner {
                    witnesses.push(Witness::Absence(fact));
                }
            }
            Condition::Flag(_) | Condition::Reading(_) => {}
        }
    }

    #[inline(always)]
    fn candidates(&self, fact: FactId) -> &'a [Value<'a>] {
        if fact == FactId::ITEM_FORM {
            self.item_form.map_or(&[], std::slice::from_ref)
        } else {
            self.values.around(fact)
        }
    }

    fn occurrence_passing(&self, tests: &[Test]) -> Option<&'a [Value<'a>]> {
        let mut occurrences = self.values.fields.iter().map(|field| self.values.of_field(field));
        occurrences.find(|values| tests.iter().all(|test| passing(test, values).is_some()))
    }
}

/// The first of these values that is of the test's subfield, and passes it.
#[inline(always)]
#[expect(clippy::manual_find, reason = "with little inlining, `find` stays a call")]
fn passing<'a>(test: &Test, values: &'a [Value<'a>]) -> Option<&'a Value<'a>> {
    for value in values {
        if (test.fact == FactId::ITEM_FORM || value.def.fact == Some(test.fact)) && passes(test, value) {
            return Some(value);
        }
    }
    None
}

#[inline(always)]
#[expect(clippy::manual_contains, reason = "`contains` is made for long slices, and makes a survey 5% slower")]
fn passes(test: &Test, value: &Value) -> bool {
    let is_named = match value.code {
        Some(code) => test.codes.iter().any(|&named| named == code),
        None => value.state != State::Unknown && test.matches(value.text),
    };
    match test.kind {
        TestKind::OneOf => is_named,
        TestKind::NoneOf => !is_named,
        TestKind::Present => true,
    }
}
