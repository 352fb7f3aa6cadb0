//! Which fields of a record have which tags. Each test of each house rule asks, so the tags are read only once.

use crate::{
    record::Record,
    rules::{profile::Tags, tag_number},
};
use bumpalo::Bump;

pub struct TagIndex<'a> {
    /// For each field. A tag with a letter in it has none.
    numbers: &'a [Option<u16>],
    present: Tags,
}

impl<'a> TagIndex<'a> {
    pub fn of(record: &Record, arena: &'a Bump) -> Self {
        let numbers = record.fields.iter().map(|field| tag_number(field.tag.as_bytes()).map(|number| number as u16));
        let (numbers, mut present) = (&*arena.alloc_slice_fill_iter(numbers), Tags::default());
        numbers.iter().flatten().for_each(|&number| present.insert(number.into()));
        Self { numbers, present }
    }

    #[inline(always)]
    pub fn is_among(&self, field: usize, tags: &Tags) -> bool {
        self.numbers[field].is_some_and(|number| tags.has(number.into()))
    }

    /// The indices of the fields with these tags; or only `within`, if that field is one of them.
    #[inline(always)]
    pub fn fields(&self, tags: &Tags, within: Option<usize>) -> impl Iterator<Item = usize> {
        let searched = match within {
            Some(field) if self.is_among(field, tags) => field..field + 1,
            _ if self.present.meets(tags) => 0..self.numbers.len(),
            _ => 0..0,
        };
        searched.filter(move |&field| self.is_among(field, tags))
    }
}
