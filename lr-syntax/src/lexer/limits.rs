//! The size limits that stop a pathological lexer early.

use crate::Diagnostic;
use crate::model::{Model, PatternId, TextInput};

/// Pieces of all patterns together, once counted repetitions are written out.
pub const MAX_PIECES: usize = 500_000;
/// DFA states before minimisation.
pub const MAX_STATES: usize = 30_000;
/// Classes of characters. The runtime's tables have 11 bits for one.
pub const MAX_CLASSES: usize = 2_048;
/// Elementary steps of the whole construction. This bounds its memory too.
const MAX_STEPS: usize = 30_000_000;

#[derive(Clone, Copy)]
pub enum LexerLimit {
    Pieces,
    States,
    Classes,
    Steps,
}

pub struct LexerTooLarge {
    pub limit: LexerLimit,
    /// The pattern most to blame, if there is one.
    pub culprit: Option<PatternId>,
}

impl From<LexerLimit> for LexerTooLarge {
    fn from(limit: LexerLimit) -> Self {
        Self {
            limit,
            culprit: None,
        }
    }
}

impl LexerTooLarge {
    pub fn diagnostic(&self, model: &Model, input: &TextInput) -> Diagnostic {
        let cause = match self.limit {
            LexerLimit::Pieces => {
                format!("with repetitions written out, its patterns have over {MAX_PIECES} pieces")
            }
            LexerLimit::States => format!("it needs over {MAX_STATES} states"),
            LexerLimit::Classes => format!("it tells apart over {MAX_CLASSES} kinds of character"),
            LexerLimit::Steps => format!("building it takes over {MAX_STEPS} steps"),
        };
        let location = match self.culprit {
            Some(pattern) => input.patterns[pattern.0].location,
            None => model.header.name.span().into(),
        };
        Diagnostic::error(location, format!("the lexer is too large: {cause}")).with_help(
            "match more loosely (`+` for a count such as `{20}`) and check the text in an action, \
             or find the token's end with `#[scan]`",
        )
    }
}

#[derive(Default)]
pub struct LexerBudget {
    spent: usize,
}

impl LexerBudget {
    pub fn spend(&mut self, steps: usize) -> Result<(), LexerLimit> {
        self.spent += steps;
        if self.spent > MAX_STEPS {
            return Err(LexerLimit::Steps);
        }
        Ok(())
    }
}
