//! The parts that all generated lexers share.
//!
//! The macro emits a lexer's DFA twice. As code, it takes the common case: a token that ends where
//! the DFA stops. As `LexerTables`, it takes all the rest, out of line: backing up, failures,
//! Unicode classes, soft tokens and the starts of lines. So the code stays small enough to be inlined into the parser.
//!
//! Functions with a parameter `PARTIAL` can lex a text that may go on. They then give
//! `TokenId::MORE` in place of any lexeme that later text could change.

mod context;
mod definition;
mod driver;
mod effects;
mod indentation;
mod keywords;
mod layers;
mod memory;
mod modes;
mod next_best;
mod scanner;
mod stand_ins;
mod tables;
mod text;
mod word;

#[cfg(feature = "alloc")]
pub(crate) use next_best::*;
pub use {
    definition::*, driver::*, effects::*, indentation::*, keywords::*, layers::*, memory::*,
    modes::*, scanner::*, stand_ins::*, tables::*, text::*, word::*,
};
