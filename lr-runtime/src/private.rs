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
#[cfg(feature = "alloc")]
pub use crate::{api::chunks::Streaming, forks::*, glr::resolver::*};
pub use crate::{base::*, engine::*, error::Error, format::*, input::*, lexer::*};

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
