//! The tokens of the user's lexer, kept from when a search sees them until the parser does.

use alloc::collections::VecDeque;
use core::iter::Fuse;
use core::marker::PhantomData;
use core::mem::discriminant;

use super::{Input, Lookahead, Place, Sighting};
use crate::__private::inconsistent;
use crate::grammar::{FromTokens, Grammar};
use crate::ids::TokenId;
use crate::source::{Item, TokenItem};
use crate::span::spans;
use crate::{ErrorKind, Span};

pub(crate) struct BufferedTokens<G, I, E, A, Items: Iterator> {
    items: Fuse<Items>,
    /// By [`Place`].
    ahead: VecDeque<Entry<Items::Item>>,
    /// Of the last item that was read.
    end: usize,
    grammar: PhantomData<fn(G, I, E, A)>,
}

struct Entry<Item> {
    token: TokenId,
    span: Span,
    item: Option<Item>,
}

impl<G, I, E, A, Items> BufferedTokens<G, I, E, A, Items>
where
    G: Grammar<I, E, A> + FromTokens<I, E, A>,
    Items: Iterator<Item: TokenItem<I>>,
{
    pub(crate) fn new(items: Items) -> Self {
        Self {
            items: items.fuse(),
            ahead: VecDeque::new(),
            end: 0,
            grammar: PhantomData,
        }
    }

    fn read(&mut self) {
        let item = self.items.next();
        let (token, span) = match &item {
            None => (TokenId::END, spans::at(self.end)),
            Some(item) => {
                let no_token = G::TABLES.vocabulary.no_token();
                let token = item.token().map_or(no_token, G::classify);
                (token, item.span(self.end))
            }
        };
        self.end = span.end;
        self.ahead.push_back(Entry { token, span, item });
    }

    fn remove(&mut self, sighting: Sighting) -> Result<I, <Items::Item as TokenItem<I>>::Error> {
        let item = self.ahead[sighting.before.0].item.take();
        item.unwrap_or_else(|| inconsistent()).into_token()
    }
}

impl<G, I, E, A, Items> Lookahead for BufferedTokens<G, I, E, A, Items>
where
    G: Grammar<I, E, A> + FromTokens<I, E, A>,
    Items: Iterator<Item: TokenItem<I>>,
{
    fn look(&mut self, place: Place, _accepts: &mut dyn FnMut(TokenId) -> bool) -> Sighting {
        if place.0 == self.ahead.len() {
            self.read();
        }
        let Entry { token, span, .. } = self.ahead[place.0];
        Sighting {
            token,
            span,
            before: place,
            after: Place(place.0 + 1),
            bytes_lexed: 0,
        }
    }

    fn progress(&self, place: Place) -> usize {
        place.0
    }

    /// A placeholder of another token would not have the value that the parser takes from it.
    fn has_stand_in(&self, token: TokenId) -> bool {
        G::placeholder(token).is_none_or(|placeholder| G::classify(&placeholder) == token)
    }
}

impl<G, I, E, A, Items> Input<I> for BufferedTokens<G, I, E, A, Items>
where
    G: Grammar<I, E, A> + FromTokens<I, E, A>,
    Items: Iterator<Item: TokenItem<I>>,
{
    type Error = <Items::Item as TokenItem<I>>::Error;

    fn move_to(&mut self, place: Place) {
        for _ in 0..place.0 {
            self.ahead.pop_front();
        }
    }

    fn take(&mut self, sighting: Sighting) -> I {
        self.remove(sighting).unwrap_or_else(|_| inconsistent())
    }

    fn complaint<Action>(&mut self, sighting: Sighting) -> ErrorKind<Action, Self::Error> {
        self.remove(sighting)
            .map_or_else(ErrorKind::Lexer, |_| ErrorKind::UnexpectedToken)
    }

    /// A lexer such as logos fails once for each character of a stray word. Errors cannot be
    /// compared, so those of one variant count as equal if they touch, or can hold no data.
    fn repeats(first: (&Self::Error, Span), second: (&Self::Error, Span)) -> bool {
        let touch = Items::Item::locates_errors() && first.1.end == second.1.start;
        size_of::<Self::Error>() == 0 || (touch && discriminant(first.0) == discriminant(second.0))
    }

    fn stand_in(&self, token: TokenId) -> I {
        G::placeholder(token).unwrap_or_else(|| inconsistent())
    }
}
