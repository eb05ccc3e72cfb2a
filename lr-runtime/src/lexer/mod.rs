//! The parts that all generated lexers share.
//!
//! The macro emits a lexer's DFA twice. As code, it takes the common case: a token that ends where
//! the DFA stops. As `LexerTables`, it takes all the rest, out of line: backing up, failures,
//! Unicode classes and soft tokens. So the code stays small enough to be inlined into the parser.
//!
//! Functions with a parameter `PARTIAL` can lex a text that may go on. They then give
//! `TokenId::MORE` in place of any lexeme that later text could change.

mod definition;
mod driver;
mod keywords;
mod memory;
mod modes;
mod soft;
mod stand_ins;
mod tables;
mod text;
mod word;

pub(crate) use soft::*;
pub use {
    definition::*, driver::*, keywords::*, memory::*, modes::*, stand_ins::*, tables::*, text::*,
    word::*,
};
