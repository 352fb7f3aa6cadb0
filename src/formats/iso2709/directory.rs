//! Which tag belongs to which stretch of a record's data.

use super::{ENTRY, FIELD_END, LEADER, LONGEST_FIELD, LONGEST_RECORD, number};
use crate::{
    formats::{cut::count, scan},
    text::Span,
};
use bumpalo::collections::Vec as ArenaVec;

#[derive(Clone, Copy)]
pub struct Located {
    /// Where its tag stands.
    pub tag: usize,
    pub content: Span,
}

pub struct Layout {
    /// The directory's lengths and offsets are those of the fields.
    pub is_right: bool,
    /// How many digits the leader's two numbers have grown by.
    pub leader_excess: usize,
}

/// An entry as it is written. A number may be damaged.
struct Entry {
    tag: usize,
    length: Option<usize>,
    offset: Option<usize>,
}

/// Puts the fields in `located`, in the directory's order. `None` if it cannot be told which has which tag.
pub fn locate(bytes: &[u8], data: Span, located: &mut ArenaVec<Located>) -> Option<Layout> {
    if follow_directory(bytes, data, located) {
        return Some(Layout { is_right: true, leader_excess: 0 });
    }
    located.clear();
    follow_terminators(bytes, data, located)
}

/// It succeeds only in the usual case: entries of the usual widths list the fields in the order that they are
/// stored in, and they fill the data with no gap.
fn follow_directory(bytes: &[u8], data: Span, located: &mut ArenaVec<Located>) -> bool {
    let (entries, spare) = bytes[LEADER..data.start - 1].as_chunks::<ENTRY>();
    located.reserve(entries.len());
    let mut start = data.start;
    for (index, entry) in entries.iter().enumerate() {
        let Some((length @ 1.., offset)) = length_and_offset(entry) else { return false };
        let end = start + length - 1;
        if data.start + offset != start || bytes.get(end) != Some(&FIELD_END) {
            return false;
        }
        located.push(Located { tag: LEADER + index * ENTRY, content: Span::new(start, end) });
        start = end + 1;
    }
    spare.is_empty() && start == data.end && count(FIELD_END, &bytes[data.start..data.end]) == entries.len()
}

/// An entry is a tag, a length of four digits and an offset of five. The first eight digits are read at once.
#[inline(always)]
fn length_and_offset(entry: &[u8; ENTRY]) -> Option<(usize, usize)> {
    let [_, _, _, digits @ .., last] = *entry;
    let (length, offset_in_tens) = scan::two_numbers(digits)?;
    last.is_ascii_digit().then(|| (length, offset_in_tens * 10 + usize::from(last - b'0')))
}

/// For the other cases: finds the fields by their terminators.
#[cold]
fn follow_terminators(bytes: &[u8], data: Span, located: &mut ArenaVec<Located>) -> Option<Layout> {
    let (mut contents, mut start) = (Vec::new(), data.start);
    for end in (data.start..data.end).filter(|&at| bytes[at] == FIELD_END) {
        contents.push(Span::new(start, end));
        start = end + 1;
    }
    let (entries, mut layout) = entries(bytes, data, &contents)?;
    if !bytes[start..data.end].trim_ascii().is_empty()
        || !entries.iter().all(|entry| bytes[entry.tag..][..3].is_ascii())
    {
        return None;
    }

    // A right directory may list the fields in any order, as long as each entry has a field of its own.
    let mut taken = vec![false; contents.len()];
    for entry in &entries {
        let Some((length, offset)) = entry.length.zip(entry.offset) else { break };
        let index = contents.partition_point(|content| content.start - data.start < offset);
        let fits = |content: &Span| content.start - data.start == offset && content.end + 1 - content.start == length;
        if contents.get(index).is_some_and(fits) && !std::mem::replace(&mut taken[index], true) {
            located.push(Located { tag: entry.tag, content: contents[index] });
        }
    }
    if located.len() == contents.len() {
        return Some(layout);
    }
    // The numbers are wrong. If the offsets at least rise, the first tag goes with the first field, and so on.
    // An offset that has no room in five digits is written as anything.
    let with_room = entries.iter().zip(&contents).filter(|(_, content)| content.start - data.start <= LONGEST_RECORD);
    located.clear();
    located.extend(entries.iter().zip(&contents).map(|(entry, &content)| Located { tag: entry.tag, content }));
    layout.is_right = false;
    with_room.filter_map(|(entry, _)| entry.offset).is_sorted().then_some(layout)
}

/// One entry for each field, by the first widths that fill the directory.
fn entries(bytes: &[u8], data: Span, contents: &[Span]) -> Option<(Vec<Entry>, Layout)> {
    // The digits of a length and of an offset, and the bytes after them. It gives the bytes left over too.
    let read = |leader_excess: usize, widths: &dyn Fn(Span) -> [usize; 3]| {
        let (mut entries, mut at) = (Vec::new(), LEADER + leader_excess);
        for &content in contents {
            let [length, offset, extra] = widths(content);
            let (length_digits, offset_digits) =
                bytes[..data.start].get(at + 3..at + 3 + length + offset)?.split_at(length);
            entries.push(Entry { tag: at, length: number(length_digits), offset: number(offset_digits) });
            at += 3 + length + offset + extra;
        }
        Some((entries, (data.start - 1).checked_sub(at)?))
    };
    let exactly = |leader_excess, widths: &dyn Fn(Span) -> [usize; 3], is_right| {
        let (entries, _) = read(leader_excess, widths).filter(|(_, spare)| *spare == 0)?;
        Some((entries, Layout { is_right, leader_excess }))
    };
    let usual = |_| [4, 5, 0];
    let declared = |_| [20, 21, 22].map(|position| number(&bytes[position..=position]).unwrap_or(0));
    let grown =
        |content: Span| [digits(content.end + 1 - content.start).max(4), digits(content.start - data.start).max(5), 0];
    let is_declared = declared(data)[..2].iter().all(|&width| width > 0);
    let overflows =
        bytes.len() > LONGEST_RECORD || contents.iter().any(|content| content.end - content.start >= LONGEST_FIELD);

    // A writer that pads its numbers without cutting them makes the leader and the entries longer.
    let when_overflowing =
        || (0..=4).find_map(|excess| exactly(excess, &grown, false).or_else(|| exactly(excess, &usual, false)));
    let with_spare_bytes = || read(0, &usual).filter(|(_, spare)| *spare < ENTRY);
    (is_declared.then(|| exactly(0, &declared, true)).flatten())
        .or_else(|| exactly(0, &usual, true))
        .or_else(|| overflows.then(when_overflowing)?)
        .or_else(|| Some((with_spare_bytes()?.0, Layout { is_right: false, leader_excess: 0 })))
}

pub fn digits(number: usize) -> usize {
    number.checked_ilog10().map_or(1, |power| power as usize + 1)
}
