//! Writes a grammar of the corpus in each generator's syntax, with the same action on every
//! production: it hashes the production's number with the values of its rules.
//!
//! The corpus is in a normal form that splitting at white space can read. lr's own yacc reader is
//! not used, because every change to lr would then rebuild the peers.

mod read;
mod write;

use std::path::{Path, PathBuf};
use std::{env, fs};

/// Rule 0 is the start.
pub struct Grammar {
    pub token_count: usize,
    /// Loosest first.
    pub levels: Vec<Level>,
    pub rules: Vec<Vec<Production>>,
}

pub struct Level {
    pub associativity: Associativity,
    pub tokens: Vec<usize>,
}

#[derive(Clone, Copy)]
pub enum Associativity {
    Left,
    Right,
    NonAssociative,
    None,
}

pub struct Production {
    pub number: usize,
    pub symbols: Vec<Symbol>,
    /// The token of `%prec`, or else the rightmost token, if that has a level.
    pub precedence: Option<usize>,
}

#[derive(Clone, Copy)]
pub enum Symbol {
    Token(usize),
    Rule(usize),
}

/// The corpus is beside the checkout, unless `LR_CORPUS` names another folder.
pub fn path(file: &str) -> PathBuf {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/corpus");
    let folder = env::var_os("LR_CORPUS").map_or_else(beside, PathBuf::from);
    folder.join(file)
}

/// The grammar `yacc/<name>.y`, if the corpus is there.
pub fn grammar(name: &str) -> Option<Grammar> {
    let source = fs::read_to_string(path(&format!("yacc/{name}.y"))).ok()?;
    Some(read::grammar(&source))
}

/// For a build script: writes PHP's grammar to `file` in `OUT_DIR` and sets `cfg(corpus)`, if the
/// corpus is there.
pub fn write_php(file: &str, syntax: fn(&Grammar) -> String) -> Option<PathBuf> {
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    println!("cargo::rerun-if-env-changed=LR_CORPUS");
    let grammar = grammar("php")?;
    println!("cargo::rerun-if-changed={}", path("yacc/php.y").display());
    println!("cargo::rustc-cfg=corpus");
    let target = Path::new(&env::var_os("OUT_DIR")?).join(file);
    fs::write(&target, syntax(&grammar)).expect("OUT_DIR is writable");
    Some(target)
}
