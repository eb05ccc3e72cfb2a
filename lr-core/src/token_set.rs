//! Sets of tokens.

use std::fmt;

use crate::{TokenId, bits};

/// A set of tokens, which iterates in order of id.
///
/// ```
/// use lr_core::{TokenId, TokenSet};
///
/// let mut set = TokenSet::new();
/// set.insert(TokenId::END);
/// assert_eq!(set.iter().collect::<Vec<_>>(), [TokenId::END]);
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenSet {
    /// The last word is never zero, so that equal sets have equal words.
    words: Vec<u64>,
}

impl TokenSet {
    /// The empty set.
    pub const fn new() -> Self {
        Self { words: Vec::new() }
    }

    pub(crate) fn from_words(words: &[u64]) -> Self {
        let mut length = words.len();
        while length > 0 && words[length - 1] == 0 {
            length -= 1;
        }
        Self {
            words: words[..length].to_vec(),
        }
    }

    /// The set as bits: token `n` is bit `n % 64` of word `n / 64`. Trailing zero words are left off.
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// Whether `token` is in the set.
    #[inline(always)]
    pub fn contains(&self, token: TokenId) -> bool {
        let words: &[u64] = &self.words;
        token.index() >> 6 < words.len() && bits::contains(words, token.index())
    }

    /// Adds `token`, and tells whether it is new.
    pub fn insert(&mut self, token: TokenId) -> bool {
        let is_new = !self.contains(token);
        self.widen(token.index() / 64 + 1);
        bits::insert(&mut self.words, token.index());
        is_new
    }

    /// Adds the tokens of `other`, and tells whether any is new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        self.widen(other.words.len());
        bits::union(&mut self.words, &other.words)
    }

    /// The tokens in order of id.
    pub fn iter(&self) -> impl Iterator<Item = TokenId> + Clone + '_ {
        bits::ones(&self.words).map(TokenId::new)
    }

    /// The number of tokens.
    pub fn len(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    /// Whether the set has no token.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    fn widen(&mut self, words: usize) {
        if self.words.len() < words {
            self.words.resize(words, 0);
        }
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<I: IntoIterator<Item = TokenId>>(tokens: I) -> Self {
        let mut set = Self::new();
        for token in tokens {
            set.insert(token);
        }
        set
    }
}

impl fmt::Debug for TokenSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_set()
            .entries(bits::ones(&self.words))
            .finish()
    }
}
