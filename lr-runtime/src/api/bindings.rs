//! Collects the bindings of a token's pattern.
//!
//! A macro cannot tell whether the `n` of `Tok::Num(n)` binds a value or names a constant. Type
//! inference can. Generated code uses the name as a pattern for what a [`Probe`] holds: a constant
//! fixes the probe's type, and a binding leaves it open. Only an open probe has the inherent methods
//! of `Probe<Binding>`; for any other, the calls go to [`Constant`].

use core::marker::PhantomData;

/// Tests the names that are matched against it.
pub struct Probe<T>(PhantomData<T>);

/// The type that an open probe ends up with.
pub struct Binding;

impl<T> Probe<T> {
    /// A probe whose type is open.
    pub const OPEN: Self = Self(PhantomData);

    /// Something to match the name against.
    #[inline(always)]
    pub fn nothing(&self) -> Option<T> {
        None
    }
}

impl Probe<Binding> {
    /// The tuple with the binding's value added.
    #[inline(always)]
    pub fn collect<B: Bindings, V>(self, bindings: B, value: V) -> B::With<V> {
        bindings.with(value)
    }

    /// Whether a name is a constant.
    #[inline(always)]
    pub fn is_constant(&self) -> bool {
        false
    }

    /// Makes the code after it unreachable, so that it may bind what it could not move or borrow.
    #[inline(always)]
    pub fn assume_constant(&self) -> ! {
        unreachable!("the name is a binding")
    }
}

/// A probe whose name is no binding.
pub trait Constant<T> {
    /// The tuple as it was.
    #[inline(always)]
    fn collect<B>(&self, bindings: B, _constant: T) -> B {
        bindings
    }

    /// Whether a name is a constant.
    #[inline(always)]
    fn is_constant(&self) -> bool {
        true
    }

    /// Leaves the code after it reachable.
    #[inline(always)]
    fn assume_constant(&self) {}
}

impl<T> Constant<T> for Probe<T> {}

/// A tuple of the values that have been collected.
pub trait Bindings {
    /// The tuple with one more element.
    type With<V>;
    /// The only element, or else the tuple.
    type Value;

    /// Adds an element.
    fn with<V>(self, value: V) -> Self::With<V>;

    /// The token's value.
    fn value(self) -> Self::Value;
}

macro_rules! bindings {
    ($(($($element:ident $index:tt),*))*) => {$(
        #[allow(unused_parens, clippy::unused_unit, reason = "one element stands for itself")]
        impl<$($element),*> Bindings for ($($element,)*) {
            type With<V> = ($($element,)* V,);
            type Value = ($($element),*);

            #[inline(always)]
            fn with<V>(self, value: V) -> Self::With<V> {
                ($(self.$index,)* value,)
            }

            #[inline(always)]
            fn value(self) -> Self::Value {
                ($(self.$index),*)
            }
        }
    )*};
}

bindings! {
    ()
    (A 0)
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7)
}
