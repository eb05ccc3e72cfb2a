//! Reading ahead on a cursor as though the input had been edited, for `recover`.
//!
//! What follows an edit depends on the edit: inserting or removing a token can change the lexer's
//! mode, and a soft token depends on the parser's stack. So the positions ahead form a tree, each of
//! whose edges is read once. Without modes and soft tokens it has a single branch, and the cursor is
//! never rewound.

use alloc::collections::{BTreeMap, VecDeque};
use core::marker::PhantomData;

use super::cursor::{Cursor, SecondReading};
use super::mode_history::{ModeHistory, SavedModes};
use crate::base::Span;
use crate::format::{TokenId, Vocabulary};
use crate::lexer::{Lexeme, Lexer, LexerState, ModeStack, StateOf};

/// A position between tokens, with the lexer's state there. Valid until the input moves on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bookmark(pub(crate) usize);

impl Bookmark {
    /// Where the parser is.
    pub(crate) const HERE: Self = Self(0);
}

/// A token that has been read ahead.
#[derive(Clone, Copy)]
pub(crate) struct Peeked {
    pub(crate) token: TokenId,
    pub(crate) span: Span,
    pub(crate) before: Bookmark,
    pub(crate) after: Bookmark,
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
    history: ModeHistory,
    payload: PhantomData<I>,
}

struct Point<State, Item> {
    position: usize,
    state: State,
    /// The next lexeme before it is settled, and how many nodes further on it leads.
    next: Option<(Lexeme, usize)>,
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
            history: ModeHistory::default(),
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
    }

    /// The lexer's modes at a bookmark, if it has any.
    pub(crate) fn save_modes(&mut self, at: Bookmark) -> Option<SavedModes> {
        Some((self.history).save(self.nodes[at.0].state.modes.as_modes()?))
    }

    /// For a lexer with modes: goes on from a position in these ones.
    pub(crate) fn restart(&mut self, position: usize, saved: SavedModes) {
        self.forget_all_ahead();
        let Point {
            state: LexerState { modes, memory },
            position: old,
            ..
        } = &mut self.nodes[0];
        (*old, *memory) = (position, Default::default());
        if let Some(modes) = modes.as_modes() {
            self.history.restore(saved, modes);
        }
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
            let lexeme = Lexeme::new(cursor.next_outlined(), cursor.span());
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
        let mut after = Bookmark(at.0 + distance);
        if C::is_soft(lexeme.token) {
            let (start, cursor) = (lexeme.start, self.cursor_at(after));
            cursor.attach(lexeme, C::Item::default());
            lexeme = Lexeme::new(cursor.settle(accepts), cursor.span());
            let Lexeme { token, end, .. } = lexeme;
            bytes_lexed += end - start;
            after = self.add_side_edge(at, SideEdge::Settled { token, end });
        }
        Peeked {
            token: lexeme.token,
            span: lexeme.span(),
            before: at,
            after,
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
        if !self.vocabulary.mode_changers.has_token(token) {
            return peeked.after;
        }
        self.cursor_at(peeked.after).state().modes.retract(start);
        self.add_side_edge(peeked.before, SideEdge::Removed { token, end })
    }

    fn with(&mut self, at: Bookmark, token: TokenId) -> Bookmark {
        if !self.vocabulary.mode_changers.has_token(token) {
            return at;
        }
        let position = self.position(at);
        if let Some(modes) = self.cursor_at(at).state().modes.as_modes()
            && let Some(pattern) = C::Lexer::stand_ins().pattern(token, modes.current())
            && let Some(change) = C::Lexer::mode_change(pattern)
        {
            modes.change(change, position);
            modes.commit();
        }
        self.add_side_edge(at, SideEdge::Inserted(token))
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
