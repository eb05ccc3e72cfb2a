//! What a token gives to its action: its text, or the user's token. Its type is called `I`.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use crate::base::inconsistent;
use crate::lexer::TextInput;

/// The holder of one token's payload. Generated code calls `lend` if the grammar's values cannot
/// borrow the text, and otherwise `take`. So such a grammar can parse text that it outlives.
pub trait Payload<I> {
    /// The payload itself. Called at most once, and only for a token with a value.
    fn take(&mut self) -> I;

    /// The token's text. Only for a token with a value: the span says where any other stands.
    fn lend(&self) -> &I::Text
    where
        I: TextInput;

    /// The payload, in a form that outlasts the call that fed it.
    #[inline]
    fn keep(&mut self) -> Kept<I> {
        Kept::Taken(Some(self.take()))
    }

    /// As [`Self::keep`], but a token that has no value is neither cloned nor copied.
    #[inline]
    fn keep_if(&mut self, has_value: bool) -> Kept<I> {
        if has_value {
            self.keep()
        } else {
            Kept::Taken(None)
        }
    }
}

/// The payload of a token that is shifted later than it is read.
pub enum Kept<I> {
    /// `None` for a token with no value.
    Taken(Option<I>),
    /// A copy of text that was only lent.
    #[cfg(feature = "alloc")]
    Copied(Box<[u8]>),
}

impl<I> Payload<I> for Kept<I> {
    fn take(&mut self) -> I {
        match core::mem::replace(self, Self::Taken(None)) {
            Self::Taken(Some(payload)) => payload,
            _ => inconsistent(),
        }
    }

    fn lend(&self) -> &I::Text
    where
        I: TextInput,
    {
        let text = match self {
            Self::Taken(payload) => payload.as_ref().map(I::text),
            #[cfg(feature = "alloc")]
            Self::Copied(bytes) => crate::lexer::Text::from_bytes(bytes),
        };
        text.unwrap_or_else(|| inconsistent())
    }
}
