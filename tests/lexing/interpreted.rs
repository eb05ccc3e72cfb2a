//! The DFA of many random lexers, run by the interpreter, against the oracle.

use lr_core::TokenId;
use lr_syntax::lexer::{Failure, Interpreter, Lexer};
use lr_syntax::model::Model;

use crate::oracle::{Oracle, Outcome};
use crate::random::{Form, RandomLexer, Role};

fn build(random: &RandomLexer) -> (Model, Lexer) {
    let grammar = random.grammar("Random");
    let analysis = lr_syntax::analyze(grammar.parse().unwrap());
    assert!(
        analysis.diagnostics.is_empty(),
        "{grammar}{:?}",
        analysis.diagnostics
    );
    (analysis.model.unwrap(), analysis.lexer.unwrap())
}

/// The index of the token's pattern.
fn number(model: &Model, token: TokenId) -> Option<usize> {
    model
        .grammar
        .token_name(token)
        .strip_prefix('T')?
        .parse()
        .ok()
}

fn interpret(random: &RandomLexer, model: &Model, lexer: &Lexer, text: &[u8]) -> Outcome {
    let pattern = |token| number(model, token).unwrap();
    let mut accepts =
        |token| random.patterns[pattern(token)].role != Role::Soft { accepted: false };
    let mut interpreter = Interpreter::new(model, lexer, text);
    let mut tokens = Vec::new();
    loop {
        match interpreter.next(&mut accepts) {
            Ok(lexeme) if lexeme.token == TokenId::END => return Ok(tokens),
            Ok(lexeme) if accepts(lexeme.token) => {
                tokens.push((pattern(lexeme.token), lexeme.span))
            }
            Ok(lexeme) => return Err(lexeme.span.start),
            Err(
                Failure::NoMatch(span)
                | Failure::NeedsScanner(span)
                | Failure::Indentation(_, span),
            ) => return Err(span.start),
        }
    }
}

#[test]
fn random_lexers_agree_with_the_oracle() {
    let (mut keywords, mut far, mut failures) = (0, 0, 0);
    for seed in 1_000..1_400 {
        let mut random = RandomLexer::new(seed);
        let (model, lexer) = build(&random);
        let mut oracle = Oracle::new(&random);
        keywords += lexer.keywords.len();
        far += usize::from(lexer.dfa.far_states().contains(&true));
        for _ in 0..20 {
            let text = random.input();
            let expected = oracle.lex(&random, &text);
            failures += usize::from(expected.is_err());
            let found = interpret(&random, &model, &lexer, &text);
            assert_eq!(
                found,
                expected,
                "{}on {}",
                random.grammar("Random"),
                text.escape_ascii()
            );
        }
    }
    assert!(
        keywords > 50 && far > 50 && failures > 50,
        "{keywords} {far} {failures}"
    );
}

#[test]
fn a_sample_matches_its_pattern() {
    for seed in 2_000..2_100 {
        let random = RandomLexer::new(seed);
        let (model, lexer) = build(&random);
        let mut oracle = Oracle::new(&random);
        for token in model.grammar.tokens() {
            if let Some(pattern) = number(&model, token)
                && random.patterns[pattern].form != Form::Lazy
            {
                let sample = &lexer.samples[token.index()];
                assert_eq!(
                    oracle.lengths(pattern, sample),
                    [sample.len()],
                    "seed {seed}, T{pattern}"
                );
            }
        }
    }
}
