//! Parses a Lua 5.4 file to a typed tree with spans.
//!
//! `cargo run --release --example lua -- FILE` prints a summary, and with `--tree` before the
//! file the whole tree. The exit status is 0, or 1 with a located error.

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
    scan::blank_shebang(&mut source);
    let chunk = match Lua::chunk().parse(&source) {
        Ok(chunk) => chunk,
        Err(error) => {
            eprintln!("{}", error.render(file, &source));
            return ExitCode::FAILURE;
        }
    };
    // A reader that closes the pipe early has what it wanted.
    let _ = if show_tree {
        writeln!(io::stdout(), "{chunk:#?}")
    } else {
        writeln!(io::stdout(), "{file}: {} top-level statements", chunk.len())
    };
    ExitCode::SUCCESS
}
