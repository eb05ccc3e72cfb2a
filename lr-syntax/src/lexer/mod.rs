//! Compiles the patterns of a grammar to one DFA.
//!
//! A *unit* is a character, or a byte under `#[bytes]`. Units that no pattern tells apart form a
//! *class*, and the DFA moves on classes, so a Unicode property costs no more states than `[a-z]`.
//!
//! patterns → `expression` → `nfa` → `subsets` → `minimize` → [`Dfa`]

mod alphabet;
mod assertions;
mod dfa;
mod expression;
mod interpreter;
mod keywords;
mod limits;
mod lines;
mod minimize;
mod nfa;
mod regex;
mod sample;
mod second_reading;
mod sharing;
mod stand_in;
mod subsets;
mod swallowed;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Candidate, Condition, ContextId, Dfa, DfaState};
pub use interpreter::{Failure, Interpreter, Lexeme};
pub use keywords::Keyword;
pub use limits::MAX_CLASSES;
pub use lines::{IndentationFault, MAX_COLUMNS, MAX_INDENTATION_LEVELS, TAB_WIDTH};
pub use second_reading::{NoSecondReading, second_reading};
pub use stand_in::spell;

use crate::Diagnostic;
use crate::model::{Input, Matcher, Model, Pattern, PatternId, TextInput};
use expression::{Expression, UnitSets};
use limits::{LexerBudget, LexerTooLarge};
use nfa::Nfa;
use subsets::{Rank, Subsets};

pub struct Lexer {
    pub dfa: Dfa,
    /// The literals that are left out of the DFA, in the order of their patterns.
    pub keywords: Vec<Keyword>,
    /// By `TokenId`: a shortest text that one of its patterns matches. Another pattern may win it,
    /// and for a scanned token it is only the opening.
    pub samples: Vec<Vec<u8>>,
    /// By `PatternId`: a short text that the lexer gives to this pattern, for `recover` to insert.
    /// `None` if there is no such text, or if only a scanner could tell.
    pub stand_ins: Vec<Option<Vec<u8>>>,
    /// By `PatternId`: the pattern that stands for it in the DFA. That is its original if it is a
    /// copy that behaves the same, and otherwise itself.
    pub representatives: Vec<PatternId>,
}

/// `None` if the grammar has no built-in lexer, or after an error.
pub fn build(model: &Model, diagnostics: &mut Vec<Diagnostic>) -> Option<Lexer> {
    let Input::Text(input) = &model.input else {
        return None;
    };
    let mut sets = UnitSets::default();
    let mut expressions = Vec::new();
    for pattern in &input.patterns {
        match Expression::of(pattern, input.kind, &mut sets) {
            Ok(expression) => expressions.push(expression),
            Err(error) => diagnostics.push(error),
        }
    }
    if expressions.len() < input.patterns.len() {
        return None;
    }
    compile(model, input, &expressions, &sets, diagnostics)
        .map_err(|excess| diagnostics.push(excess.diagnostic(model, input)))
        .ok()
}

fn compile(
    model: &Model,
    input: &TextInput,
    expressions: &[Expression],
    sets: &UnitSets,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Lexer, LexerTooLarge> {
    let budget = &mut LexerBudget::default();
    let nfa = Nfa::new(expressions)?;
    let (alphabet, classes) = Alphabet::new(sets, input.kind, budget)?;
    let rank = |(pattern, expression): (&Pattern, &Expression)| match pattern.matcher {
        Matcher::Literal(_) if pattern.ignore_case => Rank::LiteralInAnyCase,
        Matcher::Literal(_) => Rank::Literal,
        _ if expression.is_literal_in_context(pattern.ignore_case, sets) => Rank::LiteralInContext,
        _ => Rank::Regex,
    };
    let ranks = input.patterns.iter().zip(expressions).map(rank).collect();
    let subsets = Subsets::new(input, &nfa, &alphabet, &classes, ranks);

    let is_regex =
        |pattern: PatternId| matches!(input.patterns[pattern.0].matcher, Matcher::Regex(_));
    let regexes = subsets.construct(&is_regex, budget)?;
    let keywords = keywords::find(input, expressions, &regexes.dfa);
    let is_keyword = |pattern| {
        keywords
            .binary_search_by_key(&pattern, |keyword| keyword.pattern)
            .is_ok()
    };
    let whole = subsets.construct(&|pattern| !is_keyword(pattern), budget)?;

    for (index, pattern) in input.patterns.iter().enumerate() {
        if let Some(winner) = whole.beaten_by[index]
            && !whole.wins[index]
            && !pattern.may_never_match
            && pattern.original.is_none()
        {
            diagnostics.push(never_matches(model, input, PatternId(index), winner));
        }
    }
    let shortest = sample::shortest_texts(input, expressions, sets);
    diagnostics.extend(swallowed::by_indentation(input, expressions, sets));
    let mut lexer = Lexer {
        dfa: minimize::minimize(&whole.dfa),
        keywords,
        samples: sample::by_token(model, input, &shortest),
        stand_ins: Vec::new(),
        representatives: (0..input.patterns.len()).map(PatternId).collect(),
    };
    lexer.stand_ins = stand_in::by_pattern(model, input, &lexer, shortest);
    let is_skip = |pattern: PatternId| input.patterns[pattern.0].token.is_none();
    if let Ok(skips) = subsets.construct(&is_skip, &mut LexerBudget::default()) {
        diagnostics.extend(swallowed::warnings(model, input, &lexer, &skips.dfa));
    }
    sharing::share_states(input, &mut lexer);
    Ok(lexer)
}

fn never_matches(
    model: &Model,
    input: &TextInput,
    loser: PatternId,
    winner: PatternId,
) -> Diagnostic {
    let (loser, winner) = (&input.patterns[loser.0], &input.patterns[winner.0]);
    let [loser_name, winner_name] = [loser, winner].map(|pattern| match pattern.token {
        Some(token) => format!("`{}`", model.grammar.token_name(token)),
        None => "`skip`".to_owned(),
    });
    let line = winner.location.first.start().line;
    let message = format!(
        "{loser_name} can never match: all its texts go to other patterns, such as {winner_name} on line {line}"
    );
    Diagnostic::warning(loser.location, message)
        .with_help("on a tie a literal beats a regex, then the earlier pattern wins")
        .with_help("if this is meant, write `#[allow(never_matches)]`")
}
