//! Reading ahead on a cursor as though the input had been edited, for `recover`.
//!
//! What follows an edit depends on the edit: inserting or removing a token can change the lexer's
//! layers, and a soft token depends on the parser's stack. So the positions ahead form a tree, each of
//! whose edges is read once. Without layers and soft tokens it has a single branch, and the cursor is
//! never rewound.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::iter;
use core::marker::PhantomData;

use super::cursor::{Cursor, SecondReading};
use super::layer_history::{LayerHistory, SavedLayers};
use super::payload::Kept;
use crate::base::Span;
use crate::format::{TokenId, Vocabulary};
use crate::lexer::{Layers, Lexeme, Lexer, LexerState, LineRole, StateOf};

/// A position between tokens, with the lexer's state there. Valid until the input moves on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bookmark(pub(crate) usize);

impl Bookmark {
    /// Where the parser is.
    pub(crate) const HERE: Self = Self(0);
}

/// The skips with actions before a token: the number of the last in `Branches::skips`, from 1.
#[derive(Clone, Copy, Default)]
pub(crate) struct Skips(u32);

/// A token that has been read ahead.
#[derive(Clone, Copy)]
pub(crate) struct Peeked {
    pub(crate) token: TokenId,
    pub(crate) span: Span,
    pub(crate) before: Bookmark,
    pub(crate) after: Bookmark,
    skips: Skips,
    /// How much text had to be lexed for it, if it was not known already.
    pub(crate) bytes_lexed: usize,
}

impl Peeked {
    pub(crate) fn lexeme(self) -> Lexeme {
        Lexeme::new(self.token, self.span)
    }
}

/// [`Branches`] without its type parameters, so that the searches are compiled once.
pub(crate) trait Peek {
    /// The token at a bookmark. `accepts` settles soft tokens.
    fn peek(&mut self, at: Bookmark, accepts: &mut dyn FnMut(TokenId) -> bool) -> Peeked;

    /// The other way to read a token, if it has `#[soft(try_both)]`.
    fn second_reading(&mut self, peeked: Peeked) -> Option<SecondReading>;

    /// The bookmark after a token, had the token not been there.
    fn without(&mut self, peeked: Peeked) -> Bookmark;

    /// The bookmark after a token that is inserted.
    fn with(&mut self, at: Bookmark, token: TokenId) -> Bookmark;

    /// Whether the text there is all white space.
    fn is_blank(&self, span: Span) -> bool;

    /// A number that grows along the input.
    fn progress(&self, at: Bookmark) -> usize;
}

pub(crate) struct Branches<I, C: Cursor<I>> {
    cursor: C,
    vocabulary: &'static Vocabulary,
    /// By [`Bookmark`].
    nodes: VecDeque<Point<StateOf<C::Lexer>, C::Item>>,
    /// The edges other than those to each node's next lexeme.
    side_edges: BTreeMap<(Bookmark, SideEdge), Bookmark>,
    history: LayerHistory,
    /// Those with actions that have been read ahead, each with the one before it in its gap.
    skips: Vec<(Lexeme, Skips)>,
    payload: PhantomData<I>,
}

struct Point<State, Item> {
    position: usize,
    state: State,
    /// The next lexeme before it is settled, and how many nodes further on it leads.
    next: Option<(Lexeme, usize)>,
    /// Those before it.
    skips: Skips,
    item: Item,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum SideEdge {
    Settled { token: TokenId, end: usize },
    Removed { token: TokenId, end: usize },
    Inserted(TokenId),
}

impl<I, C: Cursor<I>> Branches<I, C> {
    pub(crate) fn new(cursor: C, vocabulary: &'static Vocabulary) -> Self {
        let mut this = Self {
            cursor,
            vocabulary,
            nodes: VecDeque::new(),
            side_edges: BTreeMap::new(),
            history: LayerHistory::default(),
            skips: Vec::new(),
            payload: PhantomData,
        };
        this.add_node();
        this
    }

    /// The end of the last token before a bookmark.
    pub(crate) fn position(&self, at: Bookmark) -> usize {
        self.nodes[at.0].position
    }

    /// The cursor, at a bookmark.
    #[inline]
    pub(crate) fn cursor_at(&mut self, at: Bookmark) -> &mut C {
        let node = &self.nodes[at.0];
        self.cursor.state().clone_from(&node.state);
        self.cursor.rewind(node.position);
        &mut self.cursor
    }

    /// The cursor, with this as its current token. A token of the user's can be visited only once.
    #[inline]
    pub(crate) fn visit(&mut self, peeked: Peeked) -> &mut C {
        let item = core::mem::take(&mut self.nodes[peeked.before.0].item);
        let cursor = self.cursor_at(peeked.after);
        cursor.attach(peeked.lexeme(), item);
        cursor
    }

    /// Makes a bookmark the new [`Bookmark::HERE`], and drops what lies before it.
    #[inline]
    pub(crate) fn move_to(&mut self, at: Bookmark) {
        if self.side_edges.is_empty() {
            (0..at.0).for_each(|_| drop(self.nodes.pop_front()));
        } else if at != Bookmark::HERE {
            self.nodes.swap(0, at.0);
            self.forget_all_ahead();
        }
        if C::Lexer::HAS_SKIP_ACTIONS && self.nodes.len() == 1 {
            self.skips.clear();
        }
    }

    /// The skips with actions before a token, in order, each with its text.
    pub(crate) fn skips_before(
        &mut self,
        peeked: Peeked,
    ) -> impl Iterator<Item = (Lexeme, Kept<I>)> {
        let entry = |Skips(number)| Some(self.skips[(number as usize).checked_sub(1)?]);
        let entries = iter::successors(entry(peeked.skips), |&(_, earlier)| entry(earlier));
        let lexemes: Vec<_> = entries.map(|(lexeme, _)| lexeme).collect();
        lexemes.into_iter().rev().map(|lexeme| {
            self.cursor.attach(lexeme, C::Item::default());
            (lexeme, self.cursor.keep())
        })
    }

    /// Reads on from the cursor's lexeme while that is a skip, and adds those to `skips`.
    #[inline(always)]
    fn pass_skips(&mut self, skips: &mut Skips, mut next: impl FnMut(&mut C) -> TokenId) -> Lexeme {
        while C::Lexer::is_skip(self.cursor.token()) {
            (self.skips).push((Lexeme::new(self.cursor.token(), self.cursor.span()), *skips));
            *skips = Skips(self.skips.len() as u32);
            next(&mut self.cursor);
        }
        Lexeme::new(self.cursor.token(), self.cursor.span())
    }

    /// Whether the token is an indent or a dedent.
    pub(crate) fn is_block_edge(token: TokenId) -> bool {
        <C::Lexer as Lexer>::Layers::HAS_BLOCKS
            && matches!(token, TokenId::INDENT | TokenId::DEDENT)
    }

    /// The lexer's layers at a bookmark, if tokens can change them.
    pub(crate) fn save_layers(&mut self, at: Bookmark) -> Option<SavedLayers> {
        self.history.save(&mut self.nodes[at.0].state.layers)
    }

    /// For a lexer with such layers: goes on from a position in these ones.
    pub(crate) fn restart(&mut self, position: usize, saved: SavedLayers) {
        self.forget_all_ahead();
        let Point {
            state: LexerState { layers, memory },
            position: old,
            ..
        } = &mut self.nodes[0];
        (*old, *memory) = (position, Default::default());
        self.history.restore(saved, layers);
    }

    fn forget_all_ahead(&mut self) {
        debug_assert!(C::CAN_RELEX);
        self.nodes.truncate(1);
        self.nodes[0].next = None;
        self.side_edges.clear();
    }

    /// Bookmarks where the cursor is.
    #[inline]
    fn add_node(&mut self) -> Bookmark {
        self.nodes.push_back(Point {
            position: self.cursor.span().end,
            state: self.cursor.state().clone(),
            next: None,
            skips: Skips::default(),
            item: C::Item::default(),
        });
        Bookmark(self.nodes.len() - 1)
    }

    /// As [`Self::add_node`], unless this edge has led there before.
    fn add_side_edge(&mut self, from: Bookmark, edge: SideEdge) -> Bookmark {
        let key = (from, edge);
        if let Some(&known) = self.side_edges.get(&key) {
            return known;
        }
        let node = self.add_node();
        self.side_edges.insert(key, node);
        node
    }
}

impl<I, C: Cursor<I>> Peek for Branches<I, C> {
    fn peek(&mut self, at: Bookmark, accepts: &mut dyn FnMut(TokenId) -> bool) -> Peeked {
        let mut bytes_lexed = 0;
        let (mut lexeme, distance) = self.nodes[at.0].next.unwrap_or_else(|| {
            let cursor = self.cursor_at(at);
            let mut lexeme = Lexeme::new(cursor.next_outlined(), cursor.span());
            if C::Lexer::HAS_SKIP_ACTIONS {
                let mut skips = Skips::default();
                lexeme = self.pass_skips(&mut skips, C::next_outlined);
                self.nodes[at.0].skips = skips;
            }
            let next = (lexeme, self.add_node().0 - at.0);
            let node = &mut self.nodes[at.0];
            (node.next, node.item) = (Some(next), self.cursor.detach());
            bytes_lexed = if C::CAN_RELEX {
                lexeme.end - node.position
            } else {
                0
            };
            next
        });
        let (mut after, mut skips) = (Bookmark(at.0 + distance), self.nodes[at.0].skips);
        if C::is_soft(lexeme.token) {
            let (start, cursor) = (lexeme.start, self.cursor_at(after));
            cursor.attach(lexeme, C::Item::default());
            lexeme = Lexeme::new(cursor.settle(accepts), cursor.span());
            if C::Lexer::HAS_SKIP_ACTIONS {
                lexeme = self.pass_skips(&mut skips, |it| it.next_settled(&mut *accepts).token);
            }
            let Lexeme { token, end, .. } = lexeme;
            bytes_lexed += end - start;
            after = self.add_side_edge(at, SideEdge::Settled { token, end });
        }
        Peeked {
            token: lexeme.token,
            span: lexeme.span(),
            before: at,
            after,
            skips,
            bytes_lexed,
        }
    }

    fn second_reading(&mut self, peeked: Peeked) -> Option<SecondReading> {
        C::Lexer::tries_both(peeked.token).then(|| self.visit(peeked).second_reading())?
    }

    fn without(&mut self, peeked: Peeked) -> Bookmark {
        let Peeked {
            token,
            span: Span { start, end },
            ..
        } = peeked;
        if !self.vocabulary.layer_changers.has_token(token) {
            return peeked.after;
        }
        let layers = &mut self.cursor_at(peeked.after).state().layers;
        match layers.indentation().filter(|_| Self::is_block_edge(token)) {
            // The text is still indented as it is.
            Some(indentation) if token == TokenId::INDENT => indentation.silence_block(),
            Some(indentation) => indentation.open_phantom(),
            None => layers.retract(start),
        }
        self.add_side_edge(peeked.before, SideEdge::Removed { token, end })
    }

    fn with(&mut self, at: Bookmark, token: TokenId) -> Bookmark {
        if !self.vocabulary.layer_changers.has_token(token) {
            return at;
        }
        let position = self.position(at);
        let layers = &mut self.cursor_at(at).state().layers;
        let pattern = C::Lexer::stand_ins().pattern(token, layers.mode());
        if let Some((modes, change)) = layers.modes().zip(pattern.and_then(C::Lexer::mode_change)) {
            modes.change(change, position);
            modes.commit();
        }
        if let Some(indentation) = layers.indentation() {
            match pattern.and_then(C::Lexer::line_role) {
                // The text's line goes on.
                Some(LineRole::Break) => {}
                Some(role) => _ = indentation.take(role, position),
                None if !Self::is_block_edge(token) => {}
                None if token == TokenId::INDENT => indentation.open_phantom(),
                None => indentation.silence_block(),
            }
            indentation.commit();
        }
        self.add_side_edge(at, SideEdge::Inserted(token))
    }

    fn is_blank(&self, span: Span) -> bool {
        self.cursor.is_blank(span)
    }

    /// The spans of the user's tokens may be in any order.
    fn progress(&self, at: Bookmark) -> usize {
        if C::CAN_RELEX {
            self.position(at)
        } else {
            at.0
        }
    }
}
