//! A count of things, and of the records that have them.

#[derive(Clone, Copy, Default)]
pub struct Count {
    pub occurrences: u64,
    pub records: u64,
    last_record: u64,
}

impl Count {
    /// Records are numbered from 1, and come in order.
    #[inline(always)]
    pub fn add(&mut self, record: u64) {
        self.occurrences += 1;
        self.records += u64::from(std::mem::replace(&mut self.last_record, record) != record);
    }
}
