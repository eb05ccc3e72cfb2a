//! The JSON example against JSONTestSuite and serde_json.

#[path = "../../examples/json/grammar.rs"]
mod grammar;

use std::path::{Path, PathBuf};

use grammar::{Value, parse};
use lr_runtime::ErrorKind;
use serde_json::Value as Reference;

fn corpus() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus/json")
}

fn same(ours: &Value, reference: &Reference) -> bool {
    match (ours, reference) {
        (Value::Null, Reference::Null) => true,
        (Value::Bool(ours), Reference::Bool(reference)) => ours == reference,
        (Value::Number(ours), Reference::Number(reference)) => Some(*ours) == reference.as_f64(),
        (Value::String(ours), Reference::String(reference)) => ours == reference,
        (Value::Array(ours), Reference::Array(reference)) => {
            ours.len() == reference.len() && ours.iter().zip(reference).all(|(a, b)| same(a, b))
        }
        (Value::Object(ours), Reference::Object(reference)) => {
            ours.len() == reference.len()
                && (ours.iter().zip(reference)).all(|(a, b)| a.0 == *b.0 && same(&a.1, b.1))
        }
        _ => false,
    }
}

fn agrees_with_serde_json(text: &str) -> bool {
    same(&parse(text).unwrap(), &serde_json::from_str(text).unwrap())
}

#[test]
fn escapes_and_numbers_agree_with_serde_json() {
    let text =
        r#"{"a\u00e9\ud83d\ude00\n\"\\\/\b\f\r\t": [0, -1.5e3, 1E-2, true, false, null], "": {}}"#;
    assert!(agrees_with_serde_json(text));
    assert!(matches!(
        parse(r#""\ud83d""#).unwrap_err().kind(),
        ErrorKind::Action(_)
    ));
}

#[test]
fn deep_nesting_is_an_error_and_not_a_crash() {
    let depth = 100_000;
    for text in ["[".repeat(depth), "[".repeat(depth) + &"]".repeat(depth)] {
        assert_eq!(*parse(&text).unwrap_err().kind(), ErrorKind::TooDeep);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_test_suite_is_judged_right() {
    let mut counts = [0; 2];
    for entry in std::fs::read_dir(corpus().join("suite")).unwrap() {
        let path = entry.unwrap().path();
        let bytes = std::fs::read(&path).unwrap();
        let is_accepted = std::str::from_utf8(&bytes).is_ok_and(|text| parse(text).is_ok());
        let name = path.file_name().unwrap().to_string_lossy();
        if name.starts_with(['y', 'n']) {
            assert_eq!(is_accepted, name.starts_with('y'), "{name}");
            counts[usize::from(is_accepted)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 90), "{counts:?}");
}

#[test]
#[ignore = "needs ../shared"]
fn large_files_give_the_trees_of_serde_json() {
    for name in ["canada.json", "citm_catalog.json"] {
        let text = std::fs::read_to_string(corpus().join(name)).unwrap();
        assert!(agrees_with_serde_json(&text), "{name}");
    }
}
