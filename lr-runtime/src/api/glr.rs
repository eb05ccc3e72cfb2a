//! The methods that `#[glr]` gives a [`Parser`].

use core::convert::Infallible;

use super::parser::{Parser, with_ending};
use crate::base::inconsistent;
use crate::engine::{Choice, Grammar, Snapshot, Stop, Verdicts, explain, settle};
use crate::error::Error;
use crate::forks::Backlog;
use crate::format::{Action, Generalized};
use crate::glr::resolver::{Generalizer, KeepAll};
use crate::glr::walk::Chooser;
use crate::glr::{Derivation, Forest, Node};
use crate::input::{Cursor, FromText, FromTokens, TextCursor, TokenCursor, TokenItem};
use crate::lexer::{Lexer, TextInput};

impl<G: Grammar<I, E, A>, I, T, E, A> Parser<G, I, T, E, A> {
    /// With `#[glr]`: all the parses of a text. No action runs, and
    /// [`max_depth`](Self::max_depth) does not apply.
    ///
    /// # Errors
    ///
    /// At the first token that no parse can take, or if the forest grows past 25 million
    /// nodes or 100 million derivation steps.
    pub fn forest(self, text: I) -> Result<Forest, Error>
    where
        G: Generalized + FromText<Lexer: Lexer<Text = I::Text>>,
        I: TextInput,
    {
        with_ending(self.grow_forest(TextCursor::<I, G::Lexer>::new(text)), text)
    }

    /// As [`forest`](Self::forest), from tokens in any form of [`TokenItem`].
    ///
    /// # Errors
    ///
    /// As for [`forest`](Self::forest), or the first error among the tokens.
    pub fn forest_tokens<Item: TokenItem<I>>(
        self,
        tokens: impl IntoIterator<Item = Item>,
    ) -> Result<Forest, Error<Infallible, Item::Error>>
    where
        G: Generalized + FromTokens<I, E, A>,
    {
        self.grow_forest(TokenCursor::<G, E, A, _>::new(tokens.into_iter(), 0))
    }

    /// With `#[glr]`: as [`parse`](Self::parse), but `choose` settles what `#[prefer]` does not.
    ///
    /// It is called for each ambiguous node of the chosen tree, parents first, after the actions
    /// for all that is complete to the node's left, and for any first steps that its derivations
    /// share. It returns one of that node's derivations, or `None` to leave it ambiguous.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     #[glr]
    ///     parser Minus;
    ///
    ///     token Digit: i32 = r"[0-9]" => |s| s.parse().unwrap();
    ///
    ///     pub rule expr -> i32 { expr "-" expr => |a, b| a - b, Digit }
    /// }
    ///
    /// let leftwards = Minus::expr().parse_with("8-4-2-1", |node| {
    ///     node.derivations().max_by_key(|way| way.children().next().map(|left| left.span().end))
    /// });
    /// assert_eq!(leftwards.unwrap(), 1);
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse).
    pub fn parse_with(
        self,
        text: I,
        mut choose: impl FnMut(Node<'_>) -> Option<Derivation<'_>>,
    ) -> Result<T, Error<E>>
    where
        G: Generalized + FromText<Lexer: Lexer<Text = I::Text>>,
        I: TextInput,
    {
        let cursor = TextCursor::<I, G::Lexer>::new(text);
        with_ending(self.run_choosing(Some(text), cursor, &mut choose), text)
    }

    /// As [`parse_with`](Self::parse_with), from tokens in any form of [`TokenItem`].
    ///
    /// # Errors
    ///
    /// As for [`parse_tokens`](Self::parse_tokens).
    pub fn parse_tokens_with<Item: TokenItem<I>>(
        self,
        tokens: impl IntoIterator<Item = Item>,
        mut choose: impl FnMut(Node<'_>) -> Option<Derivation<'_>>,
    ) -> Result<T, Error<E, Item::Error>>
    where
        G: Generalized + FromTokens<I, E, A>,
    {
        let cursor = TokenCursor::<G, E, A, _>::new(tokens.into_iter(), 0);
        self.run_choosing(None, cursor, &mut choose)
    }

    fn run_choosing<C: Cursor<I>>(
        self,
        text: Option<I>,
        cursor: C,
        choose: &mut Chooser<'_>,
    ) -> Result<T, Error<E, C::Error>>
    where
        G: Generalized,
    {
        if const { G::TABLES.forks.is_empty() } {
            return self.run(text, cursor, G::choice());
        }
        self.run(
            text,
            cursor,
            Backlog::<_, _, C::Lexer>::new(Generalizer::new(G::GLR, choose)),
        )
    }

    /// Treats the whole input as what follows one fork in the start state.
    fn grow_forest<C: Cursor<I>>(self, mut cursor: C) -> Result<Forest, Error<Infallible, C::Error>>
    where
        G: Generalized,
    {
        let mut backlog = Backlog::<_, _, C::Lexer>::new(Generalizer::new(G::GLR, KeepAll));
        let (tables, state, limit) = (G::GLR.tables, self.start, G::MAX_DEPTH);
        let parser = Snapshot::new(tables, None, &[], state);
        let token = loop {
            let mut token = (backlog.replay(&mut cursor)).unwrap_or_else(|| cursor.next_outlined());
            if C::is_soft(token) {
                let verdicts = &mut Verdicts::default();
                (cursor, token) =
                    settle::<G::Slots, I, C, _>(cursor, &mut backlog, parser, limit, verdicts);
            }
            if !C::Lexer::is_skip(token) {
                break token;
            }
        };
        let (cursor, action) = backlog.decide(cursor, &parser, 0, token);
        if action == Action::Error {
            return Err(explain::<G::Slots, I, _, C, _>(
                Stop::Rejected,
                parser,
                limit,
                cursor,
                &mut backlog,
            ));
        }
        Ok((backlog.into_resolver().into_forest()).unwrap_or_else(|| inconsistent()))
    }
}
