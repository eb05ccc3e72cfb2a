//! The reader, the importer and compiled parsers, against GNU Bison and an Earley recogniser.

mod automaton;
mod compiled;
mod directives;
mod end_token;
mod generalized;
mod parser;

use std::path::{Path, PathBuf};

use lr_core::TokenId;

use self::automaton::Automaton;
use crate::import::import_faithfully;
use crate::{lr, lr_with};

fn yacc_files(folder: &Path) -> Vec<PathBuf> {
    let entries =
        std::fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let files =
        entries
            .map(|entry| entry.unwrap().path())
            .flat_map(|path| match path.extension() {
                _ if path.is_dir() => yacc_files(&path),
                Some(extension) if extension == "y" || extension == "yy" => vec![path],
                _ => Vec::new(),
            });
    files.collect()
}

#[test]
#[ignore = "needs Debian's bison, with its examples"]
fn bison_s_examples_are_read_as_they_are() {
    let examples = yacc_files(Path::new("/usr/share/doc/bison/examples"));
    assert!(examples.len() >= 16);
    for path in examples {
        println!("{}", path.display());
        let bytes = std::fs::read(&path).unwrap();
        let (bison, grammar) = (
            Automaton::of(&path, "example"),
            lr_cli::yacc::read(&bytes).unwrap().grammar,
        );
        let lengths: Vec<_> = grammar
            .productions()
            .map(|production| grammar.symbols(production).len())
            .collect();
        assert_eq!(lengths, bison.rule_lengths());
        let checked = lr(&[
            "check",
            path.to_str().unwrap(),
            "--algorithm",
            "ielr",
            "--json",
        ])
        .exits(0)
        .json();
        assert_eq!(checked["states"], bison.state_count());
        let mut productions = grammar.productions();
        if productions.any(|id| grammar.symbols(id).contains(&TokenId::END.into())) {
            // Such an import has further rules, and so further states.
            let rust = lr_with(&["import", "-"], &bytes).exits(0).stdout;
            let checked = lr_with(&["check", "-"], rust)
                .exits(0)
                .says(&["no conflicts"]);
            assert_eq!(checked.stderr, "");
        } else {
            import_faithfully(&bytes);
        }
    }
}
