//! Taking out what is surely a slip in any coded value: unseen characters, stray spaces, a decimal comma.

use super::letters;

/// Whether a number, such as one of the UDC, has nothing to tidy.
pub fn is_tidy_number(value: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_graphic() && byte != b',' && !byte.is_ascii_alphabetic();
    value.bytes().all(is_plain) && !has_full_stop(value) || has_name(value) && tidied(value, true) == value
}

/// `821.163.6.` ends as a sentence does.
fn has_full_stop(number: &str) -> bool {
    number.strip_suffix('.').is_some_and(|rest| rest.ends_with(|sign: char| sign.is_ascii_digit() || sign == ')'))
}

/// A number may go on with a name. Letters that all look like digits are slips instead.
fn has_name(value: &str) -> bool {
    value.chars().any(|character| letters::is_letter(letters::as_digit(character)))
}

/// Spaces inside the value stay, but for those beside the punctuation of a `decimal` number.
pub fn tidied(value: &str, decimal: bool) -> String {
    let characters: Vec<char> =
        letters::trim(value).chars().filter(|&character| !letters::is_invisible(character)).collect();
    let is_digit = |at: usize| characters.get(at).is_some_and(char::is_ascii_digit);
    let is_number = decimal && !has_name(value);
    let mended = characters.iter().enumerate().filter_map(|(at, &character)| {
        let is_between_digits = is_digit(at.wrapping_sub(1)) && is_digit(at + 1);
        let is_lone = || !characters[at - 1].is_whitespace() && !characters[at + 1].is_whitespace();
        match character {
            ',' if decimal && is_between_digits => Some('.'),
            _ if is_number && character.is_whitespace() && !is_between_digits && is_lone() => None,
            _ => Some(character),
        }
    });
    let mut mended: String = mended.collect();
    if is_number && has_full_stop(&mended) {
        mended.pop();
    }
    mended
}
