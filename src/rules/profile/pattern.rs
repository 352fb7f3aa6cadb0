//! Avram's patterns are ECMAScript's, with the flags `u` and `s`. JavaScript has an engine for them already.

use super::node::Result;
use crate::{
    rules::{Matcher, intern},
    text::json::Json,
};
use std::sync::Arc;

const FLAGS: &str = "us";

pub fn read(node: Json) -> Result<Matcher> {
    let source = node.text()?;
    if source.is_empty() {
        return Err(node.refuse("it is empty"));
    }
    let test = compile(source).map_err(|reason| node.refuse(format!("it is no regular expression: {reason}")))?;
    Ok(Matcher { source: intern(source), test: Arc::new(test) })
}

#[cfg(not(js))]
fn compile(source: &str) -> std::result::Result<impl Fn(&str) -> bool + use<>, String> {
    let regex = regress::Regex::with_flags(source, FLAGS).map_err(|error| error.to_string())?;
    Ok(move |value: &str| regex.find(value).is_some())
}

#[cfg(js)]
fn compile(source: &str) -> std::result::Result<impl Fn(&str) -> bool + use<>, String> {
    use wasm_bindgen::prelude::*;

    // Those of js-sys do not catch what they throw.
    #[wasm_bindgen]
    extern "C" {
        type RegExp;

        #[wasm_bindgen(constructor, catch)]
        fn new(source: &str, flags: &str) -> std::result::Result<RegExp, js_sys::Error>;

        #[wasm_bindgen(method, catch)]
        fn test(this: &RegExp, value: &str) -> std::result::Result<bool, js_sys::Error>;
    }

    let regex = RegExp::new(source, FLAGS).map_err(|error| String::from(error.message()))?;
    // A value that is too much for the host's engine is not known to be wrong.
    Ok(move |value: &str| regex.test(value).unwrap_or(true))
}
