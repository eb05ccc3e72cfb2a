//! Holds the three lexers in Rust to the cases of `vectors.txt`. The tests of `lr-cli` do the same for
//! the one in JavaScript.

mod cases;
mod grammars;
mod recorder;

use std::collections::BTreeMap;
use std::ops::Range;

use lr_core::TokenId;
use lr_runtime::__private as runtime;
use lr_syntax::lexer::{Failure, IndentationFault, Interpreter, Lexer};
use lr_syntax::model::{Model, Pattern};

use self::cases::{Case, Lexing, Mark, check};
use self::grammars::{Blocks, Bytes, Contexts, Lines, Marked, Modes, Scanners, Words};
use self::recorder::record;

/// The grammars by name, as the front end reads them.
fn analyses() -> BTreeMap<&'static str, (Model, Lexer)> {
    let calls = include_str!("grammars.rs").split("\ngrammar! {").skip(1);
    let analyses = calls.map(|call| {
        let (grammar, _) = call.split_once("\n}").unwrap();
        let (_, name) = grammar.split_once("parser ").unwrap();
        let analysis = lr_syntax::analyze(grammar.parse().unwrap());
        let (name, _) = name.split_once(';').unwrap();
        (name, (analysis.model.unwrap(), analysis.lexer.unwrap()))
    });
    analyses.collect()
}

fn run_generated<const BY_TABLE: bool>(case: &Case, model: &Model) -> Vec<Mark> {
    let tokens = model.grammar.tokens();
    let names: Vec<_> = tokens.map(|it| model.grammar.token_name(it)).collect();
    let refused = (0..)
        .zip(&names)
        .filter(|(_, it)| case.refused.contains(it));
    let refused: Vec<_> = refused.map(|(id, _)| runtime::TokenId(id)).collect();
    let (bytes, text) = (&case.input[..], || str::from_utf8(&case.input).unwrap());
    let recording = match case.grammar {
        "Words" => record::<Words, _, BY_TABLE>(text(), &refused),
        "Modes" => record::<Modes, _, BY_TABLE>(text(), &refused),
        "Bytes" => record::<Bytes, _, BY_TABLE>(bytes, &refused),
        "Marked" => record::<Marked, _, BY_TABLE>(text(), &refused),
        "Contexts" => record::<Contexts, _, BY_TABLE>(text(), &refused),
        "Blocks" => record::<Blocks, _, BY_TABLE>(text(), &refused),
        "Lines" => record::<Lines, _, BY_TABLE>(bytes, &refused),
        "Scanners" => record::<Scanners, _, BY_TABLE>(text(), &refused),
        other => panic!("`{other}` is not listed here"),
    };
    let tokens = recording.tokens.iter();
    let tokens = tokens.map(|it| (names[it.token.index()].into(), it.start..it.end));
    let failure = (recording.failure).map(|(kind, span)| (kind.into(), span.range()));
    tokens.chain(failure).collect()
}

fn interpret(case: &Case, (model, lexer): &(Model, Lexer)) -> Vec<Mark> {
    let name = |token| model.grammar.token_name(token);
    let (mut interpreter, mut marks) = (Interpreter::new(model, lexer, &case.input), Vec::new());
    let failure = loop {
        match interpreter.next(&mut |token| !case.refused.contains(&name(token))) {
            Ok(lexeme) if lexeme.token == TokenId::END => {
                break interpreter.unclosed().map(|span| ("!unclosed", span));
            }
            Ok(lexeme) => marks.push((name(lexeme.token).into(), lexeme.span)),
            Err(failure) => break Some(describe(failure, interpreter.latest_pattern())),
        }
    };
    marks.extend(failure.map(|(kind, span)| (kind.into(), span)));
    marks
}

fn describe(failure: Failure, pattern: Option<&Pattern>) -> (&'static str, Range<usize>) {
    match failure {
        Failure::NoMatch(span) => ("!invalid", span),
        Failure::NeedsScanner(span) if pattern.unwrap().may_decline() => ("?try_scan", span),
        Failure::NeedsScanner(span) => ("?scan", span),
        Failure::Indentation(IndentationFault::Unaligned, span) => ("!unaligned", span),
        Failure::Indentation(IndentationFault::Ambiguous, span) => ("!ambiguous", span),
        Failure::Indentation(IndentationFault::TooDeep, span) => ("!too_deep", span),
    }
}

#[test]
fn the_generated_code_meets_the_vectors() {
    let analyses = analyses();
    // A larger lexer would have no code, and this test would repeat the next.
    assert!(analyses.values().all(|it| it.1.dfa.state_count() <= 400));
    check(Lexing::Generated, |case| {
        run_generated::<false>(case, &analyses[case.grammar].0)
    });
}

#[test]
fn the_tables_meet_the_vectors() {
    let analyses = analyses();
    check(Lexing::Generated, |case| {
        run_generated::<true>(case, &analyses[case.grammar].0)
    });
}

#[test]
fn the_interpreter_meets_the_vectors() {
    let analyses = analyses();
    check(Lexing::Interpreted, |case| {
        interpret(case, &analyses[case.grammar])
    });
}
