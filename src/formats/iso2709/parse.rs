//! One record's bytes as fields.

use super::{ENTRY, FIELD_END, LEADER, RECORD_END, SUBFIELD, is_bare_indicators, is_header, number};
use crate::{
    formats::{
        builder::{Builder, Outcome},
        cut::count,
        encoding::Decoder,
        scan,
    },
    record::{BLANK, Field, Place, Subfield},
    rules::{Fault, Problem},
    text::Span,
};
use bumpalo::collections::Vec;

struct Bytes<'a, 'd> {
    bytes: &'a [u8],
    /// The same bytes, if they need no decoding.
    text: Option<&'a str>,
    decoder: &'d Decoder,
}

impl<'a> Bytes<'a, '_> {
    /// The directory's offsets count bytes, so a part is first found in the bytes and only then decoded.
    #[inline(always)]
    fn text(&self, span: Span, builder: &Builder<'a>) -> &'a str {
        match self.text {
            Some(text) if text.is_char_boundary(span.start) && text.is_char_boundary(span.end) => span.of(text),
            _ => self.decoder.decode(&self.bytes[span.start..span.end], builder.arena),
        }
    }
}

/// Whether the lengths and offsets in a directory are those of the fields.
#[derive(PartialEq)]
enum Directory {
    Right,
    Wrong,
}

pub fn parse<'a>(bytes: &'a [u8], text: Option<&'a str>, decoder: &Decoder, builder: &mut Builder<'a>) -> Outcome {
    let source = Bytes { bytes, text, decoder };
    let terminated = bytes.last() == Some(&RECORD_END);
    let Some(header) = memchr::memchr(FIELD_END, bytes).filter(|&end| end >= LEADER) else {
        let reason = match is_header(bytes) || bytes.get(..5).and_then(number).is_some() {
            true => Fault::whole(Problem::CutShort),
            false => Fault::whole(Problem::NoRecordHere { text: source.text(Span::new(0, bytes.len()), builder) }),
        };
        return Err(builder.fail(reason));
    };
    let (entries, spare) = bytes[LEADER..header].as_chunks::<ENTRY>();
    let data = Span::new(header + 1, bytes.len() - usize::from(terminated));

    let mut contents = Vec::with_capacity_in(entries.len(), builder.arena);
    let mut directory = Directory::Right;
    if !follow_directory(bytes, entries, data, &mut contents) {
        contents.clear();
        let Some(found) = follow_terminators(bytes, entries, data, &mut contents) else {
            let reason = if terminated { Problem::BrokenDirectory } else { Problem::CutShort };
            return Err(builder.fail(Fault::whole(reason)));
        };
        directory = found;
    }
    let leader_agrees = number(&bytes[..5]) == Some(bytes.len()) && number(&bytes[12..17]) == Some(data.start);
    if !(directory == Directory::Right && leader_agrees && terminated && spare.is_empty()) {
        builder.faults.push(Fault::whole(Problem::WrongLengths).warning());
    }

    builder.leader = Some(source.text(Span::new(0, LEADER), builder));
    for (index, (entry, &content)) in entries.iter().zip(&contents).enumerate() {
        // A field that no rule reads is skipped, unless its indicators are odd and so need a warning.
        if !builder.wants(&entry[..3]) && has_two_indicators(&bytes[content.start..content.end]) {
            builder.pass_over()?;
            continue;
        }
        let tag = LEADER + index * ENTRY;
        let field = field(
            source.text(Span::new(tag, tag + 3), builder),
            source.text(content, builder),
            bytes.get(content.start..).filter(|_| text.is_some()),
            builder,
        );
        builder.push(field)?;
    }
    Ok(())
}

/// An entry is a tag, a length of four digits and an offset of five. The first eight digits are read at once.
#[inline(always)]
fn length_and_offset(entry: &[u8; ENTRY]) -> Option<(usize, usize)> {
    let [_, _, _, digits @ .., last] = *entry;
    let (length, offset_in_tens) = scan::two_numbers(digits)?;
    last.is_ascii_digit().then(|| (length, offset_in_tens * 10 + usize::from(last - b'0')))
}

/// Puts each field's span in `contents`. It succeeds only in the usual case: the directory lists the fields
/// in the order that they are stored in, and they fill the data with no gap.
fn follow_directory(bytes: &[u8], entries: &[[u8; ENTRY]], data: Span, contents: &mut Vec<Span>) -> bool {
    let mut start = data.start;
    for entry in entries {
        let Some((length @ 1.., offset)) = length_and_offset(entry) else { return false };
        let end = start + length - 1;
        if data.start + offset != start || bytes.get(end) != Some(&FIELD_END) {
            return false;
        }
        contents.push(Span::new(start, end));
        start = end + 1;
    }
    start == data.end && count(FIELD_END, &bytes[data.start..data.end]) == entries.len()
}

/// For the other cases: finds the fields by their terminators, and puts their spans in `contents` in the
/// directory's order. `None` if it cannot be told which tag belongs to which field.
#[cold]
fn follow_terminators(
    bytes: &[u8],
    entries: &[[u8; ENTRY]],
    data: Span,
    contents: &mut Vec<Span>,
) -> Option<Directory> {
    let mut found = std::vec::Vec::new();
    let mut start = data.start;
    for end in (data.start..data.end).filter(|&at| bytes[at] == FIELD_END) {
        found.push(Span::new(start, end));
        start = end + 1;
    }
    let tags_are_plain = entries.iter().all(|entry| entry[..3].is_ascii());
    if found.len() != entries.len() || !bytes[start..data.end].trim_ascii().is_empty() || !tags_are_plain {
        return None;
    }

    // A right directory may list the fields in any order, as long as each entry has a field of its own.
    let mut taken = vec![false; found.len()];
    for (length, offset) in entries.iter().filter_map(length_and_offset) {
        let index = found.partition_point(|content| content.start < data.start + offset);
        let fits = found
            .get(index)
            .is_some_and(|content| content.start == data.start + offset && content.end + 1 == content.start + length);
        if fits && !std::mem::replace(&mut taken[index], true) {
            contents.push(found[index]);
        }
    }
    if contents.len() == found.len() {
        return Some(Directory::Right);
    }
    // The numbers are wrong. If the offsets at least rise, the first tag goes with the first field, and so on.
    let offsets = entries.iter().filter_map(|entry| number(&entry[7..]));
    contents.clear();
    contents.extend_from_slice(&found);
    offsets.is_sorted().then_some(Directory::Wrong)
}

/// The usual opening of a field: two printable indicators, then a subfield.
fn has_two_indicators(content: &[u8]) -> bool {
    matches!(content, [b' '..=b'~', b' '..=b'~', SUBFIELD, ..])
}

/// Content decides whether a field is flat, never its tag: in COMARC, 001 has subfields.
///
/// `onward` is the record from this content on. The search for a subfield's end reads eight bytes at a time,
/// and with bytes to spare after the content it need not slow down for the last few.
fn field<'a>(tag: &'a str, content: &'a str, onward: Option<&[u8]>, builder: &mut Builder<'a>) -> Field<'a> {
    let (indicators, first_mark) = if has_two_indicators(content.as_bytes()) {
        ([&content[..1], &content[1..2]], 2)
    } else {
        let first_mark = content.bytes().position(|byte| byte == SUBFIELD);
        if first_mark.is_none() && !is_bare_indicators(tag, content) {
            return Field::flat(tag, content);
        }
        let first_mark = first_mark.unwrap_or(content.len());
        (odd_indicators(tag, &content[..first_mark], builder), first_mark)
    };

    let mut subfields = Vec::with_capacity_in(8, builder.arena);
    let (onward, mut mark) = (onward.unwrap_or(content.as_bytes()), first_mark);
    while mark < content.len() {
        // A subfield ends at the next delimiter (0x1F) or at the field's terminator (0x1E). Setting each
        // byte's lowest bit turns the second into the first, so one search finds either.
        let end = scan::find(onward, mark + 1, |word| scan::matches(word | scan::ONES, SUBFIELD)).min(content.len());
        let text = &content[mark + 1..end];
        let (code, value) = text.split_at_checked(1).unwrap_or_else(|| split_wide_code(text));
        subfields.push(Subfield::new(code, value));
        mark = end;
    }
    Field::new(tag, indicators, subfields.into_bump_slice())
}

#[cold]
fn split_wide_code(text: &str) -> (&str, &str) {
    text.split_at(text.chars().next().map_or(0, char::len_utf8))
}

#[cold]
fn odd_indicators<'a>(tag: &'a str, written: &'a str, builder: &mut Builder<'a>) -> [&'a str; 2] {
    if written.chars().count() != 2 {
        let problem = Problem::OddIndicators { field: tag, written };
        builder.faults.push(Fault::new(problem, Place::Field(builder.next_field())).warning());
    }
    let mut characters = written.split_inclusive(|_| true);
    [characters.next().unwrap_or(BLANK), characters.next().unwrap_or(BLANK)]
}
