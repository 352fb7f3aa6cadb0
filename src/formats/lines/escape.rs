//! The escapes that make `$` notation lossless: `{dollar}`, `{lcub}`, `{U+000A}`.

use super::mnemonics;
use crate::record::Notation;
use bumpalo::Bump;
use std::fmt::Write;

const NAMED: [(&str, char); 4] = [("{dollar}", '$'), ("{lcub}", '{'), ("{rcub}", '}'), ("{bsol}", '\\')];

/// The character that an escape at the start of the text stands for, and the escape's length.
pub fn leading(text: &str) -> Option<(char, usize)> {
    if !text.starts_with('{') {
        return None;
    }
    if let Some((name, character)) = NAMED.iter().find(|(name, _)| text.starts_with(name)) {
        return Some((*character, name.len()));
    }
    let rest = text.strip_prefix("{U+")?;
    let digits = rest.bytes().take(7).position(|byte| byte == b'}').filter(|&count| count >= 4)?;
    let number = rest[..digits].chars().try_fold(0, |number, digit| Some(number * 16 + digit.to_digit(16)?))?;
    Some((char::from_u32(number)?, digits + 4))
}

/// The first character as it is written: itself, or its escape.
pub fn first(text: &str) -> &str {
    let length = leading(text).map(|escape| escape.1).or(text.chars().next().map(char::len_utf8));
    &text[..length.unwrap_or(0)]
}

/// Other text in braces stays as it is.
pub fn decode<'a>(text: &'a str, notation: Notation, arena: &'a Bump) -> &'a str {
    if !matches!(notation, Notation::Dollar | Notation::Mrk) || !text.as_bytes().contains(&b'{') {
        return text;
    }
    let resolved = (notation == Notation::Mrk).then(|| mnemonics::resolved(text)).flatten();
    let mut decoded = bumpalo::collections::String::with_capacity_in(text.len(), arena);
    let mut rest = resolved.as_deref().unwrap_or(text);
    while let Some(plain) = rest.chars().next() {
        let (character, length) = leading(rest).unwrap_or((plain, plain.len_utf8()));
        decoded.push(character);
        rest = &rest[length..];
    }
    decoded.into_bump_str()
}

pub fn push_numbered(character: char, out: &mut String) {
    let _ = write!(out, "{{U+{:04X}}}", u32::from(character));
}

pub fn push_character(character: char, notation: Notation, out: &mut String) {
    match character {
        '$' => *out += NAMED[0].0,
        '{' => *out += NAMED[1].0,
        // Other readers of MARCMaker take a brace for the end of a mnemonic, and a backslash for a blank.
        '}' if notation == Notation::Mrk => *out += NAMED[2].0,
        '\\' if notation == Notation::Mrk => *out += NAMED[3].0,
        // Our reader would warn of a subfield's mark.
        '‡' | 'ǂ' if notation == Notation::Dollar => push_numbered(character, out),
        '\0'..='\x1F' | '\u{85}' | '\u{2028}' | '\u{2029}' => push_numbered(character, out),
        _ => out.push(character),
    }
}

pub fn push(text: &str, notation: Notation, out: &mut String) {
    text.chars().for_each(|character| push_character(character, notation, out));
}
