//! Imports are compiled in a crate of their own, and must parse as Bison's automaton does.

use std::path::Path;
use std::process::Command;

use lr_cli::import::{ImportOptions, import};
use lr_cli::yacc::{self, YaccGrammar};
use lr_core::testing::sample_inputs;
use lr_core::{EntryId, ProductionId, Random, Sentences, TokenId};

use super::automaton::Automaton;
use crate::common::scratch_crate;
use crate::{corpus, lr, run};

/// With conflicts of both kinds and split states, with much precedence, and with mid-rule actions.
const COMPARED: [&str; 4] = ["awk", "jq", "lua53", "yara"];
const BACKENDS: [&str; 2] = ["direct", "table"];

/// These are compiled just as `lr import` prints them.
const UNTOUCHED: [&str; 4] = ["c11", "flex", "php", "rust"];

const RANDOM_SENTENCES: usize = 1000;
const LONGEST_SENTENCE: usize = 60;

/// Takes a module's name and token numbers on each line, and prints what that parser made of them.
const MAIN: &str = r#"
fn main() {
    for line in std::io::stdin().lines() {
        let line = line.unwrap();
        let mut words = line.split(' ');
        let module = words.next().unwrap();
        let tokens: Vec<usize> = words.map(|word| word.parse().unwrap()).collect();
        println!("{:?}", parse(module, &tokens));
    }
}
"#;

/// `call` parses `tokens`.
pub fn logging_module(yacc: &YaccGrammar, backend: &str, call: &str) -> String {
    let options = ImportOptions {
        attributes: &format!("#[backend({backend})]"),
        parameters: "(log: &mut Vec<usize>)",
        action: Some(&|production: ProductionId| {
            format!("|| log.push({})", production.index() + 1)
        }),
        ..ImportOptions::default()
    };
    let import = import(yacc, options).unwrap();
    let (grammar, names) = (&yacc.grammar, &import.names);
    let arms = grammar.tokens().filter_map(|token| {
        Some(format!(
            "{} => Token::{},",
            token.index(),
            names.variant(token)?
        ))
    });
    format!(
        "{}
        fn run(tokens: &[usize]) -> Result<Vec<usize>, lr_runtime::Error> {{
            let tokens = tokens.iter().map(|token| match token {{ {} _ => unreachable!() }});
            let mut log = Vec::new();
            let result = Parser::{}(&mut log).{call};
            result.map(|()| log)
        }}
        pub fn parse(tokens: &[usize]) -> Result<Vec<usize>, usize> {{
            run(tokens).map_err(|error| error.span().start)
        }}
        pub fn expected(tokens: &[usize]) -> Option<Vec<&'static str>> {{
            Some(run(tokens).err()?.expected().map(|name| name.as_str()).collect())
        }}",
        import.source,
        arms.collect::<String>(),
        names.rule(grammar.entry_rule(EntryId::new(0))),
    )
}

/// Random sentences, their mutants, and sentences that use every production.
pub fn inputs(yacc: &YaccGrammar, sentences: usize) -> Vec<Vec<TokenId>> {
    let (grammar, entry, random) = (&yacc.grammar, EntryId::new(0), &mut Random::new(3));
    let mut inputs = sample_inputs(grammar, entry, sentences, LONGEST_SENTENCE, random);
    inputs.extend(
        Sentences::new(grammar)
            .covering(entry)
            .into_iter()
            .map(|sentence| sentence.tokens),
    );
    let names = import(yacc, ImportOptions::default()).unwrap().names;
    inputs.retain(|input| input.iter().all(|&token| names.variant(token).is_some()));
    inputs
}

/// A line for [`MAIN`].
pub fn question(module: &str, input: &[TokenId]) -> String {
    let append = |line, token: &TokenId| format!("{line} {}", token.index());
    input.iter().fold(module.to_owned(), append)
}

/// Bison calls a token by its alias if it has one.
fn bison_name<'a>(bison: &'a Automaton, yacc: &YaccGrammar, token: TokenId) -> &'a str {
    let alias = yacc.tokens[token.index()]
        .text
        .as_ref()
        .map(|text| format!("{text:?}"));
    let spellings = [
        yacc.grammar.token_name(token),
        alias.as_deref().unwrap_or_default(),
    ];
    let find = |spelling| bison.terminals.iter().find(|&name| name == spelling);
    spellings
        .into_iter()
        .find_map(find)
        .unwrap_or_else(|| panic!("Bison has no {spellings:?}"))
}

/// `modules` are names with their code. Gives the command that runs the crate.
pub fn write_crate(name: &str, modules: &[(String, String)], dispatch: &str) -> Command {
    let mut library = format!(
        "#![deny(warnings)]
        pub fn parse(module: &str, tokens: &[usize]) -> Result<Vec<usize>, usize> {{
            match module {{ {dispatch} _ => unreachable!() }}
        }}\n"
    );
    for (name, _) in modules {
        library += &format!("pub mod {name};\n");
    }
    let main = format!("use {name}::parse;{MAIN}");
    scratch_crate(
        name,
        &[modules, &[("lib".into(), library), ("main".into(), main)]].concat(),
    )
}

#[test]
#[ignore = "needs the corpus and Bison, and compiles a crate"]
fn compiled_imports_parse_as_bison_does() {
    let path_of = |name| corpus(&format!("yacc/{name}.y"));
    let untouched = UNTOUCHED
        .map(|name| (name, path_of(name)))
        .into_iter()
        .chain([("everything", "everything.y".into())]);
    let mut modules: Vec<_> = untouched
        .map(|(name, path)| (name.into(), lr(&["import", &path]).exits(0).stdout))
        .collect();
    let (mut dispatch, mut questions, mut answers) = (String::new(), Vec::new(), Vec::new());
    for name in COMPARED {
        let path = path_of(name);
        let (bison, yacc) = (
            Automaton::of(Path::new(&path), name),
            yacc::read(&std::fs::read(&path).unwrap()).unwrap(),
        );
        let inputs = inputs(&yacc, RANDOM_SENTENCES);
        let verdicts = inputs.iter().map(|input| {
            bison.parse(
                &input
                    .iter()
                    .map(|&token| bison_name(&bison, &yacc, token))
                    .collect::<Vec<_>>(),
            )
        });
        let verdicts: Vec<_> = verdicts.collect();
        let accepted = verdicts.iter().filter(|verdict| verdict.is_ok()).count();
        println!("{name}: {} inputs, {accepted} accepted", inputs.len());
        assert!(accepted.min(inputs.len() - accepted) > RANDOM_SENTENCES / 4);
        for backend in BACKENDS {
            let module = format!("{name}_{backend}");
            // Large direct parsers are written differently from those of the random grammars.
            dispatch += &format!(
                "{module:?} => {{
                    assert_eq!({module}::expected(tokens), {name}_table::expected(tokens));
                    {module}::parse(tokens)
                }}"
            );
            questions.extend(inputs.iter().map(|input| question(&module, input)));
            answers.extend(verdicts.iter().map(|verdict| format!("{verdict:?}")));
            modules.push((
                module,
                logging_module(&yacc, backend, "parse_tokens(tokens)"),
            ));
        }
    }
    let output = run(
        &mut write_crate("imports", &modules, &dispatch),
        questions.join("\n"),
    )
    .exits(0)
    .stdout;
    assert_eq!(output.lines().count(), answers.len());
    for ((ours, bison), question) in output.lines().zip(answers).zip(questions) {
        assert_eq!(ours, bison, "{question}");
    }
}
