//! Standard numbers with a check digit: the ISBN, the ISSN and the ISMN.

use crate::rules::ValueFormat;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flaw {
    /// Its length, its beginning or one of its characters.
    Form,
    CheckDigit,
}

/// Hyphens and spaces may stand anywhere between the digits, since their places differ by publisher.
pub fn flaw(format: ValueFormat, value: &str) -> Option<Flaw> {
    let signs: Vec<u8> = value.bytes().filter(|sign| !matches!(sign, b'-' | b' ')).take(14).collect();
    let checks_out = match (format, &signs[..]) {
        (ValueFormat::Isbn, digits) if digits.len() == 10 => by_elevens(digits),
        (ValueFormat::Issn, digits) if digits.len() == 8 => by_elevens(digits),
        (ValueFormat::Isbn, digits @ [b'9', b'7', b'8' | b'9', ..]) => as_barcode(digits),
        (ValueFormat::Ismn, digits @ [b'9', b'7', b'9', b'0', ..]) => as_barcode(digits),
        // The M of the old ISMN stands for 979-0.
        (ValueFormat::Ismn, [b'M', digits @ ..]) => as_barcode(&[b"9790", digits].concat()),
        _ => None,
    };
    checks_out.map_or(Some(Flaw::Form), |checks_out| (!checks_out).then_some(Flaw::CheckDigit))
}

/// The weights fall to 1, and a last X is 10. `None` if there is another sign.
fn by_elevens(signs: &[u8]) -> Option<bool> {
    let worth = |(weight, &sign): (u32, &u8)| match sign {
        b'X' if weight == 1 => Some(10),
        _ => Some(weight * char::from(sign).to_digit(10)?),
    };
    Some((1..).zip(signs.iter().rev()).map(worth).sum::<Option<u32>>()? % 11 == 0)
}

/// Thirteen digits, weighted 1 and 3 in turns. `None` if it is not that.
fn as_barcode(signs: &[u8]) -> Option<bool> {
    let worths = [1, 3].iter().cycle().zip(signs).map(|(weight, &sign)| Some(weight * char::from(sign).to_digit(10)?));
    Some(worths.sum::<Option<u32>>().filter(|_| signs.len() == 13)? % 10 == 0)
}
