//! A short stand-in for a text, where many must be remembered or one must be named.

use std::hash::{DefaultHasher, Hasher};

/// The same in each run of one build. Texts that differ have the same by a chance of one in 2⁶⁴.
pub fn fingerprint(parts: &[&str]) -> u64 {
    let mut hasher = DefaultHasher::new();
    for part in parts {
        hasher.write(part.as_bytes());
        // No UTF-8 has this byte, so the parts cannot run together.
        hasher.write_u8(0xFF);
    }
    hasher.finish()
}
