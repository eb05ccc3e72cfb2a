//! Constants that stand on both sides, and limits that keep numbers within their fields.

use lr_runtime::__private as runtime;
use lr_syntax::lexer::MAX_CLASSES;
use lr_syntax::limits::{MAX_MODES, MAX_TOKENS};

use crate::lexer::tables::CLASS_BITS;
use crate::tables::{ABSENT, ACCEPT, MAX_CELLS, MAX_STATES_AND_PRODUCTIONS};

#[test]
fn both_sides_have_the_same_constants() {
    assert_eq!(lr_core::MAX_LOOKAHEAD, runtime::MAX_LOOKAHEAD);
    assert_eq!(CLASS_BITS, runtime::CLASS_BITS);
    assert_eq!(lr_core::TokenId::END.index(), runtime::TokenId::END.index());
}

#[test]
fn the_largest_ids_fit() {
    // The end of input and `error` are tokens too, and the id after the last is for no token.
    let no_token = (MAX_TOKENS + 2).max(MAX_STATES_AND_PRODUCTIONS);
    assert!(no_token < runtime::TokenId::MORE.index());
    assert!(u16::try_from(MAX_MODES).map(runtime::ModeId).is_ok());
}

#[test]
fn the_largest_code_and_base_fit_in_a_link() {
    const { assert!(MAX_STATES_AND_PRODUCTIONS <= ACCEPT as usize && ACCEPT < ABSENT) };
    const { assert!(MAX_CELLS <= 1 << 24) };
}

#[test]
fn the_last_character_and_class_share_a_word() {
    const { assert!(MAX_CLASSES <= 1 << CLASS_BITS) };
    const { assert!((char::MAX as u32).leading_zeros() >= CLASS_BITS) };
}

/// The generator names a class by its `Debug` form. Each match must be exhaustive to compile.
#[test]
fn both_sides_have_the_same_token_classes() {
    macro_rules! check {
        ($($class:ident)*) => {
            use crate::vocabulary::TokenClass;
            let _ = |class| match class { $(runtime::TokenClass::$class)|* => {} };
            let _ = |class| match class { $(TokenClass::$class)|* => {} };
            $(assert_eq!(format!("{:?}", TokenClass::$class), stringify!($class));)*
        };
    }
    check!(Punctuation Operator Word Value Opaque);
}
