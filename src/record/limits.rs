//! The limits of one record. Past them comes a quick `too-large`; a file has none.

pub const RECORD_MEBIBYTES: usize = 8;
pub const RECORD_BYTES: usize = RECORD_MEBIBYTES << 20;
pub const FIELDS: usize = 50_000;
pub const SUBFIELDS: usize = 500_000;
pub const DEPTH: usize = 64;
pub const FINDINGS: usize = 100_000;
