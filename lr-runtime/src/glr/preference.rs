//! `#[prefer]` on an alternative that has been inlined.
//!
//! Without inlining, an ambiguity is settled from the top down: a node's preferred alternatives put
//! the others out, and one way to divide the input among its symbols must be left. The same is done
//! here on the parts of two productions, in that order.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::derivation::Derivation;
use crate::format::Part;

/// The derivation that is preferred to each of the others, which `all` lists along with it.
pub(super) fn best<'forest, All: Iterator<Item = Derivation<'forest>>>(
    all: impl Fn() -> All,
) -> Option<Derivation<'forest>> {
    let mut best = all().next()?;
    for other in all().skip(1) {
        match compare(&other, &best)? {
            Comparison::Ranked(Ordering::Greater) => best = other,
            Comparison::Ranked(_) | Comparison::TiedInside => {}
        }
    }
    let is_beaten = |other: &_| {
        matches!(
            compare(&best, other),
            Some(Comparison::Ranked(Ordering::Greater))
        )
    };
    (all().filter(|other| !is_beaten(other)).count() == 1).then_some(best)
}

enum Comparison {
    Ranked(Ordering),
    /// They part at an inner node at which neither is preferred. A third may still beat both.
    TiedInside,
}

/// `None` if they part at the node itself, where no inlined alternative has a say.
fn compare(first: &Derivation<'_>, second: &Derivation<'_>) -> Option<Comparison> {
    let (parts, other_parts) = (parts_of(first)?, parts_of(second)?);
    let (ends, other_ends) = (ends_of(first), ends_of(second));
    for (index, (part, other)) in parts.iter().zip(other_parts).enumerate() {
        if part.is_preferred != other.is_preferred {
            return Some(Comparison::Ranked(
                part.is_preferred.cmp(&other.is_preferred),
            ));
        }
        if part.choice != other.choice
            || !division(&parts[index..], &ends).eq(division(&other_parts[index..], &other_ends))
        {
            return (index > 0).then_some(Comparison::TiedInside);
        }
    }
    Some(Comparison::Ranked(Ordering::Equal))
}

fn parts_of(derivation: &Derivation<'_>) -> Option<&'static [Part]> {
    let (outlines, production) = (
        derivation.node().store.glr.outlines,
        derivation.packing().reduced.production,
    );
    let index = outlines.binary_search_by_key(&production.0, |outline| outline.0.0);
    Some(outlines[index.ok()?].1)
}

/// By a number of the derivation's first symbols: where they end in the input.
fn ends_of(derivation: &Derivation<'_>) -> Vec<usize> {
    let start = derivation.node().span().start;
    let ends = derivation
        .children()
        .map(|child| child.span().end.max(start));
    [start].into_iter().chain(ends).collect()
}

/// Where in the input each child of the first part ends.
fn division(parts: &[Part], ends: &[usize]) -> impl Iterator<Item = usize> {
    let depth = parts[0].depth;
    let inside = parts[1..].iter().take_while(move |part| part.depth > depth);
    let children = inside.filter(move |part| part.depth == depth + 1);
    children.map(|child| ends[usize::from(child.end)])
}
