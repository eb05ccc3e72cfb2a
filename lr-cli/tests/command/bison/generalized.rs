//! Real grammars without their precedence, compiled with `#[glr]`.

use lr_cli::yacc::{self, YaccGrammar};
use lr_core::testing::recognize;
use lr_core::{Algorithm, EntryId, Grammar, ProductionId, Symbol, Table, TokenId};

use super::compiled::{inputs, logging_module, question, write_crate};
use crate::{corpus, run};

const GRAMMARS: [(&str, &str); 2] = [("awk", "table"), ("jq", "direct")];
const RANDOM_SENTENCES: usize = 200;
const ENTRY: EntryId = EntryId::new(0);

fn without_precedence(name: &str) -> YaccGrammar {
    let mut text = std::fs::read_to_string(corpus(&format!("yacc/{name}.y"))).unwrap();
    for directive in ["%left", "%right", "%nonassoc", "%precedence"] {
        text = text.replace(directive, "%token");
    }
    let yacc = yacc::read(format!("%glr-parser\n{text}").as_bytes()).unwrap();
    let table = Table::build(&yacc.grammar, Algorithm::Ielr).unwrap();
    assert!(
        table.resolutions().is_empty() && table.conflicts().len() > 100,
        "{name}"
    );
    yacc
}

/// Whether the reductions, counted from 1, are a rightmost derivation of `input` in reverse.
fn derives(grammar: &Grammar, reductions: &[usize], input: &[TokenId]) -> bool {
    let mut form = vec![Symbol::Rule(grammar.entry_rule(ENTRY))];
    for production in reductions
        .iter()
        .rev()
        .map(|number| ProductionId::new(number - 1))
    {
        match form
            .iter()
            .rposition(|symbol| matches!(symbol, Symbol::Rule(_)))
        {
            Some(at) if form[at] == Symbol::Rule(grammar.rule_of(production)) => {
                form.splice(at..=at, grammar.symbols(production).iter().copied());
            }
            _ => return false,
        }
    }
    form.into_iter()
        .eq(input.iter().map(|&token| Symbol::Token(token)))
}

#[test]
#[ignore = "needs the corpus, and compiles a crate"]
fn without_precedence_glr_takes_what_earley_takes() {
    let grammars = GRAMMARS.map(|(name, _)| without_precedence(name));
    let (mut modules, mut dispatch, mut cases) = (Vec::new(), String::new(), Vec::new());
    for ((name, backend), yacc) in GRAMMARS.into_iter().zip(&grammars) {
        let call = "parse_tokens_with(tokens, |node| node.derivations().next())";
        modules.push((name.to_owned(), logging_module(yacc, backend, call)));
        dispatch += &format!("{name:?} => {name}::parse(tokens),");
        let inputs = inputs(yacc, RANDOM_SENTENCES).into_iter();
        cases.extend(inputs.map(|input| (question(name, &input), &yacc.grammar, input)));
    }
    let questions: Vec<_> = cases.iter().map(|case| &*case.0).collect();
    let mut command = write_crate("generalized", &modules, &dispatch);
    let output = run(&mut command, questions.join("\n")).exits(0).stdout;
    assert_eq!(output.lines().count(), cases.len());

    let mut sentences = 0;
    for (answer, (question, grammar, input)) in output.lines().zip(&cases) {
        if let Some(position) = recognize(grammar, ENTRY, input).error() {
            assert_eq!(answer, format!("Err({position})"), "{question}");
            continue;
        }
        let numbers = answer.split(|c: char| !c.is_ascii_digit());
        let reductions: Vec<_> = numbers.filter_map(|number| number.parse().ok()).collect();
        assert!(
            answer.starts_with("Ok") && derives(grammar, &reductions, input),
            "{question}: {answer}"
        );
        sentences += 1;
    }
    println!("{} inputs, {sentences} sentences", cases.len());
    assert!(sentences.min(cases.len() - sentences) > RANDOM_SENTENCES);
}
