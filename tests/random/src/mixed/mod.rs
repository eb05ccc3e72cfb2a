//! Features in combination. Each grammar has two forms, on different back ends: one with shorthands,
//! templates and `#[inline]` rules, and one in which all those are plain rules.

mod grammars;
mod inputs;
pub mod subject;

use lr_core::Random;
use lr_runtime::{ErrorKind, Repair};

use crate::drivers::{cuts, is_ambiguity};
use grammars::{Grammar, Term, Token};
use subject::{Log, Origin, Outcome, Subject};

const SENTENCES: usize = 60;

/// Calls `check` with both forms of each grammar, and each of its sentences in pieces.
fn for_each_sentence(mut check: impl FnMut(&Grammar, &[Subject; 2], &[String], &mut Random, u64)) {
    for (seed, subjects) in crate::parsers::MIXED {
        let (grammar, mut random) = (Grammar::new(*seed), Random::new(*seed));
        for _ in 0..SENTENCES {
            if let Some(pieces) = inputs::sentence(&grammar, &mut random) {
                check(&grammar, subjects, &pieces, &mut random, *seed);
            }
        }
    }
}

/// An ambiguity is reported at the rule that holds it, which inlining changes.
fn summary(outcome: Outcome) -> Result<String, Option<String>> {
    outcome.map_err(|error| match error.kind() {
        ErrorKind::Ambiguous(_) => None,
        _ => Some(format!("{error} {error:?}")),
    })
}

#[test]
fn writing_out_changes_no_value_span_or_error() {
    let mut seen = [0; 3];
    for_each_sentence(|_, subjects, pieces, random, seed| {
        for text in [pieces.concat(), inputs::damaged(pieces, random)] {
            let [short, long] = subjects
                .each_ref()
                .map(|subject| summary(subject.parse[0](&text)));
            // Which of an ambiguity and a later syntax error is met first depends on the forks.
            if matches!(
                (&short, &long),
                (Err(None), Err(Some(_))) | (Err(Some(_)), Err(None))
            ) {
                continue;
            }
            assert_eq!(short, long, "seed {seed}: {text:?}");
            seen[short.map_or_else(|error| 1 + usize::from(error.is_none()), |_| 0)] += 1;
        }
    });
    assert!(
        seen.iter().all(|&count| count > 20),
        "too few of some outcome: {seen:?}"
    );
}

#[test]
fn parse_push_and_recover_agree() {
    let (mut pushed, mut recovered) = (0, 0);
    for_each_sentence(|_, subjects, pieces, _, seed| {
        let text = pieces.concat();
        for subject in subjects {
            let parsed = subject.parse[0](&text);
            if let Some(push) = subject.push {
                assert_eq!(push(pieces), parsed, "seed {seed}: {pieces:?}");
                pushed += usize::from(parsed.is_ok());
            }
            if let Ok(value) = parsed {
                let result = (subject.recover)(&text, &mut Log::default());
                assert_eq!(
                    (result.value, result.errors),
                    (Some(value), vec![]),
                    "seed {seed}: {text:?}"
                );
                recovered += 1;
            }
        }
    });
    assert!(pushed > 200 && recovered > 200, "{pushed} {recovered}");
}

#[test]
fn chunks_give_what_parse_gives() {
    let mut seen = [0; 2];
    for_each_sentence(|_, [subject, _], pieces, random, seed| {
        let Some(stream) = subject.stream else {
            return;
        };
        for text in [pieces.concat(), inputs::damaged(pieces, random)] {
            let parsed = subject.parse[0](&text);
            for chunks in cuts::chunkings(text.as_bytes(), random) {
                let streamed = stream(&chunks);
                let context = || format!("seed {seed}: {}", cuts::show(&chunks));
                assert_eq!(streamed, parsed, "{}", context());
                if let Err(error) = streamed {
                    assert_eq!(
                        error.stream_location(),
                        Some(error.location(&text)),
                        "{}",
                        context()
                    );
                }
            }
            seen[usize::from(parsed.is_ok())] += 1;
        }
    });
    assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
}

#[test]
fn a_prefix_has_the_value_that_parse_gives_it() {
    let mut proper = 0;
    for_each_sentence(|_, [subject, _], pieces, random, seed| {
        let Some(prefix) = subject.prefix else {
            return;
        };
        // The comment keeps the last token apart from what follows.
        let sentence = pieces.concat() + "##";
        let text = sentence.clone() + &inputs::damaged(pieces, random);
        let shortest = subject.parse[0](&sentence)
            .is_ok()
            .then_some(sentence.len());
        match prefix(&text) {
            Ok((value, rest)) => {
                let end = text.len() - rest;
                assert!(Some(end) >= shortest, "seed {seed}: {text:?} ends at {end}");
                assert_eq!(
                    Ok(value),
                    subject.parse[0](&text[..end]),
                    "seed {seed}: {text:?}"
                );
                proper += usize::from(rest > 0);
            }
            Err(error) => assert!(
                shortest.is_none() || is_ambiguity(&error),
                "seed {seed}: {text:?} {error:?}"
            ),
        }
    });
    assert!(proper > 100, "{proper}");
}

/// Whether the lexer of the mixed grammars can give this text to the token, in any mode.
fn lexes_as(text: &str, token: Token, grammar: &Grammar) -> bool {
    let consists_of = |test: fn(char) -> bool| !text.is_empty() && text.chars().all(test);
    match token {
        Token::Literal(literal) => text == literal,
        Token::Name if text == "a" => grammar.has_soft_keyword,
        Token::Name => {
            consists_of(|c| c.is_ascii_lowercase()) || consists_of(|c| c.is_ascii_uppercase())
        }
        Token::Real => {
            text.contains('.')
                && consists_of(|c| c == '.' || c.is_ascii_digit())
                && text.parse::<f64>().is_ok()
        }
        Token::Raw => {
            text.len() > 1 && text.starts_with('|') && text[1..].find('|') == Some(text.len() - 2)
        }
        Token::Quoted => consists_of(|c| c.is_ascii_lowercase() || c == ' ' || c == ';'),
        Token::Open | Token::Close | Token::Hole | Token::Fill => {
            unreachable!("no action sees its text")
        }
    }
}

/// Whether the rule can hold `error` or a scanned token. Its text may then be the input as written.
fn may_lack_stand_in(grammar: &Grammar, rule: usize) -> bool {
    let (mut pending, mut seen) = (vec![Term::Rule(rule)], vec![false; grammar.rules.len()]);
    while let Some(term) = pending.pop() {
        match term {
            Term::Error | Term::Token(Token::Raw) => return true,
            Term::Rule(index) if !std::mem::replace(&mut seen[index], true) => {
                let alternatives = grammar.rules[index].alternatives.iter();
                pending.extend(alternatives.flat_map(|each| each.terms.clone()));
            }
            Term::Rule(_) | Term::Token(_) => {}
            Term::Optional(inner)
            | Term::List(_, inner, _)
            | Term::Flag(inner)
            | Term::Text(inner)
            | Term::Spanned(inner) => pending.push(*inner),
            Term::Sequence(terms, _) | Term::Choice(terms) => pending.extend(terms),
            Term::Both(terms, _) => pending.extend(*terms),
        }
    }
    false
}

#[test]
fn every_text_that_an_action_sees_under_recover_could_come_from_parse() {
    let (mut inserted, mut stretches) = (0, 0);
    for_each_sentence(|grammar, subjects, pieces, random, seed| {
        let text = inputs::damaged(pieces, random);
        for subject in subjects {
            let mut log = Log::default();
            let recovered = (subject.recover)(&text, &mut log);
            let context = format!("seed {seed}: {text:?} {recovered:?}");
            let first = subject.parse[0](&text)
                .err()
                .map(|error| error.span().start);
            assert_eq!(
                recovered.errors.first().map(|error| error.span().start),
                first,
                "{context}"
            );
            assert!(
                recovered.value.is_some()
                    || recovered.errors.last().is_some_and(is_ambiguity)
                    || may_lack_stand_in(grammar, 0),
                "{context}"
            );
            for repair in recovered.errors.iter().flat_map(|error| error.repairs()) {
                assert!(text.get(repair.span().range()).is_some(), "{context}");
                inserted += usize::from(matches!(repair, Repair::Inserted { .. }));
            }
            for (origin, seen) in log.0 {
                let is_possible = match origin {
                    Origin::OneOf(tokens) => {
                        tokens.iter().any(|&token| lexes_as(&seen, token, grammar))
                    }
                    Origin::Rule(rule) if !may_lack_stand_in(grammar, rule) => {
                        stretches += 1;
                        subject.parse[rule](&seen)
                            .err()
                            .as_ref()
                            .is_none_or(is_ambiguity)
                    }
                    Origin::Rule(_) => continue,
                    Origin::Error => text.contains(&seen),
                };
                assert!(is_possible, "{seen:?} as {origin:?}; {context}");
            }
        }
    });
    assert!(inserted > 200 && stretches > 20, "{inserted} {stretches}");
}
