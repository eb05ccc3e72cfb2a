//! Parses a Lua 5.4 file to a typed tree with spans.
//!
//! `cargo run --release --example lua -- FILE` prints a summary, and with `--tree` before the
//! file the whole tree. The exit status is 0, or 1 with each of the file's syntax errors.
//! The tree of a broken file is that of the file as repaired.

mod grammar;
mod scan;
mod tree;

use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs, thread};

use grammar::Lua;
use lr_runtime::Span;

/// The parser never recurses, but printing and dropping a tree do, and `1+1+…` is as deep as it
/// is long. Only the part of this stack that is used costs memory.
const STACK_BYTES: usize = 1 << 30;

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (file, show_tree) = match arguments.as_slice() {
        [file] => (file.clone(), false),
        [option, file] if option == "--tree" => (file.clone(), true),
        _ => {
            eprintln!("usage: lua [--tree] FILE");
            return ExitCode::from(2);
        }
    };
    let worker = thread::Builder::new().stack_size(STACK_BYTES);
    match worker.spawn(move || run(&file, show_tree)) {
        Ok(worker) => worker.join().unwrap_or(ExitCode::FAILURE),
        Err(error) => {
            eprintln!("cannot reserve a stack for the tree: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(file: &str, show_tree: bool) -> ExitCode {
    let mut source = match fs::read(file) {
        Ok(source) => source,
        Err(error) => {
            eprintln!("{file}: {error}");
            return ExitCode::FAILURE;
        }
    };
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, _, 0, ..] | [_, 0, _, 0, ..] = source[..] {
        eprintln!("{file}:1:1: this is UTF-16 or UTF-32, which Lua cannot read; save it as UTF-8");
        return ExitCode::FAILURE;
    }
    scan::blank_shebang(&mut source);
    // Most files are correct, and `parse` is the faster.
    let (chunk, errors) = match Lua::chunk().parse(&source) {
        Ok(chunk) => (Some(chunk), Vec::new()),
        Err(_) => {
            let recovered = Lua::chunk().recover(&source);
            (recovered.value, recovered.errors)
        }
    };
    // A reader that closes a pipe early has what it wanted.
    let _ = match chunk {
        Some(chunk) if show_tree => writeln!(io::stdout(), "{chunk:#?}"),
        Some(chunk) if errors.is_empty() => {
            writeln!(io::stdout(), "{file}: {} top-level statements", chunk.len())
        }
        _ => Ok(()),
    };
    for error in &errors {
        // Standard error is unbuffered, and a report is written a character at a time.
        let report = error.render(file, &source).to_string();
        let _ = writeln!(io::stderr(), "{report}\n");
    }
    ExitCode::from(u8::from(!errors.is_empty()))
}
