//! Sorts units into the classes that the patterns tell apart.

use lr_core::sorted::Arrange;

use super::expression::UnitSets;
use super::limits::{LexerBudget, LexerLimit, MAX_CLASSES};
use crate::model::TextKind;

/// Classes are numbered in the order of their first units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassId(pub usize);

#[derive(Clone)]
pub struct Alphabet {
    /// The first unit of each range, ascending from 0, and the range's class.
    ranges: Vec<(u32, ClassId)>,
    class_count: usize,
}

impl Alphabet {
    /// The alphabet, and for each set the classes that make it up.
    pub(super) fn new(
        sets: &UnitSets,
        kind: TextKind,
        budget: &mut LexerBudget,
    ) -> Result<(Self, Vec<Vec<ClassId>>), LexerLimit> {
        let end = match kind {
            TextKind::Str => u32::from(char::MAX) + 1,
            TextKind::Bytes => u32::from(u8::MAX) + 1,
        };
        let mut cuts = vec![0, end];
        for set in sets.ids() {
            for &[first, last] in sets.ranges(set) {
                cuts.push(first);
                cuts.push(last + 1);
            }
        }
        // The stable sort merges the sorted stretches that are already there.
        cuts.arrange();
        cuts.dedup();

        // Each set gives new colours to the pieces it covers, one for each old colour.
        let mut colours = vec![0; cuts.len() - 1];
        let mut successors = vec![0];
        let mut covered = Vec::new();
        for set in sets.ids() {
            let first_new = successors.len();
            let pieces = pieces_within(&cuts, sets.ranges(set));
            budget.spend(pieces.len())?;
            for &piece in &pieces {
                let old = colours[piece];
                if successors[old] < first_new {
                    successors[old] = successors.len();
                    successors.push(0);
                }
                colours[piece] = successors[old];
            }
            covered.push(pieces);
        }

        let mut class_of_colour = vec![None; successors.len()];
        let mut class_count = 0;
        let mut ranges = Vec::new();
        for (&first, &colour) in cuts.iter().zip(&colours) {
            let class = class_of_colour[colour].get_or_insert_with(|| {
                class_count += 1;
                ClassId(class_count - 1)
            });
            ranges.push((first, *class));
        }
        if class_count > MAX_CLASSES {
            return Err(LexerLimit::Classes);
        }
        let classes = covered.iter().map(|pieces| {
            let mut unseen = vec![true; class_count];
            let classes = pieces.iter().map(|&piece| ranges[piece].1);
            classes
                .filter(|class| std::mem::take(&mut unseen[class.0]))
                .collect()
        });
        let classes = classes.collect();
        Ok((
            Self {
                ranges,
                class_count,
            },
            classes,
        ))
    }

    /// The alphabet in which each class has become `merged[class]`.
    pub(super) fn merge(&self, merged: &[ClassId], class_count: usize) -> Self {
        let ranges = self
            .ranges
            .iter()
            .map(|&(first, class)| (first, merged[class.0]));
        let mut ranges: Vec<_> = ranges.collect();
        ranges.dedup_by_key(|range| range.1);
        Self {
            ranges,
            class_count,
        }
    }

    pub fn class_count(&self) -> usize {
        self.class_count
    }

    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.class_count).map(ClassId)
    }

    pub fn class_of(&self, unit: u32) -> ClassId {
        self.ranges_from(unit)[0].1
    }

    /// The range that holds `unit` and all later ones, each as its first unit and its class.
    pub fn ranges_from(&self, unit: u32) -> &[(u32, ClassId)] {
        &self.ranges[self.ranges.partition_point(|range| range.0 <= unit) - 1..]
    }
}

/// The indices of the pieces between `cuts` that lie in `ranges`.
fn pieces_within(cuts: &[u32], ranges: &[[u32; 2]]) -> Vec<usize> {
    let mut pieces = Vec::new();
    let mut piece = cuts.partition_point(|&cut| cut < ranges[0][0]);
    for &[first, last] in ranges {
        while cuts[piece] <= last {
            if cuts[piece] >= first {
                pieces.push(piece);
            }
            piece += 1;
        }
    }
    pieces
}
