//! Reads one profile into those that are there: its top level, and its texts.

use super::{Profiles, lists::Directory, node::Result};
use crate::{
    rules::{
        Ruleset, Text, intern,
        words::{Given, is_language_tag},
    },
    text::json::{Json, Kind},
};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub struct Reader<'a, 'p> {
    pub profiles: &'p mut Profiles,
    pub built_in: &'p Ruleset,
    pub directory: Directory<'a>,
    /// The index of each check, by its id.
    pub check_indices: FxHashMap<&'static str, usize>,
    /// That of the texts that name none.
    language: &'static str,
}

impl<'a, 'p> Reader<'a, 'p> {
    pub fn read(root: Json<'a>, profiles: &'p mut Profiles, built_in: &'p Ruleset) -> Result {
        let [fields, rules, codelists, language] = root.pick(["fields", "rules", "codelists", "language"])?;
        let mut reader = Self {
            check_indices: profiles.checks.iter().enumerate().map(|(index, check)| (check.id, index)).collect(),
            profiles,
            built_in,
            directory: Directory::of(codelists)?,
            language: intern(language.map_or(Ok(""), Json::text)?),
        };
        if let Some(fields) = fields {
            reader.fields(fields)?;
        }
        reader.rules(rules, None)
    }

    /// A text, or one for each language, with the translations of the key beside it that starts with `_`.
    pub fn given(&self, text: Option<Json>, translations: Option<Json>) -> Result<Given> {
        let mut given = Given::default();
        for node in text.into_iter().chain(translations) {
            let in_languages = match node.kind {
                Kind::Text(_) => vec![(self.language, node)],
                Kind::Object(_) => node.entries()?,
                _ => return Err(node.refuse("it must be a string, or an object with one for each language")),
            };
            for (tag, words) in in_languages {
                if tag != self.language && !is_language_tag(tag) {
                    return Err(words.refuse("its key must be a language tag, such as sl or sr-Latn"));
                }
                let words = Some(words.text()?).filter(|words| !words.is_empty());
                given.translations.extend(words.map(|words| (intern(tag), words.into())));
            }
        }
        Ok(given)
    }

    pub fn keep(&mut self, given: Given) -> Text {
        Arc::make_mut(&mut self.profiles.texts).add(given)
    }

    /// `None` if it is not given, or is empty.
    pub fn text(&mut self, text: Option<Json>, translations: Option<Json>) -> Result<Option<Text>> {
        let given = self.given(text, translations)?;
        Ok(Some(self.keep(given)).filter(|&text| text != Text::NONE))
    }
}
