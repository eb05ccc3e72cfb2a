//! Typed indices. Each kind is numbered from zero, in order of creation.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        // Inlined by force, because the macro runs this crate unoptimised.
        impl $name {
            /// The id at `index`.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position of this id among those of its kind.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A terminal symbol.
    TokenId;
    /// A nonterminal symbol.
    RuleId;
    /// One alternative of a rule.
    ProductionId;
    /// A rule that a parse may start from.
    EntryId;
    /// A level of precedence.
    LevelId;
    /// A state of an automaton.
    StateId;
}

impl TokenId {
    /// The end of input, which every grammar has.
    pub const END: Self = Self(0);
}

/// What a production is a sequence of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Token(TokenId),
    /// A nonterminal.
    Rule(RuleId),
}

impl From<TokenId> for Symbol {
    fn from(token: TokenId) -> Self {
        Self::Token(token)
    }
}

impl From<RuleId> for Symbol {
    fn from(rule: RuleId) -> Self {
        Self::Rule(rule)
    }
}
