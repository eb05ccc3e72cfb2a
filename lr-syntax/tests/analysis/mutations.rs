//! No grammar, however garbled, makes the front end panic or give a model that is not whole.

use lr_core::{Random, Symbol};
use lr_syntax::model::{Model, Value};
use proc_macro2::{Group, TokenStream, TokenTree};

const GRAMMARS: [&str; 2] = [
    r#"
    #[expect_conflicts(shift_reduce = 0)] #[allow(unused, clippy::all)]
    pub(crate) parser P<'a, T: Copy>(env: &'a T, n: u8) where T: Sized;
    type Error = E<'a>;
    skip r" +";
    #[display("number")] token N: u8 = r"[0-9]+" =>? |s: &str| -> Result<u8, E> { s.parse::<u8>() };
    #[push(m)] token "<";
    mode m { #[pop] token End = ">"; }
    precedence left "*" ":" > NEG > right "+";
    pub rule s -> (Vec<u8>, Span) { sep_trailing<e, ","> @, "<" text<End> => |t| t as P<A, B> }
    rule e -> u8 { e op e => f, #[prec(NEG)] "-" e, both<"(", (N | "n" N)> flag<"!"> ")" @ => |a, b, c| b, error => 0 }
    #[inline] rule op { "+" => || g(), "*" spanned<N?> ":" }
    rule both<A, B> -> (A, B) { A B }
    "#,
    r#"
    parser Q;
    tokens Tok<'input> { "+" = Tok::Plus, #[placeholder(Tok::N(0))] N: (u8, u8) = Tok::N { a, b: ref c @ 1..2 } }
    pub rule s -> Vec<(u8, u8)> { ("+" N)* , () N "+"+ N => |a, b| vec![a, b] }
    "#,
];

fn mutate(stream: TokenStream, random: &mut Random) -> TokenStream {
    let mut tokens: Vec<TokenTree> = stream.into_iter().collect();
    if tokens.is_empty() {
        return TokenStream::new();
    }
    let groups: Vec<usize> = (0..tokens.len())
        .filter(|&at| matches!(tokens[at], TokenTree::Group(_)))
        .collect();
    let (at, other) = (random.below(tokens.len()), random.below(tokens.len()));
    match random.below(9) {
        0 => drop(tokens.remove(at)),
        1 => tokens.insert(at, tokens[other].clone()),
        2 => tokens[at] = tokens[other].clone(),
        3 => tokens.truncate(at),
        _ if groups.is_empty() => tokens.swap(at, other),
        _ => {
            if let TokenTree::Group(group) = &mut tokens[groups[random.below(groups.len())]] {
                *group = Group::new(group.delimiter(), mutate(group.stream(), random));
            }
        }
    }
    tokens.into_iter().collect()
}

fn read_positions(value: &Value, model: &Model, positions: &mut Vec<usize>) {
    let parts: Vec<&Value> = match value {
        Value::Symbol(position) => return positions.push(position.0),
        Value::Call(action, arguments, _) => {
            assert_eq!(model.actions[action.0].arguments.len(), arguments.len());
            arguments.iter().collect()
        }
        Value::Tuple(parts) | Value::Keep(_, parts) | Value::List(parts) => parts.iter().collect(),
        Value::Some(inner) => vec![inner],
        Value::Append(list, item) => vec![list, item],
        Value::Span(_) | Value::Text(_) | Value::Bool(_) | Value::None => Vec::new(),
    };
    for part in parts {
        read_positions(part, model, positions);
    }
}

fn assert_each_value_is_read_once_in_order(model: &Model) {
    for production in model.grammar.productions() {
        let symbols = model.grammar.symbols(production);
        let is_valued = |&at: &usize| match symbols[at] {
            Symbol::Token(token) => model.tokens[token.index()].value_type.is_some(),
            Symbol::Rule(rule) => model.rules[rule.index()].value_type.is_some(),
        };
        let mut read = Vec::new();
        read_positions(
            &model.productions[production.index()].value,
            model,
            &mut read,
        );
        assert_eq!(
            read,
            (0..symbols.len()).filter(is_valued).collect::<Vec<_>>()
        );
    }
}

#[test]
fn garbled_grammars_give_errors_or_a_whole_model() {
    let mut random = Random::new(1);
    for source in GRAMMARS {
        let clean = crate::analyze(source);
        assert!(!clean.has_errors(), "{:?}", clean.diagnostics);
        let mut accepted = 0;
        for round in 0..1500 {
            let mut tokens: TokenStream = source.parse().unwrap();
            for _ in 0..=round % 3 {
                tokens = mutate(tokens, &mut random);
            }
            let overrides = lr_syntax::Overrides {
                report_conflicts: round % 8 == 0,
                ..Default::default()
            };
            let analysis = lr_syntax::analyze_with(tokens.clone(), overrides);
            if !analysis.has_errors() {
                assert!(analysis.table.is_some(), "{tokens}");
                assert_each_value_is_read_once_in_order(&analysis.model.unwrap());
                accepted += 1;
            }
        }
        assert!((50..1000).contains(&accepted), "{accepted}");
    }
}
