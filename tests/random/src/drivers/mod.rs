//! Every driver on every mix of back end, algorithm, lookahead and GLR, with soft tokens, scanners
//! and `error`. `parse` is compared with an oracle, and the other drivers with both.

mod cases;
pub mod cuts;
mod inputs;
mod lexer;
mod lexicon;
mod oracle;
mod reading;
mod repairs;
mod sample;
pub mod subject;
mod tests;

use lr_runtime::{Error, ErrorKind};

pub fn is_ambiguity<E>(error: &Error<E>) -> bool {
    matches!(error.kind(), ErrorKind::Ambiguous(_))
}

fn is_lexical_error<E>(error: &Error<E>) -> bool {
    matches!(
        error.kind(),
        ErrorKind::InvalidText | ErrorKind::Unterminated
    )
}

fn is_syntax_error<E>(error: &Error<E>) -> bool {
    is_lexical_error(error)
        || matches!(
            error.kind(),
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd
        )
}
