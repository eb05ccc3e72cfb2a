//! The cursor over the tokens of the user's lexer.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::mem::discriminant;
use core::ops::Range;

use super::cursor::Cursor;
use super::payload::Payload;
use crate::base::{Span, inconsistent, spans};
use crate::error::ErrorKind;
use crate::format::TokenId;
use crate::lexer::{Lexeme, LexerState, NoLexer, TextInput};

/// A parser on the user's lexer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` parses text, not tokens",
    note = "its grammar has no `tokens` declaration: call `parse`, `recover`, `forest` or `feed`"
)]
pub trait FromTokens<I, E, A> {
    /// The id for a token that matches no pattern, or an error of the lexer.
    const NO_TOKEN: TokenId;

    /// The token of the first pattern that matches.
    fn classify(token: &I) -> TokenId;

    /// The token's `#[placeholder]`, if it has one.
    fn placeholder(_token: TokenId) -> Option<I> {
        None
    }
}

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

/// The sealed part of [`TokenItem`].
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

pub(crate) struct TokenCursor<G, E, A, Items: Iterator> {
    items: Items,
    current: Option<Items::Item>,
    span: Span,
    state: LexerState<(), ()>,
    grammar: PhantomData<fn(G, E, A)>,
}

impl<G, E, A, Items: Iterator> TokenCursor<G, E, A, Items> {
    /// Over items that follow a token which ended at `position`.
    #[inline(always)]
    pub(crate) fn new(items: Items, position: usize) -> Self {
        Self {
            items,
            current: None,
            span: spans::at(position),
            state: LexerState::default(),
            grammar: PhantomData,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance<I>(&mut self, classify: impl FnOnce(&I) -> TokenId) -> TokenId
    where
        G: FromTokens<I, E, A>,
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
            None => G::NO_TOKEN,
        }
    }
}

impl<G, I, E, A, Items: Iterator<Item: TokenItem<I>>> Payload<I> for TokenCursor<G, E, A, Items> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self) -> I {
        match self.current.take().map(TokenItem::into_token) {
            Some(Ok(token)) => token,
            _ => inconsistent(),
        }
    }

    fn lend(&self) -> &I::Text
    where
        I: TextInput,
    {
        inconsistent()
    }
}

impl<G, I, E, A, Items> Cursor<I> for TokenCursor<G, E, A, Items>
where
    G: FromTokens<I, E, A>,
    Items: Iterator<Item: TokenItem<I>>,
{
    type Error = <Items::Item as TokenItem<I>>::Error;
    type Item = Option<Items::Item>;
    type Lexer = NoLexer<str>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_local(self) -> Self {
        let mut local = Self::new(self.items, self.span.end);
        (local.current, local.span.start) = (self.current, self.span.start);
        local
    }

    #[inline(always)]
    fn next<const LIKELY: u64>(&mut self) -> TokenId {
        self.advance(G::classify)
    }

    #[inline(always)]
    fn next_for_table(&mut self) -> TokenId {
        // On its own, the `match` becomes a load. Inlined, it stays a jump that is hard to predict.
        #[inline(never)]
        fn classify<G: FromTokens<I, E, A>, I, E, A>(token: &I) -> TokenId {
            G::classify(token)
        }
        self.advance(classify::<G, I, E, A>)
    }

    #[inline(always)]
    fn token(&self) -> TokenId {
        match self.current.as_ref().map(Item::token) {
            Some(token) => token.map_or(G::NO_TOKEN, G::classify),
            None => TokenId::END,
        }
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.span
    }

    #[inline(always)]
    fn complaint<Action>(&mut self) -> ErrorKind<Action, Self::Error> {
        match self.current.take().map(TokenItem::into_token) {
            Some(Err(error)) => ErrorKind::Lexer(error),
            _ => ErrorKind::UnexpectedToken,
        }
    }

    #[inline(always)]
    fn detach(&mut self) -> Self::Item {
        self.current.take()
    }

    #[inline(always)]
    fn attach(&mut self, lexeme: Lexeme, item: Self::Item) {
        (self.current, self.span) = (item, lexeme.span());
    }

    fn state(&mut self) -> &mut LexerState<(), ()> {
        &mut self.state
    }

    fn stand_in(&self, token: TokenId) -> Option<I> {
        G::placeholder(token)
    }

    /// A placeholder of another token would not have the value that the parser takes from it.
    fn can_insert(token: TokenId) -> bool {
        G::placeholder(token).is_none_or(|placeholder| G::classify(&placeholder) == token)
    }

    /// A lexer such as logos fails once for each character of a stray word. Errors cannot be
    /// compared, so those of one variant count as equal if they touch, or can hold no data.
    fn repeats(first: (&Self::Error, Span), second: (&Self::Error, Span)) -> bool {
        let touch = Items::Item::locates_errors() && first.1.end == second.1.start;
        size_of::<Self::Error>() == 0 || (touch && discriminant(first.0) == discriminant(second.0))
    }
}
