//! What a contender is, and how it is timed. Nothing here depends on lr, so that a change to lr
//! rebuilds no peer.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::time::{Duration, Instant};

/// A task that every contender does alike. The folder `works` has its tokens and trees.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Work {
    /// Count the values of a JSON document, from tokens.
    JsonTokens,
    /// Evaluate an expression, from tokens.
    ArithmeticTokens,
    /// Hash the parse tree of a sentence of PHP's grammar, from tokens.
    PhpTokens,
    /// Tell C's declarations from its expressions, from tokens. The grammar is ambiguous.
    AmbiguousTokens,
    /// Count the values of a JSON document, from text.
    JsonCount,
    /// Build the tree of a JSON document, from text.
    JsonTree,
    /// Evaluate an expression, from text.
    Arithmetic,
    /// Build the tree of a Lua chunk, with spans, from text.
    Lua,
}

/// What a parser made of an input.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Outcome {
    Rejected,
    /// From a parser that only validates.
    Accepted,
    /// A hash of the whole value.
    Value(u64),
}

/// What a recovering parser made of a broken input.
pub struct Recovery {
    pub has_tree: bool,
    pub errors: usize,
}

/// One parser with one input.
pub trait Job {
    fn outcome(&self) -> Outcome;

    /// The time of `runs` parses. Dropping the last value is not part of it.
    fn time(&self, runs: u32) -> Duration;
}

impl<Value: Hash, Parse: Fn() -> Option<Value>> Job for Parse {
    fn outcome(&self) -> Outcome {
        match self() {
            None => Outcome::Rejected,
            Some(_) if size_of::<Value>() == 0 => Outcome::Accepted,
            Some(value) => {
                let mut hasher = DefaultHasher::new();
                value.hash(&mut hasher);
                Outcome::Value(hasher.finish())
            }
        }
    }

    fn time(&self, runs: u32) -> Duration {
        let start = Instant::now();
        let _last = measured(self, runs);
        start.elapsed()
    }
}

/// Out of line, so that a profiler can be told to look at nothing else.
#[inline(never)]
fn measured<Value>(parse: impl Fn() -> Value, runs: u32) -> Value {
    for _ in 1..runs {
        black_box(parse());
    }
    black_box(parse())
}

/// Inputs are `'static` because some generators allow no lifetime in a value.
type Prepare = dyn Fn(&'static str) -> Box<dyn Job>;

/// One parser for one work.
pub struct Contender {
    pub name: &'static str,
    pub work: Work,
    prepare: Box<Prepare>,
}

impl Contender {
    pub fn on_text<Value: Hash + 'static>(
        name: &'static str,
        work: Work,
        parse: fn(&'static str) -> Option<Value>,
    ) -> Self {
        Self {
            name,
            work,
            prepare: Box::new(move |text| Box::new(move || parse(black_box(text)))),
        }
    }

    /// `lex` makes the tokens in the form that suits the parser, and is not timed.
    pub fn on_tokens<Token: 'static>(
        name: &'static str,
        work: Work,
        lex: fn(&'static str) -> Vec<Token>,
        parse: fn(&[Token]) -> Option<u64>,
    ) -> Self {
        Self {
            name,
            work,
            prepare: Box::new(move |text| {
                let tokens = lex(text);
                Box::new(move || parse(black_box(&tokens)))
            }),
        }
    }

    pub fn prepare(&self, text: &'static str) -> Box<dyn Job> {
        (self.prepare)(text)
    }
}

/// A sentence of a corpus grammar is written as the numbers of its tokens.
pub fn token_numbers(sentence: &str) -> impl Iterator<Item = usize> {
    let words = sentence.split_whitespace();
    words.map(|word| word.parse().expect("a token's number"))
}
