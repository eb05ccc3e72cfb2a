//! Recognises a conflict in another table, whose states have other numbers.

use super::example::{ConflictAction, choices};
use crate::sorted::{SortedMap, SortedSet};
use crate::{Conflict, ProductionId, TokenId};

/// A conflict without its state.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ConflictSignature {
    token: TokenId,
    choices: Vec<ConflictAction>,
}

impl ConflictSignature {
    /// `origin` gives the production of the user's grammar that one of the table's comes from.
    pub(super) fn new(conflict: &Conflict, origin: impl Fn(ProductionId) -> ProductionId) -> Self {
        let translate = |choice| match choice {
            ConflictAction::Reduce(production) => ConflictAction::Reduce(origin(production)),
            other => other,
        };
        Self {
            token: conflict.token,
            choices: choices(conflict).map(translate).collect(),
        }
    }

    /// For a conflict of the user's own grammar.
    pub(super) fn unchanged(conflict: &Conflict) -> Self {
        Self::new(conflict, |production| production)
    }

    /// For a conflict between the shift of `token` and one reduction.
    pub(super) fn shift_or(production: ProductionId, token: TokenId) -> Self {
        let choices = vec![ConflictAction::Shift, ConflictAction::Reduce(production)];
        Self { token, choices }
    }

    fn shared_with(&self, other: &Self) -> usize {
        let choices = self.choices.iter();
        choices
            .filter(|choice| other.choices.contains(choice))
            .count()
    }
}

/// The signatures of some conflicts of the user's grammar.
pub(super) struct Signatures(SortedMap<TokenId, SortedSet<ConflictSignature>>);

impl FromIterator<ConflictSignature> for Signatures {
    fn from_iter<I: IntoIterator<Item = ConflictSignature>>(signatures: I) -> Self {
        let mut by_token = SortedMap::<_, SortedSet<_>>::new();
        for signature in signatures {
            by_token
                .entry(signature.token)
                .or_default()
                .insert(signature);
        }
        Self(by_token)
    }
}

impl Signatures {
    pub(super) fn new<'a>(conflicts: impl IntoIterator<Item = &'a Conflict>) -> Self {
        conflicts
            .into_iter()
            .map(ConflictSignature::unchanged)
            .collect()
    }

    fn any_on(&self, token: TokenId, test: &dyn Fn(&ConflictSignature) -> bool) -> bool {
        (self.0.get(&token)).is_some_and(|on_token| on_token.iter().any(test))
    }

    /// Whether one of them has two choices of `signature`.
    pub(super) fn overlap(&self, signature: &ConflictSignature) -> bool {
        self.any_on(signature.token, &|known| signature.shared_with(known) >= 2)
    }

    /// Whether one of them has all the choices of `signature`.
    pub(super) fn cover(&self, signature: &ConflictSignature) -> bool {
        self.any_on(signature.token, &|known| {
            signature.shared_with(known) == signature.choices.len()
                && known.shared_with(signature) >= 2
        })
    }
}
