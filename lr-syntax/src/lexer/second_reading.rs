//! The other tokens that the text of a `#[soft(try_both)]` token may stand for.

use std::ops::Range;

use lr_core::TokenId;

use super::{Interpreter, Lexeme, Lexer};
use crate::model::{ModeId, PatternId, TextInput};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoSecondReading {
    /// No pattern matches at this offset.
    NoMatch { start: usize },
    /// The text is lexed as the token itself again.
    SameToken,
    /// This pattern has effects.
    SideEffect(PatternId),
}

/// Lexes `text[span]`, the text of `token`, as though the parser refused every soft token.
///
/// So `type` gives a name, `>>` gives `>` twice, and a line break that a `skip` matches gives nothing.
pub fn second_reading(
    input: &TextInput,
    lexer: &Lexer,
    mode: ModeId,
    token: TokenId,
    text: &[u8],
    span: Range<usize>,
) -> Result<Vec<Lexeme>, NoSecondReading> {
    let (mut start, mut lexemes) = (span.start, Vec::new());
    while start < span.end {
        let (mut matches, _) = Interpreter::at(input, lexer, text, mode, start).matches();
        matches.retain(|&(_, end)| end <= span.end);
        let firm = matches.iter().find(|(id, _)| !input.patterns[id.0].soft);
        let Some(&(id, end)) = firm.or(matches.first()) else {
            return Err(NoSecondReading::NoMatch { start });
        };
        let pattern = &input.patterns[id.0];
        if pattern.has_effects() {
            return Err(NoSecondReading::SideEffect(id));
        }
        let span = start..end;
        lexemes.extend(pattern.token.map(|token| Lexeme { token, span }));
        start = end;
    }
    match &lexemes[..] {
        [only] if only.token == token => Err(NoSecondReading::SameToken),
        _ => Ok(lexemes),
    }
}
