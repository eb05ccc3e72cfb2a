//! The part of a push parser that gives tokens to the engine.

use crate::base::{Span, spans};
use crate::engine::{Actions, Engine, Grammar};
use crate::error::{Error, ErrorKind};
use crate::format::{StateId, TokenId};
use crate::input::{Cursor, Kept};
use crate::lexer::{Layers, Lexeme, Lexer};

pub(super) struct Feeder<G: Grammar<I, E, A>, I, E, A> {
    pub(super) engine: Engine<G, I, E, A, Kept<I>>,
    pub(super) actions: Actions<G, I, E, A>,
    /// The lexer's, between two pieces of text.
    pub(super) layers: G::Layers,
    /// Where the input ends so far.
    pub(super) position: usize,
    /// Set while actions run, so that it stays set if one fails or panics.
    pub(super) halted: bool,
}

impl<G: Grammar<I, E, A>, I, E, A> Feeder<G, I, E, A> {
    pub(super) fn new(actions: Actions<G, I, E, A>, start: StateId, max_depth: usize) -> Self {
        Self {
            engine: Engine::new(start, max_depth),
            actions,
            layers: G::Layers::default(),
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

    /// Whether the input could end here.
    pub(super) fn is_complete(&self) -> bool {
        let mut closing = self.layers.closing_tokens().peekable();
        let accepts = || match G::Layers::HAS_INDENTATION && closing.peek().is_some() {
            true => self.engine.accepts_ending(closing),
            false => (self.engine).ask_shared(|recognizer| recognizer.accepts(TokenId::END)),
        };
        !self.halted && self.layers.unclosed().is_none() && accepts()
    }

    /// Takes the cursor's tokens until it has no more or one is rejected.
    pub(super) fn take_all<C>(&mut self, mut cursor: C) -> Result<(), Error<E, C::Error>>
    where
        C: Cursor<I, Lexer: Lexer<Layers = G::Layers>>,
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
                cursor.state().layers.reject(lexeme.start);
                break Err(error);
            }
        };
        self.layers.clone_from(&cursor.state().layers);
        outcome
    }

    /// Takes the cursor's current token, or its skip.
    pub(super) fn take<C: Cursor<I>>(
        &mut self,
        lexeme: Lexeme,
        cursor: &mut C,
    ) -> Result<(), Error<E, C::Error>> {
        self.check_running(lexeme.span())?;
        let is_skip = C::Lexer::is_skip(lexeme.token);
        if !is_skip && !self.engine.accepts(lexeme.token) {
            return Err(self.engine.reject(lexeme, || cursor.complaint()));
        }
        self.halted = true;
        if C::Lexer::HAS_SKIP_ACTIONS && is_skip {
            (self.engine).skip(&mut self.actions, (lexeme, cursor), C::keep);
        } else {
            (self.engine).advance_from(&mut self.actions, (lexeme, cursor))?;
        }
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
        if let Some(start) = self.layers.unclosed() {
            let token = G::TABLES.vocabulary.no_token();
            return Err((self.engine).reject(
                Lexeme {
                    token,
                    start,
                    ..end
                },
                || ErrorKind::Unterminated,
            ));
        }
        self.take_ending(self.layers.closing_tokens(), self.position)
    }

    /// Takes the tokens that the end of input stands for, and then that.
    pub(super) fn take_ending(
        &mut self,
        closing: impl Iterator<Item = TokenId>,
        position: usize,
    ) -> Result<(), Error<E>> {
        for token in closing.chain([TokenId::END]) {
            let lexeme = Lexeme::at(token, position);
            if !self.engine.accepts(token) {
                return Err(self.engine.reject(lexeme, || ErrorKind::UnexpectedEnd));
            }
            let nothing = &mut Kept::Taken(None);
            (self.engine).advance(&mut self.actions, (lexeme, nothing), None, |_, _, _| {
                Kept::Taken(None)
            })?;
        }
        Ok(())
    }
}
