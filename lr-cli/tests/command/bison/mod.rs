//! The reader, the importer and compiled parsers, against GNU Bison and an Earley recogniser.

mod automaton;
mod compiled;
mod generalized;

use std::path::{Path, PathBuf};

use self::automaton::Automaton;
use crate::import::import_faithfully;
use crate::lr;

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
        import_faithfully(&bytes);
    }
}
