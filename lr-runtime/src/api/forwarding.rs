//! What a parser needs whose types may imply bounds. `forwarding.rs` of `lr-codegen` says why.

/// Leads to the value stacks of a parser.
pub trait Finder {
    /// They implement [`Grammar`](crate::engine::Grammar).
    type Values;
}

/// Lets a signature mention a second type, for the bounds that it implies.
pub trait Pair {
    /// The type that is meant.
    type First;
}

impl<First, Second> Pair for (First, Second) {
    type First = First;
}

/// All items of `Grammar<$payload, $error, $arguments>`, as those of `$target`.
#[doc(hidden)]
#[macro_export]
macro_rules! __lr_forward_grammar {
    ($target:ident, $payload:ty, $error:ty, $arguments:ty) => {
        type Values = $target::Values;
        type Slots = $target::Slots;
        type Layers = $target::Layers;
        type Choice<__LrHeld> = $target::Choice<__LrHeld>;
        const TABLES: &'static $crate::__private::Tables = $target::TABLES;
        const EXITS: &'static $crate::__private::Exits = $target::EXITS;
        const MAX_DEPTH: $crate::__private::usize = $target::MAX_DEPTH;
        const FIXED: $crate::__private::bool = $target::FIXED;

        $crate::__lr_forward_methods! {
            $target;
            fn values[]() -> Self::Values;
            fn choice[<__LrHeld>]() -> Self::Choice<__LrHeld>;
            fn transcript[](
                __lr_values: &mut Self::Values
            ) -> $crate::__private::Option<&mut $crate::__private::Transcript<$payload>>;
            fn discard[](__lr_values: &mut Self::Values, __lr_state: $crate::__private::StateId) -> ();
            fn shift[](
                __lr_values: &mut Self::Values,
                __lr_arguments: &mut $crate::__private::Same<$arguments>,
                __lr_token: $crate::__private::TokenId,
                __lr_span: $crate::Span,
                __lr_payload: &mut impl $crate::__private::Payload<$payload>
            ) -> $crate::__private::Result<(), $crate::__private::ActionFailure<$error>>;
            fn skip[](
                __lr_arguments: &mut $crate::__private::Same<$arguments>,
                __lr_token: $crate::__private::TokenId,
                __lr_span: $crate::Span,
                __lr_payload: &mut impl $crate::__private::Payload<$payload>
            ) -> ();
            fn reduce[](
                __lr_values: &mut Self::Values,
                __lr_arguments: &mut $crate::__private::Same<$arguments>,
                __lr_reducer: $crate::__private::ReducerId
            ) -> $crate::__private::Result<(), $crate::__private::ActionFailure<$error>>;
            fn run[<
                __LrCursor: $crate::__private::Cursor<$payload>,
                __LrChoice: $crate::__private::Choice<__LrCursor::Item>
            >](
                __lr_values: &mut Self::Values,
                __lr_arguments: &mut $crate::__private::Same<$arguments>,
                __lr_states: &mut $crate::__private::States<Self::Slots>,
                __lr_start: $crate::__private::StateId,
                __lr_cursor: __LrCursor,
                __lr_choice: &mut __LrChoice
            ) -> $crate::__private::Result<(), $crate::Error<$error, __LrCursor::Error>>;
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __lr_forward_methods {
    (
        $target:ident;
        $(fn $name:ident[$($generics:tt)*]($($parameter:ident: $type:ty),*) -> $result:ty;)*
    ) => {$(
        #[inline(always)]
        fn $name $($generics)* ($($parameter: $type),*) -> $result {
            $target::$name($($parameter),*)
        }
    )*};
}
