//! The counts behind the sortings.

use super::{Row, Sorting, count::Count, counting::is_in};
use crate::{
    judge::{Classification, ClassifiedItem},
    rules::{Axis, Bibsist, SortingDef, SortingRow, Words, return_form},
};

/// The items in some set of classes. Rows with the same members share one, whatever their sorting.
struct Counter {
    axis: Axis,
    members: Vec<usize>,
    count: Count,
}

pub struct SortingCounts {
    counters: Vec<Counter>,
    /// For each category, the counters that it is a member of, so that an item visits no other.
    by_category: Vec<Vec<usize>>,
    by_acquisition: Vec<Vec<usize>>,
    /// The counters of flags, of which an item may have several.
    of_flags: Vec<usize>,
}

impl SortingCounts {
    pub fn new(tables: &Bibsist) -> Self {
        let mut counts = Self {
            counters: Vec::new(),
            by_category: vec![Vec::new(); tables.categories.len()],
            by_acquisition: vec![Vec::new(); tables.acquisitions.kinds.len()],
            of_flags: Vec::new(),
        };
        for sorting in &tables.sortings {
            for row in sorting.all_rows() {
                if counts.counter(sorting.axis, row).is_none() {
                    counts.add_counter(sorting.axis, &row.members);
                }
            }
        }
        counts
    }

    pub fn add(&mut self, record: &Classification, item: &ClassifiedItem, record_number: u64) {
        for counters in [&self.by_category[item.placement.category], &self.by_acquisition[item.acquisition]] {
            for &index in counters {
                self.counters[index].count.add(record_number);
            }
        }
        for &index in &self.of_flags {
            let Counter { members, count, .. } = &mut self.counters[index];
            if members.iter().any(|&flag| is_in(Axis::Flag, flag, record, item)) {
                count.add(record_number);
            }
        }
    }

    pub fn sorting(&self, def: &SortingDef, words: &Words) -> Sorting {
        Sorting {
            id: def.id,
            label: words.text(def.label),
            return_forms: def.forms.iter().map(|number| return_form(number)).collect(),
            rows: self.rows(def.axis, &def.rows, words),
        }
    }

    fn counter(&self, axis: Axis, row: &SortingRow) -> Option<&Counter> {
        self.counters.iter().find(|counter| counter.axis == axis && counter.members == row.members)
    }

    fn add_counter(&mut self, axis: Axis, members: &[usize]) {
        let index = self.counters.len();
        self.counters.push(Counter { axis, members: members.to_vec(), count: Count::default() });
        let by_class = match axis {
            Axis::Category => &mut self.by_category,
            Axis::Acquisition => &mut self.by_acquisition,
            Axis::Flag => return self.of_flags.push(index),
        };
        members.iter().for_each(|&class| by_class[class].push(index));
    }

    fn rows(&self, axis: Axis, rows: &[SortingRow], words: &Words) -> Vec<Row> {
        let row = |row: &SortingRow| {
            let (class, count) = (row.class, self.counter(axis, row).map(|counter| counter.count).unwrap_or_default());
            let name = words.text(class.label);
            Row {
                id: class.id,
                label: if class.is_numbered() { format!("{name} ({})", class.id) } else { name.into() },
                items: count.occurrences,
                titles: count.records,
                rows: self.rows(axis, &row.rows, words),
            }
        };
        rows.iter().map(row).collect()
    }
}
