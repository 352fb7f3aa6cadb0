//! Which fields of a record have which tags. Each test of each house rule asks, so the tags are read only once.

use crate::{
    record::{Record, limits},
    rules::{profile::Target, tag_number},
};
use bumpalo::Bump;

const _: () = assert!(limits::FIELDS < u16::MAX as usize, "a field's index must fit a stretch");

pub struct TagIndex<'a> {
    /// For each field. A tag with a letter in it has none.
    numbers: &'a [Option<u16>],
    /// For each tag from 000 to 999, the index of its first field and the index after its last.
    stretches: &'a [[u16; 2]],
}

impl<'a> TagIndex<'a> {
    pub fn of(record: &Record, arena: &'a Bump) -> Self {
        let numbers = record.fields.iter().map(|field| tag_number(field.tag.as_bytes()).map(|number| number as u16));
        let (numbers, stretches) = (&*arena.alloc_slice_fill_iter(numbers), arena.alloc_slice_fill_copy(1000, [0; 2]));
        for (field, number) in (0..).zip(numbers) {
            if let Some([start, end]) = number.map(|number| &mut stretches[usize::from(number)]) {
                (*start, *end) = (if *end == 0 { field } else { *start }, field + 1);
            }
        }
        Self { numbers, stretches }
    }

    #[inline(always)]
    pub fn is_of(&self, field: usize, target: &Target) -> bool {
        self.numbers[field].is_some_and(|number| target.tags.has(number.into()))
    }

    /// The indices of the fields with a target's tags; or only `within`, if that field is one of them.
    #[inline(always)]
    pub fn fields(&self, target: &Target, within: Option<usize>) -> impl Iterator<Item = usize> {
        let [start, end] = match (within, target.only_tag) {
            (Some(field), _) if self.is_of(field, target) => [field, field + 1],
            (_, Some(number)) => [self.stretches[number][0].into(), self.stretches[number][1].into()],
            _ => [0, self.numbers.len()],
        };
        (start..end).filter(move |&field| self.is_of(field, target))
    }
}
