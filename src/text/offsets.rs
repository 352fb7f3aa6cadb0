//! Spans are bytes inside Rust. Editors count UTF-16 code units, so results for JavaScript are converted here, once.

use super::Span;

const STRIDE: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Unit {
    Byte,
    #[cfg_attr(not(js), expect(dead_code, reason = "only the JavaScript bindings count so"))]
    Utf16,
}

pub struct Offsets<'a> {
    text: &'a str,
    /// The code units before every `STRIDE`th byte. Empty if they are the bytes.
    checkpoints: Vec<usize>,
}

impl<'a> Offsets<'a> {
    pub fn new(text: &'a str, unit: Unit) -> Self {
        let mut checkpoints = Vec::new();
        if unit != Unit::Byte && !text.is_ascii() {
            checkpoints.push(0);
            for chunk in text.as_bytes().chunks(STRIDE) {
                checkpoints.push(checkpoints[checkpoints.len() - 1] + utf16_units(chunk));
            }
        }
        Self { text, checkpoints }
    }

    pub fn outward(&self, byte: usize) -> usize {
        let checkpoint = self.checkpoints.get(byte / STRIDE);
        checkpoint.map_or(byte, |units| units + utf16_units(&self.text.as_bytes()[byte - byte % STRIDE..byte]))
    }

    pub fn span(&self, span: Span) -> Span {
        Span::new(self.outward(span.start), self.outward(span.end))
    }

    /// The last character boundary at or before a caller's offset.
    pub fn inward(&self, offset: usize) -> usize {
        let (mut byte, mut counted) = (0, 0);
        for character in self.text.chars() {
            counted += if self.checkpoints.is_empty() { character.len_utf8() } else { character.len_utf16() };
            if counted > offset {
                break;
            }
            byte += character.len_utf8();
        }
        byte
    }
}

/// How many UTF-16 code units these UTF-8 bytes stand for.
pub fn utf16_units(utf8: &[u8]) -> usize {
    let units = |byte: &u8| usize::from(!matches!(byte, 0x80..=0xBF)) + usize::from(matches!(byte, 0xF0..=0xF4));
    let (words, rest) = utf8.as_chunks::<8>();
    let is_ascii = |word: &[u8; 8]| u64::from_ne_bytes(*word) & 0x8080_8080_8080_8080 == 0;
    let in_words: usize = words.iter().map(|word| if is_ascii(word) { 8 } else { word.iter().map(units).sum() }).sum();
    in_words + rest.iter().map(units).sum::<usize>()
}
