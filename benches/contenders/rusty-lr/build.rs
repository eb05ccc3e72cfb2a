use std::path::{Path, PathBuf};
use std::{env, thread};

use rusty_lr::build::{Builder, TableLayout};

/// The generator recurses too deeply on PHP's grammar for the stack that a macro gets.
const STACK_BYTES: usize = 1 << 30;

fn main() {
    println!("cargo::rerun-if-changed=lua.rustylr");
    let generator = thread::Builder::new().stack_size(STACK_BYTES);
    generator.spawn(generate).unwrap().join().unwrap();
}

fn generate() {
    let output = env::var_os("OUT_DIR").unwrap();
    let php = corpus::write_php("php.rustylr", corpus::Grammar::to_rusty_lr);
    for grammar in php.into_iter().chain([PathBuf::from("lua.rustylr")]) {
        let parser = Path::new(&output).join(grammar.with_extension("rs").file_name().unwrap());
        Builder::new()
            .layout(TableLayout::Dense)
            .file(grammar.to_str().unwrap())
            .build(parser.to_str().unwrap());
    }
}
