//! JSON Lines. Each text ends with a line break, so that copies of it can be joined.

use serde_json::Value;

use super::{random, read};
use crate::Result;
use crate::options::Options;

const BYTES: usize = 10_000_000;

/// Files of the corpus, and the arrays and objects in them whose elements are the records.
const REAL: [(&str, &[&str]); 2] = [
    ("canada", &["/features/0/geometry/coordinates"]),
    ("citm_catalog", &["/events", "/performances"]),
];

/// Names, and texts of about 10 MB.
pub fn all(options: &Options) -> Result<Vec<(&'static str, String)>> {
    let mut inputs = vec![("random", random::json_lines(BYTES))];
    for (name, pointers) in REAL {
        match read(&corpus::path(&format!("json/{name}.json"))) {
            Ok(document) => {
                let lines = records(&document, pointers)?;
                inputs.push((name, lines.repeat(BYTES.div_ceil(lines.len()))));
            }
            Err(_) => eprintln!("note: the input {name} needs files that are not there"),
        }
    }
    inputs.retain(|(name, _)| options.inputs.allows(name));
    Ok(inputs)
}

fn records(document: &str, pointers: &[&str]) -> Result<String> {
    let document: Value = serde_json::from_str(document)?;
    let line = |record: &Value| format!("{record}\n");
    let mut lines = String::new();
    for pointer in pointers {
        match document.pointer(pointer) {
            Some(Value::Array(records)) => lines.extend(records.iter().map(line)),
            Some(Value::Object(records)) => lines.extend(records.values().map(line)),
            _ => return Err(format!("no records at {pointer}").into()),
        }
    }
    Ok(lines)
}
