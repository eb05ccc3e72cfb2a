//! An error in a file, whichever stage has found it.

use lr_runtime::{Error, Span};

pub enum Problem {
    /// From the lexer or the parser.
    Syntax(Error),
    /// From decoding the file, or from a check beyond the grammar.
    Other(String, Span),
}

impl Problem {
    pub fn new(message: &str, span: Span) -> Self {
        Self::Other(message.to_owned(), span)
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Syntax(error) => error.span(),
            Self::Other(_, span) => *span,
        }
    }

    pub fn render(&self, file: &str, source: &[u8]) -> String {
        match self {
            Self::Syntax(error) => error.render(file, source).to_string(),
            Self::Other(message, span) => span.render(message, file, source).to_string(),
        }
    }
}
