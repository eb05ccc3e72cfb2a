//! What a parser could have gone on with, and how a message puts that.

use core::fmt::{self, Formatter};
use core::num::NonZeroU16;

use super::message::{Wording, write_list};
use super::tokens::{Expected, TokenSet};
use crate::ids::TokenId;
use crate::vocabulary::{Bits, RuleLabel, TokenClass, TokenLabel, Vocabulary};

/// The most rules that a message names. The tokens of any others are listed.
const MAX_NAMED_RULES: usize = 4;

/// The most things that a message lists as expected.
const MAX_LISTED: usize = 8;

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Expectation {
    pub(super) tokens: TokenSet,
    /// Places among the vocabulary's rule labels, counted from 1 to keep errors small.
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

    fn rules(&self, vocabulary: &Vocabulary) -> impl Iterator<Item = &'static RuleLabel> + Clone {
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
        let spelled = |operators: bool| {
            let loose = (1..vocabulary.no_token().0).map(TokenId).filter(is_loose);
            loose
                .filter(move |&token| {
                    (vocabulary.class(token) == TokenClass::Operator) == operators
                })
                .filter(move |&token| !vocabulary.label(token).is_some_and(stands_for_any))
                .map(|token| Wording::of(token, vocabulary))
        };
        let spelled = spelled(false).chain(spelled(true));

        let of_rules = self.rules(vocabulary).map(|rule| rule.text);
        let of_tokens = vocabulary.token_labels.iter();
        let of_tokens = of_tokens.filter(|label| stands_for_any(label));
        let texts = of_rules.chain(of_tokens.map(|label| label.text));
        let labels = (texts.clone().enumerate())
            .filter(|&(index, text)| !texts.clone().take(index).any(|earlier| earlier == text))
            .map(|(_, text)| Wording::Label(text));
        let end = self.tokens.contains(TokenId::END);
        let end = end.then(|| Wording::of(TokenId::END, vocabulary));

        let room = MAX_LISTED - usize::from(end.is_some());
        let (label_count, spelled_count) = (labels.clone().count(), spelled.clone().count());
        if label_count + spelled_count <= room {
            return write_list(formatter, spelled.chain(labels).chain(end), " or ");
        }
        let shown = room - 1;
        let others = Wording::Others(label_count + spelled_count - shown);
        let spelled = spelled.take(shown.saturating_sub(label_count));
        let list = spelled.chain(labels).take(shown).chain(end).chain([others]);
        write_list(formatter, list, " or ")
    }
}
