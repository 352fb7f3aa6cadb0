//! Records end at their terminator, since the lengths in real files are often wrong.

use super::{ENTRY, FIELD_END, LEADER, LONGEST_RECORD, RECORD_END, number};
use crate::{
    formats::cut::{Cursor, Piece, is_filler},
    record::limits,
};

pub fn cut(bytes: &[u8], cursor: &mut Cursor, ended: bool) -> Option<Piece> {
    if cursor.start.is_none() {
        let filler = bytes[cursor.position..].iter().take_while(|&&byte| is_filler(byte) || byte == RECORD_END);
        cursor.position += filler.count();
        cursor.start = (cursor.position < bytes.len()).then_some(cursor.position);
    }
    let start = cursor.start?;
    cursor.position =
        memchr::memchr(RECORD_END, &bytes[cursor.position..]).map_or(bytes.len(), |found| cursor.position + found);
    if cursor.position == bytes.len() && !ended {
        return None;
    }
    let end = bytes.len().min(cursor.position + 1);
    let length = end - start;

    // A record that lost its end runs into the next one, which must not be lost with it.
    if bytes[start..end].get(..5).and_then(number) != Some(length) {
        let from = if length > limits::RECORD_BYTES || cursor.overflowed { end - LONGEST_RECORD } else { start + 1 };
        if let Some(next) = (from..end).find(|&at| opens_record(&bytes[at..end])) {
            let piece = cursor.cut_at(next);
            cursor.start = Some(next);
            return Some(piece);
        }
    }
    cursor.position = end;
    Some(cursor.cut_at(end))
}

fn opens_record(bytes: &[u8]) -> bool {
    let Some(leader) = bytes.get(..LEADER) else { return false };
    let ends_directory = |base: usize| base > LEADER && base % ENTRY == 1 && bytes.get(base - 1) == Some(&FIELD_END);
    number(&leader[..5]).is_some() && !leader[5].is_ascii_digit() && number(&leader[12..17]).is_some_and(ends_directory)
}
