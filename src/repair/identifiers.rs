//! Suggestions for a wrong ISBN, ISSN or ISMN.
//!
//! A new check digit is never offered: it would hide the slip, and name another publication.

use super::{MOST_SUGGESTIONS, Workshop};
use crate::{
    judge::identifiers,
    rules::ValueFormat,
    text::letters::{self, LOOKS},
};

/// With its hyphens and its name, no standard number is longer.
const LONGEST: usize = 40;

impl Workshop<'_, '_> {
    pub(super) fn standard_number(&mut self, written: &str) {
        let Some(def) = self.fault.subfield().filter(|_| written.chars().count() <= LONGEST) else { return };
        let Some(format) = def.demands.format else { return };
        let number = tidied(written);
        if identifiers::flaw(format, &number).is_none() {
            return self.replace(&number);
        }
        // The last place is kept for the move.
        transpositions(&number, format).iter().take(MOST_SUGGESTIONS - 1).for_each(|meant| self.replace(meant));
        let is_a_number = number.bytes().all(|sign| sign.is_ascii_digit() || b"- XM".contains(&sign));
        let keeper = def.demands.wrong_in.and_then(|code| self.options.described().subfield(def.tag(), code));
        if let Some(keeper) = keeper.filter(|_| is_a_number) {
            self.move_to(keeper);
        }
    }
}

/// Without its name before it or punctuation after it, and with plain hyphens, digits and capitals.
fn tidied(written: &str) -> String {
    let text = letters::trim(written);
    let name = ["ISBN-13", "ISBN-10", "ISBN", "ISSN-L", "ISSN", "ISMN"]
        .into_iter()
        .find(|name| text.get(..name.len()).is_some_and(|opening| opening.eq_ignore_ascii_case(name)));
    let number = letters::trim(text[name.map_or(0, str::len)..].trim_matches([':', ';', ',', '.', ' ']));
    let plain = |sign: char| match letters::meant(LOOKS, sign).unwrap_or(sign) {
        '‐'..='―' | '−' | '.' => '-',
        sign if sign.is_whitespace() => ' ',
        sign => letters::as_digit(sign).to_ascii_uppercase(),
    };
    number.chars().filter(|&sign| !letters::is_invisible(sign)).map(plain).collect()
}

/// The valid numbers that swapping two neighbouring digits gives. The last come first: a slip in the
/// publisher's digits would have been seen.
fn transpositions(number: &str, format: ValueFormat) -> Vec<String> {
    let signs: Vec<char> = number.chars().collect();
    let digits = Vec::from_iter((0..signs.len()).filter(|&at| !"- ".contains(signs[at])));
    let swapped = digits.windows(2).rev().map(|pair| {
        let mut signs = signs.clone();
        signs.swap(pair[0], pair[1]);
        String::from_iter(signs)
    });
    swapped.filter(|meant| identifiers::flaw(format, meant).is_none()).collect()
}
