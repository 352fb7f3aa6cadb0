//! Words that mix Latin and Cyrillic letters.

use crate::{
    judge::Value,
    record::Place,
    rules::{Fault, Problem},
    text::{Span, letters},
};

#[inline(always)]
pub fn mixed<'a>(value: &Value<'a>) -> Option<Fault<'a>> {
    let stretch = mixed_stretch(value.text)?;
    let problem = Problem::MixedScript { words: stretch.of(value.text) };
    Some(Fault::new(problem, Place::Part(value.field, value.subfield, stretch)).about(value.def))
}

/// From the first word in two scripts to the last.
fn mixed_stretch(value: &str) -> Option<Span> {
    // Most values are in one script, which the first bytes of their letters show without decoding.
    let may_be_latin = |byte: u8| byte.is_ascii_alphabetic() || matches!(byte, 0xC3..=0xC9);
    if value.is_ascii() || !value.bytes().any(|byte| matches!(byte, 0xD0..=0xD3)) || !value.bytes().any(may_be_latin) {
        return None;
    }
    let spans = letters::words(value).filter(|word| letters::mixes_scripts(word)).map(|word| Span::within(value, word));
    spans.reduce(|first, last| Span::new(first.start, last.end))
}
