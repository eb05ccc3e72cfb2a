//! The texts that every driver is run on, each with what the oracle and `parse` make of it.

use std::fmt;
use std::sync::LazyLock;

use lr_core::Random;
use lr_core::testing::describe;
use lr_runtime::ErrorKind;

use super::cases::{Mix, mixes};
use super::lexer::matches;
use super::oracle::{Verdict, verdict};
use super::subject::{Error, Log, Parsed, Subject};
use super::{inputs, is_syntax_error};
use crate::cases::Forking;
use crate::parsers::DRIVEN;

static MIXES: LazyLock<Vec<Mix>> = LazyLock::new(mixes);

pub static SAMPLES: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let mut samples = Vec::new();
    for (index, (mix, subject)) in MIXES.iter().zip(DRIVEN).enumerate() {
        for text in inputs::texts(mix, &mut Random::new(index as u64)) {
            let verdict = verdict(mix, &text);
            let parsed = Run::of(|log| (subject.parse)(&text, log));
            samples.push(Sample {
                index,
                mix,
                subject,
                text,
                verdict,
                parsed,
            });
        }
    }
    samples
});

/// With only a third of those under GLR, for the drivers that list a parser's stacks one by one.
pub fn thinned() -> impl Iterator<Item = &'static Sample> {
    let samples = SAMPLES.iter().enumerate();
    let kept = samples
        .filter(|(index, sample)| sample.mix.forking != Some(Forking::Glr) || index % 3 == 0);
    kept.map(|(_, sample)| sample)
}

pub struct Sample {
    /// Of the grammar.
    index: usize,
    pub mix: &'static Mix,
    pub subject: &'static Subject,
    pub text: String,
    pub verdict: Verdict,
    pub parsed: Run,
}

/// What a driver gave, and the actions that it ran.
#[derive(Debug, PartialEq)]
pub struct Run {
    pub result: Parsed,
    pub log: Vec<String>,
}

impl Run {
    pub fn of(driver: impl FnOnce(&mut Log) -> Parsed) -> Self {
        let mut log = Log::default();
        Self {
            result: driver(&mut log),
            log: log.0,
        }
    }
}

impl Sample {
    /// Asserts that another driver has done what `parse` does. `how` describes it.
    #[track_caller]
    pub fn assert_agrees(&self, run: &Run, how: &dyn Fn() -> String) {
        if !run
            .result
            .as_ref()
            .is_err_and(|error| self.is_early_failure(error))
        {
            assert_eq!(run.result, self.parsed.result, "{} {self}", how());
        }
        // Drivers differ in how many actions they run before a syntax error.
        let (mut ours, mut theirs) = (&run.log[..], &self.parsed.log[..]);
        if self.parsed.result.as_ref().is_err_and(is_syntax_error) {
            let shared = ours.len().min(theirs.len());
            (ours, theirs) = (&ours[..shared], &theirs[..shared]);
        }
        assert_eq!(ours, theirs, "{} {self}", how());
    }

    /// Whether an action failed just before the wrong token that `parse` reports in its place.
    pub fn is_early_failure(&self, error: &Error) -> bool {
        let (ErrorKind::Action(_), Err(reported)) = (error.kind(), &self.parsed.result) else {
            return false;
        };
        let between = error.span().end..reported.span().start;
        let is_skip = |offset| {
            let matches = matches(&self.mix.lexicon, &self.text, offset);
            matches.iter().any(|each| each.token.is_none())
        };
        let offsets = self
            .verdict
            .boundaries
            .iter()
            .map(|boundary| boundary.offset);
        is_syntax_error(reported)
            && offsets
                .filter(|offset| between.contains(offset))
                .all(is_skip)
    }
}

impl fmt::Display for Sample {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Self {
            index, mix, text, ..
        } = self;
        let Mix {
            case,
            backend,
            forking,
            ..
        } = mix;
        writeln!(formatter, "on {text:?}")?;
        writeln!(
            formatter,
            "driven{index}: {backend}, {}, {forking:?}",
            case.algorithm
        )?;
        for each in &mix.lexicon {
            let name = case.grammar.token_name(each.token);
            writeln!(
                formatter,
                "{name} = {:?}, {:?}",
                each.pattern, each.softness
            )?;
        }
        write!(formatter, "{}", describe(&case.grammar))
    }
}
