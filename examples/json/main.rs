//! Parses a JSON file to a tree, and says what is in it.
//!
//! ```text
//! cargo run --release --example json -- FILE
//! ```

mod grammar;

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use grammar::Value;
use lr_runtime::Location;

#[derive(Default)]
struct Summary {
    objects: usize,
    arrays: usize,
    strings: usize,
    numbers: usize,
    literals: usize,
    depth: usize,
}

impl Summary {
    fn add(&mut self, value: &Value, depth: usize) {
        self.depth = self.depth.max(depth);
        match value {
            Value::Null | Value::Bool(_) => self.literals += 1,
            Value::Number(_) => self.numbers += 1,
            Value::String(_) => self.strings += 1,
            Value::Array(elements) => {
                self.arrays += 1;
                elements
                    .iter()
                    .for_each(|element| self.add(element, depth + 1));
            }
            Value::Object(members) => {
                self.objects += 1;
                members
                    .iter()
                    .for_each(|(_, member)| self.add(member, depth + 1));
            }
        }
    }
}

fn summarize(path: &Path) -> Result<String, String> {
    let name = path.display().to_string();
    let bytes =
        std::fs::read(path).map_err(|error| format!("error: cannot read {name}: {error}"))?;
    if matches!(
        bytes[..],
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, _, ..] | [_, 0, ..]
    ) {
        return Err(format!(
            "error: {name}:1:1: this looks like UTF-16 or UTF-32; JSON is UTF-8"
        ));
    }
    let text = std::str::from_utf8(&bytes).map_err(|error| {
        let location = Location::of(&bytes, error.valid_up_to());
        format!("error: {name}:{location}: this is not UTF-8, which JSON must be")
    })?;
    let value = grammar::parse(text).map_err(|error| error.render(&name, text).to_string())?;
    let mut summary = Summary::default();
    summary.add(&value, 0);
    let Summary {
        objects,
        arrays,
        strings,
        numbers,
        literals,
        depth,
    } = summary;
    Ok(format!(
        "objects: {objects}, arrays: {arrays}, strings: {strings}, numbers: {numbers}, \
         literals: {literals}, depth: {depth}"
    ))
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: json FILE");
        return ExitCode::from(2);
    };
    match summarize(Path::new(path)) {
        Ok(summary) if writeln!(std::io::stdout(), "{summary}").is_ok() => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
