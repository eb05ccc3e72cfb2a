//! The part of a push parser that gives tokens to the engine.

use crate::base::{Span, spans};
use crate::engine::{Actions, Engine, Grammar};
use crate::error::{Error, ErrorKind};
use crate::format::{StateId, TokenId};
use crate::input::{Cursor, Kept};
use crate::lexer::{Lexeme, Lexer, ModeStack};

pub(super) struct Feeder<G: Grammar<I, E, A>, I, E, A> {
    pub(super) engine: Engine<G, I, E, A, Kept<I>>,
    pub(super) actions: Actions<G, I, E, A>,
    /// The lexer's, between two pieces of text.
    pub(super) modes: G::Modes,
    /// Where the input ends so far.
    pub(super) position: usize,
    /// Set while actions run, so that it stays set if one fails or panics.
    pub(super) halted: bool,
}

impl<G: Grammar<I, E, A>, I, E, A> Feeder<G, I, E, A> {
    pub(super) fn new(arguments: A, start: StateId, max_depth: usize) -> Self {
        Self {
            engine: Engine::new(start, max_depth),
            actions: Actions::new(arguments, None),
            modes: G::Modes::default(),
            position: 0,
            halted: false,
        }
    }

    pub(super) fn check_running<L>(&self, span: Span) -> Result<(), Error<E, L>> {
        if self.halted {
            return Err(Error::new(ErrorKind::Halted, span, G::TABLES.vocabulary));
        }
        Ok(())
    }

    /// Whether it is up to the grammar alone if the token can come next.
    pub(super) fn may_take(&self, token: TokenId) -> bool {
        !self.halted && (token != TokenId::END || self.modes.unclosed().is_none())
    }

    /// Takes the cursor's tokens until it has no more or one is rejected.
    pub(super) fn take_all<C>(&mut self, mut cursor: C) -> Result<(), Error<E, C::Error>>
    where
        C: Cursor<I, Lexer: Lexer<Modes = G::Modes>>,
    {
        self.check_running(spans::at(self.position))?;
        self.engine.catch_up();
        let outcome = loop {
            let lexeme = cursor.next_settled(|token| self.engine.accepts(token));
            // The end of a piece is an empty token after its last byte.
            self.position = lexeme.start;
            if let TokenId::END | TokenId::MORE = lexeme.token {
                break Ok(());
            } else if let Err(error) = self.take(lexeme, &mut cursor) {
                break Err(error);
            }
        };
        self.modes.clone_from(&cursor.state().modes);
        self.modes.retract(self.position);
        outcome
    }

    /// Takes the cursor's current token.
    pub(super) fn take<C: Cursor<I>>(
        &mut self,
        lexeme: Lexeme,
        cursor: &mut C,
    ) -> Result<(), Error<E, C::Error>> {
        self.check_running(lexeme.span())?;
        if !self.engine.accepts(lexeme.token) {
            return Err(self.engine.reject(lexeme, || cursor.complaint()));
        }
        self.halted = true;
        self.engine
            .advance_from(&mut self.actions, (lexeme, cursor))?;
        self.halted = false;
        Ok(())
    }

    pub(super) fn flush(&mut self) -> Result<(), Error<E>> {
        self.check_running(spans::at(self.position))?;
        self.halted = true;
        (self.engine).flush(&mut self.actions, &Kept::Taken(None), self.position)?;
        self.halted = false;
        Ok(())
    }

    /// Takes the end of input, which leaves the result on its stack.
    pub(super) fn finish(&mut self) -> Result<(), Error<E>> {
        let end = Lexeme::at(TokenId::END, self.position);
        self.check_running(end.span())?;
        if let Some(start) = self.modes.unclosed() {
            let token = G::TABLES.vocabulary.no_token();
            return Err((self.engine).reject(
                Lexeme {
                    token,
                    start,
                    ..end
                },
                || ErrorKind::Unterminated,
            ));
        } else if !self.engine.accepts(end.token) {
            return Err(self.engine.reject(end, || ErrorKind::UnexpectedEnd));
        }
        let nothing = &mut Kept::Taken(None);
        (self.engine).advance(&mut self.actions, (end, nothing), None, |_, _, _| {
            Kept::Taken(None)
        })
    }
}
