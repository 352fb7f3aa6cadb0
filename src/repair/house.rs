//! Suggestions for what breaks a house rule.

use super::{MOST_SUGGESTIONS, Workshop};
use crate::{
    judge::years,
    record::Place,
    rules::{About, Problem, profile::Demand},
};

impl Workshop<'_, '_> {
    pub(super) fn house_rule(&mut self) {
        let (Some(rule), place) = (self.fault.rule(), self.fault.place) else { return };
        let written = place.text(self.record);
        let suggestions = rule.suggestions.iter().take(MOST_SUGGESTIONS);
        match (self.fault.problem, self.fault.about, place) {
            (Problem::FieldLacks { .. }, About::Path(path), _) if path.len() == "117b".len() => {
                suggestions.for_each(|value| self.add_subfield(&path[3..], value))
            }
            (Problem::Unmet { .. }, _, Place::Subfield(..)) => self.remove_subfield(),
            (Problem::Unmet { .. }, _, Place::Field(_)) => self.remove_field(),
            (Problem::TooMany { .. }, ..) => self.remove_twin(),
            (Problem::YearDiffers { other, .. }, _, Place::Value(..)) => {
                years::in_text(other).iter().take(MOST_SUGGESTIONS).for_each(|year| self.replace(&format!("{year:04}")))
            }
            (_, _, Place::Indicator(..)) => {
                let listed = if let Demand::Listed(_, list) = &rule.demand { &list.codes[..] } else { &[] };
                let values = suggestions.copied().chain(listed.iter().map(|code| code.code));
                values
                    .filter(|value| value.chars().count() == 1)
                    .take(MOST_SUGGESTIONS)
                    .for_each(|value| self.set_indicator(value));
            }
            (_, _, Place::Value(..) | Place::Part(..)) => {
                suggestions.for_each(|value| self.replace(value));
                if let Demand::Listed(_, list) = &rule.demand {
                    self.value_among(list, written);
                }
            }
            _ => {}
        }
    }
}
