//! Errors and warnings about a file of either kind.

pub use lr_syntax::Severity;

use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Message {
    pub severity: Severity,
    /// `None` when it is about the whole file.
    pub span: Option<Span>,
    /// A headline, then any further lines.
    pub text: String,
    pub help: Vec<String>,
}

impl Message {
    pub fn error(span: impl Into<Option<Span>>, text: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            span: span.into(),
            text: text.into(),
            help: Vec::new(),
        }
    }

    pub fn warning(span: impl Into<Option<Span>>, text: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(span, text)
        }
    }

    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }
}
