//! From a grammar to an automaton with lookaheads, and from there to actions.

use super::{Conflict, ReductionRow, Resolution, Table};
use crate::automaton::{self, Cores, Lookaheads, State, canonical, ielr, lalr};
use crate::limits::{ConstructionBudget, TooLarge};
use crate::precedence::Outcome;
use crate::{Algorithm, Grammar, Sets, StateId, TokenSet, bits};

impl Table {
    /// Builds the table of `grammar`. Conflicts do not stop it: see [`Table::conflicts`].
    ///
    /// Productions that derive no sentence are left out, and so are the states that precedence
    /// makes unreachable.
    ///
    /// # Errors
    ///
    /// If the automaton goes past [`MAX_STATES`](crate::MAX_STATES) or another limit.
    pub fn build(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, TooLarge> {
        Self::build_within(grammar, algorithm, &mut ConstructionBudget::default())
    }

    /// As [`Table::build`], but keeps the states that precedence makes unreachable, with their
    /// conflicts. The other states stand in the same order. No input leads to such a conflict, so
    /// this table is not for an [`Explainer`](crate::explain::Explainer).
    ///
    /// # Errors
    ///
    /// As for [`Table::build`].
    pub fn build_with_unreachable_states(
        grammar: &Grammar,
        algorithm: Algorithm,
    ) -> Result<Self, TooLarge> {
        let budget = &mut ConstructionBudget::default();
        let mut table = Self::without_actions(grammar, algorithm, budget)?;
        table.fill(grammar, budget)?;
        Ok(table)
    }

    fn without_actions(
        grammar: &Grammar,
        algorithm: Algorithm,
        budget: &mut ConstructionBudget,
    ) -> Result<Self, TooLarge> {
        let (cores, lr0) = Cores::new(grammar, budget)?;
        let (states, lookaheads) = construct(grammar, algorithm, &cores, lr0, budget)?;
        Ok(Self {
            cores,
            states,
            lookaheads,
            rows: Vec::new(),
            conflicts: Vec::new(),
            resolutions: Vec::new(),
            decisions: Vec::new(),
        })
    }

    pub(super) fn build_within(
        grammar: &Grammar,
        algorithm: Algorithm,
        budget: &mut ConstructionBudget,
    ) -> Result<Self, TooLarge> {
        let mut table = Self::without_actions(grammar, algorithm, budget)?;
        let lost_shifts = table.fill(grammar, budget)?;
        if lost_shifts {
            table.drop_unreachable();
            // Contexts that lie behind a lost shift must not leave conflicts in states that they share.
            if algorithm == Algorithm::Ielr && !table.conflicts.is_empty() {
                table.refill(grammar, budget)?;
            }
        }
        Ok(table)
    }

    /// Works out lookaheads and actions again, after states have lost some of their contexts.
    pub(super) fn refill(
        &mut self,
        grammar: &Grammar,
        budget: &mut ConstructionBudget,
    ) -> Result<(), TooLarge> {
        self.lookaheads = lalr::lookaheads(&self.cores, &self.states, budget)?;
        self.fill(grammar, budget).map(drop)
    }

    /// Works out the actions from the lookaheads. Tells whether that removed any shift.
    fn fill(
        &mut self,
        grammar: &Grammar,
        budget: &mut ConstructionBudget,
    ) -> Result<bool, TooLarge> {
        self.rows.clear();
        self.conflicts.clear();
        self.resolutions.clear();
        let mut lost_shifts = false;
        for state in self.states() {
            let lost = self.add_row(grammar, state, budget)?;
            if !lost.is_empty() {
                lost_shifts = true;
                self.states[state.index()]
                    .shifts
                    .retain(|&(token, _)| !lost.contains(token));
            }
        }
        Ok(lost_shifts)
    }

    /// Gives the tokens that `state` must no longer shift.
    fn add_row(
        &mut self,
        grammar: &Grammar,
        state: StateId,
        budget: &mut ConstructionBudget,
    ) -> Result<TokenSet, TooLarge> {
        let (cores, states) = (&self.cores, &self.states[..]);
        let core = cores.of(&states[state.index()]);
        budget.store(core.reductions.len() * cores.items.width())?;
        let lookaheads = |&(production, item)| {
            (
                production,
                self.lookaheads.of(cores, states, state, item).to_vec(),
            )
        };
        let mut sets: Vec<_> = core.reductions.iter().map(lookaheads).collect();
        let (mut lost, mut nonassoc_errors) = (TokenSet::new(), Vec::new());
        for raw in self.lookaheads.raw_conflicts(cores, states, state) {
            budget.store(8 + raw.reductions.len())?;
            let token = raw.token;
            let observe = &mut |production, verdict| {
                self.resolutions.push(Resolution {
                    state,
                    token,
                    production,
                    verdict,
                });
            };
            let outcome = Outcome::new(grammar, &raw, &raw.reductions, observe);
            let chosen = outcome.chosen_reduction();
            for (_, set) in sets
                .iter_mut()
                .filter(|(production, _)| Some(*production) != chosen)
            {
                bits::remove(set, token.index());
            }
            if raw.can_shift && !outcome.shifts {
                lost.insert(token);
            }
            if outcome.is_error {
                nonassoc_errors.push(token);
            }
            if outcome.is_conflict() {
                let shift = states[state.index()]
                    .shift(token)
                    .filter(|_| outcome.shifts);
                self.conflicts.push(Conflict {
                    state,
                    token,
                    shift,
                    accepts: raw.accepts,
                    reductions: outcome.reductions,
                });
            }
        }
        let sets = sets
            .into_iter()
            .map(|(production, set)| (production, TokenSet::from_words(&set)));
        let reductions = sets.filter(|(_, set)| !set.is_empty()).collect();
        self.rows.push(ReductionRow {
            reductions,
            nonassoc_errors,
        });
        Ok(lost)
    }

    fn drop_unreachable(&mut self) {
        let new_ids = automaton::drop_unreachable(&mut self.states, self.cores.items.entries.len());
        automaton::retain_states(&mut self.rows, &new_ids);
        self.lookaheads.retain_states(&new_ids);
        let renumber =
            |state: &mut StateId| new_ids[state.index()].map(|new| *state = new).is_some();
        self.resolutions
            .retain_mut(|resolution| renumber(&mut resolution.state));
        self.conflicts.retain_mut(|conflict| {
            conflict.shift = conflict.shift.and_then(|target| new_ids[target.index()]);
            renumber(&mut conflict.state)
        });
    }
}

fn construct(
    grammar: &Grammar,
    algorithm: Algorithm,
    cores: &Cores,
    lr0: Vec<State>,
    budget: &mut ConstructionBudget,
) -> Result<(Vec<State>, Lookaheads), TooLarge> {
    let states = match algorithm {
        Algorithm::Canonical => canonical::split(cores, &lr0, budget)?,
        _ => lr0,
    };
    let lookaheads = match algorithm {
        Algorithm::Lr0 => {
            let all: TokenSet = grammar.tokens().collect();
            Lookaheads::by_rule(cores, &states, &|_| all.words(), budget)?
        }
        Algorithm::Slr => {
            let sets = Sets::new(grammar);
            Lookaheads::by_rule(cores, &states, &|rule| sets.follow(rule).words(), budget)?
        }
        _ => lalr::lookaheads(cores, &states, budget)?,
    };
    if algorithm == Algorithm::Ielr
        && let Some(split) = ielr::split(grammar, cores, &states, &lookaheads, budget)?
    {
        let lookaheads = lalr::lookaheads(cores, &split, budget)?;
        return Ok((split, lookaheads));
    }
    Ok((states, lookaheads))
}
