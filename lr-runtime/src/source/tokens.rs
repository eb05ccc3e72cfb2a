//! Tokens from the user's lexer.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Range;

use super::Source;
use crate::__private::inconsistent;
use crate::grammar::{FromTokens, Grammar};
use crate::ids::TokenId;
use crate::span::spans;
use crate::{ErrorKind, Span};

/// The forms in which a lexer may hand over a token of type `T`. `L` is the lexer's error.
///
/// | item | span |
/// | --- | --- |
/// | `T`, `Result<T, L>` | counts tokens |
/// | `&T`, if `T: Clone` | counts tokens; only tokens with a value are cloned |
/// | `(T, Range<usize>)` | the range |
/// | `Result<(T, Range<usize>), L>` | the range; for an error, empty after the last token |
/// | `(Result<T, L>, Range<usize>)`, as from logos's `spanned()` | the range |
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a form of this parser's token, `{T}`",
    note = "the forms are `T`, `&T` (if `T: Clone`), `(T, Range<usize>)`, `Result<T, L>`, \
            `Result<(T, Range<usize>), L>` and `(Result<T, L>, Range<usize>)`"
)]
pub trait TokenItem<T>: Item<T> {
    /// The lexer's error: `L`, or `Infallible`.
    type Error;

    #[doc(hidden)]
    fn into_token(self) -> Result<T, Self::Error>;
}

pub trait Item<T> {
    /// Whether a lexer's error comes with a range of its own. A constant would rule out `dyn TokenItem`.
    fn locates_errors() -> bool
    where
        Self: Sized,
    {
        false
    }

    /// `None` for a lexer's error.
    fn token(&self) -> Option<&T>;

    /// The span of this item, which follows one that ended at `previous_end`.
    #[inline(always)]
    fn span(&self, previous_end: usize) -> Span {
        Span::from(previous_end..previous_end.wrapping_add(1))
    }
}

macro_rules! token_item {
    (
        <$($parameter:ident $(: $bound:ident)?),*> $form:ty, $error:ty, |$item:ident|
        token: $token:expr, into_token: $into_token:expr $(, span($end:pat): $span:expr)?
        $(, locates_errors: $locates:literal)?
    ) => {
        impl<$($parameter $(: $bound)?),*> Item<T> for $form {
            $(
                fn locates_errors() -> bool {
                    $locates
                }
            )?

            #[inline(always)]
            fn token(&self) -> Option<&T> {
                let $item = self;
                $token
            }

            $(
                #[inline(always)]
                fn span(&self, $end: usize) -> Span {
                    let $item = self;
                    $span
                }
            )?
        }

        impl<$($parameter $(: $bound)?),*> TokenItem<T> for $form {
            type Error = $error;

            #[inline(always)]
            fn into_token(self) -> Result<T, $error> {
                let $item = self;
                $into_token
            }
        }
    };
}

token_item!(<T> T, Infallible, |item| token: Some(item), into_token: Ok(item));
token_item!(<T: Clone> &T, Infallible, |item| token: Some(*item), into_token: Ok(T::clone(item)));
token_item!(<T, L> Result<T, L>, L, |item| token: item.as_ref().ok(), into_token: item);
token_item!(
    <T> (T, Range<usize>), Infallible, |item|
    token: Some(&item.0),
    into_token: Ok(item.0),
    span(_): item.1.clone().into()
);
token_item!(
    <T, L> (Result<T, L>, Range<usize>), L, |item|
    token: item.0.as_ref().ok(),
    into_token: item.0,
    span(_): item.1.clone().into(),
    locates_errors: true
);
token_item!(
    <T, L> Result<(T, Range<usize>), L>, L, |item|
    token: item.as_ref().ok().map(|(token, _)| token),
    into_token: item.map(|(token, _)| token),
    span(end): item.as_ref().map_or(spans::at(end), |(_, range)| range.clone().into())
);

/// Where the last token ended.
#[derive(Clone, Copy, Default)]
pub(crate) struct Progress(pub(crate) usize);

pub(crate) struct TokenSource<G, E, A, Items: Iterator> {
    items: Items,
    current: Option<Items::Item>,
    span: Span,
    grammar: PhantomData<fn(G, E, A)>,
}

impl<G, E, A, Items: Iterator> TokenSource<G, E, A, Items> {
    #[inline(always)]
    pub(crate) fn new(items: Items, progress: Progress) -> Self {
        Self {
            items,
            current: None,
            span: spans::at(progress.0),
            grammar: PhantomData,
        }
    }

    #[inline(always)]
    fn advance<I>(&mut self, classify: impl FnOnce(&I) -> TokenId) -> TokenId
    where
        G: Grammar<I, E, A> + FromTokens<I, E, A>,
        Items::Item: TokenItem<I>,
    {
        self.current = self.items.next();
        let Some(item) = &self.current else {
            self.span = spans::at(self.span.end);
            return TokenId::END;
        };
        self.span = item.span(self.span.end);
        match item.token() {
            Some(token) => classify(token),
            None => G::TABLES.vocabulary.no_token(),
        }
    }
}

impl<G, I, E, A, Items> Source<I> for TokenSource<G, E, A, Items>
where
    G: Grammar<I, E, A> + FromTokens<I, E, A>,
    Items: Iterator<Item: TokenItem<I>>,
{
    type Error = <Items::Item as TokenItem<I>>::Error;
    type Current = (Option<Items::Item>, Span);

    #[inline(always)]
    fn into_local(self) -> Self {
        let mut local = Self::new(self.items, Progress(self.span.end));
        (local.current, local.span.start) = (self.current, self.span.start);
        local
    }

    #[inline(always)]
    fn next(&mut self) -> TokenId {
        self.advance(G::classify)
    }

    #[inline(always)]
    fn next_for_table(&mut self) -> TokenId {
        // On its own, the `match` becomes a load. Inlined, it stays a jump that is hard to predict.
        #[inline(never)]
        fn classify<G: Grammar<I, E, A> + FromTokens<I, E, A>, I, E, A>(token: &I) -> TokenId {
            G::classify(token)
        }
        self.advance(classify::<G, I, E, A>)
    }

    #[inline(always)]
    fn token(&self) -> TokenId {
        match self.current.as_ref().map(Item::token) {
            Some(Some(token)) => G::classify(token),
            Some(None) => G::TABLES.vocabulary.no_token(),
            None => TokenId::END,
        }
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.span
    }

    #[inline(always)]
    fn take(&mut self) -> I {
        match self.current.take().map(TokenItem::into_token) {
            Some(Ok(token)) => token,
            _ => inconsistent(),
        }
    }

    #[inline(always)]
    fn detach(&mut self) -> Self::Current {
        (self.current.take(), self.span)
    }

    #[inline(always)]
    fn attach(&mut self, current: Self::Current) {
        (self.current, self.span) = current;
    }

    #[inline(always)]
    fn complaint<Action>(&mut self) -> ErrorKind<Action, Self::Error> {
        match self.current.take().map(TokenItem::into_token) {
            Some(Err(error)) => ErrorKind::Lexer(error),
            _ => ErrorKind::UnexpectedToken,
        }
    }
}
