//! Takes a cause from its example, by way of its fixes, to its explanation.

use super::cause::{Cause, CauseShape};
use super::example::{Example, MAX_ATTEMPTS, Reading};
use super::fix::{Fixer, Trial};
use super::kind::{self, ConflictKind};
use super::operator::Operators;
use super::recipe::{self, Recipe};
use super::signature::Signatures;
use super::{Explainer, Explanation, Source, Subtree, render};
use crate::sorted::{Arrange, SortedMap};
use crate::{Conflict, ProductionId};

impl<'a> Explainer<'a> {
    fn conflicts(&self, indices: &[usize]) -> Vec<&'a Conflict> {
        let all = self.search.table.conflicts();
        indices.iter().map(|&index| &all[index]).collect()
    }

    pub(super) fn examine(&mut self, cause: Cause, operators: &Operators) -> Finding {
        let attempts = match cause.shape {
            CauseShape::Artefact => 0,
            _ => MAX_ATTEMPTS,
        };
        let example = self.example(&cause.disputes(self.search.table, operators), attempts);
        let conflicts = self.conflicts(&cause.conflicts);
        let kind = kind::classify(operators, cause.shape, &conflicts, &example);
        let recipe = match (cause.shape, kind) {
            (CauseShape::Arguments, _) => Some(Recipe::Arguments),
            (CauseShape::Operator | CauseShape::Artefact, _)
            | (_, ConflictKind::DanglingElse | ConflictKind::DuplicateAlternative) => None,
            _ => recipe::recognise(operators, &conflicts, &example),
        };
        Finding {
            kind,
            recipe,
            conflicts: cause.conflicts,
            example,
        }
    }

    pub(super) fn explain(
        &self,
        mut findings: Vec<Finding>,
        operators: &Operators,
    ) -> Vec<Explanation> {
        let (grammar, source, all) = (
            operators.grammar,
            operators.source,
            self.search.table.conflicts(),
        );
        findings.iter_mut().for_each(|at| at.conflicts.arrange());
        let conflicts: Vec<_> = findings
            .iter()
            .map(|at| self.conflicts(&at.conflicts))
            .collect();
        let unchanged = Trial::unchanged(&self.search, source, self.construction);
        let mut fixer = Fixer::new(&unchanged, operators, &self.search, self.effort);
        // Operators get their levels first, so that the other fixes have to fit in with those.
        let mut order: Vec<usize> = (0..findings.len()).collect();
        order.arrange_by_key(|&index| !findings[index].kind.is_about_operators());
        let ended = |index: usize| {
            let reductions = conflicts[index].iter().flat_map(|at| &at.reductions);
            reductions.map(|&production| source.first(production))
        };
        let (mut explanations, mut undecided) = (SortedMap::new(), Vec::new());
        for index in order {
            let Finding {
                kind,
                recipe,
                conflicts: ref indices,
                ref example,
            } = findings[index];
            let others = (0..all.len()).filter(|at| indices.binary_search(at).is_err());
            let problem = Diagnosis {
                kind,
                recipe,
                conflicts: &conflicts[index],
                others: Signatures::new(others.map(|at| &all[at])),
                example,
            };
            let mut fixes = fixer.fixes(&problem);
            let writer = render::MessageWriter {
                grammar,
                source,
                operators,
                construction: self.construction,
                problem: &problem,
            };
            let help = writer.help(fixes.as_deref_mut());
            if fixes
                .as_ref()
                .is_some_and(|fixes| fixes.iter().all(|at| !at.is_automatic))
            {
                undecided.extend(ended(index));
            }
            let fixes = fixes.unwrap_or_default();
            let explanation = Explanation {
                kind,
                culprit: (problem.juxtaposition(operators))
                    .unwrap_or_else(|| kind::culprit(grammar, source, kind, example)),
                message: writer.message(&fixes),
                help,
                fixes,
                is_blocked: false,
                conflicts: indices.clone(),
                example: example.clone(),
            };
            explanations.insert(index, explanation);
        }
        let blocked = |(index, explanation)| Explanation {
            is_blocked: ended(index).any(|at| undecided.contains(&at)),
            ..explanation
        };
        explanations.into_iter().map(blocked).collect()
    }
}

/// A cause with its example.
pub(super) struct Finding {
    kind: ConflictKind,
    recipe: Option<Recipe>,
    pub(super) conflicts: Vec<usize>,
    example: Example,
}

impl Finding {
    /// Whether both are about where the parts of one list end, or are one case of a recipe. That
    /// shows in many productions, and only their examples reveal what they share.
    pub(super) fn is_same(&self, other: &Self, source: &Source) -> bool {
        let whole = |finding: &Self| {
            let roots = finding.example.readings().iter().map(Reading::focus);
            let alternatives = roots.filter_map(Subtree::production);
            let mut alternatives: Vec<_> = alternatives.map(|at| source.first(at)).collect();
            alternatives.arrange();
            let is_spread = finding.kind == ConflictKind::AmbiguousList || finding.recipe.is_some();
            is_spread.then_some((finding.recipe, finding.example.is_ambiguous(), alternatives))
        };
        let case = |finding: &Self| Some((finding.recipe?, finding.example.token()));
        (whole(self).is_some() && whole(self) == whole(other))
            || (case(self).is_some() && case(self) == case(other))
    }
}

/// The conflicts of one cause, and what is known about them.
pub(super) struct Diagnosis<'a> {
    pub(super) kind: ConflictKind,
    pub(super) recipe: Option<Recipe>,
    pub(super) conflicts: &'a [&'a Conflict],
    /// The conflicts of other causes, which may stay.
    pub(super) others: Signatures,
    pub(super) example: &'a Example,
}

impl Diagnosis<'_> {
    pub(super) fn is_about_operators(&self) -> bool {
        self.kind.is_about_operators()
    }

    /// Whether languages agree on a reading. Of two rules that match the same text neither is the
    /// usual one, unless the question is only how far a phrase reaches.
    pub(super) fn has_usual_reading(&self) -> bool {
        self.conflicts
            .iter()
            .all(|conflict| conflict.reductions.len() == 1)
            || matches!(
                self.kind,
                ConflictKind::DanglingElse | ConflictKind::AmbiguousList
            )
            || self.recipe == Some(Recipe::CallOrStatement)
    }

    /// A production such as `e e` that lacks a level. All the other conflicts then come from it.
    pub(super) fn juxtaposition(&self, operators: &Operators) -> Option<ProductionId> {
        let mut ended = self.conflicts.iter().map(|conflict| conflict.reductions[0]);
        let lacks_level = |&at: &ProductionId| {
            operators.is_juxtaposition(at) && operators.grammar.production_level(at).is_none()
        };
        ended
            .find(lacks_level)
            .filter(|_| self.is_about_operators())
    }
}
