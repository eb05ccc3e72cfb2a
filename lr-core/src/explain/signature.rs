//! Recognises a conflict in another table, whose states have other numbers.

use super::example::{Choice, choices};
use crate::sorted::{SortedMap, SortedSet};
use crate::{Conflict, ProductionId, TokenId};

/// A conflict without its state.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signature {
    token: TokenId,
    choices: Vec<Choice>,
}

impl Signature {
    /// `origin` gives the production of the user's grammar that one of the table's comes from.
    pub(super) fn new(conflict: &Conflict, origin: impl Fn(ProductionId) -> ProductionId) -> Self {
        let translate = |choice| match choice {
            Choice::Reduce(production) => Choice::Reduce(origin(production)),
            other => other,
        };
        Self {
            token: conflict.token,
            choices: choices(conflict).map(translate).collect(),
        }
    }

    fn shared_with(&self, other: &Self) -> usize {
        let choices = self.choices.iter();
        choices
            .filter(|choice| other.choices.contains(choice))
            .count()
    }
}

/// The signatures of some conflicts of the user's grammar.
pub(super) struct Signatures(SortedMap<TokenId, SortedSet<Signature>>);

impl Signatures {
    pub(super) fn new<'a>(conflicts: impl IntoIterator<Item = &'a Conflict>) -> Self {
        let mut by_token = SortedMap::<_, SortedSet<_>>::new();
        for conflict in conflicts {
            let on_token = by_token.entry(conflict.token).or_default();
            on_token.insert(Signature::new(conflict, |production| production));
        }
        Self(by_token)
    }

    fn any_on(&self, token: TokenId, test: &dyn Fn(&Signature) -> bool) -> bool {
        (self.0.get(&token)).is_some_and(|on_token| on_token.iter().any(test))
    }

    /// Whether one of them has two choices of `signature`.
    pub(super) fn overlap(&self, signature: &Signature) -> bool {
        self.any_on(signature.token, &|known| signature.shared_with(known) >= 2)
    }

    /// Whether one of them has all the choices of `signature`.
    pub(super) fn cover(&self, signature: &Signature) -> bool {
        self.any_on(signature.token, &|known| {
            signature.shared_with(known) == signature.choices.len()
                && known.shared_with(signature) >= 2
        })
    }
}
