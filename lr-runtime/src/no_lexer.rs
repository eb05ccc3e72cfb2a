//! The lexer of a grammar with errors.

use core::marker::PhantomData;

use crate::__private::inconsistent;
use crate::ids::TokenId;
use crate::lexer::{Lexeme, Lexer, LexerFailure, Modes, Text};

/// Lets rustc check the uses of a parser whose grammar has an error. It can never run, since that
/// error stops the build.
pub struct NoLexer<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized + Text> Lexer for NoLexer<T> {
    type Text = T;
    type State = ();
    const HAS_SOFT_TOKENS: bool = false;

    fn start(_: &T) -> ((), usize) {
        inconsistent()
    }

    fn resume((): &mut ()) {}

    fn next_among<const TOKENS: u64>(_: &T, _: usize, (): &mut ()) -> Lexeme {
        inconsistent()
    }

    fn is_soft(_: TokenId) -> bool {
        false
    }

    fn settle(_: &T, _: Lexeme, (): &mut (), _: &mut dyn FnMut(TokenId) -> bool) -> Lexeme {
        inconsistent()
    }

    fn failure(_: &T, _: Lexeme, (): &mut ()) -> LexerFailure {
        inconsistent()
    }

    fn modes((): &mut ()) -> Option<&mut Modes> {
        None
    }

    fn stand_in(_: TokenId, (): &()) -> &'static T {
        inconsistent()
    }

    fn insert(_: TokenId, _: usize, (): &mut ()) {}
}
