//! The numbers that tables and generated code agree on.

/// A token. The id after the grammar's last stands for input that is no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct TokenId(pub u16);

impl TokenId {
    /// The end of input.
    pub const END: Self = Self(0);

    /// Not a token: the text so far is too short to tell which comes next.
    pub const MORE: Self = Self(u16::MAX);

    /// The id as an index.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A state of the automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(pub u16);

/// A production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProductionId(pub u16);

/// A generated function that replaces a production's values by its result. Productions that do
/// the same to the value stacks share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReducerId(pub u16);

impl ReducerId {
    /// For a production that leaves the value stacks as they are.
    pub const NOTHING: Self = Self(0);
}
