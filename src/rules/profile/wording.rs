//! A house rule in words, where its profile gives none.

use super::{Demand, HouseRule};
use crate::{
    record::BLANK,
    rules::{Condition, Pattern, TestKind, Words, word},
};

impl HouseRule {
    /// What it asks, if that can be said in a sentence.
    pub fn summary(&self, words: &Words) -> Option<String> {
        let sentence = match &self.demand {
            Demand::Holds(condition) => {
                words.format(word::RULE_REQUIRES, &[("condition", &self.spell(condition, words))])
            }
            Demand::Listed(target, _) => words.format(word::RULE_LISTS, &[("path", target.path)]),
            Demand::Matches(target, pattern) => {
                words.format(word::RULE_MATCHES, &[("path", target.path), ("pattern", pattern.source)])
            }
            _ => return None,
        };
        Some(self.with_occasion(sentence, words))
    }

    /// A sentence, and then where the rule applies.
    pub fn with_occasion(&self, sentence: String, words: &Words) -> String {
        let Some(when) = &self.when else { return sentence };
        format!("{sentence} {}", words.format(word::RULE_APPLIES, &[("condition", &self.spell(when, words))]))
    }

    /// One of its conditions, with `and`, `or` and `no` translated.
    pub fn spell(&self, condition: &Condition, words: &Words) -> String {
        let inner = |part: &Condition| match part {
            Condition::All(_) | Condition::Any(_) => format!("({})", self.spell(part, words)),
            _ => self.spell(part, words),
        };
        let joined = |parts: &[Condition], word| {
            Vec::from_iter(parts.iter().map(inner)).join(&format!(" {} ", words.text(word)))
        };
        match condition {
            Condition::All(parts) => joined(parts, word::AND),
            Condition::Any(parts) => joined(parts, word::OR),
            Condition::Not(part) => words.format(word::WITHOUT, &[("path", &inner(part))]),
            Condition::Test(test) => {
                let sign = match test.kind {
                    TestKind::OneOf => "=",
                    TestKind::NoneOf => "≠",
                    TestKind::Present => "",
                };
                let values = Vec::from_iter(test.patterns.iter().map(|&pattern| written(pattern))).join(",");
                [self.targets[test.fact.0].path, sign, &values].concat()
            }
            Condition::Together(_) | Condition::Flag(_) | Condition::Reading(_) => String::new(),
        }
    }
}

fn written(pattern: Pattern) -> String {
    match pattern {
        Pattern::Exact(BLANK) => "#".into(),
        Pattern::Exact(text) if text.contains([' ', ',']) => format!("\"{text}\""),
        Pattern::Exact(text) => text.into(),
        Pattern::Prefix(text) => format!("{text}*"),
        Pattern::Bracketed(text) => format!("{text}...)"),
    }
}
