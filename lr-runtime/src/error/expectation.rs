//! What a parser could have gone on with, and how a message puts that.

use core::fmt::{self, Formatter};
use core::num::NonZeroU16;

use super::tokens::{Expected, TokenSet};
use super::wording::{Wording, write_list};
use crate::format::{Bits, RuleLabel, TokenClass, TokenId, TokenLabel, Vocabulary};

/// The most rules that a message names. The tokens of any others are listed.
const MAX_NAMED_RULES: usize = 4;

/// The most things that a message lists as expected.
const MAX_LISTED: usize = 8;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Expectation {
    pub(super) tokens: TokenSet,
    /// Indices into the vocabulary's rule labels, counted from 1 to keep errors small.
    rules: [Option<NonZeroU16>; MAX_NAMED_RULES],
}

impl Expectation {
    /// `passes` tells whether the parser is in one of these states on its way to shift the token.
    pub(crate) fn new(
        tokens: TokenSet,
        vocabulary: &Vocabulary,
        passes: &mut dyn FnMut(TokenId, Bits) -> bool,
    ) -> Self {
        let mut this = Self {
            tokens,
            ..Self::default()
        };
        for (place, label) in (1..=u16::MAX).zip(vocabulary.rule_labels) {
            let first = || label.first.tokens();
            if let Some(free) = this.rules.iter().position(Option::is_none)
                && first().all(|token| this.tokens.contains(token))
                && first().any(|token| !this.starts_rule(token, vocabulary))
                && first().any(|token| passes(token, label.states))
            {
                this.rules[free] = NonZeroU16::new(place);
            }
        }
        this
    }

    fn rules(&self, vocabulary: &Vocabulary) -> impl Iterator<Item = &'static RuleLabel> {
        let labels = vocabulary.rule_labels;
        let places = self.rules.iter().flatten();
        places.map(move |place| &labels[usize::from(place.get()) - 1])
    }

    fn starts_rule(&self, token: TokenId, vocabulary: &Vocabulary) -> bool {
        self.rules(vocabulary)
            .any(|rule| rule.first.has_token(token))
    }

    pub(super) fn names(&self, vocabulary: &'static Vocabulary) -> Expected {
        Expected::new(self.tokens.clone(), vocabulary)
    }

    /// Writes `a, b or c`. Tokens come first, then display names, then the end of input. A long
    /// list loses tokens, and operators before others.
    pub(super) fn write(
        &self,
        formatter: &mut Formatter<'_>,
        vocabulary: &'static Vocabulary,
    ) -> fmt::Result {
        let is_loose = |&token: &TokenId| {
            token != TokenId::END
                && self.tokens.contains(token)
                && !self.starts_rule(token, vocabulary)
        };
        // One of many operators is better spelled than called "an operator".
        let stands_for_any = |label: &TokenLabel| {
            let mut members = label.tokens.tokens().filter(is_loose);
            members.next().is_some_and(|first| {
                members.next().is_some() || Wording::of(first, vocabulary).is_label()
            })
        };
        let (mut list, mut labels) = (Shortlist::new(), Shortlist::new());
        for operators in [false, true] {
            for token in (1..vocabulary.no_token().0).map(TokenId) {
                if is_loose(&token)
                    && (vocabulary.class(token) == TokenClass::Operator) == operators
                    && !vocabulary.label(token).is_some_and(stands_for_any)
                {
                    list.push(Wording::of(token, vocabulary));
                }
            }
        }
        for rule in self.rules(vocabulary) {
            labels.push_label(rule.text);
        }
        for label in vocabulary.token_labels {
            if stands_for_any(label) {
                labels.push_label(label.text);
            }
        }

        let has_end = self.tokens.contains(TokenId::END);
        let (room, count) = (MAX_LISTED - usize::from(has_end), list.count + labels.count);
        let shown = if count <= room { count } else { room - 1 };
        list.count = shown.saturating_sub(labels.count);
        for &label in labels.items().iter().take(shown) {
            list.push(label);
        }
        if has_end {
            list.push(Wording::of(TokenId::END, vocabulary));
        }
        if shown < count {
            list.push(Wording::Others(count - shown));
        }
        write_list(formatter, list.items().iter(), " or ")
    }
}

/// Keeps its first items and counts them all. Chained iterators would take thrice the machine code.
struct Shortlist {
    first: [Wording; MAX_LISTED],
    count: usize,
}

impl Shortlist {
    fn new() -> Self {
        Self {
            first: [Wording::Others(0); MAX_LISTED],
            count: 0,
        }
    }

    fn items(&self) -> &[Wording] {
        &self.first[..self.count.min(MAX_LISTED)]
    }

    fn push(&mut self, item: Wording) {
        if let Some(slot) = self.first.get_mut(self.count) {
            *slot = item;
        }
        self.count += 1;
    }

    /// A rule may share its display name with other rules and with tokens.
    fn push_label(&mut self, text: &'static str) {
        let is_same = |item: &Wording| matches!(item, Wording::Label(known) if *known == text);
        if !self.items().iter().any(is_same) {
            self.push(Wording::Label(text));
        }
    }
}
