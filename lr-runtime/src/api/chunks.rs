//! What a push parser keeps once it has been fed a chunk.

use super::feeder::Feeder;
use crate::engine::{Grammar, MAX_STACKS, Stacks};
use crate::error::Error;
use crate::format::TokenId;
use crate::input::{Buffer, Cursor, Incremental, Stream, StreamCursor, Supplied, TextCursor};
use crate::lexer::{Layers, Lexer, TextInput};

/// A parser whose values never borrow the text.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot parse a stream",
    note = "a stream's text is dropped as it is read, so the grammar needs the built-in lexer, and \
            none of its types may mention `'input`",
    note = "a token without a type passes `&'input str`: give it one, as in \
            `token Name: String = r\"[a-z]+\" => str::to_owned;`, and use `spanned<…>` for `text<…>`"
)]
pub trait Streaming {}

type Feed<F, E> = fn(&mut F, &mut Stream, &[u8], Supplied) -> Result<(), Error<E>>;

/// The methods of `Push` that all grammars have must go on with the stream. They cannot name its
/// lexer, so they call through these pointers, and a parser that gets no chunk has none of the code.
pub(super) struct Chunks<G: Grammar<I, E, A>, I, E, A> {
    stream: Stream,
    feed: Feed<Feeder<G, I, E, A>, E>,
    locate: fn(&Buffer, Error<E>) -> Error<E>,
    completes: fn(&Feeder<G, I, E, A>, &Stream) -> bool,
}

impl<G: Grammar<I, E, A>, I, E, A> Chunks<G, I, E, A> {
    pub(super) fn new<L>(offset: usize, max_token_length: usize) -> Self
    where
        I: TextInput,
        L: Lexer<Text = I::Text, Layers = G::Layers>,
    {
        Self {
            stream: Stream::new(Buffer::new::<L::Text>(offset, max_token_length), false),
            feed: feed::<G, I, E, A, L>,
            locate: Buffer::locate,
            completes: |feeder, stream| completes::<G, I, E, A, L>(feeder, stream).is_some(),
        }
    }

    /// `then` says what comes after the chunk.
    pub(super) fn feed(
        &mut self,
        feeder: &mut Feeder<G, I, E, A>,
        chunk: &[u8],
        then: Supplied,
    ) -> Result<(), Error<E>> {
        (self.feed)(feeder, &mut self.stream, chunk, then)
    }

    /// Whether the input could end after the unfinished text. `None` if there is no such text.
    pub(super) fn is_complete(&self, feeder: &Feeder<G, I, E, A>) -> Option<bool> {
        (self.stream.has_unfinished_text())
            .then(|| !feeder.halted && (self.completes)(feeder, &self.stream))
    }

    pub(super) fn locate(&self, error: Error<E>) -> Error<E> {
        (self.locate)(&self.stream.buffer, error)
    }
}

fn feed<G: Grammar<I, E, A>, I: TextInput, E, A, L: Lexer<Text = I::Text, Layers = G::Layers>>(
    feeder: &mut Feeder<G, I, E, A>,
    stream: &mut Stream,
    mut chunk: &[u8],
    then: Supplied,
) -> Result<(), Error<E>> {
    let supply =
        &mut |buffer: &mut Buffer, room: usize| match chunk.split_off(..room.min(chunk.len())) {
            Some(part @ [_, ..]) => {
                buffer.append(part);
                Supplied::Text
            }
            _ => then,
        };
    let cursor = StreamCursor::<L>::new(stream, supply, feeder.layers.clone());
    let error = match feeder.take_all(cursor) {
        Ok(()) => return Ok(()),
        Err(error) => stream.buffer.locate(error),
    };
    stream.truncate(feeder.position);
    Err(error)
}

/// Tries the unfinished text and the end of input on states alone.
fn completes<
    G: Grammar<I, E, A>,
    I: TextInput,
    E,
    A,
    L: Lexer<Text = I::Text, Layers = G::Layers>,
>(
    feeder: &Feeder<G, I, E, A>,
    stream: &Stream,
) -> Option<()> {
    struct NeverBorrows;
    impl<J, I> Incremental<J, I> for NeverBorrows {}
    fn run<I, C: Cursor<I>>(mut cursor: C, mut stacks: Stacks<'_>) -> Option<()> {
        let mut set = stacks.root;
        loop {
            let token = cursor.next_token(|token| stacks.accepts(set, token)).token;
            if token == TokenId::END {
                let layers = &cursor.state().layers;
                let mut ending = layers.closing_tokens().chain([token]);
                ending.try_fold(set, |set, token| stacks.advance(set, token))?;
                return layers.unclosed().is_none().then_some(());
            }
            set = stacks.advance_readings(set, token, cursor.second_reading().as_deref())?;
        }
    }

    let (text, offset) =
        Some(stream.rest::<L::Text>()).filter(|_| !stream.buffer.has_incomplete_character())?;
    let mut layers = feeder.layers.clone();
    layers.follow(stream.lexed::<L::Text>());
    let cursor = TextCursor::<_, L, NeverBorrows>::on_piece(text, offset, layers);
    run::<I, _>(cursor, feeder.engine.stacks(MAX_STACKS))
}
