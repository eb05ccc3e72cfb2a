//! The methods that `#[glr]` gives a [`Parser`].

use core::convert::Infallible;

use super::arena::Full;
use super::detour::Explorer;
use super::exported::{Generalized, Glr};
use super::stack::Graph;
use super::walk::Chooser;
use super::{Derivation, Forest, Node};
use crate::fork::{self, Held, Place, Recognizer, Replay};
use crate::grammar::{FromText, FromTokens, Grammar, TextInput};
use crate::ids::StateId;
use crate::lexer::Lexer;
use crate::source::{Progress, Source, TextSource, TokenSource};
use crate::stack::States;
use crate::{Error, ErrorKind, Parser, TokenItem};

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
        let mut result = grow_forest(G::GLR, self.start, TextSource::<I, G::Lexer>::new(text));
        crate::error::note_ending(result.as_mut().err(), text);
        result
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
        grow_forest(
            G::GLR,
            self.start,
            TokenSource::<G, E, A, _>::new(tokens.into_iter(), Progress::default()),
        )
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
        let mut result = self.run_choosing(
            Some(text),
            TextSource::<I, G::Lexer>::new(text),
            &mut choose,
        );
        crate::error::note_ending(result.as_mut().err(), text);
        result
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
        let source = TokenSource::<G, E, A, _>::new(tokens.into_iter(), Progress::default());
        self.run_choosing(None, source, &mut choose)
    }

    fn run_choosing<'a, S: Source<I>>(
        self,
        text: Option<I>,
        source: S,
        choose: &'a mut Chooser<'a>,
    ) -> Result<T, Error<E, S::Error>>
    where
        G: Generalized,
    {
        self.run_by(text, |values, arguments, states, start| {
            if G::GLR.table.forks.is_empty() {
                return G::run(values, arguments, states, start, source);
            }
            let mut held = Held::new(Explorer::new(G::GLR, choose));
            let source = Replay::new(source, &mut held);
            G::run_forking(values, arguments, states, start, source)
        })
    }
}

/// [`Grammar::run`] for a GLR parser with forks.
#[inline(always)]
pub fn run_generalized<G: Grammar<I, E, A> + Generalized, I, E, A, S: Source<I>>(
    values: &mut G::Values,
    arguments: &mut A,
    states: &mut States<G::Slots>,
    start: StateId,
    source: S,
) -> Result<(), Error<E, S::Error>> {
    let choose: &mut Chooser<'_> = &mut |_| None;
    let mut held = Held::new(Explorer::new(G::GLR, choose));
    let source = Replay::new(source, &mut held);
    G::run_forking(values, arguments, states, start, source)
}

fn grow_forest<I, S: Source<I>>(
    glr: &'static Glr,
    start: StateId,
    mut source: S,
) -> Result<Forest, Error<Infallible, S::Error>> {
    let mut graph = Graph::new(glr);
    graph.restart(
        Place {
            state: start,
            depth: 0,
        },
        0,
        source.span().end,
    );
    loop {
        let token = fork::next_token(&mut source, &mut graph, &[]);
        let span = source.span();
        if !graph.accepts(&[], token, span.start) {
            return Err(fork::reject(token, &mut source, &mut graph, &[]));
        }
        graph.shift(span).map_err(|Full| {
            Error::new(ErrorKind::ForestTooLarge, span, glr.table.tables.vocabulary)
        })?;
        if let Some(accepted) = graph.accepted {
            return Ok(Forest {
                root: graph.vertices[accepted].edges,
                store: graph.store,
            });
        }
    }
}
