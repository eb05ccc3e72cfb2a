//! The grammars of real projects.

use std::path::Path;

use lr_cli::import::{ImportOptions, import};
use lr_cli::yacc::{self, YaccGrammar};
use lr_core::explain::Explainer;
use lr_core::testing::replay;
use lr_core::{Algorithm, Table};

use crate::Subject;

/// Every grammar that has conflicts.
fn grammars() -> Vec<(String, YaccGrammar)> {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus");
    let textbook = ["ambiguous_sum", "dangling_else", "not_lalr", "statements"];
    let real = ["awk", "c11", "lfortran", "lua53", "pcap", "yara"];
    let read = |folder: &str, name: &str| {
        let bytes = std::fs::read(corpus.join(folder).join(name).with_extension("y")).unwrap();
        (name.to_owned(), yacc::read(&bytes).unwrap())
    };
    let textbook = textbook.into_iter().map(|name| read("textbook", name));
    textbook
        .chain(real.map(|name| read("yacc", name)))
        .collect()
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn every_conflict_has_an_example_that_replays() {
    // Far above Bison 3.8, which proves 7 of awk, 1 of c11, none of lua53 and 38 of pcap.
    let proofs = [
        ("awk", 125),
        ("c11", 2),
        ("lfortran", 200),
        ("lua53", 2),
        ("pcap", 38),
    ];
    for (name, YaccGrammar { grammar, .. }) in grammars() {
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
            let table = Table::build(&grammar, algorithm).unwrap();
            let examples = Explainer::new(&grammar, &table, algorithm).examples();
            let counts = table.conflict_counts();
            assert_eq!(examples.len(), counts.shift_reduce + counts.reduce_reduce);
            for example in &examples {
                assert_eq!(replay(&grammar, &table, example), Ok(()), "{name}");
                assert!(
                    example
                        .readings()
                        .iter()
                        .all(|at| at.derivation().tokens().is_some())
                );
            }
            let proved = examples.iter().filter(|at| at.is_ambiguous()).count();
            let least = proofs.iter().find(|(known, _)| *known == name);
            assert!(
                least.is_none_or(|&(_, least)| proved >= least),
                "{name}: {proved}"
            );
        }
    }
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn every_fix_works() {
    for (name, grammar) in grammars() {
        let options = ImportOptions {
            name: &name,
            algorithm: (name == "not_lalr").then_some(Algorithm::Lalr),
            ..ImportOptions::default()
        };
        let source = import(&grammar, options).unwrap().source;
        let (_, body) = source.split_once("grammar! {").unwrap();
        let lines = body[..body.rfind('}').unwrap()].lines();
        let lines = lines.filter(|line| !line.contains("#[expect_conflicts"));
        let fixed = Subject::new(lines.collect::<Vec<_>>().join("\n") + "\n").check_fixes();
        assert!(!fixed.is_empty() || name == "lfortran", "{name} has no fix");
    }
}
