//! ISO 2709: a leader, a directory, and fields that end in a terminator.

mod cut;
mod directory;
mod parse;
mod write;

pub use cut::cut;
pub use parse::{has_two_indicators, parse};
pub use write::write;

pub const FIELD_END: u8 = 0x1E;
const RECORD_END: u8 = 0x1D;
const SUBFIELD: u8 = 0x1F;

const LEADER: usize = crate::record::LEADER_LENGTH;
/// A directory entry: tag, length of four digits, offset of five.
const ENTRY: usize = 12;
const LONGEST_FIELD: usize = 9_999;
const LONGEST_RECORD: usize = 99_999;

fn number(digits: &[u8]) -> Option<usize> {
    digits.iter().try_fold(0, |number, digit| digit.is_ascii_digit().then(|| number * 10 + usize::from(digit - b'0')))
}

/// Whether these bytes, which a field terminator follows, are a leader and a directory.
pub fn is_header(bytes: &[u8]) -> bool {
    let is_number = |digits: &[u8]| digits.iter().all(u8::is_ascii_digit);
    bytes.len() >= LEADER
        && (is_number(&bytes[..5]) && is_number(&bytes[12..17]) || is_number(&bytes[bytes.len() - 9..]))
}

/// The record without its line ends, if its leader says that they are not its own. Mail and old transfer
/// programs wrap a file at a fixed width.
pub fn unwrapped<'a>(bytes: &[u8], arena: &'a bumpalo::Bump) -> Option<&'a [u8]> {
    let has_its_length = |bytes: &[u8]| bytes.get(..5).and_then(number) == Some(bytes.len());
    if has_its_length(bytes) {
        return None;
    }
    let joined = Vec::from_iter(bytes.iter().copied().filter(|byte| !b"\r\n".contains(byte)));
    has_its_length(&joined).then(|| &*arena.alloc_slice_copy(&joined))
}

/// Whether content without a subfield is two indicators, rather than a flat field's value.
fn is_bare_indicators(tag: &str, content: &str) -> bool {
    let is_data_tag = number(tag.as_bytes()).is_some_and(|tag| tag >= 10);
    content == "  " || is_data_tag && content.chars().count() == 2
}
