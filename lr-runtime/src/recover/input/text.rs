//! Text, lexed as the edited input would be.
//!
//! What follows an edit depends on the edit: inserting or removing a token can change the lexer's
//! mode, and a soft token depends on the parser's stack. So places form a tree. It has one branch
//! for a grammar with neither, and each of its edges is lexed once.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::modes::{ModeHistory, SavedModes};
use super::{Input, Lookahead, Place, Sighting};
use crate::grammar::TextInput;
use crate::ids::TokenId;
use crate::lexer::{Lexeme, Lexer};
use crate::source::{failure_kind, next_lexeme};
use crate::vocabulary::Vocabulary;
use crate::{ErrorKind, Span};

pub(crate) struct RelexedText<I, L: Lexer> {
    text: I,
    vocabulary: &'static Vocabulary,
    /// By [`Place`].
    cursors: Vec<Cursor<L::State>>,
    branches: BTreeMap<(Place, Branch), Place>,
    history: ModeHistory,
}

struct Cursor<State> {
    position: usize,
    state: State,
    /// The next lexeme before it is settled, and the place after it.
    next: Option<(Lexeme, Place)>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Branch {
    Settled { token: TokenId, end: usize },
    Removed { token: TokenId, end: usize },
    Inserted(TokenId),
}

impl<I: TextInput, L: Lexer<Text = I::Text>> RelexedText<I, L> {
    pub(crate) fn new(text: I, vocabulary: &'static Vocabulary) -> Self {
        let (state, position) = L::start(text.text());
        Self {
            text,
            vocabulary,
            cursors: vec![Cursor {
                position,
                state,
                next: None,
            }],
            branches: BTreeMap::new(),
            history: ModeHistory::default(),
        }
    }

    fn state_at(&self, place: Place) -> L::State {
        self.cursors[place.0].state.clone()
    }

    fn add(&mut self, position: usize, state: L::State) -> Place {
        self.cursors.push(Cursor {
            position,
            state,
            next: None,
        });
        Place(self.cursors.len() - 1)
    }

    fn branch(&mut self, from: Place, branch: Branch, position: usize, state: L::State) -> Place {
        let key = (from, branch);
        if let Some(&known) = self.branches.get(&key) {
            return known;
        }
        let place = self.add(position, state);
        self.branches.insert(key, place);
        place
    }
}

impl<I: TextInput, L: Lexer<Text = I::Text>> Lookahead for RelexedText<I, L> {
    fn look(&mut self, place: Place, accepts: &mut dyn FnMut(TokenId) -> bool) -> Sighting {
        let cursor = &self.cursors[place.0];
        let mut bytes_lexed = 0;
        let (mut lexeme, mut after) = if let Some(next) = cursor.next {
            next
        } else {
            let mut state = cursor.state.clone();
            let lexeme = next_lexeme::<L>(self.text.text(), cursor.position, &mut state);
            bytes_lexed = lexeme.end - cursor.position;
            let next = (lexeme, self.add(lexeme.end, state));
            *self.cursors[place.0].next.insert(next)
        };
        if L::is_soft(lexeme.token) {
            let (start, mut state) = (lexeme.start, self.state_at(after));
            lexeme = L::settle(self.text.text(), lexeme, &mut state, accepts);
            let Lexeme { token, end, .. } = lexeme;
            bytes_lexed += end - start;
            after = self.branch(place, Branch::Settled { token, end }, end, state);
        }
        Sighting {
            token: lexeme.token,
            span: Span::from(lexeme.start..lexeme.end),
            before: place,
            after,
            bytes_lexed,
        }
    }

    fn without(&mut self, sighting: Sighting) -> Place {
        if !self.vocabulary.mode_changers.has_token(sighting.token) {
            return sighting.after;
        }
        let (Span { start, end }, mut state) = (sighting.span, self.state_at(sighting.after));
        if let Some(modes) = L::modes(&mut state) {
            modes.retract(start);
        }
        let token = sighting.token;
        self.branch(sighting.before, Branch::Removed { token, end }, end, state)
    }

    fn with(&mut self, place: Place, token: TokenId) -> Place {
        if !self.vocabulary.mode_changers.has_token(token) {
            return place;
        }
        let (position, mut state) = (self.progress(place), self.state_at(place));
        L::insert(token, position, &mut state);
        self.branch(place, Branch::Inserted(token), position, state)
    }

    fn progress(&self, place: Place) -> usize {
        self.cursors[place.0].position
    }
}

impl<I: TextInput, L: Lexer<Text = I::Text>> Input<I> for RelexedText<I, L> {
    type Error = Infallible;

    fn move_to(&mut self, place: Place) {
        if place == Place::HERE {
            return;
        }
        self.cursors.swap(0, place.0);
        self.cursors.truncate(1);
        self.cursors[0].next = None;
        if !self.branches.is_empty() {
            self.branches.clear();
        }
    }

    fn take(&mut self, sighting: Sighting) -> I {
        self.text.part(sighting.span.start, sighting.span.end)
    }

    fn complaint<E>(&mut self, sighting: Sighting) -> ErrorKind<E, Infallible> {
        let lexeme = Lexeme {
            token: sighting.token,
            start: sighting.span.start,
            end: sighting.span.end,
        };
        let state = &mut self.cursors[sighting.after.0].state;
        failure_kind(L::failure(self.text.text(), lexeme, state))
    }

    fn stand_in(&self, token: TokenId) -> I {
        I::from_static(L::stand_in(token, &self.cursors[Place::HERE.0].state))
    }

    fn save_modes(&mut self, place: Place) -> Option<SavedModes> {
        Some(
            self.history
                .save(L::modes(&mut self.cursors[place.0].state)?),
        )
    }

    fn restart(&mut self, position: usize, saved: SavedModes) {
        let mut state = self.state_at(Place::HERE);
        L::resume(&mut state);
        if let Some(modes) = L::modes(&mut state) {
            self.history.restore(saved, modes);
        }
        let place = self.add(position, state);
        self.move_to(place);
    }
}
