//! `wasm-pack test --node`
#![cfg(js)]

mod wasm;
