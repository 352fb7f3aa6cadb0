//! What a call can fail with. Faults in a record are findings, never errors.

use std::fmt;

/// Why a call failed, in words for the caller.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, PartialEq, Eq, Debug, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// An option or an argument has a value that is not known.
    InvalidArgument,
    /// The source holds no records at all.
    NotRecords,
    /// The format cannot hold a record.
    CannotWrite,
    /// The input has changed since the fix was offered.
    StaleFix,
    /// Two fixes touch the same place, or mend the same finding.
    OverlappingFixes,
    /// Reading or writing failed.
    Io,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn unknown(what: &str, given: &str, known: &[&str]) -> Self {
        Self::new(ErrorKind::InvalidArgument, format!("Unknown {what} \"{given}\". Use one of: {}.", known.join(", ")))
    }

    /// The message, as the end of a longer one.
    pub(crate) fn reason(&self) -> &str {
        self.message.trim_end_matches('.')
    }

    /// Which kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

/// The index of a name among those known, or an error that lists them.
pub fn position<'a>(what: &str, given: &str, known: impl Iterator<Item = &'a str>) -> Result<usize, Error> {
    let known: Vec<_> = known.collect();
    known.iter().position(|name| *name == given).ok_or_else(|| Error::unknown(what, given, &known))
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(ErrorKind::Io, error.to_string())
    }
}
