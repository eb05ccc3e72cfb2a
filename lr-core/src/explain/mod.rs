//! Explains conflicts by example, and proposes fixes that it has tried.
//!
//! ```
//! use lr_core::explain::{Dialect, Explainer, ConflictKind, Source};
//! use lr_core::{Algorithm, GrammarBuilder, Table};
//!
//! let mut builder = GrammarBuilder::new();
//! let (minus, number, sum) = (builder.token("'-'"), builder.token("n"), builder.rule("sum"));
//! builder.production(sum, &[sum.into(), minus.into(), sum.into()]);
//! builder.production(sum, &[number.into()]);
//! builder.entry(sum);
//! let grammar = builder.build()?;
//! let table = Table::build(&grammar, Algorithm::Ielr)?;
//!
//! let source = Source::new(&grammar, Dialect::Yacc);
//! let report = Explainer::new(&grammar, &table, Algorithm::Ielr).report(&source);
//! let explanation = &report.explanations[0];
//! assert_eq!(explanation.kind, ConflictKind::MissingAssociativity);
//! assert_eq!(explanation.example.readings()[0].input(&grammar), "n - n • - n");
//! assert_eq!(explanation.fixes[0].edits[0].text, "%left '-'");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cause;
mod construction;
mod convention;
mod derivation;
mod example;
mod finding;
mod fix;
mod kind;
mod operator;
mod recipe;
mod render;
mod search;
mod signature;
mod source;

pub use derivation::{Derivation, Subtree};
pub use example::{ConflictAction, Example, Reading};
pub use fix::{Edit, Effect, Fix, Target};
pub use kind::ConflictKind;
pub use source::{Definition, Dialect, LevelSource, LineColumn, Source, WrittenAlternative};

use crate::sorted::{Arrange, SortedMap};
use crate::{Algorithm, Conflict, ConflictCounts, Grammar, ProductionId, Table};
use construction::Construction;
use convention::Vocabulary;
use example::{Dispute, MAX_ATTEMPTS};
use finding::Finding;
use operator::Operators;
use search::Search;
use signature::Signatures;

/// The most causes that a [quick](Effort::Quick) [`ConflictReport`] explains.
pub const MAX_EXPLANATIONS: usize = 8;

/// Causes that turn out to be one count once towards [`MAX_EXPLANATIONS`], but not towards this.
const MAX_SEARCHED_CAUSES: usize = 24;

/// How many conflicts [`Explainer::find_ambiguity`] searches.
const ATTEMPTS_FOR_GRAMMAR: usize = 500;

/// How much work a [`ConflictReport`] may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// What the macro can afford, which runs unoptimised.
    Quick,
    /// For a tool that applies the fixes: more causes, rebuilds and steps in the search for losses.
    Thorough,
}

impl Effort {
    /// What the budgets are multiplied by.
    fn factor(self) -> usize {
        match self {
            Self::Quick => 1,
            Self::Thorough => 8,
        }
    }
}

/// The conflicts of a table, one [`Explanation`] for each cause.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ConflictReport {
    /// In the order of the alternatives; at most [`MAX_EXPLANATIONS`], unless it is thorough.
    pub explanations: Vec<Explanation>,
    /// The number of conflicts whose causes are left out.
    pub omitted: usize,
}

impl ConflictReport {
    /// The fix that a tool should make next, if there is one that needs no person's decision.
    pub fn next_fix(&self) -> Option<(&Explanation, &Fix)> {
        let free = self.explanations.iter().filter(|at| !at.is_blocked);
        let fixes = free.filter_map(|at| Some((at, at.fixes.iter().find(|fix| fix.is_automatic)?)));
        fixes.min_by_key(|(explanation, _)| !explanation.kind.is_about_operators())
    }
}

/// All that is known about the conflicts that have one cause.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// What is wrong.
    pub kind: ConflictKind,
    /// The production whose alternative is the one to change.
    pub culprit: ProductionId,
    /// Indices into [`Table::conflicts`].
    pub conflicts: Vec<usize>,
    /// The counterexample for the conflict that shows the cause best.
    pub example: Example,
    /// Each is enough alone, and those that lose no input come first. The first fixes of all
    /// explanations also work together, unless they lose an input.
    pub fixes: Vec<Fix>,
    /// Whether its fixes wait for a person, who has to change the same alternatives for another cause.
    is_blocked: bool,
    /// A headline, then the choices, the example and its trees, as plain text.
    pub message: String,
    /// The fixes in words, or else advice.
    pub help: Vec<String>,
}

/// Explains the conflicts of one table. Its searches count steps, so the results never vary.
pub struct Explainer<'a> {
    search: Search<'a>,
    construction: Construction,
    effort: Effort,
}

impl<'a> Explainer<'a> {
    /// `table` must have been built from `grammar` by `algorithm`.
    pub fn new(grammar: &'a Grammar, table: &'a Table, algorithm: Algorithm) -> Self {
        let search = Search::new(grammar, table);
        let lookahead = 1;
        Self {
            search,
            effort: Effort::Quick,
            construction: Construction {
                algorithm,
                lookahead,
            },
        }
    }

    /// For a table from [`Table::build_with_lookahead`].
    #[must_use]
    pub fn with_lookahead(mut self, lookahead: usize) -> Self {
        if lookahead > 1 {
            let algorithm = Algorithm::Ielr;
            self.construction = Construction {
                algorithm,
                lookahead,
            };
        }
        self
    }

    /// The default is [`Effort::Quick`].
    #[must_use]
    pub fn with_effort(mut self, effort: Effort) -> Self {
        self.effort = effort;
        self
    }

    fn disputes(&self) -> impl Iterator<Item = Vec<Dispute>> + use<'a> {
        self.search
            .table
            .conflicts()
            .iter()
            .flat_map(Dispute::counted)
    }

    /// An example for each conflict, as [`Table::conflict_counts`] counts them.
    pub fn examples(&mut self) -> Vec<Example> {
        self.disputes()
            .map(|at| self.example(&at, MAX_ATTEMPTS))
            .collect()
    }

    /// One input with two trees, if the search finds any.
    pub fn find_ambiguity(&mut self) -> Option<Example> {
        let mut disputes: Vec<Dispute> = self.disputes().flatten().collect();
        // Each pair of choices gets a turn before any gets a second.
        let mut turns = SortedMap::new();
        disputes.arrange_by_key(|at| {
            let turn = turns.entry(at.choices).or_insert(0);
            *turn += 1;
            *turn
        });
        let mut attempts = disputes.into_iter().take(ATTEMPTS_FOR_GRAMMAR);
        attempts.find_map(|dispute| Example::unifying(&mut self.search, dispute))
    }

    /// An ambiguous input for one of the first `attempts` pairs of actions. Failing that, an input
    /// for each action of the first pair.
    fn example(&mut self, disputes: &[Dispute], attempts: usize) -> Example {
        let mut attempts = disputes.iter().take(attempts);
        let proof = attempts.find_map(|&dispute| Example::unifying(&mut self.search, dispute));
        proof.unwrap_or_else(|| Example::separate(&mut self.search, disputes[0]))
    }

    /// Groups the conflicts by cause, and explains the first causes in the words of `source`.
    pub fn report(&mut self, source: &Source) -> ConflictReport {
        let (grammar, table) = (self.search.grammar, self.search.table);
        if table.conflicts().is_empty() {
            return ConflictReport::default();
        }
        let is_weak = self.construction.algorithm < Algorithm::Ielr;
        let strong = is_weak.then(|| Table::build(grammar, Algorithm::Ielr).ok());
        let inherent = (strong.flatten()).map(|table| Signatures::new(table.conflicts()));
        let vocabulary = Vocabulary::new(grammar, source);
        let operators = Operators::new(grammar, source, &vocabulary);
        let mut causes = cause::causes(table, &operators, inherent.as_ref()).into_iter();
        let mut findings: Vec<Finding> = Vec::new();
        for cause in causes
            .by_ref()
            .take(MAX_SEARCHED_CAUSES * self.effort.factor())
        {
            let finding = self.examine(cause, &operators);
            match findings.iter_mut().find(|at| at.is_same(&finding, source)) {
                Some(earlier) => earlier.conflicts.extend(finding.conflicts),
                None => findings.push(finding),
            }
            if findings.len() == MAX_EXPLANATIONS * self.effort.factor() {
                break;
            }
        }

        let mut explanations = self.explain(findings, &operators);
        let other_causes = causes.len();
        let omitted = count(
            causes
                .flat_map(|at| at.conflicts)
                .map(|at| &table.conflicts()[at]),
        );
        if let Some(last) = explanations.last_mut().filter(|_| omitted > 0) {
            last.help.push(render::omission(omitted, other_causes));
        }
        ConflictReport {
            explanations,
            omitted,
        }
    }
}

/// As Bison counts them.
fn count<'a>(conflicts: impl Iterator<Item = &'a Conflict>) -> usize {
    let counts: ConflictCounts = conflicts.map(Conflict::counts).sum();
    counts.shift_reduce + counts.reduce_reduce
}
