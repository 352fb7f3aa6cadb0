//! Texts that live as long as the program, so that results can hold them as `&'static str`.

use rustc_hash::FxHashSet;
use std::sync::{LazyLock, Mutex, PoisonError};

/// The one lasting copy of a text. Loading the same rules or words again takes no more memory.
pub fn intern(text: &str) -> &'static str {
    static TEXTS: LazyLock<Mutex<FxHashSet<&'static str>>> = LazyLock::new(Mutex::default);
    let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = texts.get(text) {
        return known;
    }
    let kept = String::from(text).leak();
    texts.insert(kept);
    kept
}
