//! The tests of the wasm layer. A test program runs either in Node or in a browser, so two programs include these.

mod boundary;
mod by_the_manuals;
#[path = "../manuals/mod.rs"]
mod manuals;

use comarc_rules::wasm::Core;
use js_sys::{JSON, Reflect};
use wasm_bindgen::JsValue;

fn core(options: &str) -> Result<Core, JsValue> {
    Core::new(&JSON::parse(options).unwrap())
}

/// The JSON of what stands at a dotted path.
fn at(value: &JsValue, path: &str) -> String {
    let found = path.split('.').fold(value.clone(), |value, key| Reflect::get(&value, &key.into()).unwrap());
    JSON::stringify(&found).unwrap().as_string().unwrap_or_else(|| "undefined".into())
}
