//! A changed grammar with its table, and the checks that it must pass to be a fix.

use super::draft::Draft;
use crate::explain::construction::Construction;
use crate::explain::example::{Example, Reading};
use crate::explain::search::Search;
use crate::explain::signature::{ConflictSignature, Signatures};
use crate::explain::source::Source;
use crate::sorted::SortedSet;
use crate::{
    Action, Conflict, Grammar, Interpreter, ProductionId, Resolution, Run, Table, TokenId, Verdict,
};

/// What precedence decided, in terms that survive a change: the production of the user's grammar
/// that gave the level, the token, and the verdict.
type Decision = (ProductionId, TokenId, Verdict);

pub(in crate::explain) struct Trial<'a> {
    pub(super) draft: Draft<'a>,
    pub(super) grammar: Grammar,
    pub(super) table: Table,
    decisions: SortedSet<Decision>,
}

impl<'a> Trial<'a> {
    /// The user's grammar as it is.
    pub(in crate::explain) fn unchanged(
        search: &Search<'a>,
        source: &'a Source,
        construction: Construction,
    ) -> Self {
        let draft = Draft::new(search.grammar, source, construction);
        Self::new(draft, search.grammar.clone(), search.table.clone())
    }

    pub(super) fn new(draft: Draft<'a>, grammar: Grammar, table: Table) -> Self {
        let mut trial = Self {
            draft,
            grammar,
            table,
            decisions: SortedSet::new(),
        };
        for resolution in trial.table.resolutions() {
            trial.decisions.insert(trial.decision(resolution));
        }
        trial
    }

    pub(super) fn origin(&self, production: ProductionId) -> ProductionId {
        self.draft.productions[production.index()].origin
    }

    fn decision(&self, resolution: &Resolution) -> Decision {
        let production = &self.draft.productions[resolution.production.index()];
        (
            production.level_origin,
            resolution.token,
            resolution.verdict,
        )
    }

    fn signature(&self, conflict: &Conflict) -> ConflictSignature {
        ConflictSignature::new(conflict, |at| self.origin(at))
    }

    /// Its conflicts, in terms of the user's grammar.
    pub(super) fn signatures(&self) -> Signatures {
        (self.table.conflicts().iter().map(|at| self.signature(at))).collect()
    }

    pub(super) fn new_conflicts(&self, known: &Signatures) -> Vec<&Conflict> {
        let conflicts = self.table.conflicts().iter();
        (conflicts.filter(|at| !known.cover(&self.signature(at)))).collect()
    }

    /// The new conflicts, and the known ones that inlining has multiplied.
    pub(super) fn unsettled(&self, known: &Signatures) -> Vec<&Conflict> {
        let is_changed = |at: &ProductionId| self.draft.productions[at.index()].is_changed;
        let is_unsettled = |conflict: &&Conflict| {
            conflict.reductions.iter().any(is_changed) || !known.cover(&self.signature(conflict))
        };
        self.table.conflicts().iter().filter(is_unsettled).collect()
    }

    /// What precedence decides here, and did not in `before`.
    pub(super) fn new_resolutions(&self, before: &Self) -> Vec<Resolution> {
        let resolutions = self.table.resolutions().iter().copied();
        (resolutions.filter(|at| !before.decisions.contains(&self.decision(at)))).collect()
    }

    /// Whether the user's precedence still decides all that it did, and in the same way.
    pub(super) fn keeps_decisions_of(&self, before: &Self) -> bool {
        let mut is_present = vec![false; before.grammar.production_count()];
        for production in &self.draft.productions {
            is_present[production.origin.index()] = true;
            is_present[production.level_origin.index()] = true;
        }
        let is_inlined = |at| self.draft.inlines(before.grammar.rule_of(at));
        let is_kept = |decision: &Decision| {
            self.decisions.contains(decision)
                || !(is_present[decision.0.index()] || is_inlined(decision.0))
        };
        let is_reversed = |decision: &Decision| {
            let was = |verdict| {
                before
                    .decisions
                    .contains(&(decision.0, decision.1, verdict))
            };
            !was(decision.2)
                && [Verdict::Shift, Verdict::Reduce, Verdict::Error]
                    .into_iter()
                    .any(was)
        };
        before.decisions.iter().all(is_kept) && !self.decisions.iter().any(is_reversed)
    }

    /// Whether there are fewer conflicts than before, and not at the price of an alternative that
    /// is never reduced or of a parser that loops.
    pub(super) fn is_better_than(&self, before: &Self) -> bool {
        let count = |trial: &Self| {
            let counts = trial.table.core_conflict_counts();
            counts.shift_reduce + counts.reduce_reduce
        };
        let was_reduced = before.reduced();
        let mut is_lost = vec![None; was_reduced.len()];
        for (production, is_reduced) in self.draft.productions.iter().zip(self.reduced()) {
            let origin = production.origin.index();
            *is_lost[origin].get_or_insert(was_reduced[origin]) &= !is_reduced;
        }
        let loops = |trial: &Self| trial.table.endless_reduction(&trial.grammar).is_some();
        count(self) < count(before)
            && !is_lost.contains(&Some(true))
            && (!loops(self) || loops(before))
    }

    /// By production: whether some state reduces it, or would but for a conflict.
    fn reduced(&self) -> Vec<bool> {
        let (table, mut reduced) = (&self.table, vec![false; self.grammar.production_count()]);
        let taken = table.states().flat_map(|state| table.reductions(state));
        let decided = table.decisions().iter().map(|decision| &decision.conflict);
        let disputed = (decided.chain(table.conflicts())).flat_map(|at| &at.reductions);
        for production in taken.map(|(production, _)| production).chain(disputed) {
            reduced[production.index()] = true;
        }
        reduced
    }

    fn parse(&self, example: &Example) -> Option<(Interpreter<'_>, Run)> {
        let tree = example.readings()[0].derivation();
        let parser = Interpreter::new(&self.grammar, &self.table, tree.entry(&self.grammar));
        let tokens = tree.tokens()?;
        let run = parser.clone().run(&tokens);
        Some((parser, run))
    }

    /// Which of `conflicts` the input of `example` meets at its decision.
    pub(super) fn conflict_of(&self, example: &Example, conflicts: &[&Conflict]) -> Option<usize> {
        let (mut parser, run) = self.parse(example)?;
        let mut left = example.readings()[0].derivation().decision();
        for action in run.steps {
            let is_met = |at: &&Conflict| at.state == parser.state() && at.token == example.token();
            if left == 0
                && let Some(index) = conflicts.iter().position(is_met)
            {
                return Some(index);
            }
            left = left.checked_sub(matches!(action, Action::Shift(_)).into())?;
            parser.apply(action);
        }
        None
    }

    /// The one reading of `example` that the parser can still give, if it can give just one.
    pub(super) fn reading_of(&self, example: &Example) -> Option<usize> {
        let is_inlined = |rule| self.draft.inlines(rule);
        let allows = |reading: &Reading| {
            let origin = |production| self.origin(production);
            (reading.derivation()).is_allowed(&self.grammar, &self.table, &origin, &is_inlined)
        };
        match example.readings().each_ref().map(allows) {
            [true, false] => Some(0),
            [false, true] => Some(1),
            _ => None,
        }
    }

    /// Whether the parser refuses the input of `example` at its decision.
    pub(super) fn forbids(&self, example: &Example) -> bool {
        let decision = example.readings()[0].derivation().decision();
        (self.parse(example)).is_some_and(|(_, run)| run.error == Some(decision))
    }
}
