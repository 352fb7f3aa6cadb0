//! The words of one language. Every text has a key, such as `form.raq`, and a number, which code uses.

mod languages;
mod pack;
mod placeholders;

pub use {languages::Languages, pack::LanguagePack};

use super::{Code, Error, Text, intern};
use crate::text::letters;
use std::{
    fmt,
    sync::{Arc, OnceLock},
};

struct BuiltIn {
    id: &'static str,
    aliases: &'static [&'static str],
    /// Its texts are Latin, and are transliterated.
    cyrillic: bool,
    /// Every text, one a line, in the order of `KEYS`.
    texts: &'static str,
}

include!(concat!(env!("OUT_DIR"), "/words.rs"));

pub struct Words {
    pub locale: &'static str,
    /// The other language tags that mean it.
    pub aliases: &'static [&'static str],
    supply: Supply,
    /// By a text's number. A record needs few of the texts, so each is prepared when it is first asked for.
    prepared: OnceLock<Vec<Prepared>>,
}

enum Supply {
    BuiltIn(&'static BuiltIn),
    Pack { texts: Vec<Option<&'static str>>, fallback: Arc<Words> },
}

#[derive(Default)]
struct Prepared {
    /// A built-in text, with its backticks.
    written: &'static str,
    spelled: OnceLock<&'static str>,
    folded: OnceLock<String>,
}

impl Words {
    pub fn text(&self, text: Text) -> &'static str {
        match &self.supply {
            Supply::Pack { texts, fallback } => texts[text.0 as usize].unwrap_or_else(|| fallback.text(text)),
            Supply::BuiltIn(language) => {
                let Prepared { written, spelled, .. } = self.prepared(text);
                spelled.get_or_init(|| spell(written, language.cyrillic))
            }
        }
    }

    /// A text as a search compares it.
    pub fn folded(&self, text: Text) -> &str {
        self.prepared(text).folded.get_or_init(|| letters::fold(self.text(text)))
    }

    /// The texts whose keys are `section.NAME`, each with that name.
    pub fn section(&self, wanted: &str) -> Result<Vec<(&'static str, &'static str)>, Error> {
        let (mut sections, mut texts) = (Vec::new(), Vec::new());
        for (key, text) in keys() {
            let (section, name) = key.split_once('.').unwrap_or_default();
            if section == wanted {
                texts.push((name, self.text(text)));
            } else if !sections.contains(&section) {
                sections.push(section);
            }
        }
        if texts.is_empty() { Err(Error::unknown("section", wanted, &sections)) } else { Ok(texts) }
    }

    /// A text with each `{placeholder}` written by `fill`.
    pub fn fill(&self, text: Text, fill: &dyn Fn(&str) -> String) -> String {
        let mut rest = self.text(text);
        let mut filled = String::with_capacity(rest.len() + 64);
        while let Some((before, after)) = rest.split_once('{') {
            let (name, after) = after.split_once('}').unwrap_or_default();
            filled += before;
            filled += &fill(name);
            rest = after;
        }
        filled + rest
    }

    /// A text with its placeholders filled from pairs of name and value.
    pub fn format(&self, text: Text, args: &[(&str, &str)]) -> String {
        self.fill(text, &|wanted| args.iter().find(|(name, _)| *name == wanted).map_or("", |arg| arg.1).into())
    }

    /// `aq (toys)`
    pub fn labelled(&self, code: &Code) -> String {
        format!("{} ({})", code.code, self.text(code.label))
    }

    /// `a, b and c`
    pub fn list(&self, items: &[String], conjunction: Text) -> String {
        match items {
            [most @ .., last] if !most.is_empty() => format!("{} {} {last}", most.join(", "), self.text(conjunction)),
            _ => items.concat(),
        }
    }

    fn prepared(&self, text: Text) -> &Prepared {
        let all = self.prepared.get_or_init(|| match &self.supply {
            Supply::BuiltIn(language) => {
                language.texts.split('\n').map(|written| Prepared { written, ..Prepared::default() }).collect()
            }
            Supply::Pack { texts, .. } => texts.iter().map(|_| Prepared::default()).collect(),
        });
        &all[text.0 as usize]
    }
}

impl fmt::Debug for Words {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.locale)
    }
}

fn keys() -> impl Iterator<Item = (&'static str, Text)> {
    KEYS.split('\n').zip((0..).map(Text))
}

/// Drops the backticks, and transliterates what is outside them and outside placeholders.
fn spell(written: &'static str, cyrillic: bool) -> &'static str {
    if !cyrillic && !written.contains('`') {
        return written;
    }
    let (mut spelled, mut is_quoted) = (String::new(), false);
    for part in written.split_inclusive(['`', '{', '}']) {
        let words = part.trim_end_matches('`');
        if cyrillic && !is_quoted {
            letters::push_cyrillic(words, &mut spelled);
        } else {
            spelled += words;
        }
        is_quoted = !is_quoted;
    }
    intern(&spelled)
}
