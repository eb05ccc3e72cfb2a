//! Single trees of a forest.

use alloc::vec::Vec;
use core::fmt;

use super::derivation::{Derivation, Node};

/// One parse of the input, from [`Forest::trees`](crate::glr::Forest::trees).
///
/// Its `Display` puts each rule in parentheses: `(expr (expr Num) "+" (expr Num))`.
#[derive(Clone, Debug)]
pub struct Tree<'forest> {
    derivations: Vec<Derivation<'forest>>,
}

impl<'forest> Tree<'forest> {
    /// The derivation of each rule in the tree: parents before children, and left to right.
    pub fn derivations(&self) -> &[Derivation<'forest>] {
        &self.derivations
    }

    /// The first tree under `root` whose derivations begin with these.
    pub(super) fn completing(
        root: Node<'forest>,
        mut derivations: Vec<Derivation<'forest>>,
    ) -> Self {
        let (mut open, mut done) = (alloc::vec![root], 0);
        while let Some(node) = open.pop() {
            let Some(first) = node.first_derivation() else {
                continue;
            };
            if done == derivations.len() {
                derivations.push(first);
            }
            open.extend(derivations[done].children().rev());
            done += 1;
        }
        Self { derivations }
    }

    /// The next tree, as an odometer turns: the last derivation that can change does.
    pub(super) fn next(&self) -> Option<Self> {
        let mut from_last = self.derivations.iter().enumerate().rev();
        let (index, changed) =
            from_last.find_map(|(index, derivation)| Some((index, derivation.next()?)))?;
        let kept = self.derivations[..index].iter().cloned();
        Some(Self::completing(
            self.derivations[0].node(),
            kept.chain([changed]).collect(),
        ))
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut derivations = self.derivations.iter().peekable();
        // `None` closes a parenthesis.
        let mut open = alloc::vec![Some(self.derivations[0].node())];
        let mut space = "";
        while let Some(step) = open.pop() {
            let Some(node) = step else {
                formatter.write_str(")")?;
                continue;
            };
            match derivations.next_if(|derivation| derivation.node() == node) {
                Some(derivation) => {
                    write!(formatter, "{space}({}", node.name())?;
                    open.push(None);
                    open.extend(derivation.children().rev().map(Some));
                }
                None => write!(formatter, "{space}{}", node.name())?,
            }
            space = " ";
        }
        Ok(())
    }
}
