//! `#[glr]` and `#[lookahead]` parsers, against a chart parser and against trying every action.

use std::collections::{BTreeSet, HashSet};

use lr_core::testing::{count_parses, describe, recognize, sample_inputs};
use lr_core::{Action, EntryId, Interpreter, Random, TokenId};
use lr_runtime::glr::Forest;
use lr_runtime::{Error, ErrorKind, Span};

use crate::attempts::take;
use crate::cases::{Case, Forking, forking_cases};
use crate::oracle::{evaluate, lexemes, rejection};
use crate::parsers::FORKING;
use crate::subject::{Log, Outcome};

pub struct Report {
    /// For GLR, when the last derivation of each node is chosen.
    pub outcome: Outcome,
    pub log: Log,
    /// Every derivation that was offered for that choice.
    pub offered: Vec<String>,
    pub glr: Option<Unchosen>,
}

/// The forest, and the error of a `parse` that chooses nothing.
type Unchosen = (Result<Forest, Error>, Option<Error<usize>>);

pub type Subject = fn(&[char]) -> Report;

/// Calls the method for text, or the one for tokens.
macro_rules! call {
    (text, $parser:expr, $method:ident, $_other:ident, $letters:ident $(, $more:expr)?) => {
        $parser.$method(&$letters.iter().map(|letter| format!("  {letter}")).collect::<String>() $(, $more)?)
    };
    (tokens, $parser:expr, $_other:ident, $method:ident, $letters:ident $(, $more:expr)?) => {
        $parser.$method((0..).map(range).zip($letters).map(|(range, &letter)| (letter, range)) $(, $more)?)
    };
}

macro_rules! lookahead_subject {
    ($input:ident, $entry:ident) => {
        |letters| {
            use crate::forking::{Report, call};
            let mut log = Log::default();
            let outcome = outcome(call!(
                $input,
                Random::$entry(&mut log),
                parse,
                parse_tokens,
                letters
            ));
            Report {
                outcome,
                log,
                offered: Vec::new(),
                glr: None,
            }
        }
    };
}

macro_rules! glr_subject {
    ($input:ident, $entry:ident) => {
        |letters| {
            use crate::forking::{Report, call};
            let (mut log, unread) = (Log::default(), &mut Log::default());
            let mut offered = Vec::new();
            let forest = call!(
                $input,
                Random::$entry(unread),
                forest,
                forest_tokens,
                letters
            );
            let error = call!($input, Random::$entry(unread), parse, parse_tokens, letters).err();
            let outcome = outcome(call!(
                $input,
                Random::$entry(&mut log),
                parse_with,
                parse_tokens_with,
                letters,
                |node| {
                    offered.extend(node.derivations().map(|way| format!("{way:?}")));
                    node.derivations().last()
                }
            ));
            Report {
                outcome,
                log,
                offered,
                glr: Some((forest, error)),
            }
        }
    };
}

pub(crate) use {call, glr_subject, lookahead_subject};

/// The actions of each parse, or the error. `None` if there are too many ways, or endless ones.
fn try_every_action(
    case: &Case,
    entry: EntryId,
    input: &[TokenId],
) -> Option<Result<Vec<Vec<Action>>, Outcome>> {
    let mut attempts = vec![(
        Interpreter::new(&case.grammar, &case.table, entry),
        Vec::new(),
    )];
    for (position, &token) in input.iter().chain([&TokenId::END]).enumerate() {
        if attempts.len() > 200 || case.table.has_hidden_left_recursion() {
            return None;
        }
        let taken = take(case, attempts.clone(), token);
        if taken.is_empty() {
            let expected = case
                .grammar
                .tokens()
                .filter(|&other| !take(case, attempts.clone(), other).is_empty());
            return Some(Err(rejection(case, input, position, expected)));
        }
        attempts = taken;
    }
    Some(Ok(attempts.into_iter().map(|(_, steps)| steps).collect()))
}

/// The number of parses, or the error, from the grammar alone.
fn by_chart(case: &Case, entry: EntryId, input: &[TokenId]) -> Result<u128, Outcome> {
    let Some(position) = recognize(&case.grammar, entry, input).error() else {
        return Ok(count_parses(&case.grammar, entry, input));
    };
    let goes_on = |&token: &TokenId| match token {
        TokenId::END => recognize(&case.grammar, entry, &input[..position])
            .error()
            .is_none(),
        _ => {
            recognize(
                &case.grammar,
                entry,
                &[&input[..position], &[token]].concat(),
            )
            .error()
                != Some(position)
        }
    };
    Err(rejection(
        case,
        input,
        position,
        case.grammar.tokens().filter(goes_on),
    ))
}

fn all_derivations(forest: &Forest) -> BTreeSet<String> {
    let (mut open, mut seen) = (vec![forest.root()], HashSet::new());
    let mut derivations = BTreeSet::new();
    while let Some(node) = open.pop() {
        for way in node.derivations() {
            derivations.insert(format!("{way:?}"));
            open.extend(way.children().filter(|&child| seen.insert(child)));
        }
    }
    derivations
}

fn check(report: &Report, expected: Result<u128, Outcome>, context: &str) {
    match &expected {
        Ok(_) => assert!(
            matches!(report.outcome, Outcome::Value(_)),
            "{:?} {context}",
            report.outcome
        ),
        Err(rejection) => assert_eq!(&report.outcome, rejection, "{context}"),
    }
    let Some((forest, error)) = &report.glr else {
        return assert!(matches!(expected, Ok(1) | Err(_)), "{context}");
    };
    let found = forest.as_ref().map(Forest::count).map_err(|error| {
        let names: BTreeSet<_> = error.expected().map(|name| name.to_string()).collect();
        Outcome::Rejected {
            span: error.span(),
            expected: names.into_iter().collect(),
        }
    });
    assert_eq!(found, expected, "{context}");
    if let (Ok(forest), Ok(count)) = (forest, expected) {
        assert_eq!(
            forest.trees().take(100).count() as u128,
            count.min(100),
            "{context}"
        );
        // The forest has every token in view, and so knows the spans that a parser has to note.
        let derivations = all_derivations(forest);
        let unknown = report
            .offered
            .iter()
            .find(|way| !derivations.contains(*way));
        assert_eq!(unknown, None, "{derivations:?} {context}");
        let ambiguous: Vec<Span> = forest
            .ambiguities()
            .iter()
            .map(|node| node.span())
            .collect();
        assert_eq!(
            (ambiguous.is_empty(), error.is_none()),
            (count == 1, count == 1),
            "{context}"
        );
        if let Some(error) = error {
            assert!(matches!(error.kind(), ErrorKind::Ambiguous(_)), "{context}");
            assert!(
                ambiguous.contains(&error.span()),
                "{error:?} {ambiguous:?} {context}"
            );
        }
    }
}

#[test]
fn forking_parsers_agree_with_both_oracles() {
    let mut random = Random::new(8);
    let (mut ambiguous, mut hidden, mut with_precedence, mut deep) = (0, 0, 0, 0);
    for (index, ((forking, case), backends)) in forking_cases().iter().zip(FORKING).enumerate() {
        let grammar = &case.grammar;
        let subjects = ["direct", "table"]
            .iter()
            .zip(backends)
            .flat_map(|(backend, subjects)| {
                (grammar.entries().zip(*subjects))
                    .map(move |(entry, subject)| (backend, entry, subject))
            });
        for (backend, entry, subject) in subjects {
            // In the longer ones a parser meets the same detour again.
            let inputs = [(20, 10), (6, 28)]
                .map(|(count, length)| sample_inputs(grammar, entry, count, length, &mut random));
            for input in inputs.concat() {
                let letters: Vec<_> = input
                    .iter()
                    .flat_map(|&token| grammar.token_name(token).chars())
                    .collect();
                let context = format!(
                    "forking_{backend}{index} {entry:?} {letters:?}\n{}",
                    describe(grammar)
                );
                let report = subject(&letters);
                if case.table.resolutions().is_empty() {
                    let expected = by_chart(case, entry, &input);
                    ambiguous += usize::from(expected.as_ref().is_ok_and(|&count| count > 1));
                    hidden += usize::from(case.table.has_hidden_left_recursion());
                    check(&report, expected, &context);
                }
                let Some(parses) = try_every_action(case, entry, &input) else {
                    continue;
                };
                with_precedence += usize::from(!case.table.resolutions().is_empty());
                deep += usize::from(*forking != Forking::Glr);
                if let Ok(parses) = &parses {
                    let lexemes = lexemes(case, &input);
                    let mut results = parses.iter().map(|steps| evaluate(case, &lexemes, steps));
                    assert!(
                        results
                            .any(|(outcome, log)| outcome == report.outcome && log == report.log.0),
                        "{context}"
                    );
                }
                check(&report, parses.map(|parses| parses.len() as u128), &context);
            }
        }
    }
    let seen = [ambiguous, hidden, with_precedence, deep];
    assert!(
        seen.iter().all(|&count| count > 50),
        "too few of some kind: {seen:?}"
    );
}
