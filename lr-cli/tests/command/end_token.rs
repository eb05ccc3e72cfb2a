//! A token numbered 0 that stands in rules. The module `bison` checks the same cases against Bison.

use lr_cli::import::{ImportOptions, import};
use lr_cli::yacc;
use lr_core::{Algorithm, EntryId, Interpreter, Random, Table, TokenId};

use crate::{lr, lr_with, scratch};

/// A grammar over `'a'`, `'b'` and `END`, and inputs in which `$` is an end that the lexer sends
/// before it runs out of tokens.
pub struct Case {
    pub grammar: &'static str,
    pub accepted: &'static [&'static str],
    pub rejected: &'static [&'static str],
}

pub const CASES: [Case; 12] = [
    // The last line need not end in a line break.
    Case {
        grammar: "%token END 0 %% s: %empty | s 'a' eol; eol: 'b' | END;",
        accepted: &["", "$", "a", "a$", "ab", "ab$", "aba", "a$ab", "ab$bb"],
        rejected: &["b", "aa", "a$b"],
    },
    Case {
        grammar: "%token END 0x0 \"end\" %% s: 'a' \"end\" END END | 'b';",
        accepted: &["a", "a$", "a$$$$$", "b", "b$"],
        rejected: &["", "a$$b", "ab"],
    },
    // The end closes all that is open.
    Case {
        grammar: "%token END 0 %% s: 'a' s END END | 'a' s 'b' | %empty;",
        accepted: &["", "a", "aab", "aaaaaaaaa"],
        rejected: &["b", "a$b", "abb"],
    },
    Case {
        grammar: "%token END 0 %% s: o s END | 'b'; o: 'a' | 'b' 'a';",
        accepted: &["b", "ab", "aabaaab"],
        rejected: &["a", "ba"],
    },
    Case {
        grammar: "%token END 0 %% s: 'a' END 'b';",
        accepted: &["a$b", "a$b$"],
        rejected: &["a", "ab", "a$$b"],
    },
    // The shift wins, so the first alternative is never reduced.
    Case {
        grammar: "%token END 0 %% s: 'a' | 'a' END END 'b';",
        accepted: &["a$$b"],
        rejected: &["a", "a$", "a$$"],
    },
    Case {
        grammar: "%left END 0 'a' %% s: 'a' | 'a' END 'b';",
        accepted: &["a", "a$", "a$b"],
        rejected: &["ab"],
    },
    Case {
        grammar: "%nonassoc 'a' END %token END 0 %% s: 'a' | 'a' END | 'b' END;",
        accepted: &["b"],
        rejected: &["a", "a$"],
    },
    // Accepting wins over a shift of the end.
    Case {
        grammar: "%token END 0 %% s: 'a' | s END 'b' 'b' | s 'b' | s END;",
        accepted: &["a", "ab", "a$b", "a$a"],
        rejected: &["", "aa"],
    },
    Case {
        grammar: "%left 'b' %right END 0 %% s: 'a' | s 'b' s | s END s;",
        accepted: &["a", "a$b"],
        rejected: &["aba", "ab"],
    },
    // After `a`, Bison's parser shifts the end until its stack is full.
    Case {
        grammar: "%token END 0 %% s: 'a' t | 'b'; t: END t | END | 'b';",
        accepted: &["b", "ab", "a$$b"],
        rejected: &["a", "a$"],
    },
    Case {
        grammar: "%token END 0 %glr-parser %% s: x 'b' END | y 'b' 'b' END END; x: 'a'; y: 'a';",
        accepted: &["ab", "abb", "abb$"],
        rejected: &["a", "abbb"],
    },
];

impl Case {
    pub fn verdicts(&self) -> impl Iterator<Item = (&'static str, bool)> {
        let accepted = self.accepted.iter().map(|&input| (input, true));
        accepted.chain(self.rejected.iter().map(|&input| (input, false)))
    }
}

/// The number of end tokens that the import's `with_end` puts after so many tokens.
fn padding(source: &str, tokens: usize) -> usize {
    let Some((_, rest)) = source.split_once("let count = ") else {
        return 0;
    };
    let value = |word: &str| word.parse().unwrap_or(tokens);
    let terms = rest.split(';').next().unwrap().split(" + ");
    terms
        .map(|term| term.split(" * ").map(value).product::<usize>())
        .sum()
}

fn names(input: &str) -> String {
    input
        .replace('$', " END ")
        .replace('a', " a ")
        .replace('b', " b ")
}

#[test]
fn trace_and_import_take_what_bison_s_parser_takes() {
    let (yacc, rust) = (scratch("end_token.y"), scratch("end_token.rs"));
    for case in CASES {
        let source = lr_with(&["import", "-"], case.grammar).exits(0).stdout;
        std::fs::write(&yacc, case.grammar).unwrap();
        std::fs::write(&rust, &source).unwrap();
        assert_eq!(lr(&["check", &rust]).exits(0).stderr, "", "{source}");
        for (input, is_accepted) in case.verdicts() {
            let padded = input.to_owned() + &"$".repeat(padding(&source, input.len()));
            let statuses = [(&yacc, input), (&rust, &padded)]
                .map(|(file, input)| lr(&["trace", file, &names(input)]).status);
            assert_eq!(
                statuses.map(|it| it == 0),
                [is_accepted; 2],
                "`{input}` in\n{source}"
            );
        }
    }
}

#[test]
fn one_end_is_enough_where_the_rules_take_no_more() {
    let rust = scratch("one_end.rs");
    std::fs::write(&rust, lr_with(&["import", "-"], CASES[0].grammar).stdout).unwrap();
    for input in ["$", "a$", "ab$", "ab"] {
        lr(&["trace", &rust, &names(input)]).exits(0);
    }
}

#[test]
fn every_way_to_name_the_end_gives_the_same_conflict() {
    for (declarations, end) in [
        ("", "YYEOF"),
        ("%token YYEOF", "YYEOF"),
        ("%token END 0 \"end\"", "\"end\""),
        ("%token END %token END 0x00", "END"),
        ("%precedence END %token END 0", "END"),
        ("%left END 0", "END"),
        ("", "'\\0'"),
    ] {
        let grammar = format!("{declarations} %% s: 'a' | 'a' {end};");
        lr_with(&["check", "-"], &grammar)
            .exits(1)
            .says(&["shift/reduce conflict on $", "4 states"]);
        lr_with(&["import", "-"], &grammar)
            .exits(0)
            .says(&["let count = 2;"]);
    }
    lr_with(&["check", "-"], "%token END 0 %% s: 'a' YYEOF;")
        .exits(2)
        .says(&["`YYEOF` is not declared"]);
}

#[test]
fn an_end_outside_the_rules_changes_nothing() {
    let imported = lr_with(&["import", "-"], "%token END 0 %% s: 'a';").exits(0);
    assert_eq!(
        imported.stdout,
        lr_with(&["import", "-"], "%% s: 'a';").stdout
    );
    assert_eq!(imported.stderr, "");
}

#[test]
fn what_cannot_be_kept_is_reported() {
    for (grammar, warning) in [
        (
            "%% s: 'a' t; t: YYEOF t | 'b';",
            "can shift `YYEOF` for ever",
        ),
        (
            "%glr-parser %% s: 'a' | 'a' YYEOF;",
            "there is a conflict on `YYEOF`",
        ),
        (
            "%left YYEOF %% s: 'a' | s e YYEOF; e: %prec YYEOF;",
            "may never accept",
        ),
        (
            "%define lr.type \"lr(0)\" %% s: 'a' YYEOF;",
            "use another algorithm",
        ),
    ] {
        lr_with(&["import", "-"], grammar).exits(0).says(&[warning]);
    }
    lr_with(&["trace", "-", "a"], "%% s: 'a' t; t: YYEOF t | 'b';")
        .exits(2)
        .says(&["shifts the end of input for ever"]);
}

#[test]
fn generate_names_the_end_only_before_further_tokens() {
    let generate = |grammar| {
        lr_with(&["generate", "-", "--count", "1"], grammar)
            .exits(0)
            .stdout
    };
    assert_eq!(
        generate("%token END 0 %% s: 'a' END 'b' END END;"),
        "a END b\n"
    );
}

/// A small grammar with `END` in many places, and often with precedence and conflicts.
pub fn random_grammar(random: &mut Random) -> String {
    let mut text = "%token END 0 %token 'a' 'b'".to_owned();
    let mut tokens = vec!["END", "'a'", "'b'"];
    for _ in 0..random.below(4) {
        let level = random.pick(&["%left", "%right", "%nonassoc", "%precedence"]);
        text += &format!(" {level} {}", tokens.remove(random.below(tokens.len())));
    }
    text += " %%";
    for rule in ["s", "t", "u"] {
        let alternatives = (0..=random.below(3)).map(|_| {
            let symbols = ["END", "END", "'a'", "'a'", "'b'", "s", "t", "u"];
            let symbols = (0..random.below(4)).map(|_| *random.pick(&symbols));
            symbols.collect::<Vec<_>>().join(" ")
        });
        text += &format!(" {rule}: {};", alternatives.collect::<Vec<_>>().join(" | "));
    }
    // An import has no variant for a token that has a level and stands in no rule.
    text + " unused: 'a' 'b' END;"
}

/// All inputs of up to five tokens, and longer ones that nest.
pub fn all_inputs() -> Vec<String> {
    let mut inputs = vec![String::new()];
    let mut next = 0;
    while inputs[next].len() < 5 {
        inputs.extend(['a', 'b', '$'].map(|last| format!("{}{last}", inputs[next])));
        next += 1;
    }
    let runs = ["a", "b", "ab"].map(|unit| unit.repeat(12));
    inputs.extend(
        runs.iter()
            .flat_map(|run| ["", "a", "b"].map(|last| format!("{run}{last}"))),
    );
    inputs
}

/// What the LALR import makes of each input, unless it has a warning that it may differ.
pub fn verdicts_of_import(text: &str, inputs: &[String]) -> Option<Vec<bool>> {
    let yacc = yacc::parse(text).ok()?;
    let options = ImportOptions {
        algorithm: Some(Algorithm::Lalr),
        ..ImportOptions::default()
    };
    let imported = import(&yacc, options).unwrap();
    let (source, grammar) = (&imported.source, &yacc.grammar);
    let original = Table::build(grammar, Algorithm::Lalr).unwrap();
    let is_refused = !grammar.cycles().is_empty() || original.endless_reduction(grammar).is_some();
    if is_refused || !imported.reversed.is_empty() || source.contains("the precedence of") {
        return None;
    }
    let (_, call) = source.split_once("lr_runtime::grammar! {").unwrap();
    let analysis = lr_syntax::analyze(call.trim_end().strip_suffix('}').unwrap().parse().unwrap());
    assert!(
        analysis.diagnostics.is_empty(),
        "{text}\n{source}\n{:?}",
        analysis.diagnostics
    );
    let (grammar, table) = (&analysis.model.unwrap().grammar, &analysis.table.unwrap());
    let verdict = |input: &String| {
        let padded = input.to_owned() + &"$".repeat(padding(source, input.len()));
        let token = |character| {
            let name = match character {
                '$' => "END".into(),
                _ => format!("\"{character}\""),
            };
            let mut tokens = grammar.tokens();
            tokens
                .find(|&token| grammar.token_name(token) == name)
                .unwrap()
        };
        let tokens: Vec<_> = padded.chars().map(token).collect();
        let parser = Interpreter::new(grammar, table, EntryId::new(0));
        parser.run(&tokens).error.is_none()
    };
    Some(inputs.iter().map(verdict).collect())
}

#[test]
fn random_imports_take_what_their_grammars_take() {
    let (random, inputs) = (&mut Random::new(7), all_inputs());
    let mut accepted = 0;
    for _ in 0..600 {
        let text = random_grammar(random);
        let Some(verdicts) = verdicts_of_import(&text, &inputs) else {
            continue;
        };
        let grammar = &yacc::parse(&text).unwrap().grammar;
        let table = Table::build(grammar, Algorithm::Lalr).unwrap();
        for (input, verdict) in inputs.iter().zip(verdicts) {
            let token = |character| TokenId::new("$ab".find(character).unwrap());
            let tokens: Vec<_> = input.chars().map(token).collect();
            let run = Interpreter::new(grammar, &table, EntryId::new(0)).run(&tokens);
            assert_eq!(verdict, run.error.is_none(), "`{input}` in {text}");
            accepted += usize::from(verdict);
        }
    }
    assert!(accepted > 10_000, "{accepted}");
}
