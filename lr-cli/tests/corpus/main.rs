//! Tables of the outside corpus, against its listed answers and against Bison.

mod real;
mod textbook;

use std::collections::BTreeMap;
use std::path::PathBuf;

use lr_core::{Algorithm, Grammar, Table};

/// A grammar of the corpus and its line of `expected.tsv`.
struct Case {
    name: String,
    grammar: Grammar,
    expected: BTreeMap<String, String>,
}

impl Case {
    fn table(&self, algorithm: Algorithm) -> Table {
        Table::build(&self.grammar, algorithm).unwrap()
    }

    /// The cell in `column`, unless it is a dash.
    fn text(&self, column: &str) -> Option<&str> {
        Some(self.expected[column].as_str()).filter(|&cell| cell != "-")
    }

    fn number(&self, column: &str) -> Option<usize> {
        self.text(column).map(|cell| cell.parse().unwrap())
    }
}

fn cases(folder: &str) -> Vec<Case> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR"))
        .join("../../shared/corpus")
        .join(folder);
    let answers =
        std::fs::read_to_string(folder.join("expected.tsv")).expect("the corpus is missing");
    let mut lines = answers
        .lines()
        .map(|line| line.split('\t').map(String::from));
    let columns = lines.next().unwrap();
    let case = |cells| {
        let expected: BTreeMap<String, String> = columns.clone().zip(cells).collect();
        let name = expected["name"].clone();
        let bytes = std::fs::read(folder.join(format!("{name}.y"))).unwrap();
        Case {
            name,
            grammar: lr_cli::yacc::read(&bytes).unwrap().grammar,
            expected,
        }
    };
    let cases: Vec<_> = lines.map(case).collect();
    assert!(!cases.is_empty());
    cases
}
