//! The texts that profiles bring. They are numbered after the built-in ones.

use super::{BUILT_IN, KEY_COUNT, Supply, Words};
use crate::rules::Text;

impl Text {
    /// The label of what a profile leaves unnamed. It is empty in every language.
    pub const NONE: Self = Self(KEY_COUNT);
}

/// One text, in the languages that its profile has it in.
#[derive(Clone, Default)]
pub struct Given {
    /// Each with its language tag, which is empty if the profile names none.
    pub translations: Vec<(&'static str, String)>,
}

impl Given {
    /// The profile's own text in that language, or else a pack's. Failing its fallbacks too, the original.
    pub(super) fn in_language(&self, words: &Words) -> &str {
        let found = self.first(&|tag| tag.eq_ignore_ascii_case(words.locale));
        let found =
            found.or_else(|| self.first(&|tag| words.aliases.iter().any(|alias| tag.eq_ignore_ascii_case(alias))));
        let found = found.or_else(|| self.first(&|tag| is_same_language(tag, words.locale)));
        found.unwrap_or_else(|| match &words.supply {
            Supply::Pack { of_profiles, fallback, .. } => {
                of_profiles.get(self.original()).copied().unwrap_or_else(|| self.in_language(fallback))
            }
            _ => self.original(),
        })
    }

    /// The text without a language, the English one, or the first.
    fn original(&self) -> &str {
        let found = self.first(&str::is_empty).or_else(|| self.first(&|tag| is_same_language(tag, BUILT_IN[0].id)));
        found.or_else(|| self.first(&|_| true)).unwrap_or_default()
    }

    fn first(&self, is_wanted: &dyn Fn(&str) -> bool) -> Option<&str> {
        self.translations.iter().find(|(tag, _)| is_wanted(tag)).map(|(_, text)| text.as_str())
    }
}

/// Whatever their scripts and regions.
fn is_same_language(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|tag| tag.split(['-', '_']).next().unwrap_or(tag));
    a.eq_ignore_ascii_case(b)
}

#[derive(Clone)]
pub struct GivenTexts(Vec<Given>);

impl Default for GivenTexts {
    /// With only `Text::NONE`.
    fn default() -> Self {
        Self(vec![Given::default()])
    }
}

impl GivenTexts {
    pub fn add(&mut self, given: Given) -> Text {
        if given.translations.is_empty() {
            return Text::NONE;
        }
        self.0.push(given);
        Text(self.end() - 1)
    }

    /// `None` for a built-in text.
    pub(super) fn get(&self, text: Text) -> Option<&Given> {
        self.0.get(text.0.checked_sub(KEY_COUNT)? as usize)
    }

    /// The number after its last.
    pub(super) fn end(&self) -> u32 {
        KEY_COUNT + self.0.len() as u32
    }
}
