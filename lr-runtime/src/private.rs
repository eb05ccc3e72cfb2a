//! What generated code names. Not part of the public interface: the macro and the runtime are
//! pinned to each other, and anything here may change in any release.
#![allow(missing_docs)]

#[cfg(feature = "alloc")]
pub use alloc::vec::Vec;
pub use core::convert::Infallible;
pub use core::marker::PhantomData;

#[cfg(feature = "macros")]
pub use lr_macros::grammar;
pub use prelude::*;

pub use crate::__lr_forward_grammar as forward_grammar;
pub use crate::__lr_require_alloc as require_alloc;
pub use crate::__lr_with_alloc as with_alloc;
pub use crate::api::bindings::{Bindings, Constant, Probe};
pub use crate::api::forwarding::{Finder, Pair};
pub use crate::api::parser::{Parser, new_parser};
pub use crate::base::hint::{inconsistent, unlikely};
pub use crate::base::span::{Span, spans};
pub use crate::engine::choice::{Choice, Deterministic, settle};
pub use crate::engine::grammar::Grammar;
pub use crate::engine::sink::Failure;
pub use crate::engine::snapshot::DirectLayout;
pub use crate::engine::states::{Mark, Slot, States};
pub use crate::engine::stop::{Stop, halt, too_deep};
pub use crate::engine::table_loop::run_on_tables;
pub use crate::engine::values::{OpenWindow, Window, hold, release};
pub use crate::engine::verdicts::Verdicts;
pub use crate::error::definition::Error;
pub use crate::format::exits::Exits;
pub use crate::format::ids::{ProductionId, ReducerId, StateId, TokenId};
pub use crate::format::tables::{Action, Fork, Tables};
pub use crate::format::vocabulary::{Bits, RuleLabel, TokenClass, TokenLabel, Vocabulary};
pub use crate::input::cursor::Cursor;
pub use crate::input::lexer::absent::NoLexer;
pub use crate::input::lexer::definition::{Lexeme, Lexer, LexerState, Scanner};
pub use crate::input::lexer::driver::{conclude_match, lex_by_table, lex_out_of_line};
pub use crate::input::lexer::keywords::{Keyword, Keywords};
pub use crate::input::lexer::memory::{BackUpMemory, DoomedStates};
pub use crate::input::lexer::modes::{ModeChange, ModeId, ModeStack, Modes, Movement};
pub use crate::input::lexer::stand_ins::StandIns;
pub use crate::input::lexer::tables::{Cells, LexerTables, PatternId, PatternMatch};
pub use crate::input::lexer::text::Text;
pub use crate::input::lexer::word::{Word, follows, skip_bytes, skip_indentation, skip_words};
pub use crate::input::payload::Payload;
pub use crate::input::text::{FromText, Incremental};
pub use crate::input::tokens::FromTokens;
pub use crate::input::transcript::Transcript;
#[cfg(feature = "alloc")]
pub use crate::{
    api::chunks::Streaming,
    engine::forks::backlog::Backlog,
    engine::forks::lookahead::{DecisionTree, Lookahead},
    engine::glr::resolver::{Generalizer, NoChooser},
    engine::values::Heap,
    format::glr::{Generalized, Glr, Outline, Part},
};

/// The standard names, for code in which the user's own may shadow them.
pub mod prelude {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, char, str, u8, u16, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};
}

/// `Copy`, with a message for the parameter of a parser.
#[diagnostic::on_unimplemented(
    message = "a parser's parameter must be a reference or `Copy`, and `{Self}` is neither",
    label = "every action gets this parameter",
    note = "declare it as `&{Self}`, or as `&mut {Self}` if actions change it"
)]
pub trait Parameter: Sized {
    fn copy(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Copy> Parameter for T {
    #[inline(always)]
    fn copy(&self) -> T {
        *self
    }
}

/// The type itself. A `dyn` inside has the lifetime that it would have outside any reference.
pub type Same<T> = T;

/// Calls an action that is a closure with a return type. As `FnOnce`, it may return what it captures.
#[inline(always)]
pub fn call_once<T>(action: impl FnOnce() -> T) -> T {
    action()
}

/// The bytes of some values, from the size and the number of those of each type.
pub const fn total_size(mut types: &[(usize, usize)]) -> usize {
    let mut total = 0_usize;
    while let [(size, count), rest @ ..] = types {
        total = total.saturating_add(size.saturating_mul(*count));
        types = rest;
    }
    total
}

/// Appends to the value of a list shorthand.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn append<T>(mut list: Vec<T>, element: T) -> Vec<T> {
    list.push(element);
    list
}

#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __lr_require_alloc {
    ($($forks:ident)?) => {};
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __lr_require_alloc {
    () => {
        ::core::compile_error!(
            "this parser's stacks need an allocator: enable the `alloc` feature of lr-runtime, \
             or give the parser fixed stacks with `#[capacity(64)]`"
        );
    };
    (forks) => {
        ::core::compile_error!(
            "a parser with `#[glr]` or `#[lookahead]` needs an allocator: enable the `alloc` \
             feature of lr-runtime"
        );
    };
}

/// Its items, if the runtime has the feature `alloc`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __lr_with_alloc {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __lr_with_alloc {
    ($($items:tt)*) => {};
}
