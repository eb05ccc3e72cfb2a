//! Builds the programs, as the binaries of one crate.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Program;

const GRAMMARS: &str = include_str!("programs/grammars.rs");

/// Gives what the command prints.
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {errors}");
    String::from_utf8(output.stdout).unwrap()
}

/// The text comes from outside and the outcome is printed, so the optimiser can drop neither path.
fn source(program: &Program) -> String {
    format!(
        "#[path = \"../grammars.rs\"]
        mod grammars;
        use grammars::*;

        fn main() -> Result<(), Box<dyn std::error::Error>> {{
            let text = &std::env::args().nth(1).unwrap();
            let value: usize = {{ {} }};
            Ok(println!(\"{{value}}\"))
        }}",
        program.body
    )
}

/// Gives the folder of the binaries: a release build that knows what was inlined where.
pub fn build(programs: &[Program]) -> PathBuf {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR"));
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("machinery");
    let runtime = workspace.join("lr-runtime");
    let manifest = format!(
        "[package]\nname = \"machinery\"\nedition = \"2024\"\n[workspace]\n\
         [dependencies]\nlr-runtime = {{ path = {runtime:?} }}\n\
         [profile.release]\ndebug = \"limited\"\n"
    );
    // An earlier run may have had other programs.
    _ = fs::remove_dir_all(root.join("src"));
    fs::create_dir_all(root.join("src/bin")).unwrap();
    fs::write(root.join("Cargo.toml"), manifest).unwrap();
    fs::copy(workspace.join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
    fs::write(root.join("src/grammars.rs"), GRAMMARS).unwrap();
    for program in programs {
        let path = root.join(format!("src/bin/{}.rs", program.name));
        fs::write(path, source(program)).unwrap();
    }
    run(Command::new(env!("CARGO"))
        .args(["build", "--release", "--offline", "--quiet"])
        .env("CARGO_TARGET_DIR", root.join("target"))
        .current_dir(&root));
    root.join("target/release")
}
