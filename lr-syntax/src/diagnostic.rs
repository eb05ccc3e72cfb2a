//! Errors and warnings about a grammar, before anyone decides how to show them.

use proc_macro2::Span;

/// A stretch of the user's grammar. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy, Debug)]
pub struct Location {
    pub first: Span,
    pub last: Span,
}

impl From<Span> for Location {
    fn from(span: Span) -> Self {
        Self {
            first: span,
            last: span,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub location: Location,
    /// A headline, then any further lines.
    pub message: String,
    /// What to do about it.
    pub help: Vec<String>,
}

impl Diagnostic {
    pub fn error(location: impl Into<Location>, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            location: location.into(),
            message: message.into(),
            help: Vec::new(),
        }
    }

    pub fn warning(location: impl Into<Location>, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(location, message)
        }
    }

    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }
}
