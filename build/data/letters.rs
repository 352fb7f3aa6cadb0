//! `letters.toml`: keyboards and alphabets, as constants.

use super::Result;
use std::collections::BTreeMap;

pub fn generate(tables: &BTreeMap<String, String>) -> Result<String> {
    let mut rust = String::new();
    for (name, table) in tables {
        let (rust_type, value) = match name.as_str() {
            "backslashes" => ("&str", format!("{table:?}")),
            "alphabet" => ("&[(char, &str)]", format!("&{:?}", pairs(name, table, Some)?)),
            _ => ("&[(char, char)]", format!("&{:?}", pairs(name, table, |meant| meant.parse::<char>().ok())?)),
        };
        rust += &format!("pub const {}: {rust_type} = {value};\n", name.to_uppercase());
    }
    Ok(rust)
}

/// Serbian Cyrillic and its Latin spelling.
pub fn alphabet(tables: &BTreeMap<String, String>) -> Result<Vec<(char, String)>> {
    pairs("alphabet", tables.get("alphabet").ok_or("letters.toml has no alphabet")?, |latin| Some(latin.into()))
}

/// Each pair is the letter that is typed, then what is meant.
fn pairs<'a, T>(name: &str, table: &'a str, read: impl Fn(&'a str) -> Option<T>) -> Result<Vec<(char, T)>> {
    let pair = |written: &'a str| {
        let mut letters = written.chars();
        let pair = letters.next().zip(Some(letters.as_str()).filter(|meant| !meant.is_empty()).and_then(&read));
        pair.ok_or_else(|| format!("letters.toml: `{written}` in {name} is no pair"))
    };
    table.split_whitespace().map(pair).collect()
}
