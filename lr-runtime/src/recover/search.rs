//! The cheapest repairs: CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for
//! LR Parsers", 2020).
//!
//! Inserting or removing a token costs one, and keeping one nothing. The search takes one cost at
//! a time, and stops at the first at which a repair works. Of the paths that reach one
//! configuration only the least intrusive goes on, since only one repair is ever applied.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::ranking::furthest;
use super::simulation::{Configuration, Edit, PROOF_TOKENS, Shift, Simulation};
use crate::base::{Numbering, Span};
use crate::format::{TokenClass, TokenId, Vocabulary};
use crate::input::Peeked;

/// How much an edit changes what the text says. Decides between repairs that are otherwise equal.
pub(super) type Intrusion = u32;

/// What a node costs in time and memory, next to looking up an action.
const STEPS_FOR_A_NODE: usize = 4;

const REMOVAL: Intrusion = 2;

fn intrusion_of_inserting(class: TokenClass) -> Option<Intrusion> {
    match class {
        TokenClass::Punctuation => Some(0),
        TokenClass::Operator => Some(1),
        TokenClass::Word => Some(REMOVAL + 1),
        TokenClass::Value => Some(REMOVAL + 2),
        TokenClass::Opaque => None,
    }
}

/// The last edit of a path, as an index into [`Search::trail`]; `None` before the first.
type Path = Option<usize>;

#[derive(Clone, Copy)]
struct Candidate {
    at: Configuration,
    path: Path,
    intrusion: Intrusion,
    /// Removing and then inserting is the same as the other way round, which is tried.
    after_removal: bool,
    /// Whether tokens have just been inserted that change the lexer's layers. If no token follows, that is
    /// their fault, so it is not passed for free: only a further insertion can mend it.
    has_changed_layers: bool,
    /// Where the token starts before which such an insertion was made. A comment before that token must
    /// not turn into tokens.
    gap_end: usize,
}

struct Search<'a, 'b> {
    simulation: Simulation<'a, 'b>,
    insertable: &'a Insertable,
    /// Each edit, with the path before it.
    trail: Vec<(Edit, Path)>,
    /// Configurations, each with the tokens kept since the last edit and whether that was a removal.
    seen: Numbering,
}

/// The edits of a repair, and where they lead.
pub(super) struct RepairSequence {
    pub(super) edits: Vec<Edit>,
    pub(super) end: Configuration,
}

impl RepairSequence {
    pub(super) fn cost(&self) -> usize {
        self.edits
            .iter()
            .filter(|&&edit| edit != Edit::Keep)
            .count()
    }
}

/// The tokens that can be inserted, each with its intrusion.
pub(super) type Insertable = [(TokenId, Intrusion)];

/// `uses` counts each token in the input so far. All else being equal, the commoner is inserted.
pub(super) fn insertable_tokens(
    vocabulary: &Vocabulary,
    can_insert: fn(TokenId) -> bool,
    uses: &[usize],
) -> Vec<(TokenId, Intrusion)> {
    let mut insertable: Vec<_> = vocabulary
        .tokens()
        .filter_map(|token| Some((token, intrusion_of_inserting(vocabulary.class(token))?)))
        .filter(|&(token, _)| can_insert(token))
        .collect();
    insertable.sort_by_key(|&(token, _)| Reverse(uses[token.index()]));
    insertable
}

/// The best of the cheapest repairs of an error at `start`, unless there is none within the simulation's
/// steps. Ranking them takes `ranking_steps` more at the most.
pub(super) fn cheapest_repair(
    simulation: &mut Simulation<'_, '_>,
    insertable: &Insertable,
    start: Configuration,
    ranking_steps: usize,
) -> Option<RepairSequence> {
    let mut search = Search {
        simulation: Simulation {
            stacks: simulation.stacks,
            input: simulation.input,
        },
        insertable,
        trail: Vec::new(),
        seen: Numbering::default(),
    };
    let working = search.run(start)?;
    let ends = working.iter().map(|node| node.at);
    let best = working[furthest(&mut search.simulation, ends, ranking_steps)];
    Some(RepairSequence {
        edits: search.edits(best.path),
        end: best.at,
    })
}

impl Search<'_, '_> {
    /// The repairs of the lowest cost that work, the least intrusive first.
    fn run(&mut self, start: Configuration) -> Option<Vec<Candidate>> {
        let mut level = vec![Candidate {
            at: start,
            path: None,
            intrusion: 0,
            after_removal: false,
            has_changed_layers: false,
            gap_end: 0,
        }];
        let mut reached = Vec::new();
        while !level.is_empty() && !self.simulation.is_spent() {
            level.sort_by_key(|node| node.intrusion);
            level.retain(|&node| self.works(node, &mut reached));
            if !level.is_empty() {
                return Some(level);
            }
            for (node, next) in reached.drain(..) {
                self.edit(node, next, &mut level);
            }
        }
        None
    }

    /// Parses on from a node, and notes where a further edit could be made, with the token there.
    fn works(&mut self, mut node: Candidate, reached: &mut Vec<(Candidate, Peeked)>) -> bool {
        for kept in 0..PROOF_TOKENS {
            let history = 2 * kept + usize::from(node.after_removal);
            let key = (node.at.stack.0, node.at.bookmark.0 as u64, history as u16);
            if self.simulation.is_spent() || !self.seen.insert(key) {
                return false;
            }
            let next = match node.has_changed_layers {
                true => self.simulation.glance(node.at),
                false => self.simulation.peek(node.at),
            };
            reached.push((node, next));
            if self.is_spoilt(node, next) {
                return false;
            }
            match self.simulation.shift(node.at.stack, next) {
                Shift::To(at) => node = self.child(node, Edit::Keep, at, 0),
                Shift::Accepted => break,
                Shift::Rejected => return false,
            }
        }
        true
    }

    /// Whether insertions have made this out of text that was right, so that it can neither stay nor go.
    fn is_spoilt(&mut self, node: Candidate, next: Peeked) -> bool {
        let in_gap = Span::from(next.span.start..next.span.end.min(node.gap_end));
        (node.has_changed_layers && self.simulation.is_failure(next))
            || (!in_gap.is_empty() && !self.simulation.input.is_blank(in_gap))
    }

    /// Adds the nodes that are one edit away to the next level.
    fn edit(&mut self, node: Candidate, next: Peeked, level: &mut Vec<Candidate>) {
        if self.simulation.is_spent() {
            return;
        }
        if next.token != TokenId::END && !self.is_spoilt(node, next) {
            let bookmark = self.simulation.input.without(next);
            let at = Configuration {
                bookmark,
                ..node.at
            };
            level.push(self.child(node, Edit::Remove, at, REMOVAL));
        }
        if node.after_removal {
            return;
        }
        for &(token, intrusion) in self.insertable {
            if let Some(stack) = self.simulation.stacks.advance(node.at.stack, token) {
                let bookmark = self.simulation.input.with(next.before, token);
                let at = Configuration { stack, bookmark };
                let changes_layers = bookmark != next.before;
                level.push(Candidate {
                    has_changed_layers: node.has_changed_layers || changes_layers,
                    gap_end: node
                        .gap_end
                        .max(if changes_layers { next.span.start } else { 0 }),
                    ..self.child(node, Edit::Insert(token), at, intrusion)
                });
            }
        }
    }

    fn child(
        &mut self,
        parent: Candidate,
        edit: Edit,
        at: Configuration,
        more: Intrusion,
    ) -> Candidate {
        self.simulation.spend(STEPS_FOR_A_NODE);
        self.trail.push((edit, parent.path));
        Candidate {
            at,
            path: Some(self.trail.len() - 1),
            intrusion: parent.intrusion + more,
            after_removal: edit == Edit::Remove,
            has_changed_layers: false,
            gap_end: parent.gap_end,
        }
    }

    fn edits(&self, mut path: Path) -> Vec<Edit> {
        let mut edits = Vec::new();
        while let Some(index) = path {
            let (edit, before) = self.trail[index];
            edits.push(edit);
            path = before;
        }
        edits.reverse();
        edits
    }
}
