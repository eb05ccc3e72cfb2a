//! Declares the modules of `lr-macros` for the `front_end` target, so that the list stands once.

use std::path::Path;
use std::{env, fs};

fn main() {
    let sources = Path::new(&env::var("CARGO_MANIFEST_DIR").unwrap()).join("../lr-macros/src");
    let root = sources.join("lib.rs");
    println!("cargo::rerun-if-changed={}", sources.display());
    let root = fs::read_to_string(root).unwrap();
    let names = (root.lines()).filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
    let declarations = names.map(|name| {
        let file = sources.join(format!("{name}.rs"));
        let path = if file.exists() {
            file
        } else {
            sources.join(name).join("mod.rs")
        };
        format!("#[path = {path:?}] mod {name};\n")
    });
    let output = Path::new(&env::var("OUT_DIR").unwrap()).join("macro_modules.rs");
    fs::write(output, declarations.collect::<String>()).unwrap();
}
