//! The tokens that an error names.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;

use crate::format::{TokenId, Vocabulary};

const INLINE_WORDS: usize = 4;

/// A set of tokens. Those of a grammar with fixed capacity all fit in `inline`.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct TokenSet {
    inline: [u64; INLINE_WORDS],
    #[cfg(feature = "alloc")]
    #[expect(clippy::box_collection, reason = "one word keeps errors small")]
    more: Option<Box<Vec<u64>>>,
}

impl TokenSet {
    pub(crate) fn contains(&self, token: TokenId) -> bool {
        let index = token.index() / 64;
        let word = self.inline.get(index);
        #[cfg(feature = "alloc")]
        let word = word.or_else(|| self.more.as_ref()?.get(index - INLINE_WORDS));
        word.is_some_and(|word| word >> (token.0 % 64) & 1 == 1)
    }

    fn insert(&mut self, token: TokenId) {
        let (index, bit) = (token.index() / 64, 1 << (token.0 % 64));
        #[cfg(feature = "alloc")]
        if let Some(index) = index.checked_sub(INLINE_WORDS) {
            let more = self.more.get_or_insert_default();
            more.resize(more.len().max(index + 1), 0);
            more[index] |= bit;
            return;
        }
        self.inline[index] |= bit;
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<Tokens: IntoIterator<Item = TokenId>>(tokens: Tokens) -> Self {
        let mut set = Self::default();
        tokens.into_iter().for_each(|token| set.insert(token));
        set
    }
}

/// The name of a token, spelled as in the grammar: `Num`, `"+"`, or `end of input`.
#[derive(Clone, Copy)]
pub struct TokenName {
    token: TokenId,
    vocabulary: &'static Vocabulary,
}

impl TokenName {
    pub(crate) fn new(token: TokenId, vocabulary: &'static Vocabulary) -> Self {
        Self { token, vocabulary }
    }

    /// The name.
    pub fn as_str(self) -> &'static str {
        self.vocabulary.names[self.token.index()]
    }

    #[cfg(feature = "alloc")]
    pub(super) fn wording(self) -> super::wording::Wording {
        super::wording::Wording::of(self.token, self.vocabulary)
    }
}

impl PartialEq for TokenName {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Eq for TokenName {}

impl Hash for TokenName {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl fmt::Display for TokenName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}

impl fmt::Debug for TokenName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}

/// An iterator over the tokens that a parser would go on to shift, in the order of their first
/// mention in the grammar, with the end of input last.
#[derive(Clone)]
pub struct Expected {
    tokens: TokenSet,
    vocabulary: &'static Vocabulary,
    /// How many tokens have been looked at.
    seen: usize,
}

impl Expected {
    pub(crate) fn new(tokens: TokenSet, vocabulary: &'static Vocabulary) -> Self {
        Self {
            tokens,
            vocabulary,
            seen: 0,
        }
    }
}

impl Iterator for Expected {
    type Item = TokenName;

    fn next(&mut self) -> Option<TokenName> {
        let count = self.vocabulary.names.len();
        while self.seen < count {
            self.seen += 1;
            let token = TokenId((self.seen % count) as u16);
            if self.tokens.contains(token) {
                return Some(TokenName::new(token, self.vocabulary));
            }
        }
        None
    }
}

impl FusedIterator for Expected {}

impl fmt::Debug for Expected {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.clone()).finish()
    }
}
