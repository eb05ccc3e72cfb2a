//! The failure of a reader.

use alloc::sync::Arc;
use core::fmt;
use core::panic::AssertUnwindSafe;
use std::io;

/// The `io::Error` of [`parse_reader`](crate::Parser::parse_reader), in a form that can be cloned.
/// Two are equal if they have the same `io::ErrorKind`.
#[derive(Clone)]
pub struct ReadError(Arc<AssertUnwindSafe<io::Error>>);

impl ReadError {
    pub(crate) fn new(error: io::Error) -> Self {
        Self(Arc::new(AssertUnwindSafe(error)))
    }

    /// What the reader returned.
    pub fn io_error(&self) -> &io::Error {
        &self.0
    }
}

impl PartialEq for ReadError {
    fn eq(&self, other: &Self) -> bool {
        self.io_error().kind() == other.io_error().kind()
    }
}

impl Eq for ReadError {}

impl fmt::Debug for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.io_error(), formatter)
    }
}
