//! `wasm-pack test --headless --chrome`
#![cfg(js)]

mod wasm;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);
