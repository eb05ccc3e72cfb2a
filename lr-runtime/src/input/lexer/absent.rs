//! The lexer of a parser that has none.

use core::marker::PhantomData;

use super::definition::{Lexeme, Lexer, StateOf};
use super::stand_ins::StandIns;
use super::tables::LexerTables;
use super::text::Text;
use crate::base::hint::inconsistent;

/// Never runs: the parser takes the user's tokens, or its grammar has an error that stops the build.
pub struct NoLexer<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized + Text> Lexer for NoLexer<T> {
    type Text = T;
    type Modes = ();
    type Memory = ();
    const TABLES: &'static LexerTables = &LexerTables::EMPTY;

    fn next<const LIKELY: u64, const PARTIAL: bool>(
        _: &T,
        _: usize,
        _: &mut StateOf<Self>,
    ) -> Lexeme {
        inconsistent()
    }

    fn stand_ins() -> StandIns<T> {
        inconsistent()
    }
}
