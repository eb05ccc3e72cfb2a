//! Agreement with `ast.parse` of CPython 3.12, in verdicts and in trees. `oracle/main.py` makes
//! the inputs and judges them.
//!
//! `LR_PYTHON` names the interpreter, if that is not `python3.12`. For a longer search, set
//! `LR_SEED` and `LR_MUTATIONS`.

use std::env;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::{describe, dump::dump, parse::parse, source::decode};

struct Case {
    name: String,
    source: Vec<u8>,
    /// Empty if CPython refuses the source.
    dump: String,
    /// Lines that alternate between a spelling that the example keeps and what CPython makes of it.
    respellings: String,
}

impl Case {
    /// Reads a line with the lengths of the four fields, and then those.
    fn read(input: &mut impl BufRead) -> Option<Self> {
        let header = input.lines().next()?.unwrap();
        let mut fields = header.split(' ').map(|length| {
            let mut field = vec![0; length.parse().unwrap()];
            input.read_exact(&mut field).unwrap();
            field
        });
        let text = |field| String::from_utf8(field).unwrap();
        Some(Self {
            name: text(fields.next()?),
            source: fields.next()?,
            dump: text(fields.next()?),
            respellings: text(fields.next()?),
        })
    }

    fn respelled(&self, dump: &str) -> String {
        let lines: Vec<_> = self.respellings.lines().collect();
        lines
            .chunks(2)
            .fold(dump.to_owned(), |dump, pair| dump.replace(pair[0], pair[1]))
    }

    /// How the example disagrees with CPython.
    fn difference(&self) -> Option<String> {
        // Recovery is slow without optimisation, and a verdict does not need it.
        let text = decode(&self.source).ok();
        let ours = text.and_then(|text| Some(dump(&parse(&text)?, &text)));
        match (ours, self.dump.is_empty()) {
            (None, true) => None,
            (None, false) => describe("", &self.source, false).err(),
            (Some(_), true) => Some("only CPython refuses it".to_owned()),
            (Some(dump), false) => {
                let (ours, theirs) = (self.respelled(&dump), self.respelled(&self.dump));
                (ours != theirs).then(|| {
                    let mut lines = ours.lines().zip(theirs.lines());
                    let (ours, theirs) = lines
                        .find(|(ours, theirs)| ours != theirs)
                        .unwrap_or_default();
                    format!("the trees differ\n   ours: {ours}\nCPython: {theirs}")
                })
            }
        }
    }
}

/// Compares on one of the oracle's sets of inputs. Gives how many are valid, and how many not.
fn compare(arguments: &[&str]) -> (usize, usize) {
    let mut oracle = Command::new(env::var_os("LR_PYTHON").unwrap_or("python3.12".into()))
        .args([
            "-B",
            concat!(env!("CARGO_MANIFEST_DIR"), "/tests/python/oracle/main.py"),
        ])
        .args(arguments)
        .stdout(Stdio::piped())
        .spawn()
        .expect("python3.12 is installed, or LR_PYTHON names it");
    let mut output = BufReader::new(oracle.stdout.take().unwrap());
    let (mut valid, mut invalid, mut differences) = (0, 0, 0);
    while let Some(case) = Case::read(&mut output) {
        *(if case.dump.is_empty() {
            &mut invalid
        } else {
            &mut valid
        }) += 1;
        if let Some(difference) = case.difference() {
            println!("{}: {difference}\n", case.name);
            differences += 1;
        }
    }
    assert!(oracle.wait().unwrap().success(), "the oracle failed");
    println!("{arguments:?}: {valid} valid, {invalid} invalid");
    assert_eq!(differences, 0, "so many inputs differ");
    (valid, invalid)
}

fn compare_mutations(set: &str, default_count: &str) -> (usize, usize) {
    let seed = env::var("LR_SEED").unwrap_or("312".to_owned());
    let count = env::var("LR_MUTATIONS").unwrap_or(default_count.to_owned());
    compare(&[set, &seed, &count])
}

#[test]
#[ignore = "needs CPython 3.12"]
fn the_standard_library_has_the_trees_of_cpython() {
    let (valid, _) = compare(&["library"]);
    assert!(valid > 600, "only {valid} files");
}

#[test]
#[ignore = "needs CPython 3.12 and libpython3.11-testsuite"]
fn the_test_suite_has_the_trees_of_cpython() {
    let (valid, invalid) = compare(&["suite"]);
    assert!(valid > 700 && invalid > 0, "{valid} and {invalid}");
}

#[test]
#[ignore = "needs CPython 3.12 and libpython3.11-testsuite"]
fn strings_in_the_tests_of_syntax_get_the_verdict_of_cpython() {
    let (valid, invalid) = compare(&["strings"]);
    assert!(valid > 1000 && invalid > 1000, "{valid} and {invalid}");
}

#[test]
#[ignore = "needs CPython 3.12"]
fn snippets_get_the_verdict_of_cpython() {
    let (valid, invalid) = compare(&["snippets"]);
    assert!(valid > 150 && invalid > 250, "{valid} and {invalid}");
}

#[test]
#[ignore = "needs CPython 3.12 and libpython3.11-testsuite"]
fn mutated_files_get_the_verdict_of_cpython() {
    let (valid, invalid) = compare_mutations("mutated-files", "3000");
    assert!(valid > 300 && invalid > 1000, "{valid} and {invalid}");
}

#[test]
#[ignore = "needs CPython 3.12"]
fn mutated_snippets_get_the_verdict_of_cpython() {
    let (valid, invalid) = compare_mutations("mutated-snippets", "2000");
    assert!(valid > 100 && invalid > 1000, "{valid} and {invalid}");
}
