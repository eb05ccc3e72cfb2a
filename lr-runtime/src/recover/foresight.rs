//! Looking past a repair, at the errors that would follow it.
//!
//! The cheapest repair may close a bracket too early, so that every line after it is wrong. Those
//! lines are no mistakes, and that can be shown: in another context they parse. So the repairs of the
//! next errors are played through, on states alone. If there are several, this looks for one change
//! here that costs less than they do together, and gets past them all. It skips some tokens, and then
//! inserts a shortest way into any state. In a series that has gone on for long, less proof
//! is asked for.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::cascade::PROOF_TOKENS;
use super::fallback::Resumption;
use super::search::{Insertable, RepairSequence, cheapest_repair};
use super::simulation::{Configuration, Shift, Simulation};
use crate::engine::{Base, StackId};
use crate::format::TokenId;
use crate::input::Bookmark;

/// Fewer errors in a row are taken to be real.
const MIN_ERRORS: usize = 5;

/// The most errors that are played through.
const MAX_ERRORS: usize = 24;

/// How many tokens past a series resumptions are compared on. The cheapest may last only until the
/// construct at hand ends, where the series would start again.
const HORIZON: usize = 500;

/// A way out skips and inserts fewer tokens than this.
const WAY_OUT_COST: usize = 12;

/// How many tokens past the next error a way out must get.
const WAY_OUT_PROOF_TOKENS: usize = 100;

/// For playing errors through, and as many again for finding something better.
const STEPS: usize = 200_000;

/// For ranking the repairs of one error that is played through.
const RANKING_STEPS: usize = 2_000;

pub(super) struct Foresight<'a, 'b> {
    pub(super) simulation: Simulation<'a, 'b>,
    pub(super) insertable: &'a Insertable,
    /// How many tokens without an error end the series.
    pub(super) gap: usize,
}

/// The errors ahead.
struct Series {
    errors: usize,
    /// Of their repairs together. Passing input that is no token costs one.
    cost: usize,
    /// The [progress](Simulation::progress) at the last of them.
    reach: usize,
    /// No repair was found for the last.
    is_stuck: bool,
}

/// What a resumption has to do.
struct Goal {
    /// It skips and inserts fewer tokens than this.
    cost: usize,
    /// It parses `proof` tokens past this progress, or to acceptance.
    reach: usize,
    proof: usize,
}

/// How far a resumption gets past the reach of a goal.
#[derive(Clone, Copy, Default)]
struct Lead {
    /// Acceptance counts as the horizon.
    tokens: usize,
    progress: usize,
}

/// Where parsing on without edits ends.
enum Halt {
    /// At a token that is rejected.
    Rejected(Configuration),
    /// At a run of input that is no token; the bookmark is after that.
    Invalid(Configuration),
    /// The input is accepted, or there is no need to go on.
    Calm,
}

/// A stack that insertions lead to.
struct Context {
    stack: StackId,
    inserted: Vec<TokenId>,
}

impl Foresight<'_, '_> {
    /// A way to go on that spares a series of errors. `repair` is the cheapest, if that is known.
    pub(super) fn resumption(&mut self, repair: Option<&RepairSequence>) -> Option<Resumption> {
        let series = self.play_through(repair, usize::MAX);
        let goal = (series.errors >= MIN_ERRORS).then_some(Goal {
            cost: series.cost,
            reach: series.reach,
            proof: PROOF_TOKENS,
        })?;
        Some(self.best_for(&goal)?.0)
    }

    /// A way out of a series that has gone on for long. It has to spare only one error, and is sought
    /// before any are played through: among real errors there seldom is one.
    pub(super) fn way_out(&mut self, repair: Option<&RepairSequence>) -> Option<Resumption> {
        self.simulation.stacks.steps = STEPS;
        let next_error = match repair.map(|repair| self.parse_to_error(repair.end)) {
            Some(Halt::Calm) => return None,
            Some(Halt::Rejected(error) | Halt::Invalid(error)) => error,
            None => self.simulation.start(),
        };
        let goal = Goal {
            cost: WAY_OUT_COST,
            reach: self.simulation.progress(next_error),
            proof: WAY_OUT_PROOF_TOKENS,
        };
        let (resumption, lead) = self.best_for(&goal)?;
        let spared = self.play_through(repair, lead.progress);
        let cost = resumption.skipped + resumption.inserted.len();
        (spared.is_stuck || cost < spared.cost).then_some(resumption)
    }

    /// Plays through the errors before the progress `until`.
    fn play_through(&mut self, first: Option<&RepairSequence>, until: usize) -> Series {
        self.simulation.stacks.steps = STEPS;
        let mut at = first.map_or(self.simulation.start(), |repair| repair.end);
        let mut series = Series {
            errors: usize::from(first.is_some()),
            cost: first.map_or(0, RepairSequence::cost),
            reach: 0,
            is_stuck: false,
        };
        while series.errors < MAX_ERRORS {
            let halt = self.parse_to_error(at);
            let (Halt::Rejected(error) | Halt::Invalid(error)) = halt else {
                break;
            };
            let progress = self.simulation.progress(error);
            if self.simulation.is_spent() || progress >= until {
                break;
            }
            (series.errors, series.reach) = (series.errors + 1, progress);
            (at, series.cost) = (error, series.cost + 1);
            if let Halt::Rejected(_) = halt {
                let repair =
                    cheapest_repair(&mut self.simulation, self.insertable, at, RANKING_STEPS);
                let Some(repair) = repair else {
                    series.is_stuck = true;
                    break;
                };
                (at, series.cost) = (repair.end, series.cost - 1 + repair.cost());
            }
        }
        series
    }

    /// Parses on to the next error of the series.
    fn parse_to_error(&mut self, at: Configuration) -> Halt {
        let mut left = self.gap;
        self.parse_on(at, &mut |_| {
            left -= 1;
            left > 0
        })
    }

    /// Shifts tokens while `goes_on`, which is told the progress after each.
    fn parse_on(&mut self, mut at: Configuration, goes_on: &mut dyn FnMut(usize) -> bool) -> Halt {
        loop {
            let next = self.simulation.glance(at);
            if self.simulation.is_failure(next) {
                let bookmark = self.simulation.peek(at).before;
                return Halt::Invalid(Configuration { bookmark, ..at });
            }
            match self.simulation.shift(at.stack, next) {
                Shift::To(after) if goes_on(self.simulation.progress(after)) => at = after,
                Shift::To(_) | Shift::Accepted => return Halt::Calm,
                Shift::Rejected => return Halt::Rejected(at),
            }
        }
    }

    /// Of the resumptions that meet the goal, the one that gets furthest, and then the cheapest. On a
    /// tie it skips rather than inserts.
    fn best_for(&mut self, goal: &Goal) -> Option<(Resumption, Lead)> {
        self.simulation.stacks.steps = STEPS;
        let bookmarks = self.bookmarks_ahead(goal.cost);
        let (mut best, mut best_rank) = (None, (0, Reverse(0)));
        // Only less than this can be better.
        let mut limit = goal.cost;
        let mut is_seen = vec![false; self.simulation.stacks.parser.tables.state_count];
        let mut contexts = vec![Context {
            stack: self.simulation.start().stack,
            inserted: Vec::new(),
        }];
        while contexts
            .first()
            .is_some_and(|first| first.inserted.len() < limit)
        {
            for &Context {
                stack,
                ref inserted,
            } in &contexts
            {
                for (skipped, &bookmark) in bookmarks.iter().enumerate() {
                    let cost = skipped + inserted.len();
                    if cost >= limit {
                        break;
                    }
                    let bookmark = (inserted.iter())
                        .fold(bookmark, |at, &token| self.simulation.input.with(at, token));
                    let lead = self.lead(goal, Configuration { stack, bookmark });
                    let rank = (lead.tokens, Reverse(cost));
                    if lead.tokens >= goal.proof && rank > best_rank {
                        let inserted = inserted.clone();
                        (best, best_rank) = (Some((Resumption { skipped, inserted }, lead)), rank);
                        if lead.tokens == HORIZON {
                            limit = cost;
                        }
                    }
                    if self.simulation.is_spent() {
                        return best;
                    }
                }
            }
            contexts = self.longer(&contexts, &mut is_seen);
        }
        best
    }

    /// By the number of tokens that are skipped, up to the end of input.
    fn bookmarks_ahead(&mut self, count: usize) -> Vec<Bookmark> {
        let (mut at, mut bookmarks) = (self.simulation.start(), vec![Bookmark::HERE]);
        while bookmarks.len() < count {
            let next = self.simulation.glance(at);
            if next.token == TokenId::END {
                break;
            }
            at.bookmark = self.simulation.input.without(next);
            bookmarks.push(at.bookmark);
        }
        bookmarks
    }

    fn lead(&mut self, goal: &Goal, start: Configuration) -> Lead {
        let mut lead = Lead::default();
        let halt = self.parse_on(start, &mut |progress| {
            lead.tokens += usize::from(progress > goal.reach);
            lead.progress = progress;
            lead.tokens < HORIZON
        });
        if matches!(halt, Halt::Calm) && lead.tokens < HORIZON {
            (lead.tokens, lead.progress) = (HORIZON, usize::MAX);
        }
        lead
    }

    /// The contexts of one more token, whose top states have not been seen.
    fn longer(&mut self, contexts: &[Context], is_seen: &mut [bool]) -> Vec<Context> {
        let mut longer = Vec::new();
        for context in contexts {
            for &(token, _) in self.insertable {
                let stacks = &mut self.simulation.stacks;
                let Some(stack) = stacks.advance(context.stack, token) else {
                    continue;
                };
                let tops = stacks.members(stack).map(|member| stacks.state_at(member));
                let unseen =
                    tops.filter(|top| !core::mem::replace(&mut is_seen[usize::from(top.0)], true));
                if unseen.count() > 0 {
                    let inserted = [&context.inserted[..], &[token]].concat();
                    longer.push(Context { stack, inserted });
                }
            }
        }
        longer
    }
}
