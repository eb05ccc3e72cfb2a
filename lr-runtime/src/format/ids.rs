//! The numbers that tables and generated code agree on.

/// A token. The id after the grammar's last stands for input that is no token, and those after that for
/// the skips that have actions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct TokenId(pub u16);

impl TokenId {
    /// The end of input.
    pub const END: Self = Self(0);

    /// In a grammar with `indentation`, which declares its tokens first: the end of a line.
    pub const NEWLINE: Self = Self(1);

    /// If that has blocks: the start of one.
    pub const INDENT: Self = Self(2);

    /// The end of a block.
    pub const DEDENT: Self = Self(3);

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
