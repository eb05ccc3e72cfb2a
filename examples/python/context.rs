//! What the grammar's actions share. Its methods are in [`crate::check`] and [`crate::literal`].

use lr_runtime::Span;

/// A mistake that the grammar lets through.
pub struct Mistake {
    pub message: &'static str,
    pub span: Span,
}

pub struct Context<'a> {
    pub source: &'a str,
    /// The comments so far, in order.
    pub comments: Vec<Span>,
    /// Collected here, because an action that fails would end the parse.
    pub mistakes: Vec<Mistake>,
}

impl<'a> Context<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            source,
            comments: Vec::new(),
            mistakes: Vec::new(),
        }
    }

    #[cold]
    pub fn report(&mut self, message: &'static str, span: Span) {
        self.mistakes.push(Mistake { message, span });
    }
}
