//! The arguments of the calls on files, as Rust values.

use crate::wasm::{
    Result,
    arguments::{choice, entries, get, list, switch, text, texts, unknown_option, wrong},
    thrown,
};
use crate::{
    formats::Encoding,
    mend::{MendOptions, Replacement},
    rules::{Error, names},
    survey::{Crossings, Selector, SurveyOptions},
};
use wasm_bindgen::prelude::*;

/// JavaScript uses all but the first itself. They are here for the message that lists the options.
const OF_ALL: [&str; 4] = ["encoding", "onProgress", "onSkipped", "signal"];
pub const OF_SURVEY: [&str; 7] = ["scope", "from", "to", "returnForm", "crossings", "duplicates", "bySource"];
pub const OF_MEND: [&str; 3] = ["safe", "accept", "replace"];

/// `own` names the options that the caller's function takes beside those of all.
pub fn options(given: &JsValue, own: &[&str]) -> Result<(SurveyOptions, MendOptions)> {
    let (mut survey, mut mend, known) = (SurveyOptions::default(), MendOptions::default(), [own, &OF_ALL].concat());
    for (name, value) in &entries(given, "options")? {
        match name.as_str() {
            _ if !known.contains(&name.as_str()) => return Err(unknown_option(name, &known)),
            "encoding" if value.is_array() => {
                survey.encodings = list(value, name)?.iter().map(encoding).collect::<Result<_>>()?;
            }
            "encoding" => survey.encoding = encoding(value)?,
            "scope" => survey.scope = Some(choice(value, name)?),
            "from" => survey.from = Some(text(value, name)?),
            "to" => survey.to = Some(text(value, name)?),
            "returnForm" => survey.return_form = Some(text(value, name)?),
            "crossings" => survey.crossings = crossings(value)?,
            "duplicates" => survey.duplicates = switch(value, name)?,
            "bySource" => survey.by_source = switch(value, name)?,
            "safe" => mend.safe = switch(value, name)?,
            "accept" => mend.accept = texts(value, name)?,
            "replace" => mend.replace = list(value, name)?.iter().map(replacement).collect::<Result<_>>()?,
            _ => {}
        }
    }
    Ok((survey, mend))
}

fn encoding(value: &JsValue) -> Result<Option<Encoding>> {
    if value.is_null_or_undefined() {
        return Ok(None);
    }
    let given = text(value, "encoding")?;
    Encoding::named(&given)
        .map(Some)
        .ok_or_else(|| thrown(Error::unknown("encoding", &given, names::all::<Encoding>())))
}

fn crossings(value: &JsValue) -> Result<Crossings> {
    if value.as_string().is_some_and(|name| name == "all") {
        return Ok(Crossings::All);
    }
    let given =
        list(value, "crossings").map_err(|_| wrong("crossings", "\"all\", or an array of { rows, columns }"))?;
    let pairs = given.iter().map(|given| pair(given, "crossings[]", ["rows", "columns"]));
    Ok(Crossings::Pairs(pairs.collect::<Result<_>>()?))
}

fn replacement(given: &JsValue) -> Result<Replacement> {
    let (path, value) = pair(given, "replace[]", ["path", "value"])?;
    let slip = Some(get(given, "slip")).filter(|id| !id.is_null_or_undefined()).map(|id| text(&id, "replace[].slip"));
    Ok(Replacement { path, value, to: text(&get(given, "to"), "replace[].to")?, slip: slip.transpose()? })
}

/// Two texts of an object.
fn pair(given: &JsValue, name: &str, keys: [&str; 2]) -> Result<(String, String)> {
    entries(given, name)?;
    let [first, second] = keys.map(|key| text(&get(given, key), &format!("{name}.{key}")));
    Ok((first?, second?))
}

pub fn selector(given: &JsValue) -> Result<Selector> {
    let keys = entries(given, "selector")?;
    let value = |key| text(&get(given, key), key);
    Ok(match (keys.first().map_or("", |entry| &entry.0), keys.len()) {
        ("sorting" | "row", 2) => Selector::Row { sorting: value("sorting")?, row: value("row")? },
        ("sorting" | "row" | "column", 3) => Selector::Cell {
            row: (value("sorting")?, value("row")?),
            column: pair(&get(given, "column"), "column", ["sorting", "row"])?,
        },
        ("form", 1) => Selector::Form(value("form")?),
        ("rule", 1) => Selector::Rule(value("rule")?),
        ("slip", 1) => Selector::Slip(value("slip")?),
        ("reading", 1) => Selector::Reading(value("reading")?),
        ("status", 1) => Selector::Status(value("status")?),
        _ => {
            let shapes = "{ sorting, row, column? }, { form }, { rule }, { slip }, { reading } or { status }";
            return Err(wrong("selector", shapes));
        }
    })
}
