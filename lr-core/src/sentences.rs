//! Sentences of a grammar: random ones, and a set that uses every production.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::relation::Relation;
use crate::{EntryId, Grammar, ProductionId, Random, RuleId, Symbol, TokenId};

/// [`Sentences`] leaves out a production whose shortest derivation has more symbols than this.
pub const MAX_DERIVATION_STEPS: usize = 1_000_000;

/// A sentence and its derivation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// The tokens, without the end of input.
    pub tokens: Vec<TokenId>,
    /// The productions, in the order that an LR parser reduces them.
    pub reductions: Vec<ProductionId>,
}

/// Derives sentences that have no `error` token.
///
/// It looks at productions only. A parser may refuse a sentence because of a nonassociative level
/// or the way that a conflict was settled.
///
/// ```
/// use lr_core::{GrammarBuilder, Random, Sentences};
///
/// let mut builder = GrammarBuilder::new();
/// let (word, list) = (builder.token("word"), builder.rule("list"));
/// builder.production(list, &[word.into()]);
/// builder.production(list, &[list.into(), word.into()]);
/// let entry = builder.entry(list);
/// let grammar = builder.build()?;
///
/// let sentence = Sentences::new(&grammar).random(entry, 10, &mut Random::new(1)).unwrap();
/// assert!((1..=10).contains(&sentence.tokens.len()));
/// # Ok::<(), lr_core::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sentences<'a> {
    grammar: &'a Grammar,
    /// By production: the length of its shortest sentence, if it is usable.
    lengths: Vec<Option<usize>>,
    /// By rule: its shortest sentence's length and first production.
    shortest: Vec<Option<(usize, ProductionId)>>,
    /// By rule: whether it leads to a recursion.
    is_unbounded: Vec<bool>,
}

impl<'a> Sentences<'a> {
    /// Prepares to derive sentences of `grammar`.
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut sentences = Self {
            grammar,
            lengths: vec![None; grammar.production_count()],
            shortest: vec![None; grammar.rule_count()],
            is_unbounded: vec![false; grammar.rule_count()],
        };
        sentences.find_shortest();
        sentences.find_unbounded();
        sentences
    }

    /// A random sentence of at most `length` tokens, or a shortest one if there is none so short.
    /// `None` if the entry has no sentence.
    pub fn random(&self, entry: EntryId, length: usize, random: &mut Random) -> Option<Sentence> {
        /// With fewer spare tokens than this, productions that cannot grow get their turn.
        const NEARLY_SPENT: usize = 4;
        let root = self.grammar.entry_rule(entry);
        // The spare tokens of each rule that is yet to be derived, the next one last.
        let mut shares = vec![length.saturating_sub(self.shortest[root.index()]?.0)];
        let mut unspent = 0;
        // Cycles and empty productions spend no tokens, so choices are limited too.
        let mut choices_left = length.saturating_add(10).saturating_mul(100);
        Some(self.derive(root, &mut |rule| {
            let (least, shortest) = self.shortest_of(rule);
            if choices_left == 0 {
                return shortest;
            }
            choices_left -= 1;
            let spare = shares.pop().unwrap_or(0) + std::mem::take(&mut unspent);
            let extra = |production: ProductionId| Some(self.lengths[production.index()]? - least);
            let mut fitting = self.grammar.productions_of(rule).to_vec();
            fitting.retain(|&production| extra(production).is_some_and(|extra| extra <= spare));
            let can_grow = |production: &ProductionId| {
                self.rules_in(*production)
                    .any(|rule| self.is_unbounded[rule.index()])
            };
            if spare >= NEARLY_SPENT && fitting.iter().any(can_grow) {
                fitting.retain(can_grow);
            }
            let production = *random.pick(&fitting);
            unspent = spare - extra(production).unwrap_or(0);
            let mut takers = self
                .rules_in(production)
                .filter(|rule| self.is_unbounded[rule.index()])
                .count();
            for inner in self.rules_in(production).rev() {
                let mut share = 0;
                if self.is_unbounded[inner.index()] {
                    share = if takers == 1 {
                        unspent
                    } else {
                        random.below(unspent.saturating_mul(2) / takers + 1)
                    };
                    takers -= 1;
                }
                unspent -= share;
                shares.push(share);
            }
            production
        }))
    }

    /// Short sentences that together use every production that a sentence of `entry` can use.
    pub fn covering(&self, entry: EntryId) -> Vec<Sentence> {
        let root = self.grammar.entry_rule(entry);
        // By rule: a production that uses it, on a shortest path from the root.
        let mut parents = vec![None; self.grammar.rule_count()];
        let (mut queue, mut wanted) = (VecDeque::from([root]), Vec::new());
        while let Some(rule) = queue.pop_front() {
            for production in self.usable_productions(rule) {
                wanted.push(production);
                for inner in self.rules_in(production) {
                    if inner != root && parents[inner.index()].is_none() {
                        parents[inner.index()] = Some(production);
                        queue.push_back(inner);
                    }
                }
            }
        }
        let mut is_covered = vec![false; self.grammar.production_count()];
        let mut sentences = Vec::new();
        // The deepest go first, since their sentences cover the way down.
        for &production in wanted.iter().rev() {
            if is_covered[production.index()] {
                continue;
            }
            let parent = |&child: &ProductionId| parents[self.grammar.rule_of(child).index()];
            let mut path: Vec<_> = std::iter::successors(Some(production), parent).collect();
            let sentence = self.derive(root, &mut |rule| {
                let next = path.pop_if(|next| self.grammar.rule_of(*next) == rule);
                next.unwrap_or(self.shortest_of(rule).1)
            });
            for used in &sentence.reductions {
                is_covered[used.index()] = true;
            }
            sentences.push(sentence);
        }
        sentences.reverse();
        sentences
    }

    /// The leftmost derivation in which `choose` picks each production.
    fn derive(&self, root: RuleId, choose: &mut dyn FnMut(RuleId) -> ProductionId) -> Sentence {
        let mut sentence = Sentence::default();
        let mut open = vec![(choose(root), 0)];
        while let Some((production, dot)) = open.pop() {
            let Some(&symbol) = self.grammar.symbols(production).get(dot) else {
                sentence.reductions.push(production);
                continue;
            };
            open.push((production, dot + 1));
            match symbol {
                Symbol::Token(token) => sentence.tokens.push(token),
                Symbol::Rule(rule) => open.push((choose(rule), 0)),
            }
        }
        // A yacc grammar may name the end of input, which follows every sentence anyway.
        while sentence.tokens.last() == Some(&TokenId::END) {
            sentence.tokens.pop();
        }
        sentence
    }

    fn shortest_of(&self, rule: RuleId) -> (usize, ProductionId) {
        self.shortest[rule.index()]
            .expect("usable productions hold only rules that have a sentence")
    }

    fn usable_productions(&self, rule: RuleId) -> impl Iterator<Item = ProductionId> {
        let all = self.grammar.productions_of(rule).iter().copied();
        all.filter(|production| self.lengths[production.index()].is_some())
    }

    fn rules_in(
        &self,
        production: ProductionId,
    ) -> impl DoubleEndedIterator<Item = RuleId> + use<'a> {
        self.grammar
            .symbols(production)
            .iter()
            .filter_map(|symbol| match *symbol {
                Symbol::Rule(rule) => Some(rule),
                Symbol::Token(_) => None,
            })
    }

    /// Knuth's generalisation of Dijkstra's algorithm, by length and then by size of derivation.
    fn find_shortest(&mut self) {
        struct Progress {
            missing: usize,
            length: usize,
            steps: usize,
        }
        let grammar = self.grammar;
        let error = grammar.error_token().map(Symbol::Token);
        let (mut progress, mut uses, mut ready) = (Vec::new(), Vec::new(), BinaryHeap::new());
        for production in grammar.productions() {
            let (symbols, rules) = (
                grammar.symbols(production),
                self.rules_in(production).count(),
            );
            let missing = rules + usize::from(error.is_some_and(|error| symbols.contains(&error)));
            let (length, steps) = (symbols.len() - rules, symbols.len());
            uses.extend(self.rules_in(production).map(|rule| (rule.0, production.0)));
            progress.push(Progress {
                missing,
                length,
                steps,
            });
            if missing == 0 {
                ready.push(Reverse((length, steps, production)));
            }
        }
        let uses = Relation::new(grammar.rule_count(), &uses);
        while let Some(Reverse((length, steps, production))) = ready.pop() {
            if steps > MAX_DERIVATION_STEPS {
                continue;
            }
            self.lengths[production.index()] = Some(length);
            let rule = grammar.rule_of(production).index();
            if self.shortest[rule].is_some() {
                continue;
            }
            self.shortest[rule] = Some((length, production));
            for &user in uses.of(rule) {
                let user_progress = &mut progress[user as usize];
                user_progress.missing -= 1;
                user_progress.length = user_progress.length.saturating_add(length);
                user_progress.steps = user_progress.steps.saturating_add(steps);
                if user_progress.missing == 0 {
                    ready.push(Reverse((
                        user_progress.length,
                        user_progress.steps,
                        ProductionId(user),
                    )));
                }
            }
        }
    }

    fn find_unbounded(&mut self) {
        let mut edges = Vec::new();
        for rule in self.grammar.rules() {
            let used = self
                .usable_productions(rule)
                .flat_map(|production| self.rules_in(production));
            edges.extend(used.map(|inner| (rule.0, inner.0)));
        }
        let uses = Relation::new(self.grammar.rule_count(), &edges);
        uses.for_each_component(&mut |members| {
            let leads_on = |&inner: &u32| inner == members[0] || self.is_unbounded[inner as usize];
            let is_unbounded =
                members.len() > 1 || uses.of(members[0] as usize).iter().any(leads_on);
            for &member in members {
                self.is_unbounded[member as usize] = is_unbounded;
            }
        });
    }
}
