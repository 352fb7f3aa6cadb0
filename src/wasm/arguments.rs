//! JavaScript arguments as Rust values.
//!
//! They are read key by key, so that an error can name the key that is unknown or has a wrong type.

use super::{Result, thrown, type_error};
use crate::{
    record::{OwnedSubfield, RecordLocation},
    repair::Edit,
    rules::{Error, LanguagePack, Options, Severity, names},
};
use js_sys::{Array, Object, Reflect};
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

const OPTIONS: [&str; 8] =
    ["locale", "languages", "profiles", "severities", "systemCodes", "readings", "acquisitionCodes", "writeOffCodes"];

pub fn wrong(name: &str, expected: &str) -> JsValue {
    type_error(&format!("\"{name}\" must be {expected}."))
}

pub fn get(object: &JsValue, key: &str) -> JsValue {
    Reflect::get(object, &key.into()).unwrap_or_default()
}

pub fn text(value: &JsValue, name: &str) -> Result<String> {
    value.as_string().ok_or_else(|| wrong(name, "a string"))
}

pub fn switch(value: &JsValue, name: &str) -> Result<bool> {
    value.as_bool().ok_or_else(|| wrong(name, "true or false"))
}

pub fn list(value: &JsValue, name: &str) -> Result<Vec<JsValue>> {
    Ok(value.dyn_ref::<Array>().ok_or_else(|| wrong(name, "an array"))?.to_vec())
}

pub fn texts(value: &JsValue, name: &str) -> Result<Vec<String>> {
    list(value, name)?.iter().map(|item| item.as_string().ok_or_else(|| wrong(name, "an array of strings"))).collect()
}

/// The properties that have a value.
pub fn entries(value: &JsValue, name: &str) -> Result<Vec<(String, JsValue)>> {
    let object = (value.is_object() && !value.is_array()).then(|| value.unchecked_ref::<Object>());
    let keys = Object::keys(object.ok_or_else(|| wrong(name, "an object"))?).to_vec();
    let entries = keys.iter().filter_map(JsValue::as_string).map(|key| (get(value, &key), key));
    Ok(entries.filter(|(value, _)| !value.is_null_or_undefined()).map(|(value, key)| (key, value)).collect())
}

/// The variant of an enum that a string names.
pub fn choice<T: DeserializeOwned>(value: &JsValue, name: &str) -> Result<T> {
    names::parse(name, &text(value, name)?).map_err(thrown)
}

pub fn unknown_option(name: &str, known: &[&str]) -> JsValue {
    type_error(&Error::unknown("option", name, known).to_string())
}

/// Each profile is JSON text by now.
pub fn options(mut options: Options, given: &JsValue) -> Result<Options> {
    let given = entries(given, "options")?;
    // Packs and profiles come first, since `locale` and `severities` may name what they bring.
    for (name, value) in &given {
        options = match name.as_str() {
            "languages" => list(value, name)?
                .iter()
                .try_fold(options, |options, pack| options.language(&language_pack(pack)?).map_err(thrown))?,
            "profiles" => {
                texts(value, name)?.iter().try_fold(options, |options, json| options.profile(json)).map_err(thrown)?
            }
            _ => options,
        };
    }
    // The language comes next, for the errors of the others.
    if let Some((name, value)) = given.iter().find(|(name, _)| name == "locale") {
        options = options.locale(&text(value, name)?).map_err(thrown)?;
    }
    for (name, value) in &given {
        options = match name.as_str() {
            "languages" | "profiles" | "locale" => options,
            "systemCodes" => options.system_codes(texts(value, name)?),
            "writeOffCodes" => options.write_off_codes(texts(value, name)?),
            "severities" | "readings" | "acquisitionCodes" => entries(value, name)?
                .iter()
                .try_fold(options, |options, (key, value)| keyed_option(options, name, key, value))?,
            _ => return Err(unknown_option(name, &OPTIONS)),
        };
    }
    Ok(options)
}

fn keyed_option(options: Options, name: &str, key: &str, value: &JsValue) -> Result<Options> {
    let changed = match name {
        "severities" => options.severity(key, severity(value)?),
        "readings" => options.reading(key, switch(value, key)?),
        _ => options.acquisition_code(key, &text(value, key)?),
    };
    changed.map_err(thrown)
}

fn severity(value: &JsValue) -> Result<Option<Severity>> {
    const OFF: &str = "off";
    match text(value, "severity")?.as_str() {
        OFF => Ok(None),
        name => names::parse("severity", name)
            .map(Some)
            .map_err(|_| thrown(Error::unknown("severity", name, &[names::all::<Severity>(), &[OFF]].concat()))),
    }
}

fn language_pack(given: &JsValue) -> Result<LanguagePack> {
    let parts = entries(given, "languages[]")?;
    let mut pack = LanguagePack::new(text(&get(given, "locale"), "languages[].locale")?);
    for (name, value) in parts {
        match name.as_str() {
            // `about` is for the tool that keeps a pack up to date.
            "locale" | "about" => {}
            "keyboards" => {
                for keys in list(&value, "languages[].keyboards")? {
                    pack = pack.keyboard(keyboard(&keys)?);
                }
            }
            "fallback" => pack = pack.fallback(text(&value, "languages[].fallback")?),
            "words" => {
                for (key, words) in entries(&value, "languages[].words")? {
                    pack = pack.word(&key, text(&words, &key)?);
                }
            }
            _ => return Err(unknown_option(&name, &["locale", "fallback", "words", "keyboards"])),
        }
    }
    Ok(pack)
}

fn keyboard(given: &JsValue) -> Result<Vec<(char, char)>> {
    const NAME: &str = "languages[].keyboards[]";
    let pair = |(key, typed): (String, JsValue)| key.parse().ok().zip(typed.as_string()?.parse().ok());
    let pairs: Option<_> = entries(given, NAME)?.into_iter().map(pair).collect();
    pairs.ok_or_else(|| wrong(NAME, "an object with one letter for each key, such as { q: \"я\" }"))
}

/// The edits of each fix, if any are given.
pub fn fixes(given: &JsValue) -> Result<Option<Vec<Vec<Edit>>>> {
    if given.is_null_or_undefined() {
        return Ok(None);
    }
    let mut fixes = Vec::new();
    for fix in list(given, "fixes")? {
        fixes.push(list(&get(&fix, "edits"), "fixes[].edits")?.iter().map(edit).collect::<Result<_>>()?);
    }
    Ok(Some(fixes))
}

fn edit(given: &JsValue) -> Result<Edit> {
    let location = get(given, "location");
    let number = |key| get(&location, key).as_f64().map(|number| number as usize);
    let subfield = |given: &JsValue| -> Result<OwnedSubfield> {
        Ok(OwnedSubfield { code: text(&get(given, "code"), "code")?, value: text(&get(given, "value"), "value")? })
    };
    Ok(Edit {
        action: choice(&get(given, "action"), "action")?,
        location: RecordLocation {
            field: number("field"),
            subfield: number("subfield"),
            indicator: number("indicator").map(|which| which as u8),
            start: number("start"),
            end: number("end"),
        },
        value: text(&get(given, "value"), "value")?,
        subfields: list(&get(given, "subfields"), "subfields")?.iter().map(subfield).collect::<Result<_>>()?,
    })
}
