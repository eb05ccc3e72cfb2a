//! Table construction and conflict examples, against oracles that share nothing with them.
//!
//! The input is a grammar, a declaration to a line. `A` to `H` are rules, `a` to `h` tokens, and
//! `!` is `error`. Other bytes are ignored, so that every input is a grammar.
//!
//! | line | declares |
//! | --- | --- |
//! | `AaB\|b\|` | the productions `A: a B`, `A: b` and `A: ε`; `@a` gives one the level of `a` |
//! | `<ab`, `>ab`, `=ab`, `%ab` | a left, right, nonassociative or plain level, tighter than the last |
//! | `~` | that the next level is unrelated to the last |
//! | `*B` | an entry besides `A` |
#![no_main]

use lr_core::explain::{Dialect, Explainer, Source};
use lr_core::testing::{compare_with_canonical, is_lr, recognize, replay, sample_inputs};
use lr_core::{
    Algorithm, Associativity, EntryId, Grammar, GrammarBuilder, Interpreter, Random, RuleId,
    Symbol, Table, TokenId,
};

/// The oracles are slow, and small grammars hold all the shapes.
const MAX_INPUT: usize = 96;

/// The search for examples takes a hundred times longer than the tables do.
const MAX_EXPLAINED_CONFLICTS: usize = 4;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.len() <= MAX_INPUT {
        check(&read(bytes));
    }
});

#[derive(Default)]
struct Reader {
    builder: GrammarBuilder,
    rules: [Option<RuleId>; 8],
    tokens: [Option<TokenId>; 8],
}

impl Reader {
    fn symbol(&mut self, byte: u8) -> Option<Symbol> {
        let (builder, name) = (&mut self.builder, char::from(byte));
        Some(match byte {
            b'A'..=b'H' => Symbol::Rule(
                *self.rules[usize::from(byte - b'A')].get_or_insert_with(|| builder.rule(name)),
            ),
            b'a'..=b'h' => Symbol::Token(
                *self.tokens[usize::from(byte - b'a')].get_or_insert_with(|| builder.token(name)),
            ),
            b'!' => Symbol::Token(builder.error_token()),
            _ => return None,
        })
    }

    fn symbols(&mut self, bytes: &[u8]) -> Vec<Symbol> {
        bytes.iter().filter_map(|&byte| self.symbol(byte)).collect()
    }
}

fn read(bytes: &[u8]) -> Grammar {
    let mut reader = Reader::default();
    let mut entries = reader.symbols(b"A");
    let (mut last_level, mut levels) = (None, Vec::new());
    for line in bytes.split(|&byte| byte == b'\n') {
        let Some((&head, rest)) = line.split_first() else {
            continue;
        };
        let associativity = match head {
            b'<' => Associativity::Left,
            b'>' => Associativity::Right,
            b'=' => Associativity::NonAssociative,
            b'%' => Associativity::None,
            b'~' => {
                last_level = None;
                continue;
            }
            b'*' => {
                entries.extend(reader.symbols(rest));
                continue;
            }
            _ => {
                let Some(Symbol::Rule(rule)) = reader.symbol(head) else {
                    continue;
                };
                for alternative in rest.split(|&byte| byte == b'|') {
                    let mut parts = alternative.splitn(2, |&byte| byte == b'@');
                    let [body, named] =
                        [(); 2].map(|()| reader.symbols(parts.next().unwrap_or(b"")));
                    let production = reader.builder.production(rule, &body);
                    let mut symbols = body.iter().chain(&named);
                    let last = symbols.rfind(|symbol| matches!(symbol, Symbol::Token(_)));
                    if let Some(&(_, level)) = levels.iter().rfind(|(at, _)| Some(at) == last) {
                        reader.builder.production_level(production, level);
                    }
                }
                continue;
            }
        };
        let level = reader.builder.level(associativity);
        if let Some(looser) = last_level.replace(level) {
            reader.builder.binds_tighter(level, looser);
        }
        for symbol in reader.symbols(rest) {
            if let Symbol::Token(token) = symbol {
                reader.builder.token_level(token, level);
                levels.push((symbol, level));
            }
        }
    }
    for rule in reader.rules.into_iter().flatten() {
        if entries.contains(&rule.into()) {
            reader.builder.entry(rule);
        }
    }
    reader.builder.build().expect("chains have no cycle")
}

fn build(grammar: &Grammar, algorithm: Algorithm) -> Table {
    Table::build(grammar, algorithm).expect("the grammar is small")
}

fn check(grammar: &Grammar) {
    let ielr = build(grammar, Algorithm::Ielr);
    // Both front ends remove or refuse such rules, and the oracles assume that there are none.
    if !grammar.unproductive_rules().is_empty() {
        return;
    }
    let canonical = build(grammar, Algorithm::Canonical);
    assert_eq!(compare_with_canonical(grammar, &ielr, &canonical), Ok(()));
    assert!(ielr.state_count() <= canonical.state_count());

    let mut random = Random::new(0);
    let inputs: Vec<_> = grammar
        .entries()
        .flat_map(|entry| {
            let inputs = sample_inputs(grammar, entry, 3, 8, &mut random);
            inputs.into_iter().map(move |input| (entry, input))
        })
        .collect();
    if ielr.endless_reduction(grammar).is_none() {
        for (entry, input) in &inputs {
            assert!(
                !Interpreter::new(grammar, &ielr, *entry)
                    .run(input)
                    .is_endless
            );
        }
    }
    check_language(&grammar.without_precedence(), &inputs);
    if (1..=MAX_EXPLAINED_CONFLICTS).contains(&ielr.conflicts().len()) {
        let mut explainer = Explainer::new(grammar, &ielr, Algorithm::Ielr);
        for example in explainer.examples() {
            assert_eq!(replay(grammar, &ielr, &example), Ok(()));
        }
        let report = explainer.report(&Source::new(grammar, Dialect::Yacc));
        assert!(!report.explanations.is_empty());
    }
}

/// A table without conflicts accepts what Earley's algorithm accepts.
fn check_language(grammar: &Grammar, inputs: &[(EntryId, Vec<TokenId>)]) {
    let tables = Algorithm::ALL.map(|algorithm| build(grammar, algorithm));
    let is_clean = tables.each_ref().map(|table| table.conflicts().is_empty());
    assert!(is_clean.is_sorted(), "{is_clean:?}");
    // With more lookahead `error` matches nothing, while the oracles take it for a token.
    if grammar.error_token().is_some() {
        return;
    }
    let deeper = Table::build_with_lookahead(grammar, 2).expect("the grammar is small");
    if deeper.conflicts().len() <= MAX_EXPLAINED_CONFLICTS {
        let is_lr_2 = grammar.entries().all(|entry| is_lr(grammar, entry, 2));
        assert_eq!(deeper.conflicts().is_empty(), is_lr_2);
    }
    if !deeper.conflicts().is_empty() {
        return;
    }
    for (entry, input) in inputs {
        let expected = recognize(grammar, *entry, input).error();
        let error = |table| Interpreter::new(grammar, table, *entry).run(input).error;
        assert_eq!(error(&deeper).is_none(), expected.is_none(), "{input:?}");
        for table in tables.iter().filter(|table| table.conflicts().is_empty()) {
            assert_eq!(error(table), expected, "{input:?}");
        }
    }
}
